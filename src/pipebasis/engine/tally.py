"""How many results have each status, and how many inputs are open, in a sentence."""

from collections import Counter

from pipebasis.calc.phrases import counted, listed
from pipebasis.calc.result import Status
from pipebasis.engine.marks import marked_tally
from pipebasis.engine.results import Results
from pipebasis.methods import title_of_check


def tally(results: Results) -> str:
    counts = Counter(result.status for result in results)
    words: dict[Status, tuple[str, str]] = {
        "fail": ("fails", "fail"),
        "out_of_range": ("is out of range", "are out of range"),
        "not_evaluated": ("is not evaluated", "are not evaluated"),
        "waived": ("is waived", "are waived"),
        "pass": ("passes", "pass"),
    }
    parts = [counted(counts[status], *verbs) for status, verbs in words.items() if counts[status]]
    applying = sum(counts[status] for status in words)
    if not parts:
        return "Nothing was checked."
    idle = [f"“{title_of_check(name, results.basis)}”" for name in results.idle_checks]
    nowhere = f" The {'checks' if idle[1:] else 'check'} {listed(idle)} {'apply' if idle[1:] else 'applies'} nowhere."
    counts_text = f"Of {counted(applying, 'result')}, {listed(parts)}.{nowhere if idle else ''}"
    return " ".join((counts_text, *marked_tally(results), left_out_tally(results))).strip()


def left_out_tally(results: Results) -> str:
    left_out = sum(len(run.left_out) for run in results.checks.values())
    return f"{counted(left_out, 'criterion is', 'criteria are')} left out." if left_out else ""


def open_tally(results: Results) -> str:
    counts = Counter(item.status for item in results.open_items)
    parts = [f"{counted(counts['hold'], 'input is', 'inputs are')} on hold"] if counts["hold"] else []
    parts += [f"{counted(counts['assumed'], 'input is', 'inputs are')} assumed"] if counts["assumed"] else []
    return f"{listed(parts)}." if parts else ""
