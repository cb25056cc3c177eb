"""Repairs each breach of the schema that has one repair, which loses no content and invents none."""

from lxml.etree import _Element as Element

from eadmods.checks.ead_breaches import Breach, model_tag, own_text
from eadmods.checks.ead_models import Kind, tag_of
from eadmods.checks.ead_structure import Structure
from eadmods.delivery import groups
from eadmods.delivery.editing import Note, add_after, add_before, append, drop, make
from eadmods.delivery.mending_values import Known, mend_attribute, mend_level, mend_value
from eadmods.findings.messages import Message
from eadmods.mapping.rights import read_licence
from eadmods.sources.ead.components import Component
from eadmods.sources.namespaces import HREF
from eadmods.sources.parsing import local_name, remove, words_in
from eadmods.values.vocabulary import words

_OPTIONAL = words("""odd | note | index | indexentry | otherfindaid | accessrestrict | userestrict | scopecontent
    | relatedmaterial | address | p""")
_INLINE = ("lb", "emph", "date", "extref")
# The child that holds an element's text.
_TEXT_HOLDERS = ("p", "addressline", "language")


def mend(component: Component, structure: Structure, known: Known, note: Note) -> None:
    done: list[Message] = []

    def say(message: Message | None, element: Element) -> None:
        if message and message not in done:
            done.append(message)
            note(message, element)

    if not component.is_wrapper:
        say(_unnumber(component), component.element)
        say(mend_level(component.element), component.element)
    # A repair may outdate the other breaches in its element, so those wait for the next round.
    while breaches := structure.breaches(component):
        mended: set[Element] = set()
        breaches.sort(key=lambda breach: breach.kind is not Kind.TEXT)
        lineages = [[breach.element, *breach.element.iterancestors()] for breach in breaches]
        for breach, lineage in zip(breaches, lineages, strict=True):
            if mended.isdisjoint(lineage) and (message := _mend(breach, component, known)):
                mended.add(breach.element)
                say(message, breach.element)
        if not mended:
            return


def _unnumber(component: Component) -> Message | None:
    if component.name == "c" or model_tag(component.element) != tag_of("c"):
        return None
    message = Message("repaired-structure.numbered", name=component.name)
    component.name, component.element.tag = "c", tag_of("c")
    return message


def _mend(breach: Breach, component: Component, known: Known) -> Message | None:
    match breach.kind:
        case Kind.VALUE | Kind.MISSING_ATTRIBUTE:
            return mend_value(breach, known)
        case Kind.UNKNOWN_ATTRIBUTE:
            return mend_attribute(breach)
        case Kind.TEXT:
            return _wrap_text(breach)
        case Kind.ORDER:
            return _reorder(breach, component)
        case Kind.UNKNOWN_ELEMENT:
            return _drop_empty(breach, component) or _make_known(breach, component)
        case Kind.SURPLUS_ELEMENT if local_name(breach.element) == "list":
            groups.merge_items(component, breach.element)
            return Message("repaired-daodesc.items")
    # What holds unknown elements may follow another profile, whose counts are not ours.
    if any(local_name(child) and child.tag not in breach.model.particles for child in breach.element):
        return None
    if breach.kind is Kind.SURPLUS_ELEMENT:
        return _drop_empty(breach, component) or _share_out(breach, component)
    return _complete(breach, component)


def _is_blank(element: Element) -> bool:
    return not words_in(element) and not any(node.attrib for node in element.iterdescendants())


def _drop_empty(breach: Breach, component: Component) -> Message | None:
    child = breach.child
    if child is None or local_name(child) == "lb" or child.attrib or not _is_blank(child):
        return None
    drop(component, child)
    return Message("repaired-structure.empty", name=local_name(child))


