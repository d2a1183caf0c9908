"""The font files of this computer."""

import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

_ENDINGS = (".ttf", ".ttc", ".otf")
_FOLDERS = {
    "win32": ("%WINDIR%/Fonts", "%LOCALAPPDATA%/Microsoft/Windows/Fonts"),
    "darwin": ("/System/Library/Fonts", "/Library/Fonts", "~/Library/Fonts"),
}
_OTHERWISE = ("/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts")


def installed_fonts() -> list[Path]:
    """Plain faces first."""
    folders = (os.path.expandvars(os.path.expanduser(one)) for one in _FOLDERS.get(sys.platform, _OTHERWISE))  # noqa: PTH111
    files = {Path(parent, name) for folder in folders for parent, _, names in os.walk(folder) for name in names}
    fonts = (path for path in files | _known_to_fontconfig() if path.suffix.lower() in _ENDINGS)
    usable = (path for path in fonts if "LastResort" not in path.name)  # that one is all boxes
    return sorted(usable, key=lambda path: (len(path.stem.removesuffix("-Regular")), path))


def _known_to_fontconfig() -> set[Path]:
    """It may have been told of other folders."""
    if sys.platform != "win32":
        with suppress(OSError, subprocess.SubprocessError):
            listing = subprocess.run(["fc-list", "--format=%{file}\\n"], capture_output=True, check=True, timeout=60)
            return {Path(os.fsdecode(line)) for line in listing.stdout.splitlines()}
    return set()
