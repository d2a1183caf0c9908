"""Sets the methods of lateral stability side by side, and ranks them by the user's scores."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pipebasis.basis.titles import title_of
from pipebasis.calc import kinds as k
from pipebasis.calc.display import utilisation_text
from pipebasis.calc.exhibits import Cell, Column, Exhibit, Table
from pipebasis.calc.result import Result
from pipebasis.methods import title_of_check
from pipebasis.methods.method import Overview, Worked, governing
from pipebasis.methods.stability import f109_absolute as absolute
from pipebasis.methods.stability.lateral import StabilityOptions
from pipebasis.methods.stability.movement import TOTAL

Run = Sequence[Worked[Any]]

EMPHASIS = 0.4  # the weight of one criterion in a test of sensitivity
E305_MOVEMENT = 20.0  # m, which the simplified method's calibration implies

_STANDING = {
    "pass": "Yes: passes",
    "fail": "Yes: fails",
    "out_of_range": "No: out of range",
    "not_evaluated": "Not evaluated",
    "not_applicable": "No",
}


def movement_allowed(worked: Worked[Any]) -> float | str | None:
    if worked.method.name == "stability.scandinavian":
        return "yearly"
    fixed = {"stability.force-balance": 0.0, absolute.METHOD.name: 0.0, "stability.e305-simplified": E305_MOVEMENT}
    allowed = _own(worked).values.get("allowed_displacement")
    return fixed.get(worked.method.name, allowed.value if allowed else None)


def _own(worked: Worked[Any]) -> Result:
    """The worst result of the case alone."""
    return worked.worst(*(name for name in worked.method.criteria if name != TOTAL))


def weight_required(worked: Worked[Any]) -> float | None:
    result = _own(worked)
    if result.demand is None or "lateral" not in worked.method.criteria:
        return None
    return absolute.required_weight(worked) if worked.method.fill is absolute.fill else result.demand.value


def totals(scores: Mapping[str, Mapping[str, float]], weights: Mapping[str, float]) -> dict[str, float]:
    return {name: math.fsum(weights[key] * score for key, score in own.items()) for name, own in scores.items()}


def emphasising(criterion: str, criteria: Sequence[str]) -> dict[str, float]:
    """With two criteria, 40 % would be no emphasis, so it takes twice the other's weight."""
    own = max(EMPHASIS, 2 / (len(criteria) + 1))
    return {name: own if name == criterion else (1 - own) / (len(criteria) - 1) for name in criteria}


def _compared(runs: Mapping[str, Run]) -> Table:
    """All in one situation, as far as they share one."""
    applying = [[w for w in run if w.worst().status != "not_applicable"] for run in runs.values()]
    places = [{(w.sheet.section, w.sheet.case) for w in run} for run in applying if run]
    decided = [w for run in applying for w in run if _own(w).status in ("pass", "fail")]
    reach = {w: sum((w.sheet.section, w.sheet.case) in own for own in places) for w in decided}
    widest = [w for w in decided if reach[w] == max(reach.values())]
    lead = governing(widest) if widest else next(iter(runs.values()))[0]
    sheet = lead.sheet
    notes = [
        "This is the most severe of the situations that the most checks share. Another may govern a check.",
        "Weights are submerged, and are for the diameter as it is.",
    ]
    rows: list[tuple[Cell, ...]] = []
    actual = None
    for name, run in runs.items():
        here = next((w for w in run if (w.sheet.section, w.sheet.case) == (sheet.section, sheet.case)), None)
        worked = here or governing(run)
        result = _own(worked)
        if here:
            actual = actual or result.values.get("submerged_weight")
        else:
            notes.append(f"* {name} is not run there, and is shown for {worked.situation.place}.")
        standing = _STANDING[result.status], weight_required(worked), utilisation_text(result.utilisation)
        rows.append((name if here else f"{name} *", *standing, movement_allowed(worked)))
    if actual:
        notes.insert(2, f"The pipe weighs {sheet.show(actual)}.")
    if any(row[-1] == "yearly" for row in rows):
        notes.append("“Yearly” means that the pipe may move once or twice a year, by any distance.")
    columns = (
        *map(Column, ("Check", "Applies")),
        Column("Weight required", k.LINE_LOAD),
        Column("Utilisation", k.NUMBER),
        Column("Movement allowed", k.LENGTH),
    )
    title = f"Weight required and movement allowed: {lead.situation.place}"
    return Table(title, columns, tuple(rows), note=" ".join(notes))


