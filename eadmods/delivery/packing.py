"""The delivery as one zip."""

import shutil
import zipfile
from collections.abc import Iterable

from eadmods.output.folder import Output
from eadmods.values.paths import ZIP_NAME


def pack(output: Output, paths: Iterable[str]) -> None:
    """Members carry no date, so that the same delivery gives the same bytes."""
    with output.stream(ZIP_NAME) as stream, zipfile.ZipFile(stream, "w") as archive:
        for path in paths:
            member = zipfile.ZipInfo(path)
            member.compress_type, member.external_attr = zipfile.ZIP_DEFLATED, 0o644 << 16
            member.file_size = (output.folder / path).stat().st_size
            with (output.folder / path).open("rb") as source, archive.open(member, "w") as target:
                shutil.copyfileobj(source, target)
