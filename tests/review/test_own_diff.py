"""Revisions of an own calculation. Shares are held to Barlow's formula, worked by hand in `own_project.burst`."""

import subprocess

import pytest
from support import command
from support.own_project import BURST, EROSION, HEAT, ROOM, burst, load, write
from support.tools import program

import pipebasis
from pipebasis.document.change_note import change_note_of
from pipebasis.document.formula_as_written import Called, typeset
from pipebasis.document.formula_changes import formula_blocks
from pipebasis.document.tree.blocks import Steps
from pipebasis.document.tree.plain_text import plain, plain_maths
from pipebasis.document.wording.diff_opening import Opening
from pipebasis.document.wording.diff_titles import DiffTitles
from pipebasis.review.own_formulas import follows, with_names
from pipebasis.writers.formats import document_file

STEPS = "checks.shell.steps"
HALVED = ("2*(pipe", "(pipe")


@pytest.fixture
def diff(tmp_path):
    def of(*edits, more="", before=()):
        old = load(tmp_path / "a", *before, more=more)
        return pipebasis.diff(old, load(tmp_path / "b", *before, *edits, more=more))

    return of


def shares(diff, result=BURST):
    (move,) = (move for move in diff.results if move.id == result)
    return {cause.key: cause.status if cause.change is None else cause.change for cause in move.causes}


def changes(diff):
    return {change.key: change.kind for change in diff.inputs}


def headline(diff):
    return Opening(DiffTitles(diff), []).headline


def typeset_lines(diff):
    for block in formula_blocks(DiffTitles(diff)):
        if isinstance(block, Steps):
            yield from (f"{step.label}: {step.symbol.name} {plain_maths(*step.lines)}" for step in block.steps)
        else:
            yield plain(block.text)


@pytest.mark.parametrize(
    ("edit", "key", "after"),
    [
        (HALVED, f"{STEPS}.p_f.formula", 2 * burst()),
        (('"4.3 mm"', '"6.3 mm"'), "checks.shell.inputs.d", burst(flaw=6.3)),
        (("90,100", "90,200"), "checks.shell.tables.derating", burst(strength=350)),
        (('value = "high"', 'value = "low"'), "checks.shell.inputs.grade", 2 * burst()),
        (('"F * p_f"', '"0.8 * F * p_f"'), "checks.shell.criteria.burst.capacity", burst(factor=0.4)),
    ],
)
def test_each_part_is_a_cause_here_and_in_the_check_that_draws_on_it(diff, edit, key, after):
    found = diff(edit)
    assert changes(found) == {key: "changed"}
    assert shares(found) == {key: pytest.approx(after - burst())}
    assert shares(found, ROOM) == {key: pytest.approx((after - burst()) / 0.9)}


def test_a_datum_that_a_formula_reads_is_a_cause(diff):
    assert shares(diff(('"2 m/s"', '"3 m/s"')), EROSION) == {"data.flow.speed": pytest.approx(850**0.5 / 100)}


def test_an_option_of_a_built_in_check_is_a_cause_through_two_own_ones(diff):
    more = (
        '[checks.wall]\nmethod = "wall.dnv-st-f101"\nbending_moment = "50 kN.m"\n'
        '[checks.last]\nmethod = "own"\ncriteria.c = { demand = "checks.margin.room.demand", capacity = "2" }\n'
    )
    found = diff(('"50 kN.m"', '"200 kN.m"'), more=more, before=[("checks.shell.burst", "checks.wall.combined")])
    (moment,) = shares(found, "wall/a/op/combined").values()
    assert shares(found, "last/a/op/c") == {"checks.wall.bending_moment": pytest.approx(moment / 2)}


def test_how_a_formula_is_typed_is_no_change(diff):
    assert diff(("density^0.5", "density ** (0.50)"), ("d / pipe", "(d)/pipe"), ('"4.3 mm"', '"0.43 cm"')).same
    both = [('["x <= 0.8"]', '["x > 0", "x <= 0.8"]')]
    assert diff(('["x > 0", "x <= 0.8"]', '"x ≤ 0.8 and x > 0"'), before=both).same


def test_words_and_the_unit_of_print_move_nothing(diff):
    found = diff(("Failure pressure", "Burst pressure"), ("the flaw", "the pit"), ('unit = "MPa"', 'unit = "bar"'))
    assert len(found.inputs) == 3
    assert not found.results and not any(change.may_move_results for change in found.inputs)


def test_an_input_named_title_is_no_paperwork(diff):
    found = diff(("value = 0.5", "value = 0.4"), before=[("F = {", "title = {"), ("F * p_f", "title * p_f")])
    assert list(shares(found)) == ["checks.shell.inputs.title"]


def test_an_empirical_formula_and_its_units_are_one_cause(diff):
    assert list(shares(diff(('= "kg/m3"', '= "lb/ft3"')), EROSION)) == [f"{STEPS}.v_e.empirical"]
    found = diff(('= "kg/m3"', '= "t/m3"'), ("100/process", "10/process"), ('unit = "m/s"', 'unit = "ft/s"'))
    change = 2 * 0.85**0.5 / 3.048 - 2 * 850**0.5 / 100
    assert shares(found, EROSION) == {f"{STEPS}.v_e.formula": pytest.approx(change)}


