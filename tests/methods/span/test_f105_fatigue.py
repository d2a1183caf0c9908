import math

import numpy as np
import pytest
import rainflow
from scipy import integrate, optimize, signal
from support.spans import COLD, FATIGUE, keyed, refused, spanned, steps, table

from pipebasis.methods.span.f105_model.damage import REAL_DRAG

YEAR = 365.25 * 86400
D, INTERCEPT = 0.3249, 10**11.378  # curve F in free corrosion has one slope, of 3
ONE_CONTENT = {"process.min_content_density": "1140 kg/m3"}
PINNED = FATIGUE | {"ends": "pinned", "sag": False, "gap": "0.5 m", "span": "18 m"}


def climate(seas, currents, heading="probability"):
    """The current is given at the height of the span's centre."""
    return (COLD | ONE_CONTENT) | {
        "sections.zone1.metocean": "own",
        "metocean.own.scatter": table(f"Hs [m], Tp [s], {heading}", *seas),
        "metocean.own.current_distribution": {
            "height": f"{0.5 + D / 2} m",
            **(currents if isinstance(currents, dict) else {"histogram": table("speed [m/s], probability", *currents)}),
        },
    }


def steady(speed):
    return climate([(0, 8, 1)], [(speed, 1)])


def vibration_rates(speed, f, m_e, L=18):
    """In line and across the flow, for the pinned span in a steady current and safety class medium. `f` is at 18 m."""
    f = f * (18 / L) ** 2
    K_sd, V = 4 * math.pi * m_e * 0.03 / (1033 * D**2) / 1.15, 1.2 * speed / (f * D)
    A = 4.93 * 1.1107 * D * (0.2731 - 0.0156) * 207e3 / L**2
    a_2 = 0.13 * (1 - K_sd / 1.8) * (1 - 0.02 / 0.17)
    a_1, onset, end = max(0.18 * (1 - K_sd / 1.2), a_2), (0.6 + K_sd) / 1.1, 4.5 - 0.8 * K_sd
    along = 2 * A * 1.3 * np.interp(V, [onset, onset + 10 * a_1, end - 2 * a_2, end], [0, a_1, a_2, 0])
    across = 2 * A * 1.3 * (1 - 0.15 * K_sd) * np.interp(V, [2, 2.5, 7, 9, 16], [0, 0.15, 1.3, 1.3, 0])
    return f * np.maximum(along, 0.4 * across) ** 3 / INTERCEPT, f * across**3 / INTERCEPT


@pytest.mark.parametrize("speed", [0.6, 0.7, 0.85, 1.2, 3.0, 4.5])
def test_one_current_gives_the_greatest_of_the_closed_form_over_all_shorter_spans(speed):
    found = keyed(spanned(PINNED, steady(speed)))
    v, worked_at = steps(found["inline"]), found["inline"].values["span"].value
    rates = vibration_rates(speed, v["f_IL"] * (worked_at / 18) ** 2, v["m_e"], np.linspace(5, 18, 130_001))
    for criterion, rate in zip(("inline", "crossflow"), rates, strict=True):
        expected = 30 * YEAR * rate.max() / 0.5
        assert found[criterion].utilisation == pytest.approx(expected, rel=1e-3)  # CSF has four figures
    assert found["inline"].utilisation > 0


def test_a_weibull_distribution_agrees_with_quadrature():
    result = keyed(spanned(PINNED, climate([(0, 8, 1)], {"weibull": {"scale": "0.35 m/s", "shape": 2}})))["inline"]
    v = steps(result)

    def weighted(U):
        return vibration_rates(U, v["f_IL"], v["m_e"])[0] * 2 * U / 0.35**2 * math.exp(-((U / 0.35) ** 2))

    expected = integrate.trapezoid([weighted(U) for U in np.linspace(0, 2, 4001)], dx=0.0005)
    assert result.values["rate"].value == pytest.approx(expected, rel=0.01)  # sixty bins


