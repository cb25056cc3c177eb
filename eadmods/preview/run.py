"""What report.json adds to the METS files. The preview works without it."""

import json
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath

from eadmods.findings.notices import Finding
from eadmods.values.paths import file_name


@dataclass
class Run:
    media_base: str = ""
    mets_base: str = ""
    scans: str = ""
    titles: dict[str, str] = field(default_factory=dict)
    # By folder and file name; the folder is empty where a finding does not tell it.
    findings: dict[tuple[str, str], list[Finding]] = field(default_factory=dict)

    @classmethod
    def read(cls, path: Path) -> "Run":
        try:
            report = json.loads(path.read_bytes())
            run = cls(*(report["run"].get(key, "") for key in ("media_base", "mets_base", "scans")))
            folders: dict[str, str] = {}
            for aid in report["finding_aids"]:
                folder = file_name(aid["id"])
                run.titles[folder] = aid["title"] or aid["id"]
                folders[aid["file"]] = "" if aid["file"] in folders else folder
            for entry in report["findings"]:
                found = Finding(**entry)
                if found.code == "stale-file":
                    stale = PureWindowsPath(found.file or "")  # which takes / too
                    run.findings.setdefault((stale.parent.name, stale.stem), []).append(found)
                elif found.unit:
                    place = folders.get(found.file or "", ""), file_name(found.unit)
                    run.findings.setdefault(place, []).append(found)
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            return cls()
        return run

    def is_stale(self, folder: str, stem: str) -> bool:
        return any(found.code == "stale-file" for found in self.findings.get((folder, stem), ()))
