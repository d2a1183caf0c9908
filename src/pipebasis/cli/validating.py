"""`validate`."""

from pathlib import Path
from typing import Annotated

import typer

from pipebasis.cli import shell
from pipebasis.writers.formats import save_with_pdf


@shell.app.command()
def validate(
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Where to write the record.")] = Path(
        "outputs"
    ),
    formats: Annotated[
        str, typer.Option("--format", metavar="LIST", help="Any of html, pdf, csv and md.")
    ] = "html,csv",
) -> None:
    """Rerun the validation cases on this installation, and write the record. Exits 1 if any does not hold."""
    from pipebasis.document.blocks import markdown
    from pipebasis.validation import case_modules, manual
    from pipebasis.validation.comparison import Comparison
    from pipebasis.writers.html.page import plain_page

    names = shell.formats_of(formats, ("html", "pdf", "csv", "md"))
    with shell.reporting_errors(), shell.progress("Validating") as stage:
        comparisons: list[Comparison] = []
        for name, run in case_modules().items():
            stage(f"Validating: {name}")
            comparisons += run()
        stage("Writing the record")
        title, text = "Validation record", f"{manual.installation()}\n\n{manual.manual(comparisons)}"
        body = markdown(text, own_headings=True)
        contents = {
            "md": f"# {title}\n\n{text}",
            "csv": manual.record_csv(comparisons),
            "html": plain_page(title, body, screen=True),
        }
        files = {f"validation.{name}": contents[name].encode() for name in names if name != "pdf"}
        written = save_with_pdf(
            output, files, {"validation.pdf": lambda: plain_page(title, body, screen=False)} if "pdf" in names else {}
        )
    broken = [c for c in comparisons if not c.holds]
    for c in broken:
        typer.echo(f"{c.source}, {c.case}, {c.quantity}: ours is {manual.ours_text(c)}, against {c.written}")
    typer.echo(manual.tally(comparisons))
    shell.show_written(written)
    if broken:
        raise typer.Exit(shell.NOT_PASSED)
