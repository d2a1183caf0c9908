"""A document as PDF through its HTML and WeasyPrint, which is how house templates reach the page."""

import gc
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from html import unescape
from typing import Any

from pipebasis.document.tree.document import Document
from pipebasis.resources import TEMPLATES
from pipebasis.writers.html.page import FONT_SCHEME, html_of
from pipebasis.writers.lettering import require_fonts
from pipebasis.writers.logos import letters_in
from pipebasis.writers.saving import PdfUnavailable

_TO_GET_PANGO = {
    "linux": (
        "On Debian or Ubuntu, run: sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0\n"
        "On Fedora, run: sudo dnf install pango"
    ),
    "darwin": "Run: brew install pango\nIf it is still not found, set DYLD_FALLBACK_LIBRARY_PATH=/opt/homebrew/lib",
    "win32": (
        "Install MSYS2, and in its shell run: pacman -S mingw-w64-x86_64-pango\n"
        r"Then set WEASYPRINT_DLL_DIRECTORIES=C:\msys64\mingw64\bin"
    ),
}


def weasyprint_pdf(document: Document) -> bytes:
    try:
        # WeasyPrint prints advice of its own before it raises.
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
            import weasyprint
    except OSError as error:
        advice = _TO_GET_PANGO.get(sys.platform, _TO_GET_PANGO["linux"])
        raise PdfUnavailable(f"no PDF was made, because the Pango library is not installed.\n{advice}") from error
    html = html_of(document, screen=False)
    require_fonts(unescape(html) + letters_in(document), document.look.fonts, or_installed=True)
    with _tuned():
        data: bytes = weasyprint.HTML(string=html, url_fetcher=_fetcher()).write_pdf()
    return data


def _fetcher() -> Any:
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    fonts = {f"{FONT_SCHEME}:{path.name}": path for path in (TEMPLATES / "fonts").glob("*.ttf")}

    class OwnFontsOnly(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url in fonts:
                return URLFetcherResponse(url, fonts[url].read_bytes(), {"Content-Type": "font/ttf"})
            if url.startswith("data:"):
                return super().fetch(url, headers)
            raise ValueError(f"a report fetches nothing: {url}")

    return OwnFontsOnly()


@contextmanager
def _tuned() -> Iterator[None]:
    """Layout makes no garbage worth collecting, and collecting takes a third of its time."""
    collecting, dated = gc.isenabled(), "SOURCE_DATE_EPOCH" in os.environ
    gc.disable()
    os.environ.setdefault("SOURCE_DATE_EPOCH", "0")  # or embedded fonts carry the time of the build
    try:
        yield
    finally:
        if not dated:
            del os.environ["SOURCE_DATE_EPOCH"]
        if collecting:
            gc.enable()
