"""MABxml and Aleph's XML, alone or in a response of OAI-PMH or SRU."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.sources.decoding import Decoder
from eadmods.sources.files import Source
from eadmods.sources.mab.records import DIVIDER, NON_SORT_END, NON_SORT_START, Field, MabRecord, make_field
from eadmods.sources.oai import is_deleted, read_response, record_around
from eadmods.sources.parsing import MAX_UNIT_BYTES, elements, line_of, local_name, peek_root
from eadmods.sources.units import OaiResponse, Unreadable

# Aleph's own control fields, which repeat the label or serve the system.
_NO_FIELDS = ("LDR", "FMT", "SYS")
_PACKED = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)


class SruPage(NamedTuple):
    """`hits` is the size of the whole result."""

    records: int
    hits: int


def _text(element: Element) -> str:
    """Without its subfields. A file that was indented has line breaks where nothing is meant."""
    pieces = [element.text or ""]
    for child in element:
        name = local_name(child)
        if name == "ns":
            pieces += NON_SORT_START, _text(child), NON_SORT_END
        elif name != "uf":
            pieces.append(DIVIDER if name == "tf" else _text(child))
        pieces.append(child.tail or "")
    return "".join(pieces)


def _mabxml(record: Element) -> MabRecord:
    fields = [
        make_field(
            field.get("nr", ""),
            field.get("ind", ""),
            [("a", _text(field)), *((inner.get("code", ""), _text(inner)) for inner in field.iterfind("{*}uf"))],
        )
        for field in record.iterfind("{*}feld")
    ]
    return MabRecord(record.get("status", "n"), record.get("typ") or "h", tuple(fields), line_of(record))


def _label(record: Element) -> str:
    return (record.findtext("{*}leader") or record.findtext("{*}controlfield[@tag='LDR']") or "").strip("\r\n\t")


def _is_aleph(element: Element) -> bool:
    """Its name is that of an envelope in OAI-PMH and SRU."""
    return next(element.iterchildren("{*}leader", "{*}datafield"), None) is not None


def _aleph(record: Element) -> MabRecord:
    own: list[Field] = []
    copied: list[Field] = []
    for field in record.iterchildren("{*}controlfield", "{*}datafield"):
        if (number := field.get("tag", "")) not in _NO_FIELDS:
            subfields = [("a", field.text or ""), *((inner.get("code", ""), _text(inner)) for inner in field)]
            (copied if field.get("ind2") == "2" else own).append(make_field(number, field.get("ind1", ""), subfields))
    before, _, after = _label(record).partition("M2.0")
    status = "d" if any(field.number == "DEL" for field in own) else before[-1:]
    return MabRecord(
        status, after.rstrip()[-1:].strip("-0123456789") or "h", tuple(own), line_of(record), tuple(copied)
    )


def _drop(element: Element) -> None:
    """The parser may still need the element itself, so the one before it goes."""
    element.clear(keep_tail=True)
    previous, parent = element.getprevious(), element.getparent()
    if previous is not None and parent is not None and previous.tag == element.tag and not len(previous):
        parent.remove(previous)


class XmlFile:
    def __init__(self, source: Source, notices: list[Notice]) -> None:
        self._source, self._notices = source, notices
        self._count = 0

    def __iter__(self) -> Iterator[MabRecord | Unreadable | OaiResponse | SruPage]:
        decoder = Decoder(self._source)
        name, envelopes = local_name(peek_root(decoder)), 0
        try:
            for element in elements(decoder, ["{*}datensatz", "{*}record", f"{{*}}{name}"], max_gap=MAX_UNIT_BYTES):
                if local_name(element) == "datensatz" or _is_aleph(element):
                    yield self._record(element, element)
                    _drop(element)
                elif local_name(element) == "record":
                    envelopes += 1
                    yield from self._unpacked(element)
                    if not is_deleted(element) and element.getparent() is not None:
                        _drop(element)
                if element.getparent() is None:
                    yield from self._response(element, envelopes)
        finally:
            self._notices += decoder.notices
        if not self._count and not envelopes:
            raise Fault(Message("not-mab.empty"))

    def _record(self, element: Element, place: Element) -> MabRecord | Unreadable:
        self._count += 1
        if local_name(element) == "datensatz":
            record = _mabxml(element)
        elif "M2.0" in _label(element):
            record = _aleph(element)
        else:
            return self._broken(Message("record-fault.label"), place)
        for position, field in enumerate(record.fields + record.copied, 1):
            if not (len(field.number) == 3 and field.number.isascii() and field.number.isalnum()):
                return self._broken(Message("record-fault.field", position=position), place, record.id)
        return record._replace(line=line_of(place), oai=record_around(place))

    def _broken(self, cause: Message, place: Element, identifier: str = "") -> Unreadable:
        message = Message("record-broken", number=self._count, cause=cause)
        return Unreadable(Notice(message, self._source.name, line_of(place), identifier or None))

    def _unpacked(self, envelope: Element) -> Iterator[MabRecord | Unreadable]:
        """SRU may pack a record as a string."""
        if text := (envelope.findtext("{*}recordData") or "").strip():
            try:
                packed = etree.fromstring(text.encode(), _PACKED)
            except etree.XMLSyntaxError:
                self._count += 1
                yield self._broken(Message("record-fault.packed"), envelope)
                return
            yield from (self._record(record, envelope) for record in packed.iter("{*}datensatz", "{*}record"))

    def _response(self, root: Element, envelopes: int) -> Iterator[OaiResponse | SruPage]:
        if local_name(root) == "OAI-PMH" or root.find("{*}header") is not None:
            yield replace(read_response(root), records=envelopes, file=self._source.name)
        elif (hits := (root.findtext("{*}numberOfRecords") or "").strip()).isdecimal():
            yield SruPage(envelopes, int(hits))
