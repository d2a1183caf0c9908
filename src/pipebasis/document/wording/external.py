"""The inputs of an outside analysis beside those of the basis, in words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from pipebasis.basis.model import Basis
from pipebasis.document.wording.coverage import grouped_places
from pipebasis.document.wording.names import holder_title, input_title
from pipebasis.methods.external.comparing import Comparison, text_of
from pipebasis.methods.external.keys import is_at_hand
from pipebasis.methods.external.options import NOT_GIVEN, External

INPUT_HEADINGS = ("Input", "In the analysis", "In this basis", "Standing")


@dataclass(frozen=True)
class InputRow:
    key: str
    title: str
    analysed: str
    now: str
    standing: str
    where: str = ""  # if not in all the situations

    @property
    def same(self) -> bool:
        return self.standing == "Same"


def input_rows(options: External, basis: Basis, places: Sequence[tuple[str, str]]) -> Iterator[InputRow]:
    """One for each value that an input has among these sections and cases."""
    found: dict[InputRow, dict[tuple[str, str], None]] = {}
    for place in places:
        for line in _rows(Comparison.of(basis, options, *place), basis):
            found.setdefault(line, {})[place] = None
    order = list(dict.fromkeys(line.key for line in found))
    for line, own in sorted(found.items(), key=lambda item: order.index(item[0].key)):
        yield replace(line, where="" if len(own) == len(places) else ". ".join(grouped_places(basis, own)))


def _rows(comparison: Comparison, basis: Basis) -> Iterator[InputRow]:
    for one in comparison.compared:
        holder = "" if is_at_hand(one.key) else holder_title(one.key, basis)
        if one.key.startswith("backfill."):  # its fields are those of the seabed's soil
            holder = "backfill"
        elif ".layers." in one.key:
            holder = "; ".join(filter(None, (holder, one.key.partition(".layers.")[2].partition(".")[0])))
        title = f"{one.title} ({holder})" if holder else one.title
        standing = "Same" if one.same else "No longer given" if one.now == NOT_GIVEN else "Differs"
        yield InputRow(one.key, title, one.analysed, one.now, standing)
    for one, other in comparison.displaced:
        standing = f"Overrides “{one.title}”"
        yield InputRow(other.key, input_title(other, basis), "not recorded", text_of(other, basis), standing)
