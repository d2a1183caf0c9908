"""Text to a syntax tree. The tree is built here, node by node, so it can hold nothing that this grammar lacks."""

import ast
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple, TypeVar

from pipebasis.calc.syntax import LARGEST

N = TypeVar("N", bound=ast.expr)

LONGEST = 1000  # characters
DEEPEST = 40  # operations, each on the result of another
MOST_NESTED = 16  # brackets, calls, signs and exponents, one within another. Word takes few more
KEYWORDS = ("if", "else", "and", "or", "not", "true", "false", "pi", "π")
# The least and the most arguments.
FUNCTIONS: dict[str, tuple[int, int]] = {
    **dict.fromkeys(("sqrt", "exp", "ln", "log10", "abs", "ceil", "floor", "absolute", "gauge"), (1, 1)),
    **dict.fromkeys(("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"), (1, 1)),
    **dict.fromkeys(("asinh", "acosh", "atanh"), (1, 1)),
    **dict.fromkeys(("min", "max"), (2, 20)),
    **dict.fromkeys(("unit", "number_in"), (2, 2)),
    "interpolate": (3, 3),
    "root": (4, 4),
}

_INSTEAD = {
    "log": "Write ln for the natural logarithm, or log10.",
    "pow": "Write x^y.",
    "round": "Round to the safe side, with ceil or floor.",
    **dict.fromkeys(("radians", "degrees"), 'An angle carries its unit: write 30 [deg], or unit(x, "deg").'),
}
_NOT_HELD = {
    **dict.fromkeys("\"'`[“‘", "this is not closed"),
    **dict.fromkeys("%°", "write a unit in brackets after its number, as in 5 [%] or 30 [deg]"),
    **dict.fromkeys("&|!", "write and, or and not as words, and abs(x) for a size"),
    **dict.fromkeys("?:", "write a choice as: a if condition else b"),
    ";": "write a comma between arguments, and a point for decimals",
    "√": "write sqrt(x)",
}
_TOKEN = re.compile(
    r"""(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)
    |(?P<name>[^\W\d]\w*(?:\.\w+)*)
    |`(?P<quoted>[\w.-]+)`
    |\[(?P<unit>[^\[\]]*)\]
    |(?P<text>["“”][^"“”]*["“”]|['‘’][^'‘’]*['‘’])
    |(?P<sign>\*\*|<=|>=|==|!=|[-+*/^(),<>=≤≥≠−–×·⋅÷])""",
    re.VERBOSE,
)
_SAME_SIGN = dict(zip("−–×·⋅÷", "--***/", strict=True))
_SAME_SIGN |= {"π": "pi", "**": "^", "≤": "<=", "≥": ">=", "≠": "!=", "=": "=="}
_ARITHMETIC: dict[str, type[ast.operator]] = {"+": ast.Add, "-": ast.Sub, "*": ast.Mult, "/": ast.Div}
_COMPARISONS: dict[str, type[ast.cmpop]] = {
    **{"<": ast.Lt, "<=": ast.LtE, ">": ast.Gt, ">=": ast.GtE},
    **{"==": ast.Eq, "!=": ast.NotEq},
}
_EXCERPT = 60


class FormulaError(ValueError):
    """What is wrong, and between which characters of the formula."""

    def __init__(self, reason: str, start: int, end: int, node: ast.expr | None = None) -> None:
        super().__init__(reason, start, end)
        self.reason, self.start, self.end, self.node = reason, start, end, node

    def pointing_into(self, text: str) -> str:
        part = " ".join(text[self.start : self.end].split())
        part = part if len(part) <= _EXCERPT else f"{part[: _EXCERPT - 3]}..."
        part = "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in part)
        where = f'at character {self.start + 1}, "{part}"' if part else "at the end of the formula"
        return f"{where}: {self.reason}{'' if self.reason.endswith(('.', '?')) else '.'}"


def fault_at(node: ast.expr, reason: str) -> FormulaError:
    return FormulaError(reason, node.col_offset, node.end_col_offset or node.col_offset, node)


class _Token(NamedTuple):
    sort: str
    text: str
    start: int
    end: int


