"""eadmods.toml: what the finding aid does not say."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, fields, replace
from datetime import date
from pathlib import Path
from typing import Any, TypeVar

from eadmods.findings.errors import Unusable, UsageError
from eadmods.findings.messages import Message
from eadmods.findings.notices import Notice
from eadmods.sources.encodings import decode
from eadmods.sources.toml import hint_for, read_toml, refuse_unknown_keys
from eadmods.values import addresses, vocabulary
from eadmods.values.ids import is_xml_name
from eadmods.values.licences import licence_uri
from eadmods.values.text import tidy

# Takes a typed value and returns it in its final form, or raises Unusable with what is expected.
Check = Callable[[str], str]
T = TypeVar("T")
_OLD_TEMPLATE = "To switch a line on, remove the # in front of it."
_OLD_EXAMPLE = re.compile(
    r"(Stadtarchiv )?Musterstadt|Regionalportal|DE-1234|mailto:archiv@example\.org"
    r"|https://(archiv|foerderer|portal)\.example\.org/(logo\.png|bilder/|mets/|einheit/\{id\})?"
)


def _expect(convert: Callable[[str], object], expected: Message) -> Check:
    def check(value: str) -> str:
        result = convert(tidy(value))
        if not result:
            raise Unusable(expected)
        return result if isinstance(result, str) else tidy(value)

    return check


def _one_of(choices: tuple[str, ...]) -> Check:
    return _expect(choices.__contains__, Message("expected.choice", choices=choices))


_url = _expect(addresses.absolute, Message("expected.url"))
_contact = _expect(
    lambda text: addresses.absolute(text) or addresses.contact_address(text), Message("expected.contact")
)
_zdb_id = _expect(lambda text: vocabulary.is_zdb_id(text.upper()) and text.upper(), Message("expected.zdb-id"))
_date = _expect(re.compile(r"\d{4}(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01]))?)?").fullmatch, Message("expected.date"))


def _folder_url(value: str) -> str:
    url = _url(value)
    return url if url.endswith(("/", "=")) else url + "/"


def _record_pattern(value: str) -> str:
    filled, count = re.subn(r"\{(id|shelfmark|finding_aid)\}", "x", value)
    if not count or "{" in filled or not addresses.encode(filled.strip()):
        raise Unusable(Message("expected.record"))
    return value.strip()


def _regex(value: str) -> str:
    try:
        re.compile(value)
    except re.error as error:
        raise Unusable(Message("expected.regex", cause=error)) from error
    return value


def _scan_pattern(value: str) -> str:
    if "unit" not in re.compile(_regex(value)).groupindex:
        raise Unusable(Message("expected.scan-pattern"))
    return value


def _key(check: Check = tidy, default: str = "") -> str:
    return field(default=default, metadata={"check": check})


def _list_key() -> tuple[str, ...]:
    return field(default=(), metadata={"check": tidy})


@dataclass(frozen=True)
class Party:
    name: str = _key()
    url: str = _key(_url)
    logo: str = _key(_url)


@dataclass(frozen=True)
class Archive(Party):
    isil: str = _key(_expect(vocabulary.is_isil, Message("expected.isil")))
    contact: str = _key(_contact)
    state: str = _key(_one_of(vocabulary.STATES))
    type: str = _key(_one_of(vocabulary.ARCHIVE_TYPES))


@dataclass(frozen=True)
class Urls:
    media_base: str = _key(_folder_url)
    mets_base: str = _key(_folder_url)
    record: str = _key(_record_pattern)


@dataclass(frozen=True)
class Description:
    odd: tuple[str, ...] = _list_key()
    fonds_in_shelfmark: bool = False


@dataclass(frozen=True)
class Rights:
    closed: str = _key(_one_of(("hold", "publish")), "hold")
    reviewed: tuple[str, ...] = _list_key()
    license: str = _key(_expect(licence_uri, Message("expected.licence")))


@dataclass(frozen=True)
class Digitization:
    place: str = _key()
    publisher: str = _key()
    date: str = _key(_date)
    origin: str = _key(_one_of(vocabulary.DIGITAL_ORIGINS))


@dataclass(frozen=True)
class Pages:
    placeholder: str = _key(_regex, "hinweis_weitere_bilder")


@dataclass(frozen=True)
class Scans:
    # Paths start from the folder of the settings file.
    folder: str = _key(str.strip)
    table: str = _key(str.strip)
    derivatives: bool = False
    ignore: tuple[str, ...] = _list_key()
    pattern: str = _key(_scan_pattern)
    unit: str = _key(_expect(lambda text: "{unit}" in text, Message("expected.scan-unit")), "{unit}")


@dataclass(frozen=True)
class Rewrite:
    """Derives further addresses from an image's."""

    match: str = _key(_regex)
    thumbnail: str = _key(str)
    fulltext: str = _key(str)
    service: str = _key(str)


@dataclass(frozen=True)
class Export:
    drop_odd: tuple[str, ...] = _list_key()
    id_prefix: str = _key(_expect(is_xml_name, Message("expected.id-prefix")))