def _make_known(breach: Breach, component: Component) -> Message | None:
    holder, child = breach.element, breach.child
    assert child is not None
    if child.tag == tag_of("lb") and not child.attrib and not len(child) and not child.text:
        child.tail = " " + (child.tail or "")
        drop(component, child)
        return Message("repaired-structure.break", name=local_name(holder))
    if holder is component.element:
        is_misplaced = child.tag == tag_of("dao")
    else:
        is_misplaced = child.tag in (tag_of("dao"), tag_of("daogrp")) and holder is component.element.find("{*}did")
    if not is_misplaced or component.element.get("level") not in ("file", "item"):
        return None
    message = Message("repaired-structure.group", name=local_name(child))
    groups.regroup(component, holder)
    return message


def _wrap_text(breach: Breach) -> Message | None:
    element, names = breach.element, [name for name in _TEXT_HOLDERS if tag_of(name) in breach.model.children]
    if not own_text(element).strip():
        element.text = None
        for child in element:
            child.tail = None
        return Message("repaired-structure.spacing", name=local_name(element))
    # Words between languages are no language.
    if not names or (names == ["language"] and len(element)):
        return None
    wrapper = make(element, names[0], element.text)
    element.text = None
    element.insert(0, wrapper)
    wrappers = [wrapper]
    for child in element[1:]:
        if local_name(child) in _INLINE:
            wrappers[-1].append(child)
        else:
            wrappers.append(make(element, names[0], child.tail))
            child.tail = None
            child.addnext(wrappers[-1])
    for wrapper in wrappers:
        if _is_blank(wrapper):
            element.remove(wrapper)
    return Message("repaired-structure.text", name=local_name(element), wrapper=names[0])


def _reorder(breach: Breach, component: Component) -> Message | None:
    element, ranks = breach.element, {tag: particle.rank for tag, particle in breach.model.particles.items()}
    assert breach.child is not None
    # A heading between paragraphs is not that of the first.
    if local_name(breach.child) == "head" and breach.child.getnext() is not None:
        return None
    first_of_rank: dict[int, Element] = {}
    for child in list(element):
        if (rank := ranks.get(str(model_tag(child)))) is None:
            continue
        if later := [other for other in first_of_rank if other > rank]:
            remove(child)
            add_before(first_of_rank[min(later)], child)
        first_of_rank.setdefault(rank, child)
    if element is component.element:
        parts = set(component.parts)
        component.parts = [child for child in element if child in parts]
    return Message("repaired-structure", name=local_name(element))


def _share_out(breach: Breach, component: Component) -> Message | None:
    """Where there are several of what may be there once."""
    element, child = breach.element, breach.child
    assert child is not None
    if local_name(element) == "indexentry":
        for term in reversed(element.findall("*")[1:]):
            remove(term)
            term.tail = None
            add_after(element, entry := make(element, "indexentry"))
            entry.append(term)
        return Message("repaired-structure.split", name="indexentry")
    if local_name(child) in ("langmaterial", "list") and not child.attrib and not own_text(child).strip():
        next(element.iterchildren(str(child.tag))).extend(child)
        remove(child)
        return Message("repaired-structure.joined", name=local_name(child))
    return None


def _complete(breach: Breach, component: Component) -> Message | None:
    element, missing = breach.element, breach.names[0]
    name = local_name(element)
    if (name in _OPTIONAL and _is_blank(element)) or (name == "daogrp" and groups.is_void(element)):
        drop(component, element)
        return Message("repaired-structure.empty", name=name)
    if missing in groups.DESCRIPTION:
        groups.describe(element, missing)
        return Message("repaired-daodesc")
    if missing == "p" and breach.model.children[tag_of("p")] != "p:link":
        append(element, make(element, "p"))
        return Message("repaired-structure.paragraph", name=name)
    if (name, missing) == ("p", "extref") and not len(element):
        licence = read_licence(element)
        element.append(make(element, "extref", element.text, {HREF: licence.uri} if licence and licence.uri else None))
        element.text = None
        return Message("repaired-structure.text", name=name, wrapper="extref")
    return None
