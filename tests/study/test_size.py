import itertools
import json
import math

import pytest
from support import BASES, N05A, NO_HEAD, STARTER, command, overlay, stability

import pipebasis
from pipebasis.study.take_off import take_off

SHALLOW = {
    "sections.field.min_depth": "28 m",
    "sizing.walls": ["9.5 mm", "12.7 mm", "15.9 mm", "19.1 mm"],
    "sizing.concrete_step": "20 mm",
}


def test_the_coupled_sizes_are_those_of_a_search_of_every_combination():
    def passes(wall, concrete):
        settings = {"pipe.wall_thickness": wall, "concrete.thickness": f"{concrete} mm"}
        return pipebasis.run(pipebasis.load(STARTER, SHALLOW | settings)).verdict == "pass"

    wall, concrete = next(
        pair for pair in itertools.product(SHALLOW["sizing.walls"], (0, *range(40, 151, 20))) if passes(*pair)
    )
    assert concrete > 0 and wall != "9.5 mm"
    sized = pipebasis.size(pipebasis.load(STARTER, SHALLOW))
    assert [size.value for size in sized.sizes] == [wall, f"{concrete} mm", str(math.ceil(5000 / 300))]
    assert all(size.governing.status == "fail" for size in sized.sizes)
    assert [size.governing.check for size in sized.sizes][1:] == ["stability", "anodes"]


def test_the_revision_passes_keeps_the_hold_and_leaves_the_basis_alone(tmp_path):
    basis = overlay(tmp_path, 'remove = ["checks.stability"]\n[checks.anodes]\nspacing = "900 m"')
    before, new = basis.read_bytes(), tmp_path / "next" / "b.toml"
    result = command("size", basis, "-o", new, "--json", "--set", "sizing.min_cover=0.2 m")
    assert (result.exit_code, basis.read_bytes()) == (0, before)
    results = pipebasis.run(new)
    assert (results.verdict, results.basis.document.revision) == ("pass", "B")
    assert results.basis.inputs["sections.midline.pipe.wall_thickness"].status == "hold"

    found = json.loads(result.stdout)
    wall, line = found["sizes"][0]["value"], found["take_off"][0]
    assert line["steel"] == pytest.approx(7850 * math.pi * (0.508 - wall) * wall * 500)
    assert sum(line["anodes"] for line in found["take_off"]) == 50
    assert command("size", basis, "-o", new).exit_code == 2


def test_a_block_names_its_criterion_and_how_near_it_came(tmp_path):
    result = command(
        "size",
        N05A,
        "--only",
        "stability",
        "--set",
        'sizing.walls=["20.62 mm"]',
        "--set",
        "sizing.max_concrete=40 mm",
        "-o",
        tmp_path / "b.toml",
    )
    assert (result.exit_code, (tmp_path / "b.toml").exists()) == (1, False)
    assert "concrete 40 mm, where stability/midline/installation/lateral fails at 5.907" in " ".join(
        result.stdout.split()
    )


def test_a_failure_that_no_size_touches_is_said_to_be_so():
    sized = pipebasis.size(pipebasis.load(STARTER, {"process.test_pressure": "105 barg", "sizing.walls": ["14.3 mm"]}))
    assert not sized.passes and sized.blocks[0].result.criterion == "test_minimum"


@pytest.mark.parametrize(
    ("check", "vary", "found", "beyond"),
    [
        ("bar_buckling", "checks.bar_buckling.span=30..50 m", "40.1 m", "40.2 m"),  # the reference has 40.104 m
        ("upheaval", "sections.midline.cover=0..1 m", "0.39 m", "0.38 m"),  # and 0.382 m
    ],
)
def test_any_input_is_sized_towards_its_limit(check, vary, found, beyond):
    (size,) = pipebasis.size(pipebasis.load(N05A, NO_HEAD), vary, check).sizes
    assert (size.value, size.one_less, size.governing.check) == (found, beyond, check)


def test_an_exposed_section_is_not_buried_to_pass(tmp_path):
    exposed = {"cases.laid.buried": True, "sections.a.cover": "0 m", "sizing.walls": ["20 mm"]}
    sized = pipebasis.size(stability.load(tmp_path, "stability.force-balance", stability.FRICTION | exposed))
    assert [size.title for size in sized.sizes] == ["Wall", "Concrete"]
    assert sized.passes and sized.sizes[1].governing.criterion == "lateral"


def test_a_plastic_pipe_is_not_given_a_wall_of_steel_pipe():
    sized = pipebasis.size(pipebasis.load(BASES / "richards-bay" / "basis.toml"), only=["flotation"])
    assert not sized.settings


@pytest.mark.parametrize("attached", [stability.BALLAST, stability.PIGGYBACK])
def test_the_take_off_is_that_of_the_main_line(tmp_path, attached):
    route = {"sections.a.from": "0 m", "sections.a.to": "100 m"}
    line, *_ = take_off(stability.check(tmp_path, "stability.vertical", attached | route))
    assert line.steel == pytest.approx(7850 * math.pi * 0.48 * 0.02 * 100)
