"""What `verify` found, as plain text."""

from collections.abc import Iterator, Sequence

from pipebasis.calc.phrases import counted
from pipebasis.document.wording.diff import standing_text
from pipebasis.review.comment_sheet import COMMENT_SHEET
from pipebasis.review.reproducing import Moved, Reproduction
from pipebasis.review.verifying import Verification, printable
from pipebasis.version import __version__
from pipebasis.writers.terminal.layout import paragraph

_MOST_LINES = 50
_UNSIGNED = "This shows that the package is consistent. It does not show who signed it."


def verification_text(found: Verification) -> str:
    if not found.intact:
        blocks = [_capped([str(finding) for finding in found.findings]), list(_remarks(found)), ["Not intact."]]
    elif found.reproduced:
        maker = f" It was made by {found.version}." * (found.version != __version__)
        added = sum(len(document.added) for document in found.documents)
        results = counted(found.results - added, "result")
        reproduced = f"Reproduced: pipebasis {__version__} gives the same {results} from the enclosed basis.{maker}"
        blocks = [[*_intact(found), reproduced, *_more_checked(added), _UNSIGNED]]
    else:
        blocks = [
            [*_intact(found), f"Not reproduced: it was made by pipebasis {found.version}, and this is {__version__}."],
            *(block for document in found.documents for block in _document(document)),
            [
                "Intact, but not reproduced. For what changes between versions, and what to do, see docs/upgrading.md.",
                f"To check the results as they were issued, verify the package with pipebasis {found.version}.",
                _UNSIGNED,
            ],
        ]
    return "\n\n".join("\n".join(map(printable, block)) for block in blocks if block)


def _capped(lines: Sequence[str]) -> list[str]:
    more = len(lines) - _MOST_LINES
    return [*lines[:_MOST_LINES], *([f"and {more} more"] if more > 0 else ())]


def _intact(found: Verification) -> Iterator[str]:
    matching = found.files - (found.comments is not None)
    yield f"Intact: {matching} files match their hashes." + " It is a DRAFT." * found.draft
    yield from _remarks(found)


def _remarks(found: Verification) -> Iterator[str]:
    if found.comments:
        yield f"The comment sheet has been filled in: {COMMENT_SHEET} holds {counted(found.comments, 'comment')}."
    elif found.comments is not None:
        yield f"The comment sheet has been saved again: {COMMENT_SHEET} holds no comments."
    if found.ignored:
        yield f"Ignored: {counted(len(found.ignored), 'file')} that Windows, macOS or Excel added."


def _more_checked(passing: int) -> list[str]:
    return [f"This version adds {counted(passing, 'passing result')}."] if passing else []


def _document(document: Reproduction) -> Iterator[list[str]]:
    number, then, now = document.number, document.old_verdict, document.new_verdict
    more = _more_checked(sum(one.passes for one in document.added))
    if document.reproduced:
        yield [f"{number}: reproduced. The verdict is still {now}.", *more]
        return
    if now is None:
        unchecked = "" if document.hash_checked else ", and its input hash is unchecked"
        yield [
            f"{number}: the verdict was {then}. This version cannot run the basis{unchecked}:",
            *(line for problem in document.problems for line in paragraph(str(problem), 2).splitlines()),
        ]
        return
    verdict = f"is still {now}" if now == then else f"was {then}, and is now {now}"
    yield [f"{number}: the verdict {verdict}.", *more]
    told = {("results", move.id) for move in document.moved} | {("waivers", one.name) for one in document.lapsed}
    lists = {
        "Results that no longer pass": [_move(move) for move in document.moved if move.no_longer_passes],
        "New results that do not pass": [
            f"{one.id}: {standing_text(one.new)}" for one in document.added if not one.passes
        ],
        "Waivers that have lapsed": [ruling.remark for ruling in document.lapsed],
        "Results that moved": [_move(move) for move in document.moved if not move.no_longer_passes],
        "Other values that differ, in SI units": [
            f"{one.subject} ({one.detail})" for one in document.differences if (one.part, one.subject) not in told
        ],
    }
    yield from ([f"{title} ({len(lines)})", *(f"  {one}" for one in lines)] for title, lines in lists.items() if lines)


def _move(move: Moved) -> str:
    old, new = standing_text(move.old), standing_text(move.new)
    if move.new is None:
        return f"{move.id}: {old} → no longer checked"
    hidden = f" ({move.old.utilisation:.7g} → {move.new.utilisation:.7g})" if old == new else ""
    return f"{move.id}: {old} → {new}{hidden}"
