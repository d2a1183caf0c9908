"""A calculation of 200 steps in 30 situations, against one of a single step."""

import tempfile
from pathlib import Path

import measure
import sections

STEPS = 200
RESTING_ON = {
    "keys alone": "pipe.wall_thickness / pipe.outer_diameter",
    "depth and contents": "situation.hoop_stress / 400 [MPa] + situation.submerged_weight / 9 [kN/m]",
    "depth, contents and sea": (
        "situation.hoop_stress / 400 [MPa] + situation.submerged_weight / 9 [kN/m] + situation.flow_velocity / 9 [m/s]"
    ),
}


def basis(route: Path, first: str, steps: int) -> Path:
    """Each step uses the one before it and the first."""
    lines = [f'extends = "{route.name}"', 'remove = ["checks"]']
    lines += ['[checks.own]\nmethod = "own"\ncases = ["installation", "flooded", "operation_exposed"]']
    lines += [f'criteria.limit = {{ demand = "x{steps}", capacity = "10" }}', f'steps.x1 = "{first}"']
    lines += [f'steps.x{n + 1} = "0.5 * x{n} + sqrt(x1) / {n + 1}"' for n in range(1, steps)]
    (path := route.with_name("own.toml")).write_text("\n".join(lines), encoding="utf-8")
    return path


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        route = sections.route(Path(folder), 10)
        plain = measure.pipebasis("check", basis(route, RESTING_ON["keys alone"], 1))
        measure.report("check, 1 step", plain)
        for name, first in RESTING_ON.items():
            measured = measure.pipebasis("check", basis(route, first, STEPS))
            measure.report(f"check, {STEPS} steps on {name}", measured, "3 s")
            print(f"  {measured.cpu_seconds / plain.cpu_seconds:.1f} times the CPU of 1 step")
