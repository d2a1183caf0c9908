"""The ways in which a pipeline can fail, and the criteria that guard against each."""

from collections.abc import Callable
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache

from pipebasis.basis.fluids import CO2, WITH_HYDROGEN
from pipebasis.situations.situation import Situation


def _buried(s: Situation) -> str | None:
    cover = s.get("section.cover")
    return "The pipe is buried." if s.meant_buried and cover and cover.value > 0 else None


def _exposed(s: Situation) -> str | None:
    return None if s.meant_buried else "The pipe is not buried."


def _unloaded(s: Situation) -> str | None:
    pressure = s.get("case.pressure")
    idle = s.phase == "installation" and not (pressure and pressure.value > 0) and not s.get("case.temperature")
    return "The pipe is neither pressurised nor heated." if idle else None


@dataclass(frozen=True)
class LimitState:
    name: str
    title: str
    criteria: tuple[str, ...]  # patterns of `method/criterion`
    excuses: tuple[Callable[[Situation], str | None], ...] = ()  # each may say why it cannot arise
    lifelong: bool = False  # one case stands for the whole life
    of_every_line: bool = True  # if not, it is listed only where the basis checks it
    absent: Callable[[Situation], str | None] | None = None  # or where this has no reason why it cannot arise

    def arises_in(self, s: Situation) -> bool:
        return bool(self.absent and not self.absent(s))


def _unchecked(name: str, title: str, absent: Callable[[Situation], str | None]) -> LimitState:
    """What only some lines have, and no method checks."""
    return LimitState(name, title, (), lifelong=True, of_every_line=False, absent=absent)


def _of_fluids(name: str, title: str, *fluids: str) -> LimitState:
    def another_fluid(s: Situation) -> str | None:
        return (
            None
            if (fluid := s.find("process.fluid")) and fluid.value in fluids
            else "The section carries another fluid."
        )

    return _unchecked(name, title, another_fluid)


def _unlined(s: Situation) -> str | None:
    """An alloy that is not said to be clad may be a loose liner."""
    held = s.build.get("cladding.type")
    lined = s.build.size("cladding.thickness") and not (held and held.value == "clad")
    return None if lined else "The pipe has no liner."


# A criterion belongs to the first that matches it.
LIMIT_STATES = (
    LimitState(
        "containment",
        "Pressure containment",
        ("wall.*/burst", "wall.*/*test*", "wall.*/mill_margin", "wall.*/bend", "wall.*/hoop", "stress.*/hoop"),
        (_unloaded,),
    ),
    LimitState("collapse", "Collapse", ("wall.*/collapse", "wall.*/propagation", "wall.*/local_buckling")),
    LimitState("combined_loading", "Combined loading", ("wall.*", "stress.*", "seabed.*/stress", "seabed.*/moment")),
    LimitState("vertical_stability", "Flotation and sinking", ("stability.vertical/*", "stability.*/vertical")),
    LimitState("lateral_stability", "On-bottom stability", ("stability.*",), (_buried,)),
    LimitState("free_spans", "Free spans", ("span.*", "buckling.bar/*", "seabed.*/span", "seabed.*/gap"), (_buried,)),
    LimitState("lateral_buckling", "Lateral buckling", ("buckling.lateral/*",), (_buried, _unloaded)),
    LimitState(
        "upheaval_buckling", "Upheaval buckling", ("buckling.upheaval/*", "seabed.*/upheaval"), (_exposed, _unloaded)
    ),
    LimitState("walking", "Axial walking", ("expansion.walking/*",), (_buried, _unloaded)),
    LimitState("expansion", "End expansion", ("expansion.*",), (_unloaded,)),
    LimitState("fatigue", "Weld fatigue", ("fatigue.*",), lifelong=True),
    LimitState("cathodic_protection", "Cathodic protection", ("cp.*",), lifelong=True),
    LimitState("riser_and_spool", "Riser and spool", ("spool.*",), of_every_line=False),
    LimitState("flanges", "Flanges", ("flange.*",), of_every_line=False),
    LimitState("route", "Clearances and crossings", ("route.*",), lifelong=True, of_every_line=False),
    _unchecked("liner_wrinkling", "Wrinkling of the liner", _unlined),
    _of_fluids("running_fracture", "Running ductile fracture", CO2, *WITH_HYDROGEN),
    _of_fluids("brittle_fracture", "Brittle fracture in a blowdown", CO2),
    _of_fluids("internal_corrosion", "Corrosion by free water and impurities", CO2),
    _of_fluids("hydrogen_embrittlement", "Hydrogen embrittlement", *WITH_HYDROGEN),
    _of_fluids("hydrogen_crack_growth", "Fatigue crack growth in hydrogen", *WITH_HYDROGEN),
    _of_fluids("hydrogen_fracture", "Fracture from weld flaws in hydrogen", *WITH_HYDROGEN),
)


@cache
def limit_state_of(method: str, criterion: str) -> LimitState:
    """A family that no limit state claims stands for one of its own."""
    family, key = method.partition(".")[0], f"{method}/{criterion}"
    own = LimitState(family, family.capitalize(), (), of_every_line=False)
    return next((one for one in LIMIT_STATES if any(fnmatchcase(key, pattern) for pattern in one.criteria)), own)
