"""The summary as plain text."""

from collections.abc import Iterator

from pipebasis.calc.display import utilisation_text
from pipebasis.calc.phrases import listed
from pipebasis.document.wording.coverage import reaches
from pipebasis.document.wording.results import (
    STATUS_WORDS,
    by_aim,
    covered_by,
    departures,
    grouped_warnings,
    left_out_titles,
    mends,
    outcome_caveat,
    outcome_text,
    troubles,
)
from pipebasis.engine.analyses import EXTERNAL
from pipebasis.engine.results import Results
from pipebasis.engine.tally import open_tally, tally
from pipebasis.writers.terminal.layout import UNBROKEN, aligned, paragraph

_MOST_SECTIONS = 4
_MOST_KEYS = 8


def summary_text(results: Results) -> str:
    document = results.basis.document
    revision = f", revision {document.revision}" if document.revision else ""
    blocks = [
        [f"{document.number.value}{revision}: {document.title.value}", *departures(results)],
        list(_checks(results)),
        list(_outcomes(results)),
        list(_troubles(results)),
        list(_waivers(results)),
        list(_unchecked(results)),
        list(_warnings(results)),
        [f"Verdict: {results.verdict.upper()}. {tally(results)} {open_tally(results)}".strip()],
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)


def _checks(results: Results) -> Iterator[str]:
    rows = [("Check", "Status", "Utilisation", "Governing")]
    for name, run in results.checks.items():
        result = run.headline
        place = "" if result.status == "not_applicable" else result.id.partition("/")[2]
        place += " (outside analysis)" * (result.method == EXTERNAL)
        rows.append((name, STATUS_WORDS[result.status].upper(), utilisation_text(result.utilisation), place))
    return aligned(rows, right=(2,)) if results.checks else iter(())


def _outcomes(results: Results) -> Iterator[str]:
    rows = []
    for name, run in results.checks.items():
        for title, outcomes in by_aim(run).items():
            few = len(outcomes) <= _MOST_SECTIONS
            shown = outcomes if few else [max(outcomes, key=lambda outcome: outcome.gravity)]
            texts = (f"{o.section or ''} {outcome_text(o, results.basis.display)}".strip() for o in shown)
            texts = (text.replace(" ", UNBROKEN) for text in texts)
            rows.append((name, title, ", ".join(texts) + ("" if few else f" (the worst of {len(outcomes)} sections)")))
    if rows:
        yield "Design outcomes"
        yield from aligned(rows, indent=2)
        if caveat := outcome_caveat(results):
            yield paragraph(caveat, 2)


def _troubles(results: Results) -> Iterator[str]:
    for n, found in enumerate(troubles(results)):
        if n == 0:
            yield "What does not pass, and what would mend it"
        rows = [
            (
                r.id,
                utilisation_text(r.utilisation) if r.utilisation else STATUS_WORDS[r.status],
                mend,
            )
            for r, mend in zip(found.results, mends(found.results), strict=True)
        ]
        yield from aligned(rows, right=(1,), indent=2)
        if found.more:
            yield f"  and {found.more} more in {found.run.name}"


def _waivers(results: Results) -> Iterator[str]:
    rows = []
    for r in (ruling for ruling in results.waivers if ruling.state == "in_force"):
        rows.append((r.subject, f"{r.accepted_text}, approved by {r.approver}: {r.reason}"))
        rows += [("", f"Covers {listed(covered_by(r, results), _MOST_KEYS)}")] if r.is_wild else []
    if rows:
        yield "Waivers in force"
        yield from aligned(rows, indent=2)


def _unchecked(results: Results) -> Iterator[str]:
    lacking = [reach for reach in reaches(results) if reach.not_checked]
    rows = [(reach.title, ". ".join(reach.not_checked)) for reach in lacking if reach.checks]
    if nowhere := [reach.title.lower() for reach in lacking if not reach.checks]:
        rows.insert(0, ("At all", ", ".join(nowhere).capitalize()))
    if results.unused_inputs:
        rows.append(("Inputs not used", listed([given.key for given in results.unused_inputs], _MOST_KEYS)))
    narrowed = [(f"Left out of {name}", left_out_titles(run)) for name, run in results.checks.items() if run.left_out]
    if rows := narrowed + ([] if results.only else rows):
        yield "Not checked"
        yield from aligned(rows, indent=2)


def _warnings(results: Results) -> Iterator[str]:
    if results.warnings:
        yield "Warnings"
    for where, message in grouped_warnings(results.warnings):
        yield paragraph(f"{message} ({where})" if where else message, 2)
