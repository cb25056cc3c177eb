"""A unit's closure, licence and terms of use: its own and those that it inherits."""

from datetime import date
from typing import NamedTuple

from lxml.etree import _Element as Element

from eadmods.findings.messages import Message, Say
from eadmods.mapping.items import first_text, text_of, text_without_heading
from eadmods.mapping.rights import read_licence
from eadmods.mapping.selector import LINK_TAG, Selector
from eadmods.model import Licence
from eadmods.settings import Rights
from eadmods.sources.namespaces import HREF
from eadmods.values import addresses
from eadmods.values.closure import Access, is_unrestricted, read_access
from eadmods.values.licences import is_standard_licence, licence_name, licence_uri
from eadmods.values.text import fits_any, tidy
from eadmods.xpath.expression import Item

_SHOWN = 200


class Statement(NamedTuple):
    """One statement on access. `words` are what a person reads."""

    words: str
    access: Access


def _statement(item: Item) -> Statement:
    if isinstance(item, str):
        return Statement(text_of(item), read_access("", text_of(item), [], date.today()))
    heading = first_text(item.findall("head")) or tidy(item.get("label", ""))
    text = text_without_heading(item)
    dates = [node.get("normal") or text_of(node) for node in item.iter("date", "unitdate")]
    return Statement(
        text or heading,
        read_access(heading if text else "", text or heading * (item.tag == "accessrestrict"), dates, date.today()),
    )


class RightsReader:
    """For the units of one finding aid. What an ancestor states is read once."""

    def __init__(self, selector: Selector, rights: Rights) -> None:
        self._select = selector.select
        self._rights = rights
        uri = rights.license
        self._default_licence = Licence(uri, licence_name(uri), from_settings=True) if uri else None
        self._inherited: tuple[Element | None, list[Statement]] = (None, [])
        self._last: tuple[list[Item], list[Item], tuple[Licence | None, list[Message]]] | None = None

    def statements(self, element: Element) -> list[Statement]:
        select, holder = self._select, element.getparent()
        if holder is not self._inherited[0]:
            above = [item for ancestor in element.iterancestors() for item in select("closure", ancestor)]
            self._inherited = holder, list(map(_statement, above))
        own = select("closure", element)
        return [*map(_statement, own), *self._inherited[1]] if own else self._inherited[1]

    def held_until(self, statements: list[Statement]) -> str:
        """The end of the longest period that has not run out, unless the settings say to publish."""
        return closed_until(statements) if self._rights.closed != "publish" else ""

    def licence(self, element: Element, statements: list[Statement], say: Say) -> Licence | None:
        """The nearest that is stated for the images, else the nearest among the terms of use, else the setting."""
        stated, terms = self._select("licence", element), self._select("terms-of-use", element)
        if not self._last or (stated, terms) != self._last[:2]:
            self._last = stated, terms, self._choose(stated, [item for item in terms if item not in stated])
        licence, messages = self._last[2]
        for message in messages:
            say(message)
        if statements:
            self._report_access(statements, licence, say)
        return licence

    def terms(self, element: Element, licence: Licence | None) -> list[Licence]:
        """In all their words. Only the licence itself gets an address, since the viewer takes the first for that."""
        terms = []
        for item in self._select("terms-of-use", element):
            links = [] if isinstance(item, str) else [link.get(HREF, "") for link in item.iter(LINK_TAG)]
            text = text_without_heading(item)
            others = [link for link in links if link not in text and not (licence and licence_uri(link) == licence.uri)]
            terms.append(" ".join(filter(None, [text, *map(addresses.absolute, others)])))
        return [Licence("", text) for text in terms if text and not (licence and text == licence.label)]

    def _choose(self, stated: list[Item], terms: list[Item]) -> tuple[Licence | None, list[Message]]:
        for item in reversed(stated):
            if licence := read_licence(item):
                if not licence.uri:
                    return licence, [Message("licence-without-address", terms=licence.label[:80])]
                nearer = [term for term in terms if _depth(term) > _depth(item)]
                return licence, self._against(licence, nearer, "licence-contradicted.nearer")
        for at in reversed(range(len(terms))):
            if (licence := read_licence(terms[at])) and is_standard_licence(licence.uri):
                return licence, self._against(licence, terms[at + 1 :], "licence-contradicted.nearer")
        licence = self._default_licence
        return licence, self._against(licence, terms, "licence-contradicted") if licence else []

    def _against(self, licence: Licence, terms: list[Item], key: str) -> list[Message]:
        others = [(term, read_licence(term)) for term in terms]
        texts = [text_without_heading(term) or read.label for term, read in others if read and read.uri != licence.uri]
        return contradictions(key, licence.uri, texts, self._rights)

    def _report_access(self, statements: list[Statement], licence: Licence | None, say: Say) -> None:
        if until := closed_until(statements):
            say(Message("closed-published", until=until))
        for words, access in statements:
            if _is_reviewed(words, self._rights) or (access.is_unclear and self._rights.closed == "publish"):
                continue
            if access.is_unclear:
                say(Message("closure-undated", text=words[:_SHOWN]))
            elif access.is_restricted and licence and licence.from_settings:
                say(Message("licence-contradicted", licence=licence.uri, text=words[:_SHOWN]))


def _is_reviewed(text: str, rights: Rights) -> bool:
    return fits_any(text, rights.reviewed) or fits_any(text[:_SHOWN], rights.reviewed)


def contradictions(key: str, uri: str, terms: list[str], rights: Rights) -> list[Message]:
    """For those of the terms that may allow less than the licence."""
    doubtful = [text for text in terms if not is_unrestricted(text) and not _is_reviewed(text, rights)]
    return [Message(key, licence=uri, text=text[:_SHOWN]) for text in doubtful]


def closed_until(statements: list[Statement]) -> str:
    return max((statement.access.closed_until for statement in statements), default="")


def _depth(item: Item) -> int:
    return 0 if isinstance(item, str) else sum(1 for _ in item.iterancestors())
