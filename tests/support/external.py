"""An outside analysis of the plain line."""

import re

import pytest

import pipebasis
from support.line import load

ID = "fe/a/op/result"
WALL = {"pipe.wall_thickness": "14.3 mm"}
SECOND = {"sections.b": {"from": "20 km", "to": "25 km", "min_depth": "50 m", "max_depth": "50 m", "soil": "bed"}}


def analysis(rests_on=WALL, **options):
    usual = {"method": "external", "sections": ["a"], "cases": ["op"], "source": "FE-014 rev 1", "utilisation": 0.81}
    given = usual | {"rests_on": rests_on} | options
    return {"checks.fe": {name: value for name, value in given.items() if value is not None}}


def refusal(folder, settings):
    with pytest.raises(pipebasis.BasisError) as caught:
        load(folder, settings)
    return str(caught.value)


def digest(folder, key, settings):
    """As a user learns it."""
    return re.search(r"sha256:\w+", refusal(folder, settings | analysis({key: "?"})))[0]
