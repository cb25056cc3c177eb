"""Web addresses: from what an archivist typed to what the DFG-Viewer accepts."""

import re
from functools import lru_cache
from urllib.parse import quote, unquote, urljoin

VIEWER = "https://dfg-viewer.de/show/?tx_dlf[id]="

# Most links need no work at all.
PLAIN_HOST, PLAIN_PATH = r"https?://[a-z0-9-]++(?:\.[a-z0-9-]++)++/", r"[A-Za-z0-9_./~-]*+(?<!\.)"
is_plain = re.compile(PLAIN_HOST + PLAIN_PATH).fullmatch

# What the viewer's validator lets through.
_ACCEPTABLE = re.compile(r"https?://[\w-]+(?:\.[\w-]+)+[\w.,@?^=%&:/~+#-]*(?<![.,:])", re.ASCII | re.IGNORECASE)
_PARTS = re.compile(r"(https?)://([^/?#:@]+)(:[0-9]{1,5})?([/?#].*)?", re.IGNORECASE | re.DOTALL)
_HOST = re.compile(r"[a-z0-9_-]+(?:\.[a-z0-9_-]+)+")
_SCHEMES = re.compile(r"(?:https?:/*)*?(https?)(?::/*+|//)(?!https?:)", re.IGNORECASE)
# A folder may have a dot in its name too, so only these endings make a host.
_BARE_HOST = re.compile(
    r"www\d?\.[\w-]+\.\w+(?:[./:?]|$)|[\w.-]+\.(?:de|at|ch|li|lu|fr|nl|be|it|pl|cz|dk|uk|eu|org|com|net|info|edu|gov)"
    r"(?::\d+)?(?:[/?]|$)",
    re.IGNORECASE,
)
_NOT_RELATIVE = re.compile(r"[A-Za-z][A-Za-z0-9+-]*:|//")
_FILE_END = r"\.(?:jpe?g|png|gif|tiff?|jp2|pdf)"
_BETWEEN_LINKS = re.compile(
    rf"({_FILE_END})\s*[;|]\s*(?=.+{_FILE_END}$)|({_FILE_END}),?(?=https?://)|[;|,]?\s+(?=https?://)|;(?=https?://)",
    re.IGNORECASE,
)
# How the DFG-Viewer, old and new, and the IIIF viewers are told what to show.
_SHOWN = re.compile(
    r"[?&#](?:(?:tx_dlf(?:\[|%5B)id|set(?:\[|%5B)mets)(?:\]|%5D)|manifest(?:id|url|uri)?|iiif-content|mets(?:url)?)="
    r"(https?(?::|%(?:25)?3A)[^&#]+)",
    re.IGNORECASE,
)
_LONE_PERCENT = re.compile(r"%(?![0-9A-Fa-f]{2})")


def mend(typed: str) -> tuple[list[str], list[str]]:
    """The links in one typed value, absolute or relative, and the faults that were mended (see `link-fault`)."""
    mended = []
    link = re.sub(r"[\t\r\n]+", " ", typed).strip().strip("\u200b\ufeff").strip()
    if link != typed:
        mended.append("padding")
    half = len(link) // 2
    if half > 4 and "." in link and link[:half] == link[-half:] and link[half:-half] in ("", " ", ";"):
        link = link[:half]
        mended.append("twice")
    links = _BETWEEN_LINKS.sub(lambda match: (match[1] or match[2] or "") + "\n", link).split("\n")
    if len(links) > 1:
        mended.append("several")
    return [_mend_one(link, mended) for link in links if link], list(dict.fromkeys(mended))


def _mend_one(link: str, mended: list[str]) -> str:
    if link.startswith("\\\\"):
        return "file:" + link
    if "\\" in link:
        link = link.replace("\\", "/")
        mended.append("backslashes")
    if schemes := _SCHEMES.match(link):
        start = f"{schemes[1].lower()}://"
        if schemes[0].lower() != start:
            mended.append("scheme")
        return start + link[schemes.end() :]
    if link.startswith("//") or _BARE_HOST.match(link):
        mended.append("no-scheme")
        return "https://" + link.lstrip("/")
    return link


def is_acceptable(url: str) -> bool:
    return bool(_ACCEPTABLE.fullmatch(url))


def is_relative(link: str) -> bool:
    return not _NOT_RELATIVE.match(link)


def _escape(text: str) -> str:
    return quote(_LONE_PERCENT.sub("%25", text), safe="%/:?=&@,+", errors="ignore")


def encode(url: str) -> str:
    """The address with all that the viewer rejects percent-encoded, once. Empty if it is no public address."""
    parts = _PARTS.fullmatch(url)
    if not parts:
        return ""
    try:
        host = parts[2].rstrip(".").lower().encode("idna").decode()
    except UnicodeError:
        return ""
    if not _HOST.fullmatch(host):
        return ""
    rest, mark, fragment = (parts[4] or "").partition("#")
    if "?" not in rest and re.search(f"{_FILE_END}$", fragment, re.IGNORECASE) and "/" not in fragment:
        mark = "%23"  # part of a file name, as in Foto#2.jpg
    rest = _escape(rest) + mark + _escape(fragment)
    if rest.endswith((".", ",", ":")):
        rest = f"{rest[:-1]}%{ord(rest[-1]):02X}"
    return f"{parts[1].lower()}://{host}{parts[3] or ''}{rest}"


def resolve(link: str, base: str) -> str:
    """The public address of a mended link, or empty."""
    if is_plain(link):
        return link
    if not is_relative(link):
        return encode(link)
    return encode(urljoin(base, link if link.startswith("/") else "./" + link)) if base else ""


def absolute(typed: str) -> str:
    """The public address in a typed value, or empty."""
    if is_plain(typed):
        return typed
    links, _ = mend(typed)
    return resolve(links[0], "") if links else ""


def below(base: str, path: str) -> str:
    """The address of a file, given by its path in the folder that `base` serves."""
    return base + quote(path, errors="surrogateescape")


@lru_cache(maxsize=8)
def _quoted(folder: str) -> str:
    return quote(folder, safe="")


def in_viewer(mets_url: str) -> str:
    folder, slash, name = mets_url.rpartition("/")
    return VIEWER + _quoted(folder + slash) + quote(name, safe="")


def shown_by(viewer_link: str) -> str:
    """The address of the METS file or manifest inside a link to a viewer, or empty."""
    found = _SHOWN.search(viewer_link) if "=" in viewer_link else None
    address = found[1] if found else ""
    while re.match("https?%", address, re.IGNORECASE):
        address = unquote(address)
    return address


def key_of_address(url: str) -> str:
    """What the spellings of one address have in common."""
    host, slash, rest = url.partition("#")[0].split("://", 1)[-1].partition("/")
    return unquote(host.lower().removeprefix("www.") + slash + rest).rstrip("/")


def without_password(address: str) -> str:
    """For a report."""
    return re.sub(r"(?<=://)[^/]*@", "…@", address)


def contact_address(text: str) -> str:
    """The first e-mail address in a text, as a mailto: address, or empty."""
    found = re.search(r"(?<![\w.+-])[A-Za-z0-9_+-]+(?:\.[A-Za-z0-9_+-]+)*@[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)+\b", text)
    return f"mailto:{found[0]}" if found else ""
