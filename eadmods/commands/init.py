"""`init`: a commented settings file to start from."""

import json
from itertools import islice
from pathlib import Path
from textwrap import indent

from jinja2 import Template

from eadmods.commands.planning import plan_job
from eadmods.findings.causes import cause_of
from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message, words
from eadmods.findings.notices import Notice, as_causes
from eadmods.mapping.inputs import MappedSource
from eadmods.mapping.items import first_text
from eadmods.mapping.records import Mapper
from eadmods.sources.units import Unit
from eadmods.values.ids import is_xml_name
from eadmods.values.shelfmarks import with_fonds
from eadmods.values.vocabulary import ARCHIVE_TYPES, DIGITAL_ORIGINS, STATES, archive_type

# So many units are enough to tell how an export writes its ids and shelfmarks.
_SAMPLE = 2000


def known_settings(given: Path) -> dict[str, str | bool]:
    """By key, what the first finding aid says of its archive, and the settings that it will need."""
    notices: list[Notice] = []
    job = plan_job([given], {}, notices)
    for index in range(len(job.sources)):
        source = MappedSource(job.inputs, index)
        known: dict[str, str | bool] = {}
        try:
            for unit in islice((event for event in source.events() if isinstance(event, Unit)), _SAMPLE):
                known = (known or _archive(source.mapper, unit)) | _needs(source.mapper, unit)
        except Exception as error:
            notices.append(source.stopped_by(error))
        if known:
            return known
    raise UsageError(Message("usage.no-finding-aid", path=given, causes=as_causes(notices)))


def _archive(mapper: Mapper, unit: Unit) -> dict[str, str | bool]:
    labels = unit.element.xpath("ancestor::archdesc/did/repository/@label")
    roles = unit.element.xpath("ancestor-or-self::*/did/repository/corpname/@role")
    return {
        "name": first_text(mapper.selector.select("institution", unit.element)),
        "isil": mapper.aid.isil,
        "url": mapper.aid.site,
        "contact": mapper.aid.contact.removeprefix("mailto:"),
        "state": next((state for state in STATES if state in labels), ""),
        "type": next(filter(None, map(archive_type, roles)), ""),
    }


def _needs(mapper: Mapper, unit: Unit) -> dict[str, str | bool]:
    hierarchy = mapper.hierarchy
    hierarchy.enter(unit)
    ids = [hierarchy.stated_id(unit), *unit.element.xpath("daogrp/@id")]
    shelfmark = first_text(mapper.selector.select("shelfmark", unit.element))
    needs: dict[str, str | bool] = {"id_prefix": "ve-"} if any(i and not is_xml_name(i) for i in ids) else {}
    is_bare = unit.level in ("file", "item") and with_fonds(shelfmark, hierarchy.fonds_name(unit)) != shelfmark
    return needs | ({"fonds_in_shelfmark": True} if is_bare else {})


def starter(known: dict[str, str | bool]) -> str:
    """The text of a new settings file."""

    def comment(key: str, choices: tuple[str, ...] = ()) -> str:
        return indent(words(f"starter.{key}", choices=choices), "# ")

    def line(key: str) -> str:
        """No line holds an example, which would pass as real."""
        return f"{key} = {json.dumps(known.get(key, ''), ensure_ascii=False)}"

    template: Template = Template(
        Path(__file__).with_name("eadmods.toml.jinja").read_text("utf-8"), keep_trailing_newline=True
    )
    return template.render(known, line=line, comment=comment, types=ARCHIVE_TYPES, origins=DIGITAL_ORIGINS)


def write_starter(target: Path, given: Path | None) -> None:
    text = starter(known_settings(given) if given else {})
    try:
        with target.open("x", encoding="utf-8") as stream:
            stream.write(text)
    except FileExistsError as error:
        raise UsageError(Message("usage.settings-exist", path=target)) from error
    except OSError as error:
        raise UsageError(Message("usage.unwritable", path=target, cause=cause_of(error))) from error
