"""--ocr: ALTO from an installed Tesseract."""

import os
import shutil
import subprocess

import pyvips
from lxml import etree
from PIL import Image

from eadmods.findings.errors import Fault, UsageError
from eadmods.findings.messages import Message
from eadmods.output.ledger import UnitFolder
from eadmods.pages.derivatives.masters import LONGEST_SIDE, Opened, with_page
from eadmods.pages.derivatives.products import Made, Product
from eadmods.pages.derivatives.readers import Picture
from eadmods.values.text import tidy

# A newspaper's page at 300 dpi. Tesseract reads no better from more, and needs much memory for it.
_MOST_PIXELS = 36_000_000
_LONGEST_SIDE = 32_000
_SECONDS = 1800


def _find_tesseract() -> str | None:
    """The installer for Windows does not put it on the PATH."""
    homes = (("ProgramFiles", "Tesseract-OCR"), ("LOCALAPPDATA", "Programs/Tesseract-OCR"))
    folders = [f"{os.environ[variable]}/{folder}" for variable, folder in homes if variable in os.environ]
    return shutil.which("tesseract", path=os.pathsep.join([*os.get_exec_path(), *folders]))


def _held_in_grey(image: pyvips.Image) -> pyvips.Image:
    return (image.recomb([[0.299, 0.587, 0.114]]).cast("uchar") if image.bands > 1 else image).copy_memory()


def _grey_map(page: Opened) -> bytes:
    """As PGM, which is sent through a pipe: so Tesseract never learns a path, nor stumbles over its letters."""
    fitting = page.width * page.height * (_LONGEST_SIDE / max(page.width, page.height)) ** 2
    grey = page.render(_held_in_grey, min(_MOST_PIXELS, fitting))
    return b"".join([b"P5 %d %d 255\n" % (grey.width, grey.height), grey.write_to_memory()])


def _fitted(alto: bytes, stem: str, size: tuple[int, int]) -> bytes:
    """DDB's newspaper portal wants the unit and the image named. So the measures become those of that JPEG."""
    root = etree.fromstring(alto, etree.XMLParser(resolve_entities=False, no_network=True, remove_blank_text=True))
    [page], [source] = root.iter("{*}Page"), root.iter("{*}sourceImageInformation")
    source.clear()
    for tag, text in (("fileName", f"{stem}.jpg"), ("fileIdentifier", stem)):
        etree.SubElement(source, f"{{{etree.QName(root).namespace}}}{tag}").text = tidy(text)
    page.set("PHYSICAL_IMG_NR", "1")
    for start, extent, side in zip(("HPOS", "VPOS"), ("WIDTH", "HEIGHT"), size, strict=True):
        scale = side / int(page.attrib[extent])
        for element in page.iter("{*}*"):
            first = int(element.get(start, 0))
            if extent in element.attrib:
                last = first + max(0, int(element.attrib[extent]))
                element.set(extent, str(round(last * scale) - round(first * scale)))
            if start in element.attrib:
                element.set(start, str(round(first * scale)))
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


class Ocr(Product):
    """Raises UsageError on construction if Tesseract, or its data for one of the languages, is missing."""

    name, is_text = "ocr", True

    def __init__(self, languages: str) -> None:
        """`languages` are as Tesseract names them: deu, or deu+frk."""
        self.recipe = languages
        self._program = _find_tesseract() or ""
        if not self._program:
            raise UsageError(Message("ocr-options.no-tesseract"))
        try:
            listed = self._run("--list-langs").decode(errors="replace").splitlines()[1:]
        except (OSError, subprocess.SubprocessError) as error:
            raise UsageError(Message("ocr-options.broken", path=self._program, cause=_cause(error))) from error
        installed = [name.strip().replace("\\", "/") for name in listed if name.strip() != "osd"]
        if missing := [name for name in languages.split("+") if name not in installed]:
            raise UsageError(Message("ocr-options.no-language", language=missing[0], installed=installed or "-"))

    def _run(self, *arguments: str, given: bytes = b"") -> bytes:
        # Our threads keep the cores busy already, and Tesseract's own would only get in each other's way.
        environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
        command = [self._program, *arguments]
        return subprocess.run(
            command, input=given, capture_output=True, env=environment, check=True, timeout=_SECONDS
        ).stdout

    def make(self, picture: Picture, stem: str, folder: UnitFolder) -> Made:
        image = with_page(picture, LONGEST_SIDE, _grey_map)
        with Image.open(folder.location / f"{stem}.jpg") as shown:
            size = shown.size
        try:
            alto = self._run("stdin", "stdout", "-l", self.recipe, "-c", "tessedit_create_alto=1", given=image)
            alto = _fitted(alto, stem, size)
        except (OSError, ValueError, etree.XMLSyntaxError, subprocess.SubprocessError) as error:
            raise Fault(Message("ocr-failed", path=picture.path, cause=_cause(error))) from error
        [name] = self.planned(picture, stem)
        folder.write(name, alto)
        return Made([name])

    def planned(self, picture: Picture, stem: str) -> list[str]:
        return [f"{stem}.xml"]


def _cause(error: Exception) -> str:
    complaints = (getattr(error, "stderr", None) or b"").decode(errors="replace").strip().splitlines()
    return tidy(complaints[-1] if complaints else str(error)).rstrip(".")
