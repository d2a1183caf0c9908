"""What the methods that load the pipe with a regular wave share."""

from pipebasis.calc.result import Limit
from pipebasis.calc.terms import Term
from pipebasis.reading.fields import Choice
from pipebasis.situations.seas import Sea

WAVE_THEORY = Choice("Wave theory", ("auto", "airy", "stream"), "auto")


def submerged(sea: Sea, diameter: Term) -> tuple[Limit, ...]:
    """Wave loads are for a pipe that is wholly under water."""
    return (Limit(sea.depth, low=diameter.value, advice="The pipe must be under water."),) if sea.depth else ()
