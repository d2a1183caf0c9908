"""Where the templates and worked examples are, in a wheel or in a checkout."""

from pathlib import Path


def _shipped(name: str) -> Path:
    package = Path(__file__).resolve().parent
    return package / name if (package / name).is_dir() else package.parents[1] / name


TEMPLATES = _shipped("templates")
BASES = _shipped("bases")
LIBRARY = BASES / "calculations" / "library"
