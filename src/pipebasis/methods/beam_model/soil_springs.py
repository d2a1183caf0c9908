"""The soil springs of a situation: their working, and the curves that the model takes."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

import numpy as np

from pipebasis.basis.line import OptionalTerm
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored, linear, total
from pipebasis.calc.replay import replay
from pipebasis.calc.terms import CalculationError, Term, constant, looked_up
from pipebasis.physics import axial_soil, soil, springs
from pipebasis.physics.beams.bed import Curve, Ground
from pipebasis.physics.beams.bed import Friction as SlidingSpring
from pipebasis.reading.fields import Quantity
from pipebasis.reading.specs import Model
from pipebasis.situations.clay import Clay
from pipebasis.situations.friction import Friction, lateral_friction
from pipebasis.situations.situation import Situation

# In diameters. The points crowd where pipes usually settle, and include both corners of the formula.
_PENETRATIONS = np.array([0.01, 0.02, 0.04, 0.06, 0.09, 0.12, 0.16, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 1.0])
_AXIAL_MOBILISATION = {"dense sand": 0.003, "loose sand": 0.005, "stiff clay": 0.008, "soft clay": 0.010}
_KNEE_RISE = 0.2
_KNEE_RESISTANCE = {"sand": 0.8, "rock": 0.7, "clay": _KNEE_RISE}  # no knee is known for clay
_KNEE = springs.UPLIFT_SHAPE.named(
    "soil_springs.uplift_knee", "Knee of the uplift curve, by cover", _KNEE_RISE, _KNEE_RESISTANCE
)
_MOBILISATION = springs.BURIED_AXIAL.named(
    "soil_springs.cover_axial_mobilisation", "Movement that mobilises the cover axially, by soil", _AXIAL_MOBILISATION
)
_BEARING = springs.BEARING.named(
    "soil_springs.bearing_points", "Penetrations at which the bearing curve is worked", _PENETRATIONS
)
_FITS = springs.FITS.named(
    "ala.sand_bearing_fits", "Fits for the horizontal bearing factor of sand, by friction angle", springs.SAND_FITS
)
_ROCK_FAILS = constant(
    "δ_f", "Rise at which rock cover fails", 0.02, k.SIZE, springs.UPLIFT.named("soil_springs.rock_uplift_mobilisation")
)


def _movement(symbol: str, title: str, example: str) -> Quantity:
    return Quantity(k.SIZE, symbol, title, example, least=1e-5)


class SpringOptions(Model):
    axial_mobilisation: Annotated[
        Term,
        Quantity(
            k.SIZE,
            "Δ_a",
            "Movement that mobilises axial friction",
            "1.25 mm",
            springs.EXPOSED_AXIAL.named("soil_springs.axial_mobilisation"),
            least=1e-5,
        ),
    ]
    lateral_mobilisation: Annotated[
        Term,
        Quantity(
            k.SIZE,
            "Δ_l",
            "Movement that mobilises lateral friction",
            "2 mm",
            springs.EXPOSED_LATERAL.named("soil_springs.lateral_mobilisation"),
            least=1e-5,
        ),
    ]
    added_penetration: Annotated[
        Term,
        Quantity(
            k.SIZE,
            "z_add",
            "Penetration from laying and waves",
            "0 mm",
            springs.EXPOSED_LATERAL.named("soil_springs.added_penetration"),
            least=0,
        ),
    ]
    lateral_friction: Annotated[
        OptionalTerm,
        Quantity(k.NUMBER, "μ_l", "Lateral friction, in place of the formula for sand", 0.7, above=0, most=5),
    ] = None
    bearing_stiffness: Annotated[
        OptionalTerm,
        Quantity(
            k.FOUNDATION_MODULUS, "k_V", "Bearing stiffness, in place of the formula for sand", "300 kN/m/m", above=0
        ),
    ] = None
    coating_factor: Annotated[
        OptionalTerm,
        Quantity(k.NUMBER, "f_c", "Friction angle on the coating over that of the cover", 0.6, above=0, most=1),
    ] = None
    buried_axial_mobilisation: Annotated[
        OptionalTerm, _movement("Δ_t", "Movement that mobilises the cover axially", "5 mm")
    ] = None
    cover_bearing_factor: Annotated[
        OptionalTerm,
        Quantity(k.NUMBER, "N_h", "Horizontal bearing factor of the cover, in place of the fits", 15, above=0),
    ] = None
    lateral_mobilisation_cap: Annotated[
        Term,
        Quantity(
            k.NUMBER,
            "c_Δ",
            "Maximum lateral mobilisation over diameter",
            0.1,
            springs.BURIED_LATERAL.named("soil_springs.lateral_mobilisation_cap"),
            least=0.1,
            most=0.15,
        ),
    ]
    uplift_mobilisation: Annotated[OptionalTerm, _movement("δ_f", "Rise at which the cover fails", "20 mm")] = None


@dataclass(frozen=True)
class Spring:
    resistance: Term
    mobilisation: Term
    coefficient: Term | None = None  # where the resistance follows the contact force

    @property
    def friction(self) -> SlidingSpring:
        if self.coefficient:
            return SlidingSpring(self.mobilisation.value, coefficient=self.coefficient.value)
        return SlidingSpring(self.mobilisation.value, grip=self.resistance.value)


@dataclass(frozen=True)
class Springs:
    """For a pipe of this diameter and submerged weight. A `plane` model has no lateral spring."""

    s: Situation
    check: str
    options: SpringOptions
    diameter: Term
    weight: Term
    buried: bool
    plane: bool = False

    @cached_property
    def ground(self) -> Ground:
        frictions = tuple(spring.friction for spring in self._sliding.values())
        return Ground(self._bearing[1], frictions, self._uplift_curve if self.buried else None)

    @property
    def terms(self) -> list[Term]:
        """All that the model takes from the soil, in reading order."""
        found = [*self._sliding.values(), *([self.uplift] if self.buried else [])]
        pairs = (term for spring in found for term in (spring.resistance, spring.mobilisation))
        return [self._bearing[0], *pairs, *(self._knee if self.buried else ())]

    @property
    def beyond_the_fits(self) -> bool:
        """The cover is then stiffer sideways than it is modelled."""
        fitted = self.buried and not (self.plane or self.options.cover_bearing_factor)
        return fitted and self._depth.value > springs.DEEPEST_FIT * self.diameter.value

    @property
    def bare_friction(self) -> Term:
        """Of the seabed: the soil's own across the pipe, or else along it."""
        return lateral_friction(self.s) or Friction(self.s, "axial").tried

    @cached_property
    def axial(self) -> Spring:
        s, D = self.s, self.diameter
        if not self.buried:
            return self._on_seabed("F_a", "Axial", Friction(s, "axial").tried, self.options.axial_mobilisation)
        if self._cover_family == "clay":
            s_u = self._clay_strength
            alpha = springs.adhesion.of(c=springs.scaled_strength.of(s_u=s_u))
            if alpha.value <= 0:
                raise CalculationError("the clay cover is stronger than the fit for adhesion reaches")
            resistance = axial_soil.in_clay.of(D=D, alpha=alpha, s_u=s_u)
        else:
            f = self._given("coating_factor", "sand or rock cover")
            gamma, phi = s["backfill.submerged_unit_weight"], s["backfill.friction_angle"]
            resistance = axial_soil.in_sand.of(D=D, H=self._cover, gamma=gamma, phi=phi, f=f)
        return Spring(resistance, self.options.buried_axial_mobilisation or self._tabulated_mobilisation())

    @cached_property
    def lateral(self) -> Spring:
        s, D = self.s, self.diameter
        if not self.buried:
            return self._on_seabed("F_l", "Lateral", self._lateral_friction(), self.options.lateral_mobilisation)
        H, given = self._depth, self.options.cover_bearing_factor
        x = springs.fitted_depth.of(H=H, D=D)
        if self._cover_family == "clay":
            N_ch = given or springs.clay_factor.of(x=x)
            resistance = springs.clay_lateral.of(N_ch=N_ch, s_u=self._clay_strength, D=D)
        else:
            N_qh = given or _sand_factor(s["backfill.friction_angle"], x)
            resistance = springs.granular_lateral.of(N_qh=N_qh, gamma=s["backfill.submerged_unit_weight"], H=H, D=D)
        return Spring(resistance, springs.lateral_mobilisation.of(H=H, D=D, cap=self.options.lateral_mobilisation_cap))

    @cached_property
    def uplift(self) -> Spring:
        s, H, D = self.s, self._cover, self.diameter
        if self._cover_family == "clay":
            resistance = soil.clay_uplift.of(s_u=Clay(s, "backfill").against_uplift(H, D), H=H, D=D)
            return Spring(resistance, self._given("uplift_mobilisation", "clay cover"))
        gamma, f = s["backfill.submerged_unit_weight"], s["backfill.uplift_factor"]
        usual = _ROCK_FAILS if self._cover_family == "rock" else springs.sand_uplift_mobilisation.of(H=H)
        return Spring(soil.granular_uplift.of(gamma=gamma, H=H, D=D, f=f), self.options.uplift_mobilisation or usual)

    def reaction(self, v: Term) -> Term:
        """Of sand or rock, at a penetration."""
        gamma, phi, D = self.s["soil.submerged_unit_weight"], self.s["soil.friction_angle"], self.diameter
        N_q = springs.overburden_factor.of(phi=phi, K_p=soil.passive_coefficient.of(phi=phi))
        N_gamma = springs.weight_factor.of(N_q=N_q, phi=phi)
        B = springs.contact_width.of(D=D, v=v)
        return springs.bearing_reaction.of(gamma=gamma, B=B, N_q=N_q, v=v, D=D, N_gamma=N_gamma)

    @property
    def _sliding(self) -> dict[str, Spring]:
        return {"Axial": self.axial} if self.plane else {"Axial": self.axial, "Lateral": self.lateral}

    @cached_property
    def _bearing(self) -> tuple[Term, Curve]:
        if self.options.bearing_stiffness or self.s.soil_family("soil") == "clay":
            stiffness = self._given("bearing_stiffness", "a clay seabed")
            return stiffness, Curve.through((1.0, stiffness.value))
        share = constant(
            "r_v", "Penetration over diameter, at one point of the bearing curve", 0.04, k.NUMBER, _BEARING
        )
        v = factored.of("v", "Penetration at that point; the others are worked alike", factor=share, x=self.diameter)
        reaction = self.reaction(v)
        if reaction.value <= 0:
            raise CalculationError("a seabed with no angle of friction bears nothing; give springs.bearing_stiffness")
        curve = replay([reaction], share, _PENETRATIONS)
        return reaction, Curve.through(*zip(curve[v], curve[reaction], strict=True))

    @cached_property
    def _knee(self) -> tuple[Term, Term]:
        beta, alpha = _KNEE_RISE, _KNEE_RESISTANCE[self._cover_family]
        return (
            constant("β_u", "Share of the rise at the knee of the uplift curve", beta, k.NUMBER, _KNEE),
            constant("α_u", "Share of the uplift resistance at that knee", alpha, k.NUMBER, _KNEE),
        )

    @property
    def _uplift_curve(self) -> Curve:
        R, rise, (beta, alpha) = self.uplift.resistance.value, self.uplift.mobilisation.value, self._knee
        return Curve.through((beta.value * rise, alpha.value * R), (rise, R), (2 * rise, R))

    @property
    def _cover_family(self) -> str:
        return self.s.soil_family("backfill")

    @property
    def _cover(self) -> Term:
        return self.s["section.cover"]

    @cached_property
    def _clay_strength(self) -> Term:
        return Clay(self.s, "backfill").as_springs(self._cover, self.diameter)

    @cached_property
    def _depth(self) -> Term:
        return springs.centre_depth.of(H=self._cover, D=self.diameter)

    def _given(self, name: str, why: str) -> Term:
        given: Term | None = getattr(self.options, name)
        if given is None:
            key = f"checks.{self.check}.springs.{name}"
            self.s.refuse(key, f"{SpringOptions.specs()[name][1].missing(key)}. It is needed for {why}.")
        return given

    def _on_seabed(self, symbol: str, way: str, friction: Term, mobilisation: Term) -> Spring:
        label = f"{way} resistance where the seabed bears just the pipe's weight"
        return Spring(factored.of(symbol, label, factor=friction, x=self.weight), mobilisation, friction)

    def _lateral_friction(self) -> Term:
        s, D = self.s, self.diameter
        friction = Friction(s, "lateral", self.options.lateral_friction)
        if friction.own or friction.apart:
            return friction.tried
        if s.soil_family("soil") == "clay":
            return self._given("lateral_friction", "a clay seabed")
        if s.soil_family("soil") == "rock" or self.weight.value <= 0:
            return friction.tried  # no berm builds up
        kappa = springs.sand_parameter.of(gamma=s["soil.submerged_unit_weight"], D=D, W_s=self.weight)
        z = springs.penetration.of(D=D, kappa=kappa, added=self.options.added_penetration)
        return total("μ_l", "Lateral friction", [friction.tried, springs.passive_friction.of(kappa=kappa, z=z, D=D)])

    def _tabulated_mobilisation(self) -> Term:
        kind = self.s.word("backfill.type")
        if self._cover_family == "clay":
            row = "stiff clay" if kind.value.endswith(("stiff clay", "hard clay")) else "soft clay"
        else:
            row = "dense sand" if kind.value == "dense sand" or self._cover_family == "rock" else "loose sand"
        label, how = "Movement that mobilises the cover axially", f"The value for {row}."
        return looked_up("Δ_t", label, _AXIAL_MOBILISATION[row], k.SIZE, _MOBILISATION, how, kind)

    def curves(self) -> dict[str, Curve]:
        curves = {
            way: Curve.through(*((n * spring.mobilisation.value, spring.resistance.value) for n in (1, 2)))
            for way, spring in self._sliding.items()
        }
        return curves | ({"Uplift": self._uplift_curve} if self.buried else {}) | {"Bearing": self._bearing[1]}


