"""The pipe as built: a bore, layers, a cladding and a grade. The expected values are closed forms."""

import math

import pytest
from support import line, overlay, problems
from support.line import BURIED, ENDS, LATERAL, STRESS, UPHEAVAL, WALL, G

import pipebasis
from pipebasis.document.figures.outlines import rings_of
from pipebasis.document.figures.sketches import cross_section_drawing
from pipebasis.situations.situation import Situation
from pipebasis.study.take_off import take_off

D, T = 0.3239, 0.0143
BORE = 'remove = ["pipe.outer_diameter"]\n[pipe]\ninner_diameter = "295.3 mm"\n'
NO_STRENGTHS = 'remove = ["material.yield_strength", "material.tensile_strength"]\n'
LAYERS = {
    "coating.layers.epoxy": {"thickness": "0.4 mm", "density": "1400 kg/m3"},
    "coating.layers.foam": {"thickness": "45 mm", "density": "720 kg/m3"},
}
CLAD = {
    "cladding": {
        "type": "clad",
        "thickness": "3 mm",
        "density": "8000 kg/m3",
        "youngs_modulus": "195 GPa",
        "thermal_expansion": "1.6e-5 1/K",
    }
}
NEW = {"cases.op.corrosion": "0 %", "process.reference_elevation": "pipe"}
FLOAT = {"checks.float": {"method": "stability.vertical"}}
NEN = {"checks.wall": {"method": "wall.nen3656", "bending_moment": "50 kN.m"}, "material.yield_strength_hot": "450 MPa"}


@pytest.fixture
def built(tmp_path):
    """The path of a file that extends the line."""
    line.load(tmp_path, {})
    return lambda text="", name="built.toml": overlay(tmp_path, text, tmp_path / "line.toml", name)


def situation(path, settings=None):
    return Situation(pipebasis.load(path, settings), "a", "op")


def checked(path, settings):
    return pipebasis.run(pipebasis.load(path, settings))


def result(results, name):
    return next(one for one in results if one.id == name)


def ring(outer, inner):
    return math.pi / 4 * (outer**2 - inner**2)


def test_the_diameter_grows_with_the_wall_over_a_bore(built):
    s = situation(built(BORE))
    assert s.steel.diameter.value == pytest.approx(D)
    assert s.varied("pipe.wall_thickness", 0.02).steel.diameter.value == pytest.approx(0.3353)
    assert situation(built(BORE), CLAD).steel.diameter.value == pytest.approx(D + 0.006)


def test_a_section_may_keep_the_other_diameter(built):
    assert situation(built(BORE), {"sections.a.pipe.outer_diameter": "400 mm"}).steel.diameter.value == 0.4
    s = situation(built(), {"sections.a.pipe.inner_diameter": "300 mm"})
    assert s.steel.diameter.value == pytest.approx(0.3286)


@pytest.mark.parametrize(("check", "criterion"), [(WALL, "burst"), (NEN, "hoop")])
def test_the_required_wall_over_a_bore_is_just_enough(built, check, criterion):
    high = {**check, "process.design_pressure": "350 barg", "process.test_pressure": "460 barg"}
    required = next(one.value for one in checked(built(BORE), high).outcomes if one.name == "required_wall")
    again = checked(built(BORE), {**high, "pipe.wall_thickness": f"{required!r} m"})
    assert 0.999 < result(again, f"wall/a/op/{criterion}").utilisation <= 1  # the search ends within 0.01 mm
    at_fixed_diameter = next(one.value for one in checked(built(), high).outcomes if one.name == "required_wall")
    assert required > at_fixed_diameter + 2e-4


def test_sizing_keeps_the_bore(built):
    settings = {**NEN, "process.design_pressure": "350 barg", "process.test_pressure": "460 barg"}
    sized = pipebasis.size(pipebasis.load(built(BORE), settings))
    s = Situation(sized.results.basis, "a", "op")
    assert s.steel.nominal_wall.value > 0.018
    assert s.steel.diameter.value - 2 * s.steel.nominal_wall.value == pytest.approx(0.2953)


