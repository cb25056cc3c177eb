"""--tiles: every image that the service promises is there, and nobody asks it for another."""

import json
import re
import shutil
from itertools import product
from math import ceil

import pytest
from helpers import SETTINGS, Xml, contents, only, run_cli
from masters import COLOURS, EAD, MEDIA, derive, distance, local, opened, page, saved, tiff

import eadmods
from eadmods.output.ledger import LEDGER, Ledger

WIDE = saved(page(size=(2600, 600)), "PNG")
SERVICE = f"{MEDIA}fonds/u1/1.iiif"


def promised(info):
    """The tiles' addresses and sizes, by the implementation notes of the IIIF Image API 3."""
    [tiles], width, height = info["tiles"], info["width"], info["height"]
    for factor in tiles["scaleFactors"]:
        side = tiles["width"] * factor
        for x, y in product(range(0, width, side), range(0, height, side)):
            w, h = min(side, width - x), min(side, height - y)
            size = ceil(w / factor), ceil(h / factor)
            region = "full" if (w, h) == (width, height) else f"{x},{y},{w},{h}"
            yield f"{region}/{size[0]},{size[1]}/0/default.jpg", size


@pytest.mark.parametrize("size", [(2501, 1), (3001, 1027), (4096, 512), (4097, 513), (2563, 4100)])
def test_the_service_holds_just_what_it_promises(desk, size):
    derive(desk, {"1.png": saved(page(size=size), "PNG", compress_level=1)}, tiles=True)
    folder = local(desk, SERVICE)
    info = json.loads((folder / "info.json").read_bytes())
    assert (info["id"], info["profile"], info["type"]) == (SERVICE, "level0", "ImageService3")
    held = {name: opened(folder / name).size for name in contents(folder, "*.jpg")}
    assert held == dict(promised(info)) | {"full/max/0/default.jpg": size}
    assert max(size) <= 512 * info["tiles"][0]["scaleFactors"][-1]
    assert set(contents(folder.parent)) == {LEDGER, *Ledger.read(folder.parent).current}


def test_tiles_are_upright_and_in_true_colours(desk):
    wide = [tuple(257 * value for value in colour) for colour in COLOURS]
    derive(desk, {"1.tif": tiff(wide, 16, 2, size=(600, 2600), tags={274: [6]}, deflate=True)}, tiles=True)
    folder, seen = local(desk, SERVICE), [COLOURS[n] for n in (2, 0, 3, 1)]
    assert distance(opened(folder / "full/max/0/default.jpg"), seen) <= 4
    assert distance(opened(folder / "full/325,75/0/default.jpg"), seen) <= 4
    assert opened(folder / "0,0,512,512/512,512/0/default.jpg").getpixel((9, 9)) == pytest.approx(seen[0], abs=4)


def test_the_viewer_gets_the_service_and_all_else_a_jpeg(desk):
    masters = {"1.png": WIDE, "2.png": saved(page(size=(2480, 16)), "PNG")}
    assert derive(desk, masters, command=eadmods.export, tiles=True).ok
    jpegs = [f"{MEDIA}fonds/u1/{n}.jpg" for n in (1, 2)]
    assert desk.mets().urls() == [SERVICE, jpegs[1]] and desk.mets().all("//@MIMETYPE")[0].endswith("kitodo.iiif")
    assert all(local(desk, address).is_file() for address in desk.mets().urls("THUMBS") + jpegs)
    assert Xml(desk.out / "findbuch/fonds.xml").all("//e:daoloc[@xlink:role='image_full']/@xlink:href") == jpegs[:1]
    assert eadmods.validate(desk.out).ok
    assert run_cli("preview", desk.out, "--static", desk.folder / "site").returncode == 0
    shown = re.findall(r'"\.\./\.\./(files/[^"]*)"', (desk.folder / "site/units/fonds/u1.html").read_text("utf-8"))
    assert "files/fonds/u1/1.jpg" in shown and all((desk.folder / "site" / name).is_file() for name in shown)
    derive(desk, tiles=True, profile="ddb")
    assert desk.mets().urls() == jpegs


def test_a_scan_in_a_pdf_keeps_its_resolution(desk):
    derive(desk, {"1.pdf": saved(page(size=(2600, 600)), "PDF", resolution=72)}, tiles=True)
    assert opened(local(desk, SERVICE) / "full/max/0/default.jpg").size == (2600, 600)


def test_a_new_address_or_a_run_without_tiles_costs_no_new_ones(desk):
    derive(desk, {"1.png": WIDE})
    folder = desk.out / "media/fonds/u1"
    plain = contents(folder)
    derive(desk, tiles=True)
    tiles = sorted(set(contents(folder)) - set(plain))
    (folder / tiles[0]).write_bytes(b"kept")
    derive(desk)
    ledger = Ledger.read(folder)
    assert (ledger.former, ledger.without_former().to_bytes()) == (tiles, plain[LEDGER])
    derive(desk, tiles=True, settings=SETTINGS.replace(MEDIA, "https://new.example.org/"))
    assert json.loads((folder / "1.iiif/info.json").read_bytes())["id"] == "https://new.example.org/fonds/u1/1.iiif"
    assert (folder / tiles[0]).read_bytes() == b"kept" and Ledger.read(folder).former == []


def test_the_tiles_of_a_master_that_changed_its_size_are_former(desk):
    derive(desk, {"1.png": WIDE}, tiles=True)
    derive(desk, {"1.png": saved(page(size=(2700, 500)), "PNG")}, tiles=True)
    folder = desk.out / "media/fonds/u1"
    ledger = Ledger.read(folder)
    left = {name: content for name, content in contents(folder).items() if name not in ledger.former}
    shutil.rmtree(desk.out)
    derive(desk, tiles=True)
    assert left | {LEDGER: ledger.without_former().to_bytes()} == contents(folder)


def test_a_damaged_description_is_reported_and_its_remedy_works(desk):
    derive(desk, {"1.png": WIDE}, tiles=True)
    info = desk.write("out/media/fonds/u1/1.iiif/info.json", "{")
    assert str(info) in only(derive(desk, tiles=True), "tiles-failed").message
    info.unlink()
    assert derive(desk, tiles=True).findings == []


@pytest.mark.parametrize("option", [{"tiles": True}, {"ocr": "deu"}])
def test_it_needs_derivatives(desk, option):
    with pytest.raises(eadmods.UsageError, match="Add --derivatives"):
        desk.convert(EAD, **option)
