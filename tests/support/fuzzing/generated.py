"""Formulas made from a grammar, each with a judge that works it by pint, in the units that it is written in."""

import math
import operator
from collections.abc import Callable
from typing import NamedTuple

import pint

from support.units import UNITS

Q = UNITS.Quantity
CASES, SUM, PRODUCT, SIGNED, POWER, ATOM = range(6)

# By dimension: our spelling of a unit, and pint's.
SPELLINGS = {
    "pure": {"": ""},
    "length": {"mm": "mm", "m": "m", "in": "inch", "ft": "ft"},
    "area": {"mm2": "mm**2", "ft^2": "ft**2", "m·mm": "m*mm"},
    "stress": {"MPa": "MPa", "ksi": "ksi", "bar": "bar", "lbf/in²": "psi", "kN/m^2": "kPa"},
    "force": {"kN": "kN", "lbf": "lbf", "kg*m/s^2": "N", "tef": "force_metric_ton"},
    "load": {"N/m": "N/m", "kip/ft": "kip/ft", "lbf/in": "lbf/inch"},
    "mass": {"kg": "kg", "lb": "lb"},
    "flow": {"kg/s": "kg/s", "lb/h": "lb/hour", "t/d": "tonne/day"},
    "time": {"s": "s", "min": "minute"},
    "rise": {"K": "delta_degC", "Δ°F": "delta_degF"},
    "expansion": {"1/K": "1/delta_degC", "1/°F": "1/delta_degF"},
    "temperature": {"°C": "degC", "degF": "degF"},
    "angle": {"deg": "degree", "rad": "radian"},
}
NAMES = {
    "pure": {"x": (0.35, ""), "n": (3, ""), "w": (-1.7, "")},
    "length": {"D": (12.75, "in"), "t": (14.3, "mm"), "L": (2.5, "m")},
    "area": {"A": (0.4, "ft^2")},
    "stress": {"S": (65, "ksi"), "sigma_h": (212, "MPa"), "p": (80, "bar")},
    "force": {"F": (120, "kN"), "W": (900, "lbf")},
    "load": {"q": (31, "lbf/in")},
    "mass": {"M": (250, "lb")},
    "flow": {"m_dot": (70, "t/d")},
    "time": {"tau": (1.5, "min")},
    "rise": {"dT": (27, "Δ°F")},
    "expansion": {"alpha": (0.012, "1/K")},
    "temperature": {"T": (62, "°C"), "T_0": (41, "degF")},
    "angle": {"phi": (33, "deg"), "beta": (0.2, "rad")},
}
PRODUCTS = [  # the first is the second times the third
    *(("area", "length", "length"), ("force", "stress", "area"), ("force", "load", "length")),
    *(("load", "stress", "length"), ("mass", "flow", "time"), ("pure", "rise", "expansion")),
]
INPUTS = {name: f"{number} {unit}".strip() for some in NAMES.values() for name, (number, unit) in some.items()}
INPUTS |= {"grade": {"value": "high", "choices": ["low", "high"]}, "coated": True}
ROWS = [(0, 10), (20, 35), (400, -5), (3000, 90)]
TABLES = {"curve": {"columns": ["at [mm]", "gives [MPa]"], "rows": [list(row) for row in ROWS]}}
OF_A_NUMBER = {
    name: getattr(math, name) for name in ("exp", "log10", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh")
}
OF_A_NUMBER["ln"] = math.log
COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, "≥": operator.ge}
OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


class Unlike(Exception):
    """The formula must be refused."""


class Judging:
    """One working. NaN stands for no value. With a `wobble`, each number is moved by up to that part of itself."""

    def __init__(self, rng, wobble):
        self.rng, self.wobble, self.met_no_value = rng, wobble, False
        self.is_open = False  # a condition has a side with no value, and another that settles it

    def quantity(self, number, unit):
        return Q(number * (1 + self.wobble * self.rng.uniform(-1, 1)), unit)

    def attempt(self, function, *numbers):
        try:
            value = function(*numbers) if all(map(math.isfinite, numbers)) else math.nan
        except (ArithmeticError, ValueError):
            value = math.nan
        self.met_no_value |= not abs(value) < 1e80
        return value if abs(value) < 1e100 else math.nan


class Made(NamedTuple):
    text: str
    binding: int
    work: Callable[[Judging], object]

    def within(self, binding):
        return self.text if self.binding >= binding else f"({self.text})"


def is_hot(quantity):
    return str(quantity.units) in ("degree_Celsius", "degree_Fahrenheit")


def cold(quantity):
    if is_hot(quantity):
        raise Unlike
    return quantity


def alike(*quantities):
    """Their magnitudes in the unit of the first."""
    if len({(one.dimensionality, is_hot(one)) for one in quantities}) > 1:
        raise Unlike
    return [one.m_as(quantities[0].units) for one in quantities]


def pure(quantity):
    return alike(Q(1), quantity)[1]


