"""A commented settings file to start from."""

import json
from pathlib import Path

from jinja2 import Template

from eadmods.commands.convert import plan_job
from eadmods.conversion.job import SourceReader
from eadmods.conversion.outcomes import Started
from eadmods.findings.errors import UsageError
from eadmods.findings.report import Report
from eadmods.mapping.items import first_text
from eadmods.sources.ead.units import Unit
from eadmods.values.vocabulary import STATES


def _known(given: Path) -> dict[str, str]:
    """What the first finding aid says of its archive."""
    report = Report()
    job = plan_job([given], {}, report)
    for index in range(len(job.sources)):
        reader, known = SourceReader(job, index), {}
        try:
            for event in reader.events():
                if isinstance(event, Started):
                    aid = event.aid
                    known = {"isil": aid.isil, "url": aid.site, "contact": aid.contact.removeprefix("mailto:")}
                elif isinstance(event, Unit):
                    name = first_text(reader.mapper.hierarchy.select("institution", event.element))
                    labels = event.element.xpath("ancestor::archdesc/did/repository/@label")
                    return known | {"name": name, "state": next((state for state in STATES if state in labels), "")}
        except Exception as error:
            report.findings.append(reader.stopped_by(error))
    causes = "".join(f"\n{found.place}: {found.message}" for found in report.findings)
    raise UsageError(f"{given}: no finding aid with a public unit could be read.{causes}")


def _line(key: str, value: str, example: str) -> str:
    return f"{key} = {json.dumps(value, ensure_ascii=False)}" if value else f'# {key} = "{example}"'


def write_starter(target: Path, given: Path | None) -> None:
    template = Template(Path(__file__).with_name("eadmods.toml.jinja").read_text("utf-8"), keep_trailing_newline=True)
    text = template.render(_known(given) if given else {}, line=_line)
    try:
        with target.open("x", encoding="utf-8") as stream:
            stream.write(text)
    except FileExistsError as error:
        raise UsageError(f"{target} exists already and was left as it is. Rename it, or pass --config FILE.") from error
    except OSError as error:
        raise UsageError(f"{target}: cannot be written: {error.strerror}.") from error
