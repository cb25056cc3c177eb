"""Words and their places, from ALTO as different programs write it."""

import pytest

from eadmods.findings.errors import Fault
from eadmods.preview.alto import read_alto


@pytest.fixture
def read(desk):
    def read(*lines, page='WIDTH="200" HEIGHT="300"', areas="", encoding="utf-8", version=4):
        block = "".join(line if line.startswith("<TextLine") else f"<TextLine>{line}</TextLine>" for line in lines)
        namespace = f' xmlns="http://www.loc.gov/standards/alto/ns-v{version}#"' if version else ""
        layout = f"<Page {page}>{areas}<PrintSpace><TextBlock>{block}</TextBlock></PrintSpace></Page>"
        return read_alto(desk.write("1.xml", f"<alto{namespace}><Layout>{layout}</Layout></alto>".encode(encoding)))

    return read


def string(content, top=1, more=""):
    return f'<String CONTENT="{content}" HPOS="5" VPOS="{top}" WIDTH="30" HEIGHT="8" {more}/>'


@pytest.mark.parametrize("version", [None, 2, 3, 4])
def test_words_lines_and_places(read, version):
    text = read(string("Die") + "<SP/>" + string("Mühle,"), "", string("brennt", 11), version=version)
    assert (text.words, text.line_ends, text.size) == (["Die", "Mühle,", "brennt"], [2, 3], (200, 300))
    assert text.boxes == ["5 1 30 8", "5 1 30 8", "5 11 30 8"]


FIRST, SECOND = (f'SUBS_TYPE="HypPart{half}" SUBS_CONTENT="Brücke"' for half in (1, 2))


@pytest.mark.parametrize(
    ("end", "start", "words"),
    [
        (string("Brük", more=FIRST) + '<HYP CONTENT="-"/>', string("ke", 11, SECOND), ["Brücke"]),
        (string("Brük", more=FIRST), string("ke", 11), ["Brücke"]),
        (string("Brük-"), string("ke", 11, SECOND), ["Brücke"]),
        (string("Brü") + '<HYP CONTENT="-"/>', string("cke", 11), ["Brücke"]),
        *((string(f"Brü{hyphen}"), string("cke", 11), ["Brücke"]) for hyphen in "-¬⸗=\xad"),
        (string("BRÜ-"), string("CKE", 11), ["BRÜCKE"]),
        (string("Reichs-"), string("Tag", 11), ["Reichs-Tag"]),
        (string("Ein-"), string("und", 11), ["Ein-", "und"]),
        (string("1870-"), string("1871", 11), ["1870-", "1871"]),
        (string("-"), string("so", 11), ["-", "so"]),
    ],
)
def test_a_word_split_over_two_lines_is_one_word_in_two_places(read, end, start, words):
    text = read(end, start)
    assert text.words == words and " ".join(text.boxes) == "5 1 30 8 5 11 30 8" and len(text.boxes) == len(words)


def test_a_word_split_over_two_pages_is_whole_on_both(read):
    assert read(string("ke", 1, SECOND), string("Brük", 11, FIRST)).words == ["Brücke", "Brücke"]


def test_a_word_without_a_place_has_that_of_its_line(read):
    line = '<TextLine HPOS="1" VPOS="2" WIDTH="90" HEIGHT="9"><String CONTENT="zwei Worte"/></TextLine>'
    text = read(line, '<String CONTENT="ohne"/>', page="")
    assert (text.words, text.boxes, text.size) == (["zwei", "Worte", "ohne"], ["1 2 90 9", "1 2 90 9", ""], None)


def test_the_margins_tell_the_size_of_a_page_that_states_none(read):
    areas = '<RightMargin HPOS="180" VPOS="0" WIDTH="20.5" HEIGHT="280"/><BottomMargin VPOS="280" HEIGHT="20"/>'
    assert read(string("a"), page='WIDTH="0" HEIGHT="NaN"', areas=areas).size == (200.5, 300)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings(read, encoding):
    assert read(string("„Mühle“"), encoding=encoding).words == ["„Mühle“"]


@pytest.mark.parametrize(
    ("content", "key"), [("<alto>\n<Layout></alto>", "broken"), ("", "broken"), ("<TEI/>", "not-alto")]
)
def test_what_is_no_alto_is_named(desk, content, key):
    with pytest.raises(Fault) as raised:
        read_alto(desk.write("1.xml", content))
    assert raised.value.message.key == f"fulltext.{key}" and "1.xml" in str(raised.value.message)


def test_no_dtd_is_loaded(desk):
    dtd = desk.write("alto.dtd", "<!broken")
    page = '<Layout><Page><TextLine><String CONTENT="Wort"/></TextLine></Page></Layout>'
    assert read_alto(desk.write("1.xml", f'<!DOCTYPE alto SYSTEM "{dtd.as_uri()}"><alto>{page}</alto>')).words == [
        "Wort"
    ]
