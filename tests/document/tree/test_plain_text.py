import pytest

from pipebasis.calc.display import printed
from pipebasis.document.tree import maths as m
from pipebasis.document.tree import text as t
from pipebasis.document.tree.plain_text import plain, plain_maths

A, B, TWO = m.Symbol("a"), m.Symbol("σ_b"), m.Quantity(printed(2))


@pytest.mark.parametrize(
    ("maths", "expected"),
    [
        (m.Fraction(m.Operation(A, "+", B), m.Operation(TWO, "·", A)), "((a + σ_b)/(2 · a))"),
        (m.Fraction(A, m.Fraction(B, TWO)), "(a/(σ_b/2))"),
        (m.Fraction(m.Quantity(printed(3e7, "Pa")), m.Quantity(printed(2, "m"))), "((3×10⁷ Pa)/(2 m))"),
        (m.Power(A, TWO), "a^2"),
        (m.Power(A, m.Negation(B)), "a^(−σ_b)"),
        (m.SquareRoot(m.Fence(A, "||")), "√(|a|)"),
        (m.Function("log", [A], base="10"), "log10(a)"),
        (m.Function("min", [A, B, TWO]), "min(a, σ_b, 2)"),
        (m.EqualTo(m.Cases([(A, m.Operation(A, "<", B)), (B, None)])), "= {a if a < σ_b; σ_b otherwise}"),
    ],
)
def test_maths_on_one_line_keeps_its_meaning(maths, expected):
    assert plain_maths(maths) == expected


def test_text_loses_its_styles_and_links_and_nothing_else():
    key = "sections.midline.concrete.thickness"
    text = t.stacked(t.spaced(t.strong("<a>"), "", t.Link("x", t.breakable(key))), t.with_symbols("at `t_min`"))
    assert plain(text) == f"<a> {key}\nat t_min"


def test_empty_text_is_false_as_a_string_is():
    assert not any((t.spaced("", ""), t.aside(""), t.symbol(""), t.inline(t.inline(""))))
