"""Findings are data, and the catalog has the words for all of them."""

import ast
import runpy
import tomllib
from pathlib import Path
from string import Formatter

from helpers import ROOT

import eadmods
from eadmods.findings import messages
from eadmods.findings.messages import Message, catalog, entry
from eadmods.findings.notices import Notice


def message_calls():
    for path in (ROOT / "eadmods").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Message":
                first = node.args[0]
                keys = [first.body, first.orelse] if isinstance(first, ast.IfExp) else [first]
                names = {keyword.arg for keyword in node.keywords}
                yield from ((key.value, names) for key in keys if isinstance(key, ast.Constant) and None not in names)


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_every_message_in_the_code_has_words_and_the_values_that_they_need():
    calls = list(message_calls())
    assert len(calls) > 150
    for key, names in calls:
        texts = entry(key)["en"], entry(key).get("remedy", {}).get("en", "")
        assert placeholders(" ".join(texts)) <= names, key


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
