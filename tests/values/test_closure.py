from datetime import date

import pytest

from eadmods.values.closure import read_access

TODAY = date(2026, 12, 20)


def state(text, heading="", dates=()):
    access = read_access(heading, text, dates, TODAY)
    return access.closed_until or ("unclear" if access.is_unclear else "restricted" if access.is_restricted else "open")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("gesperrt bis 2060", "2060"),
        ("Gesperrt bis zum 31.12.2060 (Personendaten)", "2060-12-31"),
        ("Sperrfrist: 3. Mai 2031", "2031-05-03"),
        ("Schutzfrist bis Ende 2026", "2026"),
        ("Schutzfrist 1990-2050", "2050"),
        ("Die Schutzfrist endet am 2040-01-31.", "2040-01-31"),
        ("Benutzbar ab 2031", "2031"),
        ("gesperrt bis 1990, Anlagen bis 2070", "2070"),
        ("gesperrt bis 31.12.9999", "9999"),
        ("Closed until January 2045", "2045-01"),
        ("2060", "2060"),
        ("gesperrt bis 19.12.2026", "open"),
        ("gesperrt bis 20.12.2026", "2026-12-20"),
        ("gesperrt bis 2025", "open"),
        ("frei ab 2026", "open"),
        ("Schutzfrist bis 31.12.0000", "open"),
        ("keine Sperrfrist", "open"),
        ("Schutzfrist abgelaufen", "open"),
        ("nicht gesperrt", "open"),
        ("Keine Benutzungsbeschränkungen.", "open"),
        ("frei zugänglich", "open"),
        ("Original gesperrt", "unclear"),
        ("gesperrt", "unclear"),
        ("gesperrt seit 1995", "unclear"),
        ("gesperrt ab 1995", "unclear"),
        ("gesperrt gemäß Archivgesetz 1988", "unclear"),
        ("gesperrt bis 31.12.60", "unclear"),
        ("Schutzfrist 30 Jahre", "unclear"),
        ("gesperrt, siehe Nr. 2060", "unclear"),
        ("Nicht zur Benutzung freigegeben", "unclear"),
        ("Freigabe voraussichtlich 2060", "unclear"),
        ("Schutzfrist abgelaufen, Original aber gesperrt", "unclear"),
        ("Nur mit Genehmigung der Erben", "restricted"),
        ("Keine Benutzung", "unclear"),
        ("Kein Zugang", "unclear"),
        ("Keine Benutzungserlaubnis", "unclear"),
        ("Benutzungsverbot", "unclear"),
        ("Benutzung: nein", "unclear"),
        ("gesperrt bis: offen", "unclear"),
        ("ohne Genehmigung gesperrt", "unclear"),
        ("zugangsbeschränkt", "restricted"),
        ("не выдаётся", "restricted"),
        ("Keine Benutzung bis 2010", "open"),
        ("Benutzungsbedingungen: keine", "open"),
        ("Zugang: offen", "open"),
        ("keine gesetzliche Schutzfrist", "open"),
        ("no longer closed", "open"),
    ],
)
def test_statements(text, expected):
    assert state(text) == expected


@pytest.mark.parametrize(
    ("heading", "text", "dates", "expected"),
    [
        ("Sperrfrist", "2060", [], "2060"),
        ("Sperrfrist", "1990", [], "open"),
        ("Sperrfrist", "keine", [], "open"),
        ("Sperrfrist", "ja", [], "unclear"),
        ("Sperrfrist", "offen", [], "unclear"),
        ("Sperrfrist", "?", [], "unclear"),
        ("Benutzbar", "nein", [], "unclear"),
        ("Gesperrt", "nein", [], "open"),
        ("Zugangsbeschränkung", "nein", [], "open"),
        ("Schutzfrist", "", ["2000/2055-12-31"], "2055-12-31"),
        ("Schutzfrist", "1990-2050", ["1990-2050"], "2050"),
        ("LArchG", "31.12.2010 Schutzfrist Personen", ["2010-12-31"], "open"),
    ],
)
def test_headings_and_marked_dates(heading, text, dates, expected):
    assert state(text, heading, dates) == expected
