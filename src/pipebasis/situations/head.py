"""The pressure at the pipe: that which is stated, and the head of the contents between its datum and the pipe."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from pipebasis.basis.fluids import CO2
from pipebasis.calc import kinds as k
from pipebasis.calc import quantities as q
from pipebasis.calc.arithmetic import difference
from pipebasis.calc.citations import derived, project_choice
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import maximum
from pipebasis.calc.terms import Input, Term, Unsupported, constant
from pipebasis.physics import weight
from pipebasis.situations import facts
from pipebasis.situations.inputs import Inputs
from pipebasis.situations.shore import wetted

_STATICS = derived("hydrostatics")
_AT_LAT = constant(
    "h_ref",
    "Height above LAT at which the pressure is stated",
    0.0,
    k.LENGTH,
    project_choice("A pressure with no reference elevation is taken as stated at LAT.").named(
        "head.reference_elevation"
    ),
)
_SURFACE = constant("h", "Depth", 0.0, k.LENGTH, derived("with no min_depth, the pipe may reach the surface"))
CONTENT_BY_PHASE = {"installation": "empty", "test": "seawater", "operation": "product"}
WATERLINE = constant("h", "Depth", 0.0, k.LENGTH, derived("the pipe leaves the water here"))
_AS_SEAWATER = constant(
    "ρ_i",
    "Density of the contents, for their head",
    1025.0,
    k.DENSITY,
    project_choice(
        "Contents whose density is not given have the head of seawater, which gas and oil do not exceed."
    ).named("head.maximum_density"),
)
_AS_NOTHING = constant(
    "ρ_i,0",
    "Minimum density of the contents, for their head",
    0.0,
    k.DENSITY,
    project_choice(
        "Where a head would help, contents whose minimum density is not given are taken to have none."
    ).named("head.minimum_density"),
)
_MAY_BE_HEAVIER = ("water", "effluent", "liquid", CO2, "other")
_DESIGN, _TEST = "process.reference_elevation", "process.test_reference_elevation"


@formula("p_i", "Internal pressure at the pipe", _STATICS)
def with_head(p: q.Pressure, rho: q.Density, g: q.Acceleration, h_ref: q.Length, h: q.Length) -> q.Pressure:
    return p + rho * g * (h_ref + h)


@formula("p_i", "Internal pressure at the pipe", _STATICS)
def with_either_head(
    p: q.Pressure, heavy: q.Density, light: q.Density, g: q.Acceleration, h_ref: q.Length, h: q.Length
) -> q.Pressure:
    """Below the datum the heavier contents press more, and above it the lighter."""
    return p + g * maximum(heavy * (h_ref + h), light * (h_ref + h))


@formula("p_i", "Internal pressure at the pipe", _STATICS)
def with_head_on_land(
    p: q.Pressure, heavy: q.Density, light: q.Density, g: q.Acceleration, h_ref: q.Length, h: q.Length
) -> q.Pressure:
    """Contents that the pressure does not lift so high leave the pipe at that of the air."""
    return maximum(p + g * maximum(heavy * (h_ref + h), light * (h_ref + h)), 0 * p)


@formula("p", "Pressure at the datum", _STATICS)
def less_head(p_i: q.Pressure, rho: q.Density, g: q.Acceleration, h_ref: q.Length, h: q.Length) -> q.Pressure:
    return p_i - rho * g * (h_ref + h)


@dataclass(frozen=True)
class Head:
    """The column of contents between a datum and the pipe. With no datum, or no contents, there is none."""

    inputs: Inputs
    datum: Term | None
    densities: tuple[Term, ...]  # the heaviest first

    @classmethod
    def in_service(cls, inputs: Inputs, line: str = "process") -> "Head":
        """For containment: of the product, or of the water that an operating case holds if that presses more."""
        if (datum := _datum(inputs.find(_DESIGN))) is None:
            return cls(inputs, None, ())
        densities, content = _product(inputs, line), inputs.find("case.content")
        if inputs.word("case.phase").value == "operation" and content and content.value in ("water", "seawater"):
            densities = tuple(sorted((*densities, _water(inputs, content.value)), key=lambda rho: -rho.value))
        return cls(inputs, datum, densities)

    @classmethod
    def of_case(cls, inputs: Inputs, line: str = "process") -> "Head":
        phase, given = inputs.word("case.phase").value, inputs.find("case.content")
        content = given.value if given else CONTENT_BY_PHASE[phase]
        if content == "empty":
            return cls(inputs, None, ())
        datum = _datum(inputs.find(_DESIGN)) if phase == "operation" else _test_datums(inputs)[0]
        if datum is None:
            return cls(inputs, None, ())
        return cls(inputs, datum, _product(inputs, line) if content == "product" else (_water(inputs, content),))

    @classmethod
    def least_in_test(cls, inputs: Inputs) -> "Head":
        """For what the test proves: from the lowest datum, and with the lightest water, that the basis allows.

        Where no test holds water, it has only the head of what it does hold.
        """
        tests = (case.content for case in inputs.basis.cases.values() if case.phase.value == "test")
        held = {content.value if content else "seawater" for content in tests}
        if held and held.isdisjoint(("water", "seawater")):
            density = _AS_NOTHING if "empty" in held else _product(inputs, "process")[-1]
        else:
            density = _water(inputs, "water" if "water" in held else "seawater")
        return cls(inputs, _test_datums(inputs)[-1], (density,))

    @property
    def extremes(self) -> list["Head"]:
        """Of the heaviest and of the lightest contents, for a method that more pressure can help."""
        differ = self.densities and self.densities[0].value > self.densities[-1].value
        return [replace(self, densities=(self.densities[n],)) for n in (0, -1)] if differ else [self]

    def at(self, stated: Term, depth: Term, *naming: str) -> Term:
        if self.datum is None:
            return stated
        column = {"p": stated, "g": weight.GRAVITY, "h_ref": self.datum, "h": depth}
        heavy, light = self.densities[0], self.densities[-1]
        if depth.value < 0:
            return with_head_on_land.of(*naming, heavy=heavy, light=light, **column)
        if self.datum.value < 0 and light.value < heavy.value:
            return with_either_head.of(*naming, heavy=heavy, light=light, **column)
        return with_head.of(*naming, rho=heavy, **column)

    def to_give(self, local: Term, depth: Term, *naming: str) -> Term:
        """The pressure at the datum that gives `local` at the pipe, for contents of one density."""
        if self.datum is None:
            return local
        return less_head.of(*naming, p_i=local, rho=self.densities[0], g=weight.GRAVITY, h_ref=self.datum, h=depth)

    def greatest(self, stated: Term, *naming: str) -> Term:
        """At the deepest point of the section."""
        return self.at(stated, self.depths[-1], *naming) if self.datum else stated

    def across_wall(self, stated: Term) -> Term:
        """For a method that takes no credit for the sea: the pressure stated, unless the head outweighs the sea's."""
        sea = _water(self.inputs, "seawater")
        if self.datum is None or (self.datum.value == 0 and self.densities[0].value <= sea.value):
            return stated
        return max(stated, *self.less_the_sea(stated), key=lambda pressure: pressure.value)

    def less_the_sea(self, stated: Term, symbol: str = "Δp") -> list[Term]:
        """At each of `depths`."""
        label = "Internal less external pressure"
        return [difference.of(symbol, label, x=self.at(stated, h), y=self.sea_at(h)) for h in self.depths]

    def sea_at(self, depth: Term) -> Term:
        sea = {"rho": _water(self.inputs, "seawater"), "g": weight.GRAVITY}
        return weight.water_pressure.of("p_e,0", "External pressure, at LAT", h=wetted(depth), **sea)

    @cached_property
    def depths(self) -> list[Term]:
        """The least and the greatest, and the waterline if that lies between them."""
        least, greatest = self.inputs.get("section.min_depth"), self.inputs.get("section.max_depth")
        if greatest is None:
            raise Unsupported(
                f"The head of the contents is not known, since section “{self.inputs.section_title}” has no maximum "
                f'depth. Give sections.{self.inputs.section}.max_depth, or write "pipe" for {_DESIGN} and {_TEST} if '
                "the pressures are those at the pipe."
            )
        least = least or (_SURFACE if greatest.value > 0 else greatest)
        return [least, *[WATERLINE] * (least.value < 0 < greatest.value), greatest]


