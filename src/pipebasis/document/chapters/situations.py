"""The end of a check's chapter: a table of all its situations and, on screen, the working of each."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from pipebasis.basis.model import Basis
from pipebasis.calc.display import Display, utilisation_text
from pipebasis.calc.result import Result, worst
from pipebasis.calc.sheet import Sheet
from pipebasis.document import anchors
from pipebasis.document.input_cells import leaves_table
from pipebasis.document.tables import bar, num, row, table_of, term_cell, utilisation
from pipebasis.document.tree.blocks import Block, Cell, Chapter, Fold, Prose, Row, TableRole
from pipebasis.document.tree.text import (
    Link,
    Tinted,
    aside,
    badge,
    spaced,
)
from pipebasis.document.wording.names import place
from pipebasis.document.wording.results import outcome_text
from pipebasis.document.worked_result import result_blocks
from pipebasis.document.working import Leaves, Working
from pipebasis.engine.check_run import CheckRun

_SHORT = {"not_applicable": "n/a", "not_evaluated": "▲ NE", "out_of_range": "▲ OR"}
_LEGEND = {
    "fail": "✗ fails",
    "waived": "● waived",
    "not_applicable": "n/a does not apply",
    "not_evaluated": "NE not evaluated",
    "out_of_range": "OR out of range",
}
_MOST_LISTED = 120  # situations of one check
_WORST_LISTED = 40  # where there are more than that, and no more than these fall short
_MOST_REASONS = 10


@dataclass(frozen=True)
class Situations:
    run: CheckRun
    chapter: Chapter
    basis: Basis
    leaves: Leaves
    listed: set[tuple[int, str]]  # the leaves that the chapter's table of inputs holds

    @property
    def show(self) -> Display:
        return self.basis.display

    def add(self) -> None:
        run, chapter, titles = self.run, self.chapter, self.basis.titles
        sheets = [worked.sheet for worked in run.worked]
        shown = sheets if len(sheets) <= _MOST_LISTED else self._gravest(sheets)
        criteria = [name for name, result in run.governing.items() if result.status != "not_applicable"]
        notes = []
        if len(criteria) > 1:
            head = [run.method.criteria[name].title for name in criteria]
            statuses = {self._worst(sheet, name).status for sheet in shown for name in criteria}
            marks = "; ".join(text for status, text in _LEGEND.items() if status in statuses)
            notes.append(f"The numbers are utilisations{f': {marks}' if marks else ''}.")
        else:
            head = ["Demand", "Capacity", "Utilisation", "", "Status"]
        if cut := len(shown) < len(sheets):
            notes.append(
                f"These are the worst {len(shown)} of {len(sheets)} situations. The results file holds them all."
            )
        rows = (self._row(sheet, criteria) for sheet in shown)
        caption = chapter.caption("Table", "The worst situations" if cut else "Every section in every case")
        role: TableRole = "dense matrix" if len(criteria) > 6 else "dense"
        chapter.add(table_of(caption, ("Section", "Case", *head), rows, note=" ".join(notes), role=role))
        chapter.add(*islice(self._reasons(), _MOST_REASONS))
        for sheet in shown:
            title = spaced(
                f"{titles.section(sheet.section)}; {titles.case(sheet.case)}", badge(self._worst(sheet).status)
            )
            chapter.add(Fold(title, self._anchor(sheet), self._unfolding(sheet)))
        chapter.add(Fold("Further inputs of these situations", f"{chapter.anchor}.further", self._further_inputs))

    def _reasons(self) -> Iterator[Prose]:
        """Why results are unfinished, and where."""
        places: dict[str, dict[str, None]] = {}
        for result in self.run.results:
            if result.unfinished and result.message:
                places.setdefault(result.message, {})[place(result, self.basis)] = None
        for reason, (first, *others) in places.items():
            where = f"{first}, and {len(others)} more" if others else first
            yield Prose(spaced(f"▲ {self.leaves.worded(reason)}", aside(f"({where})")), "small")

    def _gravest(self, sheets: Sequence[Sheet]) -> list[Sheet]:
        results = [self.run.headline_of(self.run.by_situation[sheet.section, sheet.case]) for sheet in sheets]
        short = sum(result.status not in ("pass", "not_applicable") for result in results)
        ranked = sorted(range(len(sheets)), key=lambda n: results[n].gravity, reverse=True)
        return [sheets[n] for n in sorted(ranked[: min(max(short, _WORST_LISTED), _MOST_LISTED)])]

    def _worst(self, sheet: Sheet, criterion: str = "") -> Result:
        return worst(r for r in self.run.by_situation[sheet.section, sheet.case] if criterion in ("", r.criterion))

    def _anchor(self, sheet: Sheet) -> str:
        return anchors.situation(self.run.name, sheet.section, sheet.case)

    def _row(self, sheet: Sheet, criteria: Sequence[str]) -> Row:
        if len(criteria) > 1:
            cells = [_standing(self._worst(sheet, name)) for name in criteria]
        else:
            result = self._worst(sheet)
            sides = term_cell(result.demand, self.show), term_cell(result.capacity, self.show)
            cells = [*sides, utilisation(result), bar(result), Cell(badge(result.status))]
        titles = self.basis.titles
        case = Link(self._anchor(sheet), titles.case(sheet.case), to_fold=True)
        return row(titles.section(sheet.section), case, *cells, about=f"{sheet.check}/{sheet.section}/{sheet.case}")

    def _unfolding(self, sheet: Sheet) -> Callable[[], Sequence[Block]]:
        return lambda: list(self._blocks(sheet, Working(self.show, self.leaves, anchors.IN_FOLD, "", {})))

    def _blocks(self, sheet: Sheet, working: Working) -> Iterator[Block]:
        for name, criterion in self.run.method.checked.items():
            yield Prose(criterion.title, "subheading")
            yield from result_blocks(self._worst(sheet, name), working)
        for outcome in filter(self.run.reports, sheet.outcomes.values()):
            title = f"{outcome.aim.title}: {outcome_text(outcome, self.show)}"
            yield Prose(spaced(title, aside(self.leaves.worded(outcome.message or ""))), "subheading")
            if outcome.term:
                yield from working.steps([outcome.term], "up" if outcome.aim.sense == "least" else "down")

    def _further_inputs(self) -> Sequence[Block]:
        """Those that only the unfolded situations use. It is built after them."""
        further = self.leaves.listed(but=self.listed)
        return [leaves_table(None, further, self.show, self.basis)] if further else []


def _standing(result: Result) -> Cell:
    mark = {"fail": "✗ ", "waived": "● "}.get(result.status, "")
    text = _SHORT.get(result.status) or mark + utilisation_text(result.utilisation)
    return num(text if result.status == "pass" else Tinted(result.status, text))
