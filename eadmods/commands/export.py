"""`export`: a conversion, and then a delivery for Archivportal-D."""

from pathlib import Path

from eadmods.commands.convert import Convert
from eadmods.commands.options import Options
from eadmods.conversion.tally import Converted
from eadmods.delivery.exporting import Delivery
from eadmods.delivery.folder import DeliveryFolder
from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message


class ConvertAndExport(Convert):
    name = "export"

    def __init__(self, given: list[Path], folder: Path, options: Options, *, replace_links: bool, as_zip: bool) -> None:
        super().__init__(given, folder, options)
        if not self.job.inputs.settings.urls.mets_base:
            raise UsageError(Message("usage.export-needs-mets-base"))
        self._replace_links, self._as_zip = replace_links, as_zip

    def deliver(self, converted: list[Converted], folder: DeliveryFolder) -> None:
        delivery = Delivery(self.job, converted, folder, self.workers, self.notices)
        self.report.totals |= delivery.write(self._replace_links, self._as_zip)
