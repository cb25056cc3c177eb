"""The METS around the MODS: rights, files, and the logical and physical maps."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import count

from eadmods.mets.markup import attribute, attributes, branch, indent, leaf, mods_markup
from eadmods.model import NO_MEDIA, File, Media, ModsElement, Page, Record
from eadmods.mods.elements import find_text
from eadmods.settings import Party, Settings
from eadmods.sources.namespaces import METS_PREFIXES

# By this `--prune` knows our files.
SIGNATURE = "<mets:name>eadmods</mets:name>"

_RECORDINGS = ("audio/", "video/")
# The frame of a file is written with its indentation in place, since indenting it level by level is slow.
_START = f"""<?xml version="1.0" encoding="UTF-8"?>
<mets:mets{"".join(attribute(f"xmlns:{prefix}", uri) for prefix, uri in METS_PREFIXES.items())}>
  <mets:metsHdr>
    <mets:agent ROLE="CREATOR" TYPE="OTHER" OTHERTYPE="SOFTWARE">
      {SIGNATURE}
    </mets:agent>
  </mets:metsHdr>"""


@dataclass(slots=True, eq=False)
class Division:
    """A logical div. The one that `is_subject` stands for the file's own record."""

    type: str
    label: str = ""
    order_label: str = ""
    mods: tuple[ModsElement, ...] = ()
    pointer: str = ""
    is_subject: bool = False
    media: Media = NO_MEDIA
    children: list["Division"] = field(default_factory=list)

    def walk(self) -> list["Division"]:
        """This div and all below it."""
        return [self, *[below for child in self.children for below in child.walk()]]


def _description(number: int, mods: tuple[ModsElement, ...]) -> bytes:
    return b"""
  <mets:dmdSec ID="DMD_%d">
    <mets:mdWrap MDTYPE="MODS">
      <mets:xmlData>
        <mods:mods>%b
        </mods:mods>
      </mets:xmlData>
    </mets:mdWrap>
  </mets:dmdSec>""" % (number, mods_markup(mods, "\n" + "  " * 5))


def _viewer_section(tag: str, name: str, content: str) -> str:
    if not content:
        return ""
    return f"""
    <mets:{tag} ID="{tag.removesuffix("MD").upper()}">
      <mets:mdWrap MDTYPE="OTHER" OTHERMDTYPE="DV{name.upper()}">
        <mets:xmlData>
          <dv:{name}>{indent(content, 6)}
          </dv:{name}>
        </mets:xmlData>
      </mets:mdWrap>
    </mets:{tag}>"""


def _party(tag: str, party: Party) -> str:
    return leaf(tag, party.name) + leaf(f"{tag}Logo", party.logo) + leaf(f"{tag}SiteURL", party.url)


@lru_cache(maxsize=16)
def _rights(owner: tuple[str, str, str], contact: str, aggregator: Party, sponsor: Party, licence: str) -> str:
    content = _party("dv:owner", Party(*owner)) + leaf("dv:ownerContact", contact)
    content += _party("dv:aggregator", aggregator) + _party("dv:sponsor", sponsor) + leaf("dv:license", licence)
    return _viewer_section("rightsMD", "rights", content)


def _administration(record: Record, settings: Settings) -> str:
    owner, licence = (record.institution, record.aid.site, settings.archive.logo), record.licence
    rights = _rights(owner, record.aid.contact, settings.aggregator, settings.sponsor, licence.uri if licence else "")
    links = leaf("dv:reference", record.backlink) + leaf("dv:presentation", record.presentation)
    content = rights + _viewer_section("digiprovMD", "links", links)
    return content and f'\n  <mets:amdSec ID="AMD">{content}\n  </mets:amdSec>'


def _file_group(use: str, files: Sequence[File | None], first: int = 1) -> str:
    entries = [
        f"""
      <mets:file ID="{use}_{number}" MIMETYPE="{file.mime}">
        <mets:FLocat LOCTYPE="URL" xlink:href="{file.url}"/>
      </mets:file>"""
        for number, file in enumerate(files, first)
        if file
    ]
    # Addresses are percent-encoded already, so & is all that is left to escape.
    content = "".join(entries).replace("&", "&amp;")
    return content and f'\n    <mets:fileGrp USE="{use}">{content}\n    </mets:fileGrp>'


@lru_cache(maxsize=4096)
def _page(number: int, label: str, kind: str, uses: tuple[str, ...]) -> str:
    pointers = "".join(f'\n<mets:fptr FILEID="{use}_{number}"/>' for use in uses)
    attrs = attributes(ID=f"PHYS_{number}", TYPE=kind, ORDER=str(number), ORDERLABEL=label or str(number))
    return indent(branch("mets:div", pointers, attrs), 3)


