"""Whole commands in this tree and at an earlier commit, in turn, with the ratios of their time and memory.

python benchmarks/side_by_side.py COMMIT [RUN ...] [--rounds N] [--own-bases]

Both take the bases of that commit, which every later one opens. With --own-bases, this tree takes its own.
"""

import argparse
import statistics
import tempfile
from dataclasses import astuple
from pathlib import Path

import measure
import sections

RUNS = {
    "build": "build {b} -o {out}",
    "html": "build {b} -o {out} --format html",
    "issue": "issue {b} --previous {a} --draft -o {out}/package.zip",
    "check-300": "check {long}",
    "build-300": "build {long} -o {out}",
}


def measured(run: str, tree: Path, bases: Path) -> measure.Measured:
    with tempfile.TemporaryDirectory() as out:
        places = {"a": bases / "n05a" / "rev-a.toml", "b": bases / "n05a" / "rev-b.toml", "out": out}
        places["long"] = sections.route(Path(out), 300, bases)
        return measure.pipebasis(*(word.format(**places) for word in RUNS[run].split()), repeats=1, tree=tree)


def median(runs: list[measure.Measured]) -> measure.Measured:
    return measure.Measured(*map(statistics.median, zip(*map(astuple, runs), strict=True)))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit")
    parser.add_argument("runs", nargs="*", metavar="RUN", help=f"any of {', '.join(RUNS)}")
    parser.add_argument("--rounds", type=int, default=3, help="those of 300 sections are run once")
    parser.add_argument("--own-bases", action="store_true")
    asked = parser.parse_intermixed_args()
    if unknown := set(asked.runs) - RUNS.keys():
        parser.error(f"there is no run {', '.join(unknown)}")
    with tempfile.TemporaryDirectory() as folder:
        old = measure.checked_out(asked.commit, Path(folder))
        sides = (old, old / "bases"), (measure.ROOT, measure.BASES if asked.own_bases else old / "bases")
        for run in asked.runs or RUNS:
            rounds = [[measured(run, *side) for side in sides] for _ in range(1 if "300" in run else asked.rounds)]
            then, now = (median(list(side)) for side in zip(*rounds, strict=True))
            measure.report(f"{run}, at {asked.commit}", then)
            measure.report(f"{run}, now", now)
            print(
                f"{run}: {then.seconds / now.seconds:.2f} times as fast, with {now.cpu_seconds / then.cpu_seconds:.2f} "
                f"of the CPU time and {now.megabytes / then.megabytes:.2f} of the memory\n",
                flush=True,
            )
