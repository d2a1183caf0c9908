"""The arrays choose the points, so they must agree with the printed working, also on where there is no value."""

import math
import random

import numpy as np
import pytest
from pytest import approx
from support import line, own

from pipebasis.calc.citations import derived
from pipebasis.calc.display import Display
from pipebasis.calc.kinds import NUMBER
from pipebasis.calc.terms import CalculationError, constant
from pipebasis.methods.own.calculation import calculation_of
from pipebasis.methods.own.evaluation import Evaluation
from pipebasis.methods.own.on_arrays import OnArrays

XS = np.array([-800, -2, -1, -0.5, 0, 0.3, 1, 2, 800])
FORMS = [f"{name}(A)" for name in ("sqrt", "exp", "ln", "log10", "tanh", "cosh", "abs", "floor", "ceil", "acosh")]
FORMS += ["A + B", "A - B", "A * B", "A / B", "A^B", "-A", "min(A, B)", "max(A, B)"]
FORMS += ["A if B > 0 else x", "A if x > 0 and B < 1 else 2", "1 if 0 < A <= B else 3", "1 if x <= 0 or A > 1 else B"]


@pytest.mark.parametrize("seed", range(4))
def test_they_agree_with_the_steps(tmp_path, seed):
    chance, steps = random.Random(seed), {}
    for n in range(60):
        a, b = (chance.choice(["x", "x", *list(steps)[-6:]]) for _ in "ab")
        steps[f"s{n}"] = chance.choice(FORMS).replace("A", a).replace("B", b)
    options = line.load(tmp_path, own.settings_of({"inputs": {"x": 1}, "steps": steps})).checks["c"]
    calculation = calculation_of("c", options, {})

    def at(x):
        return Evaluation(calculation, None, Display(), known={"x": constant("x", "x", x, NUMBER, derived())})

    def value(x, name):
        try:
            return at(x).term(name).value
        except CalculationError:
            return math.nan

    arrays = OnArrays(at(1.0), {"x": XS}.__getitem__, lambda _: None)
    arrays.values((name, step.tree) for name, step in calculation.steps.items())
    for name, formula in steps.items():
        assert arrays[name].tolist() == approx([value(x, name) for x in XS.tolist()], nan_ok=True), formula
