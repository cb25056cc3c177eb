"""All MAB2 files of a run are one catalogue."""

import html
import tracemalloc

import pytest
from helpers import SETTINGS, codes, contents, findbuch, only, shared
from mab_records import band, book, convert, diskette, mabxml, mets, oai, pages, volume

from eadmods import parallel
from eadmods.commands.explain import explain
from eadmods.mapping.maps import load_maps
from eadmods.sources.files import Source
from eadmods.sources.formats import MAB_FORMAT
from eadmods.sources.mab.units import MabReader
from eadmods.sources.units import Unit

WORK = ("hn", "001 w", "331 Werk")
TITLE = "mods:titleInfo/mods:title"


def pointers(desk, id="w"):
    return [address.rpartition("/")[2] for address in mets(desk, id).all("//mets:mptr/@xlink:href")]


def test_addresses_and_files_do_not_depend_on_names_files_or_order(desk):
    first, second = volume("v1", "w", "089 1"), volume("v2", "w", "089 2")
    convert(desk, band(WORK, first, second), ("v1", "v2"))
    before = contents(desk.out / "mets")
    (desk.folder / "katalog.mab").unlink()
    inputs = [desk.write("x.mab", band(book(), second)), desk.write("y.xml", mabxml(first, WORK))]
    assert codes(convert(desk, inputs, ("v1", "v2"), prune=True)) == []
    assert contents(desk.out / "mets") == before and pointers(desk) == ["v1.xml", "v2.xml"]


def test_a_finding_names_the_file_that_its_record_is_in(desk):
    inputs = [desk.write("a.mab", band(WORK)), desk.write("b.mab", diskette(book(), ("un", "001 v", "010 w", "544 S")))]
    found = only(convert(desk, inputs, ["v"]), "date-missing")
    assert (found.file[-5:], found.line, found.unit) == ("b.mab", 7, "v")


@pytest.mark.parametrize(
    ("later", "title", "code"),
    [
        (book("b1", "003 20200101"), "Chronik", "records-passed-over"),
        (book(title="Neu", kind="hc"), "Neu", "records-passed-over"),
        (book("b1", "003 20210101120000", title="Neu"), "Neu", "records-passed-over"),
        (book("b1", "003 20190101", title="Alt", kind="hc"), "Chronik", "records-passed-over"),
        (book(title="Anders"), "Chronik", "duplicate-id"),
    ],
)
def test_of_two_records_with_one_id_the_newer_counts(desk, later, title, code):
    assert codes(convert(desk, band(book("b1", "003 20200101"), later))) == [code]
    assert mets(desk).mods(TITLE) == [title]


@pytest.mark.parametrize(
    "update", [band(("hd", "001 b2")), oai(deleted=["b2"], day="2021-01-01"), oai(book("b2", "DEL Y"))]
)
def test_a_deleted_record_loses_its_file(desk, update):
    desk.write("in/a.xml", oai(book(), book("b2")))
    convert(desk, desk.folder / "in", ("b1", "b2"))
    desk.write("in/b.xml", update)
    report = convert(desk, desk.folder / "in", ("b1", "b2"), prune=True)
    assert "deleted" in report.to_json() and desk.names == ["b1"]


def test_a_run_that_lacks_a_file_of_the_catalogue_prunes_nothing(desk):
    convert(desk, band(book()), name="a.mab")
    for _ in range(2):
        report = convert(desk, band(book("b2")), ["b2"], name="b.mab", prune=True)
        assert "a.mab" in only(report, "stale-file").message and desk.names == ["b1", "b2"]
    (desk.folder / "a.mab").unlink()
    convert(desk, band(book("b2")), ["b2"], name="b.mab", prune=True)
    assert desk.names == ["b2"]


def test_a_run_without_the_pages_leaves_volumes_and_anchor(desk):
    convert(desk, band(WORK, volume("v1", "w")), ["v1"])
    assert "page-source-missing" in codes(desk.convert(desk.folder / "katalog.mab", prune=True))
    assert desk.names == ["v1", "w"]


def test_aleph_copies_stand_in_for_a_missing_main_record(desk):
    report = convert(desk, shared("mab/hbz-aleph-u-HT004944075.xml"), ["HT004944075"])
    assert "main-record-missing" not in codes(report)
    assert mets(desk, "HT002619538").mods(TITLE)[0].startswith("Annual bulletin")
    assert mets(desk, "HT004944075").mods("mods:identifier[@type='isbn' or @type='issn']") == ["92-1-016276-5"]


