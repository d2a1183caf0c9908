"""Vortex shedding on the spans of a riser, between its clamps and down to the seabed."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import ratio, total
from pipebasis.calc.citations import derived
from pipebasis.calc.sheet import ResultDetails, Sheet
from pipebasis.calc.terms import Term, constant
from pipebasis.codes.nen3656 import span as nen
from pipebasis.methods.beam_model.load_combinations import FACTORED
from pipebasis.methods.beam_model.solution import from_model
from pipebasis.methods.spool.model import Spool
from pipebasis.methods.spool.storms import Weather
from pipebasis.physics import axial
from pipebasis.physics.beams.frame import AXIAL, Array
from pipebasis.physics.kinematics import WaveField

CRITERIA = ("inline", "crossflow")
_PINNED = constant(
    "C", "Buckling factor of a span pinned at both ends", nen.END_FACTORS["pinned"], k.NUMBER, nen.END_FIXITY
)
_CALM = constant("U_w", "Wave velocity", 0.0, k.SPEED, derived("there is no wave"))


@dataclass(frozen=True)
class _Span:
    name: str
    elements: slice
    length: Term
    compression: Term | None


def _spans(spool: Spool) -> Iterator[_Span]:
    layout, rests = spool.layout, [spool.at_rest(loading) for loading in FACTORED]
    held = np.zeros(len(layout.gaps), dtype=bool)
    held[[point.node for point in layout.held]] = True
    if spool.s.buried:
        held |= layout.lying
    else:
        held |= layout.lying & np.all([rest.shifted[:, 2] <= -layout.gaps for rest in rests], axis=0)
    names = {point.node: point.name for point in layout.held}
    pushes = np.max([-rest.section_forces()[..., AXIAL].min(axis=1) for rest in rests], axis=0)
    chainage = layout.frame.chainage
    for first, last in pairwise(np.flatnonzero(held).tolist()):
        if last - first == 1 and layout.grounded[first]:
            continue
        ends = [names.get(node, "seabed") for node in (first, last)]
        how = f"Along the pipe, from {layout.place(first)} to {layout.place(last)}."
        length = from_model(
            "L", "Length of the span", chainage[last] - chainage[first], k.LENGTH, how, spool.options.points
        )
        how, push = (
            "The greatest along the span, from the model with factored loads in calm water.",
            pushes[first:last].max(),
        )
        N = from_model("N_e", "Effective axial compression", push, k.FORCE, how, *spool.terms["heavy"])
        name = "_to_".join(ends) if ends != ["seabed"] * 2 else f"seabed_at_{chainage[first]:.0f}m"
        yield _Span(name, slice(first, last), length, N if push > 1 else None)


def check_shedding(sheet: Sheet, spool: Spool) -> None:
    spans = list(_spans(spool))
    if not (spans and spool.s.listed("case.storms")):
        sheet.not_applicable("The case has no storm." if spans else "No part of the pipe spans.", *CRITERIA)
        return
    # The flow is taken square to the span, so directions differ only in their waves.
    distinct = {(one.wave, one.level, one.current): one for one in reversed(spool.significant_weathers)}
    for weather in reversed(distinct.values()):
        wave, level = weather.wave, weather.level.value
        field = (
            WaveField.linear(wave.height.value, wave.omega.value, wave.number.value, level)
            if wave
            else WaveField.still(level)
        )
        crest = float(field.surface(np.zeros(1))[0])
        for span in spans:
            heights = spool.layout.frame.points[span.elements.start : span.elements.stop + 1, 2]
            if heights.min() >= crest:
                for criterion in CRITERIA:
                    sheet.unlimited(criterion, "The span is above the water.", span.length, item=span.name)
            else:
                _shed(sheet, spool, span, weather, field, np.minimum(heights, crest))


def _shed(sheet: Sheet, spool: Spool, span: _Span, weather: Weather, field: WaveField, heights: Array) -> None:
    s, o, wave = spool.s, spool.options, weather.wave
    current = weather.current.at(heights).max()
    U_c = from_model("U_c", "Current at the span", current, k.SPEED, "The fastest along it.", *weather.current.speeds)
    U_w = _CALM
    if wave:
        how = "Of the linear significant wave, at the top of the span or at still water if that is lower."
        U_w = from_model(
            "U_w",
            "Wave velocity at the span",
            field.harmonics(heights).max(),
            k.SPEED,
            how,
            wave.height,
            wave.number,
            wave.omega,
            wave.depth,
        )
    V = total("V_s", "Current with the significant wave", [U_c, U_w])
    rho, EI = s["seawater.density"], s.steel.stiffness
    # Growth adds both mass and diameter, and contents both mass and damping. Either may be the worse.
    coats = (spool.grown, spool.bare)[: 1 + (spool.grown.diameter.value > spool.bare.diameter.value)]
    for D, weight in ((layers.diameter, weight) for layers in coats for weight in layers.extremes):
        m_e = nen.effective_mass.of(m=weight.mass, C_M=o.added_mass_coefficient, rho=rho, D=D)
        K_s = nen.stability_parameter.of(m_e=m_e, delta=o.log_decrement, rho=rho, D=D)
        for criterion, speed, onset in (
            ("inline", nen.inline_velocity.of(V=V, U_c=U_c), o.inline_onset),
            ("crossflow", V, o.crossflow_onset),
        ):
            values = {"current": U_c, "wave_velocity": U_w, "velocity": speed, "effective_mass": m_e}
            working: ResultDetails = {"governing": weather.governing, "values": values, "item": span.name}
            if speed.value == 0:
                sheet.unlimited(criterion, "There is no flow to excite this motion.", span.length, **working)
                continue
            if not isinstance(onset, Term):
                sheet.steered_by(onset)
                if criterion == "inline":
                    onset = nen.inline_onset.of(K_s=K_s)
                else:
                    assert spool.viscosity
                    onset = nen.crossflow_onset.of(Re=nen.reynolds_number.of(V=V, D=D, nu=spool.viscosity))
            f = nen.onset_frequency.of(V=speed, V_r=onset, D=D)
            allowable = L_0 = nen.span_for_frequency.of(a=o.frequency_factor, f=f, EI=EI, m_e=m_e)
            if span.compression:
                P_cr = axial.buckling_load.of(C=_PINNED, EI=EI, L=L_0)
                allowable = nen.softened_span.of(
                    L_0=L_0, r=ratio.of("r", "Compression over buckling load", x=span.compression, y=P_cr)
                )
            sheet.compare(criterion, span.length, allowable, **working)
