"""Every id that a firm can confirm. Run this file to add the new ones to tests/frozen/formulas.txt."""

from pathlib import Path

from pipebasis.engine.checklist import known_ids

FROZEN = Path(__file__).parents[1] / "frozen" / "formulas.txt"


def promised():
    return set(FROZEN.read_text(encoding="utf-8").split())


if __name__ == "__main__":
    earlier = promised() if FROZEN.exists() else set()
    FROZEN.write_text("".join(f"{name}\n" for name in sorted(earlier | known_ids())), encoding="utf-8")
