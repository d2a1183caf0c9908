"""An analysis stands for no more than it was made for."""

import pytest
from support import line
from support.external import SECOND, WALL, analysis

from pipebasis.review.stretched_analyses import stretched_analyses

THICKER = {"pipe.wall_thickness": "15 mm"}


@pytest.mark.parametrize(
    ("rests_on", "key", "value"),
    [
        ({"soil.friction": 0.6}, "soils.bed.lateral_friction", 0.2),
        ({"soils.bed.friction": 0.6}, "soils.bed.axial_friction", 0.2),
        ({"material.yield_strength": "450 MPa"}, "material.yield_strength_hot", "400 MPa"),
        ({"sections.a.pipe.wall_thickness": "14.3 mm"}, "sections.b.pipe.wall_thickness", "12 mm"),
    ],
)
def test_a_value_that_acts_in_its_place_must_be_listed_too(tmp_path, rests_on, key, value):
    def result(listed, more):
        return line.check(tmp_path, SECOND | analysis(listed, sections=["a", "b"]) | more)["fe/b/op/result"]

    stale = result(rests_on, {key: value})
    assert stale.status == "not_evaluated" and key in stale.message
    assert result(rests_on, {}).status == result(rests_on | {key: value}, {key: value}).status == "pass"


DIVIDED = SECOND | {"sections.a.to": "8 km", "sections.b.from": "8 km", "sections.b.to": "20 km"}


@pytest.mark.parametrize(
    ("revision", "gained"),
    [
        (analysis(), None),
        (analysis() | {"sections.a.to": "19 km"}, None),
        (analysis(sections=["a", "b"]) | DIVIDED, None),
        (analysis() | {"sections.a.to": "21 km"}, "more of the route in section a"),
        (analysis(sections=["a", "b"]) | SECOND, "more of the route in section b"),
        (analysis(cases=["op", "test"]) | line.TEST, "case test"),
        (analysis(THICKER) | THICKER, "another pipe.wall_thickness"),
        (analysis({"soil.friction": 0.6}) | THICKER, "another pipe.wall_thickness"),
        (analysis(THICKER, source="FE-014 rev 2") | THICKER, None),
    ],
)
def test_a_revision_does_not_stretch_it_without_a_new_source(tmp_path, revision, gained):
    old, new = line.load(tmp_path, analysis(WALL)), line.load(tmp_path, revision)
    assert dict(stretched_analyses(old, new)).get("fe") == gained
