"""The steady current near the seabed: a logarithmic profile over a rough bed."""

from pipebasis.calc import kinds as k
from pipebasis.calc import quantities as q
from pipebasis.calc.citations import owned_by, project_choice
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import ln
from pipebasis.calc.terms import Input, Term, looked_up
from pipebasis.physics.publications import DNV_F109
from pipebasis.physics.sources import MELINDA

PROFILE = owned_by(DNV_F109, "current profile", MELINDA)
_UNLISTED = project_choice(
    "A soil that the table of seabed roughness does not name takes the smoothest of its kind, which gives the "
    "maximum current at the pipe. Rock takes that of fine sand.",
    DNV_F109,
)

ROUGHNESS = {
    "silt and clay": 5e-6,
    "fine sand": 1e-5,
    "medium sand": 4e-5,
    "coarse sand": 1e-4,
    "gravel": 3e-4,
    "pebble": 2e-3,
    "cobble": 1e-2,
    "boulder": 4e-2,
}
_SMOOTHEST = "fine sand"
_LISTED = PROFILE.named("dnv_f109.seabed_roughness", "Seabed roughness, by soil", ROUGHNESS)
_STAND_IN = _UNLISTED.named("seabed.unlisted_roughness", "Seabed roughness of other soils", ROUGHNESS[_SMOOTHEST])


def roughness_of(soil_type: Input[str]) -> Term:
    row = "silt and clay" if soil_type.value.endswith("clay") else soil_type.value
    row, citation = (row, _LISTED) if row in ROUGHNESS else (_SMOOTHEST, _STAND_IN)
    return looked_up("z_0", "Roughness of the seabed", ROUGHNESS[row], k.SIZE, citation, f"Row {row}.", soil_type)


@formula("U_z", "Current at this height", PROFILE)
def current_at(U_r: q.Speed, z: q.Length, z_r: q.Length, z_0: q.Size) -> q.Speed:
    return U_r * (ln(1 + z / z_0) / ln(1 + z_r / z_0))


@formula("U_z", "Current at this height", project_choice("Between two tabulated heights, the profile is logarithmic."))
def between_heights(U_1: q.Speed, U_2: q.Speed, z: q.Length, z_1: q.Length, z_2: q.Length) -> q.Speed:
    return U_1 + (U_2 - U_1) * (ln(z / z_1) / ln(z_2 / z_1))


@formula("V", "Current, averaged over the height of the pipe", PROFILE)
def mean_over_pipe(U_r: q.Speed, D: q.Size, z_r: q.Length, z_0: q.Size) -> q.Speed:
    return U_r * (((1 + z_0 / D) * ln(1 + D / z_0) - 1) / ln(1 + z_r / z_0))