def _tokens(text: str) -> Iterator[_Token]:
    at = 0
    while at < len(text):
        if text[at].isspace():
            at += 1
            continue
        if not (found := _TOKEN.match(text, at)):
            raise FormulaError(_NOT_HELD.get(text[at], "a formula cannot hold this"), at, at + 1)
        sort = found.lastgroup or ""
        word = found[sort]
        if sort in ("name", "quoted") and (raised := re.search("[²³¹⁰⁴-⁹]", word)):
            raise FormulaError("write a power as in D^2", *(found.start(sort) + end for end in raised.span()))
        sort = "sign" if sort == "name" and word in KEYWORDS else sort
        yield _Token(sort, _SAME_SIGN.get(word, word) if sort == "sign" else word, at, found.end())
        at = found.end()
    yield _Token("end", "", at, at)


@lru_cache(2048)
def parsed(text: str) -> ast.expr:
    """Raises `FormulaError`. The tree is shared, so it must not be changed."""
    if len(text) > LONGEST:
        raise FormulaError(f"a formula has at most {LONGEST:,} characters. Divide it into steps.", LONGEST, len(text))
    parser = _Parser(list(_tokens(text)))
    tree = parser.whole()
    parser.expect("")
    return tree


def spelt_plainly(text: str) -> str:
    """The same, however it is spaced."""
    return " ".join(token.text for token in _tokens(text))


def free_names(node: ast.AST) -> Iterator[ast.Name]:
    """From left to right. Within its equation, the name of a root's unknown stands for no input or step."""
    match node:
        case ast.Name(id=name) if name != "pi":
            yield node
        case ast.Call(func=ast.Name(id="root"), args=[ast.Name(id=unknown), equation, low, high]):
            yield from (name for name in free_names(equation) if name.id != unknown)
            yield from (*free_names(low), *free_names(high))
        case _:
            for part in node.args if isinstance(node, ast.Call) else ast.iter_child_nodes(node):
                yield from free_names(part)


