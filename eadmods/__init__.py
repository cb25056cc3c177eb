"""Turn EAD(DDB) finding aids into METS/MODS."""

from eadmods.api import convert, export, fetch, harvest, import_list, validate
from eadmods.commands.options import Options
from eadmods.findings.errors import UsageError
from eadmods.findings.notices import Finding
from eadmods.findings.report import Report
from eadmods.version import __version__

__all__ = [
    "Finding",
    "Options",
    "Report",
    "UsageError",
    "__version__",
    "convert",
    "export",
    "fetch",
    "harvest",
    "import_list",
    "validate",
]
