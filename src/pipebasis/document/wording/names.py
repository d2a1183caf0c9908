"""What the report calls a check, a place and an input: always by title."""

from typing import Any

from pipebasis.basis.model import Basis
from pipebasis.basis.titles import title_of
from pipebasis.calc.result import Result
from pipebasis.calc.terms import Input
from pipebasis.document.wording.authors import is_authors_text
from pipebasis.document.wording.results import item_words
from pipebasis.methods import declared_by, title_of_check


def place(result: Result, basis: Basis) -> str:
    """Its section, case and item. A title may hold commas, so they do not divide it."""
    titles = basis.titles
    return "; ".join(filter(None, (titles.section(result.section), titles.case(result.case), item_words(result))))


def result_title(result_id: str, basis: Basis) -> str:
    """Of an id or the start of one, which may hold a waiver's wildcards."""
    check, section, case, criterion, *item = (*result_id.split("/"), "", "", "")
    known = basis.checks.get(check)
    criteria = declared_by(known).criteria if known else {}
    parts = (
        "Every check" if check == "*" else title_of_check(check, basis) if known else title_of(check),
        "every section" if section == "*" else section and basis.titles.section(section),
        "every case" if case == "*" else case and basis.titles.case(case),
        "every criterion" if criterion == "*" else criteria[criterion].title if criterion in criteria else criterion,
        *item,
    )
    return "; ".join(filter(None, parts))


def holder_title(key: str, basis: Basis) -> str:
    """The section, case, sea, soil or check that a key belongs to, if any."""
    table, name, *_ = (*key.split("."), "")
    if table == "checks" and name in basis.checks:
        return title_of_check(name, basis)
    titles = basis.titles
    return titles.of(table, name) if table in titles.tables and name else ""


def part_title(key: str, basis: Basis) -> str:
    """The step or criterion of an own calculation that a key belongs to, if any."""
    parts = key.split(".")
    titled = basis.inputs.get(".".join((*parts[:4], "title")))
    return str(titled.value) if titled else "".join(parts[3:4]).replace("_", " ")


def input_title(given: Input[Any], basis: Basis) -> str:
    holder = holder_title(given.key, basis)
    if is_authors_text(given.key) and (part := part_title(given.key, basis)):
        holder = f"{holder}: {part}"
    return f"{given.title} ({holder})" if holder else given.title
