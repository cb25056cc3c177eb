"""The METS around the MODS: rights, files, and the logical and physical maps."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache

from eadmods.mets.markup import attribute, attributes, branch, escape, indent, leaf
from eadmods.model import File, Media, Page, Record
from eadmods.namespaces import METS_PREFIXES
from eadmods.settings import Party, Settings

# By this `--prune` knows our files.
SIGNATURE = "<mets:name>eadmods</mets:name>"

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
    mods: dict[str, str] = field(default_factory=dict)
    pointer: str = ""
    is_subject: bool = False
    media: Media = field(default_factory=Media)
    children: list["Division"] = field(default_factory=list)

    def walk(self) -> list["Division"]:
        """This div and all below it."""
        return [self, *[below for child in self.children for below in child.walk()]]


def _description(number: int, mods: str) -> str:
    return f"""
  <mets:dmdSec ID="DMD_{number}">
    <mets:mdWrap MDTYPE="MODS">
      <mets:xmlData>
        <mods:mods>{indent(mods, 5)}
        </mods:mods>
      </mets:xmlData>
    </mets:mdWrap>
  </mets:dmdSec>"""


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


def _files_and_pages(pages: list[Page], downloads: list[File], track: str) -> tuple[str, str]:
    if not pages:
        return "", ""
    groups: dict[str, list[str]] = {"DEFAULT": [], "THUMBS": [], "FULLTEXT": [], "AUDIO": [], "DOWNLOAD": []}

    def pointer(use: str, number: int, file: File | None) -> str:
        if file is None:
            return ""
        identifier = f"{use}_{number}"
        groups[use].append(f"""
      <mets:file ID="{identifier}" MIMETYPE="{file.mime}">
        <mets:FLocat LOCTYPE="URL" xlink:href="{escape(file.url)}"/>
      </mets:file>""")
        return f'\n        <mets:fptr FILEID="{identifier}"/>'

    sequence = [pointer("DOWNLOAD", number, file).replace("  ", "", 1) for number, file in enumerate(downloads)]
    for number, page in enumerate(pages, 1):
        kind, pointers = "page", pointer("DEFAULT", number, page.default)
        if page.thumbnail or page.fulltext:
            pointers += pointer("THUMBS", number, page.thumbnail) + pointer("FULLTEXT", number, page.fulltext)
        if page.default.mime.startswith(("audio/", "video/")):
            kind = track
            pointers += pointer("AUDIO", number, page.default if page.default.mime.startswith("audio/") else None)
        label = attribute("ORDERLABEL", page.label or str(number))
        sequence.append(f"""
      <mets:div ID="PHYS_{number}" TYPE="{kind}" ORDER="{number}"{label}>{pointers}
      </mets:div>""")
    filled = [f'\n    <mets:fileGrp USE="{use}">{"".join(files)}\n    </mets:fileGrp>' for use, files in groups.items() if files]
    physical = f"""
  <mets:structMap TYPE="PHYSICAL">
    <mets:div ID="PHYS_0" TYPE="physSequence">{"".join(sequence)}
    </mets:div>
  </mets:structMap>"""
    return f"\n  <mets:fileSec>{''.join(filled)}\n  </mets:fileSec>", physical


def _logical(division: Division, numbers: dict[Division, int], has_rights: bool) -> str:
    number = numbers[division]
    attrs = attributes(
        ID=f"LOG_{number}",
        TYPE=division.type,
        DMDID=f"DMD_{number}" if division.mods else "",
        ADMID="AMD" if division.is_subject and has_rights else "",
        LABEL=division.label,
        ORDERLABEL=division.order_label,
    )
    pointer = f'\n<mets:mptr LOCTYPE="URL"{attribute("xlink:href", division.pointer)}/>' if division.pointer else ""
    content = pointer + "".join([_logical(child, numbers, has_rights) for child in division.children])
    return branch("mets:div", content, attrs) or f"\n<mets:div{attrs}/>"


def _pages_and_links(own: list[Division]) -> tuple[list[Page], str]:
    """An image that both a file and one of its items list is one page."""
    pages = list(own[0].media.pages)
    targets: list[Iterable[int]] = []
    if len(own) > 1:
        by_url: dict[str, tuple[int, Page]] = {}
        for page in (page for division in own for page in division.media.pages):
            by_url.setdefault(page.default.url, (len(by_url) + 1, page))
        pages = [page for _, page in by_url.values()]
        targets = [sorted({by_url[p.default.url][0] for part in item.walk() for p in part.media.pages}) for item in own[1:]]
    links = [
        f'\n    <mets:smLink xlink:from="LOG_{source}" xlink:to="PHYS_{target}"/>'
        for source, linked in enumerate([range(len(pages) + 1), *targets])
        for target in linked
    ]
    return pages, f"\n  <mets:structLink>{''.join(links)}\n  </mets:structLink>" if pages else ""


def write_mets(top: Division, record: Record, settings: Settings, track: str = "page") -> bytes:
    """`record` gives the rights and links; `track` is the physical type of a recording."""
    divisions = top.walk()
    own = divisions if top.is_subject else next(division for division in divisions if division.is_subject).walk()
    numbers = {division: number for number, division in enumerate(dict.fromkeys(own + divisions))}
    descriptions = [_description(n, "".join(division.mods.values())) for division, n in numbers.items() if division.mods]
    administration = _administration(record, settings)
    pages, links = _pages_and_links(own)
    downloads = list({file: None for division in own for file in division.media.downloads})
    files, physical = _files_and_pages(pages, downloads, track)
    logical = indent(branch("mets:structMap", _logical(top, numbers, bool(administration)), ' TYPE="LOGICAL"'), 1)
    parts = [_START, *descriptions, administration, files, logical, physical, links, "\n</mets:mets>\n"]
    return b"".join(map(str.encode, parts))
