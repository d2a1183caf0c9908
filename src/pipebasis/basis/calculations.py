"""Lays a `[calculations.NAME]` under the keys of each check that names it.

So all that follows sees only `checks.*`, with the file and line of each value. One that no check names is never read.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from pipebasis.reading.overlays import SETTING, merge
from pipebasis.reading.problems import suggest
from pipebasis.reading.specs import Reading, describe
from pipebasis.reading.toml_tree import Entry, Group, Node, and_those_replaced

_ONLY_WORDS = ("title", "source", "outcome")  # the keys of a step or a criterion that change no result
_DECIDING = ("valid", "tables", "steps", "criteria", "examples")


@dataclass(frozen=True)
class Departures:
    """The parts of a check, such as `steps.M`, that are not as the file which first wrote its calculation has them."""

    altered: tuple[str, ...] = ()  # or removed
    added: tuple[str, ...] = ()


@dataclass
class OnACalculation(Group):
    departures: Departures = field(default_factory=Departures)


def lay_under_checks(tree: Group, reading: Reading) -> None:
    calculations = calculations_in(tree, reading)
    tree.children.pop("calculations", None)
    checks, used = _children(tree, "checks"), set()
    for name, check in own_checks_in(tree).items():
        if "calculation" not in check.children:
            continue
        if (named := _word(check, "calculation")) in calculations:
            checks[name] = merged = laid_under(check, calculations[named])
            _refuse_stray_inputs(f"checks.{name}", merged, calculations[named], reading)
            _refuse_stray_choices(f"checks.{name}", merged, calculations[named], reading)
            used.add(named)
        else:
            hint = suggest(named, calculations) if calculations else "Add the file that holds it to extends."
            found = describe(getattr(check.children["calculation"], "data", {}))
            message = f"found {found}, and there is no such table in [calculations]. {hint}"
            _refuse(reading, check.children["calculation"], f"checks.{name}.calculation", message)
            checks[name] = Group(check.file, check.line, {"method": check.children["method"], "criteria": _ANY})
    for name, calculation in calculations.items():
        if name not in used and (given := next((e for e in _entries(calculation) if e.file == SETTING), None)):
            _refuse(reading, given, f"calculations.{name}", "no check uses it, so the setting would change nothing.")
        if name in used and _word(checks.get(name), "method") == "own" and _word(checks[name], "calculation") != name:
            message = "it has the name of a calculation that only others use, so their formulas would share ids."
            _refuse(reading, checks[name], f"checks.{name}", f"{message} Rename the check.")


# Stands in for the criteria of a calculation that was not found, so that the check has one problem and not several.
_ANY = Group("", None, {"any": Group("", None, {side: Entry("1", "", None) for side in ("demand", "capacity")})})


def own_checks_in(tree: Group) -> dict[str, Group]:
    checks = _children(tree, "checks").items()
    return {name: check for name, check in checks if isinstance(check, Group) and _word(check, "method") == "own"}


def calculations_in(tree: Group, reading: Reading) -> dict[str, Group]:
    """Only their form is looked at. One with no criteria is most likely a misspelt change to another."""
    if isinstance(whole := tree.children.get("calculations"), Entry):
        _refuse(reading, whole, "calculations", "tables are due, each headed as in [calculations.NAME].")
    found = {}
    for name, node in (every := _children(tree, "calculations")).items():
        key = f"calculations.{name}"
        if not (isinstance(node, Group) and "criteria" in node.children):
            others = [other for other, one in every.items() if _children(one, "criteria")]
            hint = f" If it changes another, its name is wrong. {suggest(name, others)}" * bool(others)
            _refuse(reading, node, key, f"a calculation needs criteria.{hint}")
        elif "calculation" in node.children:
            _refuse(reading, node.children["calculation"], f"{key}.calculation", "only a check can name a calculation.")
        else:
            found[name] = node
    return found


def laid_under(check: Group, calculation: Group) -> OnACalculation:
    merged = OnACalculation(check.file, check.line, _copied(calculation).children)
    for table in ("inputs", "tables"):
        for declared in (one for one in _children(merged, table).values() if isinstance(one, Group)):
            declared.file, declared.line = check.file, check.line  # where its value is wanted
    merge(merged, check)
    ever = (one for entry in _entries(calculation) for one in and_those_replaced(entry))
    issued = {id(one) for one in ever if isinstance(one, Entry) and one.file == calculation.file}
    altered, added = [*_removals(calculation)], []
    for part, node in _parts(merged):
        if all(id(entry) in issued for entry in _deciding(node)):
            continue
        if any(id(one) in issued for entry in _deciding(node) for one in and_those_replaced(entry)):
            altered.append(part)
            if isinstance(node, Group) and id(node.children.get("source")) in issued:
                del node.children["source"]
        elif part not in altered:
            added.append(part)
    if altered and "examples" in check.children:  # those of the calculation are not of these formulas
        merged.children["examples"] = check.children["examples"]
    merged.departures = Departures(tuple(dict.fromkeys(altered)), tuple(added))
    return merged


def _parts(check: Group) -> Iterator[tuple[str, Node]]:
    if "valid" in check.children:
        yield "valid", check.children["valid"]
    for table in _DECIDING[1:]:
        yield from ((f"{table}.{name}", node) for name, node in _children(check, table).items())


def _deciding(part: Node) -> list[Entry]:
    if isinstance(part, Entry):
        return [part]
    idle = _ONLY_WORDS if "empirical" in part.children else (*_ONLY_WORDS, "unit")
    return [entry for name, node in part.children.items() if name not in idle for entry in _entries(node)]


def _removals(calculation: Group) -> Iterator[str]:
    yield from (name for name in calculation.removed if name in _DECIDING)
    for table in _DECIDING[1:]:
        if isinstance(group := calculation.children.get(table), Group):
            yield from (f"{table}.{name}" for name in group.removed)
    for part, node in _parts(calculation):
        if isinstance(node, Group) and any(set(one.removed) - {*_ONLY_WORDS} for one in _groups(node)):
            yield part


def _formulas(check: Group) -> str:
    parts = (node for part, node in _parts(check) if not part.startswith("examples."))
    return "\n".join(str(entry.data) for node in parts for entry in _deciding(node))


def _refuse_stray_inputs(key: str, check: Group, calculation: Group, reading: Reading) -> None:
    """A misspelt input would leave the calculation's own value in force."""
    named = set(re.findall(r"(?<![\w.])\w+", _formulas(check)))
    for table in ("inputs", "tables"):
        known = [n for n, one in _children(calculation, table).items() if _first(one).file == calculation.file]
        for name, node in list(_children(check, table).items()):
            if name not in named and name not in known:
                _refuse(reading, node, f"{key}.{table}.{name}", f"no formula uses it. {suggest(name, known)}")