def _scored(runs: Mapping[str, Run]) -> Iterator[Table]:
    options = {name: run[0].options for name, run in runs.items()}
    scores = {
        name: {key: term.value for key, term in own.scores.items()} for name, own in options.items() if own.scores
    }
    if not scores:
        return
    criteria = list(next(iter(scores.values())))
    given = next((own.score_weights for own in options.values() if own.score_weights), None)
    weights = {name: given[name].value if given else 1 / len(criteria) for name in criteria}
    ranked = [name for name in scores if _has_results(runs[name])]
    base = totals(scores, weights)
    rows = tuple(
        (
            name,
            *(f"{own[key]:g}" for key in criteria),
            f"{sum(own.values()):g}",
            f"{base[name]:.2f}",
            str(1 + sum(base[other] > base[name] + 1e-9 for other in ranked)) if name in ranked else "not ranked",
        )
        for name, own in scores.items()
    )
    heads = (*map(title_of, criteria), "Sum", "Weighted", "Rank")
    note = (
        "Scores, from 1 (worst) to 5, and weights are the designer's; with no weights given they are equal. A method "
        "that is outside its limits or lacks a result anywhere is not ranked. A score changes no pass or fail."
    )
    shares = ("Weighted by", *(f"{weights[name] * 100:.3g} %" for name in criteria), "", "", "")
    yield Table(
        "Multi-criteria score",
        (Column("Check"), *(Column(head, k.NUMBER) for head in heads)),
        (shares, *rows),
        note=note,
    )
    if len(criteria) > 1 and len(ranked) > 1:
        yield _sensitivity({name: scores[name] for name in ranked}, weights)


def _has_results(run: Run) -> bool:
    statuses = {result.status for worked in run for result in worked.results()} - {"not_applicable"}
    return bool(statuses) and statuses <= {"pass", "fail"}


def _sensitivity(scores: Mapping[str, Mapping[str, float]], weights: Mapping[str, float]) -> Table:
    trials = {"As given": weights}
    for name in weights:
        shifted = emphasising(name, list(weights))
        trials[title_of(name)] = shifted
    found = {title: totals(scores, own) for title, own in trials.items()}
    best = {title: [name for name in own if own[name] > max(own.values()) - 1e-9] for title, own in found.items()}
    changed = [title[0].lower() + title[1:] for title in best if best[title] != best["As given"]]
    rows = [
        (name, *(f"{own[name]:.2f}{' *' * (name in best[title])}" for title, own in found.items())) for name in scores
    ]
    verdict = (
        f"The winner changes with the emphasis on {' or on '.join(changed)}."
        if changed
        else "The winner does not change."
    )
    note = (
        f"Each criterion in turn has {max(shifted.values()) * 100:.0f} % of the weight, "
        f"and the others share the rest. A star marks the highest. {verdict}"
    )
    return Table(
        "Sensitivity of the score to its weights", tuple(map(Column, ("Check", *found))), tuple(rows), note=note
    )


def exhibits(checks: Mapping[str, Run]) -> Iterator[Exhibit]:
    runs = {
        title_of_check(name, run[0].situation.basis): run
        for name, run in checks.items()
        if isinstance(run[0].options, StabilityOptions)
    }
    if len({run[0].method for run in runs.values()}) > 1:
        yield _compared(runs)
    if len(runs) > 1:
        yield from _scored(runs)


OVERVIEW = Overview(
    title="On-bottom stability methods compared",
    purpose=(
        "The methods require different weights mainly because they allow different movements. "
        "This chapter sets them side by side. It adds no result: each check stands or falls in its own chapter."
    ),
    exhibits=exhibits,
)
