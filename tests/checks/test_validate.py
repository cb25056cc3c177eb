"""`validate` with many files, many processes and large files."""

import pickle
import time

import pytest
from helpers import SAMPLES, codes, findbuch, image, unit

import eadmods
from eadmods import parallel
from eadmods.checks.inspection import Inspection
from eadmods.commands.validate import Validation
from eadmods.parallel import Portion
from eadmods.sources.files import find_sources


@pytest.fixture
def mixed(desk):
    desk.export(SAMPLES, settings=(SAMPLES / "eadmods.toml").read_text("utf-8"))
    for number, path in enumerate(sorted(desk.out.glob("mets/*/*.xml"))):
        text = path.read_text("utf-8")
        path.write_text([text.replace("mods:title>", "mods:Title>"), text[:900], text][number % 3], "utf-8")
    desk.write("out/long.xml", findbuch(*(unit(f"u{n % 120}") for n in range(130))))
    desk.write("out/.staging/a.xml", "<mets")
    return desk.out


def test_any_number_of_processes_gives_the_same_report_and_shows_progress(mixed, monkeypatch):
    monkeypatch.setattr(parallel, "POOL_BYTES", 0)
    reports = []
    for jobs in (1, 2, 3):
        steps = []
        report = Validation(None, False, [], False).run([mixed], lambda *step, seen=steps: seen.append(step), jobs)
        reports.append(report.to_json())
        done = [step[1] for step in steps]
        assert done == sorted(done) and done[-1] == steps[-1][2] and len(steps) > report.counts["files"]
    assert reports[0] == reports[1] == reports[2] and ".staging" not in reports[0]
    assert {"mods-element", "xml-broken", "duplicate-id"} <= set(codes(report))


def test_the_work_can_be_sent_to_a_fresh_process(mixed):
    work = Inspection(find_sources([mixed / "mets"], []), "ddb", True, [], None)
    assert list(pickle.loads(pickle.dumps(work)).blocks(Portion(0))) == list(work.blocks(Portion(0)))


@pytest.mark.parametrize(
    ("encoding", "start", "expected"),
    [
        ("utf-8-sig", '<?xml version="1.0" encoding="utf-8"?>', []),
        ("utf-8", "<!-- Kommentar -->", []),
        ("utf-8", '\n<?xml version="1.0"?>', ["xml-needs-mending"]),
        ("utf-16", '<?xml version="1.0" encoding="UTF-16"?>', ["mets-encoding"]),
        ("cp1252", '<?xml version="1.0" encoding="windows-1252"?>', ["mets-encoding"]),
        ("cp1252", '<?xml version="1.0" encoding="UTF-8"?>', ["xml-needs-mending"]),
    ],
)
def test_only_utf_8_passes(desk, encoding, start, expected):
    desk.convert(findbuch(unit(title="Mühle")))
    text = (desk.out / "mets/fonds/u1.xml").read_text("utf-8").partition("?>")[2]
    assert codes(eadmods.validate(desk.write("a.xml", (start + text).encode(encoding)))) == expected


def test_the_time_is_linear_in_nested_items(desk):
    def seconds(count):
        items = (unit(f"i{n}", image(f"{n}.jpg"), level="item") for n in range(count))
        desk.convert(findbuch(unit(body="".join(items))), nest=True)
        start = time.process_time()
        assert eadmods.validate(desk.out).findings == []
        return time.process_time() - start

    assert seconds(1000) < 30 * seconds(100)


def test_ead_in_any_wrapper_is_checked(desk):
    ead = findbuch(unit(body=image("1.jpg"))).partition("?>")[2]
    bare, wrapped = (eadmods.validate(desk.write("in.xml", text)) for text in (ead, f"<export><a>{ead}</a></export>"))
    assert "ead-link" in codes(wrapped) and (codes(wrapped), wrapped.totals) == (codes(bare), bare.totals)
