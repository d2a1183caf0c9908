"""Pictures as pixels. The computer's fonts serve only for letters that the shipped and declared ones lack."""

import io
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory

import resvg_py
from PIL import Image, ImageDraw

from pipebasis.reading.attachments import Attachment
from pipebasis.resources import TEMPLATES
from pipebasis.writers.lettering import installed_fonts_for
from pipebasis.writers.logos import portable
from pipebasis.writers.saving import OutputError

_FAMILY = "Source Sans 3"
_SHIPPED = (
    *("SourceSans3-Regular.ttf", "SourceSans3-SemiBold.ttf", "SourceSans3-Italic.ttf"),
    *("STIXGeneral.ttf", "STIXTwoMath-Regular.otf"),
)
_BAR_PIXELS = (240, 36)
_LIMIT = 2 / 3  # of a bar's length, where the utilisation is 1


@lru_cache(64)  # a change note repeats the report's figure, and a rebuild most of them
def figure_png(svg: str, fonts: tuple[Attachment, ...], width: int) -> bytes:
    return _drawn("a figure", svg, fonts, width)


def _drawn(title: str, svg: str, fonts: tuple[Attachment, ...], width: int, height: int | None = None) -> bytes:
    shipped, installed = [TEMPLATES / "fonts" / name for name in _SHIPPED], installed_fonts_for(svg, fonts, title)
    with TemporaryDirectory() as folder:
        declared = [Path(folder, f"{n}.ttf") for n in range(len(fonts))]
        for path, given in zip(declared, fonts, strict=True):
            path.write_bytes(given.data)
        return resvg_py.svg_to_bytes(
            svg,
            width=width,
            height=height,
            dpi=96,
            resources_dir=folder,
            skip_system_fonts=True,
            font_files=[str(path) for path in (*shipped, *declared, *installed)],
            font_family=_FAMILY,
            serif_family=_FAMILY,  # what resvg falls back on
            sans_serif_family=_FAMILY,
        )


def raster_of(
    given: Attachment, fonts: Sequence[Attachment], title: str, pixels: tuple[int, int]
) -> tuple[Attachment, float]:
    """With its width over its height. An SVG is drawn here, so that Word never reads what someone else wrote."""
    given = portable(given)
    if "svg" in given.media_type:
        try:
            given = Attachment("image/png", _drawn(title, given.data.decode(), tuple(fonts), *pixels))
        except ValueError as error:
            raise OutputError(f"{title} cannot be drawn for Word: {error}. Save it as PNG.") from error
    with Image.open(io.BytesIO(given.data)) as image:
        return given, image.width / image.height


def bar_png(share: float, fill: str, track: str, ink: str) -> bytes:
    return _bar(round(_BAR_PIXELS[0] * min(max(share, 0), 1)), share >= 1, fill, track, ink)


@lru_cache(1024)
def _bar(length: int, runs_off: bool, fill: str, track: str, ink: str) -> bytes:
    (width, height), edge = _BAR_PIXELS, 5
    image = Image.new("RGBA", _BAR_PIXELS, "#ffffff00")
    image.paste(track, (0, edge, width, height - edge))
    image.paste(fill, (0, edge, length, height - edge))
    image.paste(ink, (round(_LIMIT * width) - 1, 0, round(_LIMIT * width) + 2, height))
    if runs_off:
        tip = [(width - 22, 2 * edge), (width - 6, height // 2), (width - 22, height - 2 * edge)]
        ImageDraw.Draw(image).polygon(tip, "white")
    return _png(image)


def _png(image: Image.Image) -> bytes:
    image.save(buffer := io.BytesIO(), "PNG")
    return buffer.getvalue()
