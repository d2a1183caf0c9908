"""What a table of the design data calls an input, and the order in which it lists them."""

from collections.abc import Iterable, Mapping
from functools import cache

from pipebasis.basis.build import Build
from pipebasis.basis.editing import part_at
from pipebasis.basis.model import Basis
from pipebasis.document.design_data.entries import Given
from pipebasis.document.input_cells import layer_title
from pipebasis.document.tree.maths import Symbol
from pipebasis.document.wording.authors import input_label, is_authors_text, is_authors_value
from pipebasis.document.wording.names import part_title
from pipebasis.reading.containers import SubTable
from pipebasis.reading.specs import Model

# Shorter than the field's title, where the table says the rest. By key, without the name of its part.
_SHORT = {
    "sections.from": "From",
    "sections.to": "To",
    "sections.min_depth": "Minimum depth",
    "sections.max_depth": "Maximum depth",
    "sections.metocean": "Metocean",
    "sections.soil": "Seabed soil",
    "sections.backfill": "Backfill",
    "sections.cover": "Cover",
    "sections.safety_class": "Safety class",
    "sections.shoaling": "Waves shoaled",
    "sections.high_water": "High water, which is always tried",
    "checks.sections": "Sections",
    "checks.cases": "Cases",
    "checks.remarks": "Remarks",
    "pipe.outer_diameter": "Outer diameter",
    "concrete.water_absorption": "Water absorbed, by mass",
    "process.min_content_density": "Minimum product density",
    "process.max_content_density": "Maximum product density",
    "seawater.density": "Density",
    "seawater.kinematic_viscosity": "Kinematic viscosity",
}


def label_of(given: Given, basis: Basis) -> str:
    table, *rest = given.key.split(".")
    key = ".".join((table, *rest[1:])) if table in ("sections", "checks") else given.key
    title, item = _SHORT.get(key, input_label(given)), item_of(given.key, basis)
    return f"{title} ({item})" if item else title


def symbol_beside(given: Given) -> str:
    """What follows its title in the design data. A symbol that is words would read as more of the title."""
    in_words = is_authors_value(given.key) and given.title != given.symbol and not Symbol(given.symbol).parts[1]
    return "" if in_words else given.symbol


def item_of(key: str, basis: Basis) -> str:
    """Which of its kind a value is for, where the heading does not say: a layer, or a case of a check."""
    parts = key.split(".")
    if parts[0] == "data" or is_authors_value(key):
        return ""
    if is_authors_text(key):
        return part_title(key, basis)
    if parts[-4:-2] == ["coating", "layers"]:
        return layer_title(Build(basis, parts[1] if parts[0] == "sections" else ""), parts[-2])
    names = (parts[n] for n in range(2, len(parts)) if isinstance(part_at(basis, ".".join(parts[:n])), Mapping))
    return ", ".join(map(basis.titles.case, names))


def in_order(keys: Iterable[str], model: type[Model]) -> list[str]:
    """Keys within a model: its own values as it declares them, and then those of its tables."""

    def rank(key: str) -> tuple[bool, int, int]:
        first, _, rest = key.partition(".")
        spec = model.specs()[first][1]
        inner = _places(spec.model).get(rest.partition(".")[0], 0) if isinstance(spec, SubTable) else 0
        return isinstance(spec, SubTable), _places(model)[first], inner

    return sorted(dict.fromkeys(keys), key=rank)


@cache
def _places(model: type[Model]) -> dict[str, int]:
    return {name: n for n, name in enumerate(model.specs())}