def test_each_layer_weighs_at_its_own_radius(built):
    layers = situation(built(), {**LAYERS, **NEW}).layers
    coats = 1400 * ring(D + 0.0008, D) + 720 * ring(D + 0.0908, D + 0.0008)
    assert layers.diameter.value == pytest.approx(D + 0.0908)
    assert layers.lightest.mass.value == pytest.approx(7850 * ring(D, D - 2 * T) + 850 * ring(D - 2 * T, 0) + coats)


def test_the_field_joint_fills_the_cutback_of_all_layers(built):
    joints = {"pipe.joint_length": "12 m", "coating.cutback": "300 mm", "coating.field_joint_density": "1150 kg/m3"}
    whole, cut = (situation(built(), {**LAYERS, **more}).layers.coat_masses for more in ({}, joints))
    expected = 0.95 * whole[0].value + 0.05 * 1150 * ring(D + 0.0908, D)
    assert sum(mass.value for mass in cut) == pytest.approx(expected)


def test_a_section_changes_removes_and_adds_layers_by_name(built):
    own = {"foam": {"thickness": "0 mm"}, "shield": {"thickness": "5 mm", "density": "900 kg/m3"}}
    layers = situation(built(), {**LAYERS, "sections.a.coating.layers": own}).layers
    assert layers.coat_masses[0].value == pytest.approx(1400 * ring(D + 0.0008, D) + 900 * ring(D + 0.0108, D + 0.0008))


def test_many_layers_weigh_as_one_and_are_drawn_as_one(built):
    many = {f"coating.layers.n{n}": {"thickness": "1 mm", "density": "900 kg/m3"} for n in range(50)}
    s = situation(built(), many)
    assert s.layers.coat_masses[0].value == pytest.approx(900 * ring(D + 0.1, D))
    assert rings_of(s.basis, "a")[-1].label == "Coating of 50 layers, 50 mm"
    (problem,) = problems(built(), {**many, "coating.layers.more": many["coating.layers.n0"]})
    assert "the limit is 50" in problem.message


def test_the_order_of_the_layers_is_hashed_and_diffed(built):
    old, new = (pipebasis.load(built(), {**FLOAT, **dict(order(LAYERS.items()))}) for order in (list, reversed))
    assert old.input_hash != new.input_hash
    (change,) = pipebasis.diff(old, new).inputs
    assert (change.key, change.old, change.new) == ("coating.layers", "epoxy, foam", "foam, epoxy")


def test_a_cladding_adds_weight_and_takes_from_the_contents(built):
    plain, clad = (situation(built(), {**NEW, **more}).layers.lightest.submerged.value for more in ({}, CLAD))
    assert clad - plain == pytest.approx((8000 - 850) * G * ring(D - 2 * T, D - 2 * T - 0.006))


@pytest.mark.parametrize("check", [LATERAL, {**UPHEAVAL, **BURIED}])
def test_a_cladding_adds_its_thermal_force(built, check):
    (found, *_) = checked(built(), {**check, **NEW, **CLAD})
    of_cladding = 195e9 * ring(D - 2 * T, D - 2 * T - 0.006) * 1.6e-5 * 35
    assert found.values["effective_compression"].value == pytest.approx(line.compression(T, 1e7, 35) + of_cladding)


def test_a_clad_end_moves_as_one_bar_of_two_metals(built):
    results = checked(built(), {**ENDS, **NEW, **CLAD})
    area, alloy = ring(D, D - 2 * T), ring(D - 2 * T, D - 2 * T - 0.006)
    force = line.compression(T, 1e7, 35) + 195e9 * alloy * 1.6e-5 * 35
    weight = G * (7850 * area + 8000 * alloy + 850 * ring(D - 2 * T - 0.006, 0) - 1025 * ring(D, 0))
    movement = force**2 / (2 * (207e9 * area + 195e9 * alloy) * 0.6 * weight)
    assert max(one.demand.value for one in results) == pytest.approx(movement, rel=1e-3)  # integrated in steps


def test_a_cladding_adds_no_strength(built):
    mild = {"process.design_temperature": "30 °C"}
    plain, clad = (line.utilisations(checked(built(), {**WALL, **STRESS, **mild, **more})) for more in ({}, CLAD))
    combined = "wall/a/op/combined"
    assert clad.pop(combined) > plain.pop(combined)
    assert clad == plain


