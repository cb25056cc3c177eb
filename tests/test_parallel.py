"""Any number of processes gives the same bytes and the same findings."""

import multiprocessing
import os
import re
import shutil
import signal

import pytest
from helpers import codes, contents, findbuch, group, image, link, section, shared, unit

import eadmods
from eadmods import parallel
from eadmods.mapping import media
from eadmods.sources.ead import stretches


@pytest.fixture(autouse=True)
def always_a_pool(monkeypatch):
    monkeypatch.setattr(parallel, "POOL_BYTES", 0)
    monkeypatch.setattr(parallel, "SHARED_BYTES", 20_000)


def varied(n):
    """Mostly plain units, and now and then something that a worker must not skip."""
    padding = f"<abstract>{'Text ' * 150}</abstract>\n"
    special = {
        101: f"<!-- {unit(f'x{n}', did=padding) * 3} -->",
        211: unit(f"u{n}", attrs='audience="internal"'),
        307: unit("u3"),
        401: section(f"k{n}", *(unit(f"i{n}-{i}", did=padding) for i in range(140)), attrs='audience="internal"'),
        503: unit(f"u{n}", unit(f"i{n}", level="item").replace("<c ", "<c01 ").replace("</c>", "</c01>")),
        557: unit(f"u{n}", unit(f"a{n}") + unit(f"b{n}").replace("</c>", "</c >")),
        601: f"<!-- {unit(f'x{n}', did=padding) * 200} -->",
    }
    items = unit(f"i{n}", level="item") if n % 9 == 0 else ""
    return special.get(n) or unit(
        f"u{n}" if n % 13 else "", image(f"{n}.jpg") + items, padding, shelfmark=f"A {n}", date="" if n % 7 else "1900"
    )


LARGE = findbuch(*(section(f"k{start}", *map(varied, range(start, start + 150))) for start in range(0, 1050, 150)))


def same_for_any_jobs(desk, command, inputs, all_jobs=(1, 2, 3), **options):
    results = []
    for jobs in all_jobs:
        shutil.rmtree(desk.out, ignore_errors=True)
        report = desk.run(command, inputs, jobs=jobs, **options)
        timeless = {
            name: re.sub(rb'<time.*</time>|"time": "[^"]*"', b"", content)
            for name, content in contents(desk.out).items()
        }
        results.append(timeless)
    assert all(result == results[0] for result in results)
    return report


@pytest.mark.parametrize("options", [{}, {"nest": True, "profile": "ddb"}])
def test_one_large_file(desk, options):
    report = same_for_any_jobs(desk, eadmods.export, LARGE, **options)
    assert report.counts["files"] > 1000 and report.counts["internal"] == 142 and "duplicate-id" in codes(report)


def test_the_large_file_is_really_thinned():
    chunks = [LARGE.encode()[at : at + 65536] for at in range(0, len(LARGE.encode()), 65536)]
    thinned = b"".join(stretches.in_stretches(chunks, lambda stretch: stretch % 3 == 0))
    assert len(thinned) < 0.8 * len(LARGE) and thinned.count(b"\n") == LARGE.count("\n")


@pytest.mark.parametrize("broken", [760, 890, 1000])
def test_a_fault_in_a_unit_that_only_one_worker_parses(desk, broken):
    inputs = [
        desk.write("a.xml", LARGE.replace(f"A {broken}<", "A & B<")),
        desk.write("b.xml", LARGE.replace("fonds", "b")),
    ]
    assert codes(same_for_any_jobs(desk, eadmods.convert, inputs, dry_run=True)).count("xml-broken") == 1
    assert desk.report.findings == desk.convert(inputs, jobs=1, dry_run=True).findings


def test_many_files_under_spawn(desk, monkeypatch):
    monkeypatch.setattr(multiprocessing, "Process", multiprocessing.get_context("spawn").Process)
    small = [desk.write(f"{n}.xml", findbuch(unit(f"u{n}", date=""), id=f"f{n % 19}")) for n in range(20)]
    map = 'fields.title = "upper-case(did/unittitle)"'
    report = same_for_any_jobs(desk, eadmods.export, [shared("real/labw-staatstheater.xml"), *small], (1, 2), map=map)
    assert report.counts["files"] == 358 + 19


@pytest.mark.skipif(os.name == "nt", reason="needs SIGKILL")
def test_a_worker_that_dies_is_an_error(desk):
    def kill(stage, done, total):
        for child in multiprocessing.active_children():
            os.kill(child.pid, signal.SIGKILL)

    assert "worker-failed" in codes(desk.convert(LARGE, jobs=2, progress=kill), "error")
    assert desk.convert(LARGE, jobs=2).counts["unchanged"] > 0


def test_a_small_job_starts_no_process(desk, monkeypatch):
    monkeypatch.undo()
    monkeypatch.setattr(multiprocessing, "Process", None)
    assert desk.convert(findbuch(), jobs=8).ok


def test_the_shortcut_for_plain_pages_changes_nothing(desk, monkeypatch):
    a, b = "https://a.example.org/a.jpg", "https://a.example.org/b.jpg"
    bodies = [
        image(a, "1r") + image(b),
        image(a) + image(a),
        group(link(a), link(b), name="Mappe"),
        image(a) + image("https://a.example.org/hinweis_weitere_bilder.jpg"),
        image("https://a.example.org/iiif/2/a.jpg"),
        "",
    ]
    ead = findbuch(*(unit(f"u{n}", body) for n, body in enumerate(bodies)))
    desk.convert(ead)
    monkeypatch.setattr(media, "plain_pages", lambda *arguments: None)
    assert desk.report.findings == desk.convert(ead).findings and desk.report.counts["unchanged"] == 5
