"""A formula from outside can do nothing but arithmetic, and only so much of that."""

import json
import subprocess
import sys
from collections import Counter

import numpy as np
import pytest

import pipebasis
from pipebasis.calc import maths, syntax, units
from pipebasis.calc.replay import replay
from pipebasis.calc.written import dimensions, grammar
from pipebasis.engine import drawn_on
from pipebasis.methods.own import calculation
from support import line, own
from support.fuzzing.mutated import PYTHON
from support.fuzzing.trials import generated_batch, mutated_batch

# An audit hook cannot be taken off again, so it has a process of its own.
WATCHED = """
import json, sys, pipebasis

def work(formula):
    check = {"method": "own", "inputs": {"x": 2}, "steps": {"y": formula}, "criteria": {"a": {"demand": 1, "capacity": 2}}}
    check["tables"] = {"c": {"columns": ["a", "b"], "rows": [[0, 0], [9, 9]]}}
    try:
        return pipebasis.explain(pipebasis.load(path, {"checks.c": check}), "c") and "worked"
    except pipebasis.BasisError:
        return "refused"

def watch(event, arguments):
    if event in ("compile", "exec", "import", "os.system", "subprocess.Popen") or (event == "open" and "line.toml" not in str(arguments[0])):
        events.append([event, str(arguments[0])[:80]])

path, formulas, events = sys.argv[1], json.load(sys.stdin), []
for warming in ("root(u, u == x, 0, 5) * 1 [m]", "interpolate(1, c.a, c.b)", "(", "pipe.x", "xx"):  # what the program itself imports on first use
    work(warming)
sys.addaudithook(watch)
print(json.dumps([[work(formula) for formula in formulas], events]))
"""
SOUND = ["sqrt(x) if x > 1 else 7", "interpolate(x, c.a, c.b)", "root(u, u^3 == x, 0, 4)", "pipe.ovality * 3 [W/(m*K)]"]
REACHING = [
    *("x.real", "x.__class__", "pipe.__class__", "pipe.ovality.value", "pipe.model_fields", "data.__class__", "c.rows"),
    *(
        "checks.c.__dict__",
        "checks.c.inputs.x.value",
        "situation.__class__",
        "sections.a.__doc__",
        "math.pi",
        "__name__",
    ),
    *("1 [__import__('os')]", "unit(1, 'm.__class__')", "unit(1, '9**9**9')", "exec('1')", "compile(1, 2, 3)"),
]


def test_a_formula_reaches_no_eval_attribute_file_or_import(tmp_path):
    line.load(tmp_path, {})
    formulas = json.dumps([*SOUND, *REACHING, *PYTHON])
    command = [sys.executable, "-c", WATCHED, str(tmp_path / "line.toml")]
    done = subprocess.run(command, input=formulas, capture_output=True, text=True, check=True)
    outcomes, events = json.loads(done.stdout)
    assert outcomes == ["worked"] * len(SOUND) + ["refused"] * len(REACHING + PYTHON)
    assert events == []


@pytest.mark.parametrize("formula", ["2*x", "x if x > 1 else 1"])
def test_an_authors_formula_cannot_be_replayed_as_python(tmp_path, formula):
    step = own.step(tmp_path, formula, {"x": 2})
    with pytest.raises(TypeError, match="never compiled"):
        replay([step], step.parents[0], np.ones(2))


def nested(wrap, times, text="x"):
    return nested(wrap, times - 1, wrap.format(text)) if times else text


def chain(first, length=calculation.LONGEST_CHAIN):
    return {"s0": first} | {f"s{n}": f"s{n - 1}*x" for n in range(1, length)}


@pytest.mark.parametrize(
    ("steps", "said"),
    [
        ({"y": "9^9^9"}, "no finite value"),
        (chain("x", 251), "chain of more than 250 steps"),
        ({f"s{n}": "x" for n in range(501)}, "the limit is 500"),
        ({f"t{n}": f"x +{' ' * 990}x" for n in range(51)}, "50,000"),
        ({f"s{n}": f"root(u, {'+'.join(['u*x'] * 30)} == 1, 0, 1)" for n in range(30)}, "the limit is 250,000"),
    ],
    ids=["power", "chain", "steps", "characters", "operations"],
)
def test_what_is_over_a_limit_is_refused_as_it_is_read(tmp_path, steps, said):
    assert said in own.refusal(tmp_path, {"inputs": {"x": 1}, "steps": steps})


@pytest.mark.slow
def test_the_longest_chain_of_the_deepest_formulas_makes_a_report(tmp_path):
    most = grammar.MOST_NESTED
    deepest = [nested("max(x, {})^2", most), nested("max(x, {})", most) + "/x" * 23, "1 if x > 1 else " * 38 + "x"]
    settings = {}
    for n in range(drawn_on.LONGEST_CHAIN + 1):
        steps = chain(f"checks.c{n - 1}.a.demand*x" if n else "x")
        steps |= {
            f"s{at}": f"{formula.removesuffix('x')}s{at - 1}" for at, formula in zip((5, 6), deepest[1:], strict=True)
        }
        steps["s7"] = deepest[0].replace("x)", "s6)")
        check = {
            "inputs": {"x": 1},
            "steps": steps,
            "valid": "s249 > 0",
            "criteria": {"a": {"demand": "s249", "capacity": 2}},
        }
        settings |= own.settings_of(check, f"c{n}")
    basis = line.load(tmp_path, settings)
    results = pipebasis.run(basis)
    assert [result.utilisation for result in results] == [0.5] * len(settings)
    assert "0.5" in pipebasis.explain(basis, f"c{n}")
    assert len(pipebasis.render(results, tmp_path, ["html", "pdf", "docx", "json"])) == 4


def test_no_cache_that_outside_text_fills_is_unbounded():
    of_our_own_words = {"_of_si", "_variant"}
    modules = (maths, syntax, units, dimensions, grammar, calculation)
    caches = {name: one for module in modules for name, one in vars(module).items() if hasattr(one, "cache_info")}
    assert {name for name, one in caches.items() if one.cache_info().maxsize is None} == of_our_own_words


def test_generated_formulas_agree_with_pint(tmp_path):
    tally = Counter()
    assert list(generated_batch(tmp_path, 16, 60, tally)) == []
    assert min(tally["values"], tally["substitutions"]) > 30
    assert tally["unlike"] > 3


@pytest.mark.slow
def test_spoilt_formulas_are_refused_or_reach_every_writer(tmp_path):
    tally = Counter()
    assert list(mutated_batch(tmp_path, 16, 150, tally, ("pdf", "docx", "xlsx"))) == []
    assert min(tally["taken"], tally["refused"]) > 20
