"""Gresik: weights, flotation, sinking, breaking and absolute stability."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored
from pipebasis.calc.terms import Term, trace
from pipebasis.codes.dnv_f109 import soil
from pipebasis.methods.stability.f109_absolute_steps import Absolute
from pipebasis.physics import spectrum
from pipebasis.physics.waves import angular_frequency
from pipebasis.physics.weight import GRAVITY
from pipebasis.situations.depths import depths_to_check
from pipebasis.situations.irregular_seas import BedFlow, BedWaves
from pipebasis.situations.storm_extremes import Current, TabulatedWave
from pipebasis.validation.comparison import Case, Comparison, Tolerance, reference_file, si
from pipebasis.validation.situations import given, work

_BASIS = "gresik/basis.toml"
_SECTIONS = {"40 mm": "nearshore", "60 mm": "offshore"}
_WEIGHTS = Tolerance("0.02 N/m, or the last digit: Melinda adds rounded figures", absolute=0.02, last_digits=0.5)
_CORRECTED = Tolerance("0.1 %, or the last digit", relative=1e-3, last_digits=1)
_LAYERS = {
    "steel": "m_s",
    "coating": "m_a",
    "concrete": "m_c",
    "field_joint": "m_fj",
    "infill": "m_in",
    "absorbed": "m_abs",
    "content": "m_i",
}
_TABLE_SLIP = "The table was made with another safety factor or trench depth than its own sheet."


def comparisons() -> Iterator[Comparison]:
    for data in reference_file("gresik")["case"]:
        if data["kind"] in _KINDS:
            method, compare = _KINDS[data["kind"]]
            yield from compare(Case("gresik", data["id"], method))


def inputs_of(case: Case, variant: Mapping[str, Any] | None = None) -> dict[str, Any]:
    common = reference_file("gresik")["common"]
    shared = {key: value for name in case.data["uses"] for key, value in common[name].items()}
    return shared | case.inputs | dict(variant["set"] if variant else {})


def infill_setting(inputs: Mapping[str, Any]) -> dict[str, Any]:
    """Melinda's infill is shorter than the concrete's cutback, which weighs the same as a lighter infill."""
    share = si(inputs["infill_length_per_end"]) / si(inputs["concrete_cutback"])
    return {"concrete.infill_density": f"{si(inputs['infill_density']) * share} kg/m3"}


def held(
    case: Case, path: tuple[str, str], ours: Mapping[str, Any], tolerance: Tolerance | None, slip: str = ""
) -> Iterator[Comparison]:
    """Every value of a table. One that Melinda got wrong must differ from ours, and is compared only given `slip`."""
    for key in (key for key in case.data[path[0]][path[1]] if key != "set"):
        if not key.endswith("_slip"):
            yield from case.compare(path, {key: ours[key]}, tolerance)
        elif slip:
            yield from case.compare(path, {key: ours[key.removesuffix("_slip")]}, tolerance, slip=slip)


def _vertical(case: Case, inputs: Mapping[str, Any]) -> dict[str, Any]:
    state = next(name for name in ("installation", "hydrotest", "operation") if name in case.data["uses"])
    settings = infill_setting(inputs) | {"soils.clay.submerged_unit_weight": "1e-6 N/m3"}  # Melinda has no overburden
    worked = work(_BASIS, "vertical_stability", _SECTIONS[inputs["concrete_thickness"]], state, settings)
    bundle, g, sinking = worked.situation.bundle, GRAVITY.value, worked.worst("sinking")
    steps = {term.symbol: term.value for term in trace([bundle.lightest.submerged]) if isinstance(term, Term)}
    ours = {
        f"{line}_{name}": g * steps.get(symbol + mark, 0.0)
        for line, mark in (("main", ""), ("piggy", ",pb"))
        for name, symbol in _LAYERS.items()
    }
    main = bundle.main.lightest
    return ours | {
        "main_total": main.in_air,
        "main_buoyancy": main.buoyancy,
        "main_submerged": main.submerged,
        "piggy_total": g * steps["m_pb"],
        "piggy_buoyancy": steps["b_pb"],
        "piggy_submerged": g * steps["m_pb"] - steps["b_pb"],
        "w_sub": bundle.lightest.submerged,
        "buoyancy": bundle.lightest.buoyancy,
        "flotation": worked.utilisation("flotation"),
        "capacity": sinking.capacity,
        "utilisation": sinking.utilisation,
    }


def _weights(case: Case) -> Iterator[Comparison]:
    ours = _vertical(case, inputs_of(case))
    for name in case.data["published"]:
        slip = "The weight is 47.64 N/m above that of Melinda's own Tabel 4.19."
        for comparison in held(case, ("published", name), ours, None, slip):
            yield replace(comparison, tolerance=_WEIGHTS) if comparison.written.endswith("N/m") else comparison
    yield from held(
        case, ("corrected", "infill"), _vertical(case, inputs_of(case, case.data["corrected"]["infill"])), _CORRECTED
    )


def _breaking(case: Case) -> Iterator[Comparison]:
    for name, variant in case.data["corrected"].items():
        inputs = inputs_of(case, variant)
        settings = {"metocean.route_end.depth": inputs["reference_depth"].replace("inf", "1000")}
        s = work(_BASIS, "vertical_stability", "offshore", "installation", settings).situation
        s = s.varied("section.min_depth", 1.0).varied("section.max_depth", 4.5)
        wave = TabulatedWave(given(si(inputs["hs"]), k.LENGTH), given(si(inputs["tp"]), k.PERIOD))
        depth, at_break = list(depths_to_check(s, wave).items())[-1]
        yield from held(
            case, ("corrected", name), {"breaking_depth": depth, "breaking_height": at_break.height}, _CORRECTED
        )


def _absolute(case: Case, inputs: Mapping[str, Any]) -> dict[str, Any]:
    """Melinda's sheets lie outside the method's limits, so the steps are run on the flow that they give."""
    section, state = _SECTIONS[inputs["concrete_thickness"]], case.data["uses"][1]
    settings: dict[str, Any] = infill_setting(inputs) | {
        f"sections.{section}.trench_depth": inputs["trench_depth"],
        "checks.trenched.safety_factor": {"value": float(inputs["gamma_sc"]), "source": "melinda"},
        f"cases.{state}_trenched.storms": [],
    }
    worked = work(_BASIS, "trenched", section, f"{state}_trenched", settings)
    s = worked.situation
    pipe = Absolute(worked.sheet, s, worked.options, s.bundle.lightest.submerged)
    if inputs["hydrodynamic_diameter"] == "main":
        s.bundle.flow_diameter = s.bundle.diameter
    if s.trench and inputs["trench_credit"] == "full":
        pipe.trench = dict(zip(("z_t", "slope"), s.trench, strict=True))
    H_s, h, T_p = (
        given(si(inputs["hs"]), k.LENGTH),
        given(si(inputs["depth"]), k.LENGTH),
        given(si(inputs["tp"]), k.PERIOD),
    )
    sea = spectrum.seabed_steps(H_s, T_p, h)
    R_D = spectrum.square_spreading_reduction.of(s=worked.options.spreading_exponent)
    U = factored.of(factor=R_D, x=sea.velocity)
    current = Current(given(si(inputs["current"]), k.SPEED), given(si(inputs["current_height"]), k.LENGTH))
    found = pipe.assess(BedFlow(BedWaves(h, H_s, H_s, T_p, sea.peak_factor, sea.velocity, U, sea.period), current, {}))
    names = {
        **{
            "v_star": "V_star",
            "us": "Us",
            "tu": "Tu",
            "tn": "T_n",
            "tau": "tau",
            "k_u": "k_U",
            "k_period": "k_T",
            "u_w": "Us_normal",
        },
        **{"t_star": "T_star", "u_star_w": "U_star", "m_star": "M_star", "k_star": "K_star", "cy": "C_Y", "cz": "C_Z"},
        **{"z_p": "penetration", "r_y": "r_y", "r_z": "r_z", "fy": "F_Y", "fz": "F_Z", "fc": "F_C", "fr": "F_R"},
    }
    omega, weights = spectrum.frequencies(T_p.value, h.value)
    parts = weights * spectrum.velocity_spectrum(omega, H_s.value, T_p.value, sea.peak_factor.value, h.value)
    return {
        **{key: found.values[name] for key, name in names.items()},
        **{name: demand.value / capacity.value for name, (demand, capacity) in found.compared.items()},
        **{f"m{n}": float((parts * omega**n).sum()) for n in (0, 1, 2, 4)},
        "alpha": spectrum.phillips_constant(
            H_s.value, angular_frequency(T_p.value), GRAVITY.value, sea.peak_factor.value
        ),
        "r_d": R_D,
        "u_star": found.values["U_star"].value / R_D.value,
        "z_initial": next(
            t for t in trace([found.values["penetration"]]) if isinstance(t, Term) and t.symbol == "z_pi"
        ),
        "z_total": pipe.resisting_depth,
        "r_tr_y": pipe.trench and soil.horizontal_trench_shelter.of(D=s.bundle.flow_diameter, **pipe.trench),
    }


def _stability(case: Case) -> Iterator[Comparison]:
    ours = _absolute(case, inputs_of(case))
    for name in case.data["published"]:
        for comparison in held(case, ("published", name), ours, None, _TABLE_SLIP):
            # No formula uses the first or the fourth moment, so no kind of quantity has their units.
            number, _, unit = comparison.written.partition(" ")
            unused = comparison.quantity in ("m1", "m4")
            yield (
                replace(comparison, quantity=f"{comparison.quantity} [{unit}]", written=number)
                if unused
                else comparison
            )
    for name, variant in case.data.get("corrected", {}).items():
        yield from held(case, ("corrected", name), _absolute(case, inputs_of(case, variant)), _CORRECTED)


_KINDS = {
    "weight": ("stability.vertical", _weights),
    "sinking": ("stability.vertical", _weights),
    "breaking": ("stability.f109-absolute", _breaking),
    "stability": ("stability.f109-absolute", _stability),
}
