// The arrangement beside the list.
"use strict";

const nodes = new Map(CATALOG.nodes.map((node) => [node.key, { ...node, children: [], count: 0 }]));
const roots = [];
for (const node of nodes.values()) (nodes.get(node.parent)?.children ?? roots).push(node);

function lineage(key) {
  const node = nodes.get(key);
  return node ? [...lineage(node.parent), node] : [];
}

// A branch is built when it is first opened, since a fonds may have thousands.
function branch(node) {
  node.link = make("a", { href: address({ node: node.key }) }, node.title, make("span", { className: "muted" }, numeral(node.count)));
  const toggle = make(node.children.length ? "button" : "span", { className: "toggle" });
  const below = make("ul", { hidden: true });
  node.open = (isOpen) => {
    if (!node.children.length) return;
    if (isOpen && !below.firstChild) for (const child of node.children) below.append(branch(child));
    below.hidden = !isOpen;
    toggle.ariaExpanded = isOpen;
  };
  if (node.children.length) Object.assign(toggle, { ariaLabel: say("below", node), onclick: () => node.open(below.hidden) });
  node.open(!node.parent && roots.length <= 3);
  return make("li", {}, make("div", { className: "node" }, toggle, node.link), below);
}

function plantTree(units) {
  for (const unit of units) for (const node of unit.lineage) node.count += 1;
  for (const root of roots) byId("tree").append(branch(root));
  byId("outline").open = matchMedia("(min-width: 56rem)").matches;
}

function markInTree(node) {
  document.querySelector("#tree [aria-current]")?.removeAttribute("aria-current");
  for (const step of lineage(node?.key)) step.open(true);
  node?.link.setAttribute("aria-current", "true");
}
