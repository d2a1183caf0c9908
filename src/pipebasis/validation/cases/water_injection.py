"""Hanifa's water-injection line: the static span and the screening of DNV-RP-F105."""

from collections.abc import Iterator
from typing import Any

from pipebasis import api
from pipebasis.calc.result import Result
from pipebasis.calc.terms import Term, trace
from pipebasis.methods import methods
from pipebasis.methods.method import Worked
from pipebasis.methods.span.f105_model import screening
from pipebasis.methods.span.f105_model.beam import Span
from pipebasis.methods.span.f105_model.length_search import Trial
from pipebasis.methods.span.f105_model.options import F105Options
from pipebasis.methods.span.f105_model.pipe import Pipe
from pipebasis.physics.spectrum import seabed_flow
from pipebasis.resources import BASES
from pipebasis.situations.situation import Situation
from pipebasis.validation.comparison import Case, Comparison, Ours, Tolerance, reference_file, si

_FILE = "water_injection_10in"
_CORRECTED = Tolerance("0.2 %, or the last digit: the reference takes g as 9.81 m/s²", relative=2e-3, last_digits=1)
_PRINTED = Tolerance("a unit of the last digit printed", last_digits=1)
_WHOLE_METRES = Tolerance("a metre: the spans are printed whole", absolute=1)
_STIFFENED = "Compression is made to stiffen the span, and the vertical soil stiffness is used in line."
_ONE_FIBRE = "Both stresses are understated, the fibre in compression is not checked, and nor is buckling."


def comparisons() -> Iterator[Comparison]:
    by_check = {
        "b314_hoop": _hoop,
        "b314_static_span": _static,
        "f105_required_frequency": _required,
        "f105_screening": _screening,
        "f105_wave_velocity": _wave_velocity,
    }
    for data in reference_file(_FILE)["case"]:
        if compare := _parametric if data["id"].endswith("parametric") else by_check.get(data["check"]):
            yield from compare(Case(_FILE, data["id"], "span.asme-b31" if "b314" in data["check"] else "span.f105"))


def _worked(case: Case, given: dict[str, Any], **options: Any) -> Worked[Any]:
    """The example's pipe with the case's wall, contents and loads, and with no storm."""
    content = given.get("content_density", "0 kg/m^3")
    filled = {f"process.{end}_content_density": content for end in ("min", "max")} if si(content) else {}
    settings = {
        "pipe.wall_thickness": given["wall_thickness"],
        **filled,
        "sections.zone1.safety_class": given.get("safety_class", "low"),
        "cases.sheet": {
            "phase": "operation",
            "content": "product" if filled else "empty",
            "corrosion": "0 %",
            "pressure": given.get("internal_pressure", "0 MPa"),
            "temperature": f"{15 + si(given.get('temperature_rise', 0))} °C",
            "storms": [],
        },
        "checks.sheet": {"method": case.method, **options},
    }
    basis = api.load(BASES / "water-injection" / "basis.toml", settings)
    s, check = Situation(basis, "zone1", "sheet"), basis.checks["sheet"]
    return methods()[case.method].work("sheet", s, _on_her_soil(s, check) if isinstance(check, F105Options) else check)


def _on_her_soil(s: Situation, options: F105Options) -> F105Options:
    """She takes the soil's stiffness beyond the mass ratio for which it is stated, and the check does not."""
    pipe = Pipe(s, "sheet", options, s.layers.heaviest)
    K_L, K_V = pipe.dynamic_stiffness("IL", pipe.mass_ratio), pipe.dynamic_stiffness("CF", pipe.mass_ratio)
    return options.model_copy(update={"lateral_stiffness": K_L, "vertical_stiffness": K_V})


def _screened(case: Case, given: dict[str, Any], **options: Any) -> Worked[Any]:
    common = reference_file(_FILE)["common"]
    own = {"gap": common["gap"], "damping": common["total_damping_ratio"], "sag": False}
    own |= {"concrete_strength": common["concrete_strength"], "wave_velocity": common["wave_velocity"]}
    return _worked(case, given, current_velocity=given["current"], **own, **options)


def _allowable(worked: Worked[Any]) -> float:
    return min(term.value for name in ("inline", "crossflow") if (term := worked.worst(name).capacity))


