"""The pages and files of the preview, by their paths. Nothing else is ever served or copied."""

import json
import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from typing import Any
from urllib.parse import quote, unquote

from lxml import etree

from eadmods.checks.mets import MetsFile
from eadmods.findings.errors import UsageError
from eadmods.findings.messages import Message
from eadmods.findings.notices import Finding
from eadmods.model import Progress
from eadmods.preview.reading import UnitView
from eadmods.preview.rendering import HERE, is_web, render
from eadmods.values import addresses
from eadmods.values.mediatypes import mime_of
from eadmods.values.paths import file_name
from eadmods.values.text import natural_order

_STATIC = ("base.css", "preview.css", "catalog.js", "unit.js")
_PARSER_OPTIONS: dict[str, Any] = {"resolve_entities": False, "no_network": True, "remove_comments": True}
_XML_SHOWN = 500_000
_SEARCHED = """mods:abstract | mods:note | mods:genre | mods:titleInfo/* | .//mods:shelfLocator
    | .//mods:identifier[@type != 'purl']"""


@dataclass
class _Run:
    """What report.json adds to the METS files. The preview works without it."""

    media_base: str = ""
    mets_base: str = ""
    scans: str = ""
    titles: dict[str, str] = field(default_factory=dict)
    # By folder and unit id; the folder is empty where a finding does not tell it.
    findings: dict[tuple[str, str], list[Finding]] = field(default_factory=dict)

    @classmethod
    def read(cls, path: Path) -> "_Run":
        try:
            report = json.loads(path.read_bytes())
            run = cls(*(report["run"].get(key, "") for key in ("media_base", "mets_base", "scans")))
            folders: dict[str, str] = {}
            for aid in report["finding_aids"]:
                folder = file_name(aid["id"])
                run.titles[folder] = aid["title"] or aid["id"]
                folders[aid["file"]] = "" if aid["file"] in folders else folder
            for entry in report["findings"]:
                found = Finding(**entry)
                if found.code == "stale-file":
                    stale = PureWindowsPath(found.file or "")  # which takes / too
                    run.findings.setdefault((stale.parent.name, stale.stem), []).append(found)
                elif found.unit:
                    run.findings.setdefault((folders.get(found.file or "", ""), file_name(found.unit)), []).append(
                        found
                    )
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            return cls()
        return run


