"""Under `build --watch`, the time from a save to the page in Chromium, beside an earlier commit's to its file.

python benchmarks/watch.py [COMMIT]

Both build that commit's revision B. It needs Playwright, and Chromium on the PATH.
"""

import queue
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import measure
from playwright.sync_api import sync_playwright

ROUNDS = 5
# Each gives the line to save, and the text by which the page shows it.
EDITS = {
    "a title": lambda n: (f'document.title = "Edit {n}"', f"Edit {n}"),
    "one check's input": lambda n: (f'checks.span.span = "14.{n}17 m"', f"14.{n}17"),
    "the design pressure": lambda n: (f'process.design_pressure = "110.{n}17 barg"', f"110.{n}17"),
}
_SHOWS = """text => !document.querySelector("#pipebasis-notice.stale")
    && (document.title + document.getElementById("design-data").textContent).includes(text)"""
_PAINTED = "new Promise(done => requestAnimationFrame(() => setTimeout(done)))"


class Watch:
    def __init__(self, folder: Path, bases: Path) -> None:
        self.extends = (bases / "n05a" / "rev-b.toml").as_posix()
        self.basis, self.lines = folder / "basis.toml", queue.Queue[str]()
        self.save("")

    def save(self, line: str) -> float:
        self.basis.write_text(f'extends = "{self.extends}"\n{line}\n', encoding="utf-8")
        return time.perf_counter()

    def built(self) -> str:
        """Waits for the files, and gives the line that follows them."""
        while not (line := self.lines.get(timeout=600)).startswith("Watching"):
            if line.startswith(("Error", "Traceback")):
                raise RuntimeError(line)
        return line


@contextmanager
def watching(tree: Path, bases: Path) -> Iterator[Watch]:
    with tempfile.TemporaryDirectory() as folder:
        watch = Watch(Path(folder), bases)
        with subprocess.Popen(
            [sys.executable, "-m", "pipebasis", "build", watch.basis, "--watch", "-o", folder],
            env=measure.running(tree),
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            text=True,
        ) as process:
            threading.Thread(target=lambda: [watch.lines.put(line) for line in process.stderr], daemon=True).start()
            try:
                yield watch
            finally:
                process.kill()


def to_the_file(tree: Path) -> dict[str, float]:
    with watching(tree, tree / "bases") as watch:
        watch.built()

        def seconds(line: str, _: str) -> float:
            start = watch.save(line)
            watch.built()
            return time.perf_counter() - start

        return {name: statistics.median(seconds(*edit(n)) for n in range(ROUNDS)) for name, edit in EDITS.items()}


def to_the_page(bases: Path) -> dict[str, tuple[float, ...]]:
    """And then to the files, which wait for the studies."""
    with watching(measure.ROOT, bases) as watch, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto(re.findall(r"http://\S+", watch.built())[0])

        def seconds(line: str, text: str) -> tuple[float, float]:
            time.sleep(1)  # as a person would
            start = watch.save(line)
            page.wait_for_function(_SHOWS, arg=text, polling=50, timeout=600_000)
            page.evaluate(_PAINTED)
            shown = time.perf_counter() - start
            watch.built()
            return shown, time.perf_counter() - start

        rounds = {name: [seconds(*edit(n)) for n in range(ROUNDS)] for name, edit in EDITS.items()}
        return {name: tuple(map(statistics.median, zip(*times, strict=True))) for name, times in rounds.items()}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        old = measure.checked_out(sys.argv[1], Path(folder)) if sys.argv[1:] else None
        now, then = to_the_page(old / "bases" if old else measure.BASES), to_the_file(old) if old else {}
    for name, (page, files) in now.items():
        earlier = f"; {then[name]:.2f} s to the file at {sys.argv[1]}, {then[name] / page:.1f} times" if then else ""
        print(f"{name:<22}{page:.2f} s to the page, {files:.2f} s to the file{earlier}")
