"""`validate`."""

from pathlib import Path
from typing import Annotated

import typer

from pipebasis.cli import shell
from pipebasis.writers.formats import DOCUMENT_FORMATS, Content, save_outputs


@shell.app.command()
def validate(
    basis: Annotated[
        Path | None,
        typer.Argument(
            metavar="[BASIS]",
            help="A basis, or a file of calculations, whose worked examples are run too.",
            show_default=False,
        ),
    ] = None,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Where to write the record.")] = Path(
        "outputs"
    ),
    formats: Annotated[
        str, typer.Option("--format", metavar="LIST", help="Any of html, pdf, docx, csv and md.")
    ] = "html,csv",
) -> None:
    """Rerun the validation cases and the worked examples, and write the record. Exits 1 if any does not hold."""
    from pipebasis.document.markdown import markdown_blocks
    from pipebasis.document.tree.document import Document, TitleBlock
    from pipebasis.validation import calculations, calculations_record, case_modules, manual
    from pipebasis.validation.comparison import Comparison

    names = shell.formats_of(formats, ("html", "pdf", "docx", "csv", "md"))
    with shell.reporting_errors(), shell.progress("Validating") as stage:
        theirs = calculations.examined(basis) if basis else []
        if basis and not theirs:
            shell.stop(f"{basis} has no calculation of its own. To validate the program alone, name no file.")
        examined = [*calculations.shipped(), *theirs]
        comparisons: list[Comparison] = []
        for name, run in case_modules().items():
            stage(f"Validating: {name}")
            comparisons += run()
        stage("Writing the record")
        title, tally = "Validation record", calculations_record.tally(examined)
        ours = manual.manual(comparisons, calculations_record.as_text(tally))
        text = f"{manual.installation()}\n\n{ours}\n{calculations_record.chapter(examined)}"
        record = Document(
            "plain", TitleBlock(title, "pipebasis"), introduction=markdown_blocks(text, own_headings=True)
        )
        table = manual.record_csv(comparisons, calculations_record.csv_rows(examined))
        texts = {"md": f"# {title}\n\n{text}", "csv": table}
        files: dict[str, Content] = {f"validation.{name}": texts[name].encode() for name in names if name in texts}
        written = save_outputs(
            output, files | {f"validation.{name}": record for name in DOCUMENT_FORMATS if name in names}
        )
    broken = [c for c in comparisons if not c.holds]
    for c in broken:
        typer.echo(f"{c.source}, {c.case}, {c.quantity}: ours is {manual.ours_text(c)}, against {c.written}")
    for line in (wrong := calculations_record.disagreements(examined)):
        typer.echo(line)
    typer.echo(f"{manual.tally(comparisons)}\n{tally}")
    shell.show_written(written)
    if broken or wrong:
        raise typer.Exit(shell.NOT_PASSED)
