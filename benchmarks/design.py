"""Diffs, sizing and sweeps, from the command line."""

import tempfile
from pathlib import Path

import measure

import pipebasis

N05A = measure.BASES / "n05a"
A, B = N05A / "rev-a.toml", N05A / "rev-b.toml"


def fifty_changes(folder: Path) -> Path:
    """Fifty quantities of revision A, each lowered by 1 %."""
    lines = [f'extends = "{A.as_posix()}"']
    for key, given in pipebasis.load(A).inputs.items():
        fixed = key.endswith((".from", ".to", "_temperature")) or "[" in key or key.startswith("cases.")
        if given.kind and given.value and not fixed and len(lines) <= 50:
            unit = given.kind.shown["SI"]
            lines.append(f'{key} = "{unit.from_si(given.value) * 0.99:.8g} {unit.label}"')
    (folder / "fifty.toml").write_text("\n".join(lines), encoding="utf-8")
    return folder / "fifty.toml"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        measure.report("diff of revisions A and B", measure.pipebasis("diff", A, B), "3 s")
        measure.report("diff with 50 changed inputs", measure.pipebasis("diff", A, fifty_changes(folder)), "10 s")
        measure.report("size, revision A (nothing passes in two sections)", measure.pipebasis("size", A), "10 s")
        measure.report("size, revision B", measure.pipebasis("size", B), "10 s")
        sweep = ("sweep", A, "--only", "wall", "-o", folder, "--vary", "process.design_pressure=100..160 barg:100")
        one = ("--set", 'checks.wall.sections=["platform"]', "--set", 'checks.wall.cases=["operation_corroded"]')
        for title, count, narrowed in (
            ("one situation", 100, one),
            ("one situation", 1000, one),
            ("nine situations", 100, ()),
        ):
            measured = measure.pipebasis(
                *sweep, "--vary", f"pipe.wall_thickness=15..25 mm:{count}", *narrowed, repeats=1
            )
            measure.report(f"sweep of the wall check, {title}, {100 * count:,} points", measured, f"{count // 10} s")
