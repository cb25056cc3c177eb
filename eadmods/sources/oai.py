"""What an OAI-PMH response says around the records that it carries."""

from lxml.etree import _Element as Element

from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.model import OaiRecord
from eadmods.sources.parsing import line_of, local_name, words_in
from eadmods.sources.units import OaiResponse


def _header(record: Element) -> OaiRecord:
    return OaiRecord(
        *((record.findtext(f"{{*}}header/{{*}}{name}") or "").strip() for name in ("identifier", "datestamp"))
    )


def record_around(element: Element) -> OaiRecord:
    return next(map(_header, element.iterancestors("{*}record")), OaiRecord())


def is_deleted(record: Element) -> bool:
    return record.find("{*}header[@status='deleted']") is not None


def is_later(first: str, second: str) -> bool | None:
    """Of two dates in one notation. None if they are the same as far as both go."""
    length = min(len(first), len(second))
    return None if first[:length] == second[:length] else first[:length] > second[:length]


class Deletions:
    """A deletion holds unless its record is known to be newer."""

    def __init__(self) -> None:
        # By the record's id, when it was last deleted.
        self.dates: dict[str, str] = {}

    def add(self, response: OaiResponse) -> None:
        for record, _ in response.deleted:
            self.dates[record.id] = max(record.datestamp, self.dates.get(record.id, ""))

    def hold_for(self, record: OaiRecord, file: str, notices: list[Notice]) -> bool:
        if not record.id or record.id not in self.dates:
            return False
        is_newer = is_later(record.datestamp, self.dates[record.id])
        if is_newer is None:
            notices.append(Notice(Message("oai-deleted.unordered", id=record.id), file))
        return not is_newer


def read_response(root: Element) -> OaiResponse:
    """Raises a Fault if the server has answered with an error."""
    for error in root.iterfind("{*}error"):
        if error.get("code") == "unfinished":  # no server's code, but the mark that `fetch --oai` leaves
            raise Fault(Message("oai-incomplete.unfinished"))
        raise Fault(Message("oai-error", code=error.get("code", "?"), text=words_in(error)[:200]), error.sourceline)
    records = [root] if local_name(root) == "record" else root.findall("*/{*}record")
    deleted = [(_header(record), line_of(record)) for record in records if is_deleted(record)]
    request, token = root.find("{*}request"), root.find("*/{*}resumptionToken")
    size = "" if token is None else token.get("completeListSize", "")
    return OaiResponse(
        records=len(records),
        deleted=tuple(deleted),
        asked_with="" if request is None else request.get("resumptionToken", "").strip(),
        continued_by="" if token is None else words_in(token),
        list_size=int(size) if size.isdecimal() else None,
    )
