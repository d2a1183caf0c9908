import math

import numpy as np
import pytest
from scipy.linalg import eigh
from support.spans import COLD, F105, FATIGUE, keyed, refused, spanned, steps, survey, table

HOT = {"cases.operation.temperature": "65 °C", "cases.operation.pressure": "22.4 MPa"}
STILL = {"cases.operation.storms": []}


def first_frequency(L, EI, m, S, ends, K):
    """Cubic beam elements with consistent mass; on the seabed, with Winkler shoulders of two spans each."""
    shoulder = 40 if ends == "seabed" else 0
    h, count = L / 20, 20 + 2 * shoulder
    scale = np.outer(*[np.array([1, h, 1, h])] * 2)
    bending = EI / h**3 * scale * [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
    axial = S / (30 * h) * scale * [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]
    shape = h / 420 * scale * [[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]
    stiffness, mass = np.zeros((2, 2 * count + 2, 2 * count + 2))
    for n in range(count):
        at = np.ix_(*[range(2 * n, 2 * n + 4)] * 2)
        stiffness[at] += bending + axial + (0 if shoulder <= n < shoulder + 20 else K * shape)
        mass[at] += m * shape
    held = [0, 2 * count] if ends == "pinned" else [0, 1, 2 * count, 2 * count + 1]
    free = np.ix_(*[np.delete(np.arange(2 * count + 2), held)] * 2)
    return math.sqrt(eigh(stiffness[free], mass[free], eigvals_only=True)[0]) / (2 * math.pi)


# The ideal ends are exact but for rounded constants and, when fixed, the linear effect of force. The effective length
# is a curve fit.
@pytest.mark.parametrize(
    ("ends", "span", "force", "soil", "tolerance"),
    [
        ("pinned", 15, 0, "soft clay", 0.002),
        ("pinned", 15, -400, "soft clay", 0.002),
        ("fixed", 20, 0, "soft clay", 0.002),
        ("fixed", 20, -900, "soft clay", 0.01),
        ("seabed", 12, 0, "soft clay", 0.03),
        ("seabed", 30, 0, "dense sand", 0.03),
        ("seabed", 25, 500, "medium sand", 0.03),
        ("seabed", 16, -800, "soft clay", 0.03),
    ],
)
def test_frequencies_agree_with_a_beam_eigenvalue_solution(ends, span, force, soil, tolerance):
    options = {
        "ends": ends,
        "span": f"{span} m",
        "effective_force": {"operation": {"value": f"{force} kN", "note": "Meant"}},
    }
    found = keyed(spanned(F105, {"soils.seabed.type": soil}, sag=False, **options))
    for criterion, stiffness in (("inline", "K_L"), ("crossflow", "K_V")):
        v = steps(found[criterion])
        expected = first_frequency(span, v["EI_c"], v["m_e"], 1e3 * force, ends, v.get(stiffness, 0))
        assert found[criterion].values["frequency"].value == pytest.approx(expected, rel=tolerance)


@pytest.mark.parametrize("criterion", ["inline", "crossflow", "uls"])
def test_a_span_passes_just_below_its_allowable_length_and_fails_just_above(criterion):
    allowable = keyed(spanned(F105, COLD, ends="pinned"))[criterion].capacity.value
    below, above = (
        keyed(spanned(F105, COLD, ends="pinned", span=f"{allowable * f} m"))[criterion] for f in (0.999, 1.001)
    )
    assert (below.status, above.status) == ("pass", "fail")
    pair = ("design_moment", "allowable_moment") if criterion == "uls" else ("required_frequency", "frequency")
    assert below.values[pair[0]].value == pytest.approx(below.values[pair[1]].value, rel=0.01)  # f goes as L⁻²


def test_sag_stiffens_only_across_the_flow():
    plain, sagging = (keyed(spanned(F105, COLD, span="20 m", ends="pinned", sag=flag)) for flag in (False, True))
    v = steps(sagging["crossflow"])
    assert v["δ_sag"] == pytest.approx(5 * v["W_s"] * 20**4 / (384 * v["EI_c"]))
    assert v["f_CF"] == pytest.approx(
        steps(plain["crossflow"])["f_CF"] * math.sqrt(1 + 0.8 * (v["δ_sag"] / v["D_t"]) ** 2)
    )
    assert plain["inline"].capacity.value == sagging["inline"].capacity.value


def test_in_still_water_the_limit_state_is_the_moment_of_the_weight():
    result = keyed(spanned(F105, COLD | STILL, span="20 m", ends="pinned", functional_factor=3))["uls"]
    weight = steps(result)["W_s"]
    assert result.values["design_moment"].value == pytest.approx(3 * 1.07 * weight * 20**2 / 8)
    expected = math.sqrt(8 * result.values["allowable_moment"].value / (3 * 1.07 * weight))
    assert result.capacity.value == pytest.approx(expected, rel=1e-4)


def test_the_limit_state_holds_vibration_at_its_peak_when_the_flow_is_past_it():
    fast = {"metocean.field.currents": table("return_period [yr], height [m], speed [m/s]", [1, 1, 2.5], [100, 1, 2.5])}
    storm = {"cases.operation.storms": [{"waves": "none", "current": "100 yr"}]}
    v = steps(keyed(spanned(F105, COLD | fast | storm, span="24 m", ends="pinned", sag=False))["uls"])
    assert v["V_R,CF"] > 9
    assert (v["a_Z"], v["a_Y"]) == (pytest.approx(1.3), v["a_1"])
    assert v["σ_E,CF"] == pytest.approx(1.3 * v["A_CF"] * (1 - 0.15 * v["K_sd,CF"]))


def test_a_buckled_span_fails():
    found = keyed(spanned(F105, span="35 m"))
    for criterion in ("inline", "crossflow", "uls"):
        assert (found[criterion].status, "buckles" in found[criterion].message) == ("fail", True)


def test_beyond_the_range_a_span_fails_if_a_shorter_one_does_and_else_has_no_number():
    found = keyed(spanned(F105, span="20 m"))
    inline, uls = found["inline"], found["uls"]
    assert (inline.status, inline.governing["span"]) == ("fail", inline.capacity)
    assert "The working is for the allowable span" in inline.message
    assert (uls.status, uls.utilisation) == ("out_of_range", None)
    assert (uls.message.count("limit of −0.5"), uls.message.count("effective_force")) == (3, 1)


def test_a_span_over_140_diameters_is_out_of_range_and_the_allowable_is_still_given():
    still = {"current_velocity": "0 m/s", "wave_velocity": "0 m/s"}
    results = spanned(
        F105, span="38.3 m", effective_force={"operation": {"value": "1000 kN", "note": "Meant"}}, **still
    )
    assert keyed(results)["inline"].status == "out_of_range"
    assert results.outcome("own", "zone1", "allowable_span_inline").value == pytest.approx(140 * 0.2731, rel=1e-4)


def test_the_in_line_allowable_span_stands_where_strength_is_out_of_range():
    plain, capped = (spanned(F105, span="8 m", sections=["zone2"], cap_thick_wall=f) for f in (False, True))
    assert plain.outcome("own", "zone2", "allowable_span").value is None
    found, expected = (results.outcome("own", "zone2", "allowable_span_inline").value for results in (plain, capped))
    assert found == expected > 8


def test_the_working_is_for_the_span_given():
    for result in spanned(F105, span="9 m"):
        assert result.criterion == "wave_fatigue" or result.governing["span"].value == 9


def test_strength_does_not_pass_once_the_second_mode_starts():
    fast = {"metocean.field.currents": table("return_period [yr], height [m], speed [m/s]", [1, 1, 2], [100, 1, 2])}
    storm = {"cases.operation.storms": [{"waves": "none", "current": "100 yr"}]}
    result = keyed(spanned(F105, COLD | fast | storm, span="17 m", ends="pinned", sag=False, mode_ratio=1.5))["uls"]
    assert (result.status, "mode_ratio" in result.message) == ("out_of_range", True)


def test_a_corroded_section_carries_the_force_of_the_whole_one():
    def force(corrosion):
        result = keyed(spanned(F105, {"cases.operation.corrosion": corrosion}, span="9 m"))["uls"]
        return result.values["effective_force"].value

    assert force("100 %") == force("0 %")


def test_where_the_shortest_span_buckles_none_passes():
    results = spanned(F105, HOT, span="2 m", lateral_stiffness="20 kN/m/m")
    assert {keyed(results)[name].status for name in ("inline", "crossflow", "uls")} == {"fail"}
    assert results.outcome("own", "zone1", "allowable_span").value is None


def test_with_no_flow_screening_reaches_to_the_end_of_the_range():
    found = keyed(spanned(F105, COLD, span="10 m", current_velocity="0 m/s", wave_velocity="0 m/s"))
    assert found["inline"].capacity.value == pytest.approx(140 * 0.2731, rel=1e-4)


def test_deep_water_gives_results():
    deep = {"sections.zone1.max_depth": "1500 m", "sections.zone1.min_depth": "1500 m", "concrete.thickness": "0 mm"}
    assert spanned(F105, deep | COLD, span="8 m").verdict == "pass"


@pytest.mark.parametrize("check", [F105, FATIGUE | {"exposure": {"installation": "1 d"}}])
def test_a_light_pipe_needs_the_stiffness_of_its_soil(check):
    light = {"cases.installation.temperature": "15 °C", "pipe.wall_thickness": "10 mm", "concrete.thickness": "0 mm"}
    one = {"span": "6 m", "cases": ["installation"]}  # 65.5 kg/m, in 61.0 kg/m of water
    unstated = keyed(spanned(check, light, **one))["inline"]
    assert (unstated.status, "lateral_stiffness" in unstated.message) == ("out_of_range", True)
    stated = {"lateral_stiffness": "500 kN/m/m", "vertical_stiffness": "700 kN/m/m"}
    assert keyed(spanned(check, light, **one, **stated))["inline"].status == "pass"
    listed = spanned(check, light, spans=survey((600, 6, 0.1), (900, 5, 0.1)), gap=None, cases=["installation"])
    assert {(r.status, "Shorten" in r.message) for r in listed if r.item} == {("out_of_range", False)}


def test_a_heavy_pipe_earns_no_stiffness_beyond_twice_the_mass_of_the_water():
    v = steps(keyed(spanned(F105))["inline"])
    assert v["K_L"] == pytest.approx(1200e3 * 1.45 * (2 / 3 * 2 + 1 / 3) * math.sqrt(0.3249))


def test_a_buoyant_pipe_is_bent_upwards():
    light = {"cases.installation.temperature": "15 °C", "pipe.wall_thickness": "6.5 mm", "pipe.ovality": "0.5 %"}
    bare = light | {"concrete.thickness": "0 mm"}
    result = keyed(spanned(F105, bare, span="8 m", cases=["installation"], ends="pinned"))["uls"]
    assert steps(result)["W_s"] < 0 < result.values["static_moment"].value


def test_a_thick_wall_is_out_of_range_for_strength_unless_it_is_capped():
    plain, capped = (keyed(spanned(F105, span="8 m", sections=["zone2"], cap_thick_wall=f)) for f in (False, True))
    assert (plain["uls"].status, capped["uls"].status) == ("out_of_range", "pass")
    assert steps(capped["uls"])["λ"] == pytest.approx(15)


def test_a_trench_raises_the_cross_flow_onset_by_half():
    open_bed, trenched = (steps(keyed(spanned(F105, trench_depth=d))["crossflow"]) for d in (None, "1 m"))
    assert trenched["V_on,CF"] == pytest.approx(1.5 * open_bed["V_on,CF"])


def test_the_current_follows_the_logarithmic_profile():
    current = keyed(spanned(F105))["inline"].values["current"].value
    assert current == pytest.approx(0.664 * math.log((0.2 + 0.3249 / 2) / 5e-6) / math.log(1.95 / 5e-6), rel=1e-5)


@pytest.mark.parametrize("listed", [False, True])
def test_a_high_span_takes_the_tabulated_profile_where_that_is_faster(listed):
    rows = [(period, height, speed) for period in (1, 100) for height, speed in ((0.5, 0.4), (2, 0.6))]
    sheared = {"metocean.field.currents": table("return_period [yr], height [m], speed [m/s]", *rows)}
    gap = 1 - 0.3249 / 2  # halfway between the two heights, in the logarithm
    spans = {"spans": survey((600, 9, gap), (900, 5, 0.1)), "gap": None} if listed else {"gap": f"{gap} m"}
    result = spanned(F105, sheared, **spans).checks["own"].governing["inline"]
    assert result.values["current"].value == pytest.approx(0.5)
    stated = keyed(spanned(F105, sheared, gap=f"{gap} m", current_velocity="0.5 m/s"))["inline"]
    assert result.capacity.value == pytest.approx(stated.capacity.value)


def test_a_heading_along_the_waves_leaves_what_spreading_brings():
    waves = table("return_period [yr], from, Hs [m], Tp [s]", [1, "N", 2.5, 8], [100, "N", 4.8, 11])
    sea = {
        "metocean.field.waves": waves,
        "metocean.field.sector_width": "0 deg",
        "metocean.field.other_directions": "calm",
    }
    square, along = (
        keyed(spanned(F105, sea | {"sections.zone1.heading": heading}))["inline"] for heading in ("90 deg", "0 deg")
    )
    share = along.values["wave_velocity"].value / square.values["wave_velocity"].value
    assert share == pytest.approx(math.sqrt((1 / 4) / (9 / 10)))


@pytest.mark.parametrize(
    ("span", "waves", "status"),
    [("8 m", "0.2 m/s", "pass"), ("8 m", "0.4 m/s", "not_evaluated"), ("15 m", "0.2 m/s", "not_evaluated")],
)
def test_wave_fatigue_is_excused_only_by_screening_in_a_dominant_current(span, waves, status):
    results = spanned(F105, span=span, current_velocity="0.6 m/s", wave_velocity=waves)
    assert keyed(results)["wave_fatigue"].status == status
    assert results.outcome("own", "zone1", "allowable_span").value > 5


@pytest.mark.parametrize(
    ("other", "status"),
    [
        ({}, "not_applicable"),
        ({"span": "7 m"}, "not_evaluated"),
        ({"cases": ["design"]}, "not_evaluated"),
        ({"gap": "1 m"}, "not_evaluated"),
    ],
)
def test_a_fatigue_check_stands_in_only_if_it_covers_the_span(other, status):
    settings = {"checks.life": FATIGUE | {"span": "8 m"} | other}
    assert keyed(spanned(F105, settings, span="8 m"))["wave_fatigue"].status == status


@pytest.mark.parametrize(
    ("soil", "C_L"),
    [
        ({"type": "clay", "undrained_strength": "25 kPa"}, 1200),
        ({"type": "clay", "undrained_strength": "26 kPa"}, 2600),
        ({"type": "medium sand", "friction_angle": "29 deg"}, 9000),
        ({"type": "medium sand"}, 12500),
        ({"type": "soft clay", "undrained_strength": "4 kPa"}, 500),
        ({"type": "soft clay", "undrained_strength": "60 kPa"}, 1200),
        ({"type": "dense sand", "friction_angle": "32 deg"}, 12500),
        ({"type": "fine sand", "friction_angle": "38 deg"}, 18000),
    ],
)
def test_the_soil_class_follows_from_the_soil(soil, C_L):
    assert steps(keyed(spanned(F105, {"soils.seabed": soil}))["inline"])["C_L"] == 1e3 * C_L


def test_damping_by_default_and_from_the_table():
    assert steps(keyed(spanned(F105, damping=None))["inline"])["ζ_T"] == pytest.approx(0.02)
    v = steps(keyed(spanned(F105, COLD, damping=None, soil_damping="table", span=f"{70 * 0.3249} m"))["inline"])
    assert v["ζ_T,IL"] == pytest.approx(0.01 + 0.03)


def test_concrete_of_no_stated_strength_adds_stress_and_no_frequency():
    unstated, stated = (keyed(spanned(F105, concrete_strength=given)) for given in (None, "28 MPa"))
    assert unstated["inline"].capacity.value < stated["inline"].capacity.value
    unstated, stated = (keyed(spanned(FATIGUE, span="12 m", concrete_strength=given)) for given in (None, "28 MPa"))
    assert unstated["inline"].utilisation > stated["inline"].utilisation


@pytest.mark.parametrize(
    ("settings", "options", "key", "words"),
    [
        ({}, {"gap": None}, "checks.own.gap", "missing"),
        ({"soils.seabed.type": "rock"}, {}, "checks.own.soil_class", "needs it"),
        ({}, {"effective_force": {"opration": "0 kN"}}, "checks.own.effective_force.opration", '"operation"'),
        ({}, {"current_return_period": "1000 yr"}, "checks.own.current_return_period", "never extrapolated"),
        (
            {"metocean.field.currents": table("return_period [yr], speed [m/s]", [1, 0.4], [10, 0.5])},
            {},
            None,
            "never extrapolated",
        ),
    ],
)
def test_bad_input_is_refused(settings, options, key, words):
    found, message = refused(F105, settings, **options)
    assert words in message
    assert key in (None, found)
