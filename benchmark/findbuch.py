"""An invented Findbuch of any size, in which every unit is digitized and fully described."""

from itertools import cycle

SITE = "https://lindenfurt.example.org"
SETTINGS = f"""[archive]
logo = "{SITE}/logo.png"
url = "{SITE}/"
contact = "archiv@lindenfurt.example.org"

[urls]
media_base = "{SITE}/media/"
mets_base = "{SITE}/mets/"

[rights]
license = "CC0 1.0"
"""
MATTERS = ("Feuerwehr", "Gaswerk", "Friedhof", "Fähre", "Jahrmarkt", "Forstwesen", "Einquartierung")
VILLAGES = ("Lindenfurt", "Erlenhof", "Großweiler", "Sandbühl", "Altmühle")
# The levels between the fonds and its files, and how many files each holds.
GROUPINGS = (("class", 2500), ("class", 500), ("series", 50))


def _page(number, page):
    return (
        f'<daogrp id="bild-{number}-{page}"><daodesc><list><item><name>S. {page}</name><genreform>BILD</genreform>'
        "</item></list></daodesc>"
        f'<daoloc xlink:role="image_full" xlink:href="{SITE}/scans/{number}/{page:05}.jpg"/></daogrp>\n'
    )


def _files(count, pages):
    for number, matter, village in zip(range(1, count + 1), cycle(MATTERS), cycle(VILLAGES)):
        start = 1650 + number * 37 % 290
        end = start + 1 + number % 11
        yield f"""<c level="file" id="akte-{number}"><did>
<unitid>B 2 Nr. {number}</unitid><unitid type="Altsignatur">Fach {number * 3}</unitid>
<unittitle>{matter} zu {village}, Teil {number}</unittitle>
<unitdate normal="{start}-01-01/{end}-12-31">{start} - {end}</unitdate>
<abstract type="Enthält">Eingaben &amp; Bescheide zu: {matter}</abstract><origination>Bürgermeisteramt</origination>
<physdesc><genreform normal="Akten">Sachakte</genreform><extent>{pages} Seiten</extent></physdesc>
<langmaterial><language langcode="ger" scriptcode="Latn">Deutsch</language></langmaterial></did>
<otherfindaid><extref xlink:role="url_archivalunit" xlink:href="{SITE}/akte/{number}">Im Archiv</extref></otherfindaid>
{"".join(_page(number, page + 1) for page in range(pages))}<index><indexentry><subject>{matter}</subject></indexentry>
<indexentry><geogname>{village}</geogname></indexentry></index></c>
"""


def _grouped(files, first, count, groupings):
    if not groupings:
        yield from (next(files) for _ in range(count))
        return
    (level, size), *inner = groupings
    for start in range(first, first + count, size):
        yield f'<c level="{level}" id="teil-{size}-{start}"><did><unittitle>Ab Nr. {start}</unittitle></did>\n'
        yield from _grouped(files, start, min(size, first + count - start), inner)
        yield "</c>\n"


def write_findbuch(path, units, pages, flat):
    with path.open("w", encoding="utf-8") as stream:
        stream.write("""<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
<eadheader><eadid mainagencycode="DE-Lif9">lif-b2</eadid>
<filedesc><titlestmt><titleproper>Gemeindeakten</titleproper></titlestmt></filedesc>
<profiledesc><creation><date normal="2026-11-02">2. November 2026</date></creation></profiledesc></eadheader>
<archdesc level="collection" type="Findbuch"><did><repository label="Hessen">
<corpname role="Kommunale Archive">Stadtarchiv Lindenfurt</corpname></repository></did>
<dsc><c level="collection" id="lif-b2"><did><unitid>B 2</unitid><unittitle>Gemeindeakten</unittitle></did>
""")
        stream.writelines(_grouped(_files(units, pages), 1, units, () if flat else GROUPINGS))
        stream.write("</c></dsc></archdesc></ead>\n")
