// Paging and zoom for one unit.
"use strict";

const pages = [...document.querySelectorAll("#pages a")];
let current = 0;
let zoom = 1;
let fittedWidth = 0;

function notice(text, { address, source }) {
  return make("p", {}, text, source ? make("a", { href: source }, address) : make("code", {}, address));
}

function medium(page, label) {
  const kind = { image: "img", audio: "audio", video: "video" }[page.mime.split("/")[0]];
  if (!kind || !page.source) return notice(say("no-page"), page);
  const element = make(kind, { alt: say("page", { label }), controls: true, draggable: false });
  const failure = say(page.mime === "image/tiff" ? "no-tiff" : kind === "img" ? "no-image" : "no-recording");
  element.onerror = () => element.replaceWith(notice(failure, page));
  element.src = page.source;
  return element;
}

function show() {
  const state = currentState();
  const index = (parseInt(state.page) || 1) - 1;
  if (!pages.length) return;
  pages[current].removeAttribute("aria-current");
  current = Math.max(0, Math.min(index, pages.length - 1));
  const link = pages[current];
  const label = link.querySelector(".label").textContent;
  link.setAttribute("aria-current", "page");
  // One stop for the Tab key, however many pages there are.
  for (const page of pages) page.tabIndex = page === link ? 0 : -1;
  byId("pages").scrollLeft = link.offsetLeft - (byId("pages").clientWidth - link.offsetWidth) / 2;
  byId("position").textContent = say("position", { number: current + 1, count: pages.length }) + (label === `${current + 1}` ? "" : ` · ${label}`);
  byId("previous").ariaDisabled = current === 0;
  byId("next").ariaDisabled = current === pages.length - 1;
  stage.replaceChildren(medium(link.dataset, label));
  setZoom(1);
  markEntry(state.entry);
  showText(link.dataset.text, wordsOf(state.q), state.word - 1);
}

function markEntry(number) {
  document.querySelector(".contents [aria-current]")?.removeAttribute("aria-current");
  const entry = document.querySelectorAll(".contents a.entry")[number - 1];
  if (!entry) return;
  entry.ariaCurrent = true;
  const list = entry.closest("ol");
  list.scrollTop = entry.offsetTop - list.clientHeight / 2;
}

function turnTo(index) {
  if (index < 0 || index >= pages.length || index === current) return;
  history.replaceState(null, "", address({ page: index + 1, q: currentState().q }));
  show();
}

function setZoom(wanted) {
  const image = stage.querySelector("img");
  const centre = markedPoint() || [(stage.scrollLeft + stage.clientWidth / 2) / stage.scrollWidth, (stage.scrollTop + stage.clientHeight / 2) / stage.scrollHeight];
  if (zoom === 1) fittedWidth = image?.width;
  zoom = image?.naturalWidth ? Math.max(1, Math.min(wanted, 12)) : 1;
  stage.classList.toggle("zoomed", zoom > 1);
  if (!image) return;
  image.style.width = zoom > 1 ? `${fittedWidth * zoom}px` : "";
  placeMarks();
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
  const isTaken = event.target.matches?.("pre, audio, video, #text") || (event.target === stage && zoom > 1 && event.key.startsWith("Arrow"));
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

// The marks stay while one turns the pages.
byId("pages").addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (link) link.hash = address({ page: pages.indexOf(link) + 1, q: currentState().q });
});

addEventListener("hashchange", show);
show();
