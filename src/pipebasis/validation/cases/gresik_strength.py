"""Gresik: restrained stress in both lines, and upheaval in clay."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from pipebasis.calc.searches import first_passing
from pipebasis.codes import asme_b31_stress as b31
from pipebasis.codes import palmer
from pipebasis.physics import section as geometry
from pipebasis.validation.cases.gresik_stability import held, infill_setting, inputs_of
from pipebasis.validation.comparison import Case, Comparison, Tolerance, si
from pipebasis.validation.situations import work

_BASIS = "gresik/basis.toml"
_CORRECTED = Tolerance("0.1 %, or the last digit", relative=1e-3, last_digits=1)
_SIGN = "Melinda takes Poisson's stress from the thermal stress, where the two add."
_CONCRETE = "Melinda counts the concrete as steel in the bending stiffness."


def comparisons() -> Iterator[Comparison]:
    for line in ("main", "piggy"):
        yield from _stress(Case("gresik", f"stress-{line}", "stress.asme-b31"), "" if line == "main" else "/piggyback")
    for name, section in (("s1", "nearshore"), ("s2", "offshore")):
        yield from _upheaval(Case("gresik", f"upheaval-{name}", "buckling.upheaval"), section)


def _stress(case: Case, item: str) -> Iterator[Comparison]:
    result = work(_BASIS, "stress", "nearshore", "operating").sheet.results[f"combined{item}"]
    hoop, along = result.values["hoop_stress"].value, result.values["longitudinal_stress"].value
    poisson = si(inputs_of(case)["poisson"]) * hoop
    ours = {
        "hoop": hoop,
        "poisson": poisson,
        "thermal": along - poisson,
        "longitudinal": along,
        "von_mises": b31.von_mises(hoop, along),
    }
    yield from held(case, ("published", "Appendix V"), ours, None, _SIGN)
    yield from held(case, ("published", "Tabel 4.41"), ours | {"longitudinal": abs(along)}, None, _SIGN)
    yield from held(case, ("corrected", "poisson_sign"), ours | {"tresca": b31.tresca(hoop, along)}, _CORRECTED)


def _upheaval(case: Case, section: str) -> Iterator[Comparison]:
    corrected = {name: _worked(section, inputs_of(case, variant)) for name, variant in case.data["corrected"].items()}
    for name, ours in corrected.items():
        yield from held(case, ("corrected", name), ours, _CORRECTED)
    for name, values in case.data["published"].items():
        yield from held(case, ("published", name), _worked(section, inputs_of(case)), None)
        slipped = {f"{key}_slip": corrected["steel_ei"][key] for key in ("required", "safety_factor")}
        yield from case.compare(
            ("published", name), {key: slipped[key] for key in slipped if key in values}, slip=_CONCRETE
        )


def _worked(section: str, inputs: Mapping[str, Any]) -> dict[str, Any]:
    """Melinda shapes the pipe over the prop with the bundle's weight in service, and the method with that as laid."""
    settings = infill_setting(inputs) | {
        "cases.operating.pressure": inputs["main_pressure"],
        "cases.operating.temperature": inputs["main_temperature"],
        "cases.operating.corrosion": "0 %" if si(inputs["wall_loss"]) == 0 else "100 %",
    }
    worked = work(_BASIS, "upheaval_operating", section, "operating", settings)
    s, first = worked.situation, worked.worst()
    N, E, I = (
        first.values["effective_compression"].value,
        s["material.youngs_modulus"].value,
        s.steel.second_moment.value,
    )
    if inputs["stiffness"] != "steel":
        D = s.bundle.diameter.value
        I = geometry.second_moment(D, (D - s.steel.diameter.value) / 2 + s.steel.wall.value)
    assert first.capacity

    def at(height: float) -> tuple[float, float, float, float]:
        trial = worked.varied("imperfection_height", height)
        if inputs["shape_weight"] == "bundle_operating":
            length = palmer.prop_length(E * I, height, s.bundle.lightest.submerged.value)
            trial = trial.varied("imperfection_length", length)
            if inputs["stiffness"] != "steel":
                phi_L = palmer.length_parameter(length, N, E * I)
                return length, phi_L, palmer.download_parameter(phi_L), math.nan
        found = trial.worst().values
        return found["imperfection_length"].value, found["phi_L"].value, found["phi_w"].value, found["download"].value

    lengths, phi_L, phi_w, required = zip(*(at(si(height)) for height in inputs["heights"]), strict=True)
    available, margin = first.capacity.value, worked.options.safety_factor.value
    ours: dict[str, Any] = {
        "axial_force": -N,
        "second_moment": I,
        "uplift": first.values["uplift_resistance"],
        "available": available,
    }
    ours |= {"length": lengths, "phi_l": phi_L, "phi_w": phi_w}
    if inputs["stiffness"] == "steel":
        highest = first_passing(lambda height: margin * at(height)[3] > available, (0.01, 0.5, 1.0, 1.5, 2.0), 1e-4)
        ours |= {"required": required, "safety_factor": [available / w for w in required], "allowable_height": highest}
    return ours
