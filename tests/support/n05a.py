"""Settings that take the N05-A line to an extreme."""

from pipebasis.calc.terms import Term, trace

BUOYANT = {"concrete.thickness": "0 mm", "pipe.wall_thickness": "9 mm", "pipe.corrosion_allowance": "0 mm"}
UNLOADED = {
    "process.design_pressure": "0 barg",
    "process.operating_pressure": "0 barg",
    "process.design_temperature": "5 °C",
    "process.operating_temperature": "5 °C",
}
CALM = {f"cases.{case}.storms": [] for case in ("installation", "flooded", "hydrotest", "operation_exposed")}
CLAY = {"soils.seabed.type": "soft clay", "soils.seabed.undrained_strength": "1.5 kPa"}


def symbols(result):
    return {term.symbol: term.value for term in trace(result.ends) if isinstance(term, Term)}
