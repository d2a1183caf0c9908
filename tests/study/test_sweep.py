import csv
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import openpyxl
import pytest
from support import BASES, N05A, NO_HEAD, command, problems, run

import pipebasis
from pipebasis.document.chapters.studies import study_exhibits
from pipebasis.study.studies import run_studies
from pipebasis.study.variables import variable_of

VARY = ["process.design_pressure=100..150 barg:3", "checks.wall.implosion_wall=minimum,nominal"]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("pipe.wall_thickness=15..20 mm:3", ("15 mm", "17.5 mm", "20 mm")),
        ("pipe.wall_thickness=12.7 mm..1 in step 0.2", ("0.5 in", "0.7 in", "0.9 in", "1 in")),
        ("pipe.wall_thickness=15, 16,0.75 in", ("15 in", "16 in", "0.75 in")),
        ("process.design_temperature=-10..10 °C step 18 °F", ("-10 °C", "0 °C", "10 °C")),
        ("soils.seabed.friction=0.7..0.5:3", ("0.7", "0.6", "0.5")),
        ("sections.midline.safety_class=low,high", ("low", "high")),
        ("sections.midline.concrete.thickness=40,50 mm", ("40 mm", "50 mm")),
    ],
)
def test_ranges_and_lists(text, values):
    assert variable_of(pipebasis.load(N05A), text, 11).texts == values


@pytest.mark.parametrize(
    ("vary", "cause"),
    [
        (["pipe.wall_thicknes=1..2 mm"], 'Did you mean "wall_thickness"'),
        (["pipe.wall_thickness=15..25"], "unit is missing"),
        (["pipe.wall_thickness=15..25 mm step 0"], "more than zero"),
        (["checks.bar_buckling.ends=fixed..pinned"], "list its values"),
        (["checks.bar_buckling.ends=fixed,pined"], 'Did you mean "pinned"'),
        (["pipe.wall_thickness=15..25 mm:999999999999"], "limit of 500,000"),
        (["pipe.wall_thickness=15..25 mm:1000", "pipe.ovality=1..2 %:1000"], "limit is 500,000"),
    ],
)
def test_a_bad_or_oversized_sweep_is_refused(tmp_path, vary, cause):
    result = command("sweep", N05A, "-o", tmp_path, *(f"--vary={text}" for text in vary))
    assert (result.exit_code, result.stdout, list(tmp_path.iterdir())) == (2, "", [])
    assert cause in result.stderr


def test_a_key_that_every_section_overrides_is_refused():
    own = {f"sections.{name}.pipe.ovality": "1 %" for name in ("platform", "midline", "tie_in")}
    with pytest.raises(pipebasis.BasisError, match="every section has its own"):
        pipebasis.sweep(pipebasis.load(N05A, own), "pipe.ovality=1,2 %")


def test_each_point_is_what_a_fresh_run_gives_on_any_executor():
    points = pipebasis.sweep(N05A, VARY, "wall").points
    for point in points:
        fresh = run("wall", dict(zip((text.partition("=")[0] for text in VARY), point.values, strict=True)))
        assert point.verdict == fresh.verdict
        assert point.utilisations["wall/bending"] == fresh["wall/platform/hydrotest/bending"].utilisation
        assert point.utilisations["wall/hoop"] == pytest.approx(
            0.64763 * float(point.values[0].split()[0]) / 111.1, rel=1e-4
        )
    for executor in (ThreadPoolExecutor(2), ProcessPoolExecutor(1, get_context("spawn"))):
        with executor:
            assert pipebasis.sweep(N05A, VARY, "wall", executor=executor).points == points


def test_a_bad_point_is_a_row_with_its_reason(tmp_path):
    arguments = (
        "--vary",
        "pipe.wall_thickness=2,20.62 mm",
        "--only",
        "wall",
        "--outcomes",
        "--format",
        "csv,xlsx,html,svg",
    )
    assert command("sweep", N05A, "-o", tmp_path, *arguments).exit_code == 0
    bad, good = csv.DictReader((tmp_path / "sweep.csv").read_text(encoding="utf-8").splitlines())
    assert bad["verdict"] == "error" and "leaves no steel" in bad["reason"]
    assert float(good["wall/required_wall [mm]"]) == pytest.approx(15.24, rel=1e-4)
    assert [row[0] for row in openpyxl.load_workbook(tmp_path / "sweep.xlsx").active.values] == [
        "pipe.wall_thickness [mm]",
        2,
        20.62,
    ]
    assert "<svg" in (tmp_path / "sweep.html").read_text(encoding="utf-8") and (tmp_path / "sweep-1.svg").exists()


@pytest.mark.parametrize(("units", "metre", "label"), [("SI", 1, "[m]"), ("US", 1 / 0.3048, "[ft]")])
def test_a_study_of_one_place_over_choices_gives_bars_of_its_outcomes(units, metre, label):
    """Zone 1 and the test govern the whole check, so these values show that only the place named is taken."""
    water, place = BASES / "water-injection" / "basis.toml", {"sections": ["zone2"], "cases": ["operation"]}
    results = run("screening", {"report.units": units}, water)
    bars, table = study_exhibits(run_studies(results)["safety_class"], results.basis.studies["safety_class"], results)
    [drawn] = bars.series.values()
    alone = {f"checks.screening.{key}": names for key, names in place.items()}
    expected = [
        run("screening", alone | {"sections.zone2.safety_class": name}, water)
        .outcome("screening", "zone2", "allowable_span_inline")
        .value
        for name in ("low", "normal", "high")
    ]
    assert expected[0] > expected[1] > expected[2]
    assert bars.names[:3] == [f"In-line screening: {name}" for name in ("low", "normal", "high")]
    assert drawn[:3] == pytest.approx([metre * length for length in expected])
    assert bars.axis.title.endswith(label)
    assert table.title == "Each point, for section Zone 2, at the platform; case Operation"


def test_a_tornado_matches_the_closed_form():
    results = run("bar_buckling", NO_HEAD | {"studies.t.tornado": True})
    bars = study_exhibits(run_studies(results)["t"], results.basis.studies["t"], results)[0]
    ends = [values[bars.names.index("Length of the span")] for values in bars.series.values()]
    assert ends == pytest.approx([0.9 * 15 / 40.104, 1.1 * 15 / 40.104], rel=1e-4)
    assert bars.names[0] == "Length of the span" and "Installation temperature" in bars.names


@pytest.mark.parametrize(
    "study",
    [
        {"title": "Empty"},
        {"vary": ["pipe.ovalty=1,2 %"]},
        {"tornado": True, "checks": ["wal"]},
        {"vary": ["pipe.ovality=1..2 %:3000"]},
        {"vary": ["pipe.ovality=1,2 %"], "sections": ["platfrm"]},
        {"vary": ["pipe.ovality=1,2 %"], "checks": ["wall"], "cases": ["flooded"]},
        {"tornado": True, "cases": ["flooded"]},
    ],
)
def test_a_bad_study_is_refused_when_the_basis_is_read(study):
    (problem,) = problems(N05A, {"studies.s": study})
    assert problem.key.startswith("studies.s")
