"""All that lies on the seabed together: the coated pipe, with its piggyback and its ballast blocks if it has them."""

from dataclasses import dataclass
from functools import cached_property

from pipebasis.calc import kinds as k
from pipebasis.calc import quantities as q
from pipebasis.calc.arithmetic import difference, total
from pipebasis.calc.citations import project_choice
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import pi, sqrt
from pipebasis.calc.terms import Term, constant
from pipebasis.physics import weight
from pipebasis.situations.inputs import Inputs
from pipebasis.situations.layers import Layers, Weight
from pipebasis.situations.piggyback import Piggyback

_SPREAD = project_choice(
    "The flow loads ballast blocks as though their volume were spread evenly over the pipe. That gives their inertia, "
    "and no less area to drag than round collars have."
)
_WHOLE = constant(
    "f_b", "Share of the blocks' volume that the flow loads", 1.0, k.PERCENT, _SPREAD.named("ballast.loaded_share")
)


@formula("D_e", "Diameter with the blocks spread over the pipe", _SPREAD)
def with_blocks(D: q.Size, f: q.Percent, M: q.Mass, rho_b: q.Density, spacing: q.Length) -> q.Size:
    return sqrt(D**2 + 4 * f * M / (pi * rho_b * spacing))


@dataclass
class Bundle:
    """With nothing attached, each term is the very one that `main` gives."""

    inputs: Inputs
    main: Layers

    @cached_property
    def piggyback(self) -> Piggyback | None:
        return Piggyback(self.inputs, self.main) if self.inputs.has("piggyback") else None

    @property
    def ballasted(self) -> bool:
        return self.inputs.has("ballast")

    @property
    def diameter(self) -> Term:
        """Of the main line, which is what the soil sees."""
        return self.main.diameter

    @cached_property
    def flow_diameter(self) -> Term:
        """What the flow loads."""
        return self.over_blocks(self.height)

    def over_blocks(self, D: Term, symbol: str = "") -> Term:
        if not self.ballasted:
            return D
        inputs = self.inputs
        block = {"M": inputs["ballast.block_mass"], "rho_b": inputs["ballast.density"]}
        share = inputs.get("ballast.loaded_share") or _WHOLE
        return with_blocks.of(symbol, D=D, f=share, spacing=inputs["ballast.spacing"], **block)

    @cached_property
    def height(self) -> Term:
        """Of the main line with its piggyback."""
        if self.piggyback is None:
            return self.diameter
        return weight.stacked_height.of(D=self.diameter, gap=self.inputs["piggyback.gap"], D_pb=self.piggyback.diameter)

    @property
    def clearance(self) -> Term | None:
        """None where the pipe itself rests on the seabed."""
        gap = self.inputs["ballast.clearance"] if self.ballasted else None
        return gap if gap and gap.value > 0 else None

    @cached_property
    def top(self) -> Term:
        return total("z_top", "Top of the pipe, above the seabed", [self.height, *filter(None, [self.clearance])])

    @cached_property
    def lightest(self) -> Weight:
        return self._with(self.main.lightest, "piggyback.min_content_density")

    @cached_property
    def heaviest(self) -> Weight:
        return self._with(self.main.heaviest, "piggyback.max_content_density")

    @cached_property
    def flooded(self) -> Weight:
        water = self.inputs["seawater.density"]
        return self._with(self.main.filled_with(water), water)

    @cached_property
    def lightest_without_piggyback(self) -> Weight:
        return self._joined(self.main.lightest, [], [])

    def piggyback_alone(self) -> Term:
        """Its submerged weight, with its lightest contents."""
        assert self.piggyback
        return self._piggyback_weight(self.piggyback.mass(self.main.content("piggyback.min_content_density")), "pb")

    def piggyback_as_laid(self, density: Term | None) -> Term:
        assert self.piggyback
        return self._piggyback_weight(self.piggyback.mass(density, as_laid=True), "pb,0")

    @cached_property
    def block_weight(self) -> Term:
        block = {"M": self.inputs["ballast.block_mass"], "rho_b": self.inputs["ballast.density"]}
        return weight.block_weight.of(**block, rho=self.inputs.density_around, g=weight.GRAVITY)

    def as_laid(self, density: Term | None, *, with_piggyback: bool) -> Term:
        parts = [self.main.as_laid(density)]
        if self.piggyback and with_piggyback:
            parts.append(self.piggyback_as_laid(density))
        if self.ballasted:
            parts.append(weight.spread_weight.of(W=self.block_weight, spacing=self.inputs["ballast.spacing"]))
        return total("w_0,all", "Submerged weight as laid, with all that is attached", parts)

    def _piggyback_weight(self, mass: Term, mark: str) -> Term:
        assert self.piggyback
        in_air = weight.weight_in_air.of(f"W_air,{mark}", "Weight of the piggyback in air", m=mass, g=weight.GRAVITY)
        return difference.of(f"W_{mark}", "Submerged weight of the piggyback", x=in_air, y=self.piggyback.buoyancy)

    def _with(self, alone: Weight, contents: str | Term) -> Weight:
        if self.piggyback is None:
            return self._joined(alone, [], [])
        density = self.main.content(contents) if isinstance(contents, str) else contents
        return self._joined(alone, [self.piggyback.mass(density)], [self.piggyback.buoyancy])

    def _joined(self, alone: Weight, masses: list[Term], buoyancies: list[Term]) -> Weight:
        if self.ballasted:
            inputs = self.inputs
            blocks = weight.ballast_mass.of(M=inputs["ballast.block_mass"], spacing=inputs["ballast.spacing"])
            rho, rho_b = inputs.density_around, inputs["ballast.density"]
            masses = [*masses, blocks]
            buoyancies = [*buoyancies, weight.ballast_buoyancy.of(rho=rho, g=weight.GRAVITY, m=blocks, rho_b=rho_b)]
        if not masses:
            return alone
        mass = total("m_all", "Mass with all that is attached", [alone.mass, *masses])
        buoyancy = total("b_all", "Buoyancy with all that is attached", [alone.buoyancy, *buoyancies])
        in_air = weight.weight_in_air.of(m=mass, g=weight.GRAVITY)
        submerged = difference.of("W_s", "Submerged weight", x=in_air, y=buoyancy)
        return Weight(alone.content_density, mass, in_air, buoyancy, submerged)
