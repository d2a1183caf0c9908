import math
from functools import partial

import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator
from support.stability import (
    BALLAST,
    EXACT,
    PIGGYBACK,
    TIDELESS,
    check,
    current,
    depth,
    profile,
    storm,
    values,
    warned,
    waves,
)

from pipebasis import BasisError
from pipebasis.codes.dnv_f109 import absolute as formulas
from pipebasis.codes.dnv_f109 import generalised as general
from pipebasis.codes.dnv_f109 import peak_loads, soil
from pipebasis.methods.stability.f109_absolute import required_weight
from pipebasis.physics.spectrum import seabed_flow
from pipebasis.validation.situations import given

G, D = 9.80665, 0.6
WEIGHT = G * math.pi * (7850 * 0.48 * 0.02 + 3000 * 0.55 * 0.05 - 1025 * D**2 / 4)
LATERAL = "c/a/laid/lateral"
CLAY, ROCK = {"soils.bed.type": "soft clay"}, {"soils.bed.type": "rock"}
TRENCH = {"sections.a.trench_depth": "0.4 m", "sections.a.trench_slope": "30 deg", "cases.laid.trenched": True}


@pytest.fixture
def absolute(tmp_path):
    return partial(check, tmp_path, "stability.f109-absolute", climate="north sea winter")


@pytest.fixture
def generalised(tmp_path):
    return partial(check, tmp_path, "stability.f109-generalised")


def by_hand(H_s, T_p, h, angle, *, sand):
    """The whole method, written out apart from the program's steps, for a sea with a peak factor of 3.3."""
    U_s, T_u = map(float, seabed_flow(H_s, T_p, h, 3.3))
    root, T_n = math.sqrt(2 * math.log(10800 / T_u)), math.sqrt(h / G)
    U = math.sqrt((1 + 4 * math.sin(math.radians(angle)) ** 2) / 6) * U_s * (root + 0.5772 / root) / 2
    T = T_u * (1.21 - 1.05 * T_n / T_u if T_n / T_u <= 0.2 else 1)
    z_0 = 4e-5 if sand else 1e-5
    V = 0.5 * ((1 + z_0 / D) * math.log(D / z_0 + 1) - 1) / math.log(2 / z_0 + 1)
    C_Y, C_Z = (
        RegularGridInterpolator((peak_loads.M_STAR, peak_loads.K_STAR), table)([V / U, U * T / D])[0]
        for table in (peak_loads.HORIZONTAL, peak_loads.VERTICAL)
    )
    z = 0.037 * (9000 * D**2 / WEIGHT) ** -0.67 if sand else 0
    pressure = 1025 / 2 * D * (U + V) ** 2
    F_Y, F_Z = (1 - 1.4 * z) * C_Y * pressure, (0.7 if sand else 1) * C_Z * pressure
    kappa = 9000 * D**2 / (WEIGHT - F_Z)
    F_R = (WEIGHT - F_Z) * (5 * kappa - 0.15 * kappa**2 if kappa <= 26.7 else kappa) * z**1.25 if kappa > 0 else 0
    return 0.98 * (F_Y + 0.6 * F_Z) / (0.6 * WEIGHT + F_R), 0.98 * F_Z / WEIGHT


@pytest.mark.parametrize("sand", [True, False])
@pytest.mark.parametrize("sea", [(4, 10, 30, 90), (4, 10, 30, 35), (2, 9, 25, 90), (7, 11, 80, 60), (7, 12, 20, 90)])
def test_sand_and_rock_agree_with_a_separate_calculation(absolute, sea, sand):
    H_s, T_p, h, angle = sea
    settings = EXACT | waves((angle, H_s, T_p)) | depth(h) | {"sections.a.heading": "0 deg"} | ({} if sand else ROCK)
    results = absolute(settings, spreading_exponent=4, peak_factor=3.3)
    assert [result.utilisation for result in results] == pytest.approx(by_hand(*sea, sand=sand), rel=1e-9)


@pytest.mark.parametrize(
    ("settings", "options", "factor"),
    [
        ({}, {}, 0.98),
        ({"cases.laid.phase": "operation"}, {}, 1.67),
        (CLAY | {"cases.laid.phase": "operation"}, {"climate": "Gulf of Mexico cyclonic"}, 2.54),
        ({}, {"safety_class": "normal"}, 1.32),
        ({}, {"safety_factor": 1.2}, 1.2),
    ],
)
def test_the_safety_factor_follows_phase_class_soil_and_climate(absolute, settings, options, factor):
    assert values(absolute(settings, **options)[LATERAL])["safety_factor"] == factor


