"""The cover that holds a pipe down, in a clay whose strength varies with depth."""

from dataclasses import replace

from pipebasis.calc import kinds as k
from pipebasis.calc.searches import SEARCH, first_passing
from pipebasis.calc.terms import Found, Term, Unsupported, inputs_behind
from pipebasis.physics import soil
from pipebasis.situations.clay import Clay

DEEPEST_COVER = 10.0  # m
_STEP, _CLOSE = 0.1, 1e-5  # m


def cover_of_clay(clay: Clay, short: Term, D: Term, given: Term, drained: Term | None) -> Term | None:
    """Under a crust more cover may resist less, so this is the edge of what is enough nearest to the cover given."""

    def enough(H: float) -> bool:
        try:
            s_u = clay.against_uplift(replace(given, value=H), D)
        except Unsupported:  # outside the table
            return False
        return soil.clay_uplift(s_u.value, H, D.value) >= short.value

    least = drained.value if drained else 0.0
    thin = thick = max(given.value, least)
    while not enough(thick):
        thin, thick = thick, thick + _STEP
        if thick > min(clay.deepest, DEEPEST_COVER):
            return None
    while thick > least and enough(thin):
        thin, thick = max(thin - _STEP, least), thin
    if drained and thick == least:
        return drained
    cover = first_passing(enough, (thin, thick), _CLOSE)
    assert cover is not None
    how = f"The cover is varied until the uplift resistance of the clay, with its strength there, is `{short.symbol}`."
    origin = Found(how, (short, *inputs_behind([clay.against_uplift(given, D)])), SEARCH)
    return Term("H_req", "Required cover", cover, k.LENGTH, origin)
