"""What holds for the working of every example and every method: its order, headings, tables and symbols."""

import re
from collections import defaultdict
from functools import cache
from itertools import pairwise
from unittest import mock

import pytest
from support import EXAMPLES, example, specimens, with_example

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored, total
from pipebasis.calc.citations import derived
from pipebasis.calc.display import Display
from pipebasis.calc.terms import Found, Term, constant
from pipebasis.document.chapters.check import CheckChapter
from pipebasis.document.notation import meaning_of
from pipebasis.document.tree import maths as m
from pipebasis.document.tree.blocks import Banner, Chapter, Fold, Heading, Prose, Steps, Table
from pipebasis.document.tree.plain_text import plain, plain_maths
from pipebasis.document.working import Identities, Leaves, Working
from pipebasis.engine.running import run_checks

each_basis = pytest.mark.parametrize(
    "name",
    [
        *map(with_example, EXAMPLES),
        *(pytest.param(method, marks=pytest.mark.slow) for method in specimens.written()["methods"]),
    ],
)


@cache
def chapters_of(name):
    """Each as its builder and its blocks, with the folds opened."""
    if name in EXAMPLES:
        results = example(name)
    else:
        tried = (specimens.specimen(name, one) for part in ("main", "own") for one in specimens.names(name, part))
        results = run_checks(next(one for one in tried if one.utilisations).basis, design=False)
    identity, printed, found = Identities(), {}, {}
    for n, (check, run) in enumerate(results.checks.items(), 1):
        built = CheckChapter(
            run, Chapter(str(n), run.title, f"check.{check}"), results.basis.display, identity, printed
        )
        with mock.patch("pipebasis.document.chapters.check.add_exhibits"):  # drawing them is most of the time
            built.build()
        opened = ([block, *block.blocks()] if isinstance(block, Fold) else [block] for block in built.chapter.blocks)
        found[check] = built, [block for blocks in opened for block in blocks]
    return found


def is_copies(block):
    return isinstance(block, Table) and block.head[0].content == "Step"


def is_topic(block):
    return isinstance(block, Prose) and block.role == "lead small" and block.text.role == "strong"


def steps_in(blocks):
    """Those that are worked. An author's formula that is only stated has no value."""
    return [step for block in blocks if isinstance(block, Steps) for step in block.steps if ".F" not in step.number]


def defined_in(block):
    """The anchor, symbol, label and value of each step."""
    if is_copies(block):
        return [(row.anchor, *(plain(row.cells[n].content) for n in (2, 1, 3))) for row in block.rows]
    return [(step.anchor, step.symbol.name, step.label, answer_of(step)) for step in steps_in([block])]


def parts_of(node):
    yield node
    for name in getattr(node, "__slots__", ()):
        held = getattr(node, name)
        for part in held if isinstance(held, list | tuple) else [held]:
            yield from parts_of(part) if isinstance(part, m.Maths) else ()


def answer_of(step):
    parts = (part for line in step.lines for part in parts_of(line))
    return next(plain_maths(part) for part in parts if isinstance(part, m.Marked) and part.role == "answer")


def first_working(name, check):
    """The symbols under each heading."""
    blocks = chapters_of(name)[check][1]
    groups, title = {}, ""
    for block in blocks[: next(n for n, block in enumerate(blocks) if isinstance(block, Banner))]:
        title = plain(block.text) if is_topic(block) else title
        if names := [symbol for _, symbol, _, _ in defined_in(block)]:
            groups.setdefault(title, []).extend(names)
    return groups


@each_basis
def test_a_step_follows_all_that_it_uses(name):
    above = set()
    for _, blocks in chapters_of(name).values():
        for block in blocks:
            if isinstance(block, Fold):
                above = {anchor for anchor in above if not anchor.startswith("~")}
            if is_copies(block):
                above |= {row.anchor for row in block.rows}
            for step in steps_in([block]):
                above.add(step.anchor)
                links = {part.link for line in step.lines for part in parts_of(line) if isinstance(part, m.Quantity)}
                assert {link for link in links if re.search(r"\.s\d+$", link)} <= above, step.label


@each_basis
def test_a_heading_is_not_repeated_and_has_steps_under_it(name):
    for _, blocks in chapters_of(name).values():
        titles = []
        for block, following in pairwise(blocks):
            if is_topic(block):
                assert plain(block.text) not in titles
                assert following.steps
                titles.append(plain(block.text))
            elif not isinstance(block, Steps):
                assert len(titles) != 1
                titles = []


@each_basis
def test_no_value_is_repeated_and_no_test_is_called_false(name):
    for _, blocks in chapters_of(name).values():
        for step in steps_in(blocks):
            text = " ".join(map(plain_maths, step.lines))
            assert not re.search(r"= ([^=]+) = \1(?:$| =| [^ ]+ = | right:)", text), text
            assert not re.search(r"\bis (true|false)\b", text)
            assert not step.label.endswith("in row")