def simulated_rate(v, current, drag, damping=0.03):
    """Forty hours of the first mode in a random sea of 3 m and 7 s, counted by rainflow."""
    dt, count = 0.05, 2**21 + 2**19
    omega = 2 * np.pi * np.fft.rfftfreq(count, dt)
    acting = (omega > 0.3) & (omega < 3.5)
    w, peak = omega[acting], 2 * np.pi / 7
    k = optimize.newton(lambda k: 9.80665 * k * np.tanh(19.5 * k) - w**2, w**2 / 9.8 + 0.03)
    shape = np.exp(-0.5 * ((w - peak) / (np.where(w <= peak, 0.07, 0.09) * peak)) ** 2)
    surface = 5 / 16 * 9 * peak**4 / w**5 * np.exp(-1.25 * (peak / w) ** 4) * (1 - 0.287 * math.log(3.3)) * 3.3**shape
    at_pipe = 0.9 * surface * (w * np.cosh(k * (0.5 + D)) / np.sinh(19.5 * k)) ** 2
    amplitudes = np.zeros(len(omega), complex)
    phases = np.random.default_rng(1).uniform(0, 2 * np.pi, len(w))
    amplitudes[acting] = count / 2 * np.sqrt(2 * at_pipe * omega[1]) * np.exp(1j * phases)
    u, a = np.fft.irfft(amplitudes), np.fft.irfft(1j * omega * amplitudes)
    assert 2 * u.std() == pytest.approx(v["U_w"], rel=0.002)
    load = 1033 * D * v["C_D"] / 2 * drag(u, current) + 1033 * np.pi * D**2 / 4 * v["C_M"] * a
    natural = 2 * np.pi * v["f_IL"] / 1.2
    b, c, _ = signal.cont2discrete(([1], [1, 2 * damping * natural, natural**2]), dt, "foh")
    stress = 1.3 * v["A_IL"] / D * signal.lfilter(b.ravel(), c, load / v["m_e"])[2000:]
    turning = stress[1:-1][np.diff(np.sign(np.diff(stress))) != 0]
    cycles = np.array([cycle[:3] for cycle in rainflow.extract_cycles(turning.tolist())])
    return (cycles[:, 2] * (1.3 * cycles[:, 0] / 1e6) ** 3).sum() / INTERCEPT / (len(stress) * dt)


def in_waves(span, current):
    return spanned(PINNED, climate([(3, 7, 1)], [(current, 1)]), span=span, peak_factor=3.3)


def real_drag(u, current):
    return (u + current) * abs(u + current)


@pytest.mark.parametrize("span", ["12 m", "30 m"])
def test_wave_damage_agrees_with_a_time_domain_simulation(span):
    v = steps(keyed(in_waves(span, 0.1))["inline"])
    linear = simulated_rate(v, 0.1, lambda u, _: 2.11 * v["g_c"] * u.std() * u)
    # The count lies between the Rayleigh sum and that times the factor of Wirsching and Light, here 0.91.
    assert v["r_FM"] < linear < v["r_FM"] / v["κ_1"]


def test_linearised_drag_stands_in_for_the_real_one_away_from_resonance():
    slack, flowing = (steps(keyed(in_waves("12 m", current))["inline"]) for current in (0.1, 0.5))
    assert slack["r_FM"] == pytest.approx(simulated_rate(slack, 0.1, real_drag), rel=0.1)  # 3 % in stress
    assert 1 < flowing["r_FM"] / simulated_rate(flowing, 0.5, real_drag) < 2


def test_the_margin_on_a_pass_covers_the_harmonics_of_drag():
    v = steps(keyed(in_waves("30 m", 0.1))["inline"])  # at three times the frequency of the waves
    # Drag on the relative velocity also damps the span, by ρ D C_D |u| / 2 m ω.
    mean_speed = v["U_w"] / 2 * math.sqrt(2 / math.pi)
    by_water = 1033 * D * v["C_D"] * mean_speed / (2 * v["m_e"] * 2 * math.pi * v["f_IL"] / 1.2)
    assert 1 < simulated_rate(v, 0.1, real_drag, 0.03 + by_water) / v["r_FM"] < REAL_DRAG[3] ** 3


def test_two_slopes_agree_with_the_rayleigh_integral():
    protected = {"environment": "seawater with cathodic protection", "span": "28 m"}
    v = steps(keyed(spanned(PINNED, climate([(4, 8, 1)], [(0.1, 1)]), **protected))["inline"])
    scale, knee = v["S_FM"] / 1e6, v["S_sw"] / 1e6

    def part(m, log_a, low, high):
        return integrate.quad(lambda S: 2 * S / scale**2 * math.exp(-((S / scale) ** 2)) * S**m / 10**log_a, low, high)[
            0
        ]

    assert 0.3 < knee / scale < 3
    expected = v["f_v"] * (v["κ_1"] * part(3, 11.455, knee, 10 * scale) + v["κ_2"] * part(5, 15.091, 0, knee))
    assert v["r_FM"] == pytest.approx(expected, rel=1e-4)


def test_sea_states_add_by_their_shares():
    def rate(*seas):
        result = keyed(spanned(PINNED, climate(seas, [(0.2, 0.5), (0.7, 0.5)]), span="16 m"))["inline"]
        assert result.values["span"].value == 16
        return result.values["rate"].value

    assert rate((0.5, 5, 0.9), (4, 9, 0.1), (9, 12, 0)) == pytest.approx(
        0.9 * rate((0.5, 5, 1)) + 0.1 * rate((4, 9, 1))
    )


