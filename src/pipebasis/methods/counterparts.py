"""Sets the results of a check beside those of a trial, which need not have the same items."""

from collections.abc import Iterator, Sequence

from pipebasis.calc.result import Result, worst
from pipebasis.calc.sheet import Sheet


def holds(result: Result) -> bool:
    return result.status in ("pass", "not_applicable")


def counterparts(stated: Sheet, trial: Sheet, results: Sequence[Result]) -> Iterator[tuple[Result, Result]]:
    """Each of these results, and each other pass of their criteria, with what it becomes in the trial.

    A trial that stops has no items, and one that finds its own spans has others. What does not hold there stands for
    the results that it lacks, or else for the nearest to its limit.
    """
    asked = set(results)
    for criterion in dict.fromkeys(one.criterion for one in results):
        own = [r for r in stated.results.values() if r.criterion == criterion and (r in asked or r.status == "pass")]
        found = {one: trial.results[one.key] for one in own if one.key in trial.results}
        lacking = [one for one in own if one not in found]
        troubles = [r for r in trial.results.values() if r.criterion == criterion and not holds(r)]
        strays = [r for r in troubles if r.key not in stated.results or (lacking and r.unfinished and not r.item)]
        if strays:
            holding = [one for one, other in found.items() if holds(one) and holds(other)]
            found |= dict.fromkeys(lacking or (holding and [worst(holding)]), worst(strays))
        yield from found.items()
