"""The ids that one part of the report links to in another. Names hold no dot, so these cannot collide."""

OPEN_ITEMS = "open-items"
WAIVERS = "waivers"
IN_FOLD = "~"  # starts an anchor that only its own fold links to, so that folds can share what they have in common


def given(key: str) -> str:
    return "input." + key.replace("[", ".").replace("]", "")


def check(name: str) -> str:
    return f"check.{name}"


def criterion(name: str, criterion: str) -> str:
    return f"check.{name}.criterion.{criterion}"


def outcomes(name: str) -> str:
    return f"check.{name}.outcomes"


def situation(name: str, section: str, case: str) -> str:
    return f"check.{name}.in.{section}.{case}"
