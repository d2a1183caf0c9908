"""Many spans along the route: where they come from, and their results."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np

from pipebasis.basis.line import OptionalTerm
from pipebasis.basis.route import CheckOptions
from pipebasis.calc import kinds as k
from pipebasis.calc.citations import Citation, derived, project_choice
from pipebasis.calc.kinds import Kind
from pipebasis.calc.replay import Array
from pipebasis.calc.result import Result, Status
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Found, Input, Term
from pipebasis.methods import title_of_check
from pipebasis.physics.publications import DNV_F105
from pipebasis.reading.fields import Quantity, Text
from pipebasis.reading.tables import DataTable, Heading, Rows
from pipebasis.situations.inputs import CannotGoOn
from pipebasis.situations.situation import Situation

if TYPE_CHECKING:
    from pipebasis.methods.span.modelled_spans import Modelled

SPAN = Quantity(k.LENGTH, "L", "Length of the span", "15 m", above=0)
GAP = Quantity(k.LENGTH, "e", "Gap under the span", "0.3 m", least=0)

_SURVEY = DataTable(
    "Surveyed spans",
    (
        Heading("name", "Name"),
        Heading("KP", "Start of the span", k.POSITION, "KP", required=True),
        Heading("length", SPAN.title, k.LENGTH, SPAN.symbol, above=0, required=True),
        Heading("gap", GAP.title, k.LENGTH, GAP.symbol, least=0),
    ),
    identity=("KP",),
)
_LISTED = derived("list of spans")
_MODELLED = derived("model of the pipe on the seabed")
_NEIGHBOURS = project_choice(
    "Spans are taken to interact where the shoulder between them is under half the longer one. This is used in place "
    "of the chart by which DNV-RP-F105 tells isolated from interacting spans.",
    DNV_F105,
    erratum="The chart was not available.",
)


class SpanOptions(CheckOptions):
    span: Annotated[OptionalTerm, SPAN] = None
    spans: Annotated[Input[Rows] | None, _SURVEY] = None
    spans_from: Annotated[Input[str] | None, Text("Seabed roughness check that finds the spans", "roughness")] = None
    spans_case: Annotated[
        Input[str] | None, Text("The case whose spans are taken, if not each case's own", "installation")
    ] = None
    interaction_ratio: Annotated[
        Term,
        Quantity(
            k.NUMBER,
            "r_sh",
            "Shoulder over span, below which spans interact",
            0.5,
            _NEIGHBOURS.named("span.interaction_ratio"),
            least=0,
        ),
    ]


class GapOptions(SpanOptions):
    gap: Annotated[OptionalTerm, GAP] = None


@dataclass(frozen=True, eq=False)
class Spans:
    """In order along the route."""

    source: Input[Any]
    names: tuple[str, ...]
    kps: Array  # of their starts
    lengths: Array
    gaps: Array | None
    joined: Array  # the length of each with the neighbours that it interacts with, and the shoulders between
    behind: tuple[Input[Any], ...] = ()  # the inputs of the model that found them, if one did
    found_in: str = ""  # the title of the case in which it did
    finder: str = ""  # and that of its check

    @property
    def citation(self) -> Citation:
        return _MODELLED if self.found_in else _LISTED

    def length(self, n: int) -> Term:
        return self._cell(SPAN, self.lengths, n, "From lift-off to touchdown.")

    def gap(self, n: int) -> Term:
        assert self.gaps is not None
        return self._cell(GAP, self.gaps, n, "The mean over its middle third.")

    def _cell(self, spec: Quantity, column: Array, n: int, measured: str) -> Term:
        how = f"Span {self.names[n]}."
        if self.found_in:
            model = f"the check “{self.finder}” finds it in the case “{self.found_in}”, under unfactored loads"
            how = f"Span {self.names[n]}, as {model}. {measured}"
        origin = Found(how, (self.source, *self.behind), self.citation, exact=not self.found_in)
        return Term(spec.symbol, spec.title, float(column[n]), spec.kind, origin)

    def light(self, symbol: str, label: str, values: Array, kind: Kind) -> list[Term]:
        """A term for each span that rests on the list alone, so that it costs nothing to trace."""
        how = "Worked as for the span that governs, with this span's length and gap."
        origin = Found(how, (self.source, *self.behind), self.citation)
        made = {value: Term(symbol, label, value, kind, origin) for value in set(values.tolist())}
        return [made[value] for value in values.tolist()]

    @cached_property
    def light_lengths(self) -> list[Term]:
        return self.light(SPAN.symbol, SPAN.title, self.lengths, SPAN.kind)

    def between(self, start: float, end: float) -> Any:
        """Marks those that lie there, wholly or in part."""
        return (self.kps < end) & (self.kps + self.lengths > start + 1e-9)

    def picked(self, marks: Any) -> "Spans":
        names = tuple(name for name, marked in zip(self.names, marks.tolist(), strict=True) if marked)
        gaps = None if self.gaps is None else self.gaps[marks]
        columns = {"kps": self.kps[marks], "lengths": self.lengths[marks], "joined": self.joined[marks]}
        return replace(self, names=names, gaps=gaps, **columns)


def _joined(kps: Array, lengths: Array, ratio: float) -> Array:
    if not kps.size:
        return lengths
    ends, sway = kps + lengths, ratio * lengths - 1e-9
    covered = np.maximum.accumulate(ends)
    clear_ahead = np.maximum.accumulate(ends + sway)[:-1] <= kps[1:]
    clear_behind = np.minimum.accumulate((kps - sway)[::-1])[::-1][1:] >= covered[:-1]
    firsts = np.flatnonzero(np.append(True, clear_ahead & clear_behind))
    counts = np.diff(firsts, append=len(kps))
    whole = np.repeat(covered[firsts + counts - 1] - kps[firsts], counts)
    return np.where(np.repeat(counts, counts) > 1, np.maximum(whole, lengths), lengths)


def route_spans(s: Situation, check: str, options: SpanOptions) -> Spans | None:
    """The spans of the whole route, or None if the check takes one length. Every span check gets them here.

    Raises `CalculationError` if they come from a model that has no answer.
    """
    table, ratio = options.spans, options.interaction_ratio.value
    if source := options.spans_from:
        if table or options.span:
            s.refuse(source.key, f"the spans come from here or from {'spans' if table else 'span'}, not both.")
        # Only a basis that has a model pays for importing the solver.
        from pipebasis.methods.span.modelled_spans import modelled_spans

        found = modelled_spans(s, check, source, options.spans_case)
        titles = s.basis.titles.case(found.case), title_of_check(source.value, s.basis)
        return _modelled(found, source, options.spans_case, ratio, *titles)
    if options.spans_case:
        s.refuse(options.spans_case.key, "this needs spans_from, the check that finds the spans.")
    if table is None:
        return None
    if options.span:
        s.refuse(f"checks.{check}.span", "give either one span or a table of spans, not both.")
    if not table.value.rows:
        raise CannotGoOn
    spans = _tabulated(table, ratio)
    if len(set(spans.names)) < len(spans.names):
        s.refuse(table.key, "two spans have the same name.")
    return spans


@lru_cache(maxsize=4)
def _tabulated(table: Input[Rows], ratio: float) -> Spans:
    rows, headings = sorted(table.value.rows, key=lambda row: row.number("KP")), table.value.headings
    kps, lengths, *gaps = (np.array([row.number(c) for row in rows]) for c in ("KP", "length", "gap") if c in headings)
    names = [str(row.cells["name"]).replace("/", "-") for row in rows] if "name" in headings else _named_by(kps)
    return Spans(table, tuple(names), kps, lengths, gaps[0] if gaps else None, _joined(kps, lengths, ratio))


@lru_cache(maxsize=16)
def _modelled(found: "Modelled", source: Input[str], case: Input[str] | None, ratio: float, *titles: str) -> Spans:
    behind = (*filter(None, [case]), *found.inputs)
    joined = _joined(found.kps, found.lengths, ratio)
    return Spans(source, tuple(_named_by(found.kps)), found.kps, found.lengths, found.gaps, joined, behind, *titles)


def _named_by(kps: Array) -> list[str]:
    places = next((n for n in range(3, 9) if len(np.unique(np.round(kps / 1000, n))) == len(kps)), 12)
    return [f"KP{kp:.{places}f}" for kp in np.round(kps / 1000, places).tolist()]


def section_spans(s: Situation, check: str, options: SpanOptions) -> Spans | None:
    """A span that crosses from one section into the next is checked in both."""
    spans = route_spans(s, check, options)
    return spans and spans.picked(spans.between(s["section.from"].value, s["section.to"].value))


def never_exposed(s: Situation, check: str, options: SpanOptions) -> tuple[str, ...]:
    """The surveyed spans of a covered section that no case of the check would work."""
    if not (options.spans and all(s.get(f"section.{key}") for key in ("cover", "from", "to"))):
        return ()
    if any(options.takes_case(name) and not case.buried.value for name, case in s.basis.cases.items()):
        return ()
    spans = section_spans(s, check, options)
    return spans.names if spans else ()


def refuse_two_gaps(s: Situation, check: str, options: GapOptions, spans: Spans | None) -> None:
    if spans and spans.gaps is not None and options.gap:
        source = "the model" if options.spans_from else "the table of spans"
        s.refuse(f"checks.{check}.gap", f"{source} gives each its own gap. Leave out one or the other.")


def account_for(sheet: Sheet, s: Situation, options: SpanOptions) -> None:
    """Makes sure that no span goes unchecked without a word."""
    spans = route_spans(s, sheet.check, options)
    if spans is None or not spans.names:
        return
    placed = {name: (at.from_, at.to) for name, at in s.basis.sections.items()}
    within = {name: spans.between(start.value, end.value) for name, (start, end) in placed.items() if start and end}
    if s.section not in within:
        raise CannotGoOn
    if lost := spans.picked(~np.any(list(within.values()), axis=0)).names:
        s.refuse(spans.source.key, f"no section of the route holds {some(lost)}. Is the unit of KP right?")
    checked = [marks for name, marks in within.items() if options.takes_section(name)]
    if not np.any(checked, axis=0).all():
        sheet.warn("Some of the spans lie in sections that the check does not take, and have no result in it.")


def some(names: Sequence[str]) -> str:
    if len(names) == 1:
        return f"span {names[0]}"
    return f"{len(names)} spans: {', '.join(names[:4])}{' and others' if len(names) > 4 else ''}"


Entry = tuple[Status, float | None, Term | None, Term | None, str | None]  # with demand, capacity and message


def compared(demand: Term, capacity: Term) -> Entry:
    utilisation = demand.value / capacity.value
    return "pass" if utilisation <= 1 else "fail", utilisation, demand, capacity, None


def enter_others(sheet: Sheet, criterion: str, spans: Spans, entries: Iterable[Entry]) -> None:
    """A light result for each span that has none yet."""
    place = (sheet.check, sheet.method, sheet.section, sheet.case, criterion)
    behind = (spans.source, *spans.behind)
    for name, (status, utilisation, demand, capacity, message) in zip(spans.names, entries, strict=True):
        result = Result(*place, status, utilisation, demand, capacity, message=message, choices=behind, item=name)
        sheet.results.setdefault(f"{criterion}/{name}", result)
