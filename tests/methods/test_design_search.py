import pytest
from support import run


@pytest.mark.parametrize(
    ("check", "outcome", "key", "unit", "step"),
    [
        ("stability", "required_concrete", "concrete.thickness", "m", -2e-5),
        ("wall", "required_wall_all_criteria", "pipe.wall_thickness", "m", -2e-5),
        ("span", "allowable_span", "checks.span.span", "m", 1e-6),
        ("bar_buckling", "allowable_span", "checks.bar_buckling.span", "m", 1e-6),
        ("upheaval", "required_cover", "sections.midline.cover", "m", -1e-6),
        ("upheaval", "allowable_imperfection", "checks.upheaval.imperfection_height", "m", 1e-6),
        ("anodes", "anode_spacing", "checks.anodes.spacing", "m", 20),
    ],
)
def test_a_design_outcome_passes_and_a_step_beyond_it_fails(check, outcome, key, unit, step):
    one = {f"checks.{check}.sections": ["midline"]}
    value = run(check, one).outcome(check, "midline", outcome).value
    verdicts = [run(check, {**one, key: f"{trial!r} {unit}"}).verdict for trial in (value - step * 1e-3, value + step)]
    assert verdicts == ["pass", "fail"]
