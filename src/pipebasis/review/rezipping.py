"""What unzipping a package and zipping it again does to the names in it."""

import re
import unicodedata
import zipfile
from collections.abc import Iterable
from contextlib import suppress

_UTF8 = 0x800  # the flag of an entry whose name is in UTF-8
# By exact name, so that no document can travel unreported in a folder called __MACOSX.
_LITTER = re.compile(
    r"(^|/)(\.DS_Store|Thumbs\.db|desktop\.ini|~\$(comments|results)\.xlsx|__MACOSX/(.*/)?\._[^/]*)$", re.IGNORECASE
)


def name_of(entry: zipfile.ZipInfo) -> str:
    name = entry.filename
    if not entry.flag_bits & _UTF8:
        with suppress(UnicodeError):  # macOS writes decomposed UTF-8, and does not flag it
            name = unicodedata.normalize("NFC", name.encode("cp437").decode())
    return name.replace("\\", "/")


def is_litter(name: str) -> bool:
    """Whether a file is one of those that Windows, macOS or Excel leave in a folder."""
    return bool(_LITTER.search(name))


def folders_with(file: str, names: Iterable[str]) -> list[str]:
    """The outermost folders that hold such a file. Each ends in a slash, or is empty for the top."""
    folders = [name.removesuffix(file) for name in names if name.rpartition("/")[2] == file]
    depth = min((folder.count("/") for folder in folders), default=0)
    return [folder for folder in folders if folder.count("/") == depth]


def seen_from(folder: str, name: str) -> str:
    """A file outside the folder keeps a name of its own, so that it cannot stand in for one inside."""
    return name.removeprefix(folder) if name.startswith(folder) else "../" * folder.count("/") + name