def test_the_climate_has_no_default(tmp_path):
    with pytest.raises(BasisError, match=r"checks\.c\.climate"):
        check(tmp_path, "stability.f109-absolute")


def test_a_steady_current_is_the_limit_of_vanishing_waves(absolute):
    steady, faint = (absolute(ROCK | settings)[LATERAL] for settings in (storm(waves="none"), depth(3000)))
    V = values(steady)["V_star"]
    assert steady.demand.value == pytest.approx(0.98 * 1025 / 2 * D * V**2 * (1 + 0.6 * 0.9))
    assert faint.utilisation == pytest.approx(steady.utilisation, rel=1e-6)


def test_below_the_first_column_the_horizontal_coefficient_grows_as_inertia_does():
    assert formulas.low_k_coefficient(9.02, 1.0, 0.2) == pytest.approx(9.02 * 2.5)
    assert formulas.low_k_coefficient(9.02, 2.5, 0.2) == 9.02


def test_no_flow_passes_with_a_warning(absolute, generalised):
    for results in (run({"cases.laid.storms": []}) for run in (absolute, generalised)):
        assert results[LATERAL].utilisation == 0
        assert warned(results, "nothing moves the pipe")


def test_a_floating_pipe_fails_and_a_buried_one_is_passed_over(absolute, generalised):
    for run in (absolute, generalised):
        results = run({"pipe.wall_thickness": "8 mm", "concrete.thickness": "0 mm"})
        assert (results[LATERAL].status, results[LATERAL].utilisation) == ("fail", None)
        assert results.outcome("c", "a", "required_concrete").value > 0
        assert run({"cases.laid.buried": True, "sections.a.cover": "1 m"})[LATERAL].status == "not_applicable"


@pytest.mark.parametrize(
    ("settings", "words"),
    [(depth(0.5) | current(0.1, 0.2), "waves break on the pipe"), (depth(1.5), "Height of the tabulated current")],
)
def test_too_little_water_is_out_of_range(absolute, settings, words):
    result = absolute(settings | waves((90, 0.05, 6)))[LATERAL]
    assert result.status == "out_of_range"
    assert words in result.message


def test_one_station_outside_the_limits_is_never_a_pass(absolute):
    results = absolute(waves((90, 0.05, 6)) | current(0.1) | profile("depth", "m", [[0, 30], [1, 1.5], [2, 30]]))
    assert results[LATERAL].status == "out_of_range"
    assert results.verdict == "incomplete"


def test_a_trench_shelters_only_the_cases_that_lie_in_it(absolute):
    open_bed, in_trench = (
        values(absolute(ROCK | TRENCH | {"cases.laid.trenched": flag})[LATERAL]) for flag in (False, True)
    )
    assert in_trench["F_Y"] / open_bed["F_Y"] == pytest.approx(1 - 0.18 * 25**0.25 * (0.4 / D) ** 0.42)
    assert in_trench["F_Z"] / open_bed["F_Z"] == pytest.approx(1 - 0.14 * 25**0.43 * (0.4 / D) ** 0.46)
    assert in_trench["F_R"] == 0


def test_a_trench_is_credited_only_within_its_limits(absolute):
    def load(z_t, slope):
        trench = TRENCH | {"sections.a.trench_depth": f"{z_t} m", "sections.a.trench_slope": f"{slope} deg"}
        return values(absolute(ROCK | trench, extrapolate_trench=True)[LATERAL])["F_Y"]

    assert load(0.4, 80) == pytest.approx(load(0.4, 45))
    assert load(9, 45) == pytest.approx(load(3 * D, 45))
    assert load(0.1, 4) == pytest.approx(values(absolute(ROCK)[LATERAL])["F_Y"])


def test_penetrations_add_and_the_flooded_weight_digs_deeper(absolute):
    def z(settings=None, **options):
        return values(absolute(settings, **options)[LATERAL])["penetration"]

    assert z(laying_penetration="5 %", movement_penetration="20 mm") - z() == pytest.approx(0.05)
    flooded = WEIGHT + 1025 * G * math.pi * 0.23**2
    tested = z({"cases.laid.phase": "test"}, initial_penetration="flooded")
    assert tested / z() == pytest.approx((flooded / WEIGHT) ** 0.67)
    assert z(initial_penetration="flooded") == z()  # it has not been flooded yet
    grown = {"marine_growth.thickness": "50 mm", "marine_growth.density": "1400 kg/m3", "cases.laid.growth": "100 %"}
    later = z(grown | {"cases.laid.phase": "test"}, initial_penetration="flooded")
    assert later == pytest.approx(0.037 * 0.7 * (flooded / (9000 * 0.7**2)) ** 0.67)
    assert z(initial_penetration="10 mm") == 0.01


