"""A firm's logo in a form that any writer can take."""

import io
import re
from xml.etree import ElementTree

from PIL import Image, ImageOps

from pipebasis.reading.attachments import Attachment
from pipebasis.writers.lettering import lettering_of

_INSIDE_THE_FILE = re.compile(r"#[^/\\]*\Z|data:image/[\w+.-]+(;[\w=-]+)*,")
_ORIENTATION = 0x0112  # its EXIF tag


def letters_in(logo: Attachment | None) -> str:
    """Those that need a font."""
    return lettering_of(logo.data) if logo and "svg" in logo.media_type else ""


def portable(logo: Attachment) -> Attachment:
    """An SVG is in UTF-8 and refers to no other file. A photograph is upright, and not in a printer's inks."""
    if "svg" in logo.media_type:
        root = ElementTree.fromstring(logo.data)
        for element in root.iter():
            for name, value in element.items():
                if name.rpartition("}")[2] == "href" and not _INSIDE_THE_FILE.match(value.strip()):
                    del element.attrib[name]
        return Attachment(logo.media_type, ElementTree.tostring(root, encoding="unicode").encode())
    with Image.open(io.BytesIO(logo.data)) as image:
        if image.mode != "CMYK" and image.getexif().get(_ORIENTATION, 1) == 1:
            return logo
        upright = ImageOps.exif_transpose(image).convert("RGBA")
    upright.save(buffer := io.BytesIO(), "PNG", icc_profile=None)
    return Attachment("image/png", buffer.getvalue())
