// The hits under a record, from its table of contents and its full text: one line each, and three at first.
"use strict";

const FIRST_HITS = 3;
const FURTHER_HITS = 50;
// Letters of context on each side, and how many more a word may take to stay whole.
const CONTEXT = 30;
const LEEWAY = 15;
const GAP = "(…)";

// The line around one place, and the place after its end.
function excerpt(tokens, places, place) {
  const side = (step) => {
    const shown = [];
    let at = place + step;
    for (let room = CONTEXT; room > 0 && at in tokens; at += step) {
      const token = tokens[at];
      const most = room + LEEWAY;
      if (places.includes(at)) shown.push(make("mark", {}, token));
      else shown.push(token.length <= most ? token : step > 0 ? `${token.slice(0, most)}…` : `…${token.slice(-most)}`);
      room -= token.length + 1;
    }
    return [at in tokens ? [...shown, GAP] : shown, at];
  };
  const [[before], [after, end]] = [side(-1), side(1)];
  const found = places.includes(place) ? make("mark", {}, tokens[place]) : tokens[place];
  return [[...before.reverse(), found, ...after].flatMap((piece) => [piece, " "]), end];
}

function hitRow(href, label, line, type) {
  const page = make("span", { className: "muted page" }, say("page-short", { label }));
  const kind = type ? make("span", { className: "muted type" }, `[${type}]`) : [];
  return make("li", {}, make("a", { href }, kind, make("span", { className: "line" }, line), page));
}

function entryHit(unit, entry, words) {
  const tokens = entry.label.split(" ");
  const places = placesOf(words, tokens);
  const names = entry.authors.slice(0, 3).map((name) => (placesOf(words, [name]).length ? make("mark", {}, name) : name));
  const authors = names.flatMap((name, index) => [name, index < names.length - 1 ? "; " : ": "]);
  const href = unit.href + address({ page: entry.page, entry: entry.number, q: words.join(" ") });
  const line = [...authors, ...excerpt(tokens, places, places[0] ?? 0)[0]];
  return hitRow(href, entry.pageLabel, line, WORDS.structures[entry.type] ?? entry.type);
}

async function* hitsIn({ unit, entries, pages }, words) {
  const title = (entry) => filingForm(entry.label.slice(entry.skip));
  const heading = (entry) => entry.authors[0] ?? title(entry);
  for (const entry of entries.sort((a, b) => compare(heading(a), heading(b)) || compare(title(a), title(b)))) {
    yield entryHit(unit, entry, words);
  }
  const textOf = (page) => loadText(`${unit.texts}/${page}.js`);
  for (const page of pages) {
    const text = await textOf(page);
    const places = placesOf(words, text.words);
    let shownUpTo = 0;
    for (const place of places) {
      if (place < shownUpTo) continue;
      const [line, end] = excerpt(text.words, places, place);
      shownUpTo = end;
      yield hitRow(unit.href + address({ page, word: place + 1, q: words.join(" ") }), text.label, line);
    }
  }
}

function hitList(found, words) {
  if (!found.entries.length && !found.pages.length) return [];
  const hits = hitsIn(found, words);
  const list = make("ol", {});
  const more = make("button", { type: "button", hidden: true }, say("more-hits"));
  const box = make("div", { className: "hits" }, list, more);
  let next;

  async function show(count) {
    const rows = [];
    box.ariaBusy = true;
    try {
      for (next ??= await hits.next(); !next.done && rows.length < count; next = await hits.next()) rows.push(next.value);
    } catch (error) {
      rows.push(make("li", { className: "muted" }, say("not-loaded", { name: error.message })));
      next = { done: true };
    }
    list.append(...rows);
    more.hidden = next.done;
    box.ariaBusy = false;
    return rows;
  }

  more.onclick = async () => box.ariaBusy === "true" || (await show(FURTHER_HITS))[0].querySelector("a")?.focus();
  show(FIRST_HITS);
  return box;
}
