"""What was checked and what was not, in words."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import filterfalse, groupby

from pipebasis.basis.limit_states import TITLES
from pipebasis.basis.model import Basis
from pipebasis.calc.phrases import listed
from pipebasis.engine.coverage import Coverage
from pipebasis.engine.results import Results

EVERYWHERE = "All sections and cases"
_RESTS_ON = {"external": "an outside analysis", "own": "the author's calculation"}
_MOST_GROUPS = 6
_MOST_NAMED = 8


@dataclass(frozen=True)
class Reach:
    """Of one limit state. Each list holds groups of sections and cases."""

    title: str
    checks: list[str]
    checked_by: dict[str, list[str]]  # by `only_by`
    not_applicable: dict[str, list[str]]  # by reason
    not_checked: list[str]

    @property
    def checked(self) -> list[str]:
        return [place for places in self.checked_by.values() for place in places]


def only_by(cell: Coverage) -> str:
    """Nothing where a built-in method has checked it."""
    return f"Only by {' and '.join(map(_RESTS_ON.__getitem__, cell.rests_only_on))}." if cell.rests_only_on else ""


def reaches(results: Results, *, titled: bool = False) -> Iterator[Reach]:
    """Limit states that stand alike share one. Sections and cases are `titled` for a client, and else named."""
    alike: dict[str, list[Reach]] = {}
    for reach in _each(results, titled):
        authors = "" if reach.title in TITLES.values() else reach.title  # which is printed as it was typed
        standing = bool(reach.checks), reach.checked_by, reach.not_applicable, reach.not_checked, authors
        alike.setdefault(repr(standing), []).append(reach)
    for first, *others in alike.values():
        title = ", ".join([first.title, *(other.title.lower() for other in others)])
        checks = dict.fromkeys(check for reach in (first, *others) for check in reach.checks)
        yield replace(first, title=title, checks=list(checks))


def _each(results: Results, titled: bool) -> Iterator[Reach]:
    def places(cells: Iterable[Coverage]) -> list[str]:
        return grouped_places(results.basis, ((cell.section, cell.case) for cell in cells), titled=titled)

    for (_, title), found in groupby(results.coverage, key=lambda cell: (cell.limit_state, cell.title)):
        cells = list(found)
        checked = [(only_by(cell), cell) for cell in cells if cell.status == "checked"]
        reasons = dict.fromkeys(cell.reason for cell in cells if cell.reason)
        yield Reach(
            title,
            list(dict.fromkeys(check for cell in cells for check in cell.checks)),
            {by: places(cell for how, cell in checked if how == by) for by in sorted({by for by, _ in checked})},
            {why: places(cell for cell in cells if cell.reason == why) for why in reasons},
            places(cell for cell in cells if cell.status == "not_checked"),
        )


def grouped_places(basis: Basis, places: Iterable[tuple[str, str]], *, titled: bool = True) -> list[str]:
    """Sections that have the same cases go together."""
    cases: dict[str, list[str]] = {}
    for section, case in places:
        cases.setdefault(section, []).append(case)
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
