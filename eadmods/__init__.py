"""Turn EAD(DDB) finding aids into METS/MODS."""

from eadmods.api import convert, export, validate
from eadmods.errors import UsageError
from eadmods.model import Finding
from eadmods.options import Options
from eadmods.report import Report

__version__ = "0.1.0"

__all__ = ["Finding", "Options", "Report", "UsageError", "__version__", "convert", "export", "validate"]
