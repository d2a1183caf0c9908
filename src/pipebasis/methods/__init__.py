"""The methods, in a package for each family. `span.f105-fatigue` is the module `span/f105_fatigue.py`.

A `METHOD` that a module of a family defines is picked up with no further edit, and so is the `OVERVIEW` of its module
`comparison`. Beside the families stands what several of them share, under the name of what it is.
"""

import importlib
import pkgutil
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from pipebasis.basis.model import Basis
from pipebasis.basis.route import CheckOptions
from pipebasis.basis.titles import title_of, words_of
from pipebasis.calc.terms import Term
from pipebasis.methods.method import Method, Others, Overview
from pipebasis.situations.situation import Situation


@cache
def _modules() -> list[str]:
    """Each as `package.module`. None is imported."""
    packages = (found.name for found in pkgutil.iter_modules(__path__) if found.ispkg)
    return [
        found.name
        for package in packages
        for found in pkgutil.iter_modules([str(Path(__file__).with_name(package))], f"{package}.")
    ]


def families() -> set[str]:
    return {module.partition(".")[0] for module in _modules()}


def _declared(name: str, modules: Iterable[str]) -> list[Any]:
    imported = (importlib.import_module(f"{__name__}.{module}") for module in modules)
    return [getattr(module, name) for module in imported if hasattr(module, name)]


@cache
def all_methods() -> dict[str, Method[Any]]:
    return {method.name: method for method in sorted(_declared("METHOD", _modules()), key=lambda method: method.name)}


def methods() -> dict[str, Method[Any]]:
    """Those that are built in: not `own` and `external`, which a basis fills."""
    return {name: method for name, method in all_methods().items() if not method.written}


@cache
def method_named(name: str) -> Method[Any]:
    """Imports only that method, if its module is named after it. Raises `KeyError`."""
    likely = (module for module in _modules() if module in (name.replace("-", "_"), f"{name}.check"))
    return next((method for method in _declared("METHOD", likely) if method.name == name), None) or all_methods()[name]


def _only_for_its_titles(name: str, s: Situation) -> Sequence[Term]:
    raise RuntimeError(f"{name} is known only to the engine")


def declared_by(options: CheckOptions, others: Others = _only_for_its_titles) -> Method[Any]:
    """The method of a check, with all its criteria."""
    method = method_named(options.method.value)
    return method.written(options, others) if method.written else method


def _untitled(name: str, options: CheckOptions) -> str:
    return title_of(name) if options.method.value == "own" else method_named(options.method.value).title


def title_of_check(name: str, basis: Basis) -> str:
    """Its own, or else its method's. Two checks with one title are told apart by their names."""
    titles = {
        other: str(one.title.value) if one.title and one.title.value else _untitled(other, one)
        for other, one in basis.checks.items()
    }
    shared = list(titles.values()).count(titles[name]) > 1
    return f"{titles[name]} ({words_of(name)})" if shared else titles[name]


def overviews(families: Collection[str]) -> list[Overview]:
    wanted = {f"{family}.comparison" for family in families}
    return _declared("OVERVIEW", (module for module in _modules() if module in wanted))
