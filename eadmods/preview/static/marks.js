// A page's full text beside its image, with the words that were searched for marked in both.
"use strict";

const stage = byId("stage");
const panel = byId("text");
const toggle = byId("show-text");
// Covers the image exactly, so that a mark's place is a percentage at any size.
const overlay = make("div", { id: "marks" });
let wanted;

function placeMarks() {
  const image = stage.querySelector("img");
  if (!image) return;
  // Out of the way first, lest it keep the stage as large as it was.
  overlay.style.width = overlay.style.height = 0;
  const place = { left: image.offsetLeft, top: image.offsetTop, width: image.offsetWidth, height: image.offsetHeight };
  for (const [side, pixels] of Object.entries(place)) overlay.style[side] = `${pixels}px`;
}

// Zooming keeps the hit in the middle, for as long as it is in view. As fractions of the page.
function markedPoint() {
  const mark = stage.querySelector("#marks .current");
  if (!mark) return null;
  const [box, view] = [mark.getBoundingClientRect(), stage.getBoundingClientRect()];
  const isInView = box.right > view.left && box.left < view.right && box.bottom > view.top && box.top < view.bottom;
  return isInView && [(mark.offsetLeft + mark.offsetWidth / 2) / overlay.offsetWidth, mark.offsetTop / overlay.offsetHeight];
}

function rectangles(box) {
  const numbers = box.replaceAll(",", ".").split(" ").map(Number);
  return [numbers.slice(0, 4), numbers.slice(4, 8)].filter((sides) => sides[2] > 0 && sides[3] > 0 && sides.every(Number.isFinite));
}

// The page's size in the unit of its ALTO. None if the image is another cut or turned, since a wrong mark misleads.
function pageSize(text, boxes, { naturalWidth, naturalHeight }) {
  if (text.size) return Math.abs(Math.log(text.size[0] / text.size[1] * naturalHeight / naturalWidth)) < 0.15 && text.size;
  const isInside = ([left, top]) => left < naturalWidth && top < naturalHeight;
  return text.fitsImage && boxes.flatMap(rectangles).every(isInside) && [naturalWidth, naturalHeight];
}

function markImage(image, text, places, current) {
  const boxes = text.boxes.split(";");
  const size = pageSize(text, boxes, image);
  overlay.replaceChildren();
  for (const place of size ? places : []) {
    for (const sides of rectangles(boxes[place])) {
      const mark = make("span", { className: place === current ? "current" : "" });
      ["left", "top", "width", "height"].forEach((side, index) => (mark.style[side] = `${100 * sides[index] / size[index % 2]}%`));
      overlay.append(mark);
    }
  }
  stage.append(overlay);
  placeMarks();
}

function fillPanel(text, places, current) {
  const [marked, lineEnds] = [new Set(places), new Set(text.lineEnds)];
  panel.replaceChildren(make("p", {}, text.words.flatMap((word, place) => [
    marked.has(place) ? make("mark", { className: place === current ? "current" : "" }, word) : word,
    lineEnds.has(place + 1) ? "\n" : " ",
  ])));
  panel.scrollTop = ((panel.querySelector(".current") ?? panel.querySelector("mark"))?.offsetTop ?? 0) - panel.clientHeight / 2;
}

function openPanel(isOpen) {
  panel.hidden = !isOpen;
  toggle.ariaPressed = isOpen;
}

async function showText(source, words, current) {
  const request = (wanted = {});
  if (!panel) return;
  if (current >= 0) openPanel(true);
  panel.replaceChildren(source ? "" : say("no-text"));
  if (!source) return;
  const image = stage.querySelector("img");
  const text = await loadText(source).catch(() => null);
  if (request !== wanted) return;
  if (!text) return panel.replaceChildren(say("no-text"));
  const places = placesOf(words, text.words);
  fillPanel(text, places, current);
  const isShown = places.length && await image?.decode().then(() => true, () => false);
  if (isShown && request === wanted) markImage(image, text, places, current);
}

toggle?.addEventListener("click", () => openPanel(panel.hidden));
new ResizeObserver(placeMarks).observe(stage);
