"""The waves of a storm, where the metocean gives their velocities at the seabed.

A velocity holds at the depth of the data point, at any level of the water. It is never shoaled, and it is not reduced
in a deeper section.
"""

from dataclasses import replace

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import subscripted
from pipebasis.calc.citations import project_choice
from pipebasis.calc.terms import Found, Term, Unsupported, constant
from pipebasis.physics import seabed_motion, spectrum
from pipebasis.situations.inputs import Inputs
from pipebasis.situations.shoaling import Wave, aimed, angle_is_known, wave_at
from pipebasis.situations.storm_extremes import (
    COLUMNS,
    VELOCITIES,
    WAVES,
    TabulatedWave,
    WaveMeasure,
    storm_waves,
    tabulates,
)

_WIDTHS = (1.0, 3.3, 5.0)
_ANY_WIDTH = project_choice(
    "A velocity and its period do not give the width of the spectrum. Unless the check gives the peak factor, 1, 3.3 "
    "and 5 are tried; a span takes 1, which loads it most."
).named("seabed_velocity.peak_factors", "Peak factors tried for a tabulated velocity", _WIDTHS)
PEAK_FACTORS = tuple(constant("γ", "Peak factor of the spectrum", one, k.NUMBER, _ANY_WIDTH) for one in _WIDTHS)
_PEAKED = project_choice(
    "A maximum velocity is taken as that of a linear wave, and as that under the crest of a stream-function wave, "
    "which accelerates the water more."
).named("seabed_velocity.stream_height", "Stream-function wave for a tabulated velocity", seabed_motion.stream_height)
# Height over depth from which the depth starts to limit the waves.
_LIMITED: dict[WaveMeasure, float] = {"maximum": 0.55, "significant": 0.4}
_SAME_DEPTH, _ROUNDING = 1e-3, 0.02


def tabulated_velocities(inputs: Inputs, period: Term, measure: WaveMeasure) -> list[TabulatedWave]:
    """Every row from its worst bearing. None are left where the section is too shallow for them, and has waves."""
    origin, least, greatest = (inputs[key] for key in ("metocean.depth", "section.min_depth", "section.max_depth"))
    rows = _aimed_rows(inputs, period, measure, VELOCITIES)
    if least.value < origin.value * (1 - _SAME_DEPTH):
        _leave_to_the_waves(inputs, period, measure)
        return []

    def at_greatest_depth(row: TabulatedWave) -> TabulatedWave:
        if wave_at(inputs, row, origin).height.value <= _LIMITED[measure] * origin.value:
            return row
        symbol = subscripted(row.size.symbol, "d")
        return replace(row, size=seabed_motion.in_deeper_water.of(symbol, U=row.size, h=greatest, h_0=origin))

    return list(map(at_greatest_depth, rows)) if greatest.value > origin.value * (1 + _SAME_DEPTH) else rows


def _leave_to_the_waves(inputs: Inputs, period: Term, measure: WaveMeasure) -> None:
    origin, least = map(inputs.basis.display, (inputs["metocean.depth"], inputs["section.min_depth"]))
    doubt = (
        f"{inputs.table(VELOCITIES).key} hold at {origin}, and section “{inputs.section_title}” is as shallow as "
        f"{least}, where the water moves faster. Give the section a metocean with the velocities at {least}"
    )
    if not tabulates(inputs, WAVES, measure):
        raise Unsupported(f"{doubt}, or give this one waves with {' and '.join(COLUMNS[WAVES][measure])}.")
    if shortfall := _shortfall(inputs, period, measure):
        raise Unsupported(f"{doubt}. The waves cannot stand in for them: {shortfall}")


def require_waves(inputs: Inputs, period: Term, measure: WaveMeasure) -> None:
    """For a check that needs the motion of the water up to the surface."""
    if not (table := inputs.find(VELOCITIES)):
        return
    need = "The check needs the motion of the water up to the surface"
    if not tabulates(inputs, WAVES, measure):
        columns = " and ".join(COLUMNS[WAVES][measure])
        raise Unsupported(f"{need}, which {table.key} do not give. Give the metocean waves with {columns}.")
    if tabulates(inputs, VELOCITIES, measure) and (shortfall := _shortfall(inputs, period, measure)):
        raise Unsupported(f"{need}, so it takes only the waves: {shortfall}")


def _shortfall(inputs: Inputs, period: Term, measure: WaveMeasure) -> str | None:
    """Says so if, at the data point, the waves give less than the velocities: in all, or normal to the pipe."""
    origin, show = inputs["metocean.depth"], inputs.basis.display
    given, implied = (
        np.array([_speeds(wave_at(inputs, row, origin), measure) for row in rows] or [(0, 0)]).max(axis=0)
        for rows in (_aimed_rows(inputs, period, measure, table) for table in (VELOCITIES, WAVES))
    )
    for stated, found, way in zip(given, implied, ("", " normal to the pipe"), strict=True):
        if found < stated * (1 - _ROUNDING):
            return (
                f"at {show(period)} they give {show.value(found, k.SPEED)}{way} at the seabed, and the velocities "
                f"{show.value(stated, k.SPEED)}. Add the row of waves that gives that velocity."
            )
    return None


def _speeds(wave: Wave, measure: WaveMeasure) -> tuple[float, float]:
    H, T, h = wave.height.value, wave.period.value, wave.depth.value
    if wave.velocity or not H:
        speed = wave.velocity.value if wave.velocity else 0.0
    elif measure == "significant":
        speed = float(spectrum.seabed_flow(H, T, h)[0])
    else:
        speed = H / 2 * float(spectrum.velocity_transfer(np.array(wave.omega.value), h))
        speed = max(speed, float(wave.stream.harmonics(0.0).sum()) if wave.stream else 0)
    return speed, speed * (wave.share.value if wave.share else 1)


def _aimed_rows(inputs: Inputs, period: Term, measure: WaveMeasure, table: str) -> list[TabulatedWave]:
    rows = storm_waves(inputs, period, measure, directional=angle_is_known(inputs), key=table)
    return [one for row in rows for one in aimed(inputs, row, lambda: inputs["section.max_depth"])]


def peaked(wave: Wave) -> Wave | None:
    """The stream-function wave that has the same velocity under its crest, unless it is all but linear."""
    if wave.velocity is None or wave.is_low:
        return None
    uses = (wave.velocity, wave.period, wave.depth)
    value = seabed_motion.stream_height(*(term.value for term in (*uses, wave.number, wave.height)))
    if value is None:
        return None
    origin = Found(f"That for which the velocity at the seabed, under the crest, is `{uses[0].symbol}`.", uses, _PEAKED)
    height = Term("H", "Height of the stream-function wave", value, k.LENGTH, origin)
    found = replace(wave, offered=height, height=height, velocity=None)
    return found if found.stream else None
