"""Times a fresh process, and reads the peak memory of it and its workers together. For Linux and macOS."""

import compileall
import io
import os
import statistics
import subprocess
import sys
import threading
import time
import zipfile
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[1]
BASES = ROOT / "bases"
_SAMPLE_EVERY = 0.02  # seconds

# As installing does. Otherwise PYTHONDONTWRITEBYTECODE would have every run compile the source again.
compileall.compile_dir(ROOT / "src", quiet=1)


@dataclass(frozen=True)
class Measured:
    seconds: float
    cpu_seconds: float
    megabytes: float


def checked_out(commit: str, folder: Path) -> Path:
    """The source, templates and bases of a commit."""
    command = ["git", "archive", "--format=zip", commit, "src", "templates", "bases"]
    with zipfile.ZipFile(
        io.BytesIO(subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout)
    ) as files:
        files.extractall(folder)
    compileall.compile_dir(folder / "src", quiet=1)
    return folder


def running(tree: Path) -> dict[str, str]:
    """The environment in which `pipebasis` is that of this tree."""
    return os.environ | {"PYTHONPATH": str(tree / "src")}


def _resident(pid: int) -> float:
    """In MB, with all its descendants, so that a library which they share counts for each. Zero with no /proc."""
    with suppress(OSError):
        own = int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20
        threads = Path(f"/proc/{pid}/task").iterdir()
        children = [int(child) for thread in threads for child in (thread / "children").read_text().split()]
        # Until it starts its own program, a child only shows its parent's memory.
        return own + sum(_resident(child) for child in children if _command(child) != _command(pid))
    return 0


def _command(pid: int) -> bytes:
    return Path(f"/proc/{pid}/cmdline").read_bytes()


def _once(command: Sequence[str], statuses: Sequence[int], environment: Mapping[str, str]) -> tuple[float, ...]:
    start, ended, samples = time.perf_counter(), threading.Event(), [0.0]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, env=environment)

    def sample() -> None:
        while not ended.wait(_SAMPLE_EVERY):
            samples.append(_resident(process.pid))

    threading.Thread(target=sample, daemon=True).start()
    _, status, usage = os.wait4(process.pid, 0)
    ended.set()
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in statuses:
        raise RuntimeError(f"{command} exited with {process.returncode}")
    largest_alone = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, max(largest_alone, *samples)


def python(*arguments: object, repeats: int = 3, statuses: Sequence[int] = (0,), tree: Path = ROOT) -> Measured:
    """The median of `repeats` runs."""
    runs = [_once([sys.executable, *map(str, arguments)], statuses, running(tree)) for _ in range(repeats)]
    return Measured(*map(statistics.median, zip(*runs, strict=True)))


def pipebasis(*arguments: object, repeats: int = 3, tree: Path = ROOT) -> Measured:
    return python("-m", "pipebasis", *arguments, repeats=repeats, statuses=(0, 1), tree=tree)


def report(name: str, measured: Measured, target: str = "") -> None:
    figures = f"{measured.seconds:6.2f} s  {measured.cpu_seconds:6.2f} s CPU  {measured.megabytes:5.0f} MB"
    print(f"{name:<58}{figures}  {target and f'(target: {target})'}", flush=True)
