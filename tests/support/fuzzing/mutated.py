"""Sound formulas and units, spoilt at random."""

import re

from pipebasis.calc.written.grammar import FUNCTIONS, KEYWORDS, FormulaError, parsed
from support.fuzzing.generated import INPUTS

LETTERS = "()[]\"'`,.^*/+-<>=! _#$%&\\{}|~@:;e09\t\n²⁻½°µΩΔπ−×·≤“’\u00a0\u200b\u202e\u0301\ufeff\uffff٣𝑥中ﬁ\x00\x7f\x85"
NUMBERS = [
    *("0", "-0", "1", "-1", "1e100", "1e-100", "1e99", "1e308", "1e999", "9^9^9", "0^0", "(0/0)", "1e-400", "9" * 90),
    *("inf", "nan", "1_000", "0x10", "1j", "(1/3)", "1e15", "0.1", "30", "(0.3-0.1-0.2)", "pi", "(pi/2)", "999999.95"),
]
UNITS = [
    *("", "1", "-", "%", "deg", "rad", "°C", "°F", "K", "°R", "bara", "barg", "psia", "Hz", "rad/s", "1/s", "m^12"),
    *("m^-12", "m^0", "m^0.5", "m^0.333", "m^0.000001", "km^12·mi^6", "µm^9", "MPa√m", "W/(m²·K)", "W/m·K", "kg/cm²"),
    *(
        "m/m",
        "m·" * 29 + "m",
        "m/" * 40,
        "°C^1",
        "°C/m",
        "(m)",
        "m)",
        "/",
        "//",
        '"',
        "<b>",
        "mm/yr",
        "Ω",
        "ppm",
        "A·h",
    ),
]
NAMES = [
    *("pipe.outer_diameter", "pipe.wall_tolerance", "pipe.fabrication", "pipe", "pipe.", "process.design_pressure"),
    *(
        "process.design_temperature",
        "case.phase",
        "situation.depth",
        "situation.buried",
        "situation.x",
        "soil.friction",
    ),
    *(
        "sections.a.to",
        "sections.a",
        "sections.a.pipe.ovality",
        "cases.op.phase",
        "checks.c0",
        "checks.x.y.z",
        "data.x",
    ),
    *(
        "document.title",
        "soils.bed.friction",
        "soils.x.friction",
        "route.profile.depth",
        "curve",
        "curve.at",
        "curve.x.y",
    ),
    *("`.`", "`x.`", "`.x`", "`a-b`", "`1`", "y", "u", "x.__class__", "pipe.__dict__", "pipe.ovality.value", "_", "__"),
    *(
        "pipe.model_fields",
        "data.__class__",
        "checks.c0.inputs",
        "checks.c0.inputs.x",
        "checks.c0.method",
        "sections.a.soil",
    ),
]
PYTHON = [
    *("__import__('os')", "open('x')", "(lambda: 1)()", "[x for x in y]", "x[0]", "{1: 2}", "f'{x}'", "x := 1", "None"),
    *("().__class__.__bases__", "eval('1')", "x; y", "x # y", "x @ y", "x // 2", "x % 2", "True", "x is y", "x in y"),
    *("'<script>'", '"#read(1)"', '"{{ 7*7 }}"', "*x", "max(*x)", "min(x, key=1)"),
]
WRAPS = [
    *(
        "({})",
        "-{}",
        "not {}",
        "sqrt({})",
        "({})^30",
        "({})^-1",
        "exp({})",
        "1/({})",
        "2^({})",
        "abs({})",
        "0*{}",
        "{}+0",
    ),
    *(
        "absolute({})",
        "gauge({})",
        "max({}, 0)",
        "({} if x > 0 else 0)",
        "(0 if coated else {})",
        "tan({})",
        "({})*1e60",
    ),
    *("root(u, u == {}, -9, 9)", "root(x, {} == 0, 0, x)", "interpolate({}, curve.at, curve.gives)", "floor({})"),
]
WORDS = [*FUNCTIONS, *KEYWORDS, *INPUTS, *NAMES, *NUMBERS]


def mutated(text, rng):
    """Most spoilt text does not parse, so most of that is passed over for what goes further."""
    while True:
        spoilt = _spoilt(text, rng)
        try:
            parsed(spoilt)
        except FormulaError as error:
            assert error.pointing_into(spoilt).isprintable()
            if rng.random() > 0.05:
                continue
        return spoilt


def _spoilt(text, rng):
    for _ in range(rng.choice([1, 1, 1, 1, 1, 2, 4])):
        text = rng.choice([_letter, _token, _operand, _operand, _operand, _unit, _wrapped, _wrapped])(text, rng)
    return text


def mutated_unit(rng):
    unit = rng.choice(UNITS) + rng.choice([*[""] * 8, "/" + rng.choice(UNITS), "·" + rng.choice(UNITS)])
    return _letter(unit, rng) if rng.random() < 0.1 else unit


def _letter(text, rng):
    at = rng.randint(0, len(text))
    return text[:at] + rng.choice(LETTERS) * rng.choice([0, 1, 1, 1, 2, 900]) + text[at + rng.choice([0, 1, 3]) :]


def _swapped(pattern, text, rng, new):
    found = rng.choice(list(re.finditer(pattern, text)) or [None])
    return text[: found.start()] + new(found[0]) + text[found.end() :] if found else new(text)


def _token(text, rng):
    return _swapped(
        r"[\w.]+|\S", text, rng, lambda old: rng.choice(["", old + old, rng.choice(WORDS), rng.choice(PYTHON)])
    )


def _operand(text, rng):
    def new(old):
        number = rng.choice(NUMBERS)
        return rng.choice(
            [
                number,
                rng.choice(NAMES),
                rng.choice(list(INPUTS)),
                f"{number} [{mutated_unit(rng)}]",
                rng.choice(WRAPS).format(old),
            ]
        )

    return _swapped(rf"\b(?:{'|'.join(INPUTS)})\b", text, rng, new)


def _unit(text, rng):
    return _swapped(r"(?<=\[)[^\]]*|(?<=, ['\"])[^'\"]*", text, rng, lambda _: mutated_unit(rng))


def _wrapped(text, rng):
    wrap = rng.choice(WRAPS)
    for _ in range(rng.choice([1, 1, 1, 1, 2, 7, 14, 36, 300])):
        text = wrap.format(text)
    return text
