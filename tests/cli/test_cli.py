import json
import os
import re
import subprocess
import sys
import tomllib
import zipfile

import pytest
from helpers import ROOT, SAMPLES, SETTINGS, findbuch, image, run_cli, unit

import eadmods
from eadmods.cli import main
from eadmods.settings import Settings, load_settings


@pytest.fixture
def cli(desk, monkeypatch, capsys):
    monkeypatch.chdir(desk.folder)

    def call(*arguments):
        status = main(list(map(str, arguments)))
        return status, "".join(capsys.readouterr())

    return call


def test_convert_summarizes_by_code_and_writes_the_report(desk, cli):
    desk.write("eadmods.toml", SETTINGS)
    status, output = cli(
        "convert", desk.write("a.xml", findbuch(*(unit(f"u{n}", date="") for n in range(50)))), "-o", "out"
    )
    assert status == 0 and "date-missing (50)" in output and "50 METS files" in output
    assert len(output.splitlines()) < 15
    report = json.loads((desk.out / "report.json").read_text("utf-8"))
    assert (report["version"], report["counts"]["files"], len(report["findings"])) == (1, 50, 50)
    assert {"severity", "code", "message", "file", "line", "unit"} <= report["findings"][0].keys()


def test_quiet_prints_only_errors_and_markup_stays_text(desk, cli):
    assert cli("convert", desk.write("a.xml", findbuch()), "-o", "out", "--quiet") == (0, "")
    status, output = cli("convert", desk.write("a.xml", findbuch(unit("[/red]", image("1.jpg")))), "-o", "out", "-q")
    assert status == 1 and "[/red]" in output and output.count("media_base") == 1


def test_wildcards_are_expanded(desk, cli):
    desk.write("a.xml", findbuch())
    assert cli("convert", "*.xml", "-o", "out")[0] == 0 and desk.names == ["u1"]


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ('[archive]\nnmae = "x"', "Did you mean name"),
        ("[archiv]", "Did you mean archive"),
        ('[urls]\nmedia_base = "C:/Bilder"', "web address"),
        ('[urls]\nrecord = "https://a.example.org/{nr}"', "{id}"),
        ('[archive]\nisil = "Stadtarchiv"', "ISIL"),
        ("[archive]\nname = Stadtarchiv", "line 2"),
        ("[pages]\nplaceholder = '('", "regular expression"),
        ("[[rewrite]]\nmatch = 'a'\nthumbnail = '\\2'", "does not fit"),
        ("archive = 1", "expected a section"),
    ],
)
def test_wrong_settings_stop_everything(desk, cli, settings, words):
    desk.write("eadmods.toml", settings)
    status, output = cli("convert", desk.write("a.xml", findbuch()), "-o", "out")
    assert status == 2 and "eadmods.toml" in output and words in output
    assert not desk.out.exists()


def test_explain(desk, cli):
    desk.write("a.xml", findbuch(unit(date="um 1900"), unit("hidden", attrs='audience="internal"')))
    status, output = cli("explain", "a.xml", "u1")
    assert status == 0 and "mets/fonds/u1.xml" in output
    assert (
        "date -> originInfo/dateCreated\n    did/unitdate[not(contains(@label, 'frist'))]\n"
        "    = um 1900\n    = written as 1900 approximate" in output
    )
    assert cli("explain", "a.xml", "A u1") == (status, output)
    assert cli("explain", "a.xml", "hidden")[0] == 2


def test_init_fills_in_what_it_can_and_overwrites_nothing(desk, cli):
    assert cli("init", SAMPLES / "ratsakten.xml")[0] == 0
    text = (desk.folder / "eadmods.toml").read_text("utf-8")
    archive = tomllib.loads(text)["archive"]
    assert (archive["name"], archive["isil"], archive["state"]) == ("Stadtarchiv Lindenfurt", "DE-Lif9", "Hessen")
    assert cli("init")[0] == 2
    assert not re.search(r"(?m)^#.* = |Muster|example\.org/(logo|bilder)", text)
    assert load_settings(desk.folder / "eadmods.toml").urls == Settings().urls
    assert "[archive] logo" in desk.convert(findbuch(), settings=text).findings[0].message


def test_init_proposes_a_prefix_and_the_fonds_only_where_they_are_needed(desk, cli):
    for name, ead, expected in (
        ("a", findbuch(), ("", False)),
        ("b", findbuch(unit("7", shelfmark="2")), ("ve-", True)),
    ):
        assert cli("init", desk.write("in.xml", ead), "--config", f"{name}.toml")[0] == 0
        settings = load_settings(desk.folder / f"{name}.toml")
        assert (settings.export.id_prefix, settings.description.fonds_in_shelfmark) == expected


def test_help_loads_no_xpath_engine():
    imported = run_cli("--help", env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    assert "argparse" in imported and "elementpath" not in imported and "lxml" not in imported


def test_version():
    assert run_cli("--version").stdout == f"eadmods {eadmods.__version__}\n"


def test_a_console_that_lacks_a_character_is_no_crash(desk):
    path = desk.write("a.xml", findbuch(unit(date="Ω")))
    result = run_cli("convert", path, "-o", desk.out, cwd=desk.folder, env=os.environ | {"PYTHONIOENCODING": "cp850"})
    assert result.returncode == 0 and '"?"' in result.stdout


def test_the_wheel_converts_outside_the_checkout(tmp_path):
    import hatchling.builders.wheel

    (wheel,) = hatchling.builders.wheel.WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")
    script = f"import eadmods; print(eadmods.__file__, eadmods.convert({str(SAMPLES)!r}, 'out', media_base='https://a.example.org').ok)"
    output = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path / "site", text=True)
    assert output.split() == [str(tmp_path / "site/eadmods/__init__.py"), "True"]
