"""Results as pint quantities and as rows, and the examples of docs/python.md."""

import math
import re
import subprocess
import sys

import pint
import pytest
from support import ROOT, STARTER, example

import pipebasis
from pipebasis.calc import kinds as k
from pipebasis.calc.from_pint import written
from pipebasis.calc.parsing import QuantityError, parse_quantity
from pipebasis.calc.to_pint import to_pint
from pipebasis.methods import methods

Q = pint.get_application_registry().Quantity
WALL = "pipe.wall_thickness"
MANUAL = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"```python\n(.*?)```", MANUAL, re.DOTALL)
PRINTED = [r"pass 0\.59.*", r"47\.5 ksi\nTrue\n", r"wall/\S+ pass\n0\.01 fail\n0\.025 pass\n"]


@pytest.fixture(scope="module")
def results():
    return example("starter/basis.toml")


@pytest.mark.parametrize(("code", "printed"), list(zip(EXAMPLES, PRINTED, strict=True)), ids=range(len(PRINTED)))
def test_the_examples(code, printed, monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(code, {})
    assert re.fullmatch(printed, capsys.readouterr().out, re.DOTALL)


def test_every_kind_gives_a_quantity_that_is_read_back():
    methods()  # some declare kinds
    for kind in list(k.KINDS.values()):
        quantity = to_pint(1.5, kind)
        assert quantity.magnitude == 1.5
        assert quantity.to_base_units().magnitude == pytest.approx(1.5)
        if kind.units and kind.shown["SI"].label not in ("D", "joints"):
            # Where SI is not among a kind's units, the number is converted to 14 figures.
            assert parse_quantity(str(written(quantity, [kind])), [kind])[0] == pytest.approx(1.5, rel=1e-13), kind


def test_a_kind_of_any_dimension():
    assert to_pint(2.0, k.Kind("any", "kg*m^0.5*s^-3", {}, {})).to("W/m**1.5").magnitude == pytest.approx(2)


def test_a_temperature_is_not_a_difference():
    hot, rise = to_pint(333.15, k.TEMPERATURE), to_pint(10.0, k.TEMPERATURE_RANGE)
    assert hot.to("degF").magnitude == pytest.approx(140)
    assert rise.to("delta_degF").magnitude == pytest.approx(18)
    assert (Q(20, "degC") + rise).to("degC").magnitude == pytest.approx(30)
    with pytest.raises(pint.DimensionalityError):
        rise.to("degC")
    with pytest.raises(QuantityError, match="Use delta_degC"):
        written(Q(10, "degC"), [k.TEMPERATURE_RANGE])


def test_angles_ratios_and_counts(results):
    assert to_pint(math.pi, k.ANGLE).to("degree").magnitude == pytest.approx(180)
    assert results.basis.inputs["pipe.ovality"].quantity.to("percent").magnitude == pytest.approx(1.5)
    count = results.outcome("anodes", "field", "anode_count")
    assert count.quantity.unitless
    assert count.quantity == count.value


def test_every_value_of_a_result_gives_a_quantity(results):
    terms = [term for result in results for term in result.ends]
    assert len(terms) > 100
    assert all(
        term.quantity == Q(term.value, term.unit) for term in [*terms, *filter(lambda o: o.term, results.outcomes)]
    )
    assert (results.basis.inputs[WALL].quantity + Q(0.7, "mm")).to("mm").magnitude == pytest.approx(15)
    assert results.basis.inputs["material.grade"].quantity is None


def test_a_registry_that_the_caller_sets(results):
    before, own = pint.get_application_registry().get(), pint.UnitRegistry()
    pint.set_application_registry(own)
    try:
        assert results.basis.inputs[WALL].quantity > 14 * own.mm
    finally:
        pint.set_application_registry(before)


def test_sizes_and_diffs():
    (size,) = pipebasis.size(STARTER, [f"{WALL}=8..16 mm step 2"], ["wall"]).sizes
    assert size.quantity.to("mm").magnitude == pytest.approx(Q(size.value).magnitude)
    old, new = (
        pipebasis.run(pipebasis.load(STARTER, {"pipe.corrosion_allowance": a}), ["wall"]) for a in ("3 mm", "4 mm")
    )
    move = next(move for move in pipebasis.diff(old, new).outcomes if move.name == "required_wall")
    assert move.old_quantity == old.outcome("wall", "field", "required_wall").quantity < move.new_quantity


def assert_flat(rows):
    assert len({tuple(row) for row in rows}) == 1
    assert {type(cell) for row in rows for cell in row.values()} <= {str, float, type(None)}


def test_rows_say_what_the_results_file_does(results):
    stored = results.to_dict()
    for rows in (results.rows(), results.rows(values=True), results.outcome_rows()):
        assert_flat(rows)
    for row, result in zip(results.rows(values=True), stored["results"], strict=True):
        assert all(row[key] == result[key] for key in ("id", "status", "utilisation", "state", "message"))
        for side in ("demand", "capacity"):
            assert result[side] == (None if row[side] is None else {"value": row[side], "unit": row["unit"]})
        for prefix, part in (("", "values"), ("governing ", "governing")):
            assert all(row[f"{prefix}{n} [{v['unit'] or '-'}]"] == v["value"] for n, v in result[part].items())
    assert results.outcome_rows() == stored["outcomes"]


def test_the_manual_lists_the_keys(results):
    for row in (results.rows()[0], results.outcome_rows()[0]):
        assert f"| {', '.join(f'`{key}`' for key in row)} |" in MANUAL


def test_a_sweep_with_a_point_that_cannot_be_run():
    swept = pipebasis.sweep(STARTER, [f"{WALL}=900,14 mm", "report.paper=A4"], ["wall"], outcomes=True)
    bad, good = rows = swept.rows()
    assert_flat(rows)
    assert (bad[f"{WALL} [m]"], bad["verdict"], bad["wall utilisation [-]"]) == (0.9, "error", None)
    assert (good[f"{WALL} [m]"], good["report.paper"], good["reason"]) == (0.014, "A4", None)
    alone = pipebasis.run(pipebasis.load(STARTER, {WALL: "14 mm"}), ["wall"])
    assert good["wall/hoop utilisation [-]"] == max(r.utilisation or 0 for r in alone if r.criterion == "hoop")
    required = alone.outcome("wall", "field", "required_wall")
    assert good["wall/required_wall [m]"] == required.value
    assert list(swept.quantity(WALL).to("mm").magnitude) == pytest.approx([900, 14])
    none, found = swept.quantity("wall/required_wall")
    assert math.isnan(none.magnitude)
    assert found == required.quantity
    with pytest.raises(KeyError, match="no quantity"):
        swept.quantity("report.paper")


@pytest.mark.slow
def test_a_plain_check_and_build_import_no_pint(tmp_path):
    code = (
        "import sys, pipebasis; from pipebasis.cli import app; basis, out = sys.argv[1:]\n"
        "app(['check', basis, '--set', 'pipe.wall_thickness=15 mm'], standalone_mode=False)\n"
        "app(['build', basis, '--only', 'wall', '--format', 'html,json', '-o', out], standalone_mode=False)\n"
        "pipebasis.run(pipebasis.load(basis, {'pipe': {'ovality': '1 %'}}), ['wall']).rows(values=True)\n"
        "sys.exit('pint' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", code, STARTER, tmp_path], capture_output=True, check=False)
    assert done.returncode == 0, done.stderr
    assert list(tmp_path.rglob("*.html"))
