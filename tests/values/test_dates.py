from datetime import date

import pytest
from helpers import findbuch, shared, unit
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from eadmods.findings.messages import say_nothing
from eadmods.values.dates.iso import read_normal
from eadmods.values.dates.reading import read_date
from eadmods.values.dates.wordings import read_wording

MONTHS = "Januar Februar März April Mai Juni Juli August September Oktober November Dezember"


def read(wording, normal=""):
    found = read_date(wording, normal, say_nothing)
    return found.start, found.end, found.qualifier


def test_the_shared_cases():
    rows = [line.split("\t") for line in shared("cases/dates.tsv").read_text("utf-8").splitlines()[1:]]
    assert [(text, *read(text, normal)) for text, normal, *_ in rows] == [(text, *rest) for text, _, *rest in rows]


@pytest.mark.parametrize(
    ("wording", "expected"),
    [
        ("1914-18", "1914 1918"),
        ("1899/00", "1899 1900"),
        ("1916-05", "1916-05 1916-05"),
        ("1916-05-03/1917", "1916-05-03 1917"),
        ("05.1916", "1916-05 1916-05"),
        ("05/1916", "1916-05 1916-05"),
        ("3.5.-7.6.1916", "1916-05-03 1916-06-07"),
        ("12. IV. 1850", "1850-04-12 1850-04-12"),
        ("1682 Oktober 3-5", "1682-10-03 1682-10-05"),
        ("1227 Juli - August", "1227-07 1227-08"),
        ("von 1900 bis 1910", "1900 1910"),
        ("1920er Jahre", "1920 1929"),
        ("2. Hälfte 18. Jh.", "1751 1800"),
        ("18./19. Jahrhundert", "1701 1900"),
        ("Sommer 1916", "1916 1916"),
        ("1958-1968 (1970)", "1958 1970"),
        ("1965, o. D.", "1965 1965"),
        ("seit 1950", "1950"),
        ("1900-1910 (-1950)", "1900 1950"),
        ("(1850-) 1900-1910", "1850 1910"),
        ("1900 (120)", "1900 1900"),
        ("1916, Mai 3", "1916-05-03 1916-05-03"),
        ("00.05.1950", "1950-05 1950-05"),
        ("1898/02", "1898 1902"),
        ("[892], 893 Juni 5", "0892 0893-06-05 inferred"),
        ("[ca. 1900]", "1900 1900 approximate"),
    ],
)
def test_wordings(wording, expected):
    assert " ".join(filter(None, read(wording))) == expected


@pytest.mark.parametrize(
    "wording",
    [
        "3.5.16",
        "3/5/1916",
        "1901-05",
        "31. Februar 1900",
        "1905-1901",
        "Dez. - März 1943",
        "Band 1900",
        "Mai",
        "nicht vor 1900",
        "185?",
        "195-",
        "1850 (oder später)",
        "1.4.1920/21",
        "1916, 12",
        "1899-02",
    ],
)
def test_nothing_is_guessed(wording):
    assert read(wording) == ("", "", "")


@pytest.mark.parametrize(
    ("wording", "start", "end"),
    [
        ("(vor) 1850", "", "1850"),
        ("o.D. (nach 1945)", "1945", ""),
        ("vor dem 3.5.1916", "", "1916-05-03"),
        ("bis zum 3.5.1916", "", "1916-05-03"),
        ("vor 19. Jh.", "", "1801"),
        ("bis 19. Jh.", "", "1900"),
        ("nach 1. Hälfte 19. Jh.", "1850", ""),
        ("1850, 1900 ff.", "1850", ""),
    ],
)
def test_open_ranges(wording, start, end):
    assert read(wording)[:2] == (start, end)


def test_agreement_with_the_archives_own_normal():
    """Agreement: each end that we read is the archive's, at our precision."""
    verdicts = []
    for path in shared("real").glob("*.xml"):
        for element in etree.parse(path).iter("{*}unitdate"):
            if span := read_normal(element.get("normal", "")):
                start, end, _ = read(" ".join("".join(element.itertext()).split()))
                verdicts.append(bool(start or end) and span[0].startswith(start) and span[1].startswith(end))
    assert len(verdicts) > 700
    assert sum(verdicts) / len(verdicts) >= 0.99


@pytest.mark.parametrize(
    ("dates", "expected"),
    [
        (["1900-1902", "Mai 1850"], ["1850-05", "1902"]),
        (["unklar", "1900"], ["1900"]),
        (["unklar"], ["unklar"]),
        (["vor 1850"], ["1850"]),
    ],
)
def test_dates_in_mods(desk, dates, expected):
    mets = desk.one(findbuch(unit(date="", did="".join(f"<unitdate>{text}</unitdate>" for text in dates))))
    assert mets.mods("mods:originInfo/mods:dateCreated") == expected
    assert len(mets.mods("mods:originInfo/*[@keyDate][@encoding]")) == (expected != ["unklar"])
    assert mets.mods("mods:relatedItem//mods:dateCreated") == [", ".join(dates)]


@given(
    st.dates(date(700, 1, 1), date(2030, 1, 1)), st.sampled_from(["{d}.{m}.{y}", "{d}. {name} {y}", "{y} {name} {d}"])
)
def test_any_day_is_read_back(day, form):
    wording = form.format(d=day.day, m=day.month, y=day.year, name=MONTHS.split()[day.month - 1])
    assert read(wording) == (day.isoformat(), day.isoformat(), "")


PIECES = [*MONTHS.split(), "1900", "1850", "31", "2", "0", "um", "vor", "bis", "Jh.", "²", *" .-/,()[]?"]


@given(st.text(max_size=20) | st.lists(st.sampled_from(PIECES), max_size=9).map(" ".join))
def test_any_wording_gives_a_sound_range_or_none(wording):
    found = read_wording(wording)
    ends = "/".join(filter(None, [found.start, found.end]))
    assert found.wording == wording and (not ends or read_normal(ends))
