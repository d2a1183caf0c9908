import argparse
import faulthandler
import itertools
import sys
import tempfile
import time
import traceback
import warnings
from collections import Counter
from pathlib import Path

from support.fuzzing.trials import generated_batch, mutated_batch

HANG = 300  # seconds for one batch

parser = argparse.ArgumentParser(description="Fuzzes the formula language. A batch is repeated by its seed.")
parser.add_argument("--seconds", type=float, default=60)
parser.add_argument(
    "--seed", type=int, default=0, help="of the first batch. Even ones are generated, and odd ones mutated"
)
arguments = parser.parse_args()

warnings.simplefilter("error", RuntimeWarning)
tally, end = Counter(), time.monotonic() + arguments.seconds
for seed in itertools.count(arguments.seed):
    faulthandler.dump_traceback_later(HANG, exit=True)
    batch, size = (mutated_batch, 300) if seed % 2 else (generated_batch, 100)
    with tempfile.TemporaryDirectory() as folder:
        try:
            faults = list(batch(Path(folder), seed, size, tally, ("pdf", "docx", "xlsx") if seed % 8 < 2 else ()))
        except Exception:
            faults = [traceback.format_exc(-5)]
    tally.update({batch.__name__.removesuffix("_batch"): size, "faults": len(faults)})
    for fault in faults:
        print(f"seed {seed}: {fault}", flush=True)
    if time.monotonic() > end:
        break
print(", ".join(f"{name} {count:,}" for name, count in tally.items()), f"in {time.process_time():.0f} s of CPU")
sys.exit(bool(tally["faults"]))