class Site:
    def __init__(self, folder: Path, scans: Path | None, progress: Progress, *, is_public: bool = False) -> None:
        """A public site has neither the report nor findings, which name local paths, and no stale file."""
        self._folder = folder
        self._is_public = is_public
        self._run = _Run.read(folder / "report.json")
        if scans and not scans.is_dir():
            raise UsageError(Message("usage.no-such-folder", path=scans))
        scans = scans or (folder / self._run.scans if self._run.scans else None)
        self._media_roots = [root.resolve() for root in (scans, folder / "media") if root and root.is_dir()]
        self._units: dict[str, Path] = {}
        self._local: dict[str, str] = {}
        self._files: dict[str, Path] = {f"static/{name}": HERE / "static" / name for name in _STATIC}
        if not is_public and (folder / "report.html").is_file():
            self._files["report.html"] = folder / "report.html"
        self._nodes: dict[tuple[int, str], dict[str, Any]] = {}
        self._rows: list[dict[str, Any]] = []
        self.unreadable: list[str] = []
        paths = sorted((folder / "mets").rglob("*.xml"))
        if not paths:
            raise UsageError(Message("usage.no-mets", path=folder))
        for done, path in enumerate(paths):
            progress("Reading", done, len(paths))
            self._add(path)

    def _view(self, path: Path) -> UnitView | None:
        """None for an anchor, which has no pages."""
        mets = MetsFile.of(etree.fromstring(path.read_bytes(), etree.XMLParser(**_PARSER_OPTIONS)))
        return None if mets.main is None or mets.is_anchor else UnitView(mets, mets.main)

    def _add(self, path: Path) -> None:
        name = path.relative_to(self._folder / "mets").as_posix().removesuffix(".xml")
        try:
            view = None if path.is_symlink() else self._view(path)
        except (OSError, etree.XMLSyntaxError):
            self.unreadable.append(f"mets/{name}.xml")
            return
        stale = self._run.findings.get((path.parent.name, path.stem), []) if self._is_public else []
        if view is None or any(found.code == "stale-file" for found in stale):
            return
        self._units[f"units/{name}.html"] = path
        for address in view.addresses if self._media_roots else ():
            self._find_locally(address)
        cover = next((page.thumbnail or (page.url if page.url in self._local else "") for page in view.pages(1)), "")
        severities = {found.severity for found in self._findings(path, view)}
        self._rows.append(
            {
                "href": quote(f"units/{name}.html"),
                "id": view.id,
                "title": view.title,
                "skip": len(view.non_sort),
                "shelfmark": view.shelfmark,
                "date": view.date,
                "iso": view.iso_date,
                "node": (self._lineage(path, view) or [-1])[-1],
                "pages": view.page_count,
                "cover": self._source(cover, ""),
                "flag": next((severity for severity in ("error", "warning") if severity in severities), ""),
                "names": view.everywhere(".//mods:name/mods:displayForm"),
                "places": view.everywhere("mods:subject/mods:geographic"),
                "subjects": view.everywhere("mods:subject/mods:topic"),
                "text": " ".join(view.everywhere(_SEARCHED)),
            }
        )

    def _lineage(self, path: Path, view: UnitView) -> list[int]:
        """The indexes of the tree nodes above a unit, which are made on first sight."""
        folder, indexes = path.parent.name, [-1]
        steps = [(host.key, host.title, host.number) for host in view.context]
        for key, title, number in steps or [("", self._run.titles.get(folder, folder), "")]:
            node = {"index": len(self._nodes), "parent": indexes[-1], "title": title, "number": number}
            indexes.append(self._nodes.setdefault((indexes[-1], f"{folder}/{key}"), node)["index"])
        return indexes[1:]

    def _findings(self, path: Path, view: UnitView) -> list[Finding]:
        if self._is_public:
            return []
        names = [path.stem, *map(file_name, view.everywhere("mods:identifier[@type = 'local']"))]
        return [
            f for name in names for folder in (path.parent.name, "") for f in self._run.findings.get((folder, name), [])
        ]

    def _find_locally(self, address: str) -> None:
        base = self._run.media_base
        relative = unquote(address.removeprefix(base))
        if not base or not address.startswith(base) or not mime_of(relative) or "\0" in relative:
            return
        for root in self._media_roots:
            path = Path(os.path.normpath(root / relative))
            if path.is_relative_to(root) and path.is_file():
                self._local[address] = f"files/{path.relative_to(root).as_posix()}"
                self._files[self._local[address]] = path
                return

    def _source(self, address: str, root: str) -> str:
        """From where the browser is to load an address: the local file if there is one."""
        if address in self._local:
            return root + quote(self._local[address])
        return address if is_web(address) else ""

    def _catalog(self) -> bytes:
        """A script rather than JSON, because a page opened from disk may not fetch."""
        nodes = sorted(self._nodes.values(), key=lambda node: natural_order(node["number"] or node["title"]))
        return f"const CATALOG = {json.dumps({'nodes': nodes, 'units': self._rows}, separators=(',', ':'))};\n".encode()

    def _unit_page(self, route: str) -> bytes | None:
        path = self._units[route]
        view = self._view(path)
        if view is None:
            return None
        root, name = "../" * route.count("/"), path.relative_to(self._folder / "mets").as_posix()
        xml = path.read_text("utf-8", "replace")
        return render(
            "unit.html",
            root=root,
            has_report="report.html" in self._files,
            unit=view,
            path=zip(view.context, self._lineage(path, view), strict=False),
            source=lambda address: self._source(address, root),
            findings=self._findings(path, view),
            viewer=self._run.mets_base and addresses.in_viewer(self._run.mets_base + name),
            file=f"mets/{name}",
            xml=xml[:_XML_SHOWN],
            is_cut=len(xml) > _XML_SHOWN,
        )

    def routes(self) -> Iterator[str]:
        yield from ("index.html", "data.js", *self._files, *self._units)

    def get(self, route: str) -> bytes | Path | None:
        if route == "index.html":
            return render("index.html", root="", has_report="report.html" in self._files, unreadable=self.unreadable)
        if route == "data.js":
            return self._catalog()
        try:
            return self._unit_page(route) if route in self._units else self._files.get(route)
        except (OSError, etree.XMLSyntaxError):
            return None
