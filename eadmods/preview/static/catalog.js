// The tree, search and indexes. The state is in the address, so that Back works.
"use strict";

const STEP = 50;
const INDEXES = { names: "Namen", places: "Orte", subjects: "Schlagwörter" };
const FLAGS = { error: "Fehler", warning: "Hinweise" };
const { units } = CATALOG;
const nodes = new Map(CATALOG.nodes.map((node) => [node.index, { ...node, children: [], count: 0 }]));
const roots = [];
const form = document.getElementById("search");
const results = document.getElementById("results");
const more = document.getElementById("more");
const { compare } = new Intl.Collator("de", { numeric: true, sensitivity: "base" });
const sorted = new Map();
let pending = [];

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function lineage(index) {
  const node = nodes.get(index);
  return node ? [...lineage(node.parent), node] : [];
}

const counted = (count, one, many) => `${count.toLocaleString("de")} ${count === 1 ? one : many}`;
const currentState = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
const address = (state) => "#" + new URLSearchParams(Object.entries(state).filter(([, value]) => value !== ""));

// Mühle, Muehle and MÜHLE find each other.
const SPELLED_OUT = { ä: "ae", ö: "oe", ü: "ue", ß: "ss" };
const fold = (text) =>
  text.toLowerCase().replace(/[äöüß]/g, (letter) => SPELLED_OUT[letter]).normalize("NFD").replace(/\p{M}/gu, "");

function searchText(unit, field) {
  const all = () => [unit.id, unit.title, unit.text, unit.date, unit.names, unit.places, unit.subjects,
    unit.lineage.map((node) => node.title)];
  return (unit.folded[field] ??= fold((field ? [unit[field]] : all()).flat().join(" ")));
}

const SORT_KEYS = { title: (unit) => unit.title.slice(unit.skip).replace(/^[^\p{L}\p{N}]+/u, ""), date: (unit) => unit.iso };

function sortedBy(order) {
  if (!sorted.has(order)) {
    const key = SORT_KEYS[order] ?? ((unit) => unit.shelfmark);
    const keyed = (order ? sortedBy("") : units).map((unit) => [key(unit), unit]);
    // Units without the value come last.
    sorted.set(order, keyed.sort(([a], [b]) => !a - !b || compare(a, b)).map(([, unit]) => unit));
  }
  return sorted.get(order);
}

function unitRow(unit, chosen) {
  const cover = make("span", { className: "thumbnail" });
  if (unit.cover) cover.append(make("img", { loading: "lazy", alt: "", src: unit.cover, onerror: () => cover.replaceChildren() }));
  const facts = [unit.shelfmark, unit.date, counted(unit.pages, "Seite", "Seiten")].filter(Boolean).join(" · ");
  const about = make("span", { className: "about" }, facts);
  if (unit.flag) about.append(make("span", { className: `flag ${unit.flag}` }, `● ${FLAGS[unit.flag]}`));
  const below = unit.lineage.slice(unit.lineage.indexOf(chosen) + 1);
  const context = make("span", { className: "about muted context" }, below.map((node) => node.title).join(" › "));
  const text = make("span", { className: "entry" }, make("span", { className: "title" }, unit.title), about, context);
  return make("li", {}, make("a", { href: unit.href }, cover, text));
}

function termRows(found, state) {
  const counts = new Map();
  for (const term of found.flatMap((unit) => unit[state.index])) counts.set(term, (counts.get(term) ?? 0) + 1);
  const words = fold(state.q ?? "").split(/\s+/);
  const terms = [...counts.keys()].filter((term) => words.every((word) => fold(term).includes(word))).sort(compare);
  return terms.map((term) => () => {
    const href = address({ node: state.node ?? "", index: state.index, term });
    return make("li", {}, make("a", { href, className: "term" }, term, make("span", { className: "muted" }, counts.get(term))));
  });
}

function showMore() {
  const rows = pending.splice(0, STEP).map((row) => row());
  results.append(...rows);
  more.hidden = !pending.length;
  return rows;
}

function show() {
  const state = currentState();
  const node = nodes.get(Number(state.node));
  const index = Object.hasOwn(INDEXES, state.index) ? state.index : "";
  for (const name of ["q", "field", "sort"]) {
    if (form.elements[name].value !== (state[name] ?? "")) form.elements[name].value = state[name] ?? "";
  }
  let found = sortedBy(form.elements.sort.value).filter((unit) => !node || unit.lineage.includes(node));
  const isIndex = index && !state.term;
  if (isIndex) {
    pending = termRows(found, state);
  } else {
    const words = fold(state.q ?? "").split(/\s+/).filter(Boolean);
    const field = form.elements.field.value;
    found = found.filter((unit) => !index || unit[index].includes(state.term));
    found = found.filter((unit) => words.every((word) => searchText(unit, field).includes(word)));
    pending = found.map((unit) => () => unitRow(unit, node));
  }
  form.elements.field.hidden = form.elements.sort.hidden = Boolean(isIndex);
  document.getElementById("heading").textContent = (index && (state.term || INDEXES[index])) || node?.title || "Alle Einheiten";
  document.getElementById("count").textContent =
    isIndex ? counted(pending.length, "Eintrag", "Einträge") : counted(pending.length, "Einheit", "Einheiten");
  results.replaceChildren();
  showMore();
  markInTree(node);
}

// A branch is built when it is first opened, since a fonds may have thousands.
function branch(node) {
  node.link = make("a", { href: address({ node: node.index }) }, node.title, make("span", { className: "muted" }, node.count.toLocaleString("de")));
  const toggle = make(node.children.length ? "button" : "span", { className: "toggle" });
  const below = make("ul", { hidden: true });
  node.open = (isOpen) => {
    if (!node.children.length) return;
    if (isOpen && !below.firstChild) for (const child of node.children) below.append(branch(child));
    below.hidden = !isOpen;
    toggle.ariaExpanded = isOpen;
  };
  if (node.children.length) Object.assign(toggle, { ariaLabel: `Untergliederung von ${node.title}`, onclick: () => node.open(below.hidden) });
  node.open(node.parent < 0 && roots.length <= 3);
  return make("li", {}, make("div", { className: "node" }, toggle, node.link), below);
}

function markInTree(node) {
  document.querySelector("#tree [aria-current]")?.removeAttribute("aria-current");
  for (const step of lineage(node?.index)) step.open(true);
  node?.link.setAttribute("aria-current", "true");
}

for (const node of nodes.values()) (nodes.get(node.parent)?.children ?? roots).push(node);
for (const unit of units) {
  Object.assign(unit, { lineage: lineage(unit.node), folded: {} });
  for (const node of unit.lineage) node.count += 1;
}
for (const root of roots) document.getElementById("tree").append(branch(root));
document.getElementById("outline").open = matchMedia("(min-width: 56rem)").matches;

form.addEventListener("input", () => {
  history.replaceState(null, "", address({ ...currentState(), ...Object.fromEntries(new FormData(form)) }));
  show();
});
form.addEventListener("submit", (event) => event.preventDefault());
more.addEventListener("click", () => showMore()[0].firstChild.focus());
addEventListener("hashchange", show);
show();
