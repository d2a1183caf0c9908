"""A piecewise formula prints the case that holds, and says why."""

import pytest

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived
from pipebasis.calc.display import Display
from pipebasis.calc.formula import Formula
from pipebasis.calc.maths import ln, unit
from pipebasis.calc.terms import constant
from pipebasis.document.equations import flat_forms, lines_of
from pipebasis.document.tree.plain_text import plain_maths


def stepped(x: q.Number) -> q.Number:
    return 5 if x <= 3.6 else 2 * x if x < 5 else 1


def banded(x: q.Number) -> q.Number:
    return x + 1 if 1 < x <= 2 else 0


def either(x: q.Number, y: q.Number) -> q.Number:
    return x + y if x > 1 or (y > 2 and y < 4) else 0


def capped(v: q.Size, D: q.Size) -> q.Size:
    return 2 * v if v <= D / 2 else D


def narrow(b: q.Size) -> q.Size:
    return b if b <= unit(0.25, "in") else b / 2


def slender(v: q.Size, D: q.Size) -> q.Number:
    return 1 if v / D < 2 / 3 else 2


def nested(x: q.Number, y: q.Number) -> q.Number:
    return ln(x / y) / (1 / 2 * y)


def step(function, **values):
    formula = Formula(function, "f", "Trial", derived())
    return formula.of(**{name: constant(name, name, x, formula.kinds[name], derived()) for name, x in values.items()})


def lines(function, **values):
    return [plain_maths(line) for line in lines_of(step(function, **values), Display(), lambda _: "origin")]


@pytest.mark.parametrize(
    ("function", "values", "worked", "why"),
    [
        (stepped, {"x": 6.127}, "= 1", "x = 6.127 is 5 or more"),
        (stepped, {"x": 4.0}, "= 2 · x = 2 · 4 = 8", "x = 4 is over 3.6 and under 5"),
        (stepped, {"x": 3.6}, "= 5", "x = 3.6 is 3.6 or less"),
        (banded, {"x": 1.5}, "= x + 1 = 1.5 + 1 = 2.5", "x = 1.5 is over 1 and 2 or less"),
        (banded, {"x": 3.0}, "= 0", "x = 3 is over 2"),
        (banded, {"x": 0.5}, "= 0", "x = 0.5 is 1 or less"),
        (either, {"x": 2.0, "y": 9.0}, "= x + y = 2 + 9 = 11", "x = 2 is over 1"),
        (either, {"x": 0.5, "y": 3.0}, "= x + y = 0.5 + 3 = 3.5", "y = 3 is over 2 and under 4"),
        (either, {"x": 0.5, "y": 9.0}, "= 0", "x = 0.5 is 1 or less, and y = 9 is 4 or more"),
        (capped, {"v": 0.03, "D": 0.04}, "= D = 40 mm", "v = 30 mm is over D/2 = 20 mm"),
        (narrow, {"b": 0.005}, "= b = 5 mm", "b = 5 mm is 0.25 in = 6.35 mm or less"),
        (slender, {"v": 0.01, "D": 0.04}, "= 1", "v/D = 0.25 is under 2/3"),
    ],
)
def test_the_case_that_holds_and_why(function, values, worked, why):
    first, remark = lines(function, **values)
    assert first == worked
    assert remark.startswith(f"{why}, so this case applies. ")
    assert flat_forms(step(function, **values), Display())[1] == remark


@pytest.mark.parametrize(
    ("function", "values", "why"),
    [
        (stepped, {"x": 4.99996}, "x = 4.99996 is over 3.6 and under 5,"),
        (stepped, {"x": 3.6000001}, "x = 3.6000001 is over 3.6 and"),
        (stepped, {"x": 5.00004}, "x = 5 is 5 or more,"),
        (capped, {"v": 0.0200002, "D": 0.04}, "v = 20.0002 mm is over D/2 = 20 mm,"),
        (slender, {"v": 0.066666, "D": 0.1}, "v/D = 0.66666 is under 2/3,"),
    ],
)
def test_a_number_does_not_round_across_its_limit(function, values, why):
    assert lines(function, **values)[-1].startswith(why)


def test_the_rest_of_the_rule_is_given():
    assert lines(stepped, x=4.0)[-1].endswith("Otherwise 5 if x ≤ 3.6; else 1.")
    assert lines(stepped, x=9.0)[-1].endswith("Otherwise 5 if x ≤ 3.6; else 2 · x if x < 5.")
    assert lines(banded, x=3.0)[-1].endswith("Otherwise x + 1 if 1 < x ≤ 2.")
    assert lines(either, x=2.0, y=9.0)[-1].endswith("It does if x > 1 or (y > 2 and y < 4). Otherwise 0.")


def test_the_terminal_repeats_no_value():
    assert flat_forms(step(stepped, x=9.0), Display())[0] == ["= 1"]
    assert flat_forms(step(capped, v=0.03, D=0.04), Display())[0] == ["= D = 40 mm"]


def test_a_simple_fraction_in_a_fraction_takes_a_slash_unless_it_is_a_factor():
    """Plain text brackets a stacked fraction."""
    assert lines(nested, x=4.0, y=2.0)[0].startswith("= ((ln(x/y))/((1/2) · y)) = ")
