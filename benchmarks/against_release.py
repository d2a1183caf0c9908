"""The work of `check`, start-up aside, as a ratio to that of an earlier commit.

python benchmarks/against_release.py COMMIT [BASIS ...]

With no basis it takes that commit's revision A.
"""

import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import measure

ROUNDS = 7

# The first check, of another basis, pays for the imports. A second of the same basis would find its caches warm.
_TIMED = """
import contextlib, importlib, io, pkgutil, sys, time
import scipy.optimize, scipy.special
import pipebasis
from pipebasis import cli

def check(basis):
    sys.argv = ["pipebasis", "check", basis]
    with contextlib.suppress(SystemExit), contextlib.redirect_stdout(io.StringIO()):
        cli.main()

warm_up, basis = sys.argv[1:]
for module in pkgutil.walk_packages(pipebasis.__path__, "pipebasis."):
    if module.name.split(".")[1] in ("methods", "checks"):  # their name in version 0.1
        importlib.import_module(module.name)
check(warm_up)
start = time.process_time()
check(basis)
print(time.process_time() - start)
"""


def seconds(source: Path, warm_up: Path, basis: Path) -> float:
    environment = measure.running(source) | {"OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-c", _TIMED, str(warm_up), str(basis)]
    return float(subprocess.run(command, env=environment, capture_output=True, check=True).stdout)


if __name__ == "__main__":
    commit, *named = sys.argv[1:]
    with tempfile.TemporaryDirectory() as folder:
        old = measure.checked_out(commit, Path(folder))
        warm_up = old / "bases" / "starter" / "basis.toml"
        for basis in map(Path, named or [old / "bases" / "n05a" / "rev-a.toml"]):
            pairs = [(seconds(measure.ROOT, warm_up, basis), seconds(old, warm_up, basis)) for _ in range(ROUNDS)]
            ratio = statistics.median(now / then for now, then in pairs)
            print(f"{basis.parent.name}/{basis.name}: {ratio:.2f} of the CPU time at {commit}", flush=True)
