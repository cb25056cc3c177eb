"""What is made when, and what is said if it cannot be."""

import json
import os
import re
import subprocess
import sys

import pytest
import pyvips
from helpers import ROOT, SETTINGS, codes, contents, findbuch, image, only, unit
from masters import COLOURS, EAD, GREYS, SRGB, derive, derived, distance, local, page, saved, tiff
from PIL import Image

from eadmods.output.ledger import LEDGER, Ledger

ALTO = '<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#"/>'
TWO_PAGES = saved(page(), save_all=True, append_images=[Image.new("L", (10, 20))])


def pdf(*pictures):
    return saved(pictures[0], "PDF", save_all=True, append_images=pictures[1:], quality=95)


def spoil_masters(desk):
    """Of the same size and time as before, so only a run that reads them can tell."""
    for path in (desk.folder / "scans").rglob("*.*"):
        status = path.stat()
        path.write_bytes(bytes(status.st_size))
        os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))


def test_sizes(desk):
    sizes = {"1.png": (3001, 4000), "2.png": (1500, 10), "3.png": (9000, 1), "4.png": (10, 70_000)}
    derive(desk, {name: saved(Image.new("L", size), "PNG") for name, size in sizes.items()})
    assert [picture.size for picture in derived(desk)] == [(1500, 1999), (1500, 10), (1500, 1), (9, 65_500)]
    assert [picture.size for picture in derived(desk, "THUMBS")] == [(113, 150), (150, 1), (150, 1), (1, 150)]


def test_a_multi_page_tiff_and_the_one_alto_that_cannot_stand_for_it(desk):
    report = derive(desk, {"1.tif": TWO_PAGES, "1.xml": ALTO})
    assert [picture.size for picture in derived(desk)] == [(64, 32), (10, 20)]
    assert desk.mets().urls()[1].endswith("/1-p0002.jpg") and desk.mets().urls("FULLTEXT") == []
    assert "u1/1.xml" in only(report, "fulltext-unused").message and not list(desk.out.glob("media/*/*/*.xml"))


def test_recto_and_verso_label_a_page_but_not_the_several_pages_of_one_file(desk):
    derive(desk, {"0001_r.tif": tiff(GREYS), "0001_v.tif": tiff(GREYS), "0002_r.tif": TWO_PAGES})
    assert desk.mets().labels == ["1r", "1v", "3", "4"]


def test_a_master_is_known_by_its_content_whatever_its_name(desk):
    derive(desk, {"Blätter [1] ß Ж.tif": saved(page(), "PNG"), "[n=2].jpg": saved(page())})
    assert [distance(picture, COLOURS) <= 4 for picture in derived(desk)] == [True, True]


def test_nothing_that_a_master_says_about_itself_is_published(desk):
    exif, picture = Image.Exif(), page(size=(2600, 16))
    exif[270], exif[315] = "GEHEIM", "GEHEIM"
    secrets = {"exif": exif, "icc_profile": SRGB, "xmp": b"<x>GEHEIM</x>", "comment": "GEHEIM"}
    masters = {f"{name}.{name}": saved(picture.copy(), name, **secrets) for name in ("jpeg", "tiff", "png", "webp")}
    assert all(b"GEHEIM" in master for master in masters.values())
    derive(desk, masters, tiles=True)
    made = contents(desk.out / "media")
    assert len(made) > 40 and not re.search(b"GEHEIM|Exif\0|ICC_PROFILE|eadmods-", b"".join(made.values()))


def test_a_second_run_reads_no_master_but_one_that_changed_or_lacks_a_file(desk):
    derive(desk, {"1.tif": TWO_PAGES, "2.png": saved(page(size=(2600, 16)), "PNG"), "3.tif": tiff(GREYS)}, tiles=True)
    before = contents(desk.out / "media")
    spoil_masters(desk)
    assert derive(desk, tiles=True).findings == [] and contents(desk.out / "media") == before
    os.utime(desk.write("scans/u1/3.tif", tiff(GREYS[::-1])), (1, 1))
    assert derive(desk, tiles=True).ok and distance(derived(desk, "THUMBS")[3], GREYS[::-1]) <= 4
    (desk.out / "media/fonds/u1/thumbs/1-p0002.jpg").unlink()
    assert "1.tif" in only(derive(desk, tiles=True), "image-broken").message


def test_of_the_releases_derivatives_just_the_wrong_ones_are_made_again(desk):
    turned, white = {274: [3]}, saved(Image.new("RGB", (64, 32), "white"), "JPEG")
    right = saved(page(GREYS, "L").convert("RGB"), "JPEG", quality=85)
    cases = {
        "ordinary": (tiff(GREYS), right),
        "rotated-rightly": (tiff(GREYS[::-1], tags=turned, deflate=True), right),
        "scrambled": (tiff(GREYS[::-1], tags=turned), white),
        "twelve": (tiff([grey * 16 for grey in GREYS], 12), white),
        "white-is-zero": (tiff([65535 - grey * 257 for grey in GREYS], 16, 0), white),
    }
    sources = {}
    for stem, (master, made) in cases.items():
        status, files = desk.write(f"scans/u1/{stem}.tif", master).stat(), [f"{stem}.jpg", f"thumbs/{stem}.jpg"]
        sources[f"{stem}.tif"] = {"size": status.st_size, "modified": status.st_mtime_ns, "files": files}
        for name in files:
            desk.write(f"out/media/fonds/u1/{name}", made)
    desk.write(f"out/media/fonds/u1/{LEDGER}", json.dumps({"version": 1, "sources": sources, "former": []}, indent=1))
    assert derive(desk).findings == []
    assert max(distance(picture, GREYS) for picture in derived(desk) + derived(desk, "THUMBS")) <= 4
    assert [local(desk, url).read_bytes() == right for url in desk.mets().urls()] == [True, True, False, False, False]
    spoil_masters(desk)
    assert derive(desk).findings == []


