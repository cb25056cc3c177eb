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
        # Periods
        ("1950er-Jahre", "1950 1959"),
        ("1950er- und 1960er-Jahre", "1950 1969"),
        ("1920s-30s", "1920 1939"),
        ("20er Jahre des 20. Jh.", "1920 1929"),
        ("années 1950", "1950 1959"),
        ("192?", "1920 1929"),
        ("[192-?]", "1920 1929 questionable"),
        ("19xx", "1900 1999"),
        ("2. Drittel des 19. Jahrhunderts", "1834 1866"),
        ("letztes Viertel 18. Jh.", "1776 1800"),
        ("2./3. Viertel 19. Jh.", "1826 1875"),
        ("19. Jh. (1. Hälfte)", "1801 1850"),
        ("third quarter of the 18th century", "1751 1775"),
        ("eerste helft 19e eeuw", "1801 1850"),
        ("1845-XXe siècle", "1845 2000"),
        ("frühes 20. Jh.", "1901 2000"),
        ("Ende 18./Anfang 19. Jh.", "1701 1900"),
        ("Anfang-Mitte 19. Jh.", "1801 1900"),
        ("Frühjahr - Herbst 1916", "1916 1916"),
        ("IV. Quartal 1950", "1950-10 1950-12"),
        ("1er semestre 1950", "1950-01 1950-06"),
        ("SS 1950 - WS 1952/53", "1950 1953"),
        # Doubts, corrections and remarks
        ("c. 1860", "1860 1860 approximate"),
        ("1945 (ca.)", "1945 1945 approximate"),
        ("from 1900 to 1910", "1900 1910"),
        ("1850 - nach 1900", "1850 1900 approximate"),
        ("nicht vor 1900, nicht nach 1910", "1900 1910"),
        ("Anno 1648", "1648 1648"),
        ("1905 [i. e. 1906]", "1906 1906 inferred"),
        ("3. Mai (recte Juni) 1905", "1905-06-03 1905-06-03"),
        ("1905 [sic]", "1905 1905"),
        ("1850 (Abschrift, um 1900)", "1850 1850"),
        ("1450 März 3 (Montag nach Invocavit)", "1450-03-03 1450-03-03"),
        ("1850 Mai 3, Frankfurt a. M.", "1850-05-03 1850-05-03"),
        ("3.5.1850 Berlin", "1850-05-03 1850-05-03"),
        ("Paris, le 1er mai 1850", "1850-05-01 1850-05-01"),
        # Orders and separators
        ("1909, 10. Januar", "1909-01-10 1909-01-10"),
        ("1909 3.-12. Mai", "1909-05-03 1909-05-12"),
        ("1909, 10. Januar - 1910, 3. März", "1909-01-10 1910-03-03"),
        ("1945.10", "1945-10 1945-10"),
        ("1945-10/1946-03", "1945-10 1946-03"),
        ("2012/01/15", "2012-01-15 2012-01-15"),
        ("1910/11/12", "1910 1912"),
        ("1924-1-1 - 1947-12-31", "1924-01-01 1947-12-31"),
        ("20030501", "2003-05-01 2003-05-01"),
        ("2012-01-15T10:00:00+01:00", "2012-01-15 2012-01-15"),
        ("15.1.2012 um 14 Uhr", "2012-01-15 2012-01-15"),
        ("06/15/1947", "1947-06-15 1947-06-15"),
        ("01/06/1947-20/12/1950", "1947-06-01 1950-12-20"),
        ("Feb. 18-20, 1988", "1988-02-18 1988-02-20"),
        ("May 3, 1916 - June 5, 1917", "1916-05-03 1917-06-05"),
        ("1791 (8 juillet)-1792 (11 mai)", "1791-07-08 1792-05-11"),
        ("1586 maart - mei; 1585 juni", "1585-06 1586-05"),
        ("Mai 1953 - Juni 54", "1953-05 1954-06"),
        # Other calendars
        ("29. Februar 1700", "1700-02 1700-02"),
        ("29.2.1600", "1600-02-29 1600-02-29"),
        ("18 brumaire an VIII", "1799-11-09 1799-11-09"),
        ("15 nivôse-9 thermidor an II", "1794-01-04 1794-07-27"),
        ("6e jour complémentaire an III", "1795-09-22 1795-09-22"),
        ("1792-an XIV", "1792 1805-12-31"),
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
        "1.4.1920/21",
        "1916, 12",
        "1899-02",
        "v. 1950",
        "1.950",
        "1850a",
        "1950, 512",
        "1850, 1200 Fotos",
        "1850, Später",
        "1400 (v. Chr.)",
        "50er Jahre",
        "1800s",
        "années 1950-1960",
        "2. Halbjahr 1950/51",
        "Herbst - Frühjahr 1917",
        "1916 Mai - Herbst",
        "Dez., Jan. 1943",
        "Mai 1923 - Juni 24",
        "05.1910 - 06.11",
        "1909, 10.1.",
        "1943, August 1, 1944",
        "13/06/1947-12/20/1950",
        "Montag nach Ostern 1850",
        "vor oder nach 1900",
        "1900-1950 (ab 1920)",
        "29.2.1701",
        "6e jour complémentaire an IV",
        "3 mai - 2 messidor an II",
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
        ("nicht vor 1900", "1900", ""),
        ("nicht nach 1900", "", "1900"),
        ("1945 (vor)", "", "1945"),
        ("1945 (bis)", "", "1945"),
        ("1945 bis", "1945", ""),
        ("1850 (oder später)", "1850", ""),
        ("vor Mitte 19. Jh.", "", "1900"),
        ("nach Mitte 19. Jh.", "1801", ""),
        ("1960-19..", "1960", ""),
        ("à partir d'octobre 1866", "1866-10", ""),
        ("vóór 1900", "", "1900"),
    ],
)
def test_open_ranges(wording, start, end):
    assert read(wording)[:2] == (start, end)


