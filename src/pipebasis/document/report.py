"""The calculation report: its chapters, in order."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from pipebasis.document import anchors
from pipebasis.document.abbreviations import abbreviations_of
from pipebasis.document.change_note import changes_chapter
from pipebasis.document.chapters.appendix import appendix_chapter
from pipebasis.document.chapters.authored import REWRITTEN, Voice
from pipebasis.document.chapters.check import CheckChapter
from pipebasis.document.chapters.comments import comments_chapter, comments_of
from pipebasis.document.chapters.design_data import design_data_chapter
from pipebasis.document.chapters.exhibits import add_exhibits
from pipebasis.document.chapters.open_items import citations_in_use, open_items_chapter
from pipebasis.document.chapters.studies import studies_chapter
from pipebasis.document.chapters.summary import summary_chapter
from pipebasis.document.figures.drawing import drawn_together
from pipebasis.document.front_matter import look_of, title_block_of
from pipebasis.document.plan import Planned, arranged
from pipebasis.document.tree.blocks import Chapter, Prose
from pipebasis.document.tree.document import Document
from pipebasis.document.wording.results import departures
from pipebasis.document.working import Identities
from pipebasis.engine.live_values import with_sound_text
from pipebasis.engine.results import Results
from pipebasis.methods import overviews
from pipebasis.review.comparison import Diff
from pipebasis.study.parts import Studied
from pipebasis.work import progress


def report_of(
    results: Results,
    studies: Mapping[str, Studied] | None,
    diff: Diff | None = None,
    *,
    draft: bool = False,
    document: str = "calculation",
) -> Document:
    """With a `diff`, it gains a chapter of changes and revision bars. None stands for studies yet to come."""
    basis, voice = results.basis, Voice(with_sound_text(results), diff.old.results if diff else None)
    with drawn_together(here=bool(studies)):
        named = _chapters(results, studies, diff, document, voice)
    chapters, introduction = [chapter for _, chapter in named], voice.introduction()
    is_whole = document == "calculation" and not results.only and studies is not None
    voice.references.settle({name or one.anchor: one for name, one in named}, is_whole=is_whole)
    return Document(
        "report",
        title_block_of(basis),
        look_of(basis),
        chapters,
        introduction,
        departures(results),
        diff.revised | {REWRITTEN} if diff else frozenset(),
        draft,
        abbreviations_of(basis, introduction, chapters),
    )


def _chapters(
    results: Results, studies: Mapping[str, Studied] | None, diff: Diff | None, document: str, voice: Voice
) -> list[tuple[str, Chapter]]:
    """Each with its name."""
    numbers: dict[str, str] = {}
    own = [voice.with_remarks(one) for one in _planned(results, studies, diff, numbers)]
    plan = [one for one in arranged(own, voice.chapters(), results.basis) if document in one.documents]
    chapters = [Chapter(str(n), one.title, one.anchor, one.tag) for n, one in enumerate(plan, 1)]
    numbered = {chapter.anchor: chapter.number for chapter in chapters}
    numbers |= {name: numbered[anchors.check(name)] for name in results.checks if anchors.check(name) in numbered}
    for one, chapter in zip(plan, chapters, strict=True):
        one.fill(chapter)
    return [(one.name, chapter) for one, chapter in zip(plan, chapters, strict=True)]


def _planned(
    results: Results, studies: Mapping[str, Studied] | None, diff: Diff | None, numbers: dict[str, str]
) -> Iterator[Planned]:
    """The report's own chapters. They are filled in this order, and by then `numbers` has each check's."""
    basis, usage, identity = results.basis, citations_in_use(results), Identities()
    yield Planned("summary", "Summary", "summary", lambda chapter: summary_chapter(results, chapter, numbers))
    if diff:
        yield Planned("changes", f"Changes since {diff.old.name}", "changes", partial(changes_chapter, diff))
    if comments := comments_of(basis):
        yield Planned("comments", "Resolution of comments", "comments", partial(comments_chapter, comments))
    yield Planned(
        "open-items", "Open items", anchors.OPEN_ITEMS, lambda chapter: open_items_chapter(results, chapter, usage)
    )
    unused = {given.key for given in results.unused_inputs}
    yield Planned(
        "design-data", "Design data", "design-data", lambda chapter: design_data_chapter(basis, chapter, unused)
    )
    yield from _checks(results, identity)
    yield from _overviews(results)
    if studies is None:
        to_come = Prose("The studies are still being worked.", "note")
        yield Planned("studies", "Studies", "studies", lambda chapter: chapter.add(to_come))
    elif studies:
        yield Planned("studies", "Studies", "studies", partial(studies_chapter, results, studies))
    yield Planned(
        "references",
        "References and symbols",
        "references",
        lambda chapter: appendix_chapter(results, chapter, usage, identity.terms),
    )


def _checks(results: Results, identity: Identities) -> Iterator[Planned]:
    printed: dict[int, tuple[str, str]] = {}
    counted = iter(progress.counting("Setting out check", results.checks.values()))

    def fill(chapter: Chapter) -> None:
        CheckChapter(next(counted), chapter, results.basis.display, identity, printed).build()

    for name, run in results.checks.items():
        yield Planned(name, run.title, anchors.check(name), fill, tag=f"Check {name}, by the method {run.method.name}")


def _overviews(results: Results) -> Iterator[Planned]:
    def fill(purpose: str, exhibits: list[Any], chapter: Chapter) -> None:
        chapter.add(Prose(purpose))
        add_exhibits(chapter, exhibits, results.basis.display)

    worked = {name: run.worked for name, run in results.checks.items()}
    for n, overview in enumerate(overviews({run.method.name.partition(".")[0] for run in results.checks.values()}), 1):
        if exhibits := list(overview.exhibits(worked)):
            yield Planned("", overview.title, f"overview.{n}", partial(fill, overview.purpose, exhibits))
