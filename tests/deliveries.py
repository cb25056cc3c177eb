"""Builds finding aids for `export`, and reads the delivery."""

from urllib.parse import quote

from helpers import Xml, contents, ead_errors, findbuch, licence, unit

METS = "https://mets.example.org/fonds/u1.xml"
VIEWER = "https://dfg-viewer.de/show/?tx_dlf[id]=" + quote(METS, safe="")


def licensed(*units, **options):
    return findbuch(*units, archdesc=licence(), **options)


def tektonik(*ids):
    archive = '<repository><corpname role="Kommunale Archive">Stadtarchiv Nord</corpname></repository>'
    ead = findbuch(*(unit(id, "") for id in ids), id="tek").replace("Findbuch", "Tektonik")
    return ead.replace(archive, '<repository label="Hessen"/>').replace("<unitid>A</unitid>", archive)


def delivered(desk, name="findbuch/fonds"):
    return Xml(desk.out / f"{name}.xml")


def links(desk, role):
    return delivered(desk).all(f"//*[@*[local-name() = 'role'] = '{role}']/@*[local-name() = 'href']")


def to_review(report):
    return [finding.code for finding in report.findings if finding.needs_review]


def assert_valid(desk):
    written = [path for folder in ("findbuch", "tektonik") for path in desk.out.glob(f"{folder}/*.xml")]
    assert written and [error for path in written for error in ead_errors(path, path.parent.name.title())] == []


def assert_stable(desk, **options):
    before = contents(desk.out, "*.xml")
    inputs = [desk.write(f"again/{name}", content) for name, content in before.items() if not name.startswith("mets")]
    desk.export(inputs, **options)
    assert contents(desk.out, "*.xml") == before
