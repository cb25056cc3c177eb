// Asks the index of the full text for the pages that hold a word. preview/fulltext.py writes it.
"use strict";

// Splitting the text would take several times as long.
function withLineEnds(lines) {
  const [text, ends] = [`${lines}\n`, []];
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) ends.push(end);
  return { text, ends };
}

const loadWords = () => load("search/words.js", ({ words, starts }) => ({ ...withLineEnds(fold(words)), starts }));

// A 1 for each page that holds the word, counted through all units.
async function pagesWith(word) {
  const { text, ends, starts } = await loadWords();
  const wanted = starts.map(() => []);
  let number = 0, part = 0;
  for (let at = findIn(text, word); at >= 0; at = findIn(text, word, ends[number])) {
    while (ends[number] < at) number += 1;
    while (starts[part + 1] <= number) part += 1;
    wanted[part].push(number - starts[part]);
  }
  const pages = new Uint8Array(CATALOG.textPages);
  await Promise.all(wanted.map(async (lines, part) => {
    const lists = lines.length && await load(`search/${part}.js`, withLineEnds);
    for (const line of lines) {
      const steps = lists.text.slice((lists.ends[line - 1] ?? -1) + 1, lists.ends[line]);
      let page = 0;
      for (const step of steps.split(" ")) pages[page += Number(step)] = 1;
    }
  }));
  return pages;
}
