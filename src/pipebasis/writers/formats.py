"""The output formats. The heavy libraries are imported only for a format that is asked for."""

from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import Path

from pipebasis.engine.results import Results
from pipebasis.reading.problems import suggest
from pipebasis.writers.pdf import PdfUnavailable, pdf_of
from pipebasis.writers.saving import OutputError, save_all

FILE_NAMES = {"html": "report.html", "pdf": "report.pdf", "json": "results.json", "xlsx": "results.xlsx"}
DEFAULT_FORMATS = ("html", "pdf", "json")


def require_formats(formats: Sequence[str], known: Collection[str] = tuple(FILE_NAMES)) -> None:
    for name in formats or [""]:
        if name not in known:
            raise ValueError(f'"{name}" is not a format. {suggest(name, known)}')


def results_files(results: Results, formats: Sequence[str]) -> dict[str, bytes]:
    files = {FILE_NAMES["json"]: results.to_json().encode()} if "json" in formats else {}
    if "xlsx" in formats:
        from pipebasis.writers.workbook import results_workbook

        files[FILE_NAMES["xlsx"]] = results_workbook(results)
    return files


def save_with_pdf(directory: Path, files: Mapping[str, bytes], pdfs: Mapping[str, Callable[[], str]]) -> list[Path]:
    """`pdfs` gives the HTML of each PDF. If this system can make none, the other files are still written."""
    no_pdf = None
    try:
        files = {**files, **{name: pdf_of(html) for name, html in pdfs.items()}}
    except PdfUnavailable as error:
        no_pdf = error
    written = save_all({directory / name: files[name] for name in sorted(files)})
    if no_pdf:
        earlier = [directory / name for name in pdfs if (directory / name).exists()]
        stale = "".join(f"\n{path} is from an earlier build, and may not match." for path in earlier)
        raise OutputError(f"{no_pdf}{stale}", written)
    return written