def test_a_raised_pipe_has_no_penetration(absolute):
    results = absolute(BALLAST, laying_penetration="5 %")
    assert values(results[LATERAL])["F_R"] == 0
    assert warned(results, "No penetration is credited")


def test_sand_resistance_is_continuous_between_its_branches_and_gone_at_lift_off():
    at = [soil.sand_resistance(9000, D, 0.03, 9000 * D**2 / kappa) for kappa in (26.69, 26.71)]
    assert at[0] == pytest.approx(at[1], rel=0.005)  # 26.7 is 80/3 rounded
    assert soil.sand_resistance(9000, D, 0.03, 0) == soil.clay_resistance(2000, D, 0.2, 0.03, 0) == 0


@pytest.mark.parametrize("settings", [{}, CLAY, PIGGYBACK, profile("depth", "m", [[0, 40], [1, 28], [2, 35]])])
@pytest.mark.parametrize("method", ["absolute", "generalised"])
def test_the_required_concrete_passes_and_nothing_thinner_does(request, method, settings):
    results = request.getfixturevalue(method)(settings)
    least, (worked,) = results.outcome("c", "a", "required_concrete").value, results.checks["c"].worked
    assert worked.varied("concrete.thickness", least).passes()
    assert not any(worked.varied("concrete.thickness", t).passes() for t in np.linspace(0, least - 2e-5, 40))


def test_the_required_weight_on_rock_is_the_closed_form(absolute):
    results = absolute(ROCK)
    assert required_weight(results.checks["c"].worked[0]) == pytest.approx(
        results[LATERAL].demand.value / 0.6, abs=0.011
    )


@pytest.mark.parametrize("method", ["absolute", "generalised"])
def test_a_profile_gives_the_worst_of_its_stations_worked_one_by_one(request, method):
    run, seas = request.getfixturevalue(method), waves((20, 5, 12), (80, 4, 10)) | {"sections.a.heading": "10 deg"}
    stations = [[0, 40], [1, 22], [2, 31], [3, 26]]
    results = run(seas | profile("depth", "m", stations))
    singly = [max(result.utilisation or 0 for result in run(seas | depth(h))) for _, h in stations]
    assert results[LATERAL].governing["kp"].value == 1000
    assert results[LATERAL].utilisation == pytest.approx(max(singly))
    assert results.checks["c"].exhibits[0].series[0].y[:4] == pytest.approx(singly)


def test_the_weight_for_half_a_diameter_is_the_stable_one_and_ten_is_the_least(generalised):
    half, three, ten = (
        values(generalised(allowed_displacement=Y, storm_duration="2 h")[LATERAL]) for Y in (0.5, 3, 10)
    )
    assert ten["tau"] < 1000
    assert half["L_required"] == pytest.approx(half["L_stable"])
    assert ten["L_required"] == ten["L_10"] < three["L_required"] < half["L_required"]
    long = values(generalised(storm_duration="12 h")[LATERAL])
    assert long["L_required"] > long["L_10"]


def test_the_estimated_displacement_is_the_allowance_at_which_the_pipe_just_passes(generalised):
    sea = waves((90, 4.6, 11))
    Y = generalised(sea).outcome("c", "a", "estimated_displacement").value / D
    assert 0.5 < Y < 10
    assert generalised(sea, allowed_displacement=Y)[LATERAL].utilisation == pytest.approx(1)
    assert generalised(waves((90, 2, 10))).outcome("c", "a", "estimated_displacement").value == pytest.approx(D / 2)
    assert generalised(waves((90, 8, 13))).outcome("c", "a", "estimated_displacement").value is None


def test_where_ten_diameters_asks_more_than_stability_it_is_always_required():
    assert general.for_displacement(5, 8, 0) == general.for_displacement(5, 8, 1) == 8


