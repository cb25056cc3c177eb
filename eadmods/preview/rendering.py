"""The templates. They escape all text, and only http(s) addresses become links."""

import re
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape

from eadmods.findings.messages import language, number, words
from eadmods.findings.notices import kind_of, unit_name

HERE = Path(__file__).parent


def is_web(address: str) -> bool:
    return bool(re.fullmatch(r"https?://\S+", address, re.IGNORECASE))


def _with_code(remedy: str) -> Markup:
    return Markup(re.sub("`([^`]*)`", r"<code>\1</code>", str(escape(remedy))))


@cache
def _environment(*folders: Path) -> Environment:
    loader = FileSystemLoader([*folders, HERE / "templates", HERE / "static"])
    environment = Environment(
        loader=loader,
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=StrictUndefined,
        auto_reload=False,
    )
    environment.tests["web"] = is_web
    environment.filters |= {"number": number, "with_code": _with_code, "kind": kind_of, "unit_name": unit_name}
    environment.globals |= {"words": words, "language": language.get}
    return environment


def render(template: str, *folders: Path, **values: Any) -> bytes:
    """`folders` hold further templates."""
    # File names need not be valid Unicode.
    return _environment(*folders).get_template(template).render(values).encode(errors="replace")
