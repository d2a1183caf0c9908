"""Writes a set of files so that either all are new or all are as they were."""

import io
import os
import re
import sys
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path, PureWindowsPath

_NOT_ON_WINDOWS = re.compile(r'[<>:"|?*]|^(con|prn|aux|nul|com[1-9]|lpt[1-9]) *(\.|$)', re.IGNORECASE)
_LONGEST_WINDOWS_PATH = 259 - len("..4294967295.new")  # a file is first written under a longer name

Data = bytes | Iterator[bytes]  # pieces are made as they are written, and so are never all in memory


class OutputError(OSError):
    """An output could not be made. `written` lists those that were."""

    def __init__(self, message: str, written: Sequence[Path] = ()) -> None:
        super().__init__(message)
        self.written = list(written)


class PdfUnavailable(Exception):
    """This system lacks the text library or a font that the PDF needs."""


def save_new(path: Path, data: bytes) -> None:
    """Raises `FileExistsError` rather than replace a file, even one that appears meanwhile."""
    _require_usable_name(path)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise OutputError(f"cannot write {path}: {error.strerror}.{_advice(path, error)}") from error
    try:
        path.touch(exist_ok=False)
    except FileExistsError:
        raise
    except OSError as error:
        raise OutputError(f"cannot write {path}: {error.strerror}.{_advice(path, error)}") from error
    try:
        save_all({path: data})
    except BaseException:
        path.unlink(missing_ok=True)
        raise


def _require_usable_name(path: Path) -> None:
    """Windows takes NUL for a device and a colon for a hidden stream, and would lose the file without a word."""
    if sys.platform == "win32":
        whole = PureWindowsPath(path)
        for part in whole.parts[bool(whole.anchor) :]:
            if found := _NOT_ON_WINDOWS.search(part):
                advice = "Inside quotes, end no folder with a backslash." if found[0] == '"' else "Give another name."
                raise OutputError(f"cannot write {path}: Windows reserves {found[0].rstrip('.')} in names. {advice}")


def _advice(path: Path, error: OSError) -> str:
    if isinstance(error, PermissionError):
        return " If it is open in another program, close it. Otherwise, name a folder that you may write in."
    if sys.platform == "win32" and len(str(path.absolute())) > _LONGEST_WINDOWS_PATH:
        return f" Windows limits a path to about {_LONGEST_WINDOWS_PATH} characters. Use a shorter folder."
    return ""


def zipped(members: Mapping[str, bytes]) -> bytes:
    """With no dates or owners, so that the same members give the same bytes."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in members.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def save_all(contents: Mapping[Path, Data]) -> list[Path]:
    def beside(path: Path, ending: str) -> Path:
        return path.with_name(f".{path.name}.{os.getpid()}.{ending}")

    for target in contents:
        _require_usable_name(target)
    swapped: list[Path] = []
    path = None
    try:
        for path, data in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.is_dir():
                raise IsADirectoryError(0, "it is a folder")
            with beside(path, "new").open("wb") as file:
                file.writelines([data] if isinstance(data, bytes) else data)
                file.flush()
                os.fsync(file.fileno())
        for path in contents:
            if path.exists():
                path.replace(beside(path, "old"))
            swapped.append(path)
            beside(path, "new").replace(path)
    except BaseException as error:
        for done in contents:
            if os.path.lexists(beside(done, "old")):
                beside(done, "old").replace(done)
            elif done in swapped:
                done.unlink(missing_ok=True)
        if not isinstance(error, OSError):
            raise
        hint = _advice(path, error) if path else ""
        raise OutputError(f"cannot write {path}: {error.strerror or error}. No file was changed.{hint}") from error
    finally:
        for staged in contents:
            with suppress(OSError):
                beside(staged, "new").unlink()
    for path in contents:
        with suppress(OSError):
            beside(path, "old").unlink()
    return list(contents)
