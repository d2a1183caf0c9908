"""The files of a basis, named relative to the folder of its main file."""

import posixpath
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from typing import Protocol

from pipebasis.reading.decoding import decode
from pipebasis.reading.limits import LARGEST_FILE, MEGABYTE


class FileError(ValueError):
    """A file cannot be read. The message says why."""


class Store(Protocol):
    def read(self, name: str) -> bytes: ...

    def locate(self, name: str) -> str:
        """The name as the user would give it, for messages."""


@dataclass(frozen=True)
class Folder:
    path: Path

    def read(self, name: str) -> bytes:
        target = self.path / name
        try:
            if target.exists() and not target.is_file():
                raise FileError(f"{self.locate(name)} is not a file")
            with target.open("rb") as file:
                return file.read(LARGEST_FILE + 1)  # enough to tell that it is too large
        except OSError as error:
            raise FileError(f"cannot read {self.locate(name)}: {error.strerror}") from error
        except FileError:
            raise
        except ValueError as error:
            raise FileError(f"{name!r} is not a file name") from error

    def locate(self, name: str) -> str:
        return str(self.path / name)


@dataclass
class Files:
    """Reads each file once, and keeps what it read."""

    store: Store
    contents: dict[str, bytes] = field(default_factory=dict)

    def read(self, name: str, largest: int = LARGEST_FILE) -> bytes:
        if name not in self.contents:
            self.contents[name] = self.store.read(name)
        if len(self.contents[name]) > largest:
            raise FileError(f"{self.store.locate(name)} is larger than {largest // MEGABYTE} MB, which is the limit")
        return self.contents[name]

    def text(self, name: str, encoding: str | None = None) -> str:
        data = self.read(name)
        try:
            return decode(data, encoding)
        except ValueError as error:
            raise FileError(f"{self.store.locate(name)} {error}") from error


def beside(holder: str, written: str) -> str:
    """The name of a file that `holder` refers to."""
    folder = "" if PureWindowsPath(written).drive else posixpath.dirname(holder)
    return posixpath.normpath(posixpath.join(folder, written.strip().replace("\\", "/")))


@dataclass(frozen=True)
class InMemory:
    """Files held in memory. Any other comes from `rest`, if there is one."""

    contents: Mapping[str, bytes]
    prefix: str = ""
    rest: Store | None = None

    def read(self, name: str) -> bytes:
        if name in self.contents:
            return self.contents[name]
        if self.rest is None:
            raise FileError(f"cannot read {self.locate(name)}: there is no such file")
        return self.rest.read(name)

    def locate(self, name: str) -> str:
        return self.rest.locate(name) if self.rest else self.prefix + name
