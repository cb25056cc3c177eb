"""What the person has chosen. It is kept for the next start."""

import json
import os
import re
import shlex
import sys
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import cast

from platformdirs import user_config_path

from eadmods.commands.options import SETTINGS_FILE, Options
from eadmods.findings.messages import words
from eadmods.settings import Settings, load_settings
from eadmods.values.mediatypes import TABLE_SUFFIXES

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Job:
    """From `config` on, each field is the option of that name."""

    inputs: tuple[str, ...] = ()
    output: str = ""
    command: str = "export"
    replace_links: bool = False
    config: str = ""
    scans: str = ""
    pages: str = ""
    derivatives: bool = False
    tiles: bool = False
    nest: bool = False
    profile: str = ""

    def with_inputs(self, added: list[str]) -> "Job":
        """Settings and output lie beside the first finding aid, unless they are chosen."""
        first = Path(added[0])
        folder = first if first.is_dir() else first.parent
        if not os.access(folder, os.W_OK) and not (folder / SETTINGS_FILE).exists():
            folder = Path.home()
        return replace(
            self,
            inputs=tuple(dict.fromkeys([*self.inputs, *added])),
            config=self.config or str(folder / SETTINGS_FILE),
            output=self.output or str(folder / words("app.output-name")),
        )

    @property
    def settings_file(self) -> Path | None:
        return Path(self.config) if Path(self.config).is_file() else None

    def settings(self) -> Settings:
        """As they are in the file now."""
        return load_settings(self.settings_file)

    @property
    def can_export(self) -> bool:
        return bool(self.settings().urls.mets_base)

    @property
    def lists(self) -> dict[str, str]:
        """The tables among the inputs, each with the file that it is imported to."""
        tables = (Path(path) for path in self.inputs if path.lower().endswith(TABLE_SUFFIXES))
        return {str(table): str(table.with_name(f"{table.name}.xml")) for table in tables}

    @property
    def sources(self) -> list[str]:
        return [self.lists.get(path, path) for path in self.inputs]

    def options(self) -> Options:
        chosen = asdict(replace(self, config=self.config if self.settings_file else ""))
        return cast(
            Options, {name: value for name, value in chosen.items() if value and name in Options.__annotations__}
        )

    def command_line(self) -> str:
        """The command that does the same, after one for each list."""
        settings = ["--config", self.config] if self.settings_file else []
        imports = [["eadmods", "import", table, "--output", made, *settings] for table, made in self.lists.items()]
        options: dict[str, object] = {"output": self.output, **self.options()}
        if self.command == "export":
            options |= {"replace_links": self.replace_links, "zip": True}
        arguments = ["eadmods", self.command, *self.sources]
        for name, value in options.items():
            flag = f"--{name.replace('_', '-')}"
            arguments += [flag, value] if isinstance(value, str) else [flag] if value else []
        return "\n".join(" ".join(map(_quoted, command)) for command in (*imports, arguments))


def _quoted(argument: str) -> str:
    if sys.platform == "win32":
        return argument if re.fullmatch(r"[\w:\\.-]+", argument) else f'"{argument}"'
    return shlex.quote(argument)


def _store() -> Path:
    return user_config_path("eadmods", appauthor=False) / "last-job.json"


def remember(job: Job) -> None:
    # Where nothing can be stored, the next start begins with an empty job.
    with suppress(OSError):
        _store().parent.mkdir(parents=True, exist_ok=True)
        _store().write_text(json.dumps({"version": FORMAT_VERSION, **asdict(job)}, indent=1), "utf-8")


def last_job() -> Job | None:
    try:
        stored = json.loads(_store().read_bytes())
        # Each value gets the type of its default.
        job = Job(**{name: type(default)(stored[name]) for name, default in asdict(Job()).items() if name in stored})
    except (OSError, ValueError, TypeError):
        return None
    return job if job.inputs and all(isinstance(path, str) for path in job.inputs) else None
