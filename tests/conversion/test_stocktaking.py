"""What may be deleted, and what never."""

import re
import shutil
import zipfile

import mab_records as mab
import pytest
from helpers import SETTINGS, Xml, codes, contents, findbuch, image, only, run_cli, shared, unit
from PIL import Image

import eadmods

INTERNAL = 'audience="internal"'


def scan(desk, *names):
    for name in names:
        Image.new("RGB", (8, 8)).save(desk.write(f"scans/{name}", b""))
    return desk.folder / "scans"


def fonds(top, *units, eadid="archiv"):
    """As AUGIAS exports it."""
    return (
        findbuch(*units, id=top)
        .replace(f">{top}</eadid>", f">{eadid}</eadid>")
        .replace(">Bestand<", f">Bestand {top}<")
    )


def published(desk):
    return {
        name: content for name, content in contents(desk.out).items() if not name.startswith(("report.", ".eadmods"))
    }


def oai(*records, tail="", request=""):
    content = f"<request {request}/><ListRecords>{''.join(records)}{tail}</ListRecords>"
    return f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">{content}</OAI-PMH>'


def record(id, ead=None, day="2024-01-01"):
    header = f"<identifier>oai:x:{id}</identifier><datestamp>{day}</datestamp></header>"
    return (
        f"<record><header>{header}<metadata>{ead.partition('?>')[2]}</metadata></record>"
        if ead
        else f'<record><header status="deleted">{header}</record>'
    )


MIXED = findbuch(unit("bare", ""), unit("preview"), unit("own", image("9.jpg")))


@pytest.mark.parametrize("source", ["scans", "derivatives", "pages"])
@pytest.mark.parametrize("has_record", [True, False])
def test_a_run_that_lacks_a_page_source_leaves_its_files(desk, source, has_record):
    if source == "pages":
        options = {"pages": desk.write("p.csv", "id;url\nbare;1.jpg\npreview;2.jpg\npreview;3.jpg")}
    else:
        options = {
            "scans": scan(desk, "bare/1.jpg", "preview/1.jpg", "preview/2.jpg"),
            "derivatives": source != "scans",
        }
    desk.convert(MIXED, **options)
    before = published(desk)
    if not has_record:
        shutil.rmtree(desk.out / ".eadmods")
    for _ in range(2):
        report = desk.convert(MIXED, prune=True)
        assert (codes(report), report.verdict, published(desk)) == (["page-source-missing"], "review", before)
    name = re.search(r"--give-up (\w+)", report.findings[0].remedy)[1]
    assert "2 units" in report.findings[0].message
    assert desk.convert(MIXED, prune=True, give_up=name).verdict == "ready"
    assert sorted(published(desk)) == ["mets/fonds/own.xml", "mets/fonds/preview.xml"]
    assert desk.convert(MIXED).findings == []


@pytest.mark.parametrize("accident", ["emptied", "broken link", "another folder"])
def test_so_does_a_run_that_finds_it_empty_or_unreadable(desk, accident):
    scans = scan(desk, "bare/1.jpg", "preview/1.jpg")
    desk.convert(MIXED, scans=scans, derivatives=True)
    shutil.rmtree(scans / "bare")
    if accident == "emptied":
        shutil.rmtree(scans / "preview")
    elif accident == "broken link":
        (scans / "bare").symlink_to(desk.folder / "unplugged")
    else:
        scans = scans.rename(desk.folder / "other")
    before = published(desk)
    report = desk.convert(MIXED, scans=scans, derivatives=True, prune=True)
    assert "page-source-missing" in codes(report) and "stale-file" not in codes(report) and published(desk) == before


def test_a_unit_that_became_internal_goes_even_without_its_page_source(desk):
    desk.convert(MIXED, scans=scan(desk, "bare/1.jpg", "preview/1.jpg"), derivatives=True)
    desk.convert(MIXED.replace('id="bare"', f'id="bare" {INTERNAL}'), prune=True)
    assert desk.names == ["own", "preview"] and [path.name for path in (desk.out / "media/fonds").iterdir()] == [
        "preview"
    ]


def test_page_sources_can_stand_in_the_settings(desk):
    scan(desk, "bare/1.tif")
    desk.write("p.csv", "id;url\npreview;2.jpg")
    report = desk.convert(MIXED, settings=SETTINGS + "[scans]\nfolder = 'scans'\nderivatives = true\ntable = 'p.csv'")
    assert codes(report) == ["links-passed-over"] and (desk.out / "media/fonds/bare/1.jpg").is_file()
    assert desk.mets("preview").urls() == ["https://img.example.org/m/2.jpg"]


