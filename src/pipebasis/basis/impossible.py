"""Input that opens, but that nothing in nature fits. No result that rests on it can pass."""

from dataclasses import dataclass

from pipebasis.basis.model import Basis


@dataclass(frozen=True)
class Flaw:
    keys: tuple[str, ...]  # of the inputs that it taints
    message: str


def flaws(basis: Basis) -> tuple[Flaw, ...]:
    return ()
