"""Free spans: static stress, vortex shedding and bar buckling."""

from pipebasis.calc import kinds as k
from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by, project_choice, unconfirmed
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import log10, maximum, minimum, pi, sqrt
from pipebasis.calc.terms import constant
from pipebasis.codes.nen3656.containment import MATERIAL
from pipebasis.physics.publications import DNV_F105, NEN_3656
from pipebasis.physics.sources import DIGITALMODEL, ENERSEA

STATIC = owned_by(None, "static span", ENERSEA.at("§7.1"))
USUAL_VALUES = owned_by(None, "damping and end fixity of a span", ENERSEA.at("§7.2"))
DYNAMIC = owned_by(NEN_3656, "VIV", ENERSEA.at("§7.2"))
INLINE = owned_by(NEN_3656, "in-line VIV", ENERSEA.at("§7.2.1"))
COMPRESSION = project_choice(
    "Axial compression is allowed for in a span: the moment is divided, and the squared frequency "
    "multiplied, by one less the ratio of compression to buckling load.",
    erratum="Enersea leaves axial force out of its span formulas, which is unsafe in test and operation.",
)

END_FIXITY = derived("Euler buckling")
END_FACTORS = {"fixed": 4.0, "fixed-pinned": 2.05, "pinned": 1.0}
PINNED_ENDS = constant(
    "C",
    "Buckling factor of a span pinned at both ends",
    END_FACTORS["pinned"],
    k.NUMBER,
    END_FIXITY.named("euler.pinned_ends"),
)
INLINE_DAMPING_LIMIT, CROSSFLOW_DAMPING_LIMIT = 1.8, 16.0


@formula("S", "Limit on equivalent stress, in test and operation", MATERIAL)
def combined_stress_limit(R_e: q.Stress, R_hot: q.Stress, material: q.Number) -> q.Stress:
    return 0.85 * (R_e + R_hot) / material


@formula(
    "σ_b",
    "Allowable bending stress, by von Mises",
    project_choice(
        "The allowable bending stress is taken from von Mises, on the worse fibre of a restrained pipe.",
        erratum="Enersea gives no bending allowance.",
    ),
)
def bending_allowance(S: q.Stress, S_h: q.Stress, axial: q.Stress) -> q.Stress:
    return sqrt(S**2 - 0.75 * S_h**2) - abs(axial - 0.5 * S_h)


@formula("q", "Factored load on the span", STATIC)
def factored_load(gamma_W: q.Number, W_s: q.LineLoad, gamma_H: q.Number, F_H: q.LineLoad) -> q.LineLoad:
    return sqrt((gamma_W * W_s) ** 2 + (gamma_H * F_H) ** 2)


@formula("q_0", "Unfactored load on the span", STATIC)
def resultant_load(W_s: q.LineLoad, F_H: q.LineLoad) -> q.LineLoad:
    return sqrt(W_s**2 + F_H**2)


@formula("L_0,σ", "Span at the stress limit, without compression", STATIC)
def static_span(bending: q.Stress, I: q.Inertia, D: q.Size, load: q.LineLoad) -> q.Length:
    return sqrt(20 * bending * I / (D * load))


@formula("L_0,M", "Span at the moment limit, without compression", STATIC)
def moment_span(M: q.Moment, load: q.LineLoad) -> q.Length:
    return sqrt(10 * M / load)


@formula("L_0,p", "Span with that moment between pinned ends", derived("the moment of a simply supported beam"))
def pinned_span(L_0: q.Length) -> q.Length:
    return L_0 * sqrt(8 / 10)


@formula("L_all", "Allowable span, with the moment amplified by compression", COMPRESSION)
def amplified_span(L_0: q.Length, N: q.Force, P_cr: q.Force) -> q.Length:
    return L_0 / sqrt(1 + N / P_cr)


@formula("m_e", "Effective mass", DYNAMIC)
def effective_mass(m: q.LineMass, C_M: q.Number, rho: q.Density, D: q.Size) -> q.LineMass:
    return m + pi / 4 * C_M * rho * D**2


@formula("K_s", "Stability parameter", DYNAMIC)
def stability_parameter(m_e: q.LineMass, delta: q.Number, rho: q.Density, D: q.Size) -> q.Number:
    return 2 * m_e * delta / (rho * D**2)


@formula("Re", "Reynolds number", derived("definition", ENERSEA.at("§7.2.2")))
def reynolds_number(V: q.Speed, D: q.Size, nu: q.Viscosity) -> q.Number:
    return V * D / nu


@formula(
    "V_IL",
    "Maximum flow velocity that can excite in-line VIV",
    project_choice(
        "In-line VIV is neglected while current is under 0.8 of the flow. Calmer seas restore that ratio, so "
        "it is checked at the maximum flow that meets it.",
        None,
        ENERSEA.at("§7.2.1"),
        erratum="Enersea waives in-line VIV under that ratio, and does not try calmer seas.",
    ),
)
def inline_velocity(V: q.Speed, U_c: q.Speed) -> q.Speed:
    return minimum(V, U_c / 0.8)


@formula(
    "V_r,IL",
    "Reduced velocity at the onset of in-line VIV, unfactored",
    owned_by(DNV_F105, "in-line onset", DIGITALMODEL),
)
def inline_onset(K_s: q.Number) -> q.Number:
    return 1.0 if K_s < 0.4 else 0.6 + K_s if K_s < 1.6 else 2.2


@formula(
    "V_r,CF",
    "Reduced velocity at the onset of cross-flow VIV, approximate",
    unconfirmed(
        "The cross-flow onset is an approximation to a chart against Reynolds number. It is not checked "
        "against that chart or the text of NEN 3656, and may be off by 0.5.",
        NEN_3656,
        erratum="A stand-in for Enersea's Figure 7-1, which was not available. It was not digitised.",
    ),
)
def crossflow_onset(Re: q.Number) -> q.Number:
    return 5.0 if Re <= 1e5 else 5.0 - 0.8 * (log10(Re) - 5) if Re <= 1e6 else maximum(4.2 - 0.6 * (log10(Re) - 6), 3.9)


@formula("f_req", "Natural frequency at the onset of VIV", DYNAMIC)
def onset_frequency(V: q.Speed, V_r: q.Number, D: q.Size) -> q.Frequency:
    return V / (V_r * D)


@formula("L_0", "Span with that frequency, without compression", DYNAMIC)
def span_for_frequency(a: q.Number, f: q.Frequency, EI: q.Stiffness, m_e: q.LineMass) -> q.Length:
    return sqrt(a / (2 * pi * f) * sqrt(EI / m_e))


@formula("L_all", "Allowable span, with the frequency lowered by compression", COMPRESSION)
def softened_span(L_0: q.Length, r: q.Number) -> q.Length:
    return L_0 * sqrt(2 / (r + sqrt(r**2 + 4)))


@formula("f_n", "Natural frequency of the span, without compression", DYNAMIC)
def natural_frequency(a: q.Number, EI: q.Stiffness, m_e: q.LineMass, L: q.Length) -> q.Frequency:
    return a / (2 * pi) * sqrt(EI / (m_e * L**4))


@formula("f_n,N", "Natural frequency of the span under compression", COMPRESSION)
def compressed_frequency(f: q.Frequency, N: q.Force, P_cr: q.Force) -> q.Frequency:
    return f * sqrt(maximum(1 - N / P_cr, 0))


@formula("N_w", "Axial force in the wall", derived("statics, with lay tension", ENERSEA.at("§6.6")))
def wall_force(A: q.SectionArea, stress: q.Stress, lay: q.Force) -> q.Force:
    return A * stress + lay
