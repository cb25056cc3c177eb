"""The public functions. They import their machinery when called, so that `eadmods --help` stays quick."""

from collections.abc import Iterable
from pathlib import Path
from typing import Unpack

from eadmods.errors import Fault
from eadmods.options import Options, StrPath, paths
from eadmods.report import Report


def convert(inputs: StrPath | Iterable[StrPath], output: StrPath, **options: Unpack[Options]) -> Report:
    """Write one METS/MODS file for each digitized unit in the given files, folders and zips.

    Raises `UsageError` before writing anything. Whatever is wrong with the input is in the report.
    """
    from eadmods.run.conversion import Conversion

    conversion = Conversion(paths(inputs), Path(output), options)
    try:
        conversion.convert()
    except Fault as fault:
        conversion.stop(fault)
    return conversion.finish("convert")
