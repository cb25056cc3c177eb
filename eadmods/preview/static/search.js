// Which units a search finds, and in what order.
"use strict";

const { compare } = new Intl.Collator("de", { numeric: true, sensitivity: "base" });
// In a term, this stands after the words that sorting skips. Folding drops it, as it does any soft hyphen.
const SORT_FROM = "\xad";
const shownTerm = (term) => term.replace(SORT_FROM, "");
const termsOf = (unit, field) => [unit.terms[field] ?? [], unit.work?.terms[field] ?? []].flat();

function searchText(unit, field) {
  const texts = (record) => (field
    ? [record[field], record.terms[field], record.searched[field]]
    : [record.id, record.title, record.shelfmark, record.date, Object.values(record.terms), Object.values(record.searched)]);
  const context = () => (field ? [] : unit.lineage.map((node) => node.title));
  // A volume is found by what is said of the whole work, too.
  return (unit.folded[field] ??= fold([texts(unit), unit.work ? texts(unit.work) : [], context()].flat(3).join(" ")));
}

function entriesWith(unit, words, type) {
  return (unit.contents ?? []).filter((entry) => {
    entry.folded ??= fold([...entry.authors, entry.label].join(" "));
    return (!type || entry.type === type) && words.every((word) => findIn(entry.folded, word) >= 0);
  });
}

// The words that a unit's description lacks must stand together in one entry of its contents, or on one page.
// Gives each unit that is found with those entries, and with the numbers of those pages.
async function search(units, words, field, type) {
  if (!words.length && !type) return units.map((unit) => ({ unit, entries: [], pages: [] }));
  const inDescription = field !== "contents" && field !== "fulltext";
  const inText = CATALOG.textPages > 0 && (!field || field === "fulltext");
  // The descriptions are searched while the index is on its way.
  const loading = Promise.all(inText ? words.map(async (word) => [word, await pagesWith(word)]) : []);
  const lacks = units.map((unit) => (inDescription ? words.filter((word) => !searchText(unit, field).includes(word)) : words));
  const pagesByWord = new Map(await loading);
  return units.flatMap((unit, index) => {
    const lacking = lacks[index];
    const needed = lacking.length ? lacking : words;
    const entries = !field || field === "contents" ? entriesWith(unit, needed, type) : [];
    const pages = [];
    for (let page = 0; inText && unit.firstText !== undefined && page < unit.pages; page += 1) {
      if (needed.every((word) => pagesByWord.get(word)[unit.firstText + page])) pages.push(page + 1);
    }
    const isFound = (inDescription && !lacking.length) || entries.length || pages.length;
    return isFound ? [{ unit, entries, pages }] : [];
  });
}

const filingForm = (text) => text.replace(/^[^\p{L}\p{N}]+/u, "");
// Those without the value come last.
const ascending = (key) => (a, b) => !key(a) - !key(b) || compare(key(a), key(b));
const descending = (key) => (a, b) => !key(a) - !key(b) || compare(key(b), key(a));
const byShelfmark = ascending((unit) => unit.shelfmark);
const byTitle = ascending((unit) => unit.filing.title);
const byYear = descending((unit) => unit.iso);
const ORDERS = {
  shelfmark: [byShelfmark, byTitle],
  // A work without an author files under its title, among the authors.
  author: [ascending((unit) => unit.filing.author || unit.filing.title), byTitle, byYear],
  title: [byTitle, byYear, byShelfmark],
  date: [ascending((unit) => unit.iso), byShelfmark, byTitle],
  year: [byYear, ascending((unit) => unit.filing.author || unit.filing.title), byTitle],
};
const sorted = new Map();

function sortedBy(order) {
  const inOrder = (a, b) => ORDERS[order].reduce((result, next) => result || next(a, b), 0);
  if (!sorted.has(order)) sorted.set(order, [...CATALOG.units].sort(inOrder));
  return sorted.get(order);
}
