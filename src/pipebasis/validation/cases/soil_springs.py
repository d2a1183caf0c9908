"""The N05-A line: the soil springs of the finite-element checks."""

from collections.abc import Iterator
from typing import Any

from pipebasis import api
from pipebasis.calc import kinds as k
from pipebasis.calc.terms import Term, constant, trace
from pipebasis.methods.beam_model.load_combinations import BeamOptions
from pipebasis.methods.beam_model.soil_springs import Springs
from pipebasis.physics.springs import BEARING
from pipebasis.resources import BASES
from pipebasis.situations.situation import Situation
from pipebasis.validation.comparison import Case, Comparison, si

_METHOD = "spool.stress"


def comparisons() -> Iterator[Comparison]:
    yield from _exposed()
    yield from _buried()


def _springs(section: str, case: str, settings: dict[str, Any]) -> Springs:
    basis = api.load(BASES / "n05a" / "detailed.toml", settings)
    s, options = Situation(basis, section, case), basis.checks["riser"]
    assert isinstance(options, BeamOptions)
    return Springs(s, "riser", options.springs, s.layers.diameter, s.layers.heaviest.submerged, s.buried)


def _steps(*ends: Term) -> dict[str, Term]:
    return {term.symbol: term for term in trace(ends) if isinstance(term, Term)}


def _exposed() -> Iterator[Comparison]:
    case = Case("n05a", "springs-exposed", _METHOD)
    settings = {"concrete.thickness": case.inputs["concrete"], "soils.seabed.friction": case.inputs["friction"]}
    for row, name in enumerate(("installation", "flooded")):
        springs = _springs("platform", name, settings)
        steps = _steps(springs.lateral.resistance)
        ours = {"kappa": steps["κ_s"], "penetration": steps["z_p"], "mu_passive": steps["μ_p"]}
        ours |= {"axial": springs.axial.resistance, "lateral": springs.lateral.resistance}
        yield from case.compare("computed", ours, row=row)

    case = Case("n05a", "springs-bearing", _METHOD)
    for row, given in enumerate(case.inputs["penetration"]):
        steps = _steps(springs.reaction(constant("v", "Penetration", si(given), k.SIZE, BEARING)))
        yield from case.compare("computed", {"width": steps["B_c"], "reaction": steps["R_V"]}, row=row)
    yield from case.compare("computed", {"Nq": steps["N_q"], "Ngamma": steps["N_γ"]})


def _buried() -> Iterator[Comparison]:
    case = Case("n05a", "springs-buried", _METHOD)
    for row, section in enumerate(("midline", "platform")):
        settings = {
            f"sections.{section}.cover": case.inputs["cover"],
            "checks.riser.springs.coating_factor": case.inputs["coating_factor"],
        }
        springs = _springs(section, "operation", settings)
        ours = {
            "Nqh": _steps(springs.lateral.resistance)["N_qh"],
            "axial": springs.axial.resistance,
            "lateral": springs.lateral.resistance,
            "lateral_mobilisation": springs.lateral.mobilisation,
            "uplift": springs.uplift.resistance,
        }
        yield from case.compare("computed", ours, row=row)
