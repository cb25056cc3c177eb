// Asks the index of the full text for the pages that hold a word. preview/fulltext.py writes it.
"use strict";

const [BASE, LAST_DIGITS, OTHER_DIGITS, SPACE] = [32, ...[..."0] "].map((letter) => letter.charCodeAt(0))];

// Each word ends with a space. Folding makes spaces of a few letters.
const loadWords = () => load("search/words.js", ({ plain, others, starts }) =>
  ({ lists: [plain, fold(others).replaceAll(" ", "-").replaceAll("\n", " ")], starts }));

// The numbers of the words that hold this one. Splitting the lists would take several times as long.
function wordsWith(word, lists) {
  const numbers = [];
  let number = 0;
  for (const list of lists) {
    let found = findIn(list, word);
    for (let end = list.indexOf(" "); end >= 0; end = list.indexOf(" ", end + 1), number += 1) {
      if (found < 0 || found > end) continue;
      numbers.push(number);
      found = findIn(list, word, end);
    }
  }
  return numbers;
}

// `places` are those of the wanted words within the part, in ascending order.
function markPages(part, places, pages) {
  let at = 0, reached = 0;
  for (const place of places) {
    for (; reached < place; reached += 1) at = part.indexOf(" ", at) + 1;
    for (let page = 0, step = 0, code; (code = part.charCodeAt(at)) > SPACE; at += 1) {
      const isLast = code < OTHER_DIGITS;
      step = step * BASE + code - (isLast ? LAST_DIGITS : OTHER_DIGITS);
      if (!isLast) continue;
      pages[page += step] = 1;
      step = 0;
    }
  }
}

// A 1 for each page that holds the word, counted through all units.
async function pagesWith(word) {
  const { lists, starts } = await loadWords();
  const wanted = starts.map(() => []);
  let part = 0;
  for (const number of wordsWith(word, lists)) {
    while (starts[part + 1] <= number) part += 1;
    wanted[part].push(number - starts[part]);
  }
  const pages = new Uint8Array(CATALOG.textPages);
  await Promise.all(wanted.map(async (places, part) => places.length && markPages(await load(`search/${part}.js`), places, pages)));
  return pages;
}
