import math

import pytest
from scipy.optimize import brentq
from support import run
from support.n05a import symbols


def test_a_stream_function_that_fails_is_no_pass_unless_it_may_fall_back():
    strict, lenient = (run("span", {"checks.span.wave_theory": theory}) for theory in ("stream", "auto"))
    assert strict["span/midline/operation_exposed/static"].status == "not_evaluated"
    assert strict.verdict == "incomplete"
    assert strict.outcome("span", "midline", "allowable_span").value is None
    assert lenient["span/midline/operation_exposed/static"].status == "pass"


def test_compressed_spans_agree_with_a_direct_solution():
    results = run("span")
    static, crossflow = (results[f"span/platform/operation_exposed/{name}"] for name in ("static", "crossflow"))

    def unbuckled(v, length):
        return 1 - v["N_e"] * length**2 / (2.05 * math.pi**2 * v["EI"])

    v = symbols(static)
    stress = brentq(lambda L: v["q"] * L**2 / 10 * v["D"] / (2 * v["I"]) - v["σ_b"] * unbuckled(v, L), 1, 28)
    v = symbols(crossflow)
    onset = v["V_s"] / (3 * 0.8 * v["D_t"])  # with no gap given, the seabed takes a fifth off the onset
    frequency = brentq(
        lambda L: 15.4 / (2 * math.pi) * math.sqrt(v["EI"] / (v["m_e"] * L**4) * unbuckled(v, L)) - onset, 1, 28
    )
    assert (static.capacity.value, crossflow.capacity.value) == pytest.approx((stress, frequency), rel=1e-9)