@dataclass
class _Parser:
    """Each method reads one level of binding, the loosest first."""

    tokens: list[_Token]
    at: int = 0
    depth: int = 0  # of the brackets and signs that are open
    heights: dict[ast.AST, int] = field(default_factory=dict)

    @property
    def next(self) -> _Token:
        return self.tokens[self.at]

    def take(self, *signs: str) -> str | None:
        if self.next.sort == "sign" and self.next.text in signs:
            self.at += 1
            return self.tokens[self.at - 1].text
        return None

    def refuse(self, reason: str) -> FormulaError:
        return FormulaError(reason, self.next.start, self.next.end)

    def expect(self, sign: str) -> None:
        if self.take(sign) or (not sign and self.next.sort == "end"):
            return
        if self.next.sort in ("name", "number", "quoted") or self.next.text in ("(", "pi"):
            raise self.refuse("a sign is due before this. Write a product with *, and a unit as in 25 [mm].")
        if self.next.sort == "unit":
            raise self.refuse('a unit in brackets follows a number only. Otherwise write unit(x, "mm").')
        if self.next.text == ",":
            raise self.refuse("write a point for decimals, and no separator of thousands")
        raise self.refuse(f'"{sign}" is due' if sign else "the formula is whole before this")

    def made(self, node: N, first: int) -> N:
        """With its place, from the token `first` to the last one read."""
        node.col_offset, node.end_col_offset = self.tokens[first].start, self.tokens[self.at - 1].end
        self.heights[node] = 1 + max((self.heights.get(part, 0) for part in ast.iter_child_nodes(node)), default=0)
        if self.heights[node] > DEEPEST:
            raise fault_at(node, f"this is more than {DEEPEST} operations deep. Divide it into steps.")
        return node

    def deeper(self, read: Callable[[], ast.expr]) -> ast.expr:
        self.depth += 1
        if self.depth > MOST_NESTED:
            raise self.refuse(f"this is nested more than {MOST_NESTED} deep. Divide it into steps.")
        node = read()
        self.depth -= 1
        return node

    def whole(self) -> ast.expr:
        first, body = self.at, self.joined("or")
        if not self.take("if"):
            return body
        test = self.joined("or")
        self.expect("else")
        return self.made(ast.IfExp(test, body, self.whole()), first)

    def joined(self, word: str) -> ast.expr:
        first, parts = self.at, list[ast.expr]()
        while not parts or self.take(word):
            parts.append(self.joined("and") if word == "or" else self.comparison())
        return self.made(ast.BoolOp(ast.Or() if word == "or" else ast.And(), parts), first) if parts[1:] else parts[0]

    def comparison(self) -> ast.expr:
        first = self.at
        if self.take("not"):
            return self.made(ast.UnaryOp(ast.Not(), self.deeper(self.comparison)), first)
        left, signs, rights = self.chain("+", "-"), list[ast.cmpop](), list[ast.expr]()
        while sign := self.take(*_COMPARISONS):
            signs.append(_COMPARISONS[sign]())
            rights.append(self.chain("+", "-"))
        return self.made(ast.Compare(left, signs, rights), first) if signs else left

    def chain(self, *signs: str) -> ast.expr:
        def operand() -> ast.expr:
            return self.chain("*", "/") if "+" in signs else self.signed()

        first, node = self.at, operand()
        while sign := self.take(*signs):
            node = self.made(ast.BinOp(node, _ARITHMETIC[sign](), operand()), first)
        return node

    def signed(self) -> ast.expr:
        first = self.at
        if not (sign := self.take("-", "+")):
            return self.power()
        operand = self.deeper(self.signed)
        if sign == "+":
            return operand
        if self.at == first + 3 and self.tokens[first + 2].sort == "unit" and isinstance(operand, ast.Call):
            number = operand.args[0]  # -10 [°C] is a temperature, and not the negative of one
            assert isinstance(number, ast.Constant) and isinstance(number.value, float)
            number.value = -number.value
            return self.made(operand, first)
        return self.made(ast.UnaryOp(ast.USub(), operand), first)

    def power(self) -> ast.expr:
        first, base = self.at, self.atom()
        if not self.take("^"):
            return base
        if self.at == first + 3 and self.tokens[first + 1].sort == "unit":
            reason = "is it the unit that is raised? Write 5 [m^2], or (5 [m])^2."
            raise FormulaError(reason, self.tokens[first].start, self.tokens[self.at - 1].end)
        return self.made(ast.BinOp(base, ast.Pow(), self.deeper(self.signed)), first)

    def atom(self) -> ast.expr:
        first, token = self.at, self.next
        if self.take("("):
            node = self.deeper(self.whole)
            self.expect(")")
            return self.made(node, first)
        if word := self.take("pi", "true", "false"):
            return self.made(ast.Name("pi") if word == "pi" else ast.Constant(word == "true"), first)
        if token.sort == "sign" and token.text == "if":
            raise self.refuse("write a choice as: a if condition else b")
        if token.sort not in ("number", "text", "name", "quoted"):
            raise self.refuse("a number, a name or a bracket is due")
        self.at += 1
        if token.sort == "number":
            return self.number(token, first)
        if token.sort == "text":
            return self.made(ast.Constant(token.text[1:-1]), first)
        if token.text in KEYWORDS:
            raise FormulaError("this word is no name", token.start, token.end)
        name = self.made(ast.Name(token.text), first)
        return self.call(name, first) if self.take("(") else name

    def number(self, token: _Token, first: int) -> ast.expr:
        number = self.made(ast.Constant(value := float(token.text)), first)
        if not (1 / LARGEST <= value <= LARGEST or not token.text.lower().partition("e")[0].strip("0.")):
            raise fault_at(number, f"a number is zero, or between {1 / LARGEST:g} and {LARGEST:g}")
        if self.next.sort != "unit":
            return number
        self.at += 1
        label = self.made(ast.Constant(self.tokens[self.at - 1].text), self.at - 1)
        return self.made(ast.Call(ast.Name("unit"), [number, label], []), first)

    def call(self, name: ast.Name, first: int) -> ast.expr:
        if name.id not in FUNCTIONS:
            advice = _INSTEAD.get(word := name.id.lower(), f"Write {word}, in small letters.")
            if word not in (*_INSTEAD, *FUNCTIONS):
                advice = f"Write a product with *. The functions are {', '.join(FUNCTIONS)}."
            raise fault_at(name, f"this is not a function. {advice}")
        arguments = [self.deeper(self.whole)]
        while self.take(","):
            arguments.append(self.deeper(self.whole))
        self.expect(")")
        call, (least, most) = self.made(ast.Call(name, arguments, []), first), FUNCTIONS[name.id]
        if not least <= len(arguments) <= most:
            due = f"{least} to {most} arguments" if most > least else f"{least} argument{'s' * (least > 1)}"
            raise fault_at(call, f"{name.id} takes {due}, and has {len(arguments)}")
        return call