def test_new_steps_and_inputs_act_through_the_formula_that_uses_them(diff):
    found = diff(
        ("F = {", 'S = "100 MPa"\nF = {'), ("gamma = ", 'f_1 = "f_y + S"\nf_2 = "f_1"\ngamma = '), ("*f_y/", "*f_2/")
    )
    assert shares(found) == {f"{STEPS}.p_f.formula": pytest.approx(burst(strength=500) - burst())}


def test_an_input_that_becomes_a_step_is_one_cause(diff):
    found = diff(('F = { value = 0.5, title = "Design factor" }', ""), ("gamma = ", 'F = "0.25"\ngamma = '))
    assert shares(found) == {f"{STEPS}.F": pytest.approx(burst())}
    assert "1 of the author's formulas is changed" in headline(found)


def test_an_input_that_changes_its_dimension_goes_with_its_formula(diff):
    found = diff(("value = 0.5", 'value = "4 MPa"'), ('"F * p_f"', '"p_f - F"'))
    change = 10 / (2 * 10 * 400 / 323.9 - 4) - burst()
    assert shares(found) == {"checks.shell.criteria.burst.capacity": pytest.approx(change)}


def test_renamed_parts_hide_no_change_and_make_none(diff):
    renames = [
        *(
            ("checks.shell", "checks.barlow"),
            ("burst", "rupture"),
            ("p_f", "p_b"),
            ("f_y", "S_y"),
            ("derating", "drop"),
        ),
        *(("U = {", "U_0 = {"), ('"U*', '"U_0*'), ("q = {", "flux = {"), ('"q"', '"flux"')),
        *(("sections.a", "sections.b"), ("cases.op", "cases.run")),
    ]
    far = [("shell.burst", "shell.op.burst"), ('"d / pipe', '"d / sections.a.pipe')]
    found = diff(*renames, (".op.", ".run."), ('"4.3 mm"', '"6.3 mm"'), ('"3 W', '"4 W'), before=far)
    moved = {key: kind for key, kind in changes(found).items() if kind != "renamed"}
    assert moved == {"checks.barlow.inputs.d": "changed", "checks.barlow.inputs.U_0": "changed"}
    assert shares(found, "barlow/b/run/rupture") == {"checks.barlow.inputs.d": pytest.approx(burst(flaw=6.3) - burst())}
    assert all(move.old and move.new for move in found.results)
    assert [(one.name, one.old, one.new) for one in found.outcomes] == [
        ("flux", pytest.approx(120), pytest.approx(160))
    ]
    assert b"renamed from" in document_file("changes.html", change_note_of(found))


def test_a_renamed_name_keeps_its_empirical_unit(diff):
    before = [("process.max_content_density", "rho"), ("F = {", 'rho = "850 kg/m3"\nF = {')]
    assert changes(diff(("rho", "rho_c"), before=before)) == {"checks.shell.inputs.rho_c": "renamed"}


def test_a_criterion_that_failed_and_is_removed_is_not_mended(diff):
    found = diff(('heat = { demand = "q", capacity = "30 [W/m²]" }', ""), before=[("300 [W", "30 [W")])
    assert [(move.id, move.new) for move in found.results] == [(HEAT, None)]
    assert "1 result that did not pass is no longer checked" in headline(found)
    assert "W/m²]" not in document_file("changes.html", change_note_of(found)).decode()


def test_a_looser_range_stands_out_even_where_no_result_moves(diff):
    assert "1 range of validity is loosened" in headline(diff(("<= 0.8", "<= 0.9")))
    assert "1 range of validity is loosened" in headline(diff(('valid = ["x <= 0.8"]', "")))
    assert headline(diff(("<= 0.8", "<= 0.7"))) == "The verdict is still pass."
    assert shares(diff(("<= 0.8", "<= 0.2"))) == {"checks.shell.valid": "out_of_range"}


def test_a_limit_that_is_an_input_is_eased(diff):
    found = diff(("m = 0.2", "m = 0.8"), before=[("<= 0.8", "<= m"), ("F = {", "m = 0.2\nF = {")])
    assert "1 factor or limit is eased" in headline(found)


def test_a_new_condition_for_applying_stands_out(diff):
    found = diff(('demand = "q"', 'applies = "x < 0.5", demand = "q"'))
    assert not found.results
    assert "1 criterion is to apply only under a new condition" in headline(found)
    assert list(typeset_lines(found))[1:3] == ["Before: none", "After: x < 0.5"]


@pytest.mark.parametrize(
    ("old", "new", "kept"),
    [
        ("x <= 1", "x < 1", True),
        ("x < 1", "x <= 1", False),
        ("1 [m] < x < 2 [m]", "x >= 1100 [mm] and 1900 [mm] > x", True),
        ("1 [m] < x < 2 [m]", "x < 2 [m]", False),
        ("x > -5", "x > -6", False),
        ("x <= 1", "x <= 1 or y < 1", False),
        ("x <= 1", "y <= 1", False),
        ("x <= min(1, 2)", "x <= 3", False),
    ],
)
def test_a_range_is_kept_only_where_that_is_plain(old, new, kept):
    assert follows((old,), (new,)) is kept


