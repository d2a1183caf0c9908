"""The expression that a formula returns, read from its source and held to what can be printed."""

import ast
import inspect
import textwrap
from collections.abc import Callable, Collection, Mapping
from typing import Any

from pipebasis.calc import maths

FUNCTIONS = (
    *("sqrt", "exp", "ln", "log10", "sin", "cos", "tan", "sinh", "cosh", "tanh"),
    *("power", "minimum", "maximum", "ceil", "unit", "number_in"),
)
_NAMESPACE: dict[str, Any] = {name: getattr(maths, name) for name in (*FUNCTIONS, "pi")} | {"abs": abs}
_ALLOWED = (
    *(ast.BinOp, ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow, ast.UnaryOp, ast.USub),
    *(ast.Call, ast.Name, ast.Load, ast.Constant, ast.IfExp, ast.Compare, ast.Lt, ast.LtE, ast.Gt, ast.GtE),
    *(ast.BoolOp, ast.And, ast.Or),
)


def returned_expression(function: Callable[..., float], arguments: Collection[str]) -> ast.expr:
    definition = ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]
    assert isinstance(definition, ast.FunctionDef)
    body = definition.body[1:] if ast.get_docstring(definition) else definition.body
    if len(body) != 1 or not isinstance(body[0], ast.Return) or body[0].value is None:
        raise SyntaxError(f"the body of formula {function.__name__} must be one return statement")
    expression = body[0].value
    branches = {id(node) for node in _chain(expression)}
    for node in ast.walk(expression):
        if not isinstance(node, _ALLOWED) or (isinstance(node, ast.IfExp) and id(node) not in branches):
            raise SyntaxError(f"formula {function.__name__} cannot print {type(node).__name__} there")
        # A name bound to anything else would run one thing and print another.
        if isinstance(node, ast.Name) and node.id not in arguments:
            bound = function.__globals__.get(node.id, abs if node.id == "abs" else None)
            if bound is None or bound is not _NAMESPACE.get(node.id):
                raise SyntaxError(f"formula {function.__name__} uses {node.id}: not an argument, nor from calc.maths")
    return expression


def _chain(expression: ast.expr) -> list[ast.IfExp]:
    chain = []
    while isinstance(expression, ast.IfExp):
        chain.append(expression)
        expression = expression.orelse
    return chain


def cases(expression: ast.expr) -> list[tuple[ast.expr, ast.expr | None]]:
    """Each branch with its condition. The last, or only, branch has none."""
    chain = _chain(expression)
    return [*((node.body, node.test) for node in chain), (chain[-1].orelse if chain else expression, None)]


def evaluate(expression: ast.expr, values: Mapping[str, float]) -> float:
    """The value of one part of a formula: a condition, or one side of an equation."""
    code = compile(ast.Expression(expression), "<formula>", "eval")
    return float(eval(code, {"__builtins__": {}, **_NAMESPACE}, dict(values)))
