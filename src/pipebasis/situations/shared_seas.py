"""A study works the same seas at every point, unless it varies them. Here they are worked once.

Cases with the same storms share theirs too. Its working then names the wrong case, but a study prints none.
"""

import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Any, TypeVar

from pipebasis.basis.model import Basis
from pipebasis.calc.terms import CalculationError
from pipebasis.situations.inputs import CannotGoOn, Inputs

T = TypeVar("T")
S = TypeVar("S", bound=Inputs)

_SHOALING = "section.shoaling"
_OF_THE_SEA = (
    *("metocean.", "case.storms", "soil.type", "soil.roughness", "section.metocean", "section.soil", _SHOALING),
    *("section.depth", "section.min_depth", "section.max_depth", "section.heading", "section.shore_normal"),
)


class SharedSeas(threading.local):
    """Those of one basis, for copies of it that hold the very same tables of the sea. Each thread has its own."""

    def __init__(self, basis: Basis) -> None:
        self._basis = basis
        self._places: dict[Hashable, tuple[Any, dict[Hashable, Any]]] = {}

    @property
    def sound(self) -> bool:
        """False once a sea has lacked an input, or read one that is not compared. No result may then rest on them."""
        places = [place for place, _ in self._places.values()]
        return not any(
            place.problems or not all(key.startswith(_OF_THE_SEA) for key in place.watch.seen.keys) for place in places
        )

    def get(self, s: S, key: Hashable, work: Callable[[S], T]) -> T | None:
        trials = {name: trial for name, trial in s.trials.items() if name.startswith(_OF_THE_SEA)}
        if not (trials.keys() <= {_SHOALING} and self._has_the_same_sea(s)):
            return None
        storms = tuple((storm.waves.value, storm.current.value) for storm in s.basis.cases[s.case].storms or ())
        where = s.section, storms or s.case, *(trial.value for trial in trials.values())
        if where not in self._places:
            self._places[where] = type(s)(self._basis, s.section, s.case, trials=trials), {}
        place, seas = self._places[where]
        if key not in seas:
            with suppress(CannotGoOn, CalculationError):  # the situation that asked will find the same, and say so
                seas[key] = work(place)
        return seas.get(key)

    def _has_the_same_sea(self, s: Inputs) -> bool:
        own, other = self._basis, s.basis
        return (
            all(getattr(own, table) is getattr(other, table) for table in ("metocean", "soils", "route", "report"))
            and own.sections.get(s.section) is other.sections[s.section]
            and own.cases.get(s.case) is other.cases[s.case]
        )


_offered: ContextVar[tuple[SharedSeas, ...]] = ContextVar("shared seas", default=())


@contextmanager
def offered(*seas: SharedSeas) -> Iterator[None]:
    """Inside, each sea comes from the first of these that has it."""
    token = _offered.set(seas)
    try:
        yield
    finally:
        _offered.reset(token)


def shared(s: S, key: Hashable, work: Callable[[S], T]) -> T | None:
    """`work` as it was done for an earlier point. None if that would not serve, or outside a study."""
    return next((found for seas in _offered.get() if (found := seas.get(s, key, work)) is not None), None)
