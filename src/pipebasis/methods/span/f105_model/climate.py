"""The long-term sea: a scatter of sea states, and a distribution of current."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pipebasis.basis.sea import PROBABILITY, CurrentDistribution, Weibull
from pipebasis.calc import kinds as k
from pipebasis.calc.citations import derived
from pipebasis.calc.replay import Array
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Found, Input, Term
from pipebasis.methods.span.f105_model.flow import SeaState
from pipebasis.physics import waves
from pipebasis.reading.tables import OMNI, Rows, bearing
from pipebasis.situations import pressures
from pipebasis.situations.inputs import CannotGoOn
from pipebasis.situations.situation import Situation

_TABLE = derived("metocean table")
_RIPPLE = 1e-6  # m: stands in for a flat calm, which has no spectrum
_BINS, _RAREST = 60, 1e-7
_ROUNDING, _MOST_SCALED = 0.001, 0.05


def _shares(sheet: Sheet, s: Situation, table: Input[Rows]) -> Array:
    """Scaled to a total of 1. A column with no unit may hold fractions or per cent."""
    shares = np.array([row.number("probability") for row in table.value.rows])
    whole = float(shares.sum())
    share = whole / 100 if whole > 10 else whole
    found = f"add up to {sheet.show.value(share, PROBABILITY)}, not 100 %"
    if abs(share - 1) > _MOST_SCALED + 1e-9:
        s.refuse(table.key, f"its probabilities {found}. Is a row missing, or does the table hold counts?")
    if abs(share - 1) > _ROUNDING + 1e-9:
        sheet.warn(f"The probabilities of {table.key} {found}. They are scaled to that total.")
    return np.asarray(shares / whole)


@dataclass(frozen=True)
class Scatter:
    source: Input[Rows]
    rows: tuple[int, ...]
    heights: Array
    periods: Array
    sines: Array | None  # of the angle to the pipe, where both have a direction
    shares: Array

    @classmethod
    def of(cls, sheet: Sheet, s: Situation) -> "Scatter":
        table, heading = s.table("metocean.scatter"), s.get("section.heading")
        shares = _shares(sheet, s, table)
        picked = np.flatnonzero(shares)
        rows = [table.value.rows[n] for n in picked]
        heights, periods = (np.array([row.number(column) for row in rows]) for column in ("Hs", "Tp"))
        sines = None
        if heading and "from" in table.value.headings:
            angles = (bearing(str(row.cells.get("from", OMNI))) for row in rows)
            sines = np.array([1.0 if at is None else waves.normal_share(at, heading.value) for at in angles])
        return cls(table, tuple(picked.tolist()), np.maximum(heights, _RIPPLE), periods, sines, shares[picked])

    def terms(self, s: Situation, n: int) -> dict[str, Term]:
        def cell(symbol: str, label: str, column: Array, kind: k.Kind, *uses: Term) -> Term:
            origin = Found(f"Row {self.rows[n] + 1} of the scatter.", (self.source, *uses), _TABLE, exact=not uses)
            return Term(symbol, label, float(column[n]), kind, origin)

        found = {
            "H_s": cell("H_s", "Significant wave height", self.heights, k.LENGTH),
            "T_p": cell("T_p", "Peak period", self.periods, k.PERIOD),
        }
        if self.sines is not None:
            label = "Sine of the angle between waves and pipe"
            found["n"] = cell("n_w", label, self.sines, k.NUMBER, s["section.heading"])
        return found

    @property
    def columns(self) -> dict[str, Array]:
        return {"H_s": self.heights, "T_p": self.periods} | ({} if self.sines is None else {"n": self.sines})


def sea_state(s: Situation, cells: dict[str, Term], charted: Term) -> SeaState:
    """A row of the scatter at a depth: shoaled if the section says so, and limited by breaking."""
    omega, depth = waves.angular_frequency.of(T=cells["T_p"]), pressures.lowest_water(s, charted)

    def number_at(h: Term, symbol: str) -> Term:
        how = f"The root of `ω`² = `g` `k` tanh `k``{h.symbol}`."
        origin = Found(how, (omega, h), waves.LINEAR, recompute=waves.wave_numbers)
        return Term(symbol, "Wave number", float(waves.wave_numbers(omega.value, h.value)), k.WAVE_NUMBER, origin)

    number, height = number_at(depth, "k"), cells["H_s"]
    if s.word("section.shoaling").value:
        origin = pressures.lowest_water(s, s["metocean.depth"])
        naming = ("c_g,0", "Group velocity at the data point")
        cg_0 = waves.group_velocity.of(*naming, omega=omega, k=number_at(origin, "k_0"), h=origin)
        height = waves.shoaled_height.of(
            H=height, cg_0=cg_0, cg=waves.group_velocity.of(omega=omega, k=number, h=depth)
        )
    return SeaState(waves.unbroken_height.of(H=height, h=depth, k=number), cells["T_p"], depth, cells.get("n"))


@dataclass(frozen=True)
class Currents:
    height: Term
    speeds: Array
    shares: Array
    sources: tuple[Term | Input[Any], ...]
    how: str

    @classmethod
    def of(cls, sheet: Sheet, s: Situation) -> "Currents":
        given: Any = s.word("metocean.current_distribution")
        assert isinstance(given, CurrentDistribution)
        if s.find("metocean.current_distribution") and bool(given.histogram) == bool(given.weibull):
            key = f"metocean.{s.word('section.metocean').value}.current_distribution"
            s.refuse(key, "give either a histogram, with the columns speed and probability, or a weibull table.")
        if given.weibull:
            return cls._binned(given.height, given.weibull)
        if given.histogram is None or not given.histogram.value.rows:
            raise CannotGoOn
        shares = _shares(sheet, s, given.histogram)
        speeds = np.array([row.number("speed") for row in given.histogram.value.rows])
        return cls(given.height, speeds[shares > 0], shares[shares > 0], (given.histogram,), "A row of the histogram.")

    @classmethod
    def _binned(cls, height: Term, weibull: Weibull) -> "Currents":
        scale, shape = weibull.scale.value, weibull.shape.value
        edges = np.linspace(0, (-np.log(_RAREST)) ** (1 / shape), _BINS + 1)
        exceeded = np.append(np.exp(-(edges[:-1] ** shape)), 0)
        speeds = (weibull.location.value if weibull.location else 0) + scale * (edges[:-1] + edges[1:]) / 2
        how = f"The middle of one of {_BINS} equal bins of the Weibull distribution, which reach to a chance of 10⁻⁷."
        sources = (weibull.scale, weibull.shape, *filter(None, [weibull.location]))
        return cls(height, speeds, -np.diff(exceeded), sources, how)

    def term(self, n: int) -> Term:
        return Term("U_r", "Current speed", float(self.speeds[n]), k.SPEED, Found(self.how, self.sources, _TABLE))
