"""A field is one entry in a map, and a source format is a reader and a map."""

import json
import shutil

import pytest
from helpers import ROOT, findbuch, unit
from lxml import etree

import eadmods
from eadmods.commands.explain import explain
from eadmods.mapping import maps
from eadmods.mapping.maps import load_maps
from eadmods.sources import formats
from eadmods.sources.formats import SourceFormat
from eadmods.sources.units import AidEnd, AidStart, Unit

PLACE = findbuch(unit(did='<physloc label="Magazin">Regal 7</physloc><physdesc><extent>2 Bl.</extent></physdesc>'))


@pytest.fixture
def shipped(desk, monkeypatch):
    folder = shutil.copytree(maps.SHIPPED_MAPS, desk.folder / "xpath_maps")
    monkeypatch.setattr(maps, "SHIPPED_MAPS", folder)
    return folder


def test_a_plain_field_takes_one_entry_in_the_shipped_map(desk, shipped):
    with (shipped / "ead-ddb.toml").open("a", encoding="utf-8") as stream:
        stream.write(
            '[fields.place]\nselect = "did/physloc"\nelement = "classification"\ncontent."@displayLabel" = "@label"'
        )
    assert desk.one(PLACE).mods("mods:classification[@displayLabel='Magazin']") == ["Regal 7"]
    row = explain(desk.folder / "in.xml", "u1", {}).rows[-1]
    assert (row.field, row.values, row.target) == ("place", ["Regal 7"], "classification")


def test_no_python_names_a_plain_field():
    """But for `import`, which writes the EAD that they are read from."""
    modules = [path for path in (ROOT / "eadmods").rglob("*.py") if path.parent.name != "lists"]
    source = "".join(path.read_text("utf-8") for path in modules)
    plain = [entry.key for entry in load_maps(None).main.fields if entry.reader == "text" and "_" in entry.key]
    assert plain and not [key for key in plain if key in source]


def test_the_target_in_the_map_decides(desk):
    map = """fields.extent.element = "note[@type='physical details']"\nfields.date.element = "originInfo/dateOther" """
    mets = desk.one(PLACE, map=map)
    assert mets.mods("mods:note[@type='physical details']") == ["2 Bl."] and not mets.all("//mods:extent")
    assert mets.mods("mods:originInfo/mods:dateOther[@encoding='iso8601']") == ["1900"]


def test_an_added_field_may_have_a_reader(desk):
    map = """[[mods]]\nselect = "'3. Mai 1901'"\nreader = "date"
    element = "originInfo[@eventType='publication']/dateIssued" """
    assert desk.one(findbuch(), map=map).mods("mods:originInfo/*") == ["1900", "1901-05-03"]


def test_content_of_an_item_that_is_a_string(desk):
    mets = desk.one(findbuch(), map="""fields.abstract = "'Inhalt'"\nfields.genre = "upper-case(did/unittitle)" """)
    assert mets.mods("mods:abstract[not(@*)]") + mets.mods("mods:genre") == ["Inhalt", "AKTE"]


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ('select = "a"\nelement = "note"\nreader = "nams"', "Did you mean names"),
        ('select = "a"\nelement = "note"\nreader = "names"', "writes name or subject"),
        ('select = "a"\nelement = "note"\nreader = "shelfmark"', "only one field"),
        ('select = "a"\nelement = "note"\nunless = "notes"', "Did you mean note"),
        ('select = "a"\nelement = "note"\ncontent."@colour" = "@x"', "no attribute colour"),
        ('select = "a"', "needs both"),
    ],
)
def test_a_faulty_entry_is_refused(desk, entry, words):
    with pytest.raises(eadmods.UsageError, match=words):
        desk.convert(findbuch(), map=f"[fields.new]\n{entry}")


class LineReader:
    """A source format for the test: each line has an id, a title and an image."""

    bytes_done = 0

    def __init__(self, source):
        self.source, self.notices = source, []

    def events(self, **options):
        root = etree.Element("list", name="liste")
        yield AidStart(root, 1, 1)
        for number, line in enumerate(b"".join(self.source.chunks()).decode().splitlines(), 1):
            row = etree.SubElement(root, "row", dict(zip(("key", "name", "scan"), line.split(";"), strict=True)))
            yield Unit(number + 1, number, "file", number, None, True, lambda row=row: row)
        yield AidEnd()


def test_a_second_source_format_takes_a_reader_and_a_map(desk, shipped, monkeypatch):
    (shipped / "lines.toml").write_text(
        """finding_aid.id = "@name"
        [fields]
        row = { select = ".", reader = "unit" }
        key = { select = "@key", reader = "id", element = "recordInfo/recordIdentifier" }
        name = { select = "@name", reader = "title", element = "titleInfo" }
        scan = { select = "@scan", reader = "links" }
        loud = { select = "upper-case(@name)", element = "subject/topic" }"""
    )
    lines = SourceFormat(
        "lines", lambda source: source.name.endswith(".txt"), LineReader, frozenset({"row"}), frozenset({"list"})
    )
    monkeypatch.setattr(formats, "FORMATS", [lines, *formats.FORMATS])
    desk.convert([desk.write("a.txt", "b1;Chronik;1.jpg"), desk.write("b.xml", findbuch())])
    mets = desk.mets("b1", "liste")
    assert desk.names == ["b1", "u1"] and mets.urls() == ["https://img.example.org/m/1.jpg"]
    assert mets.mods("mods:titleInfo/*") + mets.all("//mods:topic") == ["Chronik", "CHRONIK"]


def test_what_the_content_of_an_entry_does_not_take_is_reported(desk):
    map = '[[mods]]\nselect = "."\nelement = "titleInfo"\ncontent.title = "did/physloc"'
    report = desk.convert(findbuch(unit(did="<physloc>Regal</physloc><container>7</container>")), map=map)
    assert desk.mets().mods("mods:titleInfo[@type]/*") == ["Regal"]
    assert [kind["what"] for kind in json.loads(report.to_json())["finding_aids"][0]["left_out"]] == ["container"]
