"""Whether a route has too many sections to set side by side."""

from pipebasis.basis.model import Basis
from pipebasis.document.design_data.matrix import MOST_SIDE_BY_SIDE


def is_long_route(basis: Basis) -> bool:
    return len(basis.sections) > MOST_SIDE_BY_SIDE
