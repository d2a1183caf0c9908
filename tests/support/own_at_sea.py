"""A line on a slope, in waves from several directions, for what is fed to an own calculation."""

from support import own

SLOPE = {"sections.a.min_depth": "30 m", "sections.a.max_depth": "70 m"}
FILLINGS = {"process.min_content_density": "200 kg/m3", "process.max_content_density": "900 kg/m3"}
LEVELS = {"highest_tide": "2 m", "surge": "1 m", "negative_surge": "0.5 m"}
WAVES = {
    "columns": ["return period [yr]", "from [deg]", "Hmax [m]", "THmax [s]", "crest [m]"],
    "rows": [[100, 0, 9, 11, 5], [100, 180, 4, 6, 2.2]],
}
CURRENTS = {"columns": ["return period [yr]", "height [m]", "speed [m/s]"], "rows": [[10, 1, 0.8]]}
TIDES = {"metocean.sea": LEVELS | {"waves": WAVES, "currents": CURRENTS}, "sections.a.metocean": "sea"}
STORM = TIDES | {"cases.op.storms": [{"waves": "100 yr", "current": "10 yr"}]}


def along(quantity, unit, *rows):
    return {f"route.{quantity}": {"columns": ["KP [km]", f"{quantity} [{unit}]"], "rows": [list(row) for row in rows]}}


def criterion(demand, capacity, **more):
    return {"criteria": {"limit": {"demand": demand, "capacity": capacity} | more}}


def judged(folder, demand, capacity, settings=None, **more):
    return own.result(folder, criterion(demand, capacity, **more), settings)


def ends(folder, formula, settings=None):
    """The least and the greatest that it is tried at, in SI."""
    steps = {name: {"formula": formula, "outcome": sense} for name, sense in (("lo", "maximum"), ("hi", "minimum"))}
    outcomes = own.run(folder, {"steps": steps}, settings).checks["c"].outcomes
    assert all(one.value is not None for one in outcomes), [one.message for one in outcomes]
    return tuple(one.value for one in outcomes)