def _sand_factor(phi: Term, x: Term) -> Term:
    def row(angle: int, symbol: str) -> Term:
        fit = {
            name: constant(f"{name}_{angle}", f"Coefficient of the fit for {angle}°", value, k.NUMBER, _FITS)
            for name, value in zip("abcde", springs.SAND_FITS[angle], strict=True)
        }
        return springs.sand_factor.of(symbol, f"Horizontal bearing factor for {angle}°", x=x, **fit)

    degrees = round(math.degrees(phi.value), 9)
    if not min(springs.SAND_FITS) <= degrees <= max(springs.SAND_FITS):
        raise CalculationError(
            "the lateral resistance of cover is known only for friction angles of 20° to 45°; "
            "give springs.cover_bearing_factor"
        )
    low = int(degrees // 5 * 5)
    if degrees == low:
        return row(low, "N_qh")
    x_1, x_2 = (constant(f"φ_{a}", "Angle of a fit", math.radians(a), k.ANGLE, _FITS) for a in (low, low + 5))
    y_1, y_2 = row(low, "N_qh,1"), row(low + 5, "N_qh,2")
    return linear.of("N_qh", "Horizontal bearing factor, interpolated", x=phi, x_1=x_1, x_2=x_2, y_1=y_1, y_2=y_2)
