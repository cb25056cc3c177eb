"""The attribute by which a finding aid marks what is not for the public."""

import re

from lxml.etree import _Element as Element

from eadmods.values.text import fold

_PLAIN = ("internal", "external")
_PUBLIC_STARTS = ("ext", "publi", "oeffentlich")
_RESTRICTED = re.compile(rb'audience(?!="external")')


def may_be_restricted(data: bytes) -> bool:
    """Whether something in these bytes may be marked as other than external."""
    lower = data.lower()
    return b"audience" in lower and bool(_RESTRICTED.search(lower))


def audiences(element: Element) -> list[str]:
    """The values of the attribute, in any letter case and with any prefix."""
    stated = [value for name, value in element.items() if name.rpartition("}")[2].lower() == "audience"]
    # Only get() sees a default from the DOCTYPE.
    default = None if stated else element.get("audience")
    return [fold(value.strip()) for value in (stated if default is None else [default])]


def is_internal(element: Element) -> bool:
    """A value that is not known to mean public counts as internal."""
    return any(value and not value.startswith(_PUBLIC_STARTS) for value in audiences(element))


def doubtful_audience(element: Element) -> str | None:
    return next((value for value in audiences(element) if value not in _PLAIN), None)
