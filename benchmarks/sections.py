"""The N05-A checks on a route cut into 30 sections and into 300."""

import sys
import tempfile
from pathlib import Path

import measure


def route(folder: Path, count: int, bases: Path = measure.BASES) -> Path:
    lines = [f'extends = "{(bases / "n05a" / "rev-a.toml").as_posix()}"', 'remove = ["sections"]']
    lines += ['checks.weld_fatigue.sections = ["s1"]']
    for n in range(count):
        depths = (25.3 - 7 * step / count for step in (n + 1, n))
        lines += [
            f'[sections.s{n + 1}]\nfrom = "{14600 * n / count} m"\nto = "{14600 * (n + 1) / count} m"',
            'min_depth = "{:.2f} m"\nmax_depth = "{:.2f} m"'.format(*depths),
            'metocean = "platform"\nsoil = "seabed"\nbackfill = "backfill"\nsafety_class = "medium"',
            'cover = { value = "1 m", status = "assumed" }',
        ]
    (folder / f"{count}.toml").write_text("\n".join(lines), encoding="utf-8")
    return folder / f"{count}.toml"


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        folder = Path(sys.argv[1] if len(sys.argv) > 1 else name)  # name a folder to keep the reports
        for count in (30, 300):
            basis = route(folder, count)
            measure.report(f"check, {count} sections", measure.pipebasis("check", basis, repeats=1))
            measure.report(
                f"build, {count} sections", measure.pipebasis("build", basis, "-o", folder / str(count), repeats=1)
            )