def test_a_grade_supplies_both_strengths_in_a_step(built):
    graded = checked(built(NO_STRENGTHS), {**WALL, "material.grade": "API 5L X65"})
    assert line.utilisations(graded) == line.utilisations(checked(built(name="stated.toml"), WALL))
    assert "material.grade" in result(graded, "wall/a/op/burst").inputs
    strength = Situation(graded.basis, "a", "op")["material.yield_strength"]
    assert strength.origin.how == "The specified minimum of grade L450 or X65."


def test_a_section_with_its_own_grade_has_its_own_strengths(built):
    s = situation(built(), {"material.grade": "X65", "sections.a.material.grade": "X52"})
    assert (s["material.yield_strength"].value, s["material.tensile_strength"].value) == (360e6, 460e6)


@pytest.mark.parametrize("removed", ["", NO_STRENGTHS])
@pytest.mark.parametrize("more", [{"sections.a.material.grade": "316L"}, {"sections.a.material.grade": "A694 F52"}])
def test_an_unknown_grade_does_not_take_the_strengths_of_the_line(built, removed, more):
    settings = {**WALL, "material.grade": "X65", **more}
    burst = result(checked(built(removed), settings), "wall/a/op/burst")
    assert burst.status == "not_evaluated"
    assert "sections.a.material.yield_strength" in burst.message
    own = {"sections.a.material.yield_strength": "360 MPa", "sections.a.material.tensile_strength": "455 MPa"}
    assert result(checked(built(removed), {**settings, **own}), "wall/a/op/burst").status == "pass"


def test_a_section_may_repeat_an_unknown_grade_of_the_line(built):
    s = situation(built(), {"material.grade": "StE 445.7", "sections.a.material.grade": "StE 445.7"})
    assert s["material.yield_strength"].value == 450e6


def test_a_duplex_section_does_not_expand_as_the_carbon_steel_line(built):
    duplex = {**LATERAL, **NEW, "sections.a.material.grade": "25Cr"}
    (force,) = checked(built(), duplex)
    assert force.status == "not_evaluated"
    assert "sections.a.material.thermal_expansion" in force.message
    (force,) = checked(built(), {**duplex, "sections.a.material.thermal_expansion": "1.35e-5 1/K"})
    assert force.values["effective_compression"].value == pytest.approx(line.compression(T, 1e7, 35 * 1.35 / 1.17))


def test_a_plastic_section_does_not_weigh_as_the_steel_line(built):
    plastic = {**FLOAT, "sections.a.material.type": "HDPE"}
    found = result(results := checked(built(), plastic), "float/a/op/flotation")
    assert found.status == "not_evaluated"
    assert "sections.a.material.density" in found.message
    assert next(take_off(results)).steel is None
    own = {"sections.a.material.density": "960 kg/m3", "sections.a.material.youngs_modulus": "1 GPa"}
    assert result(checked(built(), {**plastic, **own}), "float/a/op/flotation").status == "fail"


def test_a_duplex_section_says_whether_it_has_the_cladding_of_the_line(built):
    duplex = {**CLAD, "sections.a.material.grade": "22Cr"}
    (problem,) = problems(built(), duplex)
    assert 'sections.a.cladding.thickness = "0 mm"' in problem.message
    assert situation(built(), {**duplex, "sections.a.cladding.thickness": "0 mm"}).steel.cladding is None


@pytest.mark.parametrize(("note", "status"), [("Awaiting the mill", "not_evaluated"), ("L415, as tested", "pass")])
def test_only_a_note_on_the_grade_explains_a_strength_over_it(built, note, status):
    stated = {"material.grade": "X60", "material.yield_strength": {"value": "450 MPa", "note": note}}
    assert result(checked(built(NO_STRENGTHS), {**WALL, **stated}), "wall/a/op/burst").status == status


