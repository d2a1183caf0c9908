"""Own calculations that reach every part of a report, on the bare line."""

from pathlib import Path

import pipebasis
from support import line

BASIS = Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")


def results_in(folder, settings=None, text=BASIS):
    (folder / "line.toml").write_text(line.BASIS, encoding="utf-8")
    (folder / "own.toml").write_text(text, encoding="utf-8")
    return pipebasis.run(pipebasis.load(folder / "own.toml", settings or {}))
