"""What an own calculation takes from another check: a result, a design value or an option."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter
from typing import Any, TypeVar

from pipebasis.basis.editing import part_at
from pipebasis.basis.model import Basis
from pipebasis.basis.route import CheckOptions
from pipebasis.calc import kinds as k
from pipebasis.calc.citations import derived
from pipebasis.calc.result import Outcome, Result, worst
from pipebasis.calc.terms import Found, Input, Term, Unsupported
from pipebasis.engine.check_run import CheckRun
from pipebasis.methods import title_of_check
from pipebasis.methods.external.options import External
from pipebasis.methods.method import Method, Worked
from pipebasis.reading.near_words import nearest
from pipebasis.reading.problems import NoSuchName, Problem, suggest
from pipebasis.situations.inputs import CannotGoOn
from pipebasis.situations.situation import Situation
from pipebasis.situations.watch import Seen

T = TypeVar("T")

LONGEST_CHAIN = 3  # checks, each of which draws on the next

_TAKEN = derived("from another check")
_FORMS = "Write checks.NAME.CRITERION.utilisation (or demand, capacity or a value's name), or checks.NAME.OUTCOME."


def checks_named(options: CheckOptions) -> list[str]:
    """Those that its formulas draw on."""
    if options.method.value != "own":
        return []
    from pipebasis.methods.own.calculation import outside_names

    own: Any = options
    return list(dict.fromkeys(name.split(".")[1] for name in outside_names(own) if name.startswith("checks.")))


def circles(basis: Basis) -> Iterator[Problem]:
    uses = {
        name: [one for one in checks_named(options) if one in basis.checks] for name, options in basis.checks.items()
    }
    depth: dict[str, int] = {}
    try:
        for name in TopologicalSorter(uses).static_order():
            depth[name] = max((depth[one] + 1 for one in uses[name]), default=0)
            if depth[name] == LONGEST_CHAIN + 1:
                reason = f"it ends a chain of more than {LONGEST_CHAIN} checks that each draw on the next."
                yield basis.record.problem(f"checks.{name}", reason)
    except CycleError as error:
        circle = error.args[1][::-1]
        yield basis.record.problem(f"checks.{circle[0]}", f"the checks go in a circle: {' uses '.join(circle)}.")


@dataclass(frozen=True)
class DrawnOn:
    """Each check is worked as the engine works it, so what the engine withdraws supports nothing here."""

    method_of: Callable[[CheckOptions], Method[Any]]
    withdraw_unsure: Callable[[Worked[Any]], None]

    def __call__(self, name: str, s: Situation) -> Term:
        """Raises `NoSuchName`, or `Unsupported` if it has no value here."""
        if name.endswith(".utilisation") and isinstance(part_at(s.basis, name.rpartition(".")[0]), External):
            name = name.removesuffix("utilisation") + "result.utilisation"  # which has none once it is out of date
        if isinstance(option := part_at(s.basis, name), Term):
            s.watch.seen.places.add(name)
            return option
        _, check, *rest = name.split(".")
        if check not in s.basis.checks:
            raise NoSuchName(f"there is no [checks.{check}]. {suggest(check, s.basis.checks)}")
        options = s.basis.checks[check]
        if not 1 <= len(rest) <= 3:
            raise NoSuchName(_FORMS)
        if not options.takes_section(s.section):
            raise NoSuchName(f"{check} does not take section {s.section}. Give the two checks the same sections.")
        if len(rest) == 1:
            return _kept(s, name, lambda: self._outcome(check, rest[0], s))
        case, criterion, field = rest if len(rest) == 3 else (s.case, *rest)
        if case not in s.basis.cases or not options.takes_case(case):
            cases = [one for one in s.basis.cases if options.takes_case(one)]
            example = f"checks.{check}.{next(iter(cases), 'CASE')}.{criterion}.{field}"
            raise NoSuchName(f"{check} does not take case {case}. Name one that it does, as in {example}.")
        worked: Worked[Any] = _kept(s, (check, case), lambda: self._worked(check, s.at(case=case)))
        if criterion not in worked.method.checked:
            raise NoSuchName(f"{check} has no such criterion. {suggest(criterion, worked.method.checked)}")
        return _kept(s, (name, s.state), lambda: _of_result(worked, criterion, field, s))

    def _worked(self, check: str, s: Situation, *, design: bool = False) -> Worked[Any]:
        options, known = s.basis.checks[check], len(s.problems)
        worked = self.method_of(options).work(check, s, options)
        if len(s.problems) > known:
            raise CannotGoOn
        if design:
            worked.complete_design()
        stated = dict(worked.sheet.outcomes)
        self.withdraw_unsure(worked)
        for name, outcome in worked.sheet.outcomes.items():
            if outcome is not stated[name]:  # it is known not to hold for all that the line may meet
                worked.sheet.outcomes[name] = replace(outcome, term=None)
        return worked

    def _outcome(self, check: str, name: str, s: Situation) -> Term:
        options = s.basis.checks[check]

        def outcomes(sections: list[str]) -> tuple[Outcome, ...]:
            places = ((one, case) for one in sections for case in s.basis.cases if options.takes_case(case))
            return CheckRun(check, tuple(self._worked(check, s.at(*at), design=True) for at in places)).outcomes

        found = {one.name: one for one in _kept(s, (check,), lambda: outcomes([s.section]))}
        if name in found and found[name].section is None:
            whole = outcomes([section for section in s.basis.sections if options.takes_section(section)])
            found = {one.name: one for one in whole if one.section is None}
        title = title_of_check(check, s.basis)
        if name not in found:
            raise _absent(name, found, f"“{title}” gives no design value named {name} here.")
        if (term := (outcome := found[name]).term) is None:
            raise Unsupported(
                f"It takes “{outcome.aim.title}” from “{title}”, which has none. {outcome.message or ''}".strip()
            )
        return _taken(term, f"A design value of “{title}”.", term)


def _kept(s: Situation, what: Any, work: Callable[[], T]) -> T:
    """States and points share it, and each is shown to read what it read."""
    key = "drawn on", what, frozenset(s.trials.items())
    if key not in s.kept:
        with s.watch.afresh() as seen:
            s.kept[key] = work(), seen
    found: tuple[T, Seen] = s.kept[key]
    s.watch.seen.add(found[1])
    return found[0]


def _absent(name: str, known: Any, otherwise: str) -> Exception:
    """What a check gives may differ from one situation to the next, so only a likely slip is an error."""
    if nearest(name, list(known)):
        return NoSuchName(f"the check gives nothing of this name. {suggest(name, known)}")
    return Unsupported(otherwise + (f" It gives {', '.join(known)}." if known else ""))


def _of_result(worked: Worked[Any], criterion: str, field: str, s: Situation) -> Term:
    """In the state of `s`, so that the calculation is tried with the result of each."""
    subject = f"“{worked.method.criteria[criterion].title}” of “{title_of_check(worked.sheet.check, s.basis)}”"
    alike = (one for one in worked.states if one.situation.state == s.state & worked.seen.variations)
    result: Result = worst(next(alike, worked).results(criterion) or worked.results(criterion))
    for one in (*worked.results(criterion), result):
        if one.unfinished or (one is result and one.status == "not_applicable"):
            raise Unsupported(f"It takes a value from {subject}, which has no result here. {one.message or ''}".strip())
    how, sides = f"From {subject}.", {"demand": result.demand, "capacity": result.capacity}
    if field == "utilisation" and result.utilisation is not None:
        uses: tuple[Term | Input[Any], ...] = (*filter(None, sides.values()), *result.choices)
        return Term("UC", f"Utilisation for {subject}", result.utilisation, k.NUMBER, Found(how, uses, _TAKEN))
    terms = {name: term for name, term in {**result.governing, **result.values, **sides}.items() if term}
    if field not in terms:
        known = {} if field in ("utilisation", *sides) else ["utilisation", *terms]
        raise _absent(field, known, f"{subject} gives no {field} here.")
    return _taken(terms[field], how, terms[field], *result.choices)


def _taken(term: Term, how: str, *uses: Term | Input[Any]) -> Term:
    return replace(term, origin=Found(how, uses, _TAKEN))
