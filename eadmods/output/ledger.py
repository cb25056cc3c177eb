"""What we have put into a unit's folder under media/, so that work is not repeated and only our files are pruned."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

LEDGER = ".eadmods.json"
THUMBS = "thumbs/"


def _is_inside(name: str) -> bool:
    own = name.removeprefix(THUMBS)
    return own != ".." and Path(own).name == own


@dataclass
class Ledger:
    """`sources` gives size, time and derived files for each current scan; `former` lists files no longer derived."""

    sources: dict[str, dict[str, Any]] = field(default_factory=dict)
    former: list[str] = field(default_factory=list)

    @classmethod
    def read(cls, folder: Path) -> "Ledger":
        """An unreadable ledger is an empty one: all is made anew, and nothing is pruned."""
        try:
            stored = json.loads((folder / LEDGER).read_bytes())
            ledger = cls(stored["sources"], stored["former"])
            is_sound = all(map(_is_inside, ledger.current + ledger.former))
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            return cls()
        return ledger if is_sound else cls()

    @property
    def current(self) -> list[str]:
        return [name for source in self.sources.values() for name in source["files"]]

    def to_bytes(self) -> bytes:
        return json.dumps({"version": 1, "sources": self.sources, "former": self.former}, indent=1).encode()
