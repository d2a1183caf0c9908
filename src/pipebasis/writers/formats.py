"""The output formats. The heavy libraries are imported only for a format that is asked for."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from pipebasis.calc.phrases import listed
from pipebasis.engine.results import Results, json_file
from pipebasis.reading.problems import suggest
from pipebasis.work import progress
from pipebasis.work.crew import at_work, cores
from pipebasis.work.thread import meanwhile
from pipebasis.writers.saving import Data, OutputError, PdfUnavailable, save_all

if TYPE_CHECKING:
    from pipebasis.document.tree.document import Document

FILE_NAMES = {
    "html": "report.html",
    "pdf": "report.pdf",
    "docx": "report.docx",
    "json": "results.json",
    "xlsx": "results.xlsx",
}
DEFAULT_FORMATS = ("html", "pdf", "json")
DOCUMENT_FORMATS = ("html", "pdf", "docx")

Content: TypeAlias = "bytes | Callable[[], Data] | Document"  # of a file


def require_formats(formats: Sequence[str], known: Collection[str] = tuple(FILE_NAMES)) -> None:
    for name in formats or [""]:
        if name not in known:
            raise ValueError(f'"{name}" is not a format. {suggest(name, known)}')


def results_files(results: Results, formats: Sequence[str]) -> dict[str, Callable[[], Data]]:
    """How to make each, by its name."""

    def workbook() -> bytes:
        from pipebasis.writers.workbook import results_workbook

        return results_workbook(results)

    def json() -> Iterator[bytes]:
        progress.say(f"Writing {FILE_NAMES['json']}")
        yield from json_file(results)

    makers: dict[str, Callable[[], Data]] = {"json": json, "xlsx": workbook}
    return {FILE_NAMES[name]: make for name, make in makers.items() if name in formats}


def document_file(name: str, document: "Document") -> bytes:
    """In the format that the name ends with."""
    if name.endswith(".pdf"):
        from pipebasis.writers.pdf import pdf_of

        return pdf_of(document)
    if name.endswith(".docx"):
        from pipebasis.writers.word import docx_of

        return docx_of(document)
    from pipebasis.writers.html.page import html_file

    return html_file(document)


def make_files(contents: Mapping[str, Content]) -> tuple[dict[str, Data], PdfUnavailable | None]:
    """Side by side: Word in a worker, Typst in a thread, and the rest here.

    If this system can make no PDF, it gives the reason, and the other files.
    """
    files: dict[str, Data] = {}
    refusals: list[PdfUnavailable] = []
    documents = {name: one for name, one in contents.items() if not (isinstance(one, bytes) or callable(one))}

    def make(names: Iterable[str]) -> None:
        for name in names:
            progress.say(f"Writing {name}")
            content = contents[name]
            try:
                if isinstance(content, bytes):
                    files[name] = content
                else:
                    files[name] = content() if callable(content) else document_file(name, content)
            except PdfUnavailable as error:
                refusals.append(error)

    hired = at_work()
    in_word = [name for name in documents if name.endswith(".docx") and len(contents) > 1]
    sent = {name: hired.submit(document_file, name, _printed(documents[name])) for name in in_word}
    if not sent:
        hired.rest()  # Typst needs the memory
    by_typst = [name for name, one in documents.items() if name.endswith(".pdf") and one.look.pdf_engine == "typst"]
    beside = by_typst if cores() > 1 else []
    with meanwhile(lambda: make(beside)) as typesetting:
        make(name for name in contents if name not in (*sent, *beside))
        for name, job in sent.items():
            progress.say(f"Writing {name}")
            files[name] = job.result()
        if left := [name for name in beside if name not in files]:
            progress.say(f"Writing {listed(left)}")
    typesetting.result()
    return {name: files[name] for name in contents if name in files}, next(iter(refusals), None)


def _printed(document: "Document") -> "Document":
    """Without its folds, which hold on to the results and so cannot go to another process."""
    from pipebasis.document.tree.blocks import Fold

    chapters = [replace(one, blocks=[b for b in one.blocks if not isinstance(b, Fold)]) for one in document.chapters]
    return replace(document, chapters=chapters)


def save_outputs(directory: Path, contents: Mapping[str, Content]) -> list[Path]:
    """If this system can make no PDF, the other files are still written."""
    files, no_pdf = make_files(contents)
    written = save_all({directory / name: files[name] for name in sorted(files)})
    if no_pdf:
        earlier = [directory / name for name in contents if name not in files and (directory / name).exists()]
        stale = "".join(f"\n{path} is from an earlier build, and may not match." for path in earlier)
        raise OutputError(f"{no_pdf}{stale}", written)
    return written
