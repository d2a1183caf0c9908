"""The keys that an analysis may rest on, and the field that each one names."""

from collections.abc import Mapping

from pipebasis.basis.model import Basis
from pipebasis.reading.containers import ListOf, Named, SubTable
from pipebasis.reading.estimates import Estimated
from pipebasis.reading.problems import suggest
from pipebasis.reading.specs import Model, Spec

# What stands for the section, case, sea or soil at hand, and the table that names them all.
AT_HAND = {"section": "sections", "case": "cases", "metocean": "metocean", "soil": "soils", "backfill": "soils"}
_NO_DESIGN_INPUT = ("document", "report", "references", "text", "studies", "waivers", "sizing")


def fields_of(model: type[Model]) -> dict[str, Spec]:
    return {name: spec for name, (_, spec) in model.specs().items()}


def _each_of(table: str) -> Spec:
    named = fields_of(Basis)[table]
    assert isinstance(named, Named)
    return named.item


def is_at_hand(key: str) -> bool:
    """`metocean.waves` is the section's, and `metocean.north.waves` is not."""
    table, *names = key.split(".")
    if table != "metocean" or not names:
        return table in AT_HAND
    return names[0] in _inner(_each_of(table))


def _inner(spec: Spec) -> Mapping[str, Spec]:
    return fields_of(spec.model) if isinstance(spec, SubTable | Estimated) else {}


def field_at(key: str, checks: Mapping[str, Model]) -> Spec | None:
    """None for a key of a check that is not among `checks`. Raises `ValueError` if no basis can have the key."""
    table, *names = key.split(".")
    tables = {name: spec for name, spec in fields_of(Basis).items() if name not in _NO_DESIGN_INPUT}
    if table not in tables and table not in AT_HAND:
        raise ValueError(f'"{table}" is not a table of design data. {suggest(table, [*tables, *AT_HAND])}')
    if table == "checks":
        if not names:
            raise ValueError("name a check, and one of its options.")
        if (check := checks.get(names.pop(0))) is None:
            return None
        spec: Spec = SubTable("Options of the check", type(check))
    else:
        spec = _each_of(AT_HAND[table]) if is_at_hand(key) else tables[table]
    for name in names:
        spec = _within(spec, name, key)
    return spec


def _within(spec: Spec, name: str, key: str) -> Spec:
    if isinstance(spec, Named) and name:
        return spec.item
    if isinstance(spec, ListOf) or "[" in name:
        raise ValueError(f'a list is recorded whole. Write "{key.partition("[")[0].removesuffix(f".{name}")}".')
    if not (known := _inner(spec)):
        raise ValueError(f'"{spec.title}" holds no key "{name}".')
    if name not in known:
        raise ValueError(f'unknown key "{name}". {suggest(name, known)}')
    return known[name]
