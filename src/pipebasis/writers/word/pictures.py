"""Figures, utilisation bars and the logo, each in line with its paragraph."""

from pipebasis.document.tree.blocks import SVG_NAMESPACES, Drawing, Picture
from pipebasis.document.tree.text import Bar
from pipebasis.document.wording.results import STATUS_WORDS
from pipebasis.writers.tints import bar_fill
from pipebasis.writers.word.markup import escaped
from pipebasis.writers.word.rasters import bar_png, figure_png, raster_of
from pipebasis.writers.word.writing import Writing

_INCH, _EMU = 1440, 635  # twips to the inch, and a drawing's units to the twip
_FALLBACK_DPI = 130  # Word shows the SVG. Drawing the PNG is most of the time that a Word file takes
_LOGO = (3400, 1134)  # 60 mm by 20 mm at most
_LOGO_PIXELS = (1420, 480)  # 600 to the inch, at its largest
_PICTURE_DPI = 300
_BAR_HEIGHT = 200
_DRAWING = "http://schemas.openxmlformats.org/drawingml/2006"
_AS_SVG = (
    '<a:extLst><a:ext uri="{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}"><asvg:svgBlip '
    'xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="{}"/></a:ext></a:extLst>'
)


def figure_picture(w: Writing, drawing: Drawing) -> str:
    png = figure_png(drawing.svg, tuple(w.document.look.fonts), round(_FALLBACK_DPI * drawing.width))
    # The reader has no Source Sans. Calibri is as narrow, so the labels keep their places.
    svg = drawing.svg.replace("font-family: 'Source Sans 3'", "font-family: Calibri, Carlito, sans-serif")
    svg = svg.replace(SVG_NAMESPACES, f'{SVG_NAMESPACES} width="{drawing.width}in" height="{drawing.height}in"', 1)
    scale = min(_INCH, w.width / drawing.width, 0.85 * w.height / drawing.height)
    raster, vector = w.package.picture(png, "image/png"), w.package.picture(svg.encode(), "image/svg+xml")
    return _inline(w, raster, scale * drawing.width, scale * drawing.height, drawing.alternative_text, vector)


def authors_picture(w: Writing, picture: Picture) -> str:
    width = min(picture.share * w.width, 0.85 * w.height * picture.shape)
    across = _PICTURE_DPI * width / _INCH
    pixels = max(round(across), 1), max(round(across / picture.shape), 1)
    image, _ = raster_of(picture.image, w.document.look.fonts, f"the picture {picture.file}", pixels)
    link = w.package.picture(image.data, image.media_type)
    return _inline(w, link, width, width / picture.shape, picture.caption.title)


def bar_picture(w: Writing, bar: Bar, width: int) -> str:
    link = w.package.picture(bar_png(bar.share, bar_fill(bar.status), w.colours["wash"], w.colours["ink"]), "image/png")
    return _inline(w, link, width, _BAR_HEIGHT, f"Utilisation bar: {STATUS_WORDS[bar.status]}")


def logo_picture(w: Writing) -> str:
    if not w.document.look.logo:
        return ""
    logo, shape = raster_of(w.document.look.logo, w.document.look.fonts, "the logo", _LOGO_PIXELS)
    width = min(_LOGO[0], _LOGO[1] * shape)
    return _inline(w, w.package.picture(logo.data, logo.media_type), width, width / shape, "Logo")


def _inline(w: Writing, link: str, width: float, height: float, description: str, vector: str = "") -> str:
    number, size = next(w.ids), f'cx="{round(_EMU * width)}" cy="{round(_EMU * height)}"'
    named = f'id="{number}" name="Picture {number}" descr="{escaped(description)}"'
    return (
        f'<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent {size}/><wp:docPr {named}/>'
        f'<a:graphic xmlns:a="{_DRAWING}/main"><a:graphicData uri="{_DRAWING}/picture">'
        f'<pic:pic xmlns:pic="{_DRAWING}/picture"><pic:nvPicPr><pic:cNvPr {named}/><pic:cNvPicPr/></pic:nvPicPr>'
        f'<pic:blipFill><a:blip r:embed="{link}">{vector and _AS_SVG.format(vector)}</a:blip>'
        "<a:stretch><a:fillRect/></a:stretch></pic:blipFill>"
        f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom>'
        "</pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
    )