def test_phases_that_pass_alone_fail_together():
    settings = steady(0.7) | {"cases.later": {"phase": "operation", "content": "product", "corrosion": "10 %"}}
    settings |= {"cases.later.pressure": "0 MPa", "cases.later.temperature": "15 °C"}
    life = keyed(spanned(PINNED, settings))["inline"].capacity.value
    exposure = {key: {"value": f"{0.6 * life} s", "note": "Then it is filled"} for key in ("operation", "later")}
    results = spanned(PINNED, settings, cases=["operation", "later"], exposure=exposure)
    first, second = (results[f"own/zone1/{case}/inline"] for case in exposure)
    assert (first.status, second.status) == ("pass", "fail")
    assert (first.utilisation, second.utilisation) == pytest.approx((0.6, 1.2))


def test_a_span_that_buckled_in_the_test_does_not_pass_in_operation():
    results = spanned(PINNED, steady(0.1), cases=["hydrotest", "operation"], exposure={"hydrotest": "1 d"})
    assert {r.status for r in results if r.case == "hydrotest"} == {"fail"}
    assert {r.status for r in results if r.case == "operation"} == {"not_evaluated"}


def test_a_span_beyond_the_range_has_no_life():
    found = keyed(spanned(FATIGUE, span="20 m", exposure={"operation": "1 yr"}))
    assert {result.status for result in found.values()} == {"out_of_range"}
    assert keyed(spanned(FATIGUE, span="20 m"))["crossflow"].status == "fail"  # as a shorter one does


def test_the_allowable_span_has_just_the_life_it_needs():
    settings = climate([(1, 6, 0.9), (3, 8, 0.1)], [(0.2, 0.8), (0.5, 0.2)])
    results = spanned(PINNED, settings, span=None)
    allowable = results.outcome("own", "zone1", "allowable_span").value
    assert results.verdict == "incomplete"
    assert [spanned(PINNED, settings, span=f"{allowable * f} m").verdict for f in (1, 1.001)] == ["pass", "fail"]


def test_a_rare_flow_that_starts_the_second_mode_withholds_the_pass():
    slow, fast = (keyed(spanned(PINNED, climate([(0, 8, 1)], [(0.1, 1), (U, 1e-9)])))["inline"] for U in (0.7, 2.0))
    assert (slow.status, fast.status) == ("pass", "out_of_range")
    assert "mode_ratio" in fast.message


def test_damage_is_inherited_from_another_check_and_the_remedy_says_so():
    laid = PINNED | {"cases": ["installation"], "sections": ["zone1"], "exposure": {"installation": "1 yr"}}
    settings = steady(0.85) | {"checks.laid": laid, "cases.installation.temperature": "15 °C"}
    assert spanned(PINNED, steady(0.85), span="10 m").verdict == "pass"
    result = keyed(spanned(PINNED, settings, span="10 m"))["inline"]
    assert (result.status, "another check" in result.remedy) == ("fail", True)


@pytest.mark.parametrize(
    ("heading", "share", "doubted"),
    [
        ("probability", 1, False),
        ("probability", 100, False),
        ("probability [%]", 100, False),
        ("probability", 0.995, False),
        ("probability", 0.97, True),
    ],
)
def test_a_scatter_is_scaled_to_its_total(heading, share, doubted):
    results = spanned(PINNED, climate([(3, 7, share)], [(0.1, 1)], heading))
    whole = keyed(spanned(PINNED, climate([(3, 7, 1)], [(0.1, 1)])))
    assert whole["crossflow"].status == "pass"
    assert keyed(results)["crossflow"].status == ("not_evaluated" if doubted else "pass")
    if not doubted:
        assert keyed(results)["inline"].utilisation == pytest.approx(whole["inline"].utilisation)


@pytest.mark.parametrize(
    ("settings", "options", "key", "words"),
    [
        (climate([(3, 7, 0.6)], [(0.1, 1)]), {}, "metocean.own.scatter", "add up to 60 %"),
        (climate([(3, 7, 0)], [(0.1, 1)]), {}, "metocean.own.scatter", "add up to 0 %"),
        (climate([(3, 7, 1)], [(0.1, 1), (0.2, 1)]), {}, "metocean.own.current_distribution.histogram", "200 %"),
        (climate([(3, 7, 1)], {}), {}, "metocean.own.current_distribution", "either a histogram"),
        ({}, {"cases": ["installation"]}, "checks.own.exposure.installation", "missing"),
        ({}, {"exposure": {"instal": "1 d"}}, "checks.own.exposure.instal", "there is no"),
    ],
)
def test_bad_input_is_refused(settings, options, key, words):
    found, message = refused(PINNED, settings, **options)
    assert (found, words in message) == (key, True)
