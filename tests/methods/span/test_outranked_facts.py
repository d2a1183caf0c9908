"""What a check states must not pass a span that the line's own facts do not."""

import math

import pytest
from support.spans import COLD, F105, FATIGUE, keyed, spanned, steps, survey, warnings

ASME, BAR = {"method": "span.asme-b31", "wave_theory": "airy"}, {"method": "buckling.bar"}
NEN = {"method": "span.nen3656", "wave_theory": "airy"}
HOT_STRENGTH = {"material.yield_strength_hot": "350 MPa"}
REEF = {"soils.reef.type": "rock", "sections.zone2.soil": "reef"}
BOTH = {"sections": ["zone1", "zone2"], "span": "8 m"}


def noted(value):
    return {"value": value, "note": "Meant"}


def test_the_class_that_rock_needs_does_not_stiffen_clay():
    results = spanned(F105, REEF, soil_class=noted("dense sand"), **BOTH)
    factors = [steps(results[f"own/{zone}/operation/inline"])["C_L"] for zone in BOTH["sections"]]
    assert factors == [1200e3, 18000e3]  # the table's rows for soft clay and dense sand
    assert "a check of its own" in warnings(results)


@pytest.mark.parametrize(
    ("given", "C_L"), [("stiff clay", 1200), (noted("dense sand"), 18000), ("very soft clay", 500)]
)
def test_a_stiffer_class_for_the_one_soil_needs_a_note(given, C_L):
    assert steps(keyed(spanned(F105, soil_class=given))["inline"])["C_L"] == 1e3 * C_L


def test_a_stiffness_for_rock_does_not_stiffen_clay():
    results = spanned(F105, REEF, soil_class="dense sand", lateral_stiffness="20000 kN/m/m", **BOTH)
    clay, rock = (steps(results[f"own/{zone}/operation/inline"])["K_L"] for zone in BOTH["sections"])
    assert (clay, rock) == (steps(keyed(spanned(F105))["inline"])["K_L"], 20e6)


def test_a_trench_shelters_only_the_section_and_case_that_lie_in_it():
    dug = {"sections.zone2.trench_depth": "1 m", "sections.zone2.trench_slope": "20 deg"}
    results = spanned(
        F105, dug | {"cases.operation.trenched": True}, trench_depth="1 m", cases=["hydrotest", "operation"], **BOTH
    )
    onsets = {(r.section, r.case): r.values["onset"].value for r in results if r.criterion == "crossflow"}
    sheltered = onsets.pop(("zone2", "operation"))
    assert list(onsets.values()) == pytest.approx([sheltered / 1.5] * 3)


@pytest.mark.parametrize(
    ("period", "cases", "statuses"),
    [
        (noted("1 yr"), ["installation", "operation"], ["pass", "not_evaluated"]),
        ("1 yr", ["operation"], ["not_evaluated"]),
        (noted("1 yr"), ["operation"], ["pass"]),
    ],
)
def test_the_current_of_a_short_phase_does_not_screen_operation(period, cases, statuses):
    results = spanned(F105, span="6 m", current_return_period=period, cases=cases)
    assert [results[f"own/zone1/{case}/inline"].status for case in cases] == statuses
    assert "Did you mean" not in warnings(results)


@pytest.mark.parametrize(("life", "status"), [("50 yr", "pass"), ("60 yr", "not_evaluated")])
def test_screening_excuses_fatigue_for_fifty_years(life, status):
    results = spanned(F105, {"process.design_life": life}, span="6 m", wave_velocity="0 m/s")
    assert keyed(results)["wave_fatigue"].status == status


@pytest.mark.parametrize(("exposure", "verdict"), [("30 d", "incomplete"), (noted("30 d"), "pass"), ("30 yr", "pass")])
def test_operation_is_exposed_for_the_design_life_unless_a_note_says_why_not(exposure, verdict):
    assert spanned(FATIGUE, COLD, span="6 m", exposure={"operation": exposure}).verdict == verdict


@pytest.mark.parametrize("check", [ASME, F105, FATIGUE])
def test_a_compression_written_as_a_tension_passes_nothing(check):
    results = spanned(check, span="6 m", effective_force={"operation": "500 kN"})
    assert {result.status for result in results} == {"not_evaluated"}


@pytest.mark.parametrize("reason", [{"pipe.lay_tension": "600 kN"}, {"cases.operation.temperature": "-10 °C"}])
def test_laying_or_cooling_explains_a_tension(reason):
    assert spanned(ASME, reason, span="6 m", effective_force={"operation": "500 kN"}).verdict == "pass"


