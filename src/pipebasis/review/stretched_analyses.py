"""Outside analyses that are made to stand for more than they did, with no new document to say that they do."""

from collections.abc import Iterator
from itertools import product

from pipebasis.basis.model import Basis
from pipebasis.calc.phrases import listed
from pipebasis.methods.external.check import document_of
from pipebasis.methods.external.comparing import Comparison
from pipebasis.methods.external.options import NOT_GIVEN, External, analyses

_NO_GAP = 1e-3  # metres


def stretched_analyses(old: Basis, new: Basis) -> Iterator[tuple[str, str]]:
    """Each check, and what it newly takes in. The old basis has the new one's names."""
    before = analyses(old.checks)
    for name, now in analyses(new.checks).items():
        if (was := before.get(name)) and _vouching(was, old) == _vouching(now, new):
            gained = [
                *(f"more of the route in section {one}" for one in now.sections.value if _is_new(one, new, was, old)),
                *(f"case {one}" for one in now.cases.value if one not in was.cases.value),
                *(f"another {key}" for key in _moved(was, now, new)),
            ]
            if gained:
                yield name, listed(gained, 12)


def _vouching(options: External, basis: Basis) -> tuple[object, ...]:
    return document_of(options, basis), options.source.note


def _is_new(section: str, new: Basis, was: External, old: Basis) -> bool:
    """A section that is only divided or joined is not."""
    stretch, analysed = _stretch(section, new), [_stretch(one, old) for one in was.sections.value]
    if not (stretch and all(analysed)):
        return section not in was.sections.value
    reached, end = stretch
    for start, stop in sorted(filter(None, analysed)):
        if start <= reached + _NO_GAP:
            reached = max(reached, stop)
    return reached < end - _NO_GAP


def _stretch(section: str, basis: Basis) -> tuple[float, float] | None:
    ends = [end.value for end in (basis.sections[section].from_, basis.sections[section].to) if end]
    return (min(ends), max(ends)) if ends[1:] else None


def _moved(was: External, now: External, new: Basis) -> dict[str, None]:
    """The keys by which the old record would be out of date. One that is gone from both may only be renamed."""
    kept = {record.key for record in now.rests_on}
    return {
        one.key: None
        for section, case in product(now.sections.value, now.cases.value)
        for one in Comparison.of(new, was, section, case).compared
        if not one.same and (one.now != NOT_GIVEN or one.key in kept)
    }
