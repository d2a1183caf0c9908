import cmath
import math
import random

import numpy as np
import pytest
from support import N05A, problems, run
from support.fittings import FITTINGS

import pipebasis
from pipebasis.physics import alignment

# North for 8 km, then east, round a curve of 1 km whose centre is at (1000, 7000).
ROUTE = [["A", 0, 0, 0], ["B", 0, 8000, 1000], ["C", 7029, 8000, 0]]
PLACE = ["easting [m]", "northing [m]"]


def settings(contacts=(), route=ROUTE, **options):
    check = {"method": "route.clearance", "route": {"columns": ["point", *PLACE, "radius [m]"], "rows": route}}
    if contacts:
        columns = ["id", *PLACE, "type", "length [m]", "width [m]", "height [m]"]
        rows = [[*row, *[""] * (len(columns) - len(row))] for row in contacts]
        check |= {"contacts": {"columns": columns, "rows": rows}, "clearance": "10 m"}
    return {"checks.plan": check | options}


def items(*arguments, criterion="clearance", **options):
    return {r.item: r for r in run("plan", settings(*arguments, **options)) if r.item and r.criterion == criterion}


def warnings(*arguments, **options):
    return " ".join(notice.message for notice in run("plan", settings(*arguments, **options)).warnings)


@pytest.mark.parametrize(
    ("east", "north", "kp", "offset", "section"),
    [
        (30, 100, 100, 30, "platform"),
        (-30, 4000, 4000, -30, "midline"),
        (0, 8000, 7000 + 250 * math.pi, -1000 * (math.sqrt(2) - 1), "tie_in"),
        (1000 - 900 * math.cos(0.2), 7000 + 900 * math.sin(0.2), 7200, 100, "midline"),
        (3000, 7950, 9000 + 500 * math.pi, 50, "tie_in"),
        (3, -4, 0, 5, "platform"),
    ],
)
def test_kp_and_offset_follow_the_geometry(east, north, kp, offset, section):
    (found,) = items([["X", east, north]]).values()
    assert (found.values["kp"].value, found.values["offset"].value) == pytest.approx(
        (kp, offset), abs=2e-3
    )  # kept to 1 mm
    assert found.section == section


@pytest.mark.parametrize("seed", range(10))
def test_a_search_along_the_route_agrees(seed):
    chance = random.Random(seed)
    headings = np.cumsum([chance.uniform(-1.5, 1.5) for _ in range(5)])
    points = np.cumsum(
        [5e5 + 6e6j, *(cmath.rect(chance.uniform(1000, 2000), heading) for heading in headings)]
    ).tolist()
    legs = alignment.legs_through(points, [0, *(chance.choice([0, 200, 500]) for _ in range(4)), 0])
    samples = np.concatenate([leg.position(np.linspace(0, leg.length, 4000)) for leg in legs])
    assert abs(np.diff(samples)).max() < 0.51  # the legs join
    assert samples[[0, -1]] == pytest.approx([points[0], points[-1]], abs=1e-6)
    contacts = np.array(
        [chance.choice(points) + complex(chance.gauss(0, 500), chance.gauss(0, 500)) for _ in range(40)]
    )
    gaps, found = abs(contacts[:, None] - samples), alignment.locate(legs, contacts)
    assert abs(found.offset) == pytest.approx(gaps.min(axis=1), abs=0.26)
    assert found.along == pytest.approx(np.cumsum([0, *abs(np.diff(samples))])[gaps.argmin(axis=1)], abs=0.26)


def test_size_type_and_lay_tolerance_count():
    contacts = [
        ["rock", 20, 100, "Boulder", "", "", 2],
        ["ship", -100, 900, "Ship wreck", 40, 30, 1],
        ["on", 1, 50, "", 4],
    ]
    found = items(contacts, clearance_by_type={"ship_wreck": "100 m"}, lay_tolerance="5 m")
    assert (found["rock"].utilisation, found["ship"].utilisation) == pytest.approx((10 / 14, 100 / 70))
    assert "30 m to the right" in found["ship"].remedy
    assert (found["on"].status, found["on"].utilisation) == ("fail", None)


def test_repeats_count_once_and_the_nearest_stands_for_them():
    contacts = [["a", 20.04, 100], ["b", 20, 100, "", 6], ["c", 20, 100, "wreck"], ["d", 20, 101], ["d", 20, 300]]
    assert set(items(contacts)) == {"b", "c", "d (row 4)", "d (row 5)"}