def test_only_whole_names_are_renamed():
    names = {"min": "a", "x": "y-1.z"}
    assert with_names('min((x), min) + x2 if c == "x" else `x`', lambda name: names.get(name, name)) == (
        'min((`y-1.z`), a) + x2 if c == "x" else `y-1.z`'
    )


def test_the_note_sets_the_old_and_the_new_formula(diff):
    found = diff(("d / pipe.wall_thickness", "d / pipe.outer_diameter"))
    title, old, new, legend = typeset_lines(found)
    assert (title, old, new) == ("Formula (Thin shell; Relative depth).", "Before: x = (d/t_nom)", "After: x = (d/D)")
    assert "Nominal wall thickness" in legend
    assert "d / pipe" not in document_file("changes.html", change_note_of(found)).decode()


def test_two_names_with_one_symbol_are_told_apart(diff):
    before = [("F = {", 'D = "1 m"\nF = {'), ("/pipe.outer_diameter", "/D")]
    _, old, new, _ = typeset_lines(diff(("gamma/D", "gamma/pipe.outer_diameter"), before=before))
    assert old.partition("=")[2] != new.partition("=")[2]


@pytest.mark.parametrize(
    ("formula", "printed"),
    [
        ("2*(a if not f else 1)", "2 · (a if not [Flag], otherwise 1)"),
        ("root(a, a^2 == 2, 0, 3 [m2])", "the a at which a^2 = 2, between 0 and 3 m²"),
        ("interpolate(1, a, a)", "a interpolated at a = 1"),
        ('1 if f != "x" or f == true else absolute(a)', "{1 if [Flag] ≠ “x” or [Flag] = yes; absolute(a) otherwise}"),
        ('number_in(a, "") + max(a, 1)', "a + max(a, 1)"),
    ],
)
def test_all_of_the_language_is_set(formula, printed):
    assert plain_maths(typeset(formula, {"a": Called("a", "A"), "f": Called("", "Flag")})) == printed


@pytest.mark.slow
def test_the_note_is_written_in_every_format(diff, tmp_path):
    found = diff(HALVED, ("<= 0.8", "<= 0.9"), ("else 2", "else 3"), ('= "kg/m3"', '= "lb/ft3"'))
    written = pipebasis.render(found, tmp_path / "note", ("pdf", "docx"))
    assert [path.read_bytes()[:2] for path in written] == [b"PK", b"%P"]


SHARED = """
[calculations.twice]
inputs.a = { title = "Any number", unit = "" }
steps.b = "2*a"
criteria.c = { demand = "b", capacity = "10" }
examples.one = { source = "By hand", inputs.a = 1, expected.b = 2 }
[checks.double]
method = "own"
calculation = "twice"
inputs.a = 2
"""


def test_a_shared_formula_is_traced_though_its_example_changes_with_it(diff):
    found = diff(("2*a", "3*a"), ("b = 2 }", "b = 3 }"), more=SHARED)
    assert shares(found, "double/a/op/c") == {"checks.double.steps.b.formula": pytest.approx(0.2)}
    assert changes(found)["checks.double.examples.one"] == "changed"


def test_a_formula_that_leaves_its_example_behind_is_the_cause_of_that(diff):
    found = diff(("2*a", "3*a"), more=SHARED)
    assert shares(found, "double/a/op/c") == {"checks.double.steps.b.formula": "not_evaluated"}


def test_another_calculation_is_another_method_unless_only_its_name_is(diff):
    found = diff(("twice", "thrice"), ("2*a", "3*a"), ("b = 2 }", "b = 3 }"), more=SHARED)
    assert shares(found, "double/a/op/c") == {"checks.double": pytest.approx(0.2)}
    assert "1 check is made by another method" in headline(found)
    assert b"calculation, thrice" in document_file("changes.html", change_note_of(found))
    assert changes(diff(("twice", "doubled"), more=SHARED)) == {"checks.double.calculation": "changed"}


def test_bars_stand_beside_what_changed(diff):
    revised = diff(HALVED, ('"4.3 mm"', '"5 mm"')).revised
    assert {f"{STEPS}.p_f.formula", "checks.shell.inputs.d", BURST, "margin"} <= revised
    assert not {f"{STEPS}.x.formula", "checks.shell.inputs.F", HEAT} & revised


def test_a_git_revision_has_the_firms_files_as_they_were(tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path).parent)
    for step in (["init"], ["add", "."], ["-c", "user.name=t", "-c", "user.email=t@example.org", "commit", "-m", "A"]):
        subprocess.run([program("git"), *step], check=True, capture_output=True)
    write(tmp_path, HALVED, ("90,100", "90,200"))
    text = command("diff", "HEAD:basis.toml", "basis.toml").stdout
    assert "old: 2*(pipe.wall_thickness - d)" in text and "new: (pipe.wall_thickness - d)" in text
    assert "loss 100 MPa → 200 MPa" in text
