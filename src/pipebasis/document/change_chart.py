"""The chart of a change note: each check's governing utilisation, before and after."""

import math

from pipebasis.calc import kinds as k
from pipebasis.calc.exhibits import Axis, Bars, Rule
from pipebasis.calc.phrases import listed
from pipebasis.document.wording.diff_titles import DiffTitles
from pipebasis.review.comparison import Diff
from pipebasis.review.renames import new_id
from pipebasis.review.sides import Side


def before_and_after(titles: DiffTitles) -> Bars:
    """A check whose method is another has a row for each method."""
    diff = titles.diff
    old, new = _highest(diff, diff.old), _highest(diff, diff.new)
    rows = []
    for name in (name for name in new | old if name in (diff.new.results.only or (name,))):
        was, now = old.get(name, math.nan), new.get(name, math.nan)
        if name in diff.other_method:
            rows += [(titles.check(name, old=True), was, math.nan), (titles.check(name), math.nan, now)]
        else:
            rows.append((titles.check(name), was, now))
    unfinished = dict.fromkeys(
        result_id.partition("/")[0]
        for result_id, standing in diff.new.standings.items()
        if standing.status in ("out_of_range", "not_evaluated")
        or (standing.status, standing.utilisation) == ("waived", None)
    )
    doubtful = listed([f"“{titles.check(name)}”" for name in unfinished])
    return Bars(
        "The governing utilisation of each check, before and after",
        Axis("Utilisation", k.NUMBER, top=2.0),
        [title for title, *_ in rows],
        dict(zip(titles.revisions, ([was for _, was, _ in rows], [now for *_, now in rows]), strict=True)),
        rules=(Rule("Limit", "x", 1.0),),
        note=f"Not every result passes in {doubtful}: some have no valid number." if doubtful else "",
    )


def _highest(diff: Diff, side: Side) -> dict[str, float]:
    found: dict[str, float] = {}
    for result_id, standing in side.standings.items():
        check, _, _, criterion, *_ = result_id.split("/")
        run = side.results.checks.get(check)
        by_construction = run and criterion in run.method.criteria and not run.method.criteria[criterion].headline
        value = math.inf if standing.utilisation is None and standing.status == "fail" else standing.utilisation
        if value is not None and not (by_construction and standing.status == "pass"):
            name = new_id(diff.renames, check) if side is diff.old else check
            found[name] = max(found.get(name, 0.0), value)
    return found
