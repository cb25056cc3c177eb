"""METS for DDB's newspaper portal: a file for each issue, each year and each newspaper."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date

from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message
from eadmods.mets.ddb import anchor_document, is_sound_id, record_of, require, with_analogue_extents
from eadmods.mets.document import Division, write_mets
from eadmods.mets.mods import digitization, identity, mods_of, original
from eadmods.mets.profile import Document, Profile, subject_division
from eadmods.model import Level, Media, ModsElement, Record, Title
from eadmods.mods.elements import find, find_text, parent_element, text_element
from eadmods.mods.values import detail, title_info
from eadmods.settings import Digitization, Settings
from eadmods.values.vocabulary import is_zdb_id

_FIRST_YEAR = "1500"


@dataclass(frozen=True)
class _Issue:
    """A record that has all that an issue needs. Its host and part are built from the values beside it."""

    record: Record
    newspaper: Level
    day: str
    zdb_id: str
    print_zdb_id: str
    volume: str
    number: str

    @property
    def year_id(self) -> str:
        return f"{self.newspaper.id}_{self.day[:4]}"


def _as_issue(record: Record, settings: Settings) -> _Issue:
    dating, pages, newspaper, mods = record.date, record.media.pages, record.newspaper, record.description
    day = dating.start if dating and dating.start == dating.end and dating.qualifier != "approximate" else ""
    zdb_id = find_text(mods, "relatedItem:host/identifier:zdb").upper() or settings.newspaper.zdb_id
    print_id = (
        find_text(mods, "relatedItem:host/relatedItem:original/identifier:zdb").upper()
        or settings.newspaper.print_zdb_id
    )
    needs: dict[str, object] = {
        "day": len(day) == 10 and _FIRST_YEAR < day <= date.today().isoformat(),
        "thumbnails": pages and all(page.thumbnail for page in pages),
        "fulltext": pages and all(page.fulltext for page in pages),
        "language": find(mods, "language"),
        "purl": find(mods, "identifier:purl") or find(mods, "identifier:urn"),
        "newspaper": newspaper and newspaper.title.text and is_sound_id(newspaper.id, record.aid),
        "zdb-id": is_zdb_id(zdb_id),
        "print-zdb-id": not print_id or is_zdb_id(print_id),
    }
    require(record, needs)
    assert newspaper is not None
    volume, number = (find_text(mods, f"part/detail:{kind}/number") for kind in ("volume", "issue"))
    pages = tuple(page._replace(download=None) if page.download else page for page in pages)
    issue_only = _without_relations(with_analogue_extents(record))._replace(media=Media(pages))
    return _Issue(issue_only, newspaper, day, zdb_id, print_id, volume, number)


def _without_relations(record: Record) -> Record:
    relations = find(record.description, "relatedItem:host") + find(record.description, "part")
    description = tuple(element for element in record.description if element not in relations)
    return record._replace(description=description, children=tuple(map(_without_relations, record.children)))


def _grouped(issues: Iterable[_Issue], key: Callable[[_Issue], str]) -> list[list[_Issue]]:
    groups: dict[str, list[_Issue]] = {}
    for issue in issues:
        groups.setdefault(key(issue), []).append(issue)
    return list(groups.values())


def _host_and_part(issue: _Issue, order: str, *details: ModsElement) -> tuple[ModsElement, ModsElement]:
    host = parent_element(
        "relatedItem",
        title_info(issue.newspaper.title),
        text_element("identifier", issue.zdb_id, type="zdb"),
        parent_element("relatedItem", text_element("identifier", issue.print_zdb_id, type="zdb"), type="original"),
        identity(issue.newspaper.id, issue.record.aid),
        type="host",
    )
    return host, parent_element("part", *details, order=order)


def _as_text(mods: tuple[ModsElement, ...]) -> list[ModsElement]:
    """The portal takes nothing but text."""
    rest = [element for element in mods if element.tag != "typeOfResource"]
    at = sum(element.tag in ("titleInfo", "name") for element in rest)
    return [*rest[:at], text_element("typeOfResource", "text"), *rest[at:]]


def _issue_mods(issue: _Issue, order: str, digitized: Digitization) -> tuple[ModsElement, ...]:
    """An issue is published, not created, and its holder is named by the ISIL."""
    record = issue.record
    number = ", ".join(filter(None, [issue.number, record.date.wording if record.date else ""]))
    published = text_element("dateIssued", issue.day, encoding="iso8601", keyDate="yes")
    held = text_element("physicalLocation", record.aid.isil), text_element("shelfLocator", record.shelfmark)
    replaced = [
        e
        for e in record.description
        if find([e], "originInfo/dateCreated") or (e.tag == "location" and not find([e], "location/url"))
    ]
    description = [parent_element("originInfo", published, eventType="publication")]
    description += [element for element in _as_text(record.description) if element not in replaced]
    return mods_of(
        record._replace(description=tuple(description)),
        *digitization(replace(digitized, publisher=digitized.publisher or record.institution)),
        *_host_and_part(issue, order, detail("volume", issue.volume), detail("issue", number, record.own_title)),
        original(record),
        parent_element("location", *held),
    )


def _calendar(issues: list[_Issue], division_of: Callable[[_Issue], Division]) -> list[Division]:
    """The months of one year, with their days and issues."""

    def day(same_day: list[_Issue]) -> Division:
        return Division("day", order_label=same_day[0].day, children=list(map(division_of, same_day)))

    return [
        Division("month", order_label=month[0].day[:7], children=list(map(day, _grouped(month, lambda i: i.day))))
        for month in _grouped(issues, lambda issue: issue.day[:7])
    ]


class Newspaper(Profile):
    """An issue's order depends on the other issues of its day, so all files are written in `closing`."""

    def __post_init__(self) -> None:
        if not self.settings.urls.mets_base:
            raise UsageError(Message("usage.newspaper-needs-mets-base"))

    def document(self, record: Record) -> None:
        _as_issue(record, self.settings)

    def keep(self, record: Record) -> Record:
        return record

    def closing(self, kept: list[Record]) -> Iterator[Document]:
        by_date = sorted((_as_issue(record, self.settings) for record in kept), key=lambda issue: issue.day)
        for issues in _grouped(by_date, lambda issue: issue.newspaper.id):
            for same_day in _grouped(issues, lambda issue: issue.day):
                for count, issue in enumerate(same_day, 1):
                    yield self._issue(issue, f"{count:02}" if len(same_day) > 1 else "")
            years = _grouped(issues, lambda issue: issue.year_id)
            yield from map(self._year, years)
            yield self._newspaper([year[0] for year in years])

    def _newspaper_above(self, member: _Issue, year: Division) -> Division:
        pointer = self._address(member.record.aid, member.newspaper.id)
        # The viewer's validator wants a description for the top div.
        mods = (title_info(member.newspaper.title), text_element("typeOfResource", "text"))
        return Division("newspaper", member.newspaper.title.text, mods=mods, pointer=pointer, children=[year])

    def _year_pointer(self, member: _Issue) -> Division:
        year = member.day[:4]
        # In its list of years the viewer shows the label.
        return Division("year", year, year, pointer=self._address(member.record.aid, member.year_id))

    def _issue(self, accepted: _Issue, count: str) -> Document:
        record = accepted.record
        mods = _issue_mods(accepted, accepted.day.replace("-", "") + count, self.settings.digitization)
        own = subject_division(record, "issue", mods, lambda child: "article")
        own.order_label = accepted.day
        for article in own.walk()[1:]:
            article.mods = tuple(_as_text(article.mods))
        year = replace(self._year_pointer(accepted), children=_calendar([accepted], lambda _: own))
        return Document(record.id, write_mets(self._newspaper_above(accepted, year), record, self.settings))

    def _year(self, issues: list[_Issue]) -> Document:
        def pointer(member: _Issue) -> Division:
            record = member.record
            return Division("issue", record.title.text, member.day, pointer=self._address(member.record.aid, record.id))

        first = issues[0]
        year = replace(self._year_pointer(first), pointer="", is_subject=True, children=_calendar(issues, pointer))
        title = Title(f"{first.newspaper.title.text}, {year.order_label}", first.newspaper.title.non_sort)
        record = record_of(Level(first.year_id, title), [first.record])
        relations = _host_and_part(first, year.order_label, detail("volume", first.volume or year.label))
        return anchor_document(record, self._newspaper_above(first, year), self, *relations)

    def _newspaper(self, firsts: list[_Issue]) -> Document:
        first = firsts[0]
        years = list(map(self._year_pointer, firsts))
        division = Division("newspaper", first.newspaper.title.text, is_subject=True, children=years)
        zdb_id = text_element("identifier", first.zdb_id, type="zdb")
        return anchor_document(record_of(first.newspaper, [first.record]), division, self, zdb_id)