def test_a_section_may_have_one_coating_in_place_of_the_layers(built):
    thin = {**LAYERS, **FLOAT, "sections.a.coating.thickness": "3 mm"}
    with pytest.raises(pipebasis.BasisError) as caught:
        checked(built(), thin)
    assert [problem.key for problem in caught.value.problems] == ["sections.a.coating.density"]
    layers = situation(built(), {**thin, "sections.a.coating.density": "900 kg/m3"}).layers
    assert layers.coat_masses[0].value == pytest.approx(900 * ring(D + 0.006, D))


def test_a_misspelt_layer_is_not_removed_in_silence(built):
    (problem,) = problems(built(), {**LAYERS, "sections.a.coating.layers.faom.thickness": "0 mm"})
    assert '"foam"' in problem.message


ONE_COAT = {"coating": {"thickness": "30 mm", "density": "900 kg/m3"}}
CLAY = {"soils.bed.type": "soft clay"}
BY_DEPTH = {"columns": ["depth [m]", "strength [kPa]"], "rows": [[0, 2], [5, 9]]}


@pytest.mark.parametrize(
    ("old", "new", "text", "cause"),
    [
        ({}, {"pipe.inner_diameter": "280 mm"}, BORE, "pipe.inner_diameter"),
        (ONE_COAT, LAYERS, "", "coating.thickness"),
        (LAYERS, {**LAYERS, "sections.a.coating": ONE_COAT["coating"]}, "", "sections.a.coating.thickness"),
        *(
            (LAYERS, {**LAYERS, key: value}, "", key)
            for key, value in (
                ("sections.a.coating.layers.foam.thickness", "30 mm"),
                ("sections.a.coating.layers.shield", ONE_COAT["coating"]),
            )
        ),
        (
            {**CLAY, "soils.bed.undrained_strength": "1 kPa"},
            {**CLAY, "soils.bed.strength_profile": BY_DEPTH},
            "",
            "soils.bed.strength_profile",
        ),
    ],
)
def test_a_change_of_form_is_the_one_cause_of_all_that_it_moves(built, old, new, text, cause):
    sides = pipebasis.load(built(name="old.toml"), {**FLOAT, **old}), pipebasis.load(built(text), {**FLOAT, **new})
    for pair in (sides, sides[::-1]):
        moves = pipebasis.diff(*pair).to_dict()["results"]
        assert moves
        for move in moves:
            assert [(one["key"], one["change"]) for one in move["causes"]] == [(cause, pytest.approx(move["change"]))]


@pytest.mark.parametrize("removed", ["", NO_STRENGTHS])
def test_the_hot_strength_of_the_line_does_not_serve_a_weaker_grade(built, removed):
    results = checked(built(removed), {**NEN, "material.grade": "X65", "sections.a.material.grade": "X52"})
    assert result(results, "wall/a/op/hoop").status == "out_of_range"


@pytest.mark.parametrize(
    "more",
    [
        {"material.grade": "13Cr"},
        {"material.grade": "X65", "material.steel": "duplex"},
        {"material.grade": "X65", "sections.a.material.yield_strength": "360 MPa"},
    ],
)
def test_a_grade_supplies_nothing_to_another_steel(built, more):
    assert "material.tensile_strength" in {problem.key for problem in problems(built(NO_STRENGTHS), {**WALL, **more})}


@pytest.mark.parametrize(
    "more",
    [
        {"material.grade": "X60", "material.tensile_strength": "520 MPa"},
        {"material.grade": "X65", "material.tensile_strength": "570 MPa"},
        {"material.grade": "SAWL 450 FD"},
    ],
)
def test_what_contradicts_the_grade_supports_no_pass(built, more):
    burst = result(checked(built(), {**WALL, **more}), "wall/a/op/burst")
    assert burst.status == "not_evaluated"
    assert "material.grade" in burst.message


def test_a_hot_strength_over_that_of_the_grade_supports_no_pass(built):
    results = checked(built(NO_STRENGTHS), {**NEN, "material.grade": "X52"})
    assert result(results, "wall/a/op/hoop").status == "not_evaluated"


def test_a_strength_under_that_of_the_grade_is_taken_with_a_warning(built):
    results = checked(built(), {**WALL, "material.grade": "X70"})
    assert line.utilisations(results) == line.utilisations(checked(built(), WALL))
    assert any("485 MPa" in notice.message for notice in results.warnings)


