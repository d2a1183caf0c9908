"""The files of a basis as they were at a git revision."""

import posixpath
import subprocess
from dataclasses import dataclass

from pipebasis.reading.files import FileError


def _git(*arguments: str) -> bytes | None:
    try:
        done = subprocess.run(["git", *arguments], capture_output=True, stdin=subprocess.DEVNULL, check=False)
    except (OSError, ValueError) as error:
        raise FileError("git is needed to read a revision, and could not be run") from error
    return done.stdout if done.returncode == 0 else None


@dataclass(frozen=True)
class AtRevision:
    revision: str
    commit: str
    folder: str  # from the top of the repository

    def read(self, name: str) -> bytes:
        data = _git("cat-file", "blob", f"{self.commit}:{self._path(name)}")
        if data is None:
            raise FileError(f"cannot read {self.locate(name)}: there is no such file at that revision")
        return data

    def locate(self, name: str) -> str:
        return f"{self.revision}:{self._path(name)}"

    def _path(self, name: str) -> str:
        return posixpath.normpath(posixpath.join(self.folder, name))


def at_revision(text: str) -> tuple[AtRevision, str]:
    """For `REVISION:PATH`: the store, and the name of the main file in it.

    As in git, the path is from the top of the repository unless it starts with a dot. Failing that, it is from here.
    """
    revision, _, path = text.partition(":")
    commit = _git("rev-parse", "--verify", "--quiet", "--end-of-options", f"{revision}^{{commit}}")
    if commit is None:
        raise FileError(f'there is no file {text}, and "{revision}" is not a revision of a git repository here')
    here, path = (_git("rev-parse", "--show-prefix") or b"").decode().strip(), path.replace("\\", "/")
    if path.startswith(("./", "../")) or _git("cat-file", "-e", f"{commit.decode().strip()}:{path}") is None:
        path = posixpath.normpath(here + path)
    folder, name = posixpath.split(path)
    return AtRevision(revision, commit.decode().strip(), folder), name
