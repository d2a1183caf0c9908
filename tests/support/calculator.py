"""A checker with a calculator: reads a printed substitution from the HTML, and works it out."""

import math
import re

from support.markup import Element
from support.units import to_si

_FUNCTIONS = {
    **{
        name: getattr(math, name)
        for name in ("sqrt", "exp", "sin", "cos", "tan", "sinh", "cosh", "tanh", "log10", "pi")
    },
    **{name: getattr(math, name) for name in ("asin", "acos", "atan", "asinh", "acosh", "atanh")},
    "floor": lambda x: math.floor(x + 1e-12 * abs(x)),
    **{"ln": math.log, "ceil": lambda x: math.ceil(x - 1e-12 * abs(x)), "min": min, "max": max, "abs": abs},
}
_SIGNS = str.maketrans({"·": "*", "−": "-", "π": "pi", "\u00a0": " ", "⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")"})


def read_quantity(element):
    """Its SI value, and how far rounding to four figures may have moved that."""
    found = re.fullmatch(r"(−?[0-9.]+)?(?:×10\^(−?[0-9]+))?\s*(.*)", element.text.replace("\u00a0", " "))
    number = float(f"{found[1] or 1}e{found[2] or 0}".replace("−", "-"))
    half_digit = 0.5 * 10 ** (math.floor(math.log10(abs(number))) - 3) if number else 0
    value = to_si(number, found[3])
    return value, to_si(number + half_digit, found[3]) - value


class Reading:
    def __init__(self, substitution):
        self.numbers = []
        self._bars = 0
        python = self._python(substitution).replace("√(", "sqrt(").replace("√", "")
        self.code = compile(python.strip(), "<page>", "eval")

    def _python(self, node):
        if not isinstance(node, Element):
            return re.sub(r"\|", self._bar, node.translate(_SIGNS))
        if "q" in node.classes:
            value, rounding = read_quantity(node)
            self.numbers.append((value, rounding if node.tag == "a" else 0))  # a formula's own constants are exact
            # A minus sign binds as it is read: −3² is −9.
            return f"-(-x[{len(self.numbers) - 1}])" if node.text.startswith("−") else f"x[{len(self.numbers) - 1}]"
        parts = [self._python(child) for child in node.children]
        for name, shape in (("fr", "(({})/({}))"), ("pw", "**({})"), ("rt", "sqrt({})"), ("ab", "abs({})")):
            if name in node.classes:
                return shape.format(*parts) if name == "fr" else shape.format("".join(parts))
        return "".join(parts)

    def _bar(self, _):
        self._bars += 1
        return "abs(" if self._bars % 2 else ")"

    def value(self, moved=None, by=0):
        x = [value + (by * rounding if n == moved else 0) for n, (value, rounding) in enumerate(self.numbers)]
        return eval(self.code, {**_FUNCTIONS, "x": x})

    def uncertainty(self):
        """What the rounding of the printed numbers can do to the answer, all acting together."""
        middle, total = self.value(), 0
        for n, (_, rounding) in enumerate(self.numbers):
            total += max(abs(self._or(middle, n, by) - middle) for by in (-1, 1)) if rounding else 0
        return total

    def _or(self, fallback, moved, by):
        try:
            return self.value(moved, by)
        except (ValueError, ZeroDivisionError):
            return fallback


def disagreements(line):
    """For one printed line that ends in an answer. Returns None if it holds no substitution."""
    substitutions = [element for element in line.walk() if "sub" in element.classes]
    if not substitutions:
        return None
    reading, answer = Reading(substitutions[0]), line.all("ans")[-1]
    if quantities := answer.all("q"):
        printed, rounding = read_quantity(quantities[0])
    elif answer.text == "<0.001":
        printed, rounding = 0, 0.001
    else:
        printed, rounding = read_quantity(answer)
        rounding = max(rounding, 0.0005)  # a utilisation has three decimals
    worked = reading.value() if quantities else max(reading.value(), 0)
    largest = max((abs(value) for value, _ in reading.numbers), default=0)  # a bare constant is not among them
    allowed = 1.01 * (reading.uncertainty() + rounding) + 1e-12 * largest * (printed == 0)
    return [] if abs(worked - printed) <= allowed else [f"{line.text.strip()} gives {worked}"]
