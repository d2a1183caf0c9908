"""Keeps the last few solved models."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from pipebasis.basis.route import CheckOptions
from pipebasis.situations.inputs import CannotGoOn
from pipebasis.situations.situation import Situation
from pipebasis.situations.states import USUAL
from pipebasis.situations.watch import Seen

T = TypeVar("T")


@dataclass
class ModelCache(Generic[T]):
    """The last few models, so that the checks and figures that share one do not solve it again."""

    most: int
    _kept: dict[Hashable, tuple[object, Seen, T]] = field(default_factory=dict)

    def get(self, s: Situation, options: CheckOptions, place: Hashable, build: Callable[[], T]) -> T:
        key = (id(s.basis), id(options), place, s.state, *((s.section, *s.trials.items()) if s.trials else ()))
        if key not in self._kept:
            known = len(s.problems)
            with s.watch.afresh() as seen:
                built = build()
            if len(s.problems) > known:
                raise CannotGoOn  # it rests on stand-ins
            # Keeping the basis and the options keeps their ids from being used again.
            self._kept[key] = (s.basis, options), seen, built
            if len(self._kept) > self.most:
                del self._kept[next(iter(self._kept))]
        _, seen, built = self._kept[key]
        s.watch.seen.add(seen)
        return built

    def for_all_states(self, s: Situation, options: CheckOptions, place: Hashable, build: Callable[[], T]) -> T:
        """For what does not depend on the state of the pipe."""
        return self.get(s.in_state(USUAL), options, place, build)