def test_forgetting_derivatives_deletes_none_and_is_no_yes(desk):
    scans = scan(desk, "bare/1.tif")
    assert desk.convert(MIXED, scans=scans, derivatives=True).verdict == "ready"
    report = desk.convert(MIXED, scans=scans, prune=True)
    assert only(report, "derivatives-forgotten").needs_review and (desk.out / "media/fonds/bare/1.jpg").is_file()
    assert desk.convert(MIXED, scans=scans, derivatives=True).verdict == "ready"


def test_a_linked_scan_folder_is_followed(desk):
    desk.write("elsewhere/1.jpg", "x")
    (scan(desk, "preview/1.jpg") / "bare").symlink_to(desk.folder / "elsewhere")
    (desk.folder / "scans/preview/up").symlink_to(desk.folder / "scans")
    assert codes(desk.convert(MIXED, scans=desk.folder / "scans"), "warning") == ["file-skipped"]
    assert desk.mets("bare").urls() == ["https://img.example.org/m/bare/1.jpg"]


@pytest.mark.parametrize("has_record", [True, False])
def test_fonds_with_one_eadid_go_together_or_alone_and_never_prune_each_other(desk, has_record):
    a, b = desk.write("a.xml", fonds("a", unit("a1"), unit("a2"))), desk.write("b.xml", fonds("b", unit("b1")))
    assert desk.export([a, b], prune=True).verdict == "ready"
    together = published(desk)
    assert {"mets/archiv/a1.xml", "mets/archiv/b1.xml", "findbuch/archiv.a.xml", "findbuch/archiv.b.xml"} < set(
        together
    )
    shutil.rmtree(desk.out)
    for given in (a, b, a):
        assert desk.run(eadmods.export if has_record else eadmods.convert, given, prune=True).verdict == "ready"
        if not has_record:
            shutil.rmtree(desk.out / ".eadmods")
    assert published(desk).keys() == together.keys() if has_record else desk.names == ["a1", "a2", "b1"]
    desk.convert(desk.write("a.xml", fonds("a", unit("a1"))), prune=True)
    assert desk.names == ["a1", "b1"]


@pytest.mark.parametrize("together", [True, False])
def test_a_unit_of_one_fonds_never_overwrites_anothers(desk, together):
    a, b = desk.write("a.xml", fonds("a", unit(title="Erste"))), desk.write("b.xml", fonds("b", unit(), unit("b2")))
    desk.convert(a)
    assert codes(desk.convert([b, a] if together else b), "error") == ["duplicate-id"]
    assert desk.mets(aid="archiv").all("//@LABEL") == ["Erste"] and desk.names == ["b2", "u1"]


@pytest.mark.parametrize("has_record", [True, False])
@pytest.mark.parametrize(
    "change",
    [
        lambda ead: ead.replace("fonds", "neu"),
        lambda ead: ead.replace("fonds</", "neu</"),
        lambda ead: ead.replace('"fonds"', '"neu"'),
    ],
)
def test_a_changed_eadid_or_top_id_leaves_nothing_behind(desk, change, has_record):
    options = {"scans": scan(desk, "u1/1.jpg"), "derivatives": True}
    desk.export(findbuch(unit(), unit("gone")), **options)
    if not has_record:
        shutil.rmtree(desk.out / ".eadmods")
    assert desk.export(change(findbuch()), **options).verdict == "review"
    assert desk.export(change(findbuch()), **options, prune=True).verdict == "ready"
    after = published(desk)
    shutil.rmtree(desk.out)
    desk.export(change(findbuch()), **options)
    assert after == published(desk)


@pytest.mark.parametrize("as_folder", [True, False])
def test_an_input_that_has_gone(desk, as_folder):
    a, b = (desk.write(f"in/{id}.xml", findbuch(unit(id + "1"), id=id)) for id in "ab")
    desk.export(a.parent if as_folder else [a, b], zip=True)
    b.unlink()
    given = a.parent if as_folder else a
    assert codes(desk.convert(given), "warning").count("stale-file") == 3
    assert desk.export(given, prune=True).verdict == "ready"
    assert sorted(published(desk)) == ["findbuch/a.xml", "mets/a/a1.xml", "tektonik/tektonik-de-own1.xml"]


def test_one_finding_aid_at_a_time_is_normal(desk):
    for id in "abc":
        assert (
            desk.export(desk.write(f"{id}.xml", findbuch(unit(id + "1"), id=id)), prune=True, zip=True).verdict
            == "ready"
        )
    assert Xml(desk.out / "tektonik/tektonik-de-own1.xml").all("//e:c[@level='file']/@id") == ["c", "a", "b"]
    assert len(zipfile.ZipFile(desk.out / "delivery.zip").namelist()) == 4 and eadmods.validate(desk.out).ok


