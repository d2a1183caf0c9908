"""What sizing does about outside analyses, which hold only at the sizes that they rested on."""

from collections.abc import Iterator
from dataclasses import dataclass

from pipebasis.basis.model import Basis
from pipebasis.engine.running import run_checks
from pipebasis.methods.external.options import analyses


@dataclass(frozen=True)
class Held:
    """A size that is left as it is given."""

    section: str
    title: str
    checks: tuple[str, ...]


def outdated(before: Basis, after: Basis) -> Iterator[str]:
    """The analyses that hold somewhere `before`, and not `after`, whether or not the search ran them."""
    if names := list(analyses(before.checks)):
        old, new = (run_checks(basis, names, design=False, where=lambda *_: True) for basis in (before, after))
        yield from dict.fromkeys(one.check for one in new if one.unfinished and not old[one.id].unfinished)
