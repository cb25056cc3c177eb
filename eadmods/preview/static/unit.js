// Paging and zoom for one unit.
"use strict";

const byId = (id) => document.getElementById(id);
const stage = byId("stage");
const pages = [...document.querySelectorAll("#pages a")];
let current = 0;
let zoom = 1;
let fittedWidth = 0;

function notice(text, { address, source }) {
  const paragraph = Object.assign(document.createElement("p"), { textContent: text });
  const place = Object.assign(document.createElement(source ? "a" : "code"), { textContent: address });
  if (source) place.href = source;
  paragraph.append(place);
  return paragraph;
}

function medium(page, label) {
  const kind = { image: "img", audio: "audio", video: "video" }[page.mime.split("/")[0]];
  if (!kind || !page.source) return notice("Diese Datei lässt sich hier nicht als Seite zeigen.", page);
  const element = Object.assign(document.createElement(kind), { alt: `Seite ${label}`, controls: true, draggable: false });
  const failure = page.mime === "image/tiff" ? "Das Bild lädt nicht: Browser zeigen kein TIFF."
    : kind === "img" ? "Das Bild lädt nicht." : "Die Aufnahme lädt nicht.";
  element.onerror = () => element.replaceWith(notice(failure, page));
  element.src = page.source;
  return element;
}

function show(index) {
  if (!pages.length) return;
  pages[current].removeAttribute("aria-current");
  current = Math.max(0, Math.min(index, pages.length - 1));
  const link = pages[current];
  const label = link.querySelector(".label").textContent;
  link.setAttribute("aria-current", "page");
  // One stop for the Tab key, however many pages there are.
  for (const page of pages) page.tabIndex = page === link ? 0 : -1;
  byId("pages").scrollLeft = link.offsetLeft - (byId("pages").clientWidth - link.offsetWidth) / 2;
  byId("position").textContent = `${current + 1} von ${pages.length}` + (label === `${current + 1}` ? "" : ` · ${label}`);
  byId("previous").ariaDisabled = current === 0;
  byId("next").ariaDisabled = current === pages.length - 1;
  stage.replaceChildren(medium(link.dataset, label));
  setZoom(1);
}

function turnTo(index) {
  if (index < 0 || index >= pages.length || index === current) return;
  history.replaceState(null, "", `#page=${index + 1}`);
  show(index);
}

function setZoom(wanted) {
  const image = stage.querySelector("img");
  const centre = [(stage.scrollLeft + stage.clientWidth / 2) / stage.scrollWidth, (stage.scrollTop + stage.clientHeight / 2) / stage.scrollHeight];
  if (zoom === 1) fittedWidth = image?.width;
  zoom = image?.naturalWidth ? Math.max(1, Math.min(wanted, 12)) : 1;
  stage.classList.toggle("zoomed", zoom > 1);
  if (!image) return;
  image.style.width = zoom > 1 ? `${fittedWidth * zoom}px` : "";
  stage.scrollTo(centre[0] * stage.scrollWidth - stage.clientWidth / 2, centre[1] * stage.scrollHeight - stage.clientHeight / 2);
}

const ACTIONS = [
  ["previous", "ArrowLeft", () => turnTo(current - 1)],
  ["next", "ArrowRight", () => turnTo(current + 1)],
  [null, "Home", () => turnTo(0)],
  [null, "End", () => turnTo(pages.length - 1)],
  ["zoom-in", "+", () => setZoom(zoom * 1.5)],
  ["zoom-out", "-", () => setZoom(zoom / 1.5)],
  ["zoom-fit", "0", () => setZoom(1)],
];
for (const [id, , action] of ACTIONS) byId(id)?.addEventListener("click", action);

addEventListener("keydown", (event) => {
  const action = ACTIONS.find(([, key]) => key === event.key)?.[2];
  // Where the arrow keys scroll or seek, they keep doing that.
  const isTaken = event.target.matches?.("pre, audio, video") || (event.target === stage && zoom > 1 && event.key.startsWith("Arrow"));
  if (!action || isTaken || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
});

stage.addEventListener("pointermove", (event) => {
  if (event.buttons === 1 && event.pointerType === "mouse" && event.target !== stage) stage.scrollBy(-event.movementX, -event.movementY);
});

for (const thumbnail of document.querySelectorAll("#pages img")) {
  thumbnail.onerror = () => thumbnail.remove();
  if (thumbnail.complete && !thumbnail.naturalWidth) thumbnail.remove();
}

byId("copy").addEventListener("click", async () => {
  getSelection().selectAllChildren(byId("citation"));
  const isCopied = await navigator.clipboard?.writeText(byId("citation").textContent).then(() => true, () => false);
  byId("copy").textContent = isCopied ? "Kopiert" : "Jetzt Strg+C drücken";
});

const showAddressed = () => show(Number(/page=(\d+)/.exec(location.hash)?.[1] ?? 1) - 1);
addEventListener("hashchange", showAddressed);
showAddressed();
