"""Findings are data, and the catalog has the words for all of them."""

import ast
import re
import runpy
import tomllib
from functools import cache
from pathlib import Path
from string import Formatter

import pytest
from helpers import ROOT

import eadmods
from eadmods.findings import messages
from eadmods.findings.languages import speaking
from eadmods.findings.messages import LANGUAGES, Message, catalog, entry
from eadmods.findings.notices import Notice


@cache
def sources():
    return [path.read_text("utf-8") for path in (ROOT / "eadmods").rglob("*.py")]


def calls(name, in_files_with=""):
    trees = (ast.parse(text) for text in sources() if f"{name}(" in text and re.search(in_files_with, text))
    found = (node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Call) and node.args)
    return [call for call in found if getattr(call.func, "id", getattr(call.func, "attr", "")).lstrip("_") == name]


def literals(node):
    if isinstance(node, ast.IfExp):
        return literals(node.body) + literals(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def texts(table, path=()):
    """Each text as its file states it, without what a variant inherits."""
    if any(isinstance(table.get(language), str) for language in LANGUAGES):
        yield ".".join(path), table
    for name, inner in table.items():
        if isinstance(inner, dict):
            yield from texts(inner, (*path, name))


def fields(text):
    return [(name, spec) for _, name, spec, _ in Formatter().parse(text) if name]


def placeholders(text):
    return {name for name, _ in fields(text)}


def needed_values(key):
    return placeholders(entry(key)["en"] + entry(key).get("remedy", {}).get("en", ""))


def test_every_message_in_the_code_has_words_and_the_values_that_they_need():
    said = calls("Message") + calls("words", in_files_with=r"messages import .*\bwords\b")
    keyed = [(key, call) for call in said for key in literals(call.args[0])]
    assert len(keyed) > 150
    for key, call in keyed:
        names = {keyword.arg for keyword in call.keywords}
        assert needed_values(key) <= names or None in names, key


def test_every_key_that_the_code_keeps_for_later_has_words():
    findings = "|".join(code for code, table in catalog().items() if "severity" in table and "-" in code)
    keys = re.findall(rf'"((?:{findings})\.[a-z-]+)"', "".join(sources()))
    assert len(keys) > 50
    assert [key for key in keys if "en" not in entry(key)] == []


def test_every_key_in_a_template_has_words():
    templates = "".join(path.read_text("utf-8") for path in (ROOT / "eadmods").rglob("*.html"))
    keys = re.findall(r"""\bwords\(["']([\w.-]+)["'][,)]""", templates)
    assert len(keys) > 50
    assert [key for key in keys if "en" not in entry(key)] == []


def test_every_stage_of_progress_has_words():
    told = [call.args[0] for call in calls("progress")] + [
        call.args[-1] for call in calls("run", in_files_with=r"parallel import")
    ]
    stages = {stage for node in told for stage in literals(node)}
    assert {"Converting", "Writing"} <= stages <= entry("stage").keys()


def test_every_text_is_there_in_every_language():
    assert [key for key, text in texts(catalog()) if not all(text.get(language) for language in LANGUAGES)] == []


def test_the_languages_have_the_same_placeholders():
    assert [key for key, text in texts(catalog()) if placeholders(text["en"]) != placeholders(text["de"])] == []


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_text_can_be_filled_in(language):
    def sample(spec):
        if "|" in spec or spec.startswith((",", ".")):
            return 1234
        return "2060-12-31" if spec == "date" else ["a", "b"]

    for key, text in texts(catalog()):
        values = {name: sample(spec) for name, spec in sorted(fields(text["en"]))}
        with speaking(language):
            filled = Message(key, **values)._filled(text)
        assert "1234" not in filled or "1234" in text[language], f"{key}: a count lacks its separator"


def test_no_two_files_have_the_same_key():
    files = Path(messages.__file__).with_name("catalog").glob("*.toml")
    assert sum(len(tomllib.loads(path.read_text("utf-8"))) for path in files) == len(catalog())


def test_every_finding_has_a_remedy():
    assert [code for code, table in catalog().items() if "severity" in table and "remedy" not in table] == []


def test_a_notice_is_put_into_words():
    notice = Notice(Message("link-mended", mended=[Message("link-fault.padding"), "x"], typed="a"), "f.xml", 3, "u1")
    assert notice.in_words() == eadmods.Finding(
        "warning", "link-mended", 'Mended padding and x in "a".', "f.xml", 3, "u1", "Check that the address opens."
    )
    assert str(Message("held-back", units=1, parts=2000)) == "Held back as internal: 1 unit and 2,000 other elements."


def test_the_docs_list_every_code():
    script = runpy.run_path(str(Path(__file__).with_name("findings_page.py")))
    assert script["PAGE"].read_text("utf-8") == script["page"](), "run python tests/findings/findings_page.py"
