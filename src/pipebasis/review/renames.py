"""Tells a renamed section, case, check, soil, metocean or part of an own calculation from one removed and one added."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from pipebasis.basis.editing import part_at, with_part, within
from pipebasis.basis.model import Basis
from pipebasis.basis.titles import title_of
from pipebasis.calc.terms import Input
from pipebasis.methods.own.fields import symbol_of
from pipebasis.review.own_formulas import (
    NAMED_IN_FORMULAS,
    is_another_calculation,
    is_formula,
    meaning_in,
    own_at,
    texts_of,
    with_names,
)

# Those that are referred to come first, so that references already match when the others are compared.
TABLES = ("soils", "metocean", "sections", "cases", "checks")

_REFERENCES = {"soils": ("soil", "backfill"), "metocean": ("metocean",), "sections": ("sections",), "cases": ("cases",)}
_LEAST_SHARED = 0.6
_WORDS = ("title", "remarks")


@dataclass(frozen=True)
class Rename:
    table: str  # such as `sections` or `checks.patch.steps`
    old: str
    new: str

    @property
    def noun(self) -> str:
        return self.table.rpartition(".")[2].replace("criteria", "criterion").removesuffix("s")

    def moved(self, key: str) -> str:
        before = f"{self.table}.{self.old}"
        return f"{self.table}.{self.new}{key[len(before) :]}" if within(key, before) else key


def renamed_like(old: Basis, new: Basis) -> tuple[Basis, list[Rename]]:
    """The old basis under the new one's names."""
    renames: list[Rename] = []
    while True:  # a formula matches only once all that it uses has its new name
        known = len(renames)
        for table in (*TABLES, *_own_tables(old, new)):
            for rename in list(_renames(old, new, table)):
                old = _renamed(old, rename, new)
                renames.append(rename)
        if len(renames) == known:
            return old, renames


def _own_tables(old: Basis, new: Basis) -> Iterator[str]:
    for key in (f"checks.{name}" for name in new.checks):
        if own_at(old, key) and own_at(new, key) and not is_another_calculation(old, new, key):
            yield from (f"{key}.{table}" for table in (*NAMED_IN_FORMULAS, "criteria"))


def _renames(old: Basis, new: Basis, table: str) -> Iterator[Rename]:
    def only_in(basis: Basis, other: Basis) -> dict[str, dict[str, Any]]:
        # An input that becomes a step has kept its name.
        holder, _, last = table.rpartition(".")
        kin = [f"{holder}.{one}" for one in NAMED_IN_FORMULAS] if last in NAMED_IN_FORMULAS else [table]
        taken = {name for one in kin for name in part_at(other, one)}
        return {name: _contents(basis, f"{table}.{name}") for name in part_at(basis, table) if name not in taken}

    gone, come = only_in(old, new), only_in(new, old)
    likeness_of = _likeness if table in TABLES else _likeness_of_parts
    pairs = [(likeness_of(gone[a], come[b]), a, b) for a in gone for b in come]
    for likeness, a, b in sorted(pairs, key=lambda pair: -pair[0]):
        if likeness >= _LEAST_SHARED and a in gone and b in come:
            del gone[a], come[b]
            yield Rename(table, a, b)


def _contents(basis: Basis, table: str) -> dict[str, Any]:
    inside = {key[len(table) + 1 :]: given for key, given in basis.inputs.items() if within(key, table)}
    contents = {key: meaning_in(basis, given) for key, given in inside.items()}
    if (given := inside.get("")) and not _has_title_of_its_name(given):
        contents["title"] = given.title
    return contents


def _has_title_of_its_name(given: Input[Any]) -> bool:
    name = given.key.rpartition(".")[2]
    return given.title in (title_of(name), symbol_of(name))


def _likeness(a: dict[str, Any], b: dict[str, Any]) -> float:
    if any(a.get(key) != b.get(key) for key in ("method", "phase")):
        return 0.0
    keys = (a.keys() | b.keys()) - set(_WORDS)
    shared = sum(key in a and key in b and a[key] == b[key] for key in keys) / (len(keys) or 1)
    if "from" in a and "to" in a:  # a section is the stretch of route that it covers
        return shared + 1 if (a["from"], a["to"]) == (b.get("from"), b.get("to")) else shared * 0.75
    if a.get("method") == "own" and "title" in a and a["title"] == b.get("title"):  # its parts may be renamed too
        return shared + 1
    return shared


