"""How far the pressure may rise above the design pressure. Only a check of the wall can state it."""

from pipebasis.basis.editing import part_at
from pipebasis.calc import kinds as k
from pipebasis.calc.citations import derived
from pipebasis.calc.terms import Term, constant
from pipebasis.situations.situation import Situation

_NONE_STATED = constant(
    "γ_inc", "Least incidental ratio, where none is stated", 1.0, k.NUMBER, derived("by definition")
)


def incidental_ratio(s: Situation) -> Term:
    keys = (
        f"checks.{name}.incidental_ratio" for name, check in s.basis.checks.items() if check.takes_section(s.section)
    )
    stated: list[Term] = [part_at(s.basis, key) for key in keys if key in s.basis.inputs]
    return max(stated, key=lambda ratio: ratio.value, default=_NONE_STATED)
