"""`validate`: has the workers check each file, and then checks what concerns them all."""

from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from eadmods.checks.delivery import DeliveryChecks
from eadmods.checks.inspection import Counted, Ids, Inspection
from eadmods.findings.errors import Fault
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, failure, has_errors
from eadmods.findings.report import Report
from eadmods.mets.profiles import profile_named
from eadmods.model import Progress
from eadmods.parallel import Workers
from eadmods.sources.files import find_sources, release_zip


class Validation:
    """With `address_of`, checking the links also asks for each METS file at the address that this gives."""

    def __init__(
        self,
        profile: str | None,
        official: bool,
        ead_schemas: list[Path],
        check_links: bool,
        address_of: Callable[[str], str] | None = None,
    ) -> None:
        if profile:
            profile_named(profile)  # refuses an unknown name
        self.report = Report(totals={"files": 0, "mets": 0, "findbuch": 0, "tektonik": 0})
        self._notices: list[Notice] = []
        self._checks = profile, official, ead_schemas
        self._links = None
        if check_links:
            from eadmods.checks.links import LinkChecker  # its HTTP client takes long to load

            self._links = LinkChecker(address_of)

    def run(self, paths: list[Path], progress: Progress, jobs: int | None = None) -> Report:
        notices, workers = self._notices, Workers(jobs, progress)
        inspection = Inspection(find_sources(paths, notices), *self._checks, self._links)
        with closing(DeliveryChecks()) as delivery:
            # The addresses are gathered in this process. Asking for them takes far longer than that.
            self._collect(inspection, workers if self._links is None else Workers(1, progress), delivery)
            for notice in delivery.notices():
                is_unchecked = notice.code == "not-ead-ddb"
                notices.append(notice._replace(message=Message("not-ead-ddb.validate")) if is_unchecked else notice)
        if self._links is not None:
            notices += self._links.notices(progress)
            self.report.totals["links"] = len(self._links)
            if delivery.finding_aids:
                notices.append(Notice(Message("not-applied.ead-links")))
        if bool(self.report.totals["findbuch"]) != bool(self.report.totals["tektonik"]):
            notices.append(Notice(Message("not-applied.one-kind")))
        if not self.report.totals["files"] and not has_errors(notices):
            notices.append(Notice(Message("no-input.validate")))
        self.report.add(notices)
        return self.report

    def _collect(self, inspection: Inspection, workers: Workers, delivery: DeliveryChecks) -> None:
        try:
            with closing(workers.run(inspection, "Checking")) as blocks:
                for block in blocks:
                    for result in block.results:
                        if isinstance(result, Counted):
                            self.report.totals[result.total] += 1
                        elif isinstance(result, Notice):
                            self._notices.append(result)
                        elif isinstance(result, Ids):
                            delivery.add_ids(inspection.sources[block.source].name, result.uses)
                        else:
                            delivery.finding_aids.append(result)
        except Fault as fault:
            self._notices.append(failure(fault, None))
        finally:
            release_zip()
