"""Flotation, and sinking into soft clay."""

from collections.abc import Iterator, Sequence
from typing import Annotated

from pipebasis.basis.route import CheckOptions
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored, ratio
from pipebasis.calc.citations import project_choice
from pipebasis.calc.exhibits import Axis, Chart, Exhibit
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Term, constant
from pipebasis.codes.flotation import FLOTATION, WEIGHT_FACTOR
from pipebasis.methods.charts import LIMIT, evenly, given_rule, utilisation_curves
from pipebasis.methods.method import Criterion, Method, Worked, governing
from pipebasis.methods.stability.weighting import CONCRETE, size_weight
from pipebasis.physics import soil
from pipebasis.reading.fields import factor
from pipebasis.situations.clay import Clay
from pipebasis.situations.situation import Situation

_CANCELS = project_choice(
    "Cover is not credited against sinking: it weighs on the pipe as much as it adds to bearing."
).named("sinking.cover_credited")
_NO_COVER = constant("H_c", "Effective cover", 0.0, k.LENGTH, _CANCELS)


class Options(CheckOptions):
    safety_factor: Annotated[
        Term, factor("γ_W", "Safety factor on buoyancy", WEIGHT_FACTOR, FLOTATION.named("flotation.safety_factor"))
    ]


def _flotation(sheet: Sheet, s: Situation, options: Options) -> None:
    light = s.bundle.lightest
    values = {
        "total_diameter": s.bundle.diameter,
        "mass": light.mass,
        "specific_gravity": ratio.of("s_g", "Specific gravity", x=light.in_air, y=light.buoyancy),
    }
    uplift = factored.of("b_d", "Factored buoyancy", factor=options.safety_factor, x=light.buoyancy)
    sheet.compare("flotation", uplift, light.in_air, values=values)


def fill(sheet: Sheet, s: Situation, options: Options) -> None:
    if afloat := s.afloat:
        _flotation(sheet, afloat, options)
    if not sheet.wants("sinking"):
        return
    sheet.steered_by(s.word("soil.type"))
    if s.soil_family("soil") != "clay":
        sheet.not_applicable("The seabed is not clay.", "sinking")
        return
    if s.bundle.clearance:
        reason = (
            "The pipe stands on its blocks, and no method here covers the bearing of a block on clay. Work it "
            "elsewhere, and waive this result."
        )
        sheet.out_of_range(reason, "sinking")
        return
    with sheet.attempting("sinking"):
        _check_sinking(sheet, s)


def _check_sinking(sheet: Sheet, s: Situation) -> None:
    bearing = soil.clay_bearing.of(
        D=s.bundle.diameter,
        s_u=Clay(s).against_sinking(s.bundle.diameter),
        gamma=s["soil.submerged_unit_weight"],
        H=_NO_COVER,
    )
    for heavy in (s.bundle.flooded, s.bundle.heaviest):
        contents = {"content_density": heavy.content_density} if heavy.content_density else {}
        sheet.compare("sinking", heavy.submerged, bearing, governing=contents)


def design(worked: Worked[Options]) -> None:
    size_weight(worked, "flotation")
    if bearing := worked.worst("sinking").capacity:
        worked.sheet.remedy(f"A flooded weight of at most {worked.sheet.show(bearing, 'down')} in water.", "sinking")


def illustrate(run: Sequence[Worked[Options]]) -> Iterator[Exhibit]:
    worst = governing(run)
    if worst.situation.get("concrete.density") is None or worst.situation.bundle.ballasted:
        return
    section = [worked for worked in run if worked.sheet.section == worst.sheet.section]
    given, needed = worst.situation.get("concrete.thickness"), worst.sheet.outcomes.get(CONCRETE.name)
    thickest = max(0.05, given.value if given else 0, (needed.value or 0) if needed else 0)
    yield Chart(
        f"Utilisation against concrete thickness: {worst.situation.section_title}",
        Axis("Concrete thickness", k.SIZE),
        Axis("Utilisation", k.NUMBER),
        tuple(utilisation_curves(section, "concrete.thickness", evenly(0, 2 * thickest), METHOD.criteria)),
        (LIMIT, *given_rule(given)),
    )


METHOD = Method(
    name="stability.vertical",
    title="Vertical stability: flotation and sinking",
    purpose=(
        "With its lightest contents, the pipe must outweigh the water that it displaces, by a margin. "
        "On clay it must also not sink: its submerged weight when flooded, whatever the case's contents, "
        "must stay within the bearing capacity of the soil."
    ),
    leaves_out="Flotation in liquefied soil or in backfill slurry.",
    verification=(
        "Weights agree within 0.1 % with an independent recomputation of a published design. "
        "The bearing capacity, without overburden, reproduces a published calculation."
    ),
    criteria={"flotation": Criterion("Flotation"), "sinking": Criterion("Sinking")},
    options=Options,
    fill=fill,
    design=design,
    searches=True,
    illustrate=illustrate,
)
