"""Notices when a basis, or any file that it uses, is saved."""

import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pipebasis.basis.model import Basis
from pipebasis.engine.loading import load_from
from pipebasis.reading.files import FileError, Folder
from pipebasis.study.studies import with_sound_studies

_POLL, _BETWEEN_WRITES = 0.025, 0.3  # seconds

Stamp = tuple[int, ...] | None


def _stamp(path: Path) -> Stamp:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    # A file that is copied or moved into place may have the same date and size.
    return status.st_mtime_ns, status.st_size, status.st_ctime_ns, status.st_ino


@dataclass(frozen=True)
class _Noting(Folder):
    """Notes every file that is asked for, found or not, as it was just before it was read."""

    stamps: dict[Path, Stamp] = field(default_factory=dict)
    unread: set[str] = field(default_factory=set)

    def read(self, name: str) -> bytes:
        path = self.find(name)
        self.stamps.setdefault(path, _stamp(path))
        try:
            return super().read(name)
        except FileError:
            self.unread.add(name)
            raise

    def reads_now(self, name: str) -> bool:
        """The end of a lock leaves no mark on the file."""
        try:
            super().read(name)
        except FileError:
            return False
        return True


class Save:
    """The basis as it is saved now."""

    def __init__(self, path: Path, settings: Mapping[str, Any]) -> None:
        self._name, self._settings, self._folder = path.name, settings, _Noting(path.parent)

    def load(self) -> Basis:
        return with_sound_studies(load_from(self._folder, self._name, self._settings))

    def is_outdated(self) -> bool:
        """Whether a file that was read has changed since. Any thread may ask, even during the load."""
        stamps, unread = self._folder.stamps.copy(), self._folder.unread.copy()
        return any(_stamp(file) != stamp for file, stamp in stamps.items()) or any(map(self._folder.reads_now, unread))

    def lasts(self) -> bool:
        """Waits to see that it was not caught between the several writes of an editor or a spreadsheet."""
        for _ in range(round(_BETWEEN_WRITES / _POLL)):
            time.sleep(_POLL)
            if self.is_outdated():
                return False
        return True


def saves(path: Path, settings: Mapping[str, Any]) -> Iterator[Save]:
    """The basis now, and again each time that a file which the last one read has changed."""
    while True:
        yield (save := Save(path, settings))
        while not save.is_outdated():
            time.sleep(_POLL)
