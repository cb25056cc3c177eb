import io
import sys
from pathlib import Path

import pytest

from eadmods.cli import windows
from eadmods.cli.windows import expanded, launch, split_at_quotes


@pytest.mark.parametrize(
    ("line", "arguments"),
    [
        (r'e convert "C:\A B\" -o "D:\C D\"', ["e", "convert", "C:\\A B\\", "-o", "D:\\C D\\"]),
        (r'e --scans="\\nas\Scans 2020\" -q', ["e", "--scans=\\\\nas\\Scans 2020\\", "-q"]),
        (r'e explain a.xml "Akte \"Mühle\" 2"', None),
    ],
)
def test_a_quoted_path_may_end_in_a_backslash(line, arguments):
    assert split_at_quotes(line) == arguments


def test_patterns_know_the_question_mark_but_no_brackets(tmp_path):
    folder = tmp_path / "Export [2024]"
    folder.mkdir()
    for name in ("teil1.xml", "teil2.xml", "teil10.xml"):
        (folder / name).touch()
    assert [path.name for path in expanded([folder / "teil?.xml"])] == ["teil1.xml", "teil2.xml"]
    assert expanded([Path("nichts?.xml")]) == [Path("nichts?.xml")]


@pytest.mark.parametrize(
    ("own_console", "given", "status", "run", "is_kept_open"),
    [
        (True, [], 0, ["app"], False),
        (True, [], 2, ["app"], True),
        (True, ["app"], 2, ["app"], True),
        (False, [], 2, [], False),
        # A scheduled task has a console of its own too, and nobody to press a key.
        (True, ["convert"], 2, ["convert"], False),
    ],
)
def test_a_double_click_opens_the_app(monkeypatch, capsys, own_console, given, status, run, is_kept_open):
    monkeypatch.setattr(windows, "_has_own_console", lambda: own_console)
    monkeypatch.setattr(sys, "argv", ["eadmods.exe", *given])
    monkeypatch.setattr(sys, "stdin", io.StringIO())
    calls = []
    assert launch(lambda arguments: calls.append(arguments) or status) == status
    assert (calls, "Press Enter" in capsys.readouterr().out) == ([run], is_kept_open)
