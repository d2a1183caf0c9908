"""The calculation report: its chapters, in order."""

from collections.abc import Mapping

from pipebasis.document import anchors
from pipebasis.document.change_note import changes_chapter
from pipebasis.document.chapters.appendix import appendix_chapter
from pipebasis.document.chapters.check import CheckChapter
from pipebasis.document.chapters.comments import comments_chapter, comments_of
from pipebasis.document.chapters.design_data import design_data_chapter
from pipebasis.document.chapters.exhibits import add_exhibits
from pipebasis.document.chapters.open_items import citations_in_use, open_items_chapter
from pipebasis.document.chapters.studies import studies_chapter
from pipebasis.document.chapters.summary import summary_chapter
from pipebasis.document.figures.drawing import drawn_together
from pipebasis.document.front_matter import look_of, title_block_of
from pipebasis.document.markdown import markdown_blocks
from pipebasis.document.tree.blocks import Chapter, Prose
from pipebasis.document.tree.document import Document
from pipebasis.document.wording.results import departures
from pipebasis.document.working import Identities
from pipebasis.engine.results import Results
from pipebasis.methods import overviews
from pipebasis.review.comparison import Diff
from pipebasis.study.parts import Studied
from pipebasis.work import progress


def report_of(
    results: Results, studies: Mapping[str, Studied] | None, diff: Diff | None = None, *, draft: bool = False
) -> Document:
    """With a `diff`, it gains a chapter of changes and revision bars. None stands for studies yet to come."""
    basis, introduction = results.basis, results.basis.document.introduction
    with drawn_together(here=bool(studies)):
        chapters = _chapters(results, studies, diff)
    return Document(
        "report",
        title_block_of(basis),
        look_of(basis),
        chapters,
        markdown_blocks(introduction.value) if introduction else (),
        departures(results),
        diff.revised if diff else frozenset(),
        draft,
    )


def _chapters(results: Results, studies: Mapping[str, Studied] | None, diff: Diff | None) -> list[Chapter]:
    basis = results.basis
    chapters: list[Chapter] = []

    def begin(title: str, anchor: str, tag: str = "") -> Chapter:
        chapters.append(Chapter(str(len(chapters) + 1), title, anchor, tag))
        return chapters[-1]

    opening, usage = begin("Summary", "summary"), citations_in_use(results)
    if diff:
        changes_chapter(diff, begin(f"Changes since {diff.old.name}", "changes"))
    if comments := comments_of(basis):
        comments_chapter(comments, begin("Resolution of comments", "comments"))
    open_items_chapter(results, begin("Open items", anchors.OPEN_ITEMS), usage)
    design_data_chapter(basis, begin("Design data", "design-data"), {given.key for given in results.unused_inputs})

    identity, numbers = Identities(), {}
    printed: dict[int, tuple[str, str]] = {}
    for name, run in progress.counting("Setting out check", results.checks.items()):
        chapter = begin(run.title, anchors.check(name), f"Check {name}, by the method {run.method.name}")
        CheckChapter(run, chapter, basis.display, identity, printed).build()
        numbers[name] = chapter.number
    worked = {name: run.worked for name, run in results.checks.items()}
    for n, overview in enumerate(overviews({run.method.name.partition(".")[0] for run in results.checks.values()}), 1):
        if exhibits := list(overview.exhibits(worked)):
            chapter = begin(overview.title, f"overview.{n}")
            chapter.add(Prose(overview.purpose))
            add_exhibits(chapter, exhibits, basis.display)
    if studies is None:
        begin("Studies", "studies").add(Prose("The studies are still being worked.", "note"))
    elif studies:
        studies_chapter(results, studies, begin("Studies", "studies"))
    summary_chapter(results, opening, numbers)
    appendix_chapter(results, begin("References and symbols", "references"), usage, identity.terms)
    return chapters
