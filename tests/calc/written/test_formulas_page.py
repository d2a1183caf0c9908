"""Every example of docs/formulas.md, and each limit that it states."""

import re
import tomllib
from pathlib import Path

import pytest

from pipebasis.calc import syntax, units
from pipebasis.calc.written import grammar, rules, solving
from pipebasis.methods.own import calculation, options
from support import own

PAGE = (Path(__file__).parents[3] / "docs" / "formulas.md").read_text(encoding="utf-8")
GIVEN, EMPIRICAL = (tomllib.loads(block)["checks"]["example"] for block in re.findall(r"(?s)```toml\n(.*?)```", PAGE))


def rows(heading):
    tables = re.findall(rf"\| Formula \| {heading} \|.*\n.*\n((?:\|.*\n)+)", PAGE)
    return [row for table in tables for row in re.findall(r"(?m)^\| `(.*?)` \| (.*?) \|", table)]


def with_step(formula):
    return GIVEN | {"steps": {"y": formula}}


def test_no_example_is_passed_over():
    tried = {
        formula for heading in ("Gives", "Is refused, since", "Has no value, since it") for formula, _ in rows(heading)
    }
    assert {cell for cell in re.findall(r"(?m)^\| `(.*?)`", PAGE) if cell not in grammar.FUNCTIONS} == tried


@pytest.mark.parametrize(
    ("formula", "printed"), [*rows("Gives"), (EMPIRICAL["steps"]["v_e"], re.search("# gives (.*)", PAGE)[1])], ids=str
)
def test_it_gives_what_the_page_says(tmp_path, formula, printed):
    found = own.result(tmp_path, with_step(formula))
    assert str(found.show(found.values["y"])) == printed


@pytest.mark.parametrize(("formula", "said"), rows("Is refused, since"))
def test_it_is_refused_as_the_page_says(tmp_path, formula, said):
    assert said in own.refusal(tmp_path, with_step(formula))


@pytest.mark.parametrize(("formula", "said"), rows("Has no value, since it"))
def test_it_has_no_value_as_the_page_says(tmp_path, formula, said):
    found = own.result(tmp_path, with_step(formula))
    assert found.status == "not_evaluated"
    assert said in found.message


def test_the_page_has_every_function_unit_and_limit():
    assert all(f"`{name}`" in PAGE for name in grammar.FUNCTIONS)
    assert all(re.search(rf" {name}\b", PAGE) for name in units._FURTHER.keys() - {"L", "litre"})
    assert f"{solving.INTERVALS} equal intervals" in PAGE
    stated = [
        float(cell.replace(",", "")) for cell in re.findall(r"\| ([0-9,e+]+) \|\n", PAGE.partition("## Limits")[2])
    ]
    assert stated == [
        *(grammar.LONGEST, calculation.MOST_CHARACTERS, grammar.MOST_NESTED, grammar.DEEPEST, options.MOST_STEPS),
        *(calculation.LONGEST_CHAIN, calculation.MOST_OPERATIONS, rules.HIGHEST_POWER, syntax.LARGEST),
    ]
