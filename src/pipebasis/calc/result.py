"""What a criterion comes to in one situation, and the design values that follow."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from pipebasis.calc.display import Display
from pipebasis.calc.kinds import Kind
from pipebasis.calc.showable import Showable
from pipebasis.calc.terms import Input, Term, inputs_behind
from pipebasis.calc.to_pint import PintQuantity, to_pint

Status = Literal["pass", "fail", "out_of_range", "not_evaluated", "not_applicable", "waived"]
Verdict = Literal["pass", "fail", "incomplete"]

BETWEEN_MACHINES = 1e-6  # the relative difference in a result that is no change

_GRAVITY: dict[Status, int] = {
    "not_applicable": 0,
    "pass": 1,
    "waived": 2,
    "not_evaluated": 3,
    "out_of_range": 4,
    "fail": 5,
}


@dataclass(frozen=True)
class Limit:
    """A range that a method states for itself. Outside it there is no result."""

    term: Term
    low: float | None = None
    high: float | None = None
    advice: str = ""
    strict: bool = False  # for the wording only: whoever sets it refuses a value at the bound

    @property
    def met(self) -> bool:
        dust = 1e-12 * abs(self.term.value)
        value = self.term.value
        return (self.low is None or value >= self.low - dust) and (self.high is None or value <= self.high + dust)


@dataclass(frozen=True, eq=False)
class Result(Showable):
    check: str
    method: str
    section: str
    case: str
    criterion: str
    status: Status
    utilisation: float | None = None
    demand: Term | None = None
    capacity: Term | None = None
    governing: Mapping[str, Term] = field(default_factory=dict, repr=False)
    values: Mapping[str, Term] = field(default_factory=dict, repr=False)
    message: str | None = None
    remedy: str | None = None
    limits: tuple[Limit, ...] = field(default=(), repr=False)
    choices: tuple[Input[Any], ...] = field(default=(), repr=False)  # inputs that steer the working
    item: str = ""  # one of many in the situation, such as a surveyed span
    state: str = ""  # such as "new, clean", where another state of the pipe gives another result
    waived_status: Status | None = None  # what a waived result was
    waiver: str | None = None  # its name
    show: Display = field(default_factory=Display, repr=False)

    @property
    def key(self) -> str:
        """What tells this result from the others of its sheet."""
        return f"{self.criterion}/{self.item}" if self.item else self.criterion

    @property
    def id(self) -> str:
        return f"{self.check}/{self.section}/{self.case}/{self.key}"

    @property
    def unfinished(self) -> bool:
        return self.status in ("out_of_range", "not_evaluated")

    @property
    def ends(self) -> list[Term]:
        """The terms whose working makes up this result, in reading order."""
        compared = [term for term in (self.demand, self.capacity) if term]
        return [*self.governing.values(), *self.values.values(), *(limit.term for limit in self.limits), *compared]

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        """The keys of the basis that this result rests on."""
        return tuple(keys_behind(self))

    @cached_property
    def gravity(self) -> tuple[int, float]:
        """Orders results from harmless to worst. Near ties count as ties, so that machines agree."""
        if self.utilisation is not None:
            measure = self.utilisation
        elif self.status == "fail":
            measure = float("inf")
        else:
            measure = -self.capacity.value if self.capacity else float("-inf")
        return _GRAVITY[self.status], float(f"{measure:.10e}")


def keys_behind(result: Result) -> list[str]:
    """Its `inputs`, without keeping them: for every result of a long route, that is much memory."""
    return sorted({given.key for given in inputs_behind([*result.ends, *result.choices])})


def worst(results: Iterable[Result]) -> Result:
    found = list(results)
    return found[0] if len(found) == 1 else max(found, key=lambda result: result.gravity)


def verdict_of(results: Iterable[Result]) -> Verdict:
    statuses = {result.status for result in results}
    if "fail" in statuses:
        return "fail"
    if statuses & {"out_of_range", "not_evaluated"} or not statuses & {"pass", "waived"}:
        return "incomplete"
    return "pass"


@dataclass(frozen=True)
class Aim:
    """A design value that a method reports: the `least` that is enough, or the `greatest` that is allowed."""

    name: str
    title: str
    kind: Kind
    sense: Literal["least", "greatest"]
    criteria: tuple[str, ...] = ()  # those that it rests on, if not all of the method's


@dataclass(frozen=True, eq=False)
class Outcome:
    """An aim's value for a section, from the case that asks most. With no section it is for the whole line."""

    check: str
    section: str | None
    case: str | None
    aim: Aim = field(repr=False)
    term: Term | None  # None where no value passes, or none could be found
    provided: Term | None = field(default=None, repr=False)
    message: str | None = None

    @property
    def name(self) -> str:
        return self.aim.name

    @property
    def value(self) -> float | None:
        return self.term.value if self.term else None

    @property
    def unit(self) -> str:
        return self.aim.kind.si

    @property
    def quantity(self) -> "PintQuantity | None":
        return to_pint(self.term.value, self.aim.kind) if self.term else None

    @property
    def gravity(self) -> float:
        if self.term is None:
            return float("inf")
        return float(f"{self.term.value:.10e}") * (1 if self.aim.sense == "least" else -1)