def judged(made, rng, wobble=0.0):
    """The quantity, or None if the formula must be refused; and what was met on the way."""
    judging = Judging(rng, wobble)
    try:
        return made.work(judging), judging
    except (Unlike, pint.DimensionalityError, pint.OffsetUnitCalculusError):
        return None, judging


class Generator:
    """Now and then it puts a quantity where another is due, and leaves the judge to say whether that matters."""

    def __init__(self, rng, slips=0.02):
        self.rng, self.slips = rng, slips

    def formula(self):
        return self.of(self.rng.choice(list(SPELLINGS)), self.rng.randint(1, 5))

    def of(self, sort, depth):
        rng = self.rng
        if sort != "angle" and rng.random() < self.slips:
            sort = rng.choice([one for one in SPELLINGS if one != "angle"])
        if depth <= 0 or rng.random() < 0.1:
            return rng.choice([self.name, self.name, self.literal])(sort)
        ways = [self.sum, self.cases, self.extreme]
        if sort != "temperature":
            ways += [self.product, self.product, self.signed]
        ways += {
            "pure": [self.function, self.function, self.power, self.power, self.number_in, self.trigonometry],
            "length": [self.square_root, self.root, self.unit],
            "area": [self.square],
            "stress": [self.interpolation, self.unit],
            "angle": [self.inverse],
            "rise": [self.absolute],
        }.get(sort, [])
        return rng.choice(ways)(sort, depth - 1)

    def name(self, sort):
        name, (number, unit) = self.rng.choice(list(NAMES[sort].items()))
        return Made(name, ATOM, lambda j: j.quantity(number, SPELLINGS[sort][unit]))

    def literal(self, sort):
        ours, theirs = self.rng.choice(list(SPELLINGS[sort].items()))
        text = self.rng.choice(["2", "0.5", ".25", "3.", "1.2345678", "7e-2", "1.5E1", "0.85", "42"])
        return Made(
            f"{text} [{ours}]" if ours else text, POWER if ours else ATOM, lambda j: j.quantity(float(text), theirs)
        )

    def operation(self, a, sign, b):
        def work(j):
            x, y = a.work(j), b.work(j)
            if sign in "+-":
                if sign == "-" and is_hot(y) and not is_hot(x):
                    raise Unlike
                return OPERATIONS[sign](x, y)
            return Q(j.attempt(OPERATIONS[sign], cold(x).m, cold(y).m), OPERATIONS[sign](x.units, y.units))

        binding, space = SUM if sign in "+-" else PRODUCT, self.rng.choice(["", " "])
        return Made(f"{a.within(binding)}{space}{sign}{space}{b.within(binding + 1)}", binding, work)

    def sum(self, sort, depth):
        if sort == "rise" and self.rng.random() < 0.5:
            return self.operation(self.of("temperature", depth), "-", self.of("temperature", depth))
        other = self.of("rise" if sort == "temperature" else sort, depth)
        return self.operation(self.of(sort, depth), self.rng.choice("+-"), other)

    def product(self, sort, depth):
        ways = [(sort, "*", "pure"), ("pure", "*", sort), (sort, "/", "pure")]
        if sort == "angle":
            return self.operation(self.of(sort, depth), self.rng.choice("*/"), self.name("pure"))
        ways += [(b, "*", c) for a, b, c in PRODUCTS if a == sort] + [(a, "/", c) for a, b, c in PRODUCTS if b == sort]
        ways += [(one, "/", one) for one in ("length", "stress", "flow") if sort == "pure"]
        a, sign, b = self.rng.choice(ways)
        return self.operation(self.of(a, depth), sign, self.of(b, depth))

    def signed(self, sort, depth):
        a = self.of(sort, depth)
        if self.rng.random() < 0.3:
            return Made(f"abs({a.text})", ATOM, lambda j: abs(cold(a.work(j))))
        return Made(f"-{a.within(POWER) if '[' not in a.text else f'({a.text})'}", SIGNED, lambda j: -cold(a.work(j)))

    def raised(self, a, power, text):
        def work(j):
            x = cold(a.work(j))
            return Q(j.attempt(math.pow, x.m, power), x.units**power)

        return Made(text, ATOM if text.endswith(")") and text.startswith("sqrt") else POWER, work)

    def square(self, _, depth):
        a = self.of("length", depth)
        return self.raised(a, 2, f"{a.within(ATOM)}{self.rng.choice(['^', '**'])}2")

    def square_root(self, _, depth):
        a = self.of("area", depth)
        return self.raised(a, 0.5, self.rng.choice([f"sqrt({a.text})", f"({a.text})^(1/2)"]))

    def power(self, sort, depth):
        a, b = self.of(sort, depth), self.of(sort, min(depth, 1))
        b = self.operation(b, "*", self.name(sort)) if b.text[0] not in "xnw" else b  # so that it is never fixed
        text = f"{a.within(ATOM)}^{b.within(SIGNED)}"
        return Made(text, POWER, lambda j: Q(j.attempt(math.pow, pure(a.work(j)), pure(b.work(j)))))

    def called(self, name, function, a, unit=""):
        return Made(f"{name}({a.text})", ATOM, lambda j: Q(j.attempt(function, pure(a.work(j))), unit))

    def function(self, sort, depth):
        functions = OF_A_NUMBER | {"ceil": math.ceil, "floor": math.floor}
        return self.called(name := self.rng.choice(list(functions)), functions[name], self.of(sort, depth))

    def trigonometry(self, _, depth):
        return self.called(name := self.rng.choice(["sin", "cos", "tan"]), getattr(math, name), self.of("angle", depth))

    def inverse(self, _, depth):
        name = self.rng.choice(["asin", "acos", "atan"])
        return self.called(name, getattr(math, name), self.of("pure", depth), "radian")

    def number_in(self, _, depth):
        sort = self.rng.choice(["length", "stress", "flow", "load", "angle"])
        a, (ours, theirs) = self.of(sort, depth), self.rng.choice(list(SPELLINGS[sort].items()))
        return Made(f'number_in({a.text}, "{ours}")', ATOM, lambda j: Q(a.work(j).m_as(theirs)))

    def unit(self, sort, depth):
        a, (ours, theirs) = self.of("pure", depth), self.rng.choice(list(SPELLINGS[sort].items()))
        return Made(f"unit({a.text}, '{ours}')", ATOM, lambda j: Q(pure(a.work(j)), theirs))

    def absolute(self, _, depth):
        a = self.of("temperature", min(depth, 0))

        def work(j):
            if (x := a.work(j)).check("[pressure]"):
                return x + Q(1, "atm")
            return Q(alike(Q(0, "degC"), x)[1] + 273.15, "delta_degC")

        return Made(f"absolute({a.text})", ATOM, work)

    def extreme(self, sort, depth):
        pick, parts = self.rng.choice([min, max]), [self.of(sort, depth) for _ in range(self.rng.randint(2, 3))]

        def work(j):
            each = [part.work(j) for part in parts]
            return Q(j.attempt(pick, *alike(*each)), each[0].units)

        return Made(f"{pick.__name__}({', '.join(part.text for part in parts)})", ATOM, work)

    def cases(self, sort, depth):
        a, test, b = self.of(sort, depth), self.condition(depth), self.of(sort, depth)

        def work(j):
            x, holds, y = a.work(j), test.work(j), b.work(j)
            both = alike(x, y)
            return Q(math.nan if holds is None else both[not holds], x.units)

        return Made(f"{a.within(SUM)} if {test.text} else {b.text}", CASES, work)

    def condition(self, depth):
        """Its work gives None for no value. `or` binds as a sum does, and `and` as a product."""
        way = self.rng.random()
        if way < 0.15:
            text, holds = self.rng.choice([("coated", True), ('grade == "low"', False), ("grade != 'LOW'", True)])
            return Made(text, ATOM, lambda _: holds)
        if depth > 0 and way < 0.3:
            a = self.condition(depth - 1)
            return Made(f"not {a.within(SIGNED)}", SIGNED, lambda j: {True: False, False: True}.get(a.work(j)))
        if depth > 0 and way < 0.55:
            a, b, either = self.condition(depth - 1), self.condition(depth - 1), self.rng.random() < 0.5

            def joined(j):
                x, y = a.work(j), b.work(j)
                j.is_open |= x is None and y is either
                return y if x is (not either) else x

            binding = SUM if either else PRODUCT
            return Made(f"{a.within(binding)} {'or' if either else 'and'} {b.within(binding)}", binding, joined)
        sort, sign = self.rng.choice(list(SPELLINGS)), self.rng.choice(list(COMPARISONS))
        a, b = self.rng.sample([self.name(sort), self.of(sort, depth - 1)], 2)

        def compared(j):
            x, y = alike(a.work(j), b.work(j))
            return None if math.isnan(x + y) else bool(COMPARISONS[sign](x, y))

        return Made(f"{a.within(SUM)} {sign} {b.within(SUM)}", ATOM, compared)

    def interpolation(self, _, depth):
        a = self.of("length", depth)

        def between(x):
            (x_1, y_1), (x_2, y_2) = max(r for r in ROWS[:-1] if r[0] <= x), min(r for r in ROWS if r[0] > x)
            return (y_1 * (x_2 - x) + y_2 * (x - x_1)) / (x_2 - x_1)

        text = f"interpolate({a.text}, curve.at, curve.gives)"
        return Made(text, ATOM, lambda j: Q(j.attempt(between, a.work(j).m_as("mm")), "MPa"))

    def root(self, _, depth):
        """One that has a closed form."""
        a = self.of("area", depth)
        if "root(" in a.text:
            return self.name("length")

        def side(area):
            return math.sqrt(area) if area <= 9 else math.nan

        text = f"root(u, u^2 == {a.within(SUM)}, 0, 3 [m])"
        return Made(text, ATOM, lambda j: Q(j.attempt(side, a.work(j).m_as("m**2")), "m"))
