"""What some tests need from outside Python. They skip without it, unless PIPEBASIS_REQUIRE_TOOLS is set."""

import contextlib
import functools
import io
import os
import shutil
from pathlib import Path
from typing import NoReturn

import pytest

_OTHER_NAMES = {
    "chromium": ("chromium-browser", "google-chrome", "google-chrome-stable"),
    "soffice": ("libreoffice",),
}
# Windows and macOS leave these off the PATH.
_APPLICATIONS = {
    "chromium": (
        "Google/Chrome/Application/chrome.exe",
        "Microsoft/Edge/Application/msedge.exe",
        "Chromium.app/Contents/MacOS/Chromium",
        "Google Chrome.app/Contents/MacOS/Google Chrome",
    ),
    "soffice": ("LibreOffice/program/soffice.com", "LibreOffice.app/Contents/MacOS/soffice"),
}


def missing(what: str) -> NoReturn:
    if os.environ.get("PIPEBASIS_REQUIRE_TOOLS"):
        pytest.fail(f"needs {what}, and PIPEBASIS_REQUIRE_TOOLS is set", pytrace=False)
    pytest.skip(f"needs {what}")


def program(name: str) -> str:
    """The path of an outside program."""
    for candidate in (name, *_OTHER_NAMES.get(name, ())):
        if found := shutil.which(candidate):
            return found
    folders = filter(None, (os.environ.get("PROGRAMFILES"), os.environ.get("PROGRAMFILES(X86)"), "/Applications"))
    for path in (Path(folder, place) for folder in folders for place in _APPLICATIONS.get(name, ())):
        if path.is_file():
            return str(path)
    missing(f"{name} on the PATH")


def pango() -> None:
    """Goes on only if WeasyPrint can load."""
    if not _weasyprint_loads():
        missing("Pango, for WeasyPrint")


@functools.cache
def _weasyprint_loads() -> bool:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # it prints advice before it raises
            import weasyprint  # noqa: F401
    except OSError:
        return False
    return True
