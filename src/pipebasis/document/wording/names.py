"""What the report calls a check, a place and an input: always by title."""

from typing import Any

from pipebasis.basis.model import Basis
from pipebasis.calc.result import Result
from pipebasis.calc.terms import Input
from pipebasis.document.wording.results import item_words
from pipebasis.methods import method_named

_NAMED = ("sections", "cases", "metocean", "soils", "studies")


def check_title(name: str, basis: Basis) -> str:
    options = basis.checks[name]
    return (
        str(options.title.value) if options.title and options.title.value else method_named(options.method.value).title
    )


def place(result: Result, basis: Basis) -> str:
    """Its section, case and item. A title may hold commas, so they do not divide it."""
    titles = basis.titles
    return "; ".join(filter(None, (titles.section(result.section), titles.case(result.case), item_words(result))))


def holder_title(key: str, basis: Basis) -> str:
    """The section, case, sea, soil or check that a key belongs to, if any."""
    table, name, *_ = (*key.split("."), "")
    if table == "checks" and name in basis.checks:
        return check_title(name, basis)
    return basis.titles.of(table, name) if table in _NAMED and name else ""


def input_title(given: Input[Any], basis: Basis) -> str:
    holder = holder_title(given.key, basis)
    return f"{given.title} ({holder})" if holder else given.title
