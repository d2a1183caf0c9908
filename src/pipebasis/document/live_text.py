"""A live value in words. One that is no pass, or is not known, never reads as a bare number."""

from typing import Any

from pipebasis.basis.value_text import value_text
from pipebasis.calc.display import utilisation_text
from pipebasis.calc.phrases import counted
from pipebasis.calc.result import Outcome, Result
from pipebasis.calc.terms import Input
from pipebasis.document import anchors
from pipebasis.document.tree.text import Badge, Flag, Styled, Text, Tinted, badge, inline, spaced
from pipebasis.document.wording.names import place
from pipebasis.document.wording.results import NOT_FOUND, outcome_text
from pipebasis.engine.check_run import CheckRun
from pipebasis.engine.live_values import Address, NoSuchValue, found_at, named_by
from pipebasis.engine.results import Results

_NOT_RUN = Tinted("not_evaluated", "(check not run)")


def live_text(name: str, results: Results) -> tuple[Text, list[str]]:
    """With the anchors at which its origin may be, the best first. Raises `NoSuchValue`."""
    basis = results.basis
    if (named := named_by(name, basis)) is None:
        return _verdict(results), ["summary"]
    if isinstance(named, Input):
        return _given(named, results), [anchors.given(named.key)]
    if (run := results.checks.get(named.check)) is None:
        return _NOT_RUN, []
    found, chapter = found_at(named, run), anchors.check(run.name)
    if not isinstance(found, Result):
        return _outcome(found, run, named.section, results), [anchors.outcomes(run.name), chapter]
    is_worked = found is run.governing[found.criterion]
    working = [anchors.criterion(run.name, found.criterion)] * is_worked
    origins = [*working, anchors.situation(run.name, found.section, found.case), chapter]
    return _result(found, named, results), origins


def is_live(name: str, results: Results) -> bool:
    try:
        live_text(name, results)
    except NoSuchValue:
        return False
    return True


def _given(given: Input[Any], results: Results) -> Text:
    words = value_text(given, results.basis.display)
    return spaced(Styled("unbroken", words) if given.kind else words, Flag("hold") if given.status == "hold" else "")


def _verdict(results: Results) -> Text:
    words = results.verdict.capitalize()
    if results.verdict == "pass" and (waived := sum(ruling.state == "in_force" for ruling in results.waivers)):
        words += f", with {counted(waived, 'waiver')}"
    return spaced(Badge(results.verdict, words), "(of the checks that were run)" if results.only else "")


def _outcome(outcome: Outcome | None, run: CheckRun, section: str, results: Results) -> Text:
    if outcome is None or outcome.term is None:
        return Tinted("not_evaluated", NOT_FOUND)
    rests_on = set(outcome.aim.criteria or run.method.criteria)
    unfinished = (result.criterion for result in run.results if result.unfinished and section in ("", result.section))
    is_partial = not rests_on.isdisjoint([*run.left_out, *unfinished])
    caveat = Tinted("not_evaluated", "(not for every criterion)") if is_partial else ""
    return spaced(Styled("unbroken", outcome_text(outcome, results.basis.display)), caveat)


def _result(result: Result, named: Address, results: Results) -> Text:
    aspect = named.aspect
    if named.step and named.step not in result.values and result.status in ("pass", "fail", "waived"):
        return Tinted("not_evaluated", NOT_FOUND)
    if aspect == "where" and result.status != "not_applicable":
        return place(result, results.basis)
    if aspect in ("demand", "capacity") or named.step:
        term = result.values.get(named.step) if named.step else getattr(result, aspect)
        number = str(results.basis.display(term)) if term else ""
    else:
        number = "" if aspect or result.utilisation is None else utilisation_text(result.utilisation)
    if not number:
        return badge(result.status)
    shown = Styled("unbroken", Tinted(result.status, number))
    return shown if result.status == "pass" else inline(shown, " (", badge(result.status), ")")
