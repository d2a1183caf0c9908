"""The list of abbreviations: all of the author's, and those of the program that a document prints."""

import re
from collections.abc import Iterator, Sequence

from pipebasis.basis.model import Basis
from pipebasis.document.tables import table_of
from pipebasis.document.tree import blocks as b
from pipebasis.document.tree.plain_text import atoms
from pipebasis.document.tree.text import Text, strong

_MEANINGS = {
    "3LPE": "Three-layer polyethylene",
    "3LPP": "Three-layer polypropylene",
    "API": "American Petroleum Institute",
    "ASME": "American Society of Mechanical Engineers",
    "CP": "Cathodic protection",
    "CRA": "Corrosion-resistant alloy",
    "CWC": "Concrete weight coating",
    "DFF": "Design fatigue factor",
    "FBE": "Fusion-bonded epoxy",
    "HAT": "Highest astronomical tide",
    "HFW": "High-frequency welded",
    "HSS": "Heat-shrink sleeve",
    "ISO": "International Organization for Standardization",
    "JONSWAP": "Joint North Sea Wave Project (spectrum)",
    "KP": "Kilometre point",
    "LAT": "Lowest astronomical tide",
    "MAOP": "Maximum allowable operating pressure",
    "MSL": "Mean sea level",
    "NEN": "Royal Netherlands Standardization Institute",
    "OD": "Outer diameter",
    "S-N": "Stress range against cycles to failure",
    "SCF": "Stress concentration factor",
    "SIF": "Stress intensification factor",
    "SLS": "Serviceability limit state",
    "SMTS": "Specified minimum tensile strength",
    "SMYS": "Specified minimum yield strength",
    "ULS": "Ultimate limit state",
    "VIV": "Vortex-induced vibration",
}
_CAPITALS = re.compile(r"\bS-N\b|\b3?[A-Z]{2,}\b")
_LETTERING = re.compile(r">([^<>]+)</(?:text|tspan)>")


def abbreviations_of(
    basis: Basis, introduction: Sequence[b.AuthoredBlock], chapters: Sequence[b.Chapter]
) -> b.Table | None:
    """In two columns, each read downwards."""
    blocks = [*introduction, *(block for one in chapters for block in (b.Prose(one.title), *one.blocks))]
    pieces = (piece for block in blocks for text in _texts(block) for piece in atoms(text))
    printed = set(_CAPITALS.findall(" ".join({piece for piece in pieces if isinstance(piece, str)}).replace("–", "-")))
    meanings = {name: meaning for name, meaning in _MEANINGS.items() if name in printed}
    meanings |= {name: given.value for name, given in basis.document.abbreviations.items()}
    # An empty meaning takes one of the program's off the list.
    names = sorted(filter(meanings.get, meanings), key=lambda name: (name.casefold(), name))
    entries = [[b.Cell(strong(name)), b.Cell(meanings[name])] for name in names]
    entries += [[b.Cell(""), b.Cell("")]] * (len(entries) % 2)
    half = len(entries) // 2
    rows = [b.Row([*left, *right]) for left, right in zip(entries[:half], entries[half:], strict=True)]
    return table_of(None, ("",) * 4, rows, role="headless") if rows else None


def _texts(block: b.Block | b.AuthoredBlock) -> Iterator[Text]:
    """What is on paper, but for the maths."""
    inner: Sequence[b.Block | b.AuthoredBlock] = ()
    match block:
        case b.Heading():
            yield block.title
        case b.Prose() | b.Subheading():
            yield block.text
        case b.Banner():
            yield from block.lines
        case b.Table():
            yield from (block.caption.title if block.caption else "", block.note)
            yield from (cell.content for row in (b.Row(block.head), *block.rows) for cell in row.cells)
        case b.Figure():
            yield from (block.caption.title, block.note, *_LETTERING.findall(block.drawing.svg))
        case b.Picture():
            yield block.caption.title
        case b.Steps():
            yield from (text for step in block.steps for text in (step.label, step.source, step.how))
            inner = [step.table for step in block.steps if step.table]
        case b.Passage() | b.Quote():
            inner = block.blocks
        case b.ItemList():
            inner = [one for item in block.items for one in item]
    for one in inner:
        yield from _texts(one)
