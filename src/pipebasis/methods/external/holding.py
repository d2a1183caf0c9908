"""What outside analyses rest on, and a search must therefore leave alone."""

from pipebasis.basis.model import Basis
from pipebasis.methods.external.comparing import Comparison
from pipebasis.methods.external.options import analyses


def held_keys(basis: Basis) -> dict[tuple[str, str], list[str]]:
    """The checks that rest on each section and key, as a wall is rested on by a diameter that follows the bore."""
    held: dict[tuple[str, str], dict[str, None]] = {}
    for name, options in analyses(basis.checks).items():
        for section in options.sections.value:
            for place in Comparison.of(basis, options, section, options.cases.value[0]).keys_read():
                held.setdefault(place, {})[name] = None
    return {place: list(names) for place, names in held.items()}
