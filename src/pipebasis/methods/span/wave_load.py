"""The load of a regular wave and a current on a span."""

from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Term
from pipebasis.physics import morison
from pipebasis.situations.flow import flow_at
from pipebasis.situations.regular_seas import Sea
from pipebasis.situations.situation import Situation


def horizontal_load(
    sheet: Sheet, s: Situation, sea: Sea, theory: str, C_D: Term, C_I: Term
) -> tuple[dict[str, Term], Term]:
    """The flow, and the sum of drag and inertia, at the worst phase of the wave."""
    D = s.layers.diameter

    def steps(V: Term, a: Term) -> list[Term]:
        F_D = morison.drag.of(rho=s["seawater.density"], C=C_D, D=D, V=V)
        F_I = morison.inertia.of(rho=s["seawater.density"], C=C_I, D=D, a=a)
        return [F_D, F_I, morison.horizontal.of(F_D=F_D, F_I=F_I)]

    flow, (*_, F_H) = flow_at(sheet, sea, D, theory).at_worst_phase(steps)
    return flow, F_H
