"""The ledger lists every file of ours at every moment, and forgets what has gone."""

import os
import shutil

import pytest
from helpers import contents, findbuch, image, link, only, unit
from PIL import Image

from eadmods.output.ledger import LEDGER, Ledger

EAD = findbuch(unit(body=""))


def master(desk, name, colour="red", pages=1, time=1):
    path = desk.write(f"scans/u1/{name}", b"")
    picture = Image.new("RGB", (40, 30), colour)
    picture.save(path, save_all=True, append_images=[picture] * (pages - 1))
    os.utime(path, (time, time))


def derive(desk, ead=EAD, **options):
    desk.convert(ead, scans=desk.folder / "scans", derivatives=True, jobs=1, **options)
    return desk.out / "media/fonds/u1"


def finished(folder):
    """What is left once the former files are pruned."""
    ledger = Ledger.read(folder)
    files = {name: content for name, content in contents(folder).items() if name not in ledger.former}
    return files | {LEDGER: ledger.without_former().to_bytes()}


def fresh(desk, ead=EAD):
    shutil.rmtree(desk.out)
    return contents(derive(desk, ead))


def test_a_run_that_is_killed_at_any_moment_leaves_no_file_unlisted_and_none_mistaken(desk, monkeypatch):
    master(desk, "1.tif")
    master(desk, "gone.tif")
    folder, moments, replace = derive(desk), [], os.replace
    (desk.folder / "scans/u1/gone.tif").unlink()
    master(desk, "1.tif", "blue", time=2)
    master(desk, "2.tif", pages=2)
    desk.write("scans/u1/alles.pdf", "%PDF")

    def replace_and_look(source, target):
        replace(source, target)
        if "media" in str(target):
            moments.append(shutil.copytree(folder, desk.folder / f"moment{len(moments)}"))

    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", replace_and_look)
        derive(desk)
    assert len(moments) >= 8
    # The first master comes back as it was, though its derivatives have been overwritten since.
    master(desk, "1.tif")
    expected = fresh(desk)
    for moment in moments:
        ledger = Ledger.read(moment)
        assert set(contents(moment)) <= {LEDGER, *ledger.current, *ledger.former}
        with (moment / LEDGER).open("ab") as journal:
            journal.write(b'{"version": 2, "sour')
        assert Ledger.read(moment) == ledger
        shutil.rmtree(folder)
        moment.rename(folder)
        assert finished(derive(desk)) == expected


def test_the_name_of_a_scan_that_became_internal_goes_with_its_files(desk):
    master(desk, "1.tif")
    master(desk, "geheim.tif")
    derive(desk)
    closed = findbuch(unit(body=f'{image()}<daogrp audience="internal">{link("geheim.tif")}</daogrp>'))
    folder = derive(desk, closed)
    assert Ledger.read(folder).former == ["geheim.jpg", "thumbs/geheim.jpg"]
    left = finished(folder)
    assert b"geheim" not in left[LEDGER] and left == fresh(desk, closed)


def test_a_second_run_writes_nothing(desk):
    master(desk, "1.tif")
    folder = derive(desk)
    times = {path: path.stat().st_mtime_ns for path in folder.rglob("*")}
    derive(desk)
    assert times == {path: path.stat().st_mtime_ns for path in folder.rglob("*")}


def test_two_scans_never_share_a_derivative(desk):
    master(desk, "1.tif", pages=2)
    master(desk, "1-P0002.tif")
    derive(desk)
    assert "same name" in only(desk.report, "scans-ambiguous").message and desk.names == []


@pytest.mark.parametrize("name", ["../x.jpg", "/x.jpg", "thumbs/../../x.jpg", "thumbs/..", "", 1])
def test_a_ledger_that_points_out_of_its_folder_is_not_believed(tmp_path, name):
    (tmp_path / LEDGER).write_bytes(Ledger(former=[name]).to_bytes())
    assert Ledger.read(tmp_path) == Ledger()


def test_a_file_that_the_disk_knows_under_two_spellings_is_not_pruned(desk):
    master(desk, "a.tif")
    folder = derive(desk)
    if not (folder / "A.jpg").exists():
        (folder / "A.jpg").hardlink_to(folder / "a.jpg")
    (desk.folder / "scans/u1/a.tif").rename(desk.folder / "scans/u1/A.tif")
    assert "a.jpg" not in Ledger.read(derive(desk)).former
