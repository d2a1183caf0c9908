"""The chapter of an outside analysis. It has no working: only its document, its inputs and how it stands."""

from collections.abc import Iterator

from pipebasis.basis.limit_states import TITLES
from pipebasis.basis.model import Basis
from pipebasis.calc.display import utilisation_text
from pipebasis.calc.phrases import counted
from pipebasis.calc.result import Result
from pipebasis.document import anchors
from pipebasis.document.input_cells import flags, source_text
from pipebasis.document.tables import row, table_of
from pipebasis.document.tree.blocks import Banner, Chapter, Prose
from pipebasis.document.tree.text import Link, Text, Tinted, aside, badge, inline, spaced, stacked, strong
from pipebasis.document.wording.coverage import grouped_places, titles_among
from pipebasis.document.wording.external import INPUT_HEADINGS, input_rows
from pipebasis.document.wording.messages import for_the_client
from pipebasis.document.wording.results import STATUS_WORDS
from pipebasis.engine.check_run import CheckRun
from pipebasis.methods.external.check import RESULT, document_of
from pipebasis.methods.external.options import DIGEST, External

_MOST_REASONS = 10
_KEYS = {
    "Document": "source",
    "Sections": "sections",
    "Load cases": "cases",
    "Limit state": "limit_state",
    "Utilisation reported": "utilisation",
}


def external_chapter(run: CheckRun, basis: Basis, chapter: Chapter, *, with_results: bool) -> None:
    options: External = run.worked[0].options
    chapter.add(
        Prose(spaced(strong("An analysis made elsewhere."), run.method.purpose)),
        Prose(spaced(strong("Not covered."), run.method.leaves_out), "small"),
    )
    reported = options.reported
    facts: dict[str, Text] = {
        "Document": spaced(document_of(options, basis), flags(options.source), aside(options.source.note)),
        "Sections": titles_among(basis, "sections", options.sections.value),
        "Load cases": titles_among(basis, "cases", options.cases.value),
    }
    if options.limit_state:
        facts["Limit state"] = TITLES[options.limit_state.value]
    if with_results:
        remarks = flags(reported), aside(source_text(reported, basis))
        facts["Utilisation reported"] = spaced(utilisation_text(reported.value), *remarks)
    rows = (row(strong(name), text, about=f"checks.{run.name}.{_KEYS[name]}") for name, text in facts.items())
    chapter.add(table_of(None, ("", ""), rows, role="headless"))
    _inputs(run, basis, chapter)
    if with_results:
        chapter.heading("Result", anchors.criterion(run.name, RESULT))
        _results(run, basis, chapter)


def _inputs(run: CheckRun, basis: Basis, chapter: Chapter) -> None:
    found = list(input_rows(run.worked[0].options, basis, list(run.by_situation)))
    rows = [
        row(
            stacked(one.title, aside(one.where)) if one.where else one.title,
            one.analysed,
            one.now,
            one.standing if one.same else Tinted("not_evaluated", f"▲ {one.standing}"),
            about=f"{one.key}\nchecks.{run.name}.rests_on.{one.key}",
        )
        for one in found
    ]
    note = "A table or a list is compared by a digest of its values, which changes when any of them does."
    digests = any(DIGEST.fullmatch(text) for one in found for text in (one.analysed, one.now))
    caption = chapter.caption("Table", "The inputs that the analysis rested on")
    chapter.add(table_of(caption, INPUT_HEADINGS, rows, note=note * digests, role="dense"))


def _results(run: CheckRun, basis: Basis, chapter: Chapter) -> None:
    alike: dict[tuple[object, ...], list[Result]] = {}
    for result in sorted(run.results, key=lambda result: result.gravity, reverse=True):
        alike.setdefault((result.status, result.message, result.waiver), []).append(result)
    groups = list(alike.values())
    for results in groups[:_MOST_REASONS]:
        first = results[0]
        chapter.add(Banner(first.status, badge(first.status), list(_lines(results, basis)), about=first.id))
    if rest := sum(map(len, groups[_MOST_REASONS:])):
        more = counted(rest, "other result is", "other results are")
        chapter.add(Prose(f"{more} not listed here. The results file holds them all.", "small"))


def _lines(results: list[Result], basis: Basis) -> Iterator[Text]:
    result = results[0]
    yield strong(f"{'. '.join(grouped_places(basis, ((one.section, one.case) for one in results)))}.")
    if result.utilisation is not None:
        side = "≤" if result.utilisation <= 1 else ">"
        yield f"Utilisation reported: {utilisation_text(result.utilisation)} {side} 1."
    if result.waiver:
        waiver = Link(anchors.WAIVERS, f"the waiver “{basis.titles.of('waivers', result.waiver)}”")
        was = STATUS_WORDS[result.waived_status or "fail"].lower()
        yield inline(strong(f"Its own status is {was}."), " It is accepted under ", waiver, ".")
    messages = result.message, result.remedy and f"To mend: {result.remedy}"
    yield from (for_the_client(text, basis) for text in messages if text)
