"""Each of the author's formulas that a revision changes, as it was and as it is."""

from collections.abc import Iterator

from pipebasis.basis.editing import part_at, within
from pipebasis.basis.model import Basis
from pipebasis.basis.titles import title_of
from pipebasis.calc import syntax
from pipebasis.calc.units import measure
from pipebasis.calc.written.grammar import parsed
from pipebasis.document.formula_as_written import kept_apart, typeset
from pipebasis.document.tree import maths as m
from pipebasis.document.tree.blocks import Block, Prose, Step, Steps
from pipebasis.document.tree.text import InlineMaths, Text, aside, inline, joined, spaced, strong, symbol
from pipebasis.document.wording.diff_titles import DiffTitles
from pipebasis.methods.own.called import Called, called_in
from pipebasis.methods.own.fields import symbol_of
from pipebasis.review.own_formulas import CONDITIONS, is_formula, own_at, step_of, texts_of

_SIDES = {"demand": "S_d", "capacity": "R_d"}


def formula_blocks(titles: DiffTitles) -> Iterator[Block]:
    number = 0
    for key in _keys(titles):
        number += key.rpartition(".")[2] not in CONDITIONS  # these have no number
        yield from _blocks(titles, key, number)


def _keys(titles: DiffTitles) -> list[str]:
    """Within checks that both revisions work as the author writes them. A new check is set out in its own chapter."""
    old, new = titles.diff.old_renamed, titles.diff.new.basis
    changed = [
        step_of(new, one.key) or one.key
        for one in titles.diff.inputs
        if one.may_move_results and own_at(old, one.key) and own_at(new, one.key) and not titles.is_method(one)
    ]
    formulas = [key for key in {**new.inputs, **old.inputs} if is_formula(new, key)] if changed else []
    return list(dict.fromkeys(key for table in changed for key in formulas if within(key, table)))


def _blocks(titles: DiffTitles, key: str, number: int) -> Iterator[Block]:
    bases = titles.diff.old_renamed, titles.diff.new.basis
    holder, _, role = key.rpartition(".")
    own_symbol = "" if role in CONDITIONS else _SIDES.get(role) or symbol_of(holder.rpartition(".")[2])
    called = kept_apart({name: one for basis in bases for name, one in _called(basis, key)}, [own_symbol])
    yield Prose(strong(f"{titles.input(key)}."), "lead")
    steps = []
    for revision, letter, basis in zip(titles.revisions, "ab", bases, strict=True):
        lines = [typeset(text, called) for text in texts_of(basis.inputs.get(key))]
        if not own_symbol:
            yield Prose(spaced(f"{revision}:", joined("; ", map(InlineMaths, lines)) if lines else "none"), "lead")
        elif lines:
            units, anchor = _units(basis, holder, called), f"changes.formula.{number}{letter}"
            steps.append(Step(f"F{number}{letter}", anchor, revision, units, m.Symbol(own_symbol), [m.EqualTo(*lines)]))
    yield from [Steps([], steps)] if steps else ()
    titled = (one for name, one in called.items() if all(one) and one.title not in (title_of(name), symbol_of(name)))
    meanings = [inline(symbol(one.symbol), ": ", one.title) for one in titled]
    yield Prose(aside(inline(joined("; ", meanings), ".")) if meanings else "", "small")


def _called(basis: Basis, key: str) -> Iterator[tuple[str, Called]]:
    own = own_at(basis, key)
    assert own
    names = (name for text in texts_of(basis.inputs.get(key)) for name in syntax.names_in(parsed(text)))
    return ((name, called_in(basis, own, name)) for name in names)


def _units(basis: Basis, step: str, called: dict[str, Called]) -> Text:
    if not (units := part_at(basis, f"{step}.empirical")):
        return ""

    def said(what: Text, unit: str) -> Text:
        return spaced(what, f"in {label}" if (label := measure(unit).unit.label) else "a pure number")

    parts = [said(symbol(called[name].symbol), unit.value) for name, unit in units.items()]
    return spaced("With", joined(", ", [*parts, said("the result", part_at(basis, f"{step}.unit").value)]))
