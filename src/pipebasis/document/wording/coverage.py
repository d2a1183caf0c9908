"""What was checked and what was not, in words."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import filterfalse, groupby

from pipebasis.basis.model import Basis
from pipebasis.calc.phrases import listed
from pipebasis.engine.coverage import Coverage
from pipebasis.engine.results import Results

EVERYWHERE = "All sections and cases"
_MOST_GROUPS = 6
_MOST_NAMED = 8


@dataclass(frozen=True)
class Reach:
    """Of one limit state. Each list holds groups of sections and cases."""

    title: str
    checks: list[str]
    checked: list[str]
    not_applicable: dict[str, list[str]]  # by reason
    not_checked: list[str]


def reaches(results: Results, *, titled: bool = False) -> Iterator[Reach]:
    """Limit states that stand alike share one. Sections and cases are `titled` for a client, and else named."""
    alike: dict[str, list[Reach]] = {}
    for reach in _each(results, titled):
        standing = bool(reach.checks), reach.checked, reach.not_applicable, reach.not_checked
        alike.setdefault(repr(standing), []).append(reach)
    for first, *others in alike.values():
        title = ", ".join([first.title, *(other.title.lower() for other in others)])
        checks = dict.fromkeys(check for reach in (first, *others) for check in reach.checks)
        yield replace(first, title=title, checks=list(checks))


def _each(results: Results, titled: bool) -> Iterator[Reach]:
    places = partial(_places, results.basis, titled)
    for title, found in groupby(results.coverage, key=lambda cell: cell.title):
        cells = list(found)
        reasons = dict.fromkeys(cell.reason for cell in cells if cell.reason)
        yield Reach(
            title,
            list(dict.fromkeys(check for cell in cells for check in cell.checks)),
            places(cell for cell in cells if cell.status == "checked"),
            {why: places(cell for cell in cells if cell.reason == why) for why in reasons},
            places(cell for cell in cells if cell.status == "not_checked"),
        )


def _places(basis: Basis, titled: bool, cells: Iterable[Coverage]) -> list[str]:
    """Sections that have the same cases go together."""
    cases: dict[str, list[str]] = {}
    for cell in cells:
        cases.setdefault(cell.section, []).append(cell.case)
    alike: dict[tuple[str, ...], list[str]] = {}
    for section, own in cases.items():
        alike.setdefault(tuple(own), []).append(section)
    words = where_by_title if titled else _by_name
    texts = [words(basis, sections, own) for own, sections in alike.items()]
    texts = [text[0].upper() + text[1:] if text else EVERYWHERE for text in texts]
    return texts if len(texts) <= _MOST_GROUPS else [*texts[:_MOST_GROUPS], "Others, which the results file lists"]


def _by_name(basis: Basis, sections: Sequence[str], cases: Sequence[str]) -> str:
    parts = ("section", sections, basis.sections), ("case", cases, basis.cases)
    return "; ".join(
        f"{noun}{'s' * (len(names) > 1)} {listed(names, _MOST_NAMED)}"
        for noun, names, every in parts
        if len(names) < len(every)
    )


def where_by_title(basis: Basis, sections: Sequence[str], cases: Sequence[str]) -> str:
    where, when = _titled(basis, "sections", sections), _titled(basis, "cases", cases)
    return f"{where} ({when})" if where and when else where or when


def titles_among(basis: Basis, table: str, names: Sequence[str]) -> str:
    """Of some sections or cases, with none left unsaid."""
    return "All" if len(names) == len(getattr(basis, table)) else "; ".join(basis.titles.of(table, n) for n in names)


def _titled(basis: Basis, table: str, names: Sequence[str]) -> str:
    """Nothing for all of them. A title may hold commas, so they do not divide the list."""
    every = getattr(basis, table)
    others = [*filterfalse(set(names).__contains__, every)]
    if not others:
        return ""
    if len(names) <= _MOST_NAMED:
        lead, shown = f"{table if names[1:] else table.removesuffix('s')}:", names
    elif len(others) <= _MOST_NAMED:
        lead, shown = f"all {table} but", others
    else:
        return f"{len(names)} of {len(every)} {table}"
    return f"{lead} {'; '.join(basis.titles.of(table, name) for name in shown)}"
