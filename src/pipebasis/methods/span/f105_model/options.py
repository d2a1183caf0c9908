"""The options that describe a span to DNV-RP-F105."""

from typing import Annotated

from pipebasis.basis.line import OptionalTerm
from pipebasis.calc import kinds as k
from pipebasis.calc.terms import Input, Term
from pipebasis.codes.dnv_f105 import F105, F105_WAVES, soil, structure, vortex
from pipebasis.methods.span.span_listing import GapOptions
from pipebasis.methods.strength.dnv_st_f101 import DnvOptions, in_place_of
from pipebasis.reading.fields import Choice, Flag, Quantity, factor


def _stiffness(symbol: str, title: str, example: str) -> Quantity:
    return Quantity(k.FOUNDATION_MODULUS, symbol, f"{title} soil stiffness, in place of the class's", example, above=0)


class F105Options(GapOptions, DnvOptions):
    ends: Annotated[Input[str], Choice("Ends of the span", tuple(structure.ENDS), "seabed")]
    trench_depth: Annotated[OptionalTerm, Quantity(k.LENGTH, "d", "Depth of the trench", "0.5 m", least=0)] = None
    sag: Annotated[Input[bool], Flag("Sag stiffens the span across the flow", True)]
    soil_class: Annotated[Input[str] | None, Choice("Soil class, if not found from the soil", tuple(soil.CLASSES))] = (
        None
    )
    lateral_stiffness: Annotated[OptionalTerm, _stiffness("K_L", "Lateral dynamic", "2000 kN/m/m")] = None
    vertical_stiffness: Annotated[OptionalTerm, _stiffness("K_V", "Vertical dynamic", "3000 kN/m/m")] = None
    static_stiffness: Annotated[OptionalTerm, _stiffness("K_S", "Vertical static", "200 kN/m/m")] = None
    damping: Annotated[
        OptionalTerm, Quantity(k.NUMBER, "ζ_T", "Total damping ratio", 0.02, also=k.PERCENT, least=0.001, most=0.3)
    ] = None
    soil_damping: Annotated[
        Term | Input[str],
        Quantity(
            k.NUMBER,
            "ζ_soil",
            "Damping ratio of the soil",
            0.01,
            F105_WAVES.named("dnv_f105.soil_damping"),
            least=0,
            most=0.2,
            words=("table",),
        ),
    ]
    concrete_strength: Annotated[
        OptionalTerm, Quantity(k.STRESS, "f_cn", "Compressive strength of the concrete", "40 MPa", above=0)
    ] = None
    concrete_slip_factor: Annotated[
        Term,
        factor("k_c", "Slip factor of the concrete on the coating", 0.25, F105.named("dnv_f105.concrete_slip_factor")),
    ]
    surface_roughness: Annotated[
        OptionalTerm,
        Quantity(k.SIZE, "k_s", "Roughness of the pipe, in place of its surface's", "3 mm", above=0, most=0.2),
    ] = None
    spreading: Annotated[OptionalTerm, Quantity(k.NUMBER, "s", "Exponent of wave spreading", 8, least=0)] = None
    peak_factor: Annotated[
        OptionalTerm,
        Quantity(k.NUMBER, "γ", "Peak factor of the spectrum, if not from steepness", 3.3, least=1, most=7),
    ] = None
    turbulence: Annotated[
        Term,
        Quantity(
            k.PERCENT,
            "I_c",
            "Turbulence intensity",
            "5 %",
            vortex.TURBULENCE.named("dnv_f105.turbulence"),
            least=0,
            most=0.2,
        ),
    ]
    mode_ratio: Annotated[
        Term,
        Quantity(
            k.NUMBER,
            "r_2",
            "Second over first frequency",
            2.7,
            vortex.SECOND_MODE.named("dnv_f105.mode_ratio"),
            least=1,
        ),
    ]
    mode_weighting: Annotated[
        Term, factor("λ_1", "Weighting of the mode's shape", 1.3, F105_WAVES.named("dnv_f105.mode_weighting"))
    ]
    stability_factor: Annotated[OptionalTerm, in_place_of("γ_k", "Safety factor on the stability parameter", 1.15)] = (
        None
    )
    inline_onset_factor: Annotated[
        Term, factor("γ_on,IL", "Safety factor on in-line onset", 1.1, F105.named("dnv_f105.inline_onset_factor"))
    ]
    crossflow_onset_factor: Annotated[
        Term, factor("γ_on,CF", "Safety factor on cross-flow onset", 1.2, F105.named("dnv_f105.crossflow_onset_factor"))
    ]
