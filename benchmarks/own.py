"""A calculation of 200 steps in 30 situations, against one of a single step.

The waves cost more than the steps, since each needs a stream-function solution. So the built-in force balance, which
needs the same waves, is timed too.
"""

import tempfile
from pathlib import Path

import measure
import sections

STEPS = 200
CASES = 'cases = ["installation", "flooded", "operation_exposed"]'
KEYS = "pipe.wall_thickness / pipe.outer_diameter"
PIPE = "situation.hoop_stress / 400 [MPa] + situation.submerged_weight / 9 [kN/m]"
RESTING_ON = {
    "keys": KEYS,
    "depth, contents": PIPE,
    "depth, contents, current": f"{PIPE} + situation.current / 9 [m/s]",
    "depth, contents, sea state": f"{PIPE} + situation.current / 9 [m/s] + situation.significant_wave_height / 99 [m]",
    "depth, contents, wave flow": f"{PIPE} + situation.flow_velocity / 9 [m/s]",
}


def basis(route: Path, *check: str) -> Path:
    lines = [f'extends = "{route.name}"', 'remove = ["checks"]']
    lines += [f"sections.s{n}.shoaling = false" for n in range(1, 11)]
    (path := route.with_name("own.toml")).write_text("\n".join([*lines, "[checks.c]", CASES, *check]), encoding="utf-8")
    return path


def calculation(first: str, steps: int) -> list[str]:
    """Each step uses the one before it, and the first."""
    lines = ['method = "own"', f'criteria.limit = {{ demand = "x{steps}", capacity = "10" }}', f'steps.x1 = "{first}"']
    return lines + [f'steps.x{n + 1} = "0.5 * x{n} + sqrt(x1) / {n + 1}"' for n in range(1, steps)]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        route = sections.route(Path(folder), 10)
        plain = measure.pipebasis("check", basis(route, *calculation(KEYS, 1)))
        measure.report("check, 1 step on keys", plain)
        checks = {f"{STEPS} steps on {name}": calculation(first, STEPS) for name, first in RESTING_ON.items()}
        for name, check in (checks | {"built-in force balance": ['method = "stability.force-balance"']}).items():
            measured = measure.pipebasis("check", basis(route, *check), repeats=1)
            measure.report(f"check, {name}", measured, "3 s" * (name in checks))
            print(f"  {measured.cpu_seconds / plain.cpu_seconds:.1f} times the CPU of 1 step")
