"""The one XML parser. It loads nothing from outside, and keeps libxml2's limits on depth, size and entities."""

import re
from collections.abc import Collection, Iterable, Iterator

from lxml import etree
from lxml.etree import _Element as Element

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message, entry
from eadmods.sources.decoding import Decoder

# libxml2's words for what it refuses, and ours.
_CAUSES = {
    "(?i)amplification|entity reference loop|entity nesting": "limit-exceeded.entities",
    "(?i)excessive depth": "limit-exceeded.depth",
    "(?i)too long|too big|huge|resource limit": "limit-exceeded.text",
    "EntityRef": "xml-broken.ampersand",
    "Document is empty|no element found|Start tag expected": "xml-broken.empty",
    # The parser would quote the text, which may be internal.
    r"^Opening and ending tag mismatch: (?P<open>\S+) line (?P<start>\d+) and (?P<closed>\S+)": "xml-broken.mismatch",
    "^Premature end|^Couldn't find end of Start Tag|^EndTag": "xml-broken.cut-off",
    "^Extra content": "xml-broken.after-end",
    "^StartTag: invalid element name": "xml-broken.bracket",
    "^AttValue|^attributes construct|^Specification mandates|^Unescaped|redefined$": "xml-broken.attribute",
    r"^Namespace prefix (?P<prefix>\S+)": "xml-broken.prefix",
    "^(Comment|CData section) not|^Double hyphen": "xml-broken.unclosed",
}
# A unit of 20,000 pages has about 5 MB.
MAX_UNIT_BYTES = 32_000_000
_LAST_EXACT_LINE = 65534


def local_name(element: Element) -> str:
    """The tag without its namespace; empty for a comment."""
    tag = element.tag
    return tag.rpartition("}")[2] if isinstance(tag, str) else ""


def words_in(element: Element) -> str:
    return " ".join("".join(element.itertext()).split())


def line_of(element: Element) -> int | None:
    line = element.sourceline
    if line and line > _LAST_EXACT_LINE:
        # From there on libxml2 knows only where the nearest text ends.
        node = element
        while node.text is None and len(node):
            node = node[0]
        line -= (node.text or node.tail or "").count("\n")
    return line


def remove(element: Element) -> None:
    """Take an element out of its tree, keeping the text that follows it."""
    parent, previous = element.getparent(), element.getprevious()
    assert parent is not None
    before, after = (parent.text if previous is None else previous.tail) or "", element.tail or ""
    # Between elements this is only indentation, of which one is enough.
    joined = after if before.isspace() and after.isspace() else before + after
    if previous is None:
        parent.text = joined or None
    else:
        previous.tail = joined
    parent.remove(element)


def is_known_xml(root: Element) -> bool:
    return local_name(root) in entry("xml-kind")


def kind_of_xml(root: Element) -> Message:
    return Message(f"xml-kind.{local_name(root) if is_known_xml(root) else 'other'}")


def _survived(parser: "etree.XMLPullParser[Element]") -> "list[etree._LogEntry]":
    """The errors after which the parser went on."""
    return [entry for entry in parser.feed_error_log if entry.level == etree.ErrorLevels.ERROR]


def _fault(reason: str, line: int, decoder: Decoder) -> Fault:
    cause = re.sub(r",? line \d+, column \d+$", "", reason).strip().rstrip(".")
    for signs, key in _CAUSES.items():
        if found := re.search(signs, cause):
            return Fault(Message(key, **found.groupdict()), line)
    for name in sorted(decoder.external_entities):
        if f"'{name}'" in cause:
            return Fault(Message("xml-external-entity", name=name), line)
    if cause.startswith("Entity") and decoder.unread_declarations:
        return Fault(Message("xml-external-entity.declarations", name=decoder.unread_declarations[0]), line)
    if cause.startswith("Entity") and decoder.may_be_internal:
        return Fault(Message("xml-broken.entity"), line)
    return Fault(Message("xml-broken", cause=cause.partition("\n")[0] or "?"), line)


def elements(
    decoder: Decoder,
    tags: Collection[str] | None,
    *,
    chunks: Iterable[bytes] | None = None,
    event: str = "end",
    comments: bool = False,
    max_gap: int | None = None,
) -> Iterator[Element]:
    """The elements with these tags as the parser reaches them; those before a fault are still given.

    `max_gap` limits the bytes between two of them, and so the memory that the parser holds.
    """
    parser = etree.XMLPullParser(
        [event],  # type: ignore[list-item]
        tag=tags,
        encoding="utf-8",
        resolve_entities="internal",
        load_dtd=False,
        no_network=True,
        remove_comments=not comments,
        remove_pis=not comments,
    )
    gap, line = 0, None
    try:
        for chunk in decoder.chunks() if chunks is None else chunks:
            gap += len(chunk)
            if max_gap and gap > max_gap:
                raise Fault(Message("limit-exceeded.unit", megabytes=max_gap // 10**6), line or 1)
            try:
                parser.feed(chunk)
            except etree.XMLSyntaxError:
                if not _survived(parser):
                    yield from (element for _, element in parser.read_events())
                raise
            if errors := _survived(parser):
                # libxml2 would read on and leave a gap where the fault was.
                raise _fault(errors[0].message, errors[0].line, decoder)
            for _, element in parser.read_events():
                gap, line = 0, element.sourceline
                yield element
        # If this fails, lxml ends the open elements itself. They are incomplete, and are not given.
        parser.close()
    except etree.XMLSyntaxError as error:
        raise _fault(error.msg or "", error.lineno or 1, decoder) from error
    yield from (element for _, element in parser.read_events())


def peek_root(decoder: Decoder) -> Element:
    """The root element, without waiting for its content."""
    slices = (chunk[at : at + 512] for chunk in decoder.chunks() for at in range(0, len(chunk), 512))
    return next(elements(decoder, None, chunks=slices, event="start", max_gap=MAX_UNIT_BYTES))


def parse(decoder: Decoder, root: Element) -> Element:
    """The whole document whose root `peek_root` found."""
    return list(elements(decoder, [f"{{*}}{local_name(root)}"]))[-1]
