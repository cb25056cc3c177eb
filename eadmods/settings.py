"""eadmods.toml: what the finding aid does not say."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, fields, replace
from datetime import date
from pathlib import Path
from typing import Any, TypeVar

from eadmods.findings.errors import UsageError
from eadmods.sources.toml import read_toml, unknown_name
from eadmods.values import addresses, vocabulary
from eadmods.values.licences import licence_uri
from eadmods.values.text import tidy

# Takes a typed value and returns it in its final form, or raises ValueError saying what is expected.
Check = Callable[[str], str]
T = TypeVar("T")


def _expect(convert: Callable[[str], object], expected: str) -> Check:
    def check(value: str) -> str:
        result = convert(tidy(value))
        if not result:
            raise ValueError(f"expected {expected}")
        return result if isinstance(result, str) else tidy(value)

    return check


def _one_of(choices: tuple[str, ...]) -> Check:
    return _expect(choices.__contains__, "one of: " + ", ".join(choices))


_url = _expect(addresses.absolute, "a web address with a dot in its host, such as https://archiv.example.org/")
_contact = _expect(lambda text: addresses.absolute(text) or addresses.contact_address(text), "an e-mail or web address")
_zdb_id = _expect(lambda text: vocabulary.is_zdb_id(text.upper()) and text.upper(), "a ZDB id such as 1234567-8")
_date = _expect(re.compile(r"\d{4}(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01]))?)?").fullmatch, "a date such as 2024-05")


def _folder_url(value: str) -> str:
    url = _url(value)
    return url if url.endswith(("/", "=")) else url + "/"


def _record_pattern(value: str) -> str:
    filled, count = re.subn(r"\{(id|shelfmark|finding_aid)\}", "x", value)
    if not count or "{" in filled or not addresses.encode(filled.strip()):
        raise ValueError("expected a web address with {id} or {shelfmark} in it, and at will {finding_aid}")
    return value.strip()


def _regex(value: str) -> str:
    try:
        re.compile(value)
    except re.error as error:
        raise ValueError(f"expected a regular expression ({error})") from error
    return value


def _scan_pattern(value: str) -> str:
    if "unit" not in re.compile(_regex(value)).groupindex:
        raise ValueError("expected a regular expression with a group (?P<unit>...)")
    return value


def _key(check: Check = tidy, default: str = "") -> str:
    return field(default=default, metadata={"check": check})


@dataclass(frozen=True)
class Party:
    name: str = _key()
    url: str = _key(_url)
    logo: str = _key(_url)


@dataclass(frozen=True)
class Archive(Party):
    isil: str = _key(_expect(vocabulary.is_isil, "an ISIL such as DE-1234"))
    contact: str = _key(_contact)
    state: str = _key(_one_of(vocabulary.STATES))


@dataclass(frozen=True)
class Urls:
    media_base: str = _key(_folder_url)
    mets_base: str = _key(_folder_url)
    record: str = _key(_record_pattern)


@dataclass(frozen=True)
class Rights:
    license: str = _key(_expect(licence_uri, "a full address such as https://creativecommons.org/licenses/by/4.0/"))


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
    pattern: str = _key(_scan_pattern)
    unit: str = _key(_expect(lambda text: "{unit}" in text, "a text with {unit} in it"), "{unit}")


@dataclass(frozen=True)
class Rewrite:
    """Derives further addresses from an image's."""

    match: str = _key(_regex)
    thumbnail: str = _key(str)
    fulltext: str = _key(str)
    service: str = _key(str)


@dataclass(frozen=True)
class Export:
    drop_odd: tuple[str, ...] = field(default=(), metadata={"check": tidy})


@dataclass(frozen=True)
class Newspaper:
    zdb_id: str = _key(_zdb_id)
    print_zdb_id: str = _key(_zdb_id)


@dataclass(frozen=True)
class Settings:
    archive: Archive = Archive()
    urls: Urls = Urls()
    rights: Rights = Rights()
    aggregator: Party = Party()
    sponsor: Party = Party()
    digitization: Digitization = Digitization()
    pages: Pages = Pages()
    scans: Scans = Scans()
    export: Export = Export()
    newspaper: Newspaper = Newspaper()
    rewrite: tuple[Rewrite, ...] = ()


def _value(value: object, check: Check, where: str) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | date):
        raise UsageError(f"{where}: expected a text in quotes.")
    try:
        return check(str(value)) if str(value).strip() else ""
    except ValueError as error:
        raise UsageError(f'{where} is "{value}": {error}.') from error


def _overlay(section: T, table: object, where: str) -> T:
    if not isinstance(table, dict):
        raise UsageError(f"{where}: expected a section with keys below it.")
    checks = {key.name: key.metadata["check"] for key in fields(section)}  # type: ignore[arg-type]
    values: dict[str, Any] = {}
    for key, value in table.items():
        if key not in checks:
            raise UsageError(f"{where}: unknown key {key}. {unknown_name(key, list(checks))}")
        if isinstance(getattr(section, key), tuple):
            entries = value if isinstance(value, list) else [value]
            values[key] = tuple(_value(entry, checks[key], f"{where} {key}") for entry in entries)
        else:
            values[key] = _value(value, checks[key], f"{where} {key}")
    return replace(section, **values)  # type: ignore[type-var]


def _rewrite_rule(table: object, where: str) -> Rewrite:
    rule = _overlay(Rewrite(), table, where)
    templates = (rule.thumbnail, rule.fulltext, rule.service)
    if not rule.match or not any(templates):
        raise UsageError(f"{where}: needs match, and one of thumbnail, fulltext and service.")
    try:
        for template in templates:
            re.sub(rule.match, template, "")
    except (re.error, IndexError) as error:
        raise UsageError(f"{where}: a replacement does not fit match: {error}.") from error
    return rule


def load_settings(path: Path | None, media_base: str | None = None, mets_base: str | None = None) -> Settings:
    """The settings in a file, if there is one, with the flags laid over them."""
    defaults = Settings()
    known = [section.name for section in fields(defaults)]
    sections: dict[str, Any] = {}
    for name, table in (read_toml(path) if path else {}).items():
        if name not in known:
            raise UsageError(f"{path}: unknown section or key {name}. {unknown_name(name, known)}")
        if name == "rewrite":
            rules = table if isinstance(table, list) else [table]
            sections[name] = tuple(
                _rewrite_rule(rule, f"{path}: [[rewrite]] no. {n}") for n, rule in enumerate(rules, 1)
            )
        else:
            sections[name] = _overlay(getattr(defaults, name), table, f"{path}: [{name}]")
    settings = replace(defaults, **sections)
    flags = {key: value for key, value in (("media_base", media_base), ("mets_base", mets_base)) if value}
    return replace(settings, urls=_overlay(settings.urls, flags, "The option for"))