def _likeness_of_parts(a: dict[str, Any], b: dict[str, Any]) -> float:
    """An input, table, step or criterion keeps its title, or else what it says."""
    says_the_same = all(a.get(key) == b.get(key) for key in ("", "formula", "demand", "capacity"))
    if "title" in a and a["title"] == b.get("title"):
        return 2.0 + says_the_same
    is_another_input = "" in a and "title" in a and "title" in b  # two numbers may be equal by chance
    return float(says_the_same and not is_another_input)


def _renamed(basis: Basis, rename: Rename, new: Basis) -> Basis:
    def moved(given: Input[Any]) -> Input[Any]:
        key = rename.moved(given.key)
        if key == f"{rename.table}.{rename.new}" and all(map(_has_title_of_its_name, (given, new.inputs[key]))):
            return replace(given, key=key, title=new.inputs[key].title)
        return replace(given, key=key)

    inputs = {given.key: given for given in map(moved, basis.inputs.values())}
    parts = part_at(basis, rename.table).items()
    basis = with_part(basis, rename.table.split("."), {rename.new if n == rename.old else n: p for n, p in parts})
    for key, given in inputs.items():
        names = key.split(".")
        if is_formula(basis, key):
            texts = tuple(with_names(text, partial(_in_formulas, rename, names[1], basis)) for text in texts_of(given))
            value: Any = texts if isinstance(given.value, tuple) else texts[0]
        elif _refers_to(rename.table, names) and isinstance(given.value, tuple):
            value = tuple(rename.new if name == rename.old else name for name in given.value)
        else:
            value = rename.new if _refers_to(rename.table, names) and given.value == rename.old else given.value
        if value is not given.value and value != given.value:
            inputs[key] = replace(given, value=value, written=value if isinstance(value, str) else ", ".join(value))
            basis = with_part(basis, names, inputs[key])
    basis = _with_empirical_names(basis, inputs, rename)
    places = {rename.moved(key): place for key, place in basis.record.places.items()}
    return basis.model_copy(update={"record": replace(basis.record, inputs=inputs, places=places)})


def _refers_to(table: str, names: list[str]) -> bool:
    is_an_option = table in TABLES and len(names) == 3 and names[0] in ("sections", "checks", "studies")
    return is_an_option and names[2] in _REFERENCES.get(table, ("checks",))


def _in_formulas(rename: Rename, check: str, basis: Basis, name: str) -> str:
    """What a name becomes in the formulas of a check."""
    first, *rest = name.split(".")
    holder, _, table = rename.table.rpartition(".")
    if holder == f"checks.{check}" and table in NAMED_IN_FORMULAS and first == rename.old:
        return ".".join([rename.new, *rest]) if bool(rest) == (table == "tables") else name
    if first != "checks" or (rename.moved(name) != name):
        return rename.moved(name)
    # Another check's outcome, or a value of its result, with a case before the criterion or without.
    place = {"steps": -1, "inputs": -1, "criteria": -2, "cases": -3}.get(table)
    is_a_result = part_at(basis, ".".join([first, *rest[:2]])) is None
    if place and is_a_result and len(rest) > -place and rest[place] == rename.old:
        rest[place] = rename.new if holder in ("", f"checks.{rest[0]}") else rename.old
    return ".".join([first, *rest])


def _with_empirical_names(basis: Basis, inputs: dict[str, Input[Any]], rename: Rename) -> Basis:
    """These are names of formulas that stand as keys. `inputs` is changed to suit."""
    for check in basis.checks:
        for name, step in own.steps.items() if (own := own_at(basis, f"checks.{check}")) else ():
            table, units = f"checks.{check}.steps.{name}.empirical", {}
            for used in step.empirical:
                given, now = inputs.pop(f"{table}.{used}"), _in_formulas(rename, check, basis, used)
                units[now] = inputs[f"{table}.{now}"] = replace(given, key=f"{table}.{now}")
            basis = with_part(basis, table.split("."), units) if units else basis
    return basis


def new_name(renames: list[Rename], table: str, name: str) -> str:
    return next((rename.new for rename in renames if (rename.table, rename.old) == (table, name)), name)


def new_key(renames: list[Rename], key: str) -> str:
    for rename in renames:
        key = rename.moved(key)
    return key


def new_id(renames: list[Rename], result_id: str) -> str:
    names = result_id.split("/", 4)
    tables = ("checks", "sections", "cases", f"checks.{new_name(renames, 'checks', names[0])}.criteria")
    return "/".join([*(new_name(renames, table, name) for table, name in zip(tables, names, strict=False)), *names[4:]])
