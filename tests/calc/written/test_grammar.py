import ast
import math

import pytest

from pipebasis.calc import syntax
from pipebasis.calc.written.grammar import FormulaError, parsed, spelt_plainly
from pipebasis.methods.own.calculation import names_used


@pytest.mark.parametrize(
    ("text", "value"),
    {
        **{"-3^2": -9, "(-3)^2": 9, "2^-1": 0.5, "2^3^2": 512, "2**3**2": 512, "-2^-2": -0.25, "2^-1^2": 0.5},
        **{"8/4/2": 1, "8-4-2": 2, "8/4*2": 4, "2+3*4": 14, "2*-3": -6, "2--3": 5, "+2": 2, "2*3^2": 18, "1/2^2": 0.25},
        **{"6 ÷ 4 × 2 − 1": 2, "2·π": math.tau, ".5e1 + 1.": 6, "1 +\n 2": 3},
    }.items(),
)
def test_it_binds_as_on_paper(text, value):
    assert syntax.evaluate(parsed(text), {}) == value


@pytest.mark.parametrize(
    "text", ["a or b and c", "a and b or c", "a + 1 if b or c else 2 if a < b <= c else 3", "not a < b and c", "-a * b"]
)
def test_conditions_bind_as_in_python(text):
    assert ast.unparse(parsed(text)).replace(".0", "") == ast.unparse(ast.parse(text))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("2 x", 'at character 3, "x": a sign is due before this'),
        ("2(x)", "Write a product with *"),
        ("(1 + x", 'at the end of the formula: ")" is due'),
        ("x +", "at the end of the formula: a number, a name or a bracket is due"),
        ("0,5 * x", 'at character 2, ",": write a point for decimals'),
        ("1 + D²", 'at character 6, "²": write a power as in D^2'),
        ("5 [m]^2", "Write 5 [m^2], or (5 [m])^2"),
        ("x [mm]", 'write unit(x, "mm")'),
        ("tan(30°)", "30 [deg]"),
        ("log(x)", "Write ln for the natural logarithm"),
        ("SQRT(x)", "Write sqrt, in small letters"),
        ("if(x > 1, 2, 3)", "a if condition else b"),
        ("max(x)", "max takes 2 to 20 arguments, and has 1"),
        ("1e400", "between 1e-100 and 1e+100"),
        ("1e-400", "between 1e-100 and 1e+100"),
        ("x + 'a", 'at character 5, "\'": this is not closed'),
        ("x\u202e", r'"\u202e": a formula cannot hold this'),
        ("x" * 1001, "at most 1,000 characters"),
        ("(" * 17 + "x" + ")" * 17, "nested more than 16 deep"),
        ("-" * 900 + "x", "nested more than 16 deep"),
        ("+".join("x" * 41), "more than 40 operations deep"),
        ("1 if x else " * 80 + "1", "more than 40 operations deep"),
    ],
    ids=lambda text: ascii(text[:20]),
)
def test_a_slip_is_pointed_at(text, said):
    with pytest.raises(FormulaError) as raised:
        parsed(text)
    assert said in raised.value.pointing_into(text)


def test_text_and_units_keep_their_own_signs():
    assert parsed("“X–60”").value == "X–60"
    assert parsed("1 [kN·m]").args[1].value == "kN·m"


def test_spacing_and_spelling_are_no_change():
    assert spelt_plainly("a**2×π") == spelt_plainly("a ^ 2 * pi") != spelt_plainly("a^2/pi")


def test_an_unknown_hides_a_name_only_within_its_equation():
    assert names_used("root(x, x == a, 0, b)") == ("a", "b")
    assert names_used("root(x, x == a, 0, x)") == ("a", "x")
    assert names_used("x + root(x, x == a, 0, 1)") == ("x", "a")