def test_the_clay_table_is_interpolated_on_its_results():
    def entry(G_c, N=0.003, M=0.2):
        return general.on_clay(*map(given, (25, M, N, G_c)))[1].value / (2 + M) ** 2

    assert entry(0.222) == pytest.approx(0.1 + 8 / 5)
    assert entry(((0.222**0.5 + 0.556**0.5) / 2) ** 2) == pytest.approx((0.1 + 8 / 5 + 1.4 + 3 / 5) / 2)
    assert entry(0.556, N=0.0045) == pytest.approx((1.4 + 3 / 5 + 8 / 5) / 2)
    assert entry(0.01) == entry(0.0556)


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        (
            CLAY | {"soils.bed.undrained_strength": "40 kPa"},
            "Strength parameter of the clay is 3.704, above the method's limit of 2.78",
        ),
        (CLAY | {"soils.bed.undrained_strength": "0.5 kPa"}, "0.0463, below the method's limit of 0.0556"),
        (CLAY | waves((90, 4, 6)) | depth(6), "Acceleration parameter"),
        ({"concrete.thickness": "300 mm", "concrete.density": "4500 kg/m3"}, "Specific gravity"),
        (depth(300), "The current dominates"),
        (storm(waves="none"), "needs waves"),
        (ROCK, "only sand and clay"),
        (BALLAST, "lies on the soil"),
    ],
)
def test_outside_its_limits_the_generalised_method_names_one_that_applies(generalised, settings, words):
    result = generalised(settings)[LATERAL]
    assert result.status == "out_of_range"
    assert words in result.message
    assert "stability.f109-absolute" in result.message


@pytest.mark.parametrize("Y", [0.4, 11])
def test_an_allowance_outside_the_tables_is_refused(generalised, Y):
    with pytest.raises(BasisError, match="allowed_displacement"):
        generalised(allowed_displacement=Y)


def test_a_floating_pipe_is_not_sized_from_a_sea_that_the_basis_lacks(absolute, generalised):
    floating = {
        "pipe.wall_thickness": "8 mm",
        "concrete.thickness": "0 mm",
        "cases.laid.storms": [{"waves": "10 yr", "current": "none"}],
    }
    for run in (absolute, generalised):
        with pytest.raises(BasisError, match="never extrapolated"):
            run(floating)


@pytest.mark.parametrize(("bearings", "height"), [((0,), 5), ((0, 90, 180, 270), 2)])
def test_an_omni_wave_counts_unless_the_directions_go_right_round(tmp_path, bearings, height):
    sea = waves(("omni", 5, 10), *((bearing, 2, 10) for bearing in bearings)) | {"sections.a.heading": "90 deg"}
    assert check(tmp_path, "stability.f109-generalised", sea).results[0].values["Hs"].value == height


def test_no_pass_rests_on_a_trench_deeper_than_the_pipe_is_high(absolute):
    def result(H_s, z_t, **options):
        trench = TRENCH | {"sections.a.trench_depth": f"{z_t} m", "sections.a.trench_slope": "45 deg"}
        return absolute(ROCK | trench | waves((90, H_s, 10)), **options)[LATERAL]

    assert result(4, 1.8).utilisation == pytest.approx(result(4, D).utilisation)
    assert result(4, 1.8).status == result(7, 1.8, extrapolate_trench=True).status == "pass"
    assert (result(7, D).status, result(7, 1.8).status) == ("fail", "out_of_range")


def test_no_pass_rests_on_a_penetration_beyond_half_the_diameter(absolute):
    half, more = (absolute(initial_penetration=z, extrapolate_trench=True)[LATERAL] for z in ("50 %", "90 %"))
    assert (more.status, more.utilisation) == ("pass", pytest.approx(half.utilisation))


def test_a_pipe_above_the_troughs_of_the_waves_cannot_pass(absolute):
    heavy = {"pipe.wall_thickness": "45 mm"} | TIDELESS | current(0.1, 0.2) | waves((90, 0.3, 6))
    assert absolute(heavy | depth(0.8))[LATERAL].status == "pass"  # the trough is 0.65 m up, and the top 0.6 m
    assert "troughs" in absolute(heavy | depth(0.7))[LATERAL].message


def test_a_check_cannot_lower_the_safety_class_of_its_section(absolute):
    result = absolute({"cases.laid.phase": "operation"}, safety_class="low")[LATERAL]
    assert result.status == "not_evaluated"
    assert "checks.c.safety_class" in result.message
    assert "sections.a.safety_class" in result.message


def test_more_movement_is_advised_only_where_it_passes(generalised):
    assert "10 diameters allowed" in generalised(waves((90, 6, 10)), allowed_displacement=0.5)[LATERAL].remedy
    assert "diameters allowed" not in generalised(waves((90, 8, 13)), allowed_displacement=0.5)[LATERAL].remedy


def test_a_safety_factor_under_that_of_the_sections_class_needs_a_reason(absolute):
    operating = {"cases.laid.phase": "operation"}
    bare = absolute(operating, safety_factor=1.32)[LATERAL]
    assert (bare.status, "under the 1.67" in bare.message) == ("not_evaluated", True)
    for factor in (1.7, {"value": 1.32, "note": "Agreed with the owner"}):
        assert absolute(operating, safety_factor=factor)[LATERAL].utilisation
