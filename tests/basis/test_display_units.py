import pytest
from support import N05A, STARTER, overlay
from support.calculator import disagreements
from support.markup import parse

import pipebasis
from pipebasis.basis.display_units import DISPLAY
from pipebasis.basis.value_text import value_text
from pipebasis.calc import kinds as k
from pipebasis.calc.terms import Term, trace
from pipebasis.document.report import report_of
from pipebasis.writers.html.page import html_of


def shown(settings):
    show = pipebasis.load(N05A, settings).display
    return tuple(show.unit(kind) for kind in (k.PRESSURE, k.PRESSURE_RANGE, k.STRESS))


@pytest.mark.parametrize(
    ("written", "gauge", "difference"),
    [
        ("111.1 barg", "barg", "bar"),
        ("111.1bar(g)", "barg", "bar"),
        ("1.111e2 bar", "bar", "bar"),
        ("112.1 bara", "barg", "bar"),
        ("11.11 MPa", "MPa", "MPa"),
        ("11.11 N/mm2", "MPa", "MPa"),
        ("11.11 MPa(g)", "MPag", "MPa"),
        ("11110 kPa", "kPa", "kPa"),
        ("1611 PSIG", "psig", "psi"),
        ("1626 psia", "psig", "psi"),
        ("113.3 kg/cm2g", "kgf/cm²", "kgf/cm²"),
    ],
)
def test_pressures_print_in_the_unit_of_the_design_pressure(written, gauge, difference):
    assert shown({"process.design_pressure": written}) == (gauge, difference, "MPa")


@pytest.mark.parametrize(
    ("settings", "units"),
    [
        ({"report.units": "US"}, ("psi", "psi", "ksi")),
        ({"report.units": "US", "process.design_pressure": "1611 psig"}, ("psig", "psi", "ksi")),
        ({"report.units": "SI", "process.design_pressure": "1611 psig"}, ("MPa", "MPa", "MPa")),
        ({"report.units": "US", "report.display.pressure": "barg"}, ("barg", "bar", "ksi")),
        ({"report.display.pressure": "MPa"}, ("MPa", "MPa", "MPa")),
        ({"report.display.pressure_difference": "kPa", "report.display.stress": "ksi"}, ("barg", "kPa", "ksi")),
    ],
)
def test_a_stated_system_and_a_chosen_unit_come_first(settings, units):
    assert shown(settings) == units


@pytest.mark.parametrize(
    ("entry", "advice"),
    [
        ('pressure = "bara"', "cannot be printed as absolute. Write one of: barg, bar, MPag, MPa"),
        ('stress = "barg"', "Write one of: MPa, GPa, kPa"),
        ("force = 3", "Write one of: kN, N, MN"),
        ('presure = "bar"', "Did you mean pressure (barg, bar,"),
        ('torque = "kN.m"', "moment (kN·m, N·m,"),
    ],
)
def test_a_wrong_choice_is_told_the_kinds_or_their_units(tmp_path, entry, advice):
    with pytest.raises(pipebasis.BasisError) as refused:
        pipebasis.load(overlay(tmp_path, f"[report.display]\n{entry}\n", STARTER))
    (problem,) = refused.value.problems
    assert advice in problem.message and problem.line


def test_every_kind_with_a_choice_of_units_can_be_chosen():
    offered = {spec.kind for _, spec in DISPLAY.model.specs().values()}
    assert {kind for kind in vars(k).values() if isinstance(kind, k.Kind) and len(kind.labels) > 1} == offered


@pytest.mark.parametrize(("file", "check"), [("rev-a.toml", "wall"), ("dnv.toml", "wall_f101")])
def test_only_a_pressure_inside_the_pipe_is_gauge(file, check):
    results = pipebasis.run(N05A.with_name(file), [check])
    ends = [term for result in results for term in (result.demand, result.capacity) if term]
    units = {term.symbol: results.basis.display(term).unit for term in trace(ends) if isinstance(term, Term)}
    assert (units["p_d"], units["p_c"], units["p_el"]) == ("barg", "bar", "bar")
    assert {unit for name, unit in units.items() if name.startswith(("Δp", "p_e", "p_b", "p_all"))} == {"bar"}


@pytest.mark.parametrize(
    ("written", "printed"), [("360 MPa", "360 MPa"), ("5 bar", "5 bar"), ("12 MPag", "120 barg"), ("5 bara", "5 bara")]
)
def test_a_datum_is_not_taken_for_a_gauge_pressure(tmp_path, written, printed):
    basis = pipebasis.load(overlay(tmp_path, f'[data.g]\nx = "{written}"\n', N05A))
    assert value_text(basis.inputs["data.g.x"], basis.display) == printed


def test_the_unit_of_pressure_moves_no_hash_and_shows_in_no_diff(tmp_path):
    only_wall = ", ".join(f'"checks.{name}"' for name in pipebasis.load(N05A).checks if name != "wall")
    path = overlay(tmp_path, f"remove = [{only_wall}]\n", N05A)
    barg, mpa = pipebasis.load(path), pipebasis.load(path, {"process.design_pressure": "11.11 MPa"})
    assert barg.display != mpa.display and barg.input_hash == mpa.input_hash
    assert pipebasis.diff(barg, mpa).same


@pytest.mark.slow
@pytest.mark.parametrize("place", [0, -1])
def test_the_working_is_right_as_printed_in_any_units(place):
    chosen = {f"report.display.{name}": spec.kind.labels[place] for name, (_, spec) in DISPLAY.model.specs().items()}
    basis = pipebasis.load(N05A, chosen | {"report.display.pressure": "psig"})
    page = html_of(report_of(pipebasis.run(basis, ["wall", "stability", "upheaval", "anodes"]), {}))
    lines = {line.text: line for line in parse(page).all("eq")}
    found = [faults for line in lines.values() if (faults := disagreements(line)) is not None]
    assert any("psig" in text for text in lines) and len(found) > 100 and not any(found)
