"""`fetch`: downloads the METS files and manifests that the public units link, for a later --pages."""

from contextlib import closing
from functools import partial
from pathlib import Path

from eadmods.commands.options import Options
from eadmods.commands.planning import plan_job
from eadmods.findings.errors import Fault, Unusable
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure, has_errors
from eadmods.findings.report import Report
from eadmods.model import no_progress
from eadmods.network.client import Answer, Client
from eadmods.output.folder import Output
from eadmods.output.lock import locked
from eadmods.pages.existing.fetched import JOURNAL, Fetched, read_journal
from eadmods.pages.existing.owners import name_of
from eadmods.pages.existing.reading import MAX_BYTES, read_page_lists, syntax_of
from eadmods.pages.matching import Candidate
from eadmods.pages.survey import Survey, notice_about
from eadmods.sources.files import release_zip
from eadmods.values.addresses import encode, key_of_address, without_password
from eadmods.values.paths import short_hash, slug

# A server may make a large METS file only when it is asked for.
TIMEOUT_SECONDS = 60.0


def _wanted(survey: Survey) -> dict[str, Candidate]:
    """Each address once, with the first unit that links it. What follows a break in a file might close its units."""
    wanted: dict[str, tuple[str, Candidate]] = {}
    for unit in survey.references:
        for address in survey.page_lists_of(unit) if unit.is_chosen and unit.is_sure else ():
            wanted.setdefault(key_of_address(address), (address, unit))
    return dict(entry for key, entry in wanted.items() if key not in survey.internal_lists)


def _get(client: Client, held_back: set[str], address: str) -> Answer | Message:
    if not encode(address):
        return Message("fetch-failed.address", url=without_password(address))
    try:
        return client.download(address, MAX_BYTES, lambda url: key_of_address(url) not in held_back)
    except Unusable as error:
        return Message("fetch-failed", url=address, cause=error.reason)


class Fetch:
    def __init__(self, given: list[Path], folder: Path, options: Options) -> None:
        self._notices: list[Notice] = []
        self._inputs = plan_job(given, options | {"pages": folder}, self._notices).inputs
        self._output = Output(folder, {source.path for source in self._inputs.sources})
        self._progress = options.get("progress") or no_progress
        self._counts = dict.fromkeys(("links", "fetched", "kept", "failed"), 0)

    def run(self) -> Report:
        with locked(self._output.folder):
            try:
                self._fetch_all(Survey(self._inputs, self._progress))
            except Fault as fault:
                self._notices.append(failure(fault, None))
            finally:
                self._output.tidy()
                release_zip()
        report = Report(totals=self._counts, run={"command": "fetch"})
        report.add(self._notices)
        return report

    def _fetch_all(self, survey: Survey) -> None:
        self._notices += survey.faults
        wanted, folder = _wanted(survey), self._output.folder
        if survey.internal_lists:
            self._notices.append(Notice(Message("pages-held-back.links", count=len(survey.internal_lists))))
        if not wanted and not has_errors(self._notices):
            self._notices.append(Notice(Message("nothing-to-fetch" if survey.has_finding_aid else "no-input")))
        there = {key_of_address(one.address) for one in read_journal(folder).values() if (folder / one.file).is_file()}
        missing = [address for address in wanted if key_of_address(address) not in there]
        self._counts |= {"links": len(wanted), "kept": len(wanted) - len(missing)}
        with closing(Client(timeout=TIMEOUT_SECONDS)) as client:
            self._progress("Fetching", 0, len(missing))
            answers = client.each(partial(_get, client, survey.internal_lists), missing, str)
            for done, (address, got) in enumerate(answers, 1):
                problem = got if isinstance(got, Message) else self._save(address, got)
                self._counts["failed" if problem else "fetched"] += 1
                if problem:
                    self._notices.append(notice_about(wanted[address], problem))
                self._progress("Fetching", done, len(missing))

    def _save(self, address: str, answer: Answer) -> Message | None:
        """Only what can be read is kept. The journal comes first, so that no file is without its address."""
        key = key_of_address(address)
        name = f"{slug(name_of(key))}-{short_hash(key)}.{syntax_of(answer.content)}"
        staged = self._output.stage(name, answer.content)
        if staged.fault:
            raise staged.fault
        try:
            read_page_lists(Path(staged.temporary or self._output.folder / name))
        except Fault as fault:
            return Message("fetch-failed.content", url=address, cause=fault.message)
        self._output.append(JOURNAL, Fetched(name, address, str(answer.response.url)).line())
        self._output.commit(staged)
        return None
