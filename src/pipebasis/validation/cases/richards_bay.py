"""Richards Bay: an HDPE outfall on ballast blocks, by each of the stability methods."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from pipebasis.calc import kinds as k
from pipebasis.calc.terms import Term
from pipebasis.codes import dnv_e305, scandinavian
from pipebasis.codes.dnv_f109 import absolute, generalised, soil
from pipebasis.codes.nen3656 import stability as force_balance
from pipebasis.methods.stability import comparison
from pipebasis.methods.stability.lateral import allowance
from pipebasis.physics import morison, weight
from pipebasis.validation.comparison import Case, Comparison, Tolerance, reference_file, si
from pipebasis.validation.situations import given, work

_BASIS = "richards-bay/basis.toml"
_case = partial(Case, "richards_bay")
_RHO, _G = 1025.0, weight.GRAVITY.value
_ROUNDED = Tolerance("0.5 %, or the last digit: Khoza rounds along the way", relative=0.005, last_digits=0.5)
_INTEGRATED = Tolerance("2 % or 0.01 m: two integrations of one model", relative=0.02, absolute=0.01)
_CALIBRATED = Tolerance(
    "30 % or 0.1 m: another wave theory and structure, and a period chosen to fit", relative=0.3, absolute=0.1
)
_INSTALLED = Tolerance("10 %: the period was chosen to fit the movements", relative=0.1)
_DIVIDED = "Khoza divides by the dynamic pressure, where it multiplies."


def comparisons() -> Iterator[Comparison]:
    yield from _weights()
    yield from _balances()
    yield from _generalised()
    yield from _points()
    yield from _allowances_and_scores()
    for data in reference_file("richards_bay")["case"]:
        if data["id"].startswith("table-4-1"):
            yield from movement(_case(data["id"], "stability.dynamic"))


def _against(case: Case, ours: dict[str, Any], slip: str = "") -> Iterator[Comparison]:
    """Where a value is corrected we agree with that, and must differ from what was published."""
    corrected = case.data.get("corrected", {})
    for key in (key for key in ours if key in case.data["published"]):
        close = key in corrected and math.isclose(si(corrected[key]), si(case.data["published"][key]), rel_tol=0.005)
        yield from case.compare("published", {key: ours[key]}, _ROUNDED, slip=slip * (key in corrected and not close))
    yield from (
        case.compare("corrected", {key: ours[key] for key in ours if key in corrected}, _ROUNDED) if corrected else ()
    )


def _weights() -> Iterator[Comparison]:
    case = _case("displaced-mass", "stability.scandinavian")
    yield from _against(
        case, {"displaced_mass": [weight.buoyancy(_RHO, _G, si(D)) / _G for D in case.inputs["diameters"]]}
    )
    case = _case("pipe-and-star-weights", "stability.scandinavian")
    spacing = si(case.inputs["per_length"]) / case.inputs["blocks"]
    s = work(_BASIS, "flotation", "ch3500", "storm_1yr", {"ballast.spacing": f"{spacing} m"}).situation
    wall = _G * s.bundle.main.masses[0].value
    contents = s.bundle.main.lightest.in_air.value - wall
    ours = {
        "wall_area": s.steel.area,
        "pipe_in_air": wall,
        "pipe_submerged": wall - _RHO * _G * s.steel.area.value,
        "contents_in_air": contents,
        "contents_submerged": contents - _RHO * _G * s.steel.bore_area.value,
        "block_in_air": _G * s["ballast.block_mass"].value,
        "block_submerged": s.bundle.block_weight,
        "submerged_weight": s.bundle.lightest.submerged,
    }
    yield from _against(case, ours, "Khoza subtracts two rounded figures.")
    for section in ("ch3500", "ch4000"):
        case = _case(f"table-4-1-{section}-1y-mu1", "stability.scandinavian")
        required = work(_BASIS, "scandinavian", section, "storm_1yr").worst().values["required_weighting"]
        found = case.compare("inputs", {"weighting": required}, _INSTALLED)
        yield from (replace(one, standing="published", quantity="weighting installed") for one in found)


def _balances() -> Iterator[Comparison]:
    def loads(case: Case) -> dict[str, float]:
        F_H = morison.horizontal(si(case.inputs["drag"]), si(case.inputs["inertia"]))
        return {"F_H": F_H, "mu": case.inputs["friction"], "F_L": si(case.inputs["lift"])}

    case = _case("scandinavian-required-weight", "stability.scandinavian")
    required = scandinavian.required_weight(loads(case)["F_H"], loads(case)["mu"])
    yield from _against(case, {"required_weight": required}, "Khoza lists the weight of one layout of blocks.")
    case = _case("force-balance", "stability.force-balance")
    required = force_balance.required_weight(case.inputs["safety_factor"], **loads(case))
    yield from _against(case, {"required_weight": required}, "Khoza takes inertia from drag, where the two add.")
    case = _case("e305-simplified", "stability.e305-simplified")
    ours = {
        "required_weight": dnv_e305.balancing_weight(**loads(case)),
        "required_weight_at_friction_0_7": dnv_e305.balancing_weight(**loads(case) | {"mu": 0.7}),
    }
    yield from _against(
        case, ours, "Khoza takes the friction on sand, 0.7, for the calibration factor, which is at least 1."
    )
    case = _case("f109-absolute-friction-only", "stability.f109-absolute")
    D, U, K, M, mu = (si(case.inputs[name]) for name in ("diameter", "us", "k", "m", "friction"))
    C_Y, C_Z = float(absolute.HORIZONTAL(M, K)), float(absolute.VERTICAL(M, K))
    F_Y, F_Z = (absolute.peak_load(1, _RHO, D, C, U * (1 + M)) for C in (C_Y, C_Z))
    required = absolute.lateral_load(1, F_Y, mu, F_Z) / mu
    ours = {
        "cy": C_Y,
        "cz": C_Z,
        "l_star": generalised.weight_parameter(required, _RHO, D, U * (1 + M)),
        "required_weight": required,
    }
    yield from _against(case, ours, f"{_DIVIDED} The current is left out too.")


def _generalised() -> Iterator[Comparison]:
    case = _case("e305-generalised", "stability.e305-generalised")
    in_flow = partial(generalised.weight_from, rho=_RHO, D=si(case.inputs["diameter"]), U=si(case.inputs["us"]))
    L = dnv_e305.from_chart(1, case.inputs["chart_sqrt_l"])
    yield from _against(case, {"l": L, "required_weight": in_flow(L)}, _DIVIDED)
    case = _case("f109-generalised-sand", "stability.f109-generalised")
    stable, ten = (term.value for term in generalised.on_sand(*(given(case.inputs[name]) for name in "kmn")))
    ours = {"l_stable": stable, "l10": ten, "weight_stable": in_flow(stable), "weight_10d": in_flow(ten)}
    yield from _against(case, ours, _DIVIDED)


def _points() -> Iterator[Comparison]:
    case = Case("f109_points", "generalised-points", "stability.f109-generalised")
    for n, row in enumerate(case.rows()):
        U, T, V, D = (si(row[name]) for name in ("us", "tu", "current", "diameter"))
        K, M, N = (
            given(absolute.keulegan_carpenter(U, T, D)),
            given(V / U),
            given(generalised.acceleration_parameter(U, _G, T)),
        )
        G_c = given(soil.clay_strength(si(row["su"]), D, soil.DRY_UNIT_WEIGHT.value))
        stable, ten = generalised.on_sand(K, M, N) if row["soil"] == "sand" else generalised.on_clay(K, M, N, G_c)
        ours: dict[str, Term | float] = {"l_stable": stable, "l10": ten}
        ours |= {
            name: generalised.weight_from(L.value, _RHO, D, U)
            for name, L in (("weight_stable", stable), ("weight_10d", ten))
        }
        if n == 0:
            ours["l_for_3_diameters_in_900_waves"] = generalised.for_displacement(
                stable.value, ten.value, generalised.displacement_share(3, 900)
            )
        yield from case.compare("computed", ours, row=n)


def _allowances_and_scores() -> Iterator[Comparison]:
    case = _case("displacement-allowances", "stability.f109-generalised")
    diameters = [given(si(D), k.SIZE) for D in case.inputs["diameters"]]
    ours: dict[str, Any] = {
        name: [allowance(given(Y), D)["allowed_displacement"] for D in diameters]
        for name, Y in (("e305_generalised", 40), ("f109_stable", 0.5), ("f109_10d", 10))
    }
    for name in ("force_balance", "f109_absolute", "e305_simplified"):
        ours[name] = [comparison.movement_allowed(work(_BASIS, name, "ch3500", "storm_1yr"))] * len(diameters)
    yield from case.compare("published", ours)

    case = _case("scoring", "stability.scandinavian")
    table = case.inputs["scores"]
    scores = {method: {name: table[name][n] for name in table} for n, method in enumerate(case.inputs["methods"])}
    yield from case.compare("published", {"totals": list(comparison.totals(scores, dict.fromkeys(table, 1)).values())})
    for criterion in ("displacement", "weight"):
        totals = comparison.totals(scores, comparison.emphasising(criterion, list(table)))
        yield from _case(f"scoring-{criterion}-first", case.method).compare(
            "published", {"totals": list(totals.values())}
        )


def movement(case: Case) -> Iterator[Comparison]:
    inputs, D = case.inputs, si(case.inputs["diameter"])
    spacing = weight.block_weight(2185, _G, _RHO, 2400) / (si(inputs["weighting"]) * weight.buoyancy(_RHO, _G, D))
    wave = [[1, math.degrees(si(inputs["angle"])), si(inputs["wave_height"]), 14]]
    settings = {
        "pipe.outer_diameter": inputs["diameter"],
        "material.density": "1025 kg/m3",  # the pipe and its contents weigh nothing in water, and the blocks give all
        **{f"process.{end}_content_density": "1025 kg/m3" for end in ("min", "max")},
        "ballast.spacing": f"{spacing} m",
        "ballast.clearance": f"{D / 4} m",
        "soils.seabed.friction": inputs["friction"],
        **{f"sections.ch3500.{end}_depth": inputs["depth"] for end in ("min", "max")},
        "metocean.ch3500.waves": {
            "columns": ["return_period [yr]", "from [deg]", "Hmax [m]", "THmax [s]"],
            "rows": wave,
        },
    }
    for key in case.data["computed"]:
        theory = {"checks.movement.wave_theory": "airy" if key == "linear_excursion" else "stream"}
        moved = work(_BASIS, "movement", "ch3500", "storm_1yr", settings | theory).worst("displacement").demand
        yield from case.compare("computed", {key: moved}, _INTEGRATED)
        if key == "stream_excursion" and case.data["hold"] == "near":
            yield from case.compare("published", {"excursion": moved}, _CALIBRATED)
