"""Notices when a basis, or any file that it uses, is saved."""

import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pipebasis.basis.model import Basis
from pipebasis.engine.loading import load_from
from pipebasis.reading.files import Folder
from pipebasis.study.studies import with_sound_studies

_POLL = 0.05  # seconds

Stamp = tuple[int, int] | None


def _stamp(path: Path) -> Stamp:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size


@dataclass(frozen=True)
class _Noting(Folder):
    """Notes every file that is asked for, found or not, as it was just before it was read."""

    stamps: dict[Path, Stamp] = field(default_factory=dict)

    def read(self, name: str) -> bytes:
        path = self.find(name)
        self.stamps.setdefault(path, _stamp(path))
        return super().read(name)


class Save:
    """The basis as it is saved now."""

    def __init__(self, path: Path, settings: Mapping[str, Any]) -> None:
        self._name, self._settings, self._folder = path.name, settings, _Noting(path.parent)

    def load(self) -> Basis:
        return with_sound_studies(load_from(self._folder, self._name, self._settings))

    def is_outdated(self) -> bool:
        """Whether a file that was read has changed since. Any thread may ask, even during the load."""
        return any(_stamp(file) != stamp for file, stamp in self._folder.stamps.copy().items())

    def stamps_now(self) -> list[Stamp]:
        return [_stamp(file) for file in self._folder.stamps]


def saves(path: Path, settings: Mapping[str, Any]) -> Iterator[Save]:
    """The basis now, and again each time that a file which the last one read has changed."""
    while True:
        yield (save := Save(path, settings))
        while not save.is_outdated():
            time.sleep(_POLL)
        seen = None
        while (now := save.stamps_now()) != seen:  # an editor may save in several writes
            seen = now
            time.sleep(_POLL)
