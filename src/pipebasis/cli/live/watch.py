"""Builds at each save, and tells both the terminal and the page how that went."""

import _thread
import gc
import sys
import threading
import traceback
import webbrowser
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

import typer

from pipebasis import api
from pipebasis.cli import shell
from pipebasis.cli.live.board import Board
from pipebasis.cli.live.folds import folded_in, held_back
from pipebasis.cli.live.server import PortUnavailable, serving
from pipebasis.cli.rebuilding import Outdated, abandoned_once, let_the_page_load, staying_warm
from pipebasis.cli.watching import Save, saves
from pipebasis.document.documents import BASIS, CALCULATION
from pipebasis.document.report import report_of
from pipebasis.engine.results import Results
from pipebasis.reading.problems import BasisError, Problem
from pipebasis.review.comparison import Diff, compare
from pipebasis.study.illustrating import Illustrator
from pipebasis.study.studies import run_studies
from pipebasis.work.crew import at_work
from pipebasis.writers.formats import Content, results_files, save_outputs
from pipebasis.writers.html.page import html_file, html_of
from pipebasis.writers.outputs import page_names
from pipebasis.writers.saving import OutputError
from pipebasis.writers.terminal.summary import summary_text


@dataclass(frozen=True)
class Watch:
    basis: Path
    settings: Mapping[str, str]
    only: Sequence[str]
    previous: str | None
    output: Path
    formats: Sequence[str]
    document: str = CALCULATION
    illustrator: Illustrator = field(default_factory=Illustrator)

    def run(self, port: int = 0, *, open_browser: bool = False) -> None:
        """Until Ctrl-C."""
        board = Board()
        try:
            with _until_interrupted(), serving(board, port) as address, staying_warm():
                typer.echo(f"The report is at {address}\n", err=True)
                if open_browser and not webbrowser.open(address):
                    typer.echo("No browser could be opened. Open that address in one.\n", err=True)
                for save in saves(self.basis, self.settings):
                    board.begin(save.is_outdated)
                    with suppress(Outdated):
                        self.rebuild(save, board)
                        typer.echo(f"\nWatching {self.basis} and its files, at {address} (Ctrl-C stops).\n", err=True)
                        gc.collect()  # it is slow, so not while a save is waiting
        except PortUnavailable as error:
            shell.stop(f"{error} Name another with --port, or leave that out for any free one.")

    def rebuild(self, save: Save, board: Board) -> None:
        """The page comes first, and then the files. Raises `Outdated` if there is another save meanwhile."""
        with _surviving(save, board):
            with shell.progress("Reading the basis"), abandoned_once(save.is_outdated):
                basis, only, drawn = save.load(), self.only, self.document != BASIS
                results = self.illustrator.beside(api.run, basis, only) if drawn else api.run(basis, only)
                changes = compare(self.previous, results) if self.previous is not None else None
                if whole := self.document == CALCULATION:  # the others have no folds or studies to wait for
                    _post_early_pages(results, changes, board)
                document = report_of(results, run_studies(results) if whole else {}, changes, document=self.document)
                page = html_file(document)
                board.post("current", html=page.decode())
                contents: dict[str, Content] = {**results_files(results, self.formats)}
                for name, file in page_names(self.formats, self.document).items():
                    contents[file] = page if name == "html" else document
                written = save_outputs(self.output, contents)
            shell.show(summary_text(results))
            shell.show_written(written)


@contextmanager
def _until_interrupted() -> Iterator[None]:
    """Python drops a Ctrl-C that lands in a finaliser, as one does while garbage is collected. This sends it again."""
    usual = sys.unraisablehook

    def dropped(what: "sys.UnraisableHookArgs") -> None:
        if what.exc_type is KeyboardInterrupt:
            threading.Timer(0.05, _thread.interrupt_main).start()
        else:
            usual(what)

    sys.unraisablehook = dropped
    try:
        with suppress(KeyboardInterrupt):
            yield
    finally:
        sys.unraisablehook = usual


def _post_early_pages(results: Results, changes: Diff | None, board: Board) -> None:
    """First without the closed folds, and then with them, if there are studies to wait for."""
    studies, folded = run_studies(results), folded_in(board.now().html)
    if waiting := not studies.done:
        at_work().drop_waiting()  # the page and the browser go first
    elif not folded:
        return
    document = report_of(results, None if waiting else studies, changes)
    board.post("pending", html=html_of(held_back(document, folded, board.opened())))
    let_the_page_load()
    if waiting and folded:
        run_studies(results)  # for the workers, meanwhile
        board.post("pending", html=html_of(document))


@contextmanager
def _surviving(save: Save, board: Board) -> Iterator[None]:
    """Whatever stops a build is told in both places, and the watch goes on."""
    with suppress(typer.Exit), shell.reporting_errors():
        try:
            yield
        except Outdated:
            raise
        except BasisError as error:
            if not save.lasts():
                raise Outdated from error
            board.post("refused", error.problems)
            raise
        except OutputError as error:
            board.post("unwritten", [Problem("", None, "", str(error))])
            raise
        except Exception as error:
            fault = f"{type(error).__name__}: {error}\nThis is a fault in pipebasis. The terminal shows where."
            board.post("failed", [Problem("", None, "", fault)])
            typer.echo(traceback.format_exc(), err=True)
