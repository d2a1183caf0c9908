import math

import pytest
from support import STARTER, problems, run


def test_the_anode_take_off_adds_the_sections():
    results = run("anodes")
    counts = [math.ceil(length / 300) for length in (500, 6800, 7300)]
    assert results.outcome("anodes", None, "total_anode_count").value == sum(counts)
    assert results.outcome("anodes", None, "total_anode_mass").value == pytest.approx(sum(counts) * 70.867, rel=1e-4)


@pytest.mark.parametrize(
    "settings",
    [
        {"checks.anodes.anode.temperature": "81 °C"},
        {"checks.anodes.anode.alloy": "zinc", "checks.anodes.anode.temperature": "51 °C"},
        {"checks.anodes.temperature_uplift": True, "process.design_temperature": "71 °C"},
    ],
)
def test_anodes_beyond_their_tables_are_out_of_range(settings):
    results = run("anodes", settings)
    assert {r.status for r in results} == {"out_of_range"}


def test_an_unknown_coating_is_refused():
    (problem,) = problems(settings={"coating.type": "3LPX"})
    assert problem.key == "coating.type" and "initial_breakdown" in problem.message


def test_warm_buried_pipe_takes_a_higher_current_density_unless_one_is_given():
    def mass(more):
        buried = {"cases.operation.buried": True, "sections.field.cover": "1 m", "sections.field.backfill": "seabed"}
        buried |= {"soils.seabed.resistivity": "1.5 ohm.m", "process.design_temperature": "45 °C"}
        return run("anodes", buried | more, STARTER)["anodes/field/operation/mass"]

    def current(more):
        return mass(more).values["mean_current"].value

    cold = current({"checks.anodes.current_density": "20 mA/m2"})
    assert current({}) == current({"checks.anodes.temperature_uplift": True}) == pytest.approx(cold * (20 + 20) / 20)
    assert current({"process.design_temperature": "25 °C"}) == pytest.approx(cold)
    assert mass({"checks.anodes.temperature_uplift": False}).status == "out_of_range"


def test_a_breakdown_for_the_line_does_not_outrank_a_sections_own_coating():
    own = {"sections.midline.coating.type": "FBE", "sections.midline.coating.field_joint": "HSS"}
    best = {"checks.anodes.initial_breakdown": 0.001, "checks.anodes.yearly_breakdown": "0.0001 1/yr"}
    given, tabulated = (run("anodes", own | more) for more in (best, {}))
    assert (
        given["anodes/midline/operation/mass"].demand.value == tabulated["anodes/midline/operation/mass"].demand.value
    )
    assert given["anodes/tie_in/operation/mass"].demand.value < tabulated["anodes/tie_in/operation/mass"].demand.value
