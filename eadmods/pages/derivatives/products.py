"""What is made from a page. Every page gets its JPEGs; tiles and full text are products too."""

from abc import ABC, abstractmethod
from typing import NamedTuple

import pyvips

from eadmods.output.ledger import UnitFolder
from eadmods.pages.derivatives.masters import QUALITY, shrunk, with_page
from eadmods.pages.derivatives.readers import Picture

WIDTH = 1500
THUMBS = "thumbs/"
_THUMBNAIL = 150


class Made(NamedTuple):
    """`remarks` are the keys of findings about the master."""

    files: list[str]
    remarks: tuple[str, ...] = ()


class Product(ABC):
    name: str
    # What was made by another recipe is made again.
    recipe: str
    # A page that comes with ALTO needs no other text.
    is_text = False

    @abstractmethod
    def make(self, picture: Picture, stem: str, folder: UnitFolder) -> Made:
        """Writes the files for one page, which are named after `stem`."""

    @abstractmethod
    def planned(self, picture: Picture, stem: str) -> list[str]:
        """For a dry run: the files to which the METS would point."""


def jpeg(image: pyvips.Image) -> bytes:
    # A master's comments and camera data are not for the public.
    return bytes(image.jpegsave_buffer(Q=QUALITY, keep="none"))


class _Jpegs(Product):
    name, recipe = "jpegs", "1500"

    def make(self, picture: Picture, stem: str, folder: UnitFolder) -> Made:
        image, is_unfit = with_page(picture, WIDTH, lambda page: (page.render(), page.has_unfit_profile))
        page, thumbnail = self.planned(picture, stem)
        folder.write(page, jpeg(image))
        folder.write(thumbnail, jpeg(shrunk(image, _THUMBNAIL / max(image.width, image.height))))
        return Made([page, thumbnail], ("colour-profile-unfit",) * is_unfit)

    def planned(self, picture: Picture, stem: str) -> list[str]:
        return [f"{stem}.jpg", f"{THUMBS}{stem}.jpg"]


JPEGS = _Jpegs()