@pytest.mark.parametrize("second", ["a.xml", "b.xml"])
def test_an_input_that_may_just_have_been_tidied_away_is_not_pruned(desk, second):
    desk.convert(desk.write("a.xml", findbuch(unit("a1"), id="a")))
    (desk.folder / "a.xml").unlink()
    given = desk.write(second, findbuch(unit("b1"), id="b"))
    desk.convert(given, prune=True)
    found = only(desk.convert(given, prune=True), "stale-file")
    assert desk.names == ["a1", "b1"] and f'--give-up "{desk.folder / "a.xml"}"' in found.remedy
    assert desk.convert(given, prune=True, give_up=[str(desk.folder / "a.xml")]).verdict == "ready" and desk.names == [
        "b1"
    ]


def test_an_input_that_is_broken_or_renamed_loses_nothing(desk):
    a, b = (desk.write(f"in/{id}.xml", findbuch(unit(id + "1"), id=id)) for id in "ab")
    desk.convert(a.parent)
    assert desk.convert(a.rename(a.with_name("c.xml")).parent, prune=True).findings == []
    for broken in ("", "<html/>", b.read_text()[:300]):
        b.write_text(broken)
        assert desk.convert(a.parent, prune=True).counts["pruned"] == 0


@pytest.mark.parametrize("tag", ["<ead ", "<archdesc "])
def test_a_finding_aid_that_became_internal(desk, tag):
    options = {"scans": scan(desk, "u1/1.jpg"), "derivatives": True}
    desk.export(findbuch(), zip=True, **options)
    internal = findbuch().replace(tag, f"{tag}{INTERNAL} ")
    assert {"finding-aid-internal", "withdrawn-files", "stale-file"} < set(codes(desk.convert(internal)))
    desk.convert(internal, prune=True)
    assert sorted(contents(desk.out)) == [".eadmods/lock", "report.html", "report.json"]


def test_an_interrupted_run_with_derivatives(desk):
    def stop(stage, done, total):
        if stage == "Converting":
            raise KeyboardInterrupt

    given = desk.write("in/a.xml", findbuch(unit(body="")))
    with pytest.raises(KeyboardInterrupt):
        desk.convert(given.parent, scans=scan(desk, "u1/1.jpg"), derivatives=True, progress=stop)
    shutil.rmtree(desk.out / "mets")
    given.unlink()
    desk.convert(desk.write("in/b.xml", findbuch(id="b")).parent, prune=True)
    assert list(published(desk)) == ["mets/b/u1.xml"]


def test_a_page_that_became_internal(desk):
    ead, options = (
        findbuch(unit(body=image("a.jpg") + image("b.jpg"))),
        {"scans": scan(desk, "u1/a.jpg", "u1/b.jpg"), "derivatives": True},
    )
    desk.convert(ead, **options)
    later = ead.replace('xlink:href="b.jpg"', f'xlink:href="b.jpg" {INTERNAL}')
    assert desk.convert(later, **options).counts["stale"] == 2
    desk.convert(later, **options, prune=True)
    assert not [
        name for name, content in contents(desk.out / "media").items() if "b.jpg" in name or b"b.jpg" in content
    ]


def test_a_delivery_that_convert_leaves_behind(desk):
    desk.export(findbuch(unit(), unit("u2")))
    assert desk.convert(findbuch(unit(), unit("u2")), prune=True).findings == []
    assert codes(desk.convert(findbuch(unit(title="Neu"), unit("u2")), prune=True)) == ["delivery-leftover"]
    desk.convert(findbuch(unit(), unit("u2", image("2.jpg"), attrs=INTERNAL)), prune=True)
    assert not (desk.out / "findbuch").exists()


@pytest.mark.parametrize("has_record", [True, False])
@pytest.mark.parametrize("name", ["export.xml", "findbuch/export.xml"])
def test_our_own_output_is_never_input(desk, name, has_record):
    desk.out = desk.write(name, findbuch()).parents[name.count("/")]
    desk.export(desk.folder, zip=True)
    before = published(desk)
    if not has_record:
        shutil.rmtree(desk.out / ".eadmods")
    assert desk.export(desk.folder, zip=True, prune=True).verdict == "ready" and published(desk) == before
    desk.out = desk.folder / "other"
    assert desk.export(desk.folder / name).verdict == "ready"


def test_nor_is_another_output_folder(desk):
    desk.export(desk.write("a.xml", findbuch()), zip=True)
    desk.out = desk.folder / "second"
    assert desk.convert(desk.folder).findings == []


