"""What methods take for granted of a situation: a steel pipe, under water, within its hot strength."""

from pipebasis.calc.result import Limit
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Term
from pipebasis.situations.regular_seas import Sea
from pipebasis.situations.situation import Situation

_FULL_STRENGTH_UP_TO = 393.15  # K; only for a warning
_ADVICE = "material.yield_strength_hot holds only up to process.design_temperature. State both for the hottest case."


def limit_hot_strength(sheet: Sheet, s: Situation, *criteria: str) -> None:
    """Above the design temperature the criteria named, or all of them, are out of range. One that fails still does."""
    if (hot := s.temperature) and (design := s.get("process.design_temperature")):
        sheet.within((Limit(hot, high=design.value, advice=_ADVICE),), *criteria)


def limit_any_hot_strength(sheet: Sheet, s: Situation) -> None:
    """For a method that takes the hot strength in operation if it is given, and the cold one if not."""
    if s.phase != "operation" or (hot := s.temperature) is None:
        return
    if s.get("material.yield_strength_hot"):
        limit_hot_strength(sheet, s)
    elif hot.value > _FULL_STRENGTH_UP_TO:
        sheet.warn(f"The yield strength is not derated for {sheet.show(hot)}. Give material.yield_strength_hot.")


def is_steel(sheet: Sheet, s: Situation) -> bool:
    """If not, every criterion is out of range."""
    if s.steel.is_plastic:
        sheet.out_of_range("The pipe wall is plastic, and these limits are for steel. No method here covers it.")
    return not s.steel.is_plastic


def submerged(sea: Sea, diameter: Term) -> tuple[Limit, ...]:
    """Wave loads are for a pipe that is wholly under water."""
    return (Limit(sea.depth, low=diameter.value, advice="The pipe must be under water."),) if sea.depth else ()


def warn_of_absorption(sheet: Sheet, s: Situation) -> None:
    """For a check that weight helps."""
    share = s.get("concrete.water_absorption")
    if share and share.value > 0 and not s.get("case.absorption") and "concrete" in s.bundle.main.diameters:
        sheet.warn(
            f"All of the concrete's water absorption, {sheet.show(share)}, is credited as weight. If that is the most "
            'that it may absorb, write absorption = "0 %" in the case; if it can be relied on, write "100 %".'
        )