def _datum(given: Term | Input[Any] | None) -> Term | None:
    return _AT_LAT if given is None else given if isinstance(given, Term) else None


def _test_datums(inputs: Inputs) -> list[Term | None]:
    """The highest first. A check's own elevation holds for the test too, but one under water may not be meant to."""
    if own := inputs.find(_TEST):
        return [_datum(own)]
    older = facts.agreed(facts.stated_by_checks(inputs.basis, inputs.section, inputs.case, _DESIGN))
    if not isinstance(older, Term):
        return [_AT_LAT]
    return [older] if older.value >= 0 else [_AT_LAT, older]


def _water(inputs: Inputs, content: str) -> Term:
    return weight.FRESH_WATER if content == "water" else inputs.get("seawater.density") or _AS_SEAWATER


def _product(inputs: Inputs, line: str) -> tuple[Term, ...]:
    heavy, light = inputs.get(f"{line}.max_content_density"), inputs.get(f"{line}.min_content_density")
    if heavy is None and (fluid := inputs.find("process.fluid")) and fluid.value in _MAY_BE_HEAVIER:
        raise Unsupported(f"The head of the contents is not known. Give {line}.max_content_density.")
    if heavy is None and light and light.value > _AS_SEAWATER.value:
        return (light,)
    return heavy or _AS_SEAWATER, light or _AS_NOTHING
