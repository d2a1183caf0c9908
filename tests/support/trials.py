"""A specimen before and after a change, and whether the change broke a property."""

import tomllib
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache

from pipebasis.basis.plausibility import doubts
from pipebasis.reading.problems import BasisError
from support.specimens import FILE, Specimen, sense

SEARCHED = 1e-3  # a search for the worst depth, bearing or length ends within this share


@dataclass(frozen=True)
class Trial:
    """Each judgement gives the criteria that break it. Some limit lies between any two utilisations, so a change of
    utilisation stands for a change of verdict."""

    key: str  # what was changed, as the exceptions name it
    how: str
    before: Specimen
    after: Specimen

    def pair(self, criterion):
        return self.before.worst.get(criterion, 0.0), self.after.worst.get(criterion, 0.0)

    def within(self, criterion, share):
        before, after = self.pair(criterion)
        return before == after or (None not in (before, after) and abs(after - before) <= share * min(before, after))

    def relief(self):
        """A refusal, or a result with no verdict, is no relief."""
        pairs = {} if self.after.refusal else {criterion: self.pair(criterion) for criterion in self.before.worst}
        return [criterion for criterion, pair in pairs.items() if None not in pair and sense(*pair) == "lowers"]

    def relief_or_refusal(self):
        assert not (self.before.refusal or self.after.refusal), f"{self.key}, {self.how}, is refused"
        return self.relief()

    def difference(self):
        return [criterion for criterion in self.before.worst if not self.within(criterion, SEARCHED)]

    def silent_relief(self):
        try:
            if set(doubts(self.after.basis)) - set(doubts(self.before.basis)):
                return []
        except BasisError:
            return []
        relief = self.relief()
        return [] if relief and _remarks(self.after) - _remarks(self.before) else relief


def _remarks(specimen):
    """Without their numbers, since an old warning that quotes a new value says nothing of the slip."""
    warnings = {"".join(filter(str.isalpha, warning)) for warning in specimen.warnings}
    return warnings | {result.criterion for result in specimen.results if result.unfinished}


@cache
def _exceptions():
    return tomllib.loads(FILE.with_name("exceptions.toml").read_text(encoding="utf-8"))


def _covers(exception, trial):
    patterns = exception.get("methods", "*").split()
    return trial.key in exception["keys"].split() and any(fnmatchcase(trial.before.method, one) for one in patterns)


def _excuses(exception, trial, criterion):
    named = criterion in exception.get("criteria", criterion).split()
    return named and ("within" not in exception or trial.within(criterion, exception["within"]))


def faults(name, trials, judge):
    """Of the property that has this name in the exceptions. A trial that is excused outright is not run."""
    found = []
    for trial in trials:
        exceptions = [one for one in _exceptions().get(name, ()) if _covers(one, trial)]
        if all(one.keys() & {"criteria", "within"} for one in exceptions):
            found += [
                '{}, {}, takes {} from {} to {} in "{}"'.format(
                    trial.key, trial.how, criterion, *trial.pair(criterion), trial.before.name
                )
                for criterion in judge(trial)
                if not any(_excuses(one, trial, criterion) for one in exceptions)
            ]
    return found
