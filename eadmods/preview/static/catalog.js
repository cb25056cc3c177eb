// The list with its search and indexes. The state is in the address, so that Back works.
"use strict";

const STEP = 50;
// Rows with hits are taller, and each loads the text of some pages.
const STEP_WITH_HITS = 20;
const form = byId("search");
const results = byId("results");
const more = byId("more");
let pending = [];
let step = STEP;
let latest;

function showMore() {
  const rows = pending.splice(0, step).map((row) => row());
  results.append(...rows);
  rows.forEach(shortenAll);
  more.hidden = !pending.length;
  return rows;
}

function showInForm(state, isIndex) {
  const { q, field, type, sort } = form.elements;
  if (q.value !== (state.q ?? "")) q.value = state.q ?? "";
  for (const select of [field, type, sort]) {
    select.selectedIndex = Math.max(0, [...select.options].findIndex((option) => option.value === state[select.name]));
    select.hidden = isIndex;
  }
  type.hidden ||= field.value !== "contents";
  return { field: field.value, type: type.hidden ? "" : type.value, order: sort.value };
}

async function show() {
  const state = (latest = currentState());
  const node = nodes.get(state.node);
  const index = CATALOG.indexes.includes(state.index) ? state.index : "";
  const isIndex = Boolean(index && !state.term);
  const { field, type, order } = showInForm(state, isIndex);
  const words = wordsOf(state.q);
  let units = sortedBy(order).filter((unit) => !node || unit.lineage.includes(node));
  let count;
  if (isIndex) {
    step = STEP;
    pending = termRows(units, words, state);
    count = say("term-count", { count: pending.length });
  } else {
    if (index) units = units.filter((unit) => termsOf(unit, index).map(shownTerm).includes(state.term));
    results.ariaBusy = true;
    const found = await search(units, words, field, type).catch((error) => error);
    if (state !== latest) return;
    const hasFailed = found instanceof Error;
    step = !hasFailed && found.some(({ pages }) => pages.length) ? STEP_WITH_HITS : STEP;
    pending = hasFailed ? [] : recordRows(found, words, node);
    count = hasFailed ? say("not-loaded", { name: found.message }) : say("unit-count", { count: found.length });
  }
  byId("heading").textContent = (index && (state.term || say(`by-${index}`))) || node?.title || say("all-units");
  byId("count").textContent = count;
  results.replaceChildren();
  showMore();
  results.ariaBusy = false;
  markInTree(node);
}

for (const unit of CATALOG.units) {
  const work = CATALOG.works[unit.work];
  const { author = "", title, sortTitle = title } = work ?? unit;
  Object.assign(unit, { work, lineage: lineage(unit.node), filing: { author, title: filingForm(sortTitle) }, folded: {} });
}
plantTree(CATALOG.units);

form.addEventListener("input", () => {
  history.replaceState(null, "", address({ ...currentState(), ...Object.fromEntries(new FormData(form)) }));
  show();
});
form.addEventListener("submit", (event) => event.preventDefault());
// A head start while the first word is typed. If it fails, the search will say so.
form.addEventListener("focusin", () => {
  if (CATALOG.textPages) loadWords().catch(() => {});
  setTimeout(() => CATALOG.units.forEach((unit) => searchText(unit, "")));
}, { once: true });
more.addEventListener("click", () => showMore()[0].querySelector("a").focus());
addEventListener("hashchange", show);
addEventListener("resize", () => shortenAll(results));
show();
