"""MAB2 in each of its syntaxes and character sets, whole and broken."""

import shutil
import subprocess
import unicodedata
import zipfile
from xml.sax.saxutils import escape

import pytest
from helpers import codes, contents, findbuch, only, shared
from mab_records import band, book, convert, diskette, mabxml, mets, oai, sru

from eadmods.sources import files
from eadmods.sources.mab import charsets

RICH = book(
    "b1", "100 Groß, Jürgen \x98von\x9c", "501 eins‡zwei", "655e\x1fuhttps://b.example.org/", title="\x98Die\x9c Mühle"
)
THREE = [book("b1"), book("b2"), book("b3")]
IDS = ("b1", "b2", "b3")


def iso5426(text):
    for letter, code in {"ü": "\xc9u", "ß": "\xfb", "‡": "\xb6", "\x98": "\x88", "\x9c": "\x89"}.items():
        text = text.replace(letter, code)
    return text.encode("latin-1")


def legacy(text, encoding):
    return text.replace("\x98", "¬").replace("\x9c", "¬").replace("‡", "\n501 ").encode(encoding)


def title(desk, id="b1"):
    return mets(desk, id).mods("mods:titleInfo/*")


FORMS = {
    "band": band(RICH),
    "band in ISO 5426, with line ends": iso5426(band(RICH) + "\r\n"),
    "band with $$": band(RICH).replace("\x1f", "$$"),
    "diskette with $": diskette(RICH).replace("\x1f", "$"),
    "diskette in CP850 from DOS": legacy(diskette(RICH), "cp850").replace(b"\n", b"\r\n") + b"\x1a",
    "diskette in Windows-1252": legacy(diskette(RICH), "cp1252"),
    "diskette from Notepad": diskette(RICH).encode("utf-16"),
    "diskette with a mark, and accents apart": diskette(RICH).replace("ü", "u\u0308").encode("utf-8-sig"),
    "diskette with no-break spaces": diskette(RICH).replace(" ", "\xa0"),
    "marks of the specification": diskette(RICH).replace("\x98", "^").replace("\x9c", "%"),
    "MABxml": mabxml(RICH),
    "Aleph in OAI-PMH": oai(RICH),
    "SRU": sru(RICH),
    "SRU, packed as a string": sru(RICH, pack=escape),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_values(desk, form):
    assert codes(convert(desk, FORMS[form], name="export.bin")) == []
    assert title(desk) == ["Die ", "Mühle"]
    assert mets(desk).mods("mods:name/mods:namePart") == ["Groß", "Jürgen von"]
    assert mets(desk).mods("mods:note") == ["eins", "zwei"]
    assert mets(desk).mods("mods:location/mods:url[@usage]") == ["https://b.example.org/"]


def test_the_bytes_decide_against_field_030_and_record_by_record(desk):
    first, second = book("b1", "030 a|1u", title="Grüße für Müller"), book("b2", title="Küche")
    report = convert(
        desk, iso5426(band(first)) + band(second).encode("cp850") + band(book("b3", title="Öl")).encode(), IDS
    )
    assert [title(desk, id) for id in IDS] == [["Grüße für Müller"], ["Küche"], ["Öl"]]
    assert "says UTF-8, but the bytes are ISO 5426" in only(report, "charset-differs").message


def test_a_record_with_few_letters_is_read_like_the_rest_of_its_file(desk):
    convert(
        desk,
        iso5426(band(book("b1", title="Für Müller"))) + band(book("b2", title="\xe9resund")).encode("latin-1"),
        IDS[:2],
    )
    assert title(desk, "b2") == ["Øresund"]


def test_bytes_without_a_meaning_are_reported(desk):
    report = convert(desk, iso5426(band(book(title="Für Müller \xff"))))
    assert only(report, "characters-unknown").line == 1


@pytest.mark.skipif(not shutil.which("yaz-iconv"), reason="needs yaz-iconv")
def test_iso_5426_is_read_as_yaz_reads_it():
    data = b" ".join(bytes([code]) + b"a" for code in [0x88, 0x89, *range(0xA1, 0x100)])
    theirs = subprocess.run(["yaz-iconv", "-f", "iso5426", "-t", "utf-8"], input=data, capture_output=True, check=True)
    ours = charsets.decode(data, charsets.ISO_5426).replace(charsets.UNKNOWN, "")
    assert ours == unicodedata.normalize("NFC", theirs.stdout.decode())


@pytest.mark.parametrize(
    ("content", "line", "words"),
    [
        (band(*THREE).replace("b2\x1e\x1d", "b"), 2, "Record 2 of the file is broken: it breaks off"),
        (band(*THREE).replace("544 Sig b2", "Sig b2"), 2, "field no. 4"),
        (band(THREE[0]) + "Unsinn\x1d" + band(THREE[2]), 2, "does not start with a MAB2 label"),
        (band(*THREE).replace("001 b2", "001 "), 2, "no id"),
        (diskette(*THREE).replace("544 Sig b2", "Sig b2"), 11, "this line"),
        (diskette(*THREE).replace("544 Sig b2", "001 b4"), 7, "two ids"),
        (mabxml(*THREE).replace('"544" ind=" ">Sig b2', '"5 4" ind=" ">Sig b2'), 3, "field no. 4"),
    ],
)
def test_a_broken_record_is_an_error_with_its_place_and_keeps_its_earlier_file(desk, content, line, words):
    convert(desk, band(*THREE), IDS)
    report = convert(desk, content, ("b1", "b3"), prune=True)
    found = only(report, "record-broken")
    assert (found.severity, found.line) == ("error", line) and words in found.message
    assert (report.counts["files"], report.counts["failed"]) == (2, 1) and desk.names == list(IDS)


def test_a_file_that_breaks_off_keeps_its_first_records_and_the_other_files(desk):
    inputs = [
        desk.write("a.xml", mabxml(*THREE[:2])[:-40]),
        desk.write("b.mab", band(THREE[2])),
        desk.write("c.mab", ""),
    ]
    report = convert(desk, inputs, ("b1", "b3"))
    assert [(found.code, found.file[-5:]) for found in report.findings] == [
        ("xml-broken", "a.xml"),
        ("not-mab", "c.mab"),
    ]
    assert desk.names == ["b1", "b3"]


@pytest.mark.parametrize("syntax", [band, diskette])
def test_records_may_be_cut_anywhere_by_the_chunks_that_are_read(desk, monkeypatch, syntax):
    ids = [f"b{n}" for n in range(90)]
    monkeypatch.setattr(files, "CHUNK", 97)
    assert codes(convert(desk, syntax(*map(book, ids)), ids, dry_run=True)) == [] and desk.report.counts["files"] == 90


def test_a_subtitle_may_go_on_in_the_next_line(desk):
    report = convert(desk, diskette(book("b1", "335 zum\n40jährigen Bestehen", "540z$12.50")))
    assert title(desk) == ["Chronik", "zum 40jährigen Bestehen"] and only(report, "field-continued").line == 7


def test_a_search_finds_mab_files_by_their_endings_and_bytes(desk):
    desk.write("in/a.MAB", band(THREE[0]))
    desk.write("in/b.txt", diskette(THREE[1]))
    desk.write("in/liesmich.txt", "Export in MAB2")
    desk.write("in/findbuch.xml", findbuch())
    with zipfile.ZipFile(desk.folder / "in/c.zip", "w") as archive:
        archive.writestr("c.dat", band(THREE[2]))
    assert codes(convert(desk, desk.folder / "in", IDS)) == [] and desk.names == [*IDS, "u1"]


def test_a_found_file_that_cannot_be_read_is_not_passed_over(desk):
    path = desk.write("in/a.mab", band(THREE[0])).with_name("b.zip")
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("b.dat", band(THREE[1]))
    path.write_bytes(path.read_bytes().replace(b"Chronik", b"Chronic"))
    report = convert(desk, path.parent, IDS[:1])
    assert only(report, "unreadable").file.endswith("b.dat") and report.verdict == "blocked"


def test_a_list_that_goes_on_elsewhere_needs_review(desk):
    token = "<resumptionToken>t</resumptionToken>"
    inputs = [desk.write("a.xml", sru(THREE[0], hits=5)), desk.write("b.xml", oai(THREE[1], end=token))]
    report = convert(desk, inputs, IDS[:2])
    assert "1 of 5" in only(report, "sru-incomplete").message and only(report, "oai-incomplete").file.endswith("b.xml")


def test_the_real_records_give_the_same_files_from_band_and_xml(desk):
    rows = [
        line.partition("<")[0] for line in shared("mab/dlc-mabxml.xml").read_text("utf-8").split('"001" ind=" ">')[1:]
    ]
    written = []
    for name in ("dlc-band-iso5426.mab", "dlc-mabxml.xml"):
        desk.out = desk.folder / name
        assert codes(convert(desk, shared("mab") / name, rows)) == []
        written.append(contents(desk.out / "mets"))
    assert len(written[0]) == 44 and written[0] == written[1]


def test_the_files_of_other_libraries(desk):
    report = convert(desk, shared("mab"), ("000000672", "54251-9", "HT004944075"))
    assert codes(report, "error") == ["duplicate-id"] and "44 records" in only(report, "records-passed-over").message
    assert title(desk, "000000672") == ["Das ", "kleine Moorgespenst"]
    assert mets(desk, "000000672").mods("mods:name[2]//*[not(*)]") == [
        "Mair",
        "Martina",
        "Mair, Martina",
        "asn",
        "Ill.",
    ]
    serial = mets(desk, "54251-9")
    assert serial.mods("mods:subject/*") == ["Digitale Photographie", "Zeitschrift"]
    assert serial.mods("mods:subject/*/@valueURI") == ["https://d-nb.info/gnd/4763160-0"]
    assert serial.mods("mods:originInfo/mods:dateIssued[@point='start']") == ["1985"]
    assert mets(desk, "HT004944075").mods("mods:part/@order") == ["43"]
    work = mets(desk, "HT002619538")
    assert work.mods("mods:name/mods:namePart") == ["Vereinte Nationen / Economic Commission for Europe"]
    assert work.mods("mods:language/mods:languageTerm") == ["eng", "fre", "rus"]
