"""The Scandinavian design procedure for plastic pipe on ballast blocks."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import owned_by
from pipebasis.calc.formula import formula
from pipebasis.physics.publications import CSIR_1985
from pipebasis.physics.sources import KHOZA

PROCEDURE = owned_by(CSIR_1985, "Scandinavian procedure", KHOZA.at("§2.5.2.1"))
LEAST_CLEARANCE = 0.25  # of the diameter
DRAG, LIFT, INERTIA, FRICTION = 0.7, 0.0, 2.0, 1.0


@formula("W_req", "Submerged weight required", PROCEDURE)
def required_weight(F_H: q.LineLoad, mu: q.Number) -> q.LineLoad:
    return F_H / mu


@formula("w", "Weighting, as a share of the displaced weight", PROCEDURE)
def weighting(W: q.LineLoad, b: q.LineLoad) -> q.Percent:
    return W / b
