"""Proves each calculation of a file, used or not, and works its examples. The file need not be a whole basis."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from pipebasis.basis.calculations import calculations_in, laid_under, lay_under_checks, own_checks_in
from pipebasis.basis.from_files import whole_tree
from pipebasis.methods.own.calculation import Fault, calculation_of
from pipebasis.methods.own.example_names import outside_sorts
from pipebasis.methods.own.examples import Tried, trial_of
from pipebasis.methods.own.fields import declaration_of
from pipebasis.methods.own.options import Options
from pipebasis.reading.files import Files, Folder
from pipebasis.reading.problems import BasisError
from pipebasis.reading.specs import Reading
from pipebasis.reading.toml_tree import Entry, Group, Node
from pipebasis.resources import LIBRARY


@dataclass(frozen=True)
class Examined:
    file: str
    key: str  # as `calculations.b31g`
    title: str
    examples: tuple[Tried, ...]


def shipped() -> list[Examined]:
    found = (one for path in sorted(LIBRARY.glob("*.toml")) for one in examined(path))
    return [replace(one, file=f"pipebasis: {one.file}") for one in found]


def examined(path: Path) -> list[Examined]:
    """Raises `BasisError`. A check is listed only if it has formulas or examples of its own."""
    reading = Reading(Files(Folder(path.parent)), {})
    tree = whole_tree(path.name, reading)
    nodes: dict[str, Group] = {
        f"calculations.{name}": laid_under(_check_of(calculation), calculation)
        for name, calculation in calculations_in(tree, reading).items()
    }
    own = [
        name
        for name, check in own_checks_in(tree).items()
        if check.children.keys() & {"steps", "criteria", "valid", "tables", "examples"}
    ]
    lay_under_checks(tree, reading)
    nodes |= {f"checks.{name}": own_checks_in(tree)[name] for name in own}
    found = [one for key, node in nodes.items() if (one := _examined(key, node, reading))]
    if reading.problems:
        raise BasisError(reading.problems)
    return found


def _examined(key: str, node: Group, reading: Reading) -> Examined | None:
    known = len(reading.problems)
    options = Options.read(node, key, reading)
    if len(reading.problems) > known:
        return None
    if faults := _faults_of_formulas(options) or trial_of(options).faults:
        reading.problems.extend(reading.problem(*fault) for fault in faults)
        return None
    title = options.title.value if options.title else key.partition(".")[2]
    return Examined(node.file, key, title, tuple(trial_of(options).tried))


def _faults_of_formulas(options: Options) -> list[Fault]:
    given = {name: one for example in options.examples.values() for name, one in example.value.inputs.items()}
    return calculation_of("", options, outside_sorts(options, given)).faults


def _check_of(calculation: Group) -> Group:
    """It gives a value to what is only declared. No example reads that value: it shows what the input measures."""
    file, line = calculation.file, calculation.line
    check = Group(file, line, {"method": Entry("own", file, line)})
    for table in ("inputs", "tables"):
        for name, declared in _within(calculation, table):
            if isinstance(declared, Group):
                examples = (one for _, example in _within(calculation, "examples") for one in _within(example, table))
                given = next((one for other, one in examples if other == name), None)
                if value := _specimen(declared, table) or given:
                    group = check.children.setdefault(table, Group(file, line))
                    assert isinstance(group, Group)
                    group.children[name] = value
    return check


def _specimen(declared: Group, table: str) -> Entry | None:
    said: dict[str, Any] = declaration_of(declared) if table == "inputs" else {}
    if isinstance(choices := said.get("choices"), list) and choices:
        return Entry(choices[0], declared.file, declared.line)
    return Entry(f"1 {said['unit']}", declared.file, declared.line) if "unit" in said else None


def _within(holder: Node, table: str) -> Iterator[tuple[str, Node]]:
    group = holder.children.get(table) if isinstance(holder, Group) else None
    yield from group.children.items() if isinstance(group, Group) else ()