def test_the_shared_finding_aid(desk):
    assert desk.convert(shared("cases/ead/dates.xml")).findings == []
    assert [desk.mets(f"u{number}", "fb1").mods("mods:originInfo/mods:dateCreated") for number in range(1, 7)] == [
        ["1950", "1959"],
        ["o. Dat."],
        ["1772", "1778"],
        ["1953-07-01", "1953-12-31"],
        ["1986-08-20"],
        ["1883", "1884"],
    ]


@pytest.mark.parametrize("wording", ["", "o. Dat.", "[o. O., o. J.]", "s.l.n.d.", "z.j.", "undated", "der", "unklar"])
def test_only_what_says_undated_goes_without_a_warning(wording):
    said = []
    read_date(wording, "", said.append)
    assert bool(said) == (wording in ("der", "unklar"))


def test_a_julian_leap_day_in_normal_gives_its_month():
    assert read("Schalttag", "1500-02-29/17000229") == ("1500-02", "1700-02", "")
    assert read_normal("1700-02-29") is None


@pytest.mark.parametrize(
    ("wording", "qualifier"),
    [("c. 1925", "approximate"), ("1925?", "questionable"), ("192?", ""), ("1925 (Kopie um 1950)", "")],
)
def test_the_wording_qualifies_a_normal(wording, qualifier):
    assert read(wording, "1925")[2] == qualifier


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
PIECES += [
    "an II",
    "nivôse",
    "1. Hälfte",
    "letztes",
    "Ende",
    "i. e.",
    "Wien",
    "192?",
    "00",
    "V",
    "1900er",
    "nach",
    "@",
    "#",
]


@given(st.text(max_size=20) | st.lists(st.sampled_from(PIECES), max_size=9).map(" ".join))
def test_any_wording_gives_a_sound_range_or_none(wording):
    found = read_wording(wording)
    ends = "/".join(filter(None, [found.start, found.end]))
    assert found.wording == wording and (not ends or read_normal(ends))
