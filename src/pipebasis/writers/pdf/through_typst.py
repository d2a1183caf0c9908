"""A document as tagged PDF/A, by Typst. It sets a fixed template from data, and can read only a folder made for it."""

import shutil
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import typst

from pipebasis.document.tree.document import Document
from pipebasis.resources import TEMPLATES
from pipebasis.writers.pdf.lettering import require_fonts
from pipebasis.writers.pdf.page_data import texts_of
from pipebasis.writers.saving import PdfUnavailable

_OWN_FONTS = (
    *("SourceSans3-Regular.ttf", "SourceSans3-Italic.ttf", "SourceSans3-SemiBold.ttf"),
    *("STIXGeneral.ttf", "STIXGeneralItalic.ttf", "STIXGeneralBol.ttf", "STIXTwoMath-Regular.otf"),
)
_LOGO_FILES = {"image/png": "logo.png", "image/jpeg": "logo.jpg", "image/svg+xml": "logo.svg"}


def typst_pdf(document: Document) -> bytes:
    look = document.look
    with TemporaryDirectory(prefix="pipebasis-", ignore_cleanup_errors=True) as temporary:
        root = shutil.copytree(TEMPLATES / "typst", Path(temporary, "root"), copy_function=shutil.copyfile)
        own = _font_folders(Path(temporary, "own"), [(TEMPLATES / "fonts" / name).read_bytes() for name in _OWN_FONTS])
        supplied = _font_folders(Path(temporary, "supplied"), [font.data for font in look.fonts])
        families = [name for folder in supplied for name in typst.Fonts(False, False, [folder]).families()]
        logo = look.logo and _LOGO_FILES[look.logo.media_type]
        if look.logo and logo:
            (root / logo).write_bytes(look.logo.data)
        texts = texts_of(document, families, logo)
        require_fonts("".join(texts.values()), look.fonts)
        for name, text in texts.items():
            (root / name).write_text(text, encoding="utf-8")
        try:
            pdf = typst.compile(
                root / "main.typ",
                root=root,
                font_paths=typst.Fonts(False, False, own + supplied),
                pdf_standards=["a-2a", "ua-1"],
                timestamp=0,
            )
        except typst.TypstError as error:
            raise PdfUnavailable(f"no PDF was made: {error.diagnostic[:600]}") from error
    return pdf


def _font_folders(parent: Path, fonts: Sequence[bytes]) -> list[Path]:
    """One for each, so that they are found in this order on any file system."""
    folders = [parent / str(n) for n in range(len(fonts))]
    for folder, font in zip(folders, fonts, strict=True):
        folder.mkdir(parents=True)
        (folder / "font.ttf").write_bytes(font)
    return folders
