"""A document as tagged PDF/A, by Typst. It sets a fixed template from data, and can read only a folder made for it."""

import threading
from collections.abc import Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import typst

from pipebasis.document.tree.document import Document
from pipebasis.resources import TEMPLATES
from pipebasis.writers.lettering import require_fonts
from pipebasis.writers.logos import letters_in, pictures_in, portable
from pipebasis.writers.pdf.block_data import picture_file
from pipebasis.writers.pdf.page_data import texts_of
from pipebasis.writers.saving import PdfUnavailable

_OWN_FONTS = (
    *("SourceSans3-Regular.ttf", "SourceSans3-Italic.ttf", "SourceSans3-SemiBold.ttf"),
    *("STIXGeneral.ttf", "STIXGeneralItalic.ttf", "STIXGeneralBol.ttf", "STIXTwoMath-Regular.otf"),
)
# Typst keeps the layout of so many documents, at 4 MB a page. It can be made to forget only by setting empty ones.
_COMPILES_REMEMBERED = 10
_has_set = threading.Event()  # forgetting takes time, so it waits until there is another document
_ENDINGS = {"image/png": "png", "image/jpeg": "jpg", "image/svg+xml": "svg"}


def typst_pdf(document: Document) -> bytes:
    try:
        with TemporaryDirectory(prefix="pipebasis-", ignore_cleanup_errors=True) as temporary:
            return _compiled(document, Path(temporary))
    except typst.TypstError as error:
        raise PdfUnavailable(f"no PDF was made. {_cause(error, document)}") from error
    except OSError as error:
        raise PdfUnavailable(f"no PDF was made, because the temporary folder cannot be used: {error}.") from error


def _compiled(document: Document, temporary: Path) -> bytes:
    look = document.look
    own = _font_folders(temporary / "own", [(TEMPLATES / "fonts" / name).read_bytes() for name in _OWN_FONTS])
    supplied = _font_folders(temporary / "supplied", [font.data for font in look.fonts])
    families = [name for folder in supplied for name in sorted(typst.Fonts(False, False, [folder]).families())]
    logo = {f"logo.{_ENDINGS[one.media_type]}": one.data for one in map(portable, filter(None, [look.logo]))}
    pictures = {picture_file(one): portable(one.image).data for one in pictures_in(document)}
    texts = texts_of(document, families, next(iter(logo), None))
    require_fonts("".join(texts.values()) + letters_in(document), look.fonts)
    template = {path.name: path.read_bytes() for path in (TEMPLATES / "typst").glob("*.typ")} | {"empty.typ": b""}
    files = template | logo | pictures | {name: text.encode() for name, text in texts.items()}
    root = _filled(temporary / "root", files)
    fonts = typst.Fonts(False, False, own + supplied)
    if _has_set.is_set():
        for _ in range(_COMPILES_REMEMBERED + 1):
            typst.compile(root / "empty.typ", root=root, font_paths=fonts)
    _has_set.set()
    return typst.compile(root / "main.typ", root=root, font_paths=fonts, pdf_standards="a-2a", timestamp=0)


def _font_folders(parent: Path, fonts: Sequence[bytes]) -> list[Path]:
    """One for each, so that they are found in this order on any file system."""
    return [_filled(parent / str(n), {"font.ttf": font}) for n, font in enumerate(fonts)]


def _filled(folder: Path, files: Mapping[str, bytes]) -> Path:
    folder.mkdir(parents=True)
    for name, data in files.items():
        (folder / name).write_bytes(data)
    return folder


def _cause(error: typst.TypstError, document: Document) -> str:
    if "data.logo" in error.diagnostic or "logo.svg" in error.diagnostic:
        return f"The file of report.logo cannot be drawn: {error.message}. Save it again, as PNG."
    if "given.picture" in error.diagnostic or "picture-" in error.diagnostic:
        pictures = pictures_in(document)
        named = [one for one in pictures if picture_file(one) in error.diagnostic] or pictures
        files = " or ".join(dict.fromkeys(one.file for one in named))
        return f"The picture {files} cannot be drawn: {error.message}. Save it again, as PNG."
    return f'Typst says: {error.message}. Change that, or set pdf_engine = "weasyprint" under [report].'
