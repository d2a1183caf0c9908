"""The output formats. The heavy libraries are imported only for a format that is asked for."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from pipebasis.calc.phrases import listed
from pipebasis.engine.results import Results
from pipebasis.reading.problems import suggest
from pipebasis.work import progress
from pipebasis.work.crew import at_work, cores
from pipebasis.work.thread import meanwhile
from pipebasis.writers.saving import OutputError, PdfUnavailable, save_all

if TYPE_CHECKING:
    from pipebasis.document.tree.document import Document

FILE_NAMES = {"html": "report.html", "pdf": "report.pdf", "json": "results.json", "xlsx": "results.xlsx"}
DEFAULT_FORMATS = ("html", "pdf", "json")
DOCUMENT_FORMATS = ("html", "pdf")

Content: TypeAlias = "bytes | Callable[[], bytes] | Document"  # of a file


def require_formats(formats: Sequence[str], known: Collection[str] = tuple(FILE_NAMES)) -> None:
    for name in formats or [""]:
        if name not in known:
            raise ValueError(f'"{name}" is not a format. {suggest(name, known)}')


def results_files(results: Results, formats: Sequence[str]) -> dict[str, Callable[[], bytes]]:
    """How to make each, by its name."""

    def workbook() -> bytes:
        from pipebasis.writers.workbook import results_workbook

        return results_workbook(results)

    makers = {"json": results.json_bytes, "xlsx": workbook}
    return {FILE_NAMES[name]: make for name, make in makers.items() if name in formats}


def document_file(name: str, document: "Document") -> bytes:
    """In the format that the name ends with."""
    if name.endswith(".pdf"):
        from pipebasis.writers.pdf import pdf_of

        return pdf_of(document)
    from pipebasis.writers.html.page import html_file

    return html_file(document)


def make_files(contents: Mapping[str, Content]) -> tuple[dict[str, bytes], PdfUnavailable | None]:
    """Side by side. If this system can make no PDF, it gives the reason, and the other files."""
    files: dict[str, bytes] = {}
    refusals: list[PdfUnavailable] = []

    def make(names: Iterable[str]) -> None:
        for name in names:
            progress.say(f"Writing {name}")
            content = contents[name]
            try:
                made = content() if callable(content) else content
                files[name] = made if isinstance(made, bytes) else document_file(name, made)
            except PdfUnavailable as error:
                refusals.append(error)

    typeset = [name for name, content in contents.items() if _is_for_typst(name, content)]
    if typeset:
        at_work().rest()  # Typst takes more memory than all else
    beside = typeset if cores() > 1 else []
    with meanwhile(lambda: make(beside)) as typesetting:
        make(name for name in contents if name not in beside)
        if left := [name for name in beside if name not in files]:
            progress.say(f"Writing {listed(left)}")
    typesetting.result()
    return {name: files[name] for name in contents if name in files}, next(iter(refusals), None)


def _is_for_typst(name: str, content: Content) -> bool:
    return (
        name.endswith(".pdf")
        and not (isinstance(content, bytes) or callable(content))
        and content.look.pdf_engine == "typst"
    )


def save_outputs(directory: Path, contents: Mapping[str, Content]) -> list[Path]:
    """If this system can make no PDF, the other files are still written."""
    files, no_pdf = make_files(contents)
    written = save_all({directory / name: files[name] for name in sorted(files)})
    if no_pdf:
        earlier = [directory / name for name in contents if name not in files and (directory / name).exists()]
        stale = "".join(f"\n{path} is from an earlier build, and may not match." for path in earlier)
        raise OutputError(f"{no_pdf}{stale}", written)
    return written
