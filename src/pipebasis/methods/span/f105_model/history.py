"""The cases that a span has been through before this one, in its own check and in others."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pipebasis.calc.replay import Array
from pipebasis.calc.sheet import Sheet
from pipebasis.methods.span import span_listing
from pipebasis.methods.span.f105_model.damage import SECOND_MODES, Options, Phase
from pipebasis.methods.span.f105_model.length_search import SOUND, SpansToCheck
from pipebasis.situations.facts import quoted, vouched_for
from pipebasis.situations.situation import Situation
from pipebasis.situations.states import USUAL, in_each_state
from pipebasis.situations.watch import Watch

_ORDER = {"installation": 0, "test": 1, "operation": 2}
_ROUNDED = 0.99  # shares such as thirds are not written exactly


@dataclass(frozen=True)
class Earlier:
    """A case as one check works it, in one state."""

    check: str
    phase: Phase
    spans: SpansToCheck | None  # those of another check, which need not be the same

    def toll(self, L: Array, gaps: Array) -> Array:
        """By row and span: the damage, and how near a second mode is, which is infinite if the span is not sound."""
        found = self.phase.up_to(L, gaps)
        damage = found.values[:SECOND_MODES] * self.phase.exposure.value
        return np.vstack([damage, np.where(found.state == SOUND, found.values[SECOND_MODES:], np.inf)])

    def toll_on(self, asked: SpansToCheck) -> Array:
        """From another check's spans: the worst of those that may be the same one. A stated span may lie anywhere."""
        assert self.spans
        own, other = asked.spans, self.spans.spans
        if own is None or other is None:
            return np.tile(self._of_its_spans.max(axis=1, keepdims=True), len(asked.lengths))
        same = (other.between(start, end) for start, end in zip(own.kps, own.kps + own.lengths, strict=True))
        return np.column_stack([self._of_its_spans[:, marks].max(axis=1, initial=0) for marks in same])

    @cached_property
    def _of_its_spans(self) -> Array:
        assert self.spans
        return self.toll(self.spans.lengths, self.spans.gaps)


def whole_life(s: Situation, options: Options, case: str) -> bool:
    return s.basis.cases[case].phase.value == "operation" and case not in options.exposure


def short_of_the_life(s: Situation, options: Options) -> str | None:
    """Says so if the section's operating cases, in all checks, last less than the design life and do not say why."""
    if s.phase != "operation" or s.case not in options.exposure or not (life := s.get("process.design_life")):
        return None
    checks = [o for o in s.basis.checks.values() if isinstance(o, Options) and o.takes_section(s.section)]
    shares = [
        options.exposure.get(name, life)
        if options.takes_case(name)
        else max(
            (o.exposure[name] for o in checks if o.takes_case(name) and name in o.exposure),
            key=lambda term: term.value,
            default=None,
        )
        for name, case in s.basis.cases.items()
        if case.phase.value == "operation"
    ]
    total = sum(share.value for share in shares if share)
    if total >= _ROUNDED * life.value or vouched_for(options.exposure[s.case]):
        return None
    return (
        f"The operating cases are exposed for {s.basis.display.value(total, life.kind)} in all, less than "
        f"{quoted(life)}. Correct {quoted(options.exposure[s.case])}, or give it a note that says why the span ends."
    )


def earlier_cases(sheet: Sheet, s: Situation, options: Options) -> Iterator[Earlier]:
    """By phase, then as the basis lists them. Cases of two checks that each last the whole life are alternatives."""
    cases = sorted(s.basis.cases, key=lambda name: _ORDER[s.basis.cases[name].phase.value])
    checks = {name: o for name, o in s.basis.checks.items() if isinstance(o, Options) and o.takes_section(s.section)}
    for case in cases[: cases.index(s.case)]:
        if options.takes_case(case):
            yield from _earlier(sheet, s, case, options, own=True)
            continue
        for name, other in checks.items():
            if other.takes_case(case) and not (whole_life(s, options, s.case) and whole_life(s, other, case)):
                s.watch.seen.places.add(f"checks.{name}")
                yield from _earlier(replace(sheet, check=name), s, case, other, own=False)


def _earlier(sheet: Sheet, s: Situation, case: str, options: Options, *, own: bool) -> Iterator[Earlier]:
    # What that case leaves open is tried here, and is no reason to work this one again.
    watch = Watch()
    then = replace(s.at(case=case), state=USUAL, watch=watch)
    tried = in_each_state(
        watch.seen.variations, lambda state: list(_in_state(sheet, then.in_state(state), options, own))
    )
    s.watch.seen.keys |= watch.seen.keys
    s.watch.seen.places |= watch.seen.places
    return (one for found in tried.values() for one in found)


def _in_state(sheet: Sheet, s: Situation, options: Options, own: bool) -> Iterator[Earlier]:
    if s.buried:
        return
    if own:
        yield Earlier(sheet.check, Phase.of(sheet, s, options), None)
        return
    listed = span_listing.section_spans(s, sheet.check, options)
    if listed.names if listed else options.span:
        yield Earlier(sheet.check, Phase.of(sheet, s, options), SpansToCheck.of(s, sheet.check, options))
