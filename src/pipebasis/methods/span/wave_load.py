"""The load of a regular wave and a current on a span."""

from dataclasses import dataclass

from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Term
from pipebasis.codes.dnv_f105.vortex import top_height
from pipebasis.codes.nen3656 import stability
from pipebasis.physics import morison
from pipebasis.reading.fields import Quantity, factor
from pipebasis.situations.flow import flow_at
from pipebasis.situations.regular_seas import Sea
from pipebasis.situations.situation import Situation
from pipebasis.situations.validity import submerged, under_water


@dataclass(frozen=True)
class WaveLoad:
    sea: Sea
    flow: dict[str, Term]
    force: Term  # the sum of drag and inertia, at the worst phase of the wave


def drag_option(id: str) -> Quantity:
    return factor("C_D", "Drag coefficient", stability.DRAG[0][1], stability.COEFFICIENTS.named(id))


def inertia_option(id: str) -> Quantity:
    return factor("C_I", "Inertia coefficient", stability.INERTIA[0][1], stability.COEFFICIENTS.named(id))


def limit_to_under_water(sheet: Sheet, s: Situation, gap: Term | None) -> None:
    D = s.layers.diameter
    sheet.within(under_water(s, top_height.of(e=gap, D=D) if gap else D))


def greatest_load(
    sheet: Sheet, s: Situation, seas: list[Sea], theory: str, C_D: Term, C_I: Term, gap: Term | None, *criteria: str
) -> WaveLoad | None:
    """A sea that gives no load is entered as such for the criteria named, or for all."""
    D, loads = s.layers.diameter, []

    def steps(V: Term, a: Term) -> list[Term]:
        F_D = morison.drag.of(rho=s["seawater.density"], C=C_D, D=D, V=V)
        F_I = morison.inertia.of(rho=s["seawater.density"], C=C_I, D=D, a=a)
        return [F_D, F_I, morison.horizontal.of(F_D=F_D, F_I=F_I)]

    for sea in seas:
        with sheet.attempting(*criteria):
            if sheet.within(submerged(sea, D), *criteria):
                values, (*_, F_H) = flow_at(sheet, sea, D, theory, gap).at_worst_phase(steps)
                loads.append(WaveLoad(sea, values, F_H))
    # The first of near ties, so that machines agree.
    return max(loads, key=lambda load: float(f"{abs(load.force.value):.10e}"), default=None)