def _refuse_stray_choices(key: str, check: Group, calculation: Group, reading: Reading) -> None:
    """A choice that the calculation was not written for would be worked as its last `else`."""
    quoted = re.findall(r"""(?=["']([^"']*)["'])""", _formulas(check))
    for name, node in _children(check, "inputs").items():
        lists = [*_choices(node)]
        known = {word.casefold() for file, words in lists if file == calculation.file for word in (*words, *quoted)}
        if known and (stray := [word for word in lists[0][1] if word.casefold() not in known]):
            _refuse(reading, node, f"{key}.inputs.{name}", f'no formula provides for the choice "{stray[0]}".')


def _choices(given: Node) -> Iterator[tuple[str, list[str]]]:
    """Each list of them that an input has had, with its file, and the latest first."""
    for one in and_those_replaced(given):
        if isinstance(one, Group):
            ever = and_those_replaced(one.children["choices"]) if "choices" in one.children else ()
            found = [(entry.file, getattr(entry, "data", None)) for entry in ever]
        else:
            found = [(one.file, one.data.get("choices"))] if isinstance(one.data, dict) else []
        yield from ((file, [*map(str, words)]) for file, words in found if isinstance(words, list))


def _first(node: Node) -> Node:
    return [*and_those_replaced(node)][-1]


def _copied(group: Group) -> Group:
    return replace(group, children={n: _copied(c) if isinstance(c, Group) else c for n, c in group.children.items()})


def _groups(group: Group) -> Iterator[Group]:
    yield group
    for child in group.children.values():
        yield from _groups(child) if isinstance(child, Group) else ()


def _entries(node: Node) -> list[Entry]:
    if isinstance(node, Entry):
        return [node]
    return [child for group in _groups(node) for child in group.children.values() if isinstance(child, Entry)]


def _children(holder: Node | None, name: str) -> dict[str, Node]:
    node = holder.children.get(name) if isinstance(holder, Group) else None
    return node.children if isinstance(node, Group) else {}


def _word(holder: Node | None, name: str) -> str:
    data = getattr(holder.children.get(name), "data", None) if isinstance(holder, Group) else None
    data = data.get("value") if isinstance(data, dict) else data
    return data.strip() if isinstance(data, str) else ""


def _refuse(reading: Reading, node: Node, key: str, message: str) -> None:
    reading.problems.append(reading.problem_at(node.file, node.line, key, message))
