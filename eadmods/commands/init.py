"""A commented settings file to start from."""

import json
from pathlib import Path

from jinja2 import Template

from eadmods.commands.planning import plan_job
from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice, as_causes
from eadmods.mapping.inputs import MappedSource, Started
from eadmods.mapping.items import first_text
from eadmods.sources.units import Unit
from eadmods.values.vocabulary import STATES


def _known(given: Path) -> dict[str, str]:
    """What the first finding aid says of its archive."""
    notices: list[Notice] = []
    job = plan_job([given], {}, notices)
    for index in range(len(job.sources)):
        reader, known = MappedSource(job.inputs, index), {}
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
            notices.append(reader.stopped_by(error))
    raise UsageError(Message("usage.no-finding-aid", path=given, causes=as_causes(notices)))


def _line(key: str, value: str, example: str) -> str:
    return f"{key} = {json.dumps(value, ensure_ascii=False)}" if value else f'# {key} = "{example}"'


def write_starter(target: Path, given: Path | None) -> None:
    template = Template(Path(__file__).with_name("eadmods.toml.jinja").read_text("utf-8"), keep_trailing_newline=True)
    text = template.render(_known(given) if given else {}, line=_line)
    try:
        with target.open("x", encoding="utf-8") as stream:
            stream.write(text)
    except FileExistsError as error:
        raise UsageError(Message("usage.settings-exist", path=target)) from error
    except OSError as error:
        raise UsageError(Message("usage.unwritable", path=target, cause=error.strerror)) from error
