"""After any history, a ready run of all inputs with --prune leaves just what a run into an empty folder gives."""

import os
import random
import shutil
from contextlib import suppress
from itertools import count

from helpers import SETTINGS, findbuch, image, section, unit
from PIL import Image

import eadmods

SEEDS = range(int(os.environ.get("EADMODS_SEEDS", "25")))
STATES = {
    "open": ("", ""),
    "internal": ('audience="internal"', ""),
    "closed": ("", "<accessrestrict>bis 2160</accessrestrict>"),
}


class Interruption(BaseException):
    pass


class Archive:
    """Finding aids and scans that an archivist keeps changing."""

    def __init__(self, desk, rng):
        self.desk, self.rng, self.serial = desk, rng, count(1)
        self.config = desk.write("eadmods.toml", SETTINGS)
        self.aids = {}
        self.options = {"profile": rng.choice(["dfg", "ddb"]), "nest": rng.random() < 0.3}
        self.command = rng.choice([eadmods.convert, eadmods.export])
        self.add_aid(None)
        self.add_aid(None)

    def add_aid(self, aid):
        n = next(self.serial)
        aid = self.aids[f"{n}.xml"] = {
            "eadid": self.rng.choice(["archiv", f"e{n}"]),
            "top": f"t{n}",
            "title": f"Bestand {n}",
            "units": {},
        }
        for _ in range(3):
            self.add_unit(aid)

    def add_unit(self, aid):
        id = f"u{next(self.serial)}"
        aid["units"][id] = {"state": "open", "links": self.rng.randrange(3), "hidden": 0}
        for page in range(self.rng.randrange(3)):
            Image.new("L", (4, 4)).save(self.desk.write(f"scans/{id}/{id}p{page}.png", b""))

    def some_unit(self, aid):
        return aid["units"][self.rng.choice(list(aid["units"]))] if aid["units"] else {}

    def drop_unit(self, aid):
        if aid["units"]:
            del aid["units"][self.rng.choice(list(aid["units"]))]

    def move_unit(self, aid):
        if aid["units"]:
            self.rng.choice(list(self.aids.values()))["units"].update([aid["units"].popitem()])

    def change_state(self, aid):
        self.some_unit(aid)["state"] = self.rng.choice(list(STATES))

    def hide_page(self, aid):
        self.some_unit(aid)["hidden"] = 1

    def drop_scan(self, aid):
        for path in self.rng.sample(scans := sorted(self.desk.folder.glob("scans/*/*")), min(1, len(scans))):
            path.unlink()

    def change_id(self, aid):
        aid[self.rng.choice(["eadid", "top"])] = f"n{next(self.serial)}"

    def rename_file(self, aid):
        self.aids[f"{next(self.serial)}.xml"] = self.aids.pop(self.rng.choice(list(self.aids)))

    def drop_aid(self, aid):
        if len(self.aids) > 1:
            del self.aids[self.rng.choice(list(self.aids))]

    def edit(self):
        edits = [self.add_aid, self.add_unit, self.drop_unit, self.move_unit, self.change_state, self.hide_page]
        edits += [self.drop_scan, self.change_id, self.rename_file, self.drop_aid]
        self.rng.choice(edits)(self.rng.choice(list(self.aids.values())))

    def save(self):
        shutil.rmtree(self.desk.folder / "in", ignore_errors=True)
        (self.desk.folder / "scans").mkdir(exist_ok=True)
        for name, aid in self.aids.items():
            units = []
            for id, about in aid["units"].items():
                marks = ['audience="internal"' if page < about["hidden"] else "" for page in range(about["links"])]
                pages = "".join(
                    image(f"{id}p{page}.jpg").replace("<daogrp", f"<daogrp {mark}") for page, mark in enumerate(marks)
                )
                attrs, closure = STATES[about["state"]]
                units.append(unit(id, closure.replace(">bis", "><p>bis").replace("0<", "0</p><") + pages, attrs=attrs))
            ead = findbuch(section(f"s-{aid['top']}", *units, level="series"), id=aid["top"])
            self.desk.write(
                f"in/{name}",
                ead.replace(f">{aid['top']}</eadid", f">{aid['eadid']}</eadid").replace(
                    ">Bestand<", f">{aid['title']}<"
                ),
            )

    def run(self, out, given=None, **options):
        return self.command(given or self.desk.folder / "in", out, config=self.config, **self.options, **options)

    def some_run(self, monkeypatch):
        rng, real, steps = self.rng, os.replace, count(-self.rng.randrange(1, 40))

        def replace(*paths):
            if next(steps) == 0:
                raise Interruption
            real(*paths)

        options = rng.choice([{}, {"scans": self.desk.folder / "scans", "derivatives": rng.random() < 0.7}])
        given = rng.choice([None, self.desk.folder / "in" / rng.choice(list(self.aids))])
        with monkeypatch.context() as patch, suppress(Interruption):
            if rng.random() < 0.4:
                patch.setattr(os, "replace", replace)
            self.run(self.desk.out, given, prune=rng.random() < 0.4, **options)


def tree(folder):
    """With the folders too, since an empty one would give away an id."""
    paths = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*")}
    return {
        name: path.is_file() and path.read_bytes() for name, path in paths.items() if not name.startswith("report.")
    }


def test_histories(desk, tmp_path, monkeypatch):
    ready = 0
    for seed in SEEDS:
        own = type(desk)(tmp_path / str(seed))
        archive = Archive(own, random.Random(seed))
        for _ in range(6):
            archive.save()
            archive.some_run(monkeypatch)
            archive.edit()
            archive.edit()
        archive.save()
        options = {"scans": own.folder / "scans", "derivatives": seed % 4 > 0, "prune": True}
        if archive.run(own.out, **options).verdict == "ready":
            ready += 1
            archive.run(own.folder / "fresh", **options)
            assert tree(own.out) == tree(own.folder / "fresh"), f"seed {seed}"
    assert ready > len(SEEDS) / 2