def test_a_contact_beyond_the_sections_is_still_checked():
    longer = [*ROUTE[:2], ["C", 9000, 8000, 0]]
    assert items([["far", 8500, 8001]], longer)["far"].status == "fail"
    assert "run beyond its sections" in warnings([["far", 8500, 8001]], longer)
    assert "run beyond its sections" not in warnings([["near", 20, 100]])


def test_a_section_beyond_the_routes_points_is_no_pass():
    results = run("plan", settings([["near", 20, 100]], [*ROUTE[:2], ["C", 3000, 8000, 0]]))
    (doubted,) = (result for result in results if result.status == "not_evaluated")
    assert doubted.section == "tie_in"
    assert "Extend checks.plan.route" in doubted.message


def test_a_stray_contact_is_not_evaluated():
    found = items([["near", 20, 100], ["typo", 20, 100000]])
    assert (found["near"].status, found["typo"].status) == ("pass", "not_evaluated")


def test_crossings_must_lie_on_the_route_and_be_square_enough():
    rows = [["square", 2, 1000, 1.0, 260], ["slant", 0, 2000, 2.5, 160], ["off", 50, 3000, 3.0, 90]]
    table = {"columns": ["name", *PLACE, "KP [km]", "heading [deg]"], "rows": rows}
    options = {"crossings": table, "crossing_tolerance": "5 m", "least_crossing_angle": "30 deg"}
    for criterion, expected in (("crossing", [0.4, None, 10]), ("crossing_angle", [30 / 80, 30 / 20, 30 / 90])):
        assert [r.utilisation for r in items(criterion=criterion, **options).values()] == pytest.approx(expected)
    assert "stated KP is 500 m more" in items(criterion="crossing", **options)["slant"].message


def test_a_route_alone_is_no_pass():
    assert run("plan", settings()).verdict == "incomplete"


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"route": ROUTE[:1]}, "two points"),
        ({"route": [ROUTE[0], ["B", 0, 0, 0], ROUTE[2]]}, 'at "B": the point is where'),
        ({"route": [ROUTE[0], ["B", 0, 8000, 9000], ROUTE[2]]}, 'at "B": its curve does not fit'),
        ({"route": [ROUTE[0], ROUTE[1], ["C", 0, 100, 0]]}, 'at "B": the route doubles back'),
        ({"route": [["A", 0, 0, 500], *ROUTE[1:]]}, 'at "A": an end'),
        ({"contacts": [["X", 5953858, 721896]]}, "swapped"),
        ({"contacts": [["X", 9, 9, "wreck"]], "clearance_by_type": {"wrek": "1 m"}}, 'Did you mean "wreck"'),
        ({"crossings": {"columns": ["name", *PLACE], "rows": [["X", 0, 9]]}}, "crossing_tolerance ="),
    ],
)
def test_bad_input_is_named(given, words):
    (problem,) = problems(N05A, settings(**given))
    assert words in problem.message


def test_the_real_survey_is_read_whole():
    rows = pipebasis.load(FITTINGS).inputs["checks.route.contacts"].value.rows
    assert len(rows) == 241 + 830  # as Enersea counts them
    assert [rows[0].number(name) for name in ("easting", "northing")] == [717953.7, 5940271.5]
    checked = {result.item for result in run("route", basis=FITTINGS) if result.criterion == "clearance"}
    assert len(checked & {"MAG_234", "MAG_235", "MAG_236"}) == 1
    assert {"WRECK_001", "WRECK_002"} <= checked


def test_a_type_that_holds_the_name_of_another_is_kept_as_far_off_but_no_nearer():
    contacts = [["a", 30, 100, "Possible wreck"], ["b", 30, 200, "Shipwreck"], ["c", 30, 300, "Boulder"]]
    found = items([*contacts, ["d", 30, 400, "Boulder field"]], clearance_by_type={"wreck": "100 m", "boulder": "2 m"})
    assert {name: result.demand.value for name, result in found.items()} == {"a": 100, "b": 100, "c": 2, "d": 10}


def test_a_contact_off_the_end_is_not_cleared_where_the_section_runs_on():
    short = [["A", 0, 0, 0], ["B", 0, 14500, 0]]  # the sections end at 14.6 km
    found = items([["ahead", 0, 14560], ["far", 0, 14700], ["beside", 30, 14490]], short)
    assert {name: result.status for name, result in found.items()} == {
        "ahead": "not_evaluated",
        "far": "pass",
        "beside": "pass",
    }