def noisy(format, **options):
    return saved(Image.effect_noise((200, 200), 60), format, **options)


BROKEN = {
    "empty.tif": b"",
    "text.jpg": b"no image",
    "header.tif": b"II*\0\xff\xff\0\0",
    "cut.tif": noisy("TIFF")[:20_000],
    "cut.jpg": noisy("JPEG")[:9_000],
    "cut.png": noisy("PNG")[:20_000],
    "cut.jp2": noisy("JPEG2000")[:20_000],
    "cut-before-its-second-page.tif": TWO_PAGES[:6_290],
    "garbled.tif": (lambda lzw: lzw[:5_000] + b"\xff" * 500 + lzw[5_500:])(noisy("TIFF", compression="tiff_lzw")),
    "10-bit.tif": tiff(GREYS, 10),
    "12-bit-colour.tif": tiff(COLOURS, 12, 2),
}


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("name", BROKEN)
def test_a_broken_image_fails_its_unit_alone(desk, name):
    desk.write("scans/u2/1.tif", tiff(GREYS))
    found = only(derive(desk, {name: BROKEN[name]}, findbuch(unit(body=""), unit("u2", ""))), "image-broken")
    assert (found.unit, desk.names) == ("u1", ["u2"]) and name in found.message


def test_every_broken_image_of_a_unit_is_named(desk):
    assert codes(derive(desk, {"1.tif": "x", "2.tif": tiff(GREYS), "3.tif": "x"})) == ["image-broken"] * 2


def test_progress_counts_the_images_that_are_to_be_made(desk):
    derive(desk, {"0.tif": tiff(GREYS)})
    desk.write("scans/u2.pdf", pdf(page(), page(), page()))
    steps, ead = [], findbuch(unit(body=""), unit("u2", ""))
    derive(
        desk, {"1.tif": TWO_PAGES, "2.tif": tiff(GREYS), "2.xml": ALTO}, ead, progress=lambda *step: steps.append(step)
    )
    assert [step[1:] for step in steps if "derivatives" in str(step[0])] == [(done, 6) for done in range(7)]


def test_a_dry_run_writes_nothing_and_foresees_the_mets(desk):
    masters = {"1.tif": TWO_PAGES, "2.png": saved(page(size=(2600, 16)), "PNG")}
    assert derive(desk, masters, tiles=True, dry_run=True).counts["pages"] == 3 and not desk.out.exists()
    derive(desk, tiles=True)
    os.utime(desk.folder / "scans/u1/2.png", (1, 1))
    assert derive(desk, tiles=True, dry_run=True).counts["unchanged"] == 1


def test_a_units_only_pdf_gives_its_pages_and_stays_its_download(desk):
    document = pdf(page(size=(640, 320)), page(COLOURS[::-1], size=(400, 800)))
    assert derive(desk, {"Akte ü.pdf": document}).findings == []
    first, second = derived(desk)
    assert (first.size, second.size) == ((1500, 750), (1500, 3000)) and len(derived(desk, "THUMBS")) == 2
    assert distance(first, COLOURS) <= 5 and distance(second, COLOURS[::-1]) <= 5
    assert [local(desk, address).read_bytes() for address in desk.mets().urls("DOWNLOAD")] == [document]
    spoil_masters(desk)
    assert derive(desk).counts["unchanged"] == 1


def test_a_pdfs_page_is_turned_as_a_reader_turns_it(desk):
    derive(desk, {"1.pdf": pdf(page(size=(640, 320))).replace(b"/Type /Page\n", b"/Type /Page /Rotate 90\n")})
    [picture] = derived(desk)
    assert picture.size == (1500, 3000) and distance(picture, [COLOURS[n] for n in (2, 0, 3, 1)]) <= 5


def test_a_pdf_beside_other_pages_is_a_mere_download(desk):
    derive(desk, {"alles.pdf": pdf(page(), page())}, findbuch(unit()))
    assert desk.mets().urls() == ["https://a.example.org/1.jpg"] and len(desk.mets().urls("DOWNLOAD")) == 1
    derive(desk, ead=findbuch(unit(body=image("u1/alles.pdf"))))
    assert len(derived(desk)) == 2
    derive(desk, {"1.tif": tiff(GREYS)})
    assert len(derived(desk)) == 1
    assert "alles-p0001.jpg" in Ledger.read(desk.out / "media/fonds/u1").former


def test_a_pdf_that_cannot_be_read_is_reported_and_still_offered(desk):
    report = derive(desk, {"alles.pdf": "%PDF-1.4 and no more"})
    assert "alles.pdf" in only(report, "pdf-unreadable").message and len(desk.mets().urls("DOWNLOAD")) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak from /proc")
def test_a_map_is_never_held_in_memory(desk):
    blank = pyvips.Image.black(12_000, 10_000, bands=3)
    desk.write("scans/u1/1.tif", blank.tiffsave_buffer(compression="packbits"))
    desk.write("in.xml", EAD)
    desk.write("eadmods.toml", SETTINGS)
    script = """import eadmods
assert eadmods.convert("in.xml", "out", config="eadmods.toml", scans="scans", derivatives=True).counts["pages"] == 1
print(open("/proc/self/status").read())"""
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    status = subprocess.check_output([sys.executable, "-c", script], cwd=desk.folder, env=environment, text=True)
    assert int(re.search(r"VmHWM:\s*(\d+)", status)[1]) < 200 * 1024