def _at_span(worked: Worked[Any]) -> tuple[Trial, Trial]:
    """The steps at the span given, also where the check would stop at the limit on axial force."""
    o, s = worked.options, worked.situation
    span = Span(Pipe(s, "sheet", o, s.layers.heaviest), o.span, o.gap)
    speeds = o.current_velocity, o.wave_velocity
    return screening.inline(span, *speeds, o.inline_factor), screening.crossflow(span, *speeds, o.crossflow_factor)


def _hoop(case: Case) -> Iterator[Comparison]:
    stress = _worked(case, case.inputs | {"content_density": "1033 kg/m^3"}).worst().values["hoop_stress"]
    yield from case.compare("published", {"hoop_stress": stress}, _PRINTED)


def _static(case: Case) -> Iterator[Comparison]:
    result: Result = _worked(case, case.inputs, ends="fixed").worst()
    values = result.values
    ours = {"submerged_weight": values["submerged_weight"], "allowable_span": values["span_without_amplification"]}
    yield from case.compare("corrected", {**ours, "allowable_span_amplified": result.capacity}, _CORRECTED)
    stress = Tolerance("0.2 %, or 0.01 MPa where large terms cancel", relative=2e-3, absolute=1e4)
    yield from case.compare("corrected", {"axial_stress": values["axial_stress"]}, stress)
    yield from case.compare("published", {"allowable_span": result.capacity}, _WHOLE_METRES, slip=_ONE_FIBRE)


def _required(case: Case) -> Iterator[Comparison]:
    inline, _ = _at_span(_screened(case, case.inputs, span=case.inputs["span"]))
    yield from case.compare("published", {"required_inline": inline.demand}, _PRINTED)


def _screening(case: Case) -> Iterator[Comparison]:
    worked = _screened(case, case.inputs, span=case.inputs["span"])
    inline, crossflow = _at_span(worked)
    ours: dict[str, Ours] = {
        "effective_axial_force": inline.values["effective_force"],
        "frequency_inline": inline.capacity,
        "frequency_crossflow": crossflow.capacity,
        "required_crossflow": crossflow.demand,
        "utility_inline": inline.demand.value / inline.capacity.value,
        "utility_crossflow": crossflow.demand.value / crossflow.capacity.value,
        "axial_ratio_inline": inline.values["axial_ratio"],
        "allowable_span": _allowable(worked),
    }
    yield from case.compare("corrected", ours, _CORRECTED)
    steps = {term.symbol: term for term in trace(crossflow.ends) if isinstance(term, Term)}
    replayed = {"csf": "CSF", "effective_mass": "m_e", "soil_stiffness": "K_V", "effective_length": "L_eff,CF"}
    yield from case.compare("replay", {key: steps[symbol] for key, symbol in replayed.items()}, _CORRECTED)
    yield from case.compare("published", {"frequency": crossflow.capacity}, _PRINTED, slip=_STIFFENED)
    yield from case.compare("published", {"allowable_span": _allowable(worked)}, _WHOLE_METRES, slip=_STIFFENED)


def _parametric(case: Case) -> Iterator[Comparison]:
    variations = {"low": ("low", "seabed"), "normal": ("normal", "seabed"), "high": ("high", "seabed")}
    variations |= {"high_pinned": ("high", "pinned"), "high_fixed": ("high", "fixed")}
    spans = {
        f"span_{name}": _allowable(_screened(case, case.inputs | {"safety_class": safety_class}, ends=ends))
        for name, (safety_class, ends) in variations.items()
    }
    yield from case.compare("corrected", spans, _CORRECTED)


def _wave_velocity(case: Case) -> Iterator[Comparison]:
    given, depth = (
        {key: si(value) for key, value in case.inputs.items()},
        reference_file(_FILE)["common"]["water_depth"],
    )
    U_s, T_u = seabed_flow(
        given["significant_height"],
        given["peak_period"],
        si(depth),
        given["peak_enhancement"],
        given["height_above_seabed"],
    )
    ours = {"significant_velocity": float(U_s), "velocity_period": float(T_u)}
    yield from case.compare("corrected", {**ours, "wave_velocity": given["spreading_factor"] * float(U_s)}, _CORRECTED)
