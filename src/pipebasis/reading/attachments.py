"""A file that the basis names and that is taken whole, such as a logo or a font."""

import io
import math
import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any
from xml.etree import ElementTree

from pipebasis.calc.terms import Input
from pipebasis.reading.fields import remarked
from pipebasis.reading.files import FileError, beside
from pipebasis.reading.specs import Reading, Spec
from pipebasis.reading.toml_tree import Entry, Node

ORIENTATION = 0x0112  # the EXIF tag of a photograph

_ON_ITS_SIDE = (5, 6, 7, 8)
_TO_THE_INCH = {"px": 96, "pt": 72, "pc": 6, "mm": 25.4, "cm": 2.54, "in": 1}
_SVG_LENGTH = re.compile(rf"([-+.0-9eE]+)({'|'.join(_TO_THE_INCH)})?")
_WIDER_THAN_A_PAGE = 10.0


@dataclass(frozen=True)
class Attachment:
    media_type: str
    data: bytes = field(repr=False)  # an SVG has LF line ends, whatever git or an editor gave it
    as_saved: bytes = field(default=b"", compare=False, repr=False)


@dataclass(frozen=True)
class Attached(Spec):
    title: str
    example: str

    def attachment(self, data: bytes) -> Attachment:
        """Raises `FileError` if the file is not of its kind."""
        raise NotImplementedError

    def sample(self) -> str:
        return f'"{self.example}"'

    def stand_in(self, key: str) -> Input[Any]:
        return Input(key, self.title, Attachment("", b""))

    def read(self, node: Node, key: str, reading: Reading) -> Input[Any]:
        written: Any = node.data if isinstance(node, Entry) else None
        if isinstance(written, dict):
            written = written.get("file", written.get("value"))
        try:
            if not isinstance(node, Entry):
                raise FileError(f"write a file name, such as {self.sample()}")
            value, written = self.contents(written, node, reading)
        except FileError as error:
            reading.refuse(key, f"{error}.")
            return self.stand_in(key)
        blank = remarked(node, key, self.title, reading, ("file", "value"))
        reading.inputs[key] = given = replace(blank, value=value, written=written)
        return given

    def contents(self, name: Any, node: Entry, reading: Reading) -> tuple[Any, str]:
        """The value, and how it was written."""
        if not isinstance(name, str):
            raise FileError(f"write a file name, such as {self.sample()}")
        return self.attachment(reading.files.read(beside(node.file, name))), name


@dataclass(frozen=True)
class Image(Attached):
    def attachment(self, data: bytes) -> Attachment:
        return picture_of(data)


@dataclass(frozen=True)
class Fonts(Attached):
    """One file, or a list of them."""

    def sample(self) -> str:
        return f"[{super().sample()}]"

    def stand_in(self, key: str) -> Input[Any]:
        return Input(key, self.title, ())

    def contents(self, name: Any, node: Entry, reading: Reading) -> tuple[Any, str]:
        fonts, names = [], []
        for one in name if isinstance(name, list) and name else [name]:
            try:
                font, written = super().contents(one, node, reading)
            except _NoFont as error:
                raise FileError(f"{one} is not a whole TrueType or OpenType font (.ttf, .otf or .ttc)") from error
            fonts.append(font)
            names.append(written)
        return tuple(fonts), ", ".join(names)

    def attachment(self, data: bytes) -> Attachment:
        from fontTools.ttLib import TTFont

        try:
            with TTFont(io.BytesIO(data), fontNumber=0, lazy=True) as font:
                is_whole = all(table.offset + table.length <= len(data) for table in font.reader.tables.values())
                if is_whole and not font.flavor and font.getBestCmap() and font["name"].getBestFamilyName():
                    return Attachment("font/collection" if data.startswith(b"ttcf") else "font/ttf", data)
        except Exception as error:  # a damaged font can raise anything
            raise _NoFont from error
        raise _NoFont


class _NoFont(Exception):
    pass


def picture_of(data: bytes) -> Attachment:
    media_type = _kind_of_picture(data)
    return Attachment(media_type, re.sub(rb"\r\r?\n", b"\n", data) if "svg" in media_type else data, data)


def inches_of(picture: Attachment) -> tuple[float, float]:
    """Its width and height as a screen shows it. Raises `FileError` for an SVG that has none."""
    if "svg" in picture.media_type:
        return _svg_inches(ElementTree.fromstring(picture.data))
    from PIL import Image as Raster

    with Raster.open(io.BytesIO(picture.data)) as image:
        width, height = image.size[::-1] if image.getexif().get(ORIENTATION) in _ON_ITS_SIDE else image.size
    return width / _TO_THE_INCH["px"], height / _TO_THE_INCH["px"]


def _svg_inches(root: ElementTree.Element) -> tuple[float, float]:
    stated = [_SVG_LENGTH.fullmatch(root.get(side, "").strip()) for side in ("width", "height")]
    with suppress(ValueError, ZeroDivisionError):
        sides = [float(found[1]) / _TO_THE_INCH[found[2] or "px"] for found in stated if found]
        if len(sides) < 2:  # a browser stretches it across the page
            _, _, across, down = map(float, root.get("viewBox", "").replace(",", " ").split())
            sides = [_WIDER_THAN_A_PAGE, _WIDER_THAN_A_PAGE * down / across]
        if all(0 < side < math.inf for side in sides):
            return sides[0], sides[1]
    raise FileError("the SVG has neither a viewBox nor a width and height. Save it again, with one or as PNG")


def _kind_of_picture(data: bytes) -> str:
    from PIL import Image as Raster

    try:
        if data.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
            if ElementTree.fromstring(data).tag.endswith("svg"):
                return "image/svg+xml"
        else:
            with Raster.open(io.BytesIO(data), formats=["PNG", "JPEG"]) as image:
                image.load()
                return "image/png" if image.format == "PNG" else "image/jpeg"
    except Raster.DecompressionBombError as error:
        most = 2 * (Raster.MAX_IMAGE_PIXELS or 0) // 10**6
        raise FileError(f"the picture has more than {most} million pixels, which is the limit") from error
    except (OSError, ValueError, SyntaxError):
        pass
    raise FileError("the file is not a whole PNG, JPEG or SVG picture")
