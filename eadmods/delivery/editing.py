"""Small changes to a parsed finding aid that keep its namespace and its indentation."""

from collections.abc import Callable

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.findings.messages import Message
from eadmods.sources.ead.components import Component
from eadmods.sources.namespaces import HREF, ROLE, XLINK
from eadmods.sources.parsing import remove

# Reports a finding about an element.
Note = Callable[[Message, Element], None]


def make(near: Element, name: str, text: str | None = None, attributes: dict[str, str] | None = None) -> Element:
    """A new element in the namespace of `near`."""
    tag = str(near.tag)
    prefixes = {"xlink": XLINK} if attributes and any(XLINK in key for key in attributes) else None
    element = etree.Element(tag[: tag.find("}") + 1] + name, attributes, prefixes)
    element.text = text
    return element


def _indentation(element: Element) -> str | None:
    previous, parent = element.getprevious(), element.getparent()
    space = previous.tail if previous is not None else None if parent is None else parent.text
    return space if space and space.isspace() else None


def add_after(sibling: Element, new: Element) -> None:
    new.tail, sibling.tail = sibling.tail, _indentation(sibling)
    sibling.addnext(new)


def append(parent: Element, new: Element) -> None:
    if len(parent):
        add_after(parent[-1], new)
    else:
        parent.append(new)


def prepend(parent: Element, new: Element) -> None:
    new.tail = _indentation(parent[0]) if len(parent) else None
    parent.insert(0, new)


def add_before(sibling: Element, new: Element) -> None:
    new.tail = _indentation(sibling)
    sibling.addprevious(new)


def add_beside(component: Component, sibling: Element, new: Element) -> None:
    """Like `add_after`, where `sibling` may be one of the component's parts."""
    add_after(sibling, new)
    if sibling in component.parts:
        component.parts.insert(component.parts.index(sibling) + 1, new)


def add_part(component: Component, part: Element) -> None:
    if component.parts:
        add_beside(component, component.parts[-1], part)
    else:
        component.element.insert(0, part)
        component.parts.append(part)


def inside(component: Component, *tags: str) -> list[Element]:
    """Those in its own description, not in its components."""
    if component.is_leaf:
        return list(component.element.iter(*tags))
    return [element for part in component.parts for element in part.iter(*tags)]


def id_of_top(root: Component) -> str:
    top = root.element.find("{*}archdesc/{*}dsc/*[@id]")
    return "" if top is None else top.attrib["id"].strip()


def drop(component: Component, element: Element) -> None:
    remove(element)
    if element in component.parts:
        component.parts.remove(element)


def link_attribute(link: Element, name: str) -> str:
    """The key under which this link keeps href or role, in whatever dialect."""
    for key in link.keys():  # noqa: SIM118 - an element iterates over its children
        if key.rpartition("}")[2] in (name, f"link{name}"):
            return key
    return f"{{{XLINK}}}{name}"


def address_and_role(link: Element) -> tuple[str, str]:
    href, role = link.get(HREF), link.get(ROLE)
    if href is None or role is None:
        href, role = (link.get(link_attribute(link, name), "") for name in ("href", "role"))
    return href, role.strip().lower()
