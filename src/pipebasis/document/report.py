"""The calculation report: its chapters, in order."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from pipebasis.document import anchors
from pipebasis.document.blocks import Chapter, Prose, markdown
from pipebasis.document.chapters.appendix import appendix_chapter
from pipebasis.document.chapters.check import CheckChapter
from pipebasis.document.chapters.comments import comments_chapter, comments_of
from pipebasis.document.chapters.design_data import design_data_chapter
from pipebasis.document.chapters.exhibits import add_exhibits
from pipebasis.document.chapters.open_items import citations_in_use, open_items_chapter
from pipebasis.document.chapters.summary import summary_chapter
from pipebasis.document.wording.results import departures
from pipebasis.document.working import Identities
from pipebasis.engine.results import Results
from pipebasis.methods import overviews
from pipebasis.writers.html.page import page


@dataclass(frozen=True)
class Extra:
    """A chapter from elsewhere in the program."""

    title: str
    anchor: str
    fill: Callable[[Chapter], None]


@dataclass
class Report:
    results: Results
    after_summary: Sequence[Extra] = ()
    after_checks: Sequence[Extra] = ()
    revised: frozenset[str] = frozenset()  # the keys, results, situations and checks that get a revision bar
    draft: bool = False

    @cached_property
    def chapters(self) -> list[Chapter]:
        results, basis = self.results, self.results.basis
        chapters: list[Chapter] = []

        def begin(title: str, anchor: str, tag: str = "") -> Chapter:
            chapters.append(Chapter(str(len(chapters) + 1), title, anchor, tag))
            return chapters[-1]

        opening, usage = begin("Summary", "summary"), citations_in_use(results)
        for extra in self.after_summary:
            extra.fill(begin(extra.title, extra.anchor))
        if comments := comments_of(basis):
            comments_chapter(comments, begin("Resolution of comments", "comments"))
        open_items_chapter(results, begin("Open items", anchors.OPEN_ITEMS), usage)
        design_data_chapter(basis, begin("Design data", "design-data"))

        identity, numbers = Identities(), {}
        printed: dict[int, tuple[str, str]] = {}
        for name, run in results.checks.items():
            chapter = begin(run.title, anchors.check(name), f"Check {name}, by the method {run.method.name}")
            CheckChapter(run, chapter, basis.display, identity, printed).build()
            numbers[name] = chapter.number
        worked = {name: run.worked for name, run in results.checks.items()}
        for n, overview in enumerate(overviews(), 1):
            if exhibits := list(overview.exhibits(worked)):
                chapter = begin(overview.title, f"overview.{n}")
                chapter.add(Prose(overview.purpose))
                add_exhibits(chapter, exhibits, basis.display)
        for extra in self.after_checks:
            extra.fill(begin(extra.title, extra.anchor))
        summary_chapter(results, opening, numbers)
        appendix_chapter(results, begin("References and symbols", "references"), usage, identity.terms)
        return chapters

    def for_screen(self) -> str:
        return self._page(screen=True)

    def for_print(self) -> str:
        return self._page(screen=False)

    def _page(self, *, screen: bool) -> str:
        basis = self.results.basis
        return page(
            "report.html",
            basis,
            screen=screen,
            draft=self.draft,
            revised=self.revised,
            kind="Calculation report",
            chapters=self.chapters,
            introduction=markdown(basis.document.introduction.value) if basis.document.introduction else "",
            departures=departures(self.results),
        )
