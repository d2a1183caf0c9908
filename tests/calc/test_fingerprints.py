"""A fingerprint moves with every change of content, and with nothing else."""

import importlib.util
import re
import sys
from itertools import count

import numpy as np
import pytest

from pipebasis.calc import kinds as k
from pipebasis.calc.citations import owned_by
from pipebasis.calc.entries import fingerprint_of, id_of
from pipebasis.calc.fingerprints import fingerprint
from pipebasis.calc.terms import constant, looked_up

MODULE = '''
from dataclasses import dataclass

from pipebasis.calc import kinds as k
from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived
from pipebasis.calc.formula import Formula
from pipebasis.calc.maths import unit
from pipebasis.calc.terms import constant

LIMITS = {"sand": 0.6, "very soft silty clay": 0.2}


def body(p: q.Pressure, D: q.Size, t: q.Size) -> q.Stress:
    return p * (D - t) / (2 * t) + unit(5, "MPa")


hoop = Formula(body, "s_h", "Hoop stress", derived())


def helper(x):
    return 1.5 * x


@dataclass
class Search:
    start: float = 3.0

    @property
    def step(self):
        return 0.25

    def run(self, soil):
        """Tries the limit."""
        if soil == "very soft silty clay":
            raise ValueError("too soft")
        return constant("mu", "Friction", helper(LIMITS[soil]) + self.step + hoop(1, 2, 3), k.NUMBER, derived())
'''
_NUMBERS = count()


@pytest.fixture
def prints(tmp_path, monkeypatch):
    """Those of the formula and of the procedure, after one edit."""

    def edited(old="", new=""):
        assert old in MODULE
        path = tmp_path / f"sample{next(_NUMBERS)}.py"
        path.write_text(MODULE.replace(old, new), encoding="utf-8")
        spec = importlib.util.spec_from_file_location(path.stem, path)
        monkeypatch.setitem(sys.modules, path.stem, module := importlib.util.module_from_spec(spec))
        spec.loader.exec_module(module)
        return fingerprint(module.hoop), fingerprint(module.Search.run)

    return edited


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"s_h", "Hoop stress"', '"σ", "Circumferential stress"'),
        ("return p * (D - t) / (2 * t)", "# Barlow\n    return (p * (D\n - t)) / (2.0 * t)"),
        ("Tries the limit.", "Other words."),
        ('"mu", "Friction"', '"μ", "Grip"'),
        ("too soft", "weak"),
        ("def helper(x):", "def helper(x: float) -> float:"),
    ],
)
def test_words_and_layout_leave_it(prints, old, new):
    assert prints(old, new) == prints()


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("(D - t)", "(t - D)"),
        ("(D - t)", "(D + t)"),
        ("(2 * t)", "(2.0000000001 * t)"),
        ('"MPa"', '"bar"'),
        ("D: q.Size", "D: q.Number"),
        ("-> q.Stress", "-> q.Force"),
    ],
)
def test_a_change_of_a_formula_moves_it_and_that_of_a_procedure_which_calls_it(prints, old, new):
    assert all(before != after for before, after in zip(prints(), prints(old, new), strict=True))


@pytest.mark.parametrize(
    ("old", "new"),
    [("0.6", "0.61"), ("1.5 * x", "1.6 * x"), ("0.25", "0.5"), ('== "very soft silty', '== "very hard silty')],
)
def test_a_procedure_moves_with_what_it_reads_and_calls(prints, old, new):
    (formula, procedure), (same, moved) = prints(), prints(old, new)
    assert formula == same and procedure != moved


def test_every_cell_of_a_table_counts_and_its_container_does_not():
    table = np.arange(2400.0).reshape(40, 60)  # numpy's own text of it would leave out the middle
    changed = table.copy()
    changed[20, 30] *= 1 + 1e-9
    assert fingerprint(table) == fingerprint(table.astype(int).tolist()) == fingerprint(table * (1 + 2e-16))
    assert len({fingerprint(one) for one in (table, changed, table.T, table.reshape(60, 40))}) == 4


def test_what_cannot_be_seen_into_is_refused():
    with pytest.raises(TypeError, match="no fingerprint"):
        fingerprint({"curve": object()})


def test_entries_that_look_alike_keep_their_own_fingerprints(monkeypatch):
    monkeypatch.setattr("pipebasis.calc.citations.NAMED", {})
    cite = owned_by(None, "")
    terms = [
        *(looked_up("x", "X", 1, k.NUMBER, cite.named("a.table", "X", (1, other)), "") for other in (2, 3)),
        *(constant("x", "X", value, k.NUMBER, cite.named("a.value")) for value in (1.1, 1.2)),
        constant("x", "X", 1.1, k.LENGTH, cite.named("a.value")),
        constant("x", "X", 1.1, k.NUMBER, cite.named("another.value")),
    ]
    assert len({fingerprint_of(term) for term in terms}) == len(terms)
    assert fingerprint_of(terms[2].named("y", "Y")) == fingerprint_of(terms[2]) and id_of(terms[2]) == "a.value"


def test_the_recipe_is_the_one_that_firms_have_stored(prints):
    """If this fails, every confirmation lapses. Python 3.11 and 3.13 both gave these."""
    assert (*prints(), fingerprint({"a": (1, 2.5)}, "b", {3, 4})) == ("faf5bded59af1", "f7b3ab96b4bfd", "f7dfdf4aa3a36")
    assert all(re.fullmatch("f[0-9a-f]{12}", one) for one in prints())
