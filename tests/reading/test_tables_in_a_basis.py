"""Tables as delivered, from the basis to the results and the report."""

import re

import pytest
from support import line as plain_line
from support.files import write
from support.line import utilisations
from support.pages import print_html

from pipebasis.reading.raw_tables import as_version_0_1_read

SITE = {
    "concrete": {"thickness": "60 mm", "density": "3040 kg/m3"},
    "seawater.kinematic_viscosity": "1.3e-6 m2/s",
    "process.design_life": "25 yr",
    "process.design_temperature": "15 °C",
    "pipe.lay_tension": "100 kN",
    "sections.a.metocean": "site",
    "cases.op.storms": [{"waves": "100 yr", "current": "100 yr"}],
    "metocean.site.waves": {"columns": ["RP [yr]", "Hs [m]", "Tp [s]"], "rows": [[1, 3.5, 8.5], [100, 5.6, 10.5]]},
    "metocean.site.currents": {"columns": ["RP [yr]", "height [m]", "speed [m/s]"], "rows": [[100, 1, 0.6]]},
    "metocean.site.current_distribution": {"height": "1 m", "weibull": {"scale": "0.18 m/s", "shape": 2.0}},
}
STABILITY = {"checks.a": {"method": "stability.f109-absolute", "safety_factor": 1.4}}
FATIGUE = {
    "checks.a": {
        "method": "span.f105-fatigue",
        "span": "18 m",
        "gap": "0.4 m",
        "curve": "F1",
        "environment": "seawater with cathodic protection",
        "scf": 1.2,
    }
}
SPANS = {"checks.a": {"method": "span.f105"}}


@pytest.fixture
def given(line, tmp_path):
    def run(check, key, text, **keys):
        write(tmp_path, text, "t.csv")
        return line(SITE | check | {key: {"file": "t.csv", **keys}})

    return run


def test_the_worst_of_several_periods_governs(given):
    head, key = "Return period (years),Hm0 (m),", "metocean.site.waves"
    each = [utilisations(given(STABILITY, key, f"{head}Tp (s)\n100,5.6,{T}")) for T in (9.5, 12.5)]
    both = utilisations(given(STABILITY, key, f"{head}Tp high (s),Tp low (s)\n100,5.6,12.5,9.5"))
    assert each[0] != each[1]
    assert both == {name: max(one[name] for one in each) for name in both}


def test_a_scatter_of_tz_gives_what_its_peak_periods_give(given):
    # So gentle a sea has a Pierson-Moskowitz spectrum, for which the published ratio is 0.7117741.
    def scatter(name, periods):
        return given(FATIGUE, "metocean.site.scatter", f"Hs [m] / {name} [s],{periods}\n1.5,40,30\n2.5,10,20")

    results, retyped = scatter("Tz", "6,8"), scatter("Tp", f"{6 / 0.7117741},{8 / 0.7117741}")
    assert max(utilisations(results).values()) > 0
    assert utilisations(results) == pytest.approx(utilisations(retyped), rel=1e-9)
    page = print_html(results)
    assert "Peak period, from the zero-crossing period" in page


@pytest.mark.parametrize("depth", ["12 m", "50 m"])
def test_the_upper_edges_of_classes_are_their_safe_side(given, depth):
    check = FATIGUE | {"sections.a.min_depth": depth, "sections.a.max_depth": depth}
    text = "Hs [m] / Tp [s],6-8,8-10\n1-2,40,30\n2-3,10,20"
    upper, middle = (given(check, "metocean.site.scatter", text, classes=how) for how in ("upper", "middle"))
    assert max(utilisations(upper).values()) > max(utilisations(middle).values())


def test_percentages_that_do_not_add_up_are_given_their_true_total(given):
    with pytest.raises(ValueError, match=r"add up to 2,?922\.?5? %|add up to 2,?923 %"):
        given(FATIGUE, "metocean.site.scatter", "Hs [m],Tp [s],probability [%]\n1,6,2000\n2,8,922.5")


def test_a_total_is_not_a_span_and_the_report_says_how_the_listing_was_read(given):
    listing = "Span No,Start KP,Length (m),Max Height (m),<b>Diver</b>\nS1,0.4,20,0.2,x\nS2,1.3,22,0.2,y\n"
    check = SPANS | {"metocean.site.currents": {**SITE["metocean.site.currents"], "rows": [[1, 1, 0.4], [100, 1, 0.6]]}}
    clean, results = (given(check, "checks.a.spans", listing + total) for total in ("", "Total,1.7,42,0.4,"))
    assert utilisations(results) == utilisations(clean)
    page = print_html(results)
    for words in (
        "Read from t.csv",
        "“Start KP” as start of the span [km]",
        "Passed over: “&lt;b&gt;Diver",
        "Line 4, “Total”",
    ):
        assert words in page
    with as_version_0_1_read():  # so that its packages still verify
        assert any(
            name.endswith("/Total")
            for name in utilisations(given(check, "checks.a.spans", listing + "Total,1.7,42,0.4,"))
        )


@pytest.mark.parametrize(
    ("title", "doubted"),
    [
        ("Depths below MSL", True),
        ("Depths are below MSL, which is 2 m above LAT", True),
        ("20 in OD, rev. CD, top hat", False),
    ],
)
def test_a_datum_in_a_title_withholds_the_pass_until_it_is_settled(given, monkeypatch, title, doubted):
    monkeypatch.setattr(plain_line, "BASIS", re.sub(r"m.._depth = .*", "", plain_line.BASIS))
    text = f'"{title}"\nKP [km],depth [m]\n0,50\n20,50'
    statuses = {one.status for one in given(STABILITY, "sections.a.depth", text)}
    assert ("not_evaluated" in statuses) == doubted
    assert "not_evaluated" not in {
        one.status for one in given(STABILITY, "sections.a.depth", text, datum_above_lat="0 m")
    }


def test_a_datum_is_found_in_the_first_of_many_footnotes(given, monkeypatch):
    monkeypatch.setattr(plain_line, "BASIS", re.sub(r"m.._depth = .*", "", plain_line.BASIS))
    text = "KP [km],depth [m]\n0,50\n20,50\nDepths are relative to MSL" + "\nAnother remark on the survey" * 6
    assert "not_evaluated" in {one.status for one in given(STABILITY, "sections.a.depth", text)}