def test_records_in_a_circle_are_errors(desk):
    report = convert(desk, band(volume("x", "y"), volume("y", "x"), book("b1", "010 b1")))
    assert [(found.code, found.unit) for found in report.findings] == [("record-broken", "x"), ("record-broken", "y")]
    assert desk.names == ["b1"]


def test_scans_are_found_by_id_and_by_the_shelfmark_of_a_holdings_record(desk):
    desk.write("scans/Dt_9_Q_1/1.jpg", b"\xff\xd8\xff")
    desk.write("scans/b2/1.jpg", b"\xff\xd8\xff")
    records = (
        ("hn", "001 b1", "331 T"),
        ("ln", "001 l1", "012 b1", "100 Dt 9 Q [1]"),
        ("pn", "001 p1"),
        book("b2"),
        book("b3"),
    )
    report = desk.convert(desk.write("k.mab", band(*records)), scans=desk.folder / "scans")
    assert desk.names == ["b1", "b2"] and "1 record" in only(report, "records-passed-over").message


def test_a_closed_record_is_held_back(desk):
    report = convert(desk, band(book("b1", "669bgesperrt bis 2190"), book("b2")), ("b1", "b2"))
    assert desk.names == ["b2"] and report.counts["closed"] == 1


def test_export_delivers_the_finding_aids_and_keeps_the_ids_of_books(desk):
    inputs = [desk.write("k.mab", band(book("12"))), desk.write("f.xml", findbuch())]
    report = desk.export(inputs, settings=SETTINGS + '[export]\nid_prefix = "ve-"', pages=pages(desk, "12"))
    assert report.ok and only(report, "books-not-exported").file.endswith("k.mab")
    assert list(contents(desk.out / "findbuch")) == ["fonds.xml"]
    assert mets(desk, "12").mods("mods:recordInfo/*") == ["12"]


def test_what_is_left_out_is_named_by_its_field_and_a_map_can_add_it(desk):
    record = band(
        book("b1", "540a3-401-00329-1", "540zkart.", "655e\x1fuhttps://b.example.org/\x1fxintern", "537 geheim")
    )
    convert(desk, record)
    text = desk.report.to_json()
    assert all(f'"{what}"' in text for what in ("mab540: z", "mab655/x", "mab537"))
    assert """select = "mab540[@ind = 'z']\"""" in html.unescape((desk.out / "report.html").read_text("utf-8"))
    assert not mets(desk).all("//*[contains(text(), 'intern') or contains(text(), 'geheim')]")
    convert(desk, record, map="""format = "mab2"\n[[mods]]\nselect = "mab540[@ind = 'z']"\nelement = "note" """)
    assert mets(desk).mods("mods:note") == ["kart."]


def test_a_map_may_look_at_other_records_and_link_the_pages(desk):
    map = """format = "mab2"\nfields.images = "mab656/a"\nfields.note = "string(count(../datensatz))" """
    records = WORK, volume("v1", "w", "656 https://a.example.org/1.jpg"), volume("v2", "w")
    assert codes(desk.convert(desk.write("k.mab", band(*records)), map=map)) == []
    assert mets(desk, "v1").mods("mods:note") == ["2"] and pointers(desk) == ["v1.xml"]


def test_explain_finds_a_volume_by_its_shelfmark(desk):
    rows = explain(desk.write("k.mab", band(volume("v1", "w", "089 Bd. 1"), WORK)), "Sig v1", {}).rows
    values = {row.field: row.values for row in rows}
    assert (values["volume"], values["title"], values["context"]) == (["Bd. 1"], ["Werk"], ["w"])


def test_several_workers_write_the_same(desk, monkeypatch):
    monkeypatch.setattr(parallel, "POOL_BYTES", 0)
    monkeypatch.setattr(parallel, "SHARED_BYTES", 0)
    ids = [f"v{n}" for n in range(1, 121)]
    content = band(*(volume(id, "w", f"089 {id}") for id in ids), WORK, ("hn", "331 ohne Nummer"))
    first = convert(desk, content, ids, jobs=1)
    second = convert(desk, content, ids, jobs=2)
    assert second.counts["unchanged"] == 121 and second.findings == first.findings and len(first.findings) == 1


@pytest.mark.parametrize("syntax", [band, mabxml])
def test_memory_does_not_grow_with_the_file(desk, syntax):
    path = desk.write("k.mab", syntax(*(book(f"b{n}", "501 " + "x" * 8000) for n in range(600))))
    tracemalloc.start()
    count = sum(isinstance(event, Unit) for event in MabReader(Source(path, 1)).events())
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert count == 600 and peak < path.stat().st_size / 3


def test_the_shipped_map_needs_no_more_than_a_record_and_those_above_it():
    assert not load_maps(None).of(MAB_FORMAT).needs_whole_document
