"""`build`, `check` and `init`."""

import gc
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from pipebasis import api
from pipebasis.basis.model import Basis
from pipebasis.cli import shell
from pipebasis.cli.rebuilding import staying_warm
from pipebasis.cli.starter import DEFAULT_STARTER, start_basis
from pipebasis.cli.watching import saves
from pipebasis.study.parts import begin_sweeps
from pipebasis.work.crew import crew
from pipebasis.writers.formats import DEFAULT_FORMATS, DOCUMENT_FORMATS, FILE_NAMES
from pipebasis.writers.terminal.summary import summary_text


@shell.app.command()
def build(
    basis: shell.BasisPath,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Where to write.")] = Path("outputs"),
    formats: Annotated[
        str | None,
        typer.Option("--format", metavar="LIST", help="Any of html, pdf, json and xlsx.  [default: html,pdf,json]"),
    ] = None,
    watch: Annotated[
        bool, typer.Option("--watch", help="Rebuild the HTML whenever the basis or a table is saved.")
    ] = False,
    strict: Annotated[bool, typer.Option("--strict", help="Exit 1 unless the verdict is pass.")] = False,
    previous: Annotated[
        str | None,
        typer.Option("--previous", metavar="OLD", help="Add the changes since this revision, and revision bars."),
    ] = None,
    only: shell.Only = None,
    settings: shell.Settings = None,
) -> None:
    """Write the calculation report and the results, and print the summary."""
    names = shell.formats_of(formats or ("html" if watch else ",".join(DEFAULT_FORMATS)), FILE_NAMES)
    values = shell.settings_of(settings)

    def build_from(load: Callable[[], Basis]) -> bool:
        with shell.reporting_errors(), shell.progress("Reading the basis"), crew() as hired:
            if reported := not set(names).isdisjoint(DOCUMENT_FORMATS):
                hired.start()
            loaded = load()
            if reported:
                begin_sweeps(loaded, only or ())
            results = api.run(loaded, only or ())
            written = api.render(results, output, names, previous=previous)
        shell.show(summary_text(results))
        shell.show_written(written)
        return results.verdict == "pass"

    if watch:
        _watch(basis, values, build_from)
    elif not build_from(lambda: api.load(basis, values)) and strict:
        raise typer.Exit(shell.NOT_PASSED)


def _watch(basis: Path, settings: dict[str, str], build_from: Callable[[Callable[[], Basis]], bool]) -> None:
    with suppress(KeyboardInterrupt), staying_warm():
        for load in saves(basis, settings):
            with suppress(typer.Exit):  # a bad edit has been reported, and the last report stays
                build_from(load)
            gc.collect()
            typer.echo(f"\nWatching {basis} and its files. Press Ctrl-C to stop.\n", err=True)


@shell.app.command()
def check(
    basis: shell.BasisPath,
    as_json: Annotated[bool, typer.Option("--json", help="Print the results file in place of the summary.")] = False,
    only: shell.Only = None,
    settings: shell.Settings = None,
) -> None:
    """Run the checks and print the summary. Exits 1 unless the verdict is pass."""
    with shell.reporting_errors(), shell.progress("Running the checks"):
        results = api.run(api.load(basis, shell.settings_of(settings)), only or ())
    if as_json:
        shell.show_json(results.to_json())
    else:
        shell.show(summary_text(results))
    if results.verdict != "pass":
        raise typer.Exit(shell.NOT_PASSED)


@shell.app.command()
def init(
    directory: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to start in.", show_default=False)],
    example: Annotated[
        str,
        typer.Option(
            "--example",
            metavar="NAME",
            help="A starter: dnv, us (ASME B31, in US units) or nen (NEN 3656). Or a worked example, such as n05a.",
        ),
    ] = DEFAULT_STARTER,
) -> None:
    """Start a commented basis that runs as it is."""
    with shell.reporting_errors():
        try:
            main_file = start_basis(directory, example)
        except ValueError as error:
            shell.stop(str(error))
    quoted = f'"{main_file}"' if " " in str(main_file) else main_file
    typer.echo(f"Wrote {main_file}\nNext: pipebasis build {quoted}")
