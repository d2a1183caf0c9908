"""Equations, read back by pandoc and laid out by LibreOffice."""

import re
from dataclasses import replace

import pytest
from support import example_report, word

from pipebasis.calc.display import Printed
from pipebasis.document.tree import blocks as b
from pipebasis.document.tree import maths as m
from pipebasis.document.tree.document import Document, TitleBlock
from pipebasis.document.tree.plain_text import plain_maths
from pipebasis.writers.word import docx_of

MM = 72 / 25.4
A, B = m.Symbol("a"), m.Symbol("b")
SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789−")
AS_TEX = [
    (m.Symbol("Δσ_h,d"), r"{\text{Δ}\sigma}_{\text{h,d}}"),
    (m.Quantity(Printed("−1.17", -5, "1/K")), r"-1.17\times10^{-5}\text{1/K}"),
    (m.Operation(A, "·", m.Unit("m")), r"a\cdot\text{m}"),
    (m.Relation(A, "≤", m.Words("1")), r"a\leq1"),
    (m.Negation(A), "-a"),
    (m.Fraction(A, B), r"\frac{a}{b}"),
    (m.Power(m.Fence(A), m.Fraction(A, B, stacked=False)), r"(a)^{\frac{a}{b}}"),  # pandoc has only one kind
    (m.Fence(A, "||"), "|a|"),
    (m.Fence(A, "⌈⌉"), r"\lceila\rceil"),
    (m.SquareRoot(A), r"\sqrt{a}"),
    (m.Function("max", [A, B]), r"\text{max}(a\text{,}b)"),
    (m.Function("log", [A], "10"), r"\text{log}_{10}(a)"),
    (
        m.Cases([(A, m.Operation(A, "<", B)), (B, None)]),
        r"\{\begin{matrix}a\text{if}a<b\\b\text{otherwise}\\\end{matrix}.",
    ),
    (m.Marked("answer", m.Quantity(Printed("2", None, ""))), r"\mathbf{2}"),
]


def of_lines(lines):
    steps = [b.Step(str(n), f"s{n}", "Step", "", m.Symbol("y"), [m.EqualTo(line)]) for n, line in enumerate(lines)]
    return Document("note", TitleBlock("T", "N"), chapters=[b.Chapter("", "C", "c", blocks=[b.Steps([], steps)])])


def wide_lines():
    total = m.Quantity(Printed("1000.5", None, "kN/m"))
    for n in range(1, 24):
        total = m.Operation(total, "+−·"[n % 3], m.Quantity(Printed(f"{1000 + n}.5", None, "kN/m")))
    return [
        total,
        m.Fraction(total, m.SquareRoot(total)),
        m.Power(m.Fence(total), B),
        m.Function("min", [total, A, total]),
        m.Cases([(total, m.Operation(A, "<", B)), (A, None)]),
    ]


def numbers(text):
    return re.findall(r"\d+(?:\.\d+)?", re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda up: f" {up[0]} ".translate(SUPERSCRIPTS), text))


def test_each_kind_of_node_comes_back_as_its_tex():
    found = word.equations(docx_of(of_lines(node for node, _ in AS_TEX)))
    tidied = [re.sub(r"[\s~]|(?<!\\)\\ |\\left|\\right", "", tex).replace(r"\text{}", "") for tex in found]
    assert tidied == [f"y={tex}" for _, tex in AS_TEX]


def test_a_broken_line_loses_no_number_and_no_sign(tmp_path):
    data = docx_of(of_lines(wide_lines()))
    tex, flat = " ".join(word.equations(data)), " ".join(map(plain_maths, wide_lines()))
    assert numbers(tex) == numbers(flat)
    signs = {"+": "+", "-": "−", r"\cdot": "·"}
    assert [signs[sign] for sign in re.findall(r"[+-]|\\cdot", tex)] == re.findall("[+−·]", flat)
    assert word.faults(data, tmp_path) == []


@pytest.mark.slow
def test_every_equation_of_a_report_comes_back():
    report, lines = example_report("n05a/rev-a.toml"), []
    for block in (block for chapter in report.chapters for block in chapter.blocks):
        if isinstance(block, b.Banner) and isinstance(block.equation, m.Maths):
            lines.append(plain_maths(block.equation))
        for step in block.steps if isinstance(block, b.Steps) else ():
            flat = map(plain_maths, step.lines)
            lines += [step.symbol.name * line.startswith("=") + line for line in flat]
    tex, flat = " ".join(word.equations(docx_of(report))), " ".join(lines)
    assert len(lines) > 250
    assert numbers(tex) == numbers(flat)
    for written, printed in ((r"\sqrt", "√"), ("+", "+"), ("=", "="), (r"\leq", "≤"), (r"\sigma", "σ")):
        assert tex.count(written) + tex.count(printed) * (written != printed) == flat.count(printed), printed


@pytest.mark.slow
def test_libreoffice_finds_no_bad_formula_and_nothing_crosses_a_margin(tmp_path):
    report = example_report("n05a/rev-a.toml")
    extra = of_lines([*(node for node, _ in AS_TEX), *wide_lines()]).chapters
    with word.laid_out(docx_of(replace(report, chapters=[*report.chapters, *extra], draft=True)), tmp_path) as pdf:
        for page in pdf.pages:
            letters = [letter for letter in page.chars if letter["text"].strip()]
            text = "".join(letter["text"] for letter in letters)
            assert "¿" not in text, page
            assert f"Page{page.page_number}of{len(pdf.pages)}" in text and "DRAFT" in text
            assert min(letter["x0"] for letter in letters) >= 22 * MM - 1, page
            assert max(letter["x1"] for letter in letters) <= page.width - 18 * MM + 1, page
            page.close()