def test_a_second_run_into_a_folder_in_use_is_refused(desk):
    results = []

    def intrude(*progress):
        results.append(run_cli("convert", desk.folder / "in.xml", "-o", desk.out))

    assert desk.convert(findbuch(), progress=intrude).verdict == "ready"
    assert results[0].returncode == 2 and "another run" in results[0].stderr
    assert desk.convert(findbuch()).ok


@pytest.mark.parametrize(
    ("case", "expected", "words"),
    [
        ("error", "oai-error", "badResumptionToken"),
        ("incomplete", "oai-incomplete", "1 of 40"),
        ("deleted", "oai-deleted", "oai:x:F2"),
    ],
)
def test_the_shared_oai_cases(desk, case, expected, words):
    report = desk.convert(desk.write("in/a.xml", shared(f"cases/oai/{case}.xml").read_bytes()).parent)
    assert words in only(report, expected).message
    assert report.verdict == {"error": "blocked", "incomplete": "review", "deleted": "ready"}[case]


def test_a_list_in_several_parts_is_complete_and_half_of_it_prunes_nothing(desk):
    desk.write("in/1.xml", oai(record("a", findbuch(unit("a1"), id="a")), tail="<resumptionToken>t</resumptionToken>"))
    last = desk.write("in/2.xml", oai(record("b", findbuch(unit("b1"), id="b")), request='resumptionToken="t"'))
    assert desk.convert(last.parent).findings == []
    last.unlink()
    assert codes(desk.convert(last.parent, prune=True)) == ["oai-incomplete", "stale-file"] and desk.names == [
        "a1",
        "b1",
    ]


@pytest.mark.parametrize("with_earlier_response", [True, False])
def test_a_deleted_oai_record(desk, with_earlier_response):
    first = desk.write(
        "1.xml", oai(record("a", findbuch(unit("a1"), id="a")), record("7", findbuch(unit("b1"), id="b")))
    )
    desk.export(first)
    given = [first] * with_earlier_response + [desk.write("2.xml", oai(record("7", day="2025-01-01")))]
    assert {"oai-deleted", "stale-file"} <= set(codes(desk.export(given)))
    assert desk.export(given, prune=True).ok
    assert sorted(published(desk)) == ["findbuch/a.xml", "mets/a/a1.xml", "tektonik/tektonik-de-own1.xml"]


@pytest.mark.parametrize("kind", ["ead", "mab"])
@pytest.mark.parametrize(
    ("changed", "deleted", "is_kept", "verdict"),
    [
        ("2024-01-01", "2024-01-02", False, "ready"),
        ("2024-01-02", "2024-01-01", True, "ready"),
        ("2024-01-01T11:00:00Z", "2024-01-01T10:00:00Z", True, "ready"),
        ("2024-01-01", "2024-01-01", False, "review"),
        ("2024-01-01T10:00:00Z", "2024-01-01", False, "review"),
        ("2024-01-01", "2024-01-01T10:00:00Z", False, "review"),
        ("2024-01-01", "", False, "review"),
    ],
)
def test_a_deletion_holds_unless_the_record_is_known_to_be_newer(desk, kind, changed, deleted, is_kept, verdict):
    if kind == "ead":
        first = oai(*(record(id, findbuch(unit(id), id=f"f{id}"), changed) for id in ("b1", "b2")))
        second = oai(record("b2", day=deleted))
    else:
        first, second = mab.oai(mab.book(), mab.book("b2"), day=changed), mab.oai(deleted=["b2"], day=deleted)
    pages = mab.pages(desk, *["b1", "b2"][: 1 + is_kept]) if kind == "mab" else None
    report = desk.convert([desk.write("1.xml", first), desk.write("2.xml", second)], pages=pages, prune=True)
    assert ("b2" in desk.names, report.verdict) == (is_kept, verdict)


@pytest.mark.parametrize("with_earlier_response", [True, False])
@pytest.mark.parametrize("catalogue", [mab.oai(mab.book()), mab.band(mab.book())], ids=["oai", "band"])
def test_the_deletion_of_a_finding_aid_holds_beside_a_catalogue(desk, catalogue, with_earlier_response):
    given = [desk.write("1.xml", oai(record("7", findbuch()))), desk.write("k.xml", catalogue)]
    mab.convert(desk, given)
    assert desk.names == ["b1", "u1"]
    given = [*given[not with_earlier_response :], desk.write("2.xml", oai(record("7", day="2025-01-01")))]
    assert mab.convert(desk, given).verdict == "review"
    assert mab.convert(desk, given, prune=True).ok and desk.names == ["b1"]