@dataclass(frozen=True)
class Newspaper:
    zdb_id: str = _key(_zdb_id)
    print_zdb_id: str = _key(_zdb_id)


@dataclass(frozen=True)
class Settings:
    archive: Archive = Archive()
    urls: Urls = Urls()
    description: Description = Description()
    rights: Rights = Rights()
    aggregator: Party = Party()
    sponsor: Party = Party()
    digitization: Digitization = Digitization()
    pages: Pages = Pages()
    scans: Scans = Scans()
    export: Export = Export()
    newspaper: Newspaper = Newspaper()
    rewrite: tuple[Rewrite, ...] = ()
    # Not from the file, but about it.
    path: Path | None = None
    notices: tuple[Notice, ...] = ()


def _value(value: object, check: Check, where: str) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | date):
        raise UsageError(Message("settings.not-text", where=where))
    try:
        return check(str(value)) if str(value).strip() else ""
    except Unusable as error:
        raise UsageError(Message("settings.wrong-value", where=where, value=value, expected=error.reason)) from error


def _checks(section: Any) -> dict[str, Check]:
    return {key.name: key.metadata.get("check", str) for key in fields(section)}


def checked(section: str, key: str, value: str) -> str:
    """A value in its final form. Raises Unusable with what is expected."""
    return _checks(getattr(Settings(), section))[key](value) if value.strip() else ""


def _overlay(section: T, table: object, where: str) -> T:
    if not isinstance(table, dict):
        raise UsageError(Message("settings.not-a-section", where=where))
    checks = _checks(section)
    values: dict[str, Any] = {}
    refuse_unknown_keys(table, checks, where)
    for key, value in table.items():
        if isinstance(getattr(section, key), bool):
            if not isinstance(value, bool):
                raise UsageError(Message("settings.not-a-switch", where=f"{where} {key}"))
            values[key] = value
        elif isinstance(getattr(section, key), tuple):
            entries = value if isinstance(value, list) else [value]
            values[key] = tuple(_value(entry, checks[key], f"{where} {key}") for entry in entries)
        else:
            values[key] = _value(value, checks[key], f"{where} {key}")
    return replace(section, **values)  # type: ignore[type-var]


def _rewrite_rule(table: object, where: str) -> Rewrite:
    rule = _overlay(Rewrite(), table, where)
    templates = (rule.thumbnail, rule.fulltext, rule.service)
    if not rule.match or not any(templates):
        raise UsageError(Message("settings.rewrite-incomplete", where=where))
    try:
        for template in templates:
            re.sub(rule.match, template, "")
    except (re.error, IndexError) as error:
        raise UsageError(Message("settings.rewrite-unfit", where=where, cause=error)) from error
    return rule


def _without_examples(settings: Settings, path: Path) -> Settings:
    """`init` of release 0.1 wrote examples that pass as real values once their # is gone."""
    if _OLD_TEMPLATE not in decode(path.read_bytes()):
        return settings
    for name in ("archive", "urls", "digitization", "sponsor", "aggregator"):
        section = getattr(settings, name)
        examples = {key: value for key, value in vars(section).items() if _OLD_EXAMPLE.fullmatch(value)}
        messages = (
            Message("settings-example", where=f"[{name}] {key}", value=value) for key, value in examples.items()
        )
        notices = settings.notices + tuple(Notice(message, str(path)) for message in messages)
        settings = replace(settings, notices=notices, **{name: replace(section, **dict.fromkeys(examples, ""))})
    return settings


def load_settings(path: Path | None, media_base: str | None = None, mets_base: str | None = None) -> Settings:
    """The settings in a file, if there is one, with the flags laid over them."""
    defaults = Settings()
    known = [section.name for section in fields(defaults) if section.name not in ("path", "notices")]
    sections: dict[str, Any] = {}
    for name, table in (read_toml(path) if path else {}).items():
        if name not in known:
            raise UsageError(Message("settings.unknown-section", where=path, key=name, hint=hint_for(name, known)))
        if name == "rewrite":
            rules = table if isinstance(table, list) else [table]
            sections[name] = tuple(
                _rewrite_rule(rule, f"{path}: [[rewrite]] no. {n}") for n, rule in enumerate(rules, 1)
            )
        else:
            sections[name] = _overlay(getattr(defaults, name), table, f"{path}: [{name}]")
    settings = replace(defaults, **sections)
    if path:
        places = {
            key: str(path.parent / place) for key in ("folder", "table") if (place := getattr(settings.scans, key))
        }
        settings = _without_examples(replace(settings, path=path, scans=replace(settings.scans, **places)), path)  # type: ignore[arg-type]
    urls = settings.urls
    if media_base:
        urls = replace(urls, media_base=_value(media_base, _folder_url, "--media-base"))
    if mets_base:
        urls = replace(urls, mets_base=_value(mets_base, _folder_url, "--mets-base"))
    return replace(settings, urls=urls)
