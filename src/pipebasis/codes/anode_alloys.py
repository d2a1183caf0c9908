"""A standard's table of anode potential and capacity, by alloy, burial and temperature."""

from collections.abc import Mapping
from dataclasses import dataclass

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import table_reader
from pipebasis.calc.citations import Citation
from pipebasis.calc.maths import unit
from pipebasis.calc.terms import Input, Term, looked_up


@dataclass(frozen=True)
class AlloyRow:
    celsius: float
    potential: float  # V against Ag/AgCl
    capacity: float  # A·h/kg


Rows = Mapping[tuple[str, bool], tuple[AlloyRow, ...]]  # by alloy, and whether buried


@dataclass(frozen=True)
class AlloyTable:
    """Each row holds up to its temperature, except for the capacity of the alloys that are `interpolated`."""

    citation: Citation
    rows: Rows
    interpolated: tuple[str, ...] = ()

    @classmethod
    def named(cls, citation: Citation, id: str, rows: Rows, interpolated: tuple[str, ...] = ()) -> "AlloyTable":
        title = "Anode potential and capacity, by alloy, burial and temperature"
        return cls(citation.named(id, title, rows, interpolated), rows, interpolated)

    def hottest(self, alloy: str, buried: bool) -> float:
        return unit(self.rows[alloy, buried][-1].celsius, "°C")

    def _row_for(self, alloy: str, buried: bool, temperature: Term) -> tuple[AlloyRow, str]:
        """The first row that is not cooler than the anode, and its name."""
        row = next(row for row in self.rows[alloy, buried] if temperature.value <= unit(row.celsius, "°C") + 1e-9)
        return row, f"The row for {alloy} in {'sediment' if buried else 'seawater'}, up to {row.celsius:g} °C."

    def potential(self, alloy: Input[str], buried: bool, temperature: Term) -> Term:
        row, how = self._row_for(alloy.value, buried, temperature)
        return looked_up("E_a", "Anode potential", row.potential, k.POTENTIAL, self.citation, how, alloy, temperature)

    def capacity(self, alloy: Input[str], buried: bool, temperature: Term) -> Term:
        rows, (row, how) = self.rows[alloy.value, buried], self._row_for(alloy.value, buried, temperature)
        naming = ("ε", f"Capacity of {alloy.value} in {'sediment' if buried else 'seawater'}")
        if alloy.value not in self.interpolated or row is rows[0]:
            value = unit(row.capacity, "A·h/kg")
            return looked_up(*naming, value, k.ANODE_CAPACITY, self.citation, how, alloy, temperature)
        table = [(unit(row.celsius, "°C"), unit(row.capacity, "A·h/kg")) for row in rows]
        return table_reader(*naming, k.ANODE_CAPACITY, self.citation, table)(temperature)
