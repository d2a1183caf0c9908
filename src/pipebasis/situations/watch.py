"""Notes what a method asks of a situation, so that the method need declare nothing."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache

from pipebasis.situations.states import Variation


@lru_cache(64)
def _the_same(items: frozenset[object]) -> frozenset[object]:
    return items


@dataclass(slots=True)
class Seen:
    """A situation looks each key up once, so only a fresh one shows all the keys and places that a method reads."""

    keys: set[str] = field(default_factory=set)  # as a method asks for them: `soil.friction`
    places: set[str] = field(default_factory=set)  # where they were found in the basis: `soils.sand.friction`
    variations: set[Variation] = field(default_factory=set)
    unstated_levels: set[str] = field(default_factory=set)  # those that the highest water was found without

    def add(self, other: "Seen") -> None:
        self.keys |= other.keys
        self.places |= other.places
        self.variations |= other.variations
        self.unstated_levels |= other.unstated_levels

    def close(self) -> None:
        """Nothing more can be added. A long route keeps thousands, and most of them can then share their sets."""
        for name in self.__slots__:
            setattr(self, name, _the_same(frozenset(getattr(self, name))))


@dataclass
class Watch:
    """One is shared by a situation and all that are made from it."""

    seen: Seen = field(default_factory=Seen)

    @contextmanager
    def afresh(self) -> Iterator[Seen]:
        outer, self.seen = self.seen, Seen()
        try:
            yield self.seen
        finally:
            outer.add(self.seen)
            self.seen.close()
            self.seen = outer