@each_basis
def test_a_symbol_has_one_meaning_in_a_chapter_and_one_value_in_a_working(name):
    for built, blocks in chapters_of(name).values():
        meanings, values = defaultdict(set), defaultdict(set)
        for _, leaf in built.leaves.found.values():
            meanings[leaf.symbol].add(meaning_of(leaf.label if isinstance(leaf, Term) else leaf.title))
        for block in blocks:
            if isinstance(block, Heading | Banner | Prose) and not is_topic(block):
                values.clear()
            for recalled in block.recalled if isinstance(block, Steps) else ():
                symbol, value = re.fullmatch(r"(\S+) = (.*) \(.*\)", plain(recalled)).groups()
                values[symbol].add(value)
            for _, symbol, label, value in defined_in(block):
                meanings[symbol].add(meaning_of(label))
                values[symbol].add(value)
            assert {symbol: found for symbol, found in values.items() if len(found) > 1} == {}
        assert {symbol: found for symbol, found in meanings.items() if symbol and len(found) > 1} == {}


@each_basis
def test_the_list_of_symbols_has_them_as_they_are_printed(name):
    for built, blocks in chapters_of(name).values():
        steps = (step for block in blocks for step in defined_in(block))
        printed = {symbol for anchor, symbol, _, _ in steps if not anchor.startswith("~")}
        assert printed <= {term.symbol for term in built.identity.terms}


def test_stability_reads_as_an_engineer_would_set_it_out():
    groups = first_working("stability.f109-absolute", "check")
    assert list(groups)[:7] == ["", "Section", "Weight", "Waves", "Current", "Soil", "Hydrodynamic load"]
    homes = {"H_s": "", "U_c": "", "D_t": "Section", "W_s": "Weight", "U_s": "Waves", "V_c": "Current"}
    assert {symbol: title for title, symbols in groups.items() for symbol in symbols}.items() >= homes.items()


def test_a_short_working_has_no_headings():
    assert list(first_working("n05a/rev-a.toml", "wall")) == [""]


def test_a_chapter_names_sections_and_cases_by_title():
    for _, blocks in chapters_of("n05a/rev-a.toml").values():
        texts = [block.text for block in blocks if isinstance(block, Prose) and block.role == "lead"]
        texts += [block.summary for block in blocks if isinstance(block, Fold)]
        tables = (block for block in blocks if isinstance(block, Table) and "Section" in plain(block.head[0].content))
        texts += [cell.content for table in tables for row in table.rows for cell in row.cells]
        assert texts
        assert [text for text in map(plain, texts) if "_" in text] == []


def length(symbol, label, value):
    return constant(symbol, label, value, k.LENGTH, derived())


def worked(*ends):
    working = Working(Display(), Leaves("c", Identities()), "c", "1.", {})
    return [working.steps([end]) for end in ends]


def test_a_second_meaning_takes_a_subscript_from_its_label_and_keeps_it():
    sag, rise = length("δ", "Sag", 1.0), length("δ", "Rise of the pipe", 2.0)
    twice = factored.of("y", "Twice the rise", factor=constant("f", "Factor", 2.0, k.NUMBER, derived()), x=rise)
    how = Term("z", "Found", 2.0, k.LENGTH, Found("From `δ`.", (rise,), derived()))
    first, second, third = map(steps_in, worked(total("s", "Sum", [sag, rise]), twice, how))
    assert plain_maths(first[0].lines[0]) == "= δ + δ_rise = 1 m + 2 m = 3 m"
    assert plain_maths(second[0].lines[0]).startswith("= f · δ_rise")
    assert plain(third[0].how) == "From δ_rise. [δ_rise = 2 m]"


def test_one_quantity_in_several_conditions_is_told_apart():
    heights = [length("H", "Wave height, 1 yr", 1.0), length("H", "Wave height, 100 yr", 2.0)]
    heights.append(length("H", "Wave height, 1 yr", 3.0))
    (blocks,) = worked(total("s", "Sum", heights))
    assert plain_maths(steps_in(blocks)[0].lines[0]).startswith("= H + H_100 + H_II =")
    assert "Roman numeral" in plain(blocks[0].text)


def test_a_letter_of_a_steps_own_words_gives_way():
    stress = length("S", "Spacing", 1.0)
    integral = Term("M", "Moment", 2.0, k.LENGTH, Found("The integral of `S`.", (), derived()))
    (blocks,) = worked(total("s", "Sum", [stress, integral]))
    assert plain(steps_in(blocks)[0].how) == "The integral of S_aux."
