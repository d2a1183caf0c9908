"""The static span to ASME B31.4 (A402.3.5)."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by, project_choice, unconfirmed
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import maximum, pi, sqrt
from pipebasis.physics.publications import ASME_B31_4
from pipebasis.physics.sources import FREESPAN, HANIFA, OFFSHOREANALYSES

B31 = owned_by(ASME_B31_4, "A402.3.5", HANIFA)
_BEAM = derived("beam theory")
_BOTH_FIBRES = derived("the limit, on the worse fibre")
_COMPROMISE = unconfirmed(
    "A moment of a tenth of qL², between fixed and pinned ends, is customary, and is not checked against "
    "a published text.",
    erratum="Seen in no opened source.",
)
AMPLIFIED = project_choice(
    "ASME B31.4 has no rule for a span in compression. The moment is divided by one less the ratio of compression "
    "to buckling load, as in DNV-RP-F105; without that, the allowable span can exceed the one that buckles."
)

# qL² over the greatest moment.
MOMENT_DIVISORS = {"fixed": (12.0, _BEAM), "fixed-pinned": (10.0, _COMPROMISE), "pinned": (8.0, _BEAM)}


@formula("S_h", "Hoop stress", B31)
def hoop_stress(p_i: q.Pressure, p_e: q.Pressure, D: q.Size, t: q.Size) -> q.Stress:
    return (p_i - p_e) * D / (2 * t)


@formula("S_a", "Axial stress, from the force in the wall", derived("statics", FREESPAN))
def axial_stress(
    S: q.Force, p_i: q.Pressure, bore: q.SectionArea, p_e: q.Pressure, D: q.Size, A: q.SectionArea
) -> q.Stress:
    return (S + p_i * bore - p_e * (pi / 4) * D**2) / A


@formula("S_b,L", "Allowable bending stress, longitudinal limit", _BOTH_FIBRES)
def left_by_longitudinal(F: q.Number, R_e: q.Stress, S_a: q.Stress) -> q.Stress:
    return F * R_e - abs(S_a)


@formula("S_b,c", "Allowable bending stress, combined limit by Tresca", _BOTH_FIBRES)
def left_by_tresca(F: q.Number, R_e: q.Stress, S_a: q.Stress, S_h: q.Stress) -> q.Stress:
    return F * R_e - abs(S_a - S_h)


@formula(
    "S_b,c",
    "Allowable bending stress, combined limit by von Mises",
    owned_by(ASME_B31_4, "combined stress", OFFSHOREANALYSES),
)
def left_by_von_mises(F: q.Number, R_e: q.Stress, S_a: q.Stress, S_h: q.Stress) -> q.Stress:
    return sqrt(maximum((F * R_e) ** 2 - 0.75 * S_h**2, 0)) - abs(S_a - S_h / 2)


@formula("q", "Resultant load on the span", derived("statics"))
def resultant_load(W_s: q.LineLoad, F_H: q.LineLoad) -> q.LineLoad:
    return sqrt(W_s**2 + F_H**2)


@formula("L_0", "Span at the stress limit, without amplification", _BEAM)
def first_order_span(c: q.Number, S_b: q.Stress, I: q.Inertia, D: q.Size, load: q.LineLoad) -> q.Length:
    return sqrt(2 * c * S_b * I / (D * load))


@formula("L_all", "Allowable span, with the moment amplified by compression", AMPLIFIED)
def amplified_span(L_0: q.Length, S: q.Force, P_cr: q.Force) -> q.Length:
    return L_0 / sqrt(1 - S / P_cr)
