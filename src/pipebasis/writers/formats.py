"""The output formats. The heavy libraries are imported only for a format that is asked for."""

from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from pipebasis.engine.results import Results
from pipebasis.reading.problems import suggest
from pipebasis.writers.saving import OutputError, PdfUnavailable, save_all

if TYPE_CHECKING:
    from pipebasis.document.tree.document import Document

FILE_NAMES = {"html": "report.html", "pdf": "report.pdf", "json": "results.json", "xlsx": "results.xlsx"}
DEFAULT_FORMATS = ("html", "pdf", "json")
DOCUMENT_FORMATS = ("html", "pdf")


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


def document_file(name: str, document: "Document") -> bytes:
    """In the format that the name ends with."""
    from pipebasis.writers.html.page import html_of
    from pipebasis.writers.pdf import pdf_of

    return pdf_of(document) if name.endswith(".pdf") else html_of(document).encode()


def save_outputs(directory: Path, files: Mapping[str, bytes], documents: Mapping[str, "Document"]) -> list[Path]:
    """Both are by file name. If this system can make no PDF, the other files are still written."""
    files, no_pdf = dict(files), None
    for name, document in documents.items():
        try:
            files[name] = document_file(name, document)
        except PdfUnavailable as error:
            no_pdf = error
    written = save_all({directory / name: files[name] for name in sorted(files)})
    if no_pdf:
        earlier = [directory / name for name in documents if name not in files and (directory / name).exists()]
        stale = "".join(f"\n{path} is from an earlier build, and may not match." for path in earlier)
        raise OutputError(f"{no_pdf}{stale}", written)
    return written