def test_welded_pipe_is_taken_as_cold_expanded(built):
    def collapse(path, more):
        return result(checked(path, {**WALL, **more}), "wall/a/op/collapse").utilisation

    expanded = collapse(built(), {"pipe.fabrication": "UOE"})
    assert collapse(built(), {"pipe.fabrication": "SAWL"}) == expanded > collapse(built(), {})
    assert collapse(built('remove = ["pipe.fabrication"]'), {"material.grade": "SAWL 450 FD"}) == expanded


def test_a_bend_in_diameters(built):
    plain, by_diameter = (
        result(checked(built(BORE), {**NEN, "pipe.bend_radius": radius}), "wall/a/op/bend").utilisation
        for radius in ("1619.5 mm", "5D")
    )
    assert by_diameter == pytest.approx(plain)


def test_the_drawing_shows_each_ring(built):
    rings = rings_of(pipebasis.load(built(BORE), {**LAYERS, **CLAD}), "a")
    assert [(one.label, round(2000 * one.outer, 1)) for one in rings] == [
        ("Cladding, 3 mm", 301.3),
        ("Steel, 329.9 mm × 14.3 mm, for a bore of 295.3 mm", 329.9),
        ("Coating: epoxy, 0.4 mm", 330.7),
        ("Coating: foam, 45 mm", 420.7),
    ]
    assert cross_section_drawing(rings)


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ('[pipe]\ninner_diameter = "295.3 mm"', 'remove = ["pipe.outer_diameter"]'),
        ('[pipe]\nbore = "295.3 mm"', "write inner_diameter"),
        ('[[coating]]\nthickness = "3 mm"', "[coating.layers.epoxy]"),
        ('[sections.a.insulation]\nthickness = "40 mm"', "[sections.a.coating.layers.insulation]"),
        ('[coating]\nthickness = "3 mm"\nlayers.foam.thickness = "40 mm"', 'remove = ["coating.thickness"]'),
        ('[liner]\nthickness = "3 mm"', "[cladding]"),
        ('[outer_pipe]\nwall_thickness = "12 mm"', "pipe-in-pipe is not covered"),
        ("[pipe]\npipe_in_pipe = true", "pipe-in-pipe is not covered"),
        ('[pipe]\nbend_radius = "0.4D"', "must exceed the radius of the pipe"),
    ],
)
def test_another_form_gets_one_message_that_says_what_to_write(built, text, advice):
    (problem,) = problems(built(text))
    assert advice in problem.message
    assert problem.line


@pytest.mark.parametrize(
    "coating",
    [
        {"layers": {"carrier": {"thickness": "12 mm", "density": "7850 kg/m3"}}},
        {"type": "Pipe-in-pipe", "thickness": "50 mm", "density": "900 kg/m3"},
    ],
)
def test_pipe_in_pipe_described_as_a_coating_supports_no_pass(built, coating):
    (force,) = checked(built(), {**LATERAL, "coating": coating})
    assert force.status == "not_evaluated"
    assert "pipe-in-pipe is not covered" in force.message


@pytest.mark.parametrize(("held", "listed"), [("lined", ["not_checked"]), (None, ["not_checked"]), ("clad", [])])
def test_the_wrinkling_of_a_liner_is_listed_as_not_checked(built, held, listed):
    cladding = {key: value for key, value in {**CLAD["cladding"], "type": held}.items() if value}
    coverage = checked(built(), {**FLOAT, "cladding": cladding}).coverage
    assert [one.status for one in coverage if one.limit_state == "liner_wrinkling"] == listed


def test_a_section_with_no_liner_cannot_wrinkle(built):
    bare = {"from": "20 km", "to": "21 km", "max_depth": "50 m", "soil": "bed", "cladding": {"thickness": "0 mm"}}
    coverage = checked(built(), {**FLOAT, **CLAD, "cladding.type": "lined", "sections.b": bare}).coverage
    found = [(one.section, one.status, one.reason) for one in coverage if one.limit_state == "liner_wrinkling"]
    assert found == [("a", "not_checked", None), ("b", "not_applicable", "The pipe has no liner.")]
