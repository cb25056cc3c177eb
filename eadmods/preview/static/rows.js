// The rows of the list: archival units, books, works with their volumes, and the terms of an index.
"use strict";

const FIRST_VOLUMES = 10;

function coverOf(unit) {
  const cover = make("span", { className: "thumbnail" });
  if (unit.cover) cover.append(make("img", { loading: "lazy", alt: "", src: unit.cover, onerror: () => cover.replaceChildren() }));
  return cover;
}

function about(unit, facts) {
  const flag = unit.flag ? make("span", { className: `flag ${unit.flag}` }, `● ${say(unit.flag)}`) : [];
  return make("span", { className: "about" }, [...facts, say("page-count", { count: unit.pages })].filter(Boolean).join(" · "), flag);
}

const record = (unit, ...lines) => make("a", { href: unit.href, className: "record" }, coverOf(unit), make("span", { className: "entry" }, ...lines));

// The short display of a book. Where it is too long for its lines, `shorten` cuts the title and nothing else.
function shortDisplay({ short: [before, title, after] }, lines) {
  const display = make("span", { className: "title short", title: before + title + after }, before, make("span", {}, title + after));
  return Object.assign(display, { lines, parts: [title, after] });
}

function shorten(display) {
  const [title, after] = display.parts;
  const rest = display.querySelector("span");
  const fits = () => display.offsetHeight < (display.lines + 0.5) * parseFloat(getComputedStyle(display).lineHeight);
  rest.textContent = title + after;
  if (fits()) return;
  const words = title.split(" ");
  const cutTo = (count) => {
    rest.textContent = count < words.length ? `${words.slice(0, count).join(" ")} …${after.replace(/^\./, "")}` : title + after;
  };
  // Three words stay, however narrow the screen.
  let [fitting, tooMany] = [3, words.length];
  while (tooMany - fitting > 1) {
    const count = (fitting + tooMany) >> 1;
    cutTo(count);
    if (fits()) fitting = count;
    else tooMany = count;
  }
  cutTo(fitting);
}

const shortenAll = (within) => within.querySelectorAll(".short").forEach(shorten);

function archivalRow(found, words, chosen) {
  const { unit } = found;
  const below = unit.lineage.slice(unit.lineage.indexOf(chosen) + 1).map((node) => node.title);
  const context = make("span", { className: "about muted context" }, below.join(" › "));
  const title = make("span", { className: "title" }, unit.title);
  return make("li", {}, record(unit, title, about(unit, [unit.shelfmark, unit.date]), context), hitList(found, words));
}

// Its own link lies over the whole row, since the links to its series cannot stand within another.
function bookRow(found, words) {
  const { unit } = found;
  const display = shortDisplay(unit, unit.work ? 1 : 2);
  display.prepend(make("a", { href: unit.href, className: "own" }, [...display.childNodes]));
  for (const [index, [title, href]] of (unit.series ?? []).entries()) {
    display.append(index ? " (" : " – (", make("a", { href }, title), ")");
  }
  const entry = make("span", { className: "entry" }, display, about(unit, [unit.shelfmark]));
  return make("li", {}, make("div", { className: "record book" }, coverOf(unit), entry), hitList(found, words));
}

function workRow(volumes, words) {
  const { work } = volumes[0].unit;
  const waiting = volumes.sort((a, b) => a.unit.order - b.unit.order);
  const rows = (count) => waiting.splice(0, count).map((found) => bookRow(found, words));
  const list = make("ol", {}, rows(FIRST_VOLUMES));
  const more = make("button", { type: "button", hidden: !waiting.length }, say("more-volumes"));
  more.onclick = () => {
    const added = rows(STEP);
    list.append(...added);
    added.forEach(shortenAll);
    more.hidden = !waiting.length;
    added[0].querySelector("a").focus();
  };
  const heading = make(work.href ? "a" : "span", { href: work.href, className: "record" }, shortDisplay(work, 2));
  return make("li", { className: "work" }, heading, make("div", { className: "volumes" }, list, more));
}

// Each row as a function that builds it. A work stands where the first of its volumes would.
function recordRows(allFound, words, chosen) {
  const groups = new Map();
  for (const found of allFound) {
    const key = found.unit.work ?? found.unit;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(found);
  }
  return [...groups.values()].map((group) => () => {
    const [{ unit }] = group;
    return unit.work ? workRow(group, words) : (unit.short ? bookRow : archivalRow)(group[0], words, chosen);
  });
}

function termRows(units, words, { node, index }) {
  const counts = new Map();
  for (const unit of units) for (const term of new Set(termsOf(unit, index))) counts.set(term, (counts.get(term) ?? 0) + 1);
  const filed = [...counts.keys()].filter((term) => words.every((word) => fold(term).includes(word)))
    .map((term) => [filingForm(term.slice(term.indexOf(SORT_FROM) + 1)), term]);
  return filed.sort(([a], [b]) => (index === "year" ? compare(b, a) : compare(a, b))).map(([, term]) => () => {
    const count = make("span", { className: "muted" }, numeral(counts.get(term)));
    return make("li", {}, make("a", { href: address({ node, index, term: shownTerm(term) }), className: "term" }, shownTerm(term), count));
  });
}
