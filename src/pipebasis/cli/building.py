"""`build`, `check` and `init`."""

from pathlib import Path
from typing import Annotated

import typer

from pipebasis import api
from pipebasis.cli import shell
from pipebasis.cli.starter import DEFAULT_STARTER, copy_library, start_basis
from pipebasis.document.documents import CALCULATION, require_document
from pipebasis.study.parts import begin_sweeps
from pipebasis.work.crew import crew
from pipebasis.writers.formats import DOCUMENT_FORMATS, FILE_NAMES
from pipebasis.writers.outputs import usual_formats
from pipebasis.writers.terminal.summary import summary_text


@shell.app.command()
def build(
    basis: shell.BasisPath,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Where to write.")] = Path("outputs"),
    formats: Annotated[
        str | None,
        typer.Option(
            "--format", metavar="LIST", help="Any of html, pdf, docx, json and xlsx.  [default: html,pdf,json]"
        ),
    ] = None,
    document: Annotated[
        str,
        typer.Option(
            "--document",
            metavar="NAME",
            help="calculation (the whole report), summary (results without working) or basis (no results).",
        ),
    ] = CALCULATION,
    watch: Annotated[
        bool, typer.Option("--watch", help="Serve the report on this computer, and rebuild it at each save.")
    ] = False,
    port: Annotated[
        int | None,
        typer.Option("--port", metavar="N", min=0, max=65535, help="Where --watch serves.  [default: any free port]"),
    ] = None,
    open_browser: Annotated[bool, typer.Option("--open", help="Open the page of --watch in a browser.")] = False,
    strict: Annotated[bool, typer.Option("--strict", help="Exit 1 unless the verdict is pass.")] = False,
    previous: Annotated[
        str | None,
        typer.Option("--previous", metavar="OLD", help="Add the changes since this revision, and revision bars."),
    ] = None,
    only: shell.Only = None,
    settings: shell.Settings = None,
) -> None:
    """Write the calculation report and the results, and print the summary."""
    try:
        require_document(document)
    except ValueError as error:
        shell.stop(f"--document: {error}")
    names = shell.formats_of(formats or ("html" if watch else ",".join(usual_formats(document))), FILE_NAMES)
    values = shell.settings_of(settings)
    if watch:
        from pipebasis.cli.live.watch import Watch

        Watch(basis, values, only or (), previous, output, names, document).run(port or 0, open_browser=open_browser)
        return
    if port is not None or open_browser:
        shell.stop("--port and --open go with --watch.")
    with shell.reporting_errors(), shell.progress("Reading the basis"), crew() as hired:
        if reported := not set(names).isdisjoint(DOCUMENT_FORMATS):
            hired.start()
        if "html" in names:
            from pipebasis.writers.html.templates import compile_ahead

            compile_ahead()
        loaded = api.load(basis, values)
        if reported and document == CALCULATION:
            begin_sweeps(loaded, only or ())
        results = api.run(loaded, only or ())
        written = api.render(results, output, names, previous=previous, document=document)
    shell.show(summary_text(results))
    shell.show_written(written)
    if strict and results.verdict != "pass":
        raise typer.Exit(shell.NOT_PASSED)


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
    library: Annotated[
        bool, typer.Option("--library", help="Write no basis: copy the library of calculations to DIR/library.")
    ] = False,
) -> None:
    """Start a commented basis that runs as it is."""
    with shell.reporting_errors():
        try:
            if library:
                names = ", ".join(f'"{name}"' for name in copy_library(directory))
                typer.echo(f"Wrote {directory / 'library'}\nNext, at the top of the basis: extends = [{names}]")
                return
            main_file = start_basis(directory, example)
        except ValueError as error:
            shell.stop(str(error))
    quoted = f'"{main_file}"' if " " in str(main_file) else main_file
    typer.echo(f"Wrote {main_file}\nNext: pipebasis build {quoted}")
