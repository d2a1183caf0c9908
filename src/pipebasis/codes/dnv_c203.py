"""S-N fatigue of girth welds to DNV-RP-C203 (2016)."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by, project_choice, unconfirmed
from pipebasis.calc.formula import formula
from pipebasis.calc.kinds import NUMBER
from pipebasis.calc.maths import exp, maximum, number_in, power, sqrt, unit
from pipebasis.calc.terms import Input, Term, looked_up
from pipebasis.physics.publications import DNV_C203
from pipebasis.physics.sources import ENERSEA, PCRUNCH, SNCURVES, UNATTRIBUTED

MINER = owned_by(DNV_C203, "S-N fatigue", ENERSEA.at("§5.4"))
CURVE_TABLE = owned_by(
    DNV_C203, "S-N curves", PCRUNCH, UNATTRIBUTED, erratum="The unattributed transcription is of the 2016 edition."
)
HIGH_CURVES = owned_by(
    DNV_C203,
    "S-N curves B1 to C2",
    SNCURVES,
    UNATTRIBUTED,
    remark="These curves are those of the 2014 and 2016 editions. The 2012 edition has a thickness exponent of "
    "0.15 for C and C1, and the 2024 edition changes these curves.",
    erratum="sncurves gives the 2014 edition. An unattributed transcription of the 2016 edition agrees.",
)
REFERENCE_THICKNESS = owned_by(
    DNV_C203,
    "thickness correction",
    SNCURVES,
    remark="The reference thickness is 25 mm, as in the 2014 edition.",
    erratum="Enersea prints 16 mm.",
)
_GIRTH_WELD = unconfirmed(
    "Not checked against the text of DNV-RP-C203: the formulas for misalignment and stress concentration "
    "at a girth weld.",
    DNV_C203,
    erratum="They were seen in no opened source. They give Enersea's factors to within 0.01.",
)
_LOW_CYCLE = project_choice(
    "In place of figure K.8 of NEN 3656, the range of Tresca stress in a restrained pipe is taken on the "
    "weld's S-N curve. It is never less than the range of a principal stress, in whichever order pressure "
    "and temperature change.",
    erratum="That figure was not available.",
)

AIR, PROTECTED, FREE_CORROSION = ENVIRONMENTS = ("air", "seawater with cathodic protection", "free corrosion")

# m1; log a1 in air and with cathodic protection; log a2; k; log a and k in free corrosion.
_CURVES = {
    "B1": (4, 15.117, 14.917, 17.146, 0.00, 12.436, 0.00),
    "B2": (4, 14.885, 14.685, 16.856, 0.00, 12.262, 0.00),
    "C": (3, 12.592, 12.192, 16.320, 0.05, 12.115, 0.15),
    "C1": (3, 12.449, 12.049, 16.081, 0.10, 11.972, 0.15),
    "C2": (3, 12.301, 11.901, 15.835, 0.15, 11.824, 0.15),
    "D": (3, 12.164, 11.764, 15.606, 0.20, 11.687, 0.20),
    "E": (3, 12.010, 11.610, 15.350, 0.20, 11.533, 0.20),
    "F": (3, 11.855, 11.455, 15.091, 0.25, 11.378, 0.25),
    "F1": (3, 11.699, 11.299, 14.832, 0.25, 11.222, 0.25),
    "F3": (3, 11.546, 11.146, 14.576, 0.25, 11.068, 0.25),
    "G": (3, 11.398, 10.998, 14.330, 0.25, 10.921, 0.25),
    "W1": (3, 11.261, 10.861, 14.101, 0.25, 10.784, 0.25),
    "W2": (3, 11.107, 10.707, 13.845, 0.25, 10.630, 0.25),
    "W3": (3, 10.970, 10.570, 13.617, 0.25, 10.493, 0.25),
}
CURVE_NAMES = tuple(_CURVES)
_NAMING = {
    "m_1": ("m_1", "Slope of the S-N curve"),
    "log_a_1": ("A_1", "Logarithm of the S-N curve's intercept"),
    "N_sw": ("N_sw", "Cycles at the knee of the S-N curve"),
    "m_2": ("m_2", "Slope beyond the knee"),
    "log_a_2": ("A_2", "Logarithm of the intercept beyond the knee"),
    "k": ("k_th", "Thickness exponent"),
}


def _curve(name: str, environment: str) -> dict[str, float]:
    m_1, in_air, protected, log_a_2, exponent, free, free_exponent = _CURVES[name]
    if environment == FREE_CORROSION:
        return {"m_1": 3, "log_a_1": free, "k": free_exponent}
    log_a_1, knee = (in_air, 1e7) if environment == AIR else (protected, 1e6)
    return {"m_1": m_1, "log_a_1": log_a_1, "N_sw": knee, "m_2": 5, "log_a_2": log_a_2, "k": exponent}


_HIGH = HIGH_CURVES.named(
    "dnv_c203.high_curves", "S-N curves B1 to C2, in air and with cathodic protection", _CURVES, _curve
)
_OTHERS = CURVE_TABLE.named("dnv_c203.curves", "S-N curves D to W3, and all in free corrosion", _CURVES, _curve)


def curve_terms(name: Input[str], environment: Input[str]) -> dict[str, Term]:
    """The constants of a tabulated curve. One with a single slope has no `N_sw`, `m_2` or `log_a_2`."""
    values = _curve(name.value, environment.value)
    citation = _HIGH if name.value[0] in "BC" and environment.value != FREE_CORROSION else _OTHERS
    how = f"Curve {name.value}, {environment.value}."
    return {
        key: looked_up(*_NAMING[key], float(value), NUMBER, citation, how, name, environment)
        for key, value in values.items()
    }


@formula("δ_m", "Misalignment", _GIRTH_WELD)
def misalignment(from_wall: q.Size, from_ovality: q.Size) -> q.Size:
    return sqrt(from_wall**2 + from_ovality**2)


@formula("SCF", "Stress concentration factor at the girth weld", _GIRTH_WELD)
def girth_weld_scf(delta: q.Size, t: q.Size, D: q.Size) -> q.Number:
    return 1 + 3 * delta / t * exp(-sqrt(t / D))


@formula("SCF_r", "Stress concentration factor at the weld root", _GIRTH_WELD)
def root_scf(scf: q.Number, widths: q.Number) -> q.Number:
    return 1 + (scf - 1) * widths


@formula("k_t", "Thickness correction", MINER)
def thickness_correction(t: q.Size, t_ref: q.Size, k: q.Number) -> q.Number:
    return power(maximum(t / t_ref, 1), k)


@formula("S_sw", "Stress range at the knee of the S-N curve", derived("the first slope, solved for stress"))
def knee_stress(log_a: q.Number, N: q.Number, m: q.Number) -> q.Stress:
    return power(power(10, log_a) / N, 1 / m) * unit(1, "MPa")


@formula("N", "Cycles to failure", MINER)
def one_slope_endurance(S: q.Stress, log_a: q.Number, m: q.Number) -> q.Number:
    return power(10, log_a) * power(number_in(S, "MPa"), -m)


@formula("N", "Cycles to failure", MINER)
def two_slope_endurance(
    S: q.Stress, S_sw: q.Stress, log_a_1: q.Number, m_1: q.Number, log_a_2: q.Number, m_2: q.Number
) -> q.Number:
    return (
        power(10, log_a_1) * power(number_in(S, "MPa"), -m_1)
        if S >= S_sw  # noqa: SIM300
        else power(10, log_a_2) * power(number_in(S, "MPa"), -m_2)
    )


@formula("Δσ", "Nominal range of Tresca stress", _LOW_CYCLE)
def tresca_range(hoop: q.Stress, axial: q.Stress) -> q.Stress:
    return maximum(abs(hoop), abs(axial), abs(hoop - axial))