@pytest.mark.parametrize("check", [ASME, F105 | {"criteria": ["uls"]}])
@pytest.mark.parametrize(("force", "verdict"), [("60 kN", "pass"), ("65 kN", "incomplete"), (noted("65 kN"), "pass")])
def test_cooling_explains_only_the_tension_that_it_gives(check, force, verdict):
    """Two degrees under 15 °C, the wall of 12,847 mm² pulls with E A α ΔT = 62.2 kN."""
    chilled = {"cases.operation.temperature": "13 °C"}
    assert spanned(check, chilled, span="6 m", effective_force={"operation": force}).verdict == verdict


@pytest.mark.parametrize("check", [BAR, FATIGUE])
def test_a_surveyed_span_is_not_excused_by_the_cover_of_its_section(check):
    buried = {"cases.operation.buried": True, "sections.zone1.cover": "1 m"}
    results = spanned(check, buried, spans=survey((900, 60, 0.3)), gap=None)
    assert {(result.status, "KP0.900" in result.message) for result in results} == {("not_evaluated", True)}


def test_a_span_that_is_checked_before_burial_does_not_apply_after_it():
    buried = {"cases.operation.buried": True, "sections.zone1.cover": "1 m"}
    results = spanned(BAR, buried, spans=survey((900, 6, 0.3)), cases=["hydrotest", "operation"])
    assert [result.status for result in results] == ["pass", "not_applicable"]


@pytest.mark.parametrize("check", [ASME, NEN, F105 | {"wave_velocity": "0 m/s"}])
@pytest.mark.parametrize(("gap", "verdict"), [("0.6 m", "pass"), ("0.7 m", "incomplete")])
def test_a_span_must_be_under_water_in_a_calm_too(check, gap, verdict):
    shore = {"sections.zone1.min_depth": "1 m", "cases.operation.storms": [{"waves": "none", "current": "1 yr"}]}
    assert spanned(check, shore | HOT_STRENGTH, span="5 m", gap=gap).verdict == verdict  # the pipe is 0.325 m across


def test_a_hot_piggyback_helps_to_buckle_the_span():
    small = {"outer_diameter": "114.3 mm", "wall_thickness": "10 mm", "corrosion_allowance": "0 mm"}
    small |= {"design_pressure": "0 barg", "design_temperature": "95 °C", "max_content_density": "100 kg/m3"}
    [alone], [strapped] = (spanned(BAR, extra, span="10 m") for extra in ({}, {"piggyback": small}))
    N = alone.values["effective_compression"].value + 1.15 * 207e9 * 1.17e-5 * 80 * math.pi * 0.1043 * 0.01
    EI = 207e9 * math.pi / 64 * (0.2731**4 - (0.2731 - 2 * 0.0156) ** 4 + 0.1143**4 - 0.0943**4)
    assert strapped.capacity.value == pytest.approx(2 * math.pi * math.sqrt(EI / N))


def test_pinned_ends_lose_frequency_by_their_own_buckling_load():
    result = keyed(spanned(NEN, HOT_STRENGTH, span="10 m", frequency_factor=math.pi**2))["inline"]
    v, L, EI = result.values, result.capacity.value, steps(result)["EI"]
    wave = math.pi / L  # the closed form for a pinned beam in compression
    omega = math.sqrt((EI * wave**4 - v["effective_compression"].value * wave**2) / v["effective_mass"].value)
    assert omega / (2 * math.pi) == pytest.approx(v["onset_frequency"].value)


@pytest.mark.parametrize(("factor", "divisor", "buckling"), [(math.pi**2, 8, 1), (15.4, 10, 2.05)])
def test_pinned_ends_bend_as_a_simply_supported_beam(factor, divisor, buckling):
    results = keyed(spanned(NEN, HOT_STRENGTH, span="10 m", frequency_factor=factor))
    for name in ("static", "moment"):
        v, L, EI = results[name].values, results[name].capacity.value, steps(results[name])["EI"]
        amplified = 1 - v["effective_compression"].value * L**2 / (buckling * math.pi**2 * EI)
        allowed = v["moment_allowed"].value if name == "moment" else v["bending_allowed"].value * EI / 207e9 / 0.13655
        assert v["load"].value * L**2 / divisor / amplified == pytest.approx(allowed)
        assert ("checks.own.frequency_factor" in results[name].inputs) == (divisor == 8)


def test_where_no_length_is_in_range_the_advice_is_not_to_shorten():
    mud = {"soils.seabed.type": "very soft clay"}
    stuck = keyed(spanned(F105, mud, span="2 m", effective_force={"operation": "-1200 kN"}))["uls"]
    assert (stuck.status, "Shorten" in stuck.message, "static_stiffness" in stuck.message) == (
        "out_of_range",
        False,
        True,
    )
    firmer = spanned(F105, mud, span="2 m", effective_force={"operation": "-1200 kN"}, static_stiffness="400 kN/m/m")
    assert keyed(firmer)["uls"].status == "pass"