def _files_and_pages(
    pages: Sequence[Page], downloads: list[File], track: str, zooms: bool, link: str
) -> tuple[str, str]:
    if not pages:
        return "", ""
    defaults, labels, thumbnails, fulltexts, services, page_downloads = zip(*pages, strict=True)
    if zooms and any(services):
        defaults = tuple(page.tiles or page.default for page in pages)
    kinds = ["page"] * len(pages)
    others: dict[str, Sequence[File | None]] = {"THUMBS": thumbnails, "FULLTEXT": fulltexts}
    if any(page_downloads):
        others["DOWNLOAD"] = [*page_downloads, *downloads]
    if any(mime.startswith(_RECORDINGS) for mime in {file.mime for file in defaults}):
        kinds = [track if file.mime.startswith(_RECORDINGS) else "page" for file in defaults]
        others["AUDIO"] = [file if file.mime.startswith("audio/") else None for file in defaults]
    groups = _file_group("DEFAULT", defaults)
    uses: list[tuple[str, ...]] = [("DEFAULT",)] * len(pages)
    for use, files in others.items():
        if any(files):
            groups += _file_group(use, files)
            uses = [(*own, use) if file else own for own, file in zip(uses, files, strict=False)]
    sequence = "".join(map(_page, count(1), labels, kinds, uses))
    if downloads:
        # There is one group, in which those of the whole unit follow those of its pages.
        first = len(pages) + 1 if "DOWNLOAD" in others else 0
        groups += "" if first else _file_group("DOWNLOAD", downloads, first=0)
        numbers = range(first, first + len(downloads))
        sequence = "".join(f'\n      <mets:fptr FILEID="DOWNLOAD_{n}"/>' for n in numbers) + sequence
    physical = f"""
  <mets:structMap TYPE="PHYSICAL">
    <mets:div ID="PHYS_0" TYPE="physSequence"{attribute("CONTENTIDS", link)}>{sequence}
    </mets:div>
  </mets:structMap>"""
    return f"\n  <mets:fileSec>{groups}\n  </mets:fileSec>", physical


def _logical(division: Division, numbers: dict[Division, int], has_rights: bool) -> str:
    number = numbers[division]
    attrs = f' ID="LOG_{number}" TYPE="{division.type}"'
    attrs += f' DMDID="DMD_{number}"' if division.mods else ""
    attrs += ' ADMID="AMD"' if division.is_subject and has_rights else ""
    attrs += attribute("LABEL", division.label) + attribute("ORDERLABEL", division.order_label)
    pointer = f'\n<mets:mptr LOCTYPE="URL"{attribute("xlink:href", division.pointer)}/>' if division.pointer else ""
    content = pointer + "".join([_logical(child, numbers, has_rights) for child in division.children])
    return branch("mets:div", content, attrs) or f"\n<mets:div{attrs}/>"


@lru_cache(maxsize=256)
def _links(source: int, targets: range | tuple[int, ...]) -> str:
    return "".join([f'\n    <mets:smLink xlink:from="LOG_{source}" xlink:to="PHYS_{target}"/>' for target in targets])


def _pages_and_links(own: list[Division]) -> tuple[Sequence[Page], str]:
    """An image that both a file and one of its items list is one page."""
    pages, item_links = own[0].media.pages, []
    if len(own) > 1:
        by_url: dict[str, tuple[int, Page]] = {}
        for page in (page for division in own for page in division.media.pages):
            by_url.setdefault(page.default.url, (len(by_url) + 1, page))
        pages = tuple(page for _, page in by_url.values())
        for number, item in enumerate(own[1:], 1):
            targets = {by_url[page.default.url][0] for part in item.walk() for page in part.media.pages}
            item_links.append(_links(number, tuple(sorted(targets))))
    links = _links(0, range(len(pages) + 1)) + "".join(item_links)
    return pages, f"\n  <mets:structLink>{links}\n  </mets:structLink>" if pages else ""


def _persistent_link(record: Record) -> str:
    if record.permalink:
        return record.permalink
    urn = find_text(record.description, "identifier:urn")
    return urn if re.fullmatch(r"urn:[\w:./-]+", urn, re.ASCII | re.IGNORECASE) else ""


def write_mets(top: Division, record: Record, settings: Settings, track: str = "page", zooms: bool = False) -> bytes:
    """`record` gives the rights and links; `track` is the physical type of a recording; `zooms` uses tiles."""
    divisions = top.walk()
    own = divisions if top.is_subject else next(division for division in divisions if division.is_subject).walk()
    numbers = {division: number for number, division in enumerate(dict.fromkeys(own + divisions))}
    descriptions = [_description(n, division.mods) for division, n in numbers.items() if division.mods]
    administration = _administration(record, settings)
    pages, links = _pages_and_links(own)
    downloads = list({file: None for division in own for file in division.media.downloads})
    files, physical = _files_and_pages(pages, downloads, track, zooms, _persistent_link(record))
    logical = indent(branch("mets:structMap", _logical(top, numbers, bool(administration)), ' TYPE="LOGICAL"'), 1)
    # One by one, since a single umlaut slows down the encoding of a whole text.
    parts = map(str.encode, [administration, files, logical, physical, links, "\n</mets:mets>\n"])
    return b"".join([_START.encode(), *descriptions, *parts])
