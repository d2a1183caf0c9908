"""Holds each waiver of the basis against the result or the hold that it names."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from pipebasis.basis.model import Basis
from pipebasis.basis.waivers import NO_NUMBER, Waiver
from pipebasis.calc.display import utilisation_text
from pipebasis.calc.result import BETWEEN_MACHINES, Result
from pipebasis.calc.terms import Term
from pipebasis.reading.problems import Problem, suggest


@dataclass(frozen=True)
class Ruling:
    name: str
    subject: str  # the id of a result, or the key of an input on hold
    state: Literal["in_force", "lapsed", "unneeded"]
    accepted: float | str  # a utilisation, a word of NO_NUMBER, or "hold"
    reason: str
    approver: str
    remark: str = ""

    @property
    def accepted_text(self) -> str:
        return self.accepted.replace("_", " ") if isinstance(self.accepted, str) else f"{self.accepted:g}"


def accepts(waiver: Waiver, result: Result) -> bool:
    if isinstance(waiver.utilisation, Term):
        limit = waiver.utilisation.value * (1 + BETWEEN_MACHINES)
        return result.status == "fail" and result.utilisation is not None and result.utilisation <= limit
    return waiver.utilisation is not None and waiver.utilisation.value == _standing(result)


def _standing(result: Result) -> str:
    if result.utilisation is not None:
        return utilisation_text(result.utilisation)
    return "no_capacity" if result.status == "fail" else result.status


def rulings(
    basis: Basis, results: Mapping[str, Result], checks: Collection[str], problems: list[Problem]
) -> Iterator[Ruling]:
    """`checks` are those that were run. A waiver that matches nothing is added to `problems`."""
    seen = set()
    for name, waiver in basis.waivers.items():
        subject = waiver.result or waiver.hold
        key, fault = f"waivers.{name}", ""
        if subject is None or (waiver.result and waiver.hold):
            fault = "give either the id of a result, as result, or the key of an input on hold, as hold."
        elif subject.value in seen:
            key, fault = subject.key, f'"{subject.value}" has a waiver already.'
        elif waiver.hold:
            held = [given.key for given in basis.inputs.values() if given.status == "hold"]
            if subject.value not in held:
                key, fault = (
                    subject.key,
                    f'found "{subject.value}", which is not on hold. {suggest(subject.value, held)}',
                )
            else:
                yield Ruling(name, subject.value, "in_force", "hold", waiver.reason.value, waiver.approver.value)
        elif waiver.utilisation is None:
            key, fault = (
                f"{key}.utilisation",
                f"missing. Write the utilisation accepted, or one of: {', '.join(NO_NUMBER)}.",
            )
        elif subject.value in results:
            yield _on_result(name, waiver, results[subject.value])
        elif (check := subject.value.partition("/")[0]) in checks or check not in basis.checks:
            near = suggest(
                subject.value, [id_ for id_, result in results.items() if result.status == "fail" or result.unfinished]
            )
            key, fault = subject.key, f'found "{subject.value}", which is the id of no result. {near}'
        if fault:
            problems.append(basis.record.problem(key, fault))
        seen.add(subject.value if subject else "")


def _on_result(name: str, waiver: Waiver, result: Result) -> Ruling:
    assert waiver.utilisation
    terms = waiver.utilisation.value, waiver.reason.value, waiver.approver.value
    if result.status in ("pass", "not_applicable"):
        return Ruling(name, result.id, "unneeded", *terms, f"Waiver {name} is no longer needed, and can be removed.")
    if accepts(waiver, result):
        return Ruling(name, result.id, "in_force", *terms)
    accepted = str(waiver.utilisation.value).replace("_", " ")
    remark = (
        f"Waiver {name} has lapsed: it accepts {accepted}, "
        f"and {result.id} is now {_standing(result).replace('_', ' ')}."
    )
    return Ruling(name, result.id, "lapsed", *terms, remark)
