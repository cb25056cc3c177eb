"""The METS around the MODS: rights, files, and the logical and physical maps."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from eadmods.mets.markup import attribute, attributes, branch, leaf
from eadmods.model import File, Media, Page, Record
from eadmods.namespaces import METS_PREFIXES
from eadmods.settings import Party, Settings

# By this `--prune` knows our files.
SIGNATURE = "<mets:name>eadmods</mets:name>"

_ROOT = "".join(attribute(f"xmlns:{prefix}", uri) for prefix, uri in METS_PREFIXES.items())
_HEADER = branch(
    "mets:metsHdr", branch("mets:agent", "\n" + SIGNATURE, ' ROLE="CREATOR" TYPE="OTHER" OTHERTYPE="SOFTWARE"')
)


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

    def walk(self) -> Iterator["Division"]:
        yield self
        for child in self.children:
            yield from child.walk()


def _section(tag: str, identifier: str, wrap: str, content: str) -> str:
    return branch(tag, branch("mets:mdWrap", branch("mets:xmlData", content), wrap), f' ID="{identifier}"')


def _party(tag: str, party: Party) -> str:
    return leaf(tag, party.name) + leaf(f"{tag}Logo", party.logo) + leaf(f"{tag}SiteURL", party.url)


def _administration(record: Record, settings: Settings) -> str:
    rights = (
        _party("dv:owner", Party(record.institution, record.aid.site, settings.archive.logo))
        + leaf("dv:ownerContact", record.aid.contact)
        + _party("dv:aggregator", settings.aggregator)
        + _party("dv:sponsor", settings.sponsor)
        + leaf("dv:license", record.licence.uri if record.licence else "")
    )
    links = leaf("dv:reference", record.backlink) + leaf("dv:presentation", record.presentation)
    content = _section(
        "mets:rightsMD", "RIGHTS", ' MDTYPE="OTHER" OTHERMDTYPE="DVRIGHTS"', branch("dv:rights", rights)
    ) + _section("mets:digiprovMD", "DIGIPROV", ' MDTYPE="OTHER" OTHERMDTYPE="DVLINKS"', branch("dv:links", links))
    return branch("mets:amdSec", content, ' ID="AMD"')


def _file(identifier: str, file: File) -> str:
    # Addresses are percent-encoded already; only & is left to escape.
    location = f'<mets:FLocat LOCTYPE="URL" xlink:href="{file.url.replace("&", "&amp;")}"/>'
    return f'\n<mets:file ID="{identifier}" MIMETYPE="{file.mime}">\n  {location}\n</mets:file>'


def _files_and_pages(pages: list[Page], downloads: list[File], track: str) -> tuple[str, str]:
    groups: dict[str, list[str]] = {"DEFAULT": [], "THUMBS": [], "FULLTEXT": [], "AUDIO": [], "DOWNLOAD": []}

    def pointer(use: str, number: int, file: File | None) -> str:
        if file is None:
            return ""
        groups[use].append(_file(f"{use}_{number}", file))
        return f'\n  <mets:fptr FILEID="{use}_{number}"/>'

    sequence = [pointer("DOWNLOAD", number, file).replace("\n  ", "\n") for number, file in enumerate(downloads)]
    for number, page in enumerate(pages, 1):
        kind, pointers = "page", pointer("DEFAULT", number, page.default)
        if page.thumbnail or page.fulltext:
            pointers += pointer("THUMBS", number, page.thumbnail) + pointer("FULLTEXT", number, page.fulltext)
        if page.default.mime.startswith(("audio/", "video/")):
            kind = track
            pointers += pointer("AUDIO", number, page.default if page.default.mime.startswith("audio/") else None)
        label = attribute("ORDERLABEL", page.label or str(number))
        sequence.append(f'\n<mets:div ID="PHYS_{number}" TYPE="{kind}" ORDER="{number}"{label}>{pointers}\n</mets:div>')
    file_groups = "".join([branch("mets:fileGrp", "".join(files), f' USE="{use}"') for use, files in groups.items()])
    physical = branch("mets:div", "".join(sequence), ' ID="PHYS_0" TYPE="physSequence"')
    return branch("mets:fileSec", file_groups), branch("mets:structMap", physical, ' TYPE="PHYSICAL"')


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
    by_url: dict[str, tuple[int, Page]] = {}
    for division in own:
        for page in division.media.pages:
            by_url.setdefault(page.default.url, (len(by_url) + 1, page))
    links = []
    for index, division in enumerate(own):
        targets = (
            sorted({by_url[page.default.url][0] for part in division.walk() for page in part.media.pages})
            if index
            else range(len(by_url) + 1 if by_url else 0)
        )
        links += [f'\n<mets:smLink xlink:from="LOG_{index}" xlink:to="PHYS_{target}"/>' for target in targets]
    return [page for _, page in by_url.values()], branch("mets:structLink", "".join(links))


def write_mets(top: Division, record: Record, settings: Settings, track: str = "page") -> bytes:
    """`record` gives the rights and links; `track` is the physical type of a recording."""
    divisions = list(top.walk())
    own = list(next(division for division in divisions if division.is_subject).walk())
    numbers = {division: number for number, division in enumerate(dict.fromkeys(own + divisions))}
    descriptions = [
        _section("mets:dmdSec", f"DMD_{number}", ' MDTYPE="MODS"', branch("mods:mods", "".join(division.mods.values())))
        for division, number in numbers.items()
    ]
    administration = _administration(record, settings)
    pages, links = _pages_and_links(own)
    downloads = list(dict.fromkeys(file for division in own for file in division.media.downloads))
    files, physical = _files_and_pages(pages, downloads, track)
    logical = branch("mets:structMap", _logical(top, numbers, bool(administration)), ' TYPE="LOGICAL"')
    content = "".join([_HEADER, *descriptions, administration, files, logical, physical, links])
    return f'<?xml version="1.0" encoding="UTF-8"?>{branch("mets:mets", content, _ROOT)}\n'.encode()
