"""Vortex shedding on the spans of a riser, between its clamps and down to the seabed."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc import quantities as q
from pipebasis.calc.arithmetic import ratio, total
from pipebasis.calc.citations import derived
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import power
from pipebasis.calc.sheet import ResultDetails, Sheet
from pipebasis.calc.terms import Found, Term, constant
from pipebasis.codes.nen3656 import span as nen
from pipebasis.methods.beam_model.load_combinations import FACTORED
from pipebasis.methods.beam_model.solution import from_model
from pipebasis.methods.spool.model import Spool
from pipebasis.methods.spool.storms import Weather
from pipebasis.physics import axial
from pipebasis.physics.beams.frame import AXIAL, Array
from pipebasis.physics.kinematics import WaveField
from pipebasis.physics.weight import GRAVITY

CRITERIA = ("inline", "crossflow")
_RAYLEIGH = derived(
    "Rayleigh's method for fittings of solid steel, and Dunkerley's for clamps that each serve two spans"
)
_CALM = constant("U_w", "Wave velocity", 0.0, k.SPEED, derived("there is no wave"))


@formula("M_p", "Mass of the fittings, with the water that they move", _RAYLEIGH)
def fitting_mass(W: q.Force, g: q.Acceleration, rho_s: q.Density, rho: q.Density) -> q.Mass:
    return W / g * (rho_s + rho) / (rho_s - rho)


@formula("L_m", "Length of pipe that has the inertia of the fittings", _RAYLEIGH)
def like_more_pipe(M: q.Mass, m_e: q.LineMass) -> q.Length:
    return 2 * M / m_e


@formula("L_k", "Span that is as flexible as its clamps", _RAYLEIGH)
def as_soft_as_clamps(a: q.Number, EI: q.Stiffness, k_cl: q.LineLoad) -> q.Length:
    return power(a**2 * EI / k_cl, 1 / 3)


@dataclass(frozen=True)
class _Span:
    name: str
    elements: slice
    length: Term
    compression: Term | None
    fittings: Term | None  # the mass that moves with its middle
    clamps: Term | None  # their stiffness, if it hangs on one that is not rigid


def _spans(spool: Spool) -> Iterator[_Span]:
    layout, rests = spool.layout, [spool.at_rest(loading) for loading in FACTORED]
    held = np.zeros(len(layout.gaps), dtype=bool)
    held[[point.node for point in layout.held]] = True
    if spool.s.buried:
        held |= layout.lying
    else:
        held |= layout.lying & np.all([rest.shifted[:, 2] <= -layout.gaps for rest in rests], axis=0)
    names = {point.node: point.name for point in layout.held}
    clamped = {point.node for point in layout.held if point.support != "pipeline"}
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
            "The maximum along the span, from the model with factored loads in calm water.",
            pushes[first:last].max(),
        )
        N = from_model("N_e", "Effective axial compression", push, k.FORCE, how, *spool.terms["heavy"])
        name = "_to_".join(ends) if ends != ["seabed"] * 2 else f"seabed_at_{chainage[first]:.0f}m"
        clamps = spool.options.clamp_stiffness if any(node in clamped for node in (first, last)) else None
        fittings = _fittings(spool, first, last, length)
        yield _Span(name, slice(first, last), length, N if push > 1 else None, fittings, clamps)


def _fittings(spool: Spool, first: int, last: int, length: Term) -> Term | None:
    along = (spool.layout.frame.chainage - spool.layout.frame.chainage[first]) / length.value
    weight = sum(
        float(point.row.cells.get("weight", 0.0)) * np.sin(np.pi * along[point.node]) ** 2
        for point in spool.layout.points
        if first < point.node < last
    )
    if not weight:
        return None
    how = "Each weight on the span, times the square of a half sine wave at its place."
    W = from_model("W_p", "Weight of fittings, as if at the middle", weight, k.FORCE, how, length)
    s = spool.s
    return fitting_mass.of(W=W, g=GRAVITY, rho_s=s["material.density"], rho=s["seawater.density"])


def _shortened(span: _Span, L_0: Term, a: Term, EI: Term, m_e: Term) -> Term:
    """The span that has the frequency of a bare one of `L_0`, with its fittings and on its clamps."""
    L_m = like_more_pipe.of(M=span.fittings, m_e=m_e) if span.fittings else None
    L_k = as_soft_as_clamps.of(a=a, EI=EI, k_cl=span.clamps) if span.clamps else None
    if not (L_m or L_k):
        return L_0
    m, c = (term.value / L_0.value if term else 0.0 for term in (L_m, L_k))
    roots = np.roots([1, m, 0, c**3, m * c**3 - 1])
    share = max(0.0, *roots[np.abs(roots.imag) < 1e-9].real)
    how = "The length `L` that solves (`L` + `L_m`)(`L`³ + `L_k`³) = `L_0`⁴. A length that is not given is zero."
    origin = Found(how, tuple(filter(None, (L_0, L_m, L_k))), _RAYLEIGH)
    return Term("L_1", "Span with that frequency, with its fittings and clamps", share * L_0.value, k.LENGTH, origin)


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
    U_c = from_model("U_c", "Current at the span", current, k.SPEED, "The maximum along it.", *weather.current.speeds)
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
            bare = nen.span_for_frequency.of(a=o.frequency_factor, f=f, EI=EI, m_e=m_e)
            allowable = L_0 = _shortened(span, bare, o.frequency_factor, EI, m_e)
            if span.compression and L_0.value > 0:
                P_cr = axial.buckling_load.of(C=nen.PINNED_ENDS, EI=EI, L=L_0)
                allowable = nen.softened_span.of(
                    L_0=L_0, r=ratio.of("r", "Compression over buckling load", x=span.compression, y=P_cr)
                )
            sheet.compare(criterion, span.length, allowable, **working)
