"""What was checked and what was not, in words."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from pipebasis.basis.model import Basis
from pipebasis.calc.phrases import listed
from pipebasis.engine.coverage import Coverage
from pipebasis.engine.results import Results

EVERYWHERE = "All sections and cases"
_MOST_GROUPS = 6


@dataclass(frozen=True)
class Reach:
    """Of one limit state. Each list holds groups of sections and cases."""

    title: str
    checks: list[str]
    checked: list[str]
    not_applicable: dict[str, list[str]]  # by reason
    not_checked: list[str]


def reaches(results: Results) -> Iterator[Reach]:
    """Limit states that stand alike share one."""
    alike: dict[str, list[Reach]] = {}
    for reach in _each(results):
        standing = bool(reach.checks), reach.checked, reach.not_applicable, reach.not_checked
        alike.setdefault(repr(standing), []).append(reach)
    for first, *others in alike.values():
        title = ", ".join([first.title, *(other.title.lower() for other in others)])
        checks = dict.fromkeys(check for reach in (first, *others) for check in reach.checks)
        yield replace(first, title=title, checks=list(checks))


def _each(results: Results) -> Iterator[Reach]:
    for title, found in groupby(results.coverage, key=lambda cell: cell.title):
        cells = list(found)
        reasons = dict.fromkeys(cell.reason for cell in cells if cell.reason)
        yield Reach(
            title,
            list(dict.fromkeys(check for cell in cells for check in cell.checks)),
            _places(results.basis, (cell for cell in cells if cell.status == "checked")),
            {why: _places(results.basis, (cell for cell in cells if cell.reason == why)) for why in reasons},
            _places(results.basis, (cell for cell in cells if cell.status == "not_checked")),
        )


def _places(basis: Basis, cells: Iterable[Coverage]) -> list[str]:
    """Sections that have the same cases go together."""
    cases: dict[str, list[str]] = {}
    for cell in cells:
        cases.setdefault(cell.section, []).append(cell.case)
    alike: dict[tuple[str, ...], list[str]] = {}
    for section, own in cases.items():
        alike.setdefault(tuple(own), []).append(section)
    texts = [
        "; ".join(
            filter(None, (_named("section", sections, len(basis.sections)), _named("case", own, len(basis.cases))))
        )
        for own, sections in alike.items()
    ]
    texts = [text[0].upper() + text[1:] if text else EVERYWHERE for text in texts]
    return texts if len(texts) <= _MOST_GROUPS else [*texts[:_MOST_GROUPS], "Others, which the results file lists"]


def _named(noun: str, names: Sequence[str], of: int) -> str:
    return "" if len(names) == of else f"{noun}{'s' * (len(names) > 1)} {listed(names, 8)}"
