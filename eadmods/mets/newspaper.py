"""METS for DDB's newspaper portal: a file for each issue, each year and each newspaper."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date

from eadmods.findings.errors import UsageError
from eadmods.mets import mods
from eadmods.mets.ddb import anchor_document, record_of, require, with_analogue_extents
from eadmods.mets.document import Division, write_mets
from eadmods.mets.markup import branch, leaf
from eadmods.mets.profile import Document, Profile, subject_division
from eadmods.model import Issue, Level, Media, Record, Title
from eadmods.values.paths import mets_address
from eadmods.values.vocabulary import is_ddb_record_id, is_zdb_id

_FIRST_YEAR = "1500"


@dataclass(frozen=True)
class _Accepted:
    """A record that has all that an issue needs."""

    record: Record
    issue: Issue
    newspaper: Level
    day: str

    @property
    def year_id(self) -> str:
        return f"{self.newspaper.id}_{self.day[:4]}"


def _accept(record: Record) -> _Accepted:
    issue, dating, pages = record.issue, record.date, record.media.pages
    assert issue is not None
    day = dating.start if dating and dating.start == dating.end and dating.qualifier != "approximate" else ""
    newspaper = issue.newspaper
    needs: dict[str, object] = {
        "a date exact to the day, between 1500 and now": len(day) == 10
        and _FIRST_YEAR < day <= date.today().isoformat(),
        "thumbnails for all pages": pages and all(page.thumbnail for page in pages),
        "full text for all pages": pages and all(page.fulltext for page in pages),
        "a language": issue.languages,
        "a purl or urn": record.permalink or record.urn,
        "the newspaper's title, and an id for it without space or slash": newspaper
        and newspaper.title.text
        and is_ddb_record_id(newspaper.id),
        "the newspaper's ZDB id ([newspaper] zdb_id)": is_zdb_id(issue.zdb_id),
        "a well-formed ZDB id of the print edition": not issue.print_zdb_id or is_zdb_id(issue.print_zdb_id),
    }
    require(record, needs)
    assert newspaper is not None
    issue_only = replace(with_analogue_extents(record), languages=issue.languages, media=Media(pages))
    return _Accepted(issue_only, issue, newspaper, day)


def _grouped(issues: Iterable[_Accepted], key: Callable[[_Accepted], str]) -> list[list[_Accepted]]:
    groups: dict[str, list[_Accepted]] = {}
    for issue in issues:
        groups.setdefault(key(issue), []).append(issue)
    return list(groups.values())


def _zdb_ids(issue: Issue) -> str:
    printed = branch("mods:relatedItem", leaf("mods:identifier", issue.print_zdb_id, ' type="zdb"'), ' type="original"')
    return leaf("mods:identifier", issue.zdb_id, ' type="zdb"') + printed


def _host_and_part(accepted: _Accepted, order: str, details: str) -> str:
    newspaper = accepted.newspaper
    host = mods.title_info(newspaper.title) + _zdb_ids(accepted.issue)
    host += mods.record_info(newspaper.id, accepted.record.aid.isil)
    return branch("mods:relatedItem", host, ' type="host"') + branch("mods:part", details, f' order="{order}"')


def _calendar(issues: list[_Accepted], division_of: Callable[[_Accepted], Division]) -> list[Division]:
    """The months of one year, with their days and issues."""

    def day(same_day: list[_Accepted]) -> Division:
        return Division("day", order_label=same_day[0].day, children=list(map(division_of, same_day)))

    return [
        Division("month", order_label=month[0].day[:7], children=list(map(day, _grouped(month, lambda i: i.day))))
        for month in _grouped(issues, lambda issue: issue.day[:7])
    ]


class Newspaper(Profile):
    """An issue's order depends on the other issues of its day, so all files are written in `closing`."""

    reads_issues = True

    def __post_init__(self) -> None:
        if not self.settings.urls.mets_base:
            raise UsageError("A newspaper's files point at each other. Set [urls] mets_base, or pass --mets-base.")

    def document(self, record: Record) -> None:
        _accept(record)

    def keep(self, record: Record) -> Record:
        return record

    def closing(self, kept: list[Record]) -> Iterator[Document]:
        by_date = sorted(map(_accept, kept), key=lambda issue: issue.day)
        for issues in _grouped(by_date, lambda issue: issue.newspaper.id):
            for same_day in _grouped(issues, lambda issue: issue.day):
                for count, issue in enumerate(same_day, 1):
                    yield self._issue(issue, f"{count:02}" if len(same_day) > 1 else "")
            years = _grouped(issues, lambda issue: issue.year_id)
            yield from map(self._year, years)
            yield self._newspaper([year[0] for year in years])

    def _address(self, member: _Accepted, identifier: str) -> str:
        return mets_address(self.settings.urls.mets_base, member.record.aid.id, identifier)

    def _newspaper_above(self, member: _Accepted, year: Division) -> Division:
        pointer = self._address(member, member.newspaper.id)
        return Division("newspaper", member.newspaper.title.text, pointer=pointer, children=[year])

    def _year_pointer(self, member: _Accepted) -> Division:
        year = member.day[:4]
        return Division("year", member.issue.volume or year, year, pointer=self._address(member, member.year_id))

    def _issue(self, accepted: _Accepted, count: str) -> Document:
        record, issue = accepted.record, accepted.issue
        digitized = self.settings.digitization
        events = {
            "publication": leaf("mods:dateIssued", accepted.day, ' encoding="iso8601" keyDate="yes"'),
            "digitization": mods.digitization(replace(digitized, publisher=digitized.publisher or record.institution)),
        }
        number = ", ".join(filter(None, [issue.number, record.date.wording if record.date else ""]))
        details = mods.detail("volume", issue.volume) + mods.detail("issue", number, record.own_title)
        sections = mods.sections(record, digitized) | {
            "type": leaf("mods:typeOfResource", "text"),
            "origins": mods.origins(record, events),
            "relations": _host_and_part(accepted, accepted.day.replace("-", "") + count, details),
            "location": branch("mods:location", mods.holding(record.aid.isil, record.shelfmark)),
        }
        own = subject_division(record, "issue", sections, lambda child: "article")
        own.order_label = accepted.day
        for article in own.walk()[1:]:
            article.mods["type"] = sections["type"]
        year = replace(self._year_pointer(accepted), children=_calendar([accepted], lambda _: own))
        return Document(record.id, write_mets(self._newspaper_above(accepted, year), record, self.settings))

    def _year(self, issues: list[_Accepted]) -> Document:
        def pointer(member: _Accepted) -> Division:
            record = member.record
            return Division("issue", record.title.text, member.day, pointer=self._address(member, record.id))

        first = issues[0]
        year = replace(self._year_pointer(first), pointer="", is_subject=True, children=_calendar(issues, pointer))
        title = Title(f"{first.newspaper.title.text}, {year.order_label}", first.newspaper.title.non_sort)
        record = record_of(Level(first.year_id, title), first.record)
        relations = _host_and_part(first, year.order_label, mods.detail("volume", year.label))
        return anchor_document(record, self._newspaper_above(first, year), self, relations)

    def _newspaper(self, firsts: list[_Accepted]) -> Document:
        first = firsts[0]
        years = list(map(self._year_pointer, firsts))
        division = Division("newspaper", first.newspaper.title.text, is_subject=True, children=years)
        relations = leaf("mods:identifier", first.issue.zdb_id, ' type="zdb"')
        return anchor_document(record_of(first.newspaper, first.record), division, self, relations)
