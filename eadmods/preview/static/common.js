// What the list and a unit's page both need.
"use strict";

const byId = (id) => document.getElementById(id);
const currentState = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
const address = (state) => "#" + new URLSearchParams(Object.entries(state).filter(([, value]) => (value ?? "") !== ""));
const { format: numeral } = new Intl.NumberFormat(document.documentElement.lang);

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  for (const child of children.flat()) element.append(child);
  return element;
}

// The catalog's placeholders: {name}, and {count:one|many}.
function say(key, values = {}) {
  return WORDS.page[key].replace(/\{(\w+)(?::(.*?)\|(.*?))?\}/g, (_, name, one, many) => {
    const value = typeof values[name] === "number" ? numeral(values[name]) : values[name];
    return one ? `${value} ${values[name] === 1 ? one : many}` : value;
  });
}

// A page opened from disk may not fetch, so data comes as a script that calls `deliver`.
const loaded = new Map();

function deliver(data) {
  document.currentScript.data = data;
}

function load(src, unpack = (data) => data) {
  if (!loaded.has(src)) {
    const arrival = new Promise((onload, onerror) => document.head.append(make("script", { src, onload, onerror })));
    loaded.set(src, arrival.then(({ target }) => unpack(target.data)).catch(() => {
      loaded.delete(src);
      throw new Error(src);
    }));
  }
  return loaded.get(src);
}

const loadText = (src) => load(src, (page) => ({ ...page, words: page.words.split(" ") }));

// Mühle, Muehle and MÜHLE find each other, and so do the letters of old prints: ſ, ꝛ, and the e above a vowel.
const SPELLED_OUT = { "ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss", "æ": "ae", "œ": "oe", "ꝛ": "r", "ς": "σ", "ı": "i",
  "ł": "l", "ø": "o", "\u0364": "e", "⸗": "-", "’": "'", "\xad": "" };
const BEYOND_ASCII = /[^\0-\x7f]/;
const TO_SPELL = new RegExp(`[${Object.keys(SPELLED_OUT).join("")}]`, "g");

// Normalizing is slow, and most texts need little of it.
function fold(text) {
  if (!BEYOND_ASCII.test(text)) return text.toLowerCase();
  const spelled = text.normalize("NFKC").toLowerCase().replace(TO_SPELL, (letter) => SPELLED_OUT[letter]);
  return BEYOND_ASCII.test(spelled) ? spelled.normalize("NFD").replace(/\p{M}/gu, "") : spelled;
}

const LETTER = /[\p{L}\p{N}]/u;

// What was typed, folded and without the punctuation around each word.
const wordsOf = (query) => [...new Set(fold(query ?? "").match(/[\p{L}\p{N}](\S*[\p{L}\p{N}])?/gu))];

// In running text nearly every word holds one or two given letters, so those count only as a word of their own.
function findIn(text, word, from = 0) {
  let at = text.indexOf(word, from);
  while (at >= 0 && word.length < 3 && LETTER.test((text[at - 1] ?? "") + (text[at + word.length] ?? ""))) {
    at = text.indexOf(word, at + 1);
  }
  return at;
}

// The places in `tokens` that hold one of the words.
function placesOf(words, tokens) {
  return tokens.map(fold).flatMap((token, place) => (words.some((word) => findIn(token, word) >= 0) ? [place] : []));
}
