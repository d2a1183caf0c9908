"""The Scandinavian design procedure for plastic pipe on ballast blocks, as Khoza describes it."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import seen_in
from pipebasis.calc.formula import formula
from pipebasis.physics.publications import KHOZA

PROCEDURE = seen_in(KHOZA, "Scandinavian procedure")
LEAST_CLEARANCE = 0.25  # of the diameter
DRAG, LIFT, INERTIA, FRICTION = 0.7, 0.0, 2.0, 1.0


@formula("W_req", "Submerged weight required", PROCEDURE)
def required_weight(F_H: q.LineLoad, mu: q.Number) -> q.LineLoad:
    return F_H / mu


@formula("w", "Weighting, as a share of the displaced weight", PROCEDURE)
def weighting(W: q.LineLoad, b: q.LineLoad) -> q.Percent:
    return W / b
