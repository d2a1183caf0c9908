"""Constants of the material that a case gives nothing to act on. The basis may then leave them out."""

from pipebasis.calc import kinds as k
from pipebasis.calc.citations import derived
from pipebasis.calc.terms import Computed, Constant, Term, constant, trace
from pipebasis.situations.inputs import Inputs

_UNHEATED = constant(
    "α_T", "Thermal expansion coefficient", 0.0, k.EXPANSION, derived("none is needed, as the pipe is not heated")
)
_UNPRESSED = constant("ν", "Poisson's ratio", 0.0, k.NUMBER, derived("none is needed, as the pipe holds no pressure"))
_COULD_LOAD = (k.TEMPERATURE, k.TEMPERATURE_RANGE, k.PRESSURE, k.PRESSURE_RANGE, k.DENSITY)


def thermal_expansion(inputs: Inputs, rise: Term, table: str = "material") -> Term:
    key = f"{table}.thermal_expansion"
    return inputs.get(key) or (_UNHEATED if _is_absent(rise) else inputs[key])


def poisson_ratio(inputs: Inputs, load: Term) -> Term:
    """For a pressure, or its hoop stress."""
    key = "material.poisson_ratio"
    return inputs.get(key) or (_UNPRESSED if _is_absent(load) else inputs[key])


def _is_absent(load: Term) -> bool:
    """A zero that the phase sets. One that follows from inputs may not hold at the next depth or station."""
    loads = [term for term in trace([load]) if isinstance(term, Term) and term.kind in _COULD_LOAD]
    return load.value == 0 and all(term.value == 0 and isinstance(term.origin, Constant | Computed) for term in loads)
