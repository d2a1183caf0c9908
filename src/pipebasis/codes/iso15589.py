"""Galvanic anodes to ISO 15589-2:2012, with attenuation after DNV-RP-F103."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by, project_choice, unconfirmed
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import ceil, maximum, minimum, number_in, pi, sqrt, unit
from pipebasis.codes.anode_alloys import AlloyRow, AlloyTable
from pipebasis.physics.publications import DNV_B401, DNV_F103, ISO_15589_2
from pipebasis.physics.sources import DIGITALMODEL, ENERSEA

ISO = owned_by(ISO_15589_2, "", ENERSEA.at("§10"))
COATINGS = owned_by(
    ISO_15589_2,
    "coating breakdown",
    ENERSEA.at("Table 10-2"),
    remark="The yearly rate for 3LPE with FBE joints is taken as 0.0005, in line with the rows beside it. That "
    "value is to be checked against ISO 15589-2.",
    erratum="Enersea prints that rate as 0.005.",
)
F103 = owned_by(DNV_F103, "", DIGITALMODEL)
PROTECTION = owned_by(
    None,
    "protection potentials",
    DIGITALMODEL.at("summary of a design basis"),
    remark="Pipe in sediment is protected to −0.90 V, which is stricter than the −0.80 V taken in seawater.",
    erratum="digitalmodel's transcription of DNV-RP-F103 protects to −0.80 V in sediment too.",
)
_BRACELET = project_choice("The bracelet is two half shells with no steel insert, and corrodes from its outer face.")
_FLUSH = project_choice("A flush anode is a block with no steel insert, which wears down to a plate of its base.")
_ATTENUATION = unconfirmed(
    "Not checked against the text of DNV-RP-F103: that the anode's own voltage drop is added to that along the steel.",
    DNV_F103,
    erratum="Seen in no opened source.",
)

COUNTED = ("by_mass", "by_current", "by_spacing", "by_attenuation")
BURIED_CURRENT_DENSITY = 0.020
SEAWATER_POTENTIAL, SEDIMENT_POTENTIAL = -0.80, -0.90
UPLIFT_FROM = unit(25, "°C")
HOTTEST_UPLIFT = unit(70, "°C")

# Initial breakdown and its yearly rise, by coating and field joint. None stands for any joint.
BREAKDOWN: dict[str, dict[str | None, tuple[float, float]]] = {
    "FBE": {"HSS": (0.080, 0.0035), "FBE": (0.060, 0.0030)},
    "3LPE": {"HSS": (0.009, 0.0006), "FBE": (0.008, 0.0005), "multilayer": (0.007, 0.0005)},
    "3LPP": {"HSS": (0.007, 0.0003), "FBE": (0.006, 0.0002), "multilayer": (0.005, 0.0002)},
    "thick insulation": {None: (0.002, 0.0001)},
    "elastomer": {None: (0.002, 0.0001)},
    "flexible pipe": {None: (0.002, 0.0001)},
}

ALLOYS = AlloyTable.named(
    owned_by(ISO_15589_2, "anode properties", ENERSEA.at("Table 10-3")),
    "iso15589.anode_alloys",
    {
        ("aluminium", False): (AlloyRow(30, -1.05, 2000), AlloyRow(60, -1.05, 1500), AlloyRow(80, -1.00, 900)),
        ("aluminium", True): (AlloyRow(30, -1.00, 1500), AlloyRow(60, -1.00, 800), AlloyRow(80, -1.00, 400)),
        ("zinc", False): (AlloyRow(30, -1.03, 780),),
        ("zinc", True): (AlloyRow(30, -0.98, 750), AlloyRow(50, -0.98, 580)),
    },
    interpolated=("aluminium",),
)


@formula(
    "i_c,T",
    "Current density, raised for temperature",
    unconfirmed(
        "Not checked against the text of ISO 15589-2: the uplift of 1 mA/m² for each kelvin above 25 °C.",
        ISO_15589_2,
        erratum="Seen in no opened source.",
    ),
)
def warm_current_density(i_c: q.CurrentDensity, T: q.Temperature) -> q.CurrentDensity:
    return i_c + unit(1, "mA/m²") * (maximum(T - unit(25, "°C"), 0) / unit(1, "K"))


@formula("f_m", "Mean coating breakdown factor", ISO)
def mean_breakdown(f_i: q.Number, rate: q.YearlyRate, life: q.Life) -> q.Number:
    return minimum(f_i + 0.5 * rate * life, 1)


@formula("f_f", "Final coating breakdown factor", ISO)
def final_breakdown(f_i: q.Number, rate: q.YearlyRate, life: q.Life) -> q.Number:
    return minimum(f_i + rate * life, 1)


@formula("L_s", "Length of the section", derived("geometry"))
def section_length(end: q.Length, start: q.Length) -> q.Length:
    return end - start


@formula("A_c", "Surface area to protect", derived("geometry"))
def surface_area(D: q.Size, L: q.Length) -> q.Area:
    return pi * D * L


@formula("I", "Current demand", ISO)
def current_demand(A: q.Area, f: q.Number, i_c: q.CurrentDensity) -> q.Current:
    return A * f * i_c


@formula("M_req", "Net anode mass required", ISO)
def required_mass(I: q.Current, life: q.Life, u: q.Number, capacity: q.AnodeCapacity) -> q.Mass:
    return I * unit(8760, "h") / (u * capacity) * number_in(life, "yr")


@formula("m_an", "Net mass of one anode", _BRACELET)
def bracelet_mass(rho: q.Density, bore: q.Size, s: q.Size, gap: q.Size, l: q.Size) -> q.Mass:
    return rho * (pi * (bore + s) - 2 * gap) * s * l


@formula("A_f", "Surface of one anode at the end of life", _BRACELET)
def bracelet_final_area(bore: q.Size, u: q.Number, s: q.Size, gap: q.Size, l: q.Size) -> q.Area:
    return (pi * (bore + 2 * (1 - u) * s) - 2 * gap) * l


@formula("D_an", "Diameter over the coating", derived("geometry"))
def over_coating(D: q.Size, t: q.Size) -> q.Size:
    return D + 2 * t


@formula("b_an", "Gap that leaves the stated mass", _BRACELET)
def bracelet_gap(m: q.Mass, rho: q.Density, bore: q.Size, s: q.Size, l: q.Size) -> q.Size:
    return maximum((pi * (bore + s) - m / (rho * s * l)) / 2, 0)


@formula("m_an", "Net mass of one anode", _FLUSH)
def flush_mass(rho: q.Density, l: q.Size, w: q.Size, s: q.Size) -> q.Mass:
    return rho * l * w * s


@formula("A_f", "Surface of one anode at the end of life", _FLUSH)
def flush_final_area(l: q.Size, w: q.Size) -> q.Area:
    return l * w


@formula("R_a", "Resistance of one long, flush anode", owned_by(DNV_B401, "Table 10-7", DIGITALMODEL))
def long_anode_resistance(rho: q.Resistivity, l: q.Size, w: q.Size) -> q.Resistance:
    return rho / (l + w)


@formula("R_a", "Resistance of one anode", ISO)
def anode_resistance(rho: q.Resistivity, A: q.Area) -> q.Resistance:
    return 0.315 * rho / sqrt(A)


@formula("ΔE", "Driving voltage", ISO)
def driving_voltage(E_c: q.Potential, E_a: q.Potential) -> q.VoltageDrop:
    return E_c - E_a


@formula("I_a", "Final current output of one anode", ISO)
def anode_output(dE: q.VoltageDrop, R_a: q.Resistance) -> q.Current:
    return dE / R_a


@formula("n", "Anodes needed", ISO)
def anodes_needed(whole: q.X, each: q.X) -> q.Count:
    return ceil(whole / each)


@formula("n", "Number of anodes", ISO)
def anode_count(by_mass: q.Count, by_current: q.Count, by_spacing: q.Count, by_attenuation: q.Count) -> q.Count:
    return maximum(by_mass, by_current, by_spacing, by_attenuation)


@formula("S", "Anode spacing", derived("geometry"))
def even_spacing(L: q.Length, n: q.Count) -> q.Length:
    return L / n


@formula("S", "Length that one anode can serve", derived("the demand is the same along the section"))
def length_served(L: q.Length, each: q.X, whole: q.X) -> q.Length:
    return L * (each / whole)


@formula("j", "Final current drawn by a unit length of pipe", ISO)
def line_current(D: q.Size, f: q.Number, i_c: q.CurrentDensity) -> q.LineCurrent:
    return pi * D * f * i_c


@formula("r_s", "Resistance of a unit length of pipe", F103)
def line_resistance(rho: q.Resistivity, D: q.Size, t: q.Size) -> q.LineResistance:
    return rho / (pi * (D - t) * t)


@formula("ΔE_s", "Voltage drop along the steel", F103)
def metal_drop(r: q.LineResistance, j: q.LineCurrent, S: q.Length) -> q.VoltageDrop:
    return r * j * S**2 / 4


@formula("ΔE_a", "Voltage drop at the anode", _ATTENUATION)
def anode_drop(R_a: q.Resistance, j: q.LineCurrent, S: q.Length) -> q.VoltageDrop:
    return R_a * j * S


@formula("S_att", "Spacing at which the two drops use up the driving voltage", _ATTENUATION)
def attenuation_spacing(dE: q.VoltageDrop, j: q.LineCurrent, R_a: q.Resistance, r: q.LineResistance) -> q.Length:
    return 2 * dE / (j * (R_a + sqrt(R_a**2 + r * dE / j)))


@formula("L_p", "Length protected on each side of an anode, for a drop of 150 mV in the steel", F103)
def protected_length(r: q.LineResistance, j: q.LineCurrent) -> q.Length:
    return sqrt(unit(150, "mV") / (r * j))
