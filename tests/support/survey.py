"""Steps each key of a method's specimens, and sets what happens against the influence table."""

import math
from dataclasses import dataclass, field
from functools import cache
from random import Random

from pipebasis.calc import kinds as k
from pipebasis.reading.fields import Quantity
from pipebasis.validation.influence import LEAVES, influences, listed
from support.specimens import Place, Specimen, is_slow, names, sense, specimens

SMALL, LARGE = 0.04, 0.4  # the second is for a key that acts only across a class or a row of a table
_FEW = 3
_MISSED = 5e-3  # of a peak between two depths or bearings that are tried
# These bound a search for the worst depth or bearing, and so move each one that is tried.
_BOUNDS = (
    "metocean.sector_width",
    "section.min_depth",
    "section.max_depth",
    "metocean.highest_tide",
    "metocean.surge",
    "metocean.negative_surge",
)


def kind_of(place):
    return place.spec.kind if isinstance(place.spec, Quantity) or place.column is not None else None


def more(specimen, place, share):
    """The change that gives more of a key. More of a negative force or potential is nearer to zero."""

    def step(number, unit):
        if place.spec.symbol.startswith("T_R"):
            return number * 10 if number < 100 else number / 10
        if kind_of(place) is k.TEMPERATURE:
            return number + 50 * share
        if "user_curve" in place.key and "knee" not in place.key:  # its two slopes must still meet
            return number * (1 + share / 20)
        if kind_of(place) is k.COUNT:
            return math.ceil(number * (1 + share))
        return number + abs(number) * share if number or place.column is not None else 100 * share

    return specimen.restated(place, step)


@dataclass(frozen=True)
class Witness:
    """A specimen in which a key acts, and what more of the key did there."""

    specimen: Specimen
    place: Place
    senses: frozenset


@dataclass
class Survey:
    method: str
    faults: dict = field(default_factory=dict)  # by key and criterion
    moved: set = field(default_factory=set)  # key and criterion
    witnesses: dict = field(default_factory=dict)  # by key

    def said(self, key, criterion):
        return influences(self.method)[criterion].get(key, LEAVES).sense

    def awaited(self, key):
        """The criteria that the key has yet to move. In a slow method, one is enough."""
        if is_slow(self.method) and key in self.witnesses:
            return set()
        acting = (criterion for criterion in influences(self.method) if self.said(key, criterion) != "leaves")
        return {criterion for criterion in acting if (key, criterion) not in self.moved}

    def acts(self, key):
        return any(self.said(key, criterion) != "leaves" for criterion in influences(self.method))

    def step(self, specimen, place, share):
        if not specimen.has(place.path) and not _has_default(place):
            if place.spec.example in place.spec.words:
                return
            specimen = specimen.changed({place.path: place.spec.example})
            if not specimen.utilisations:
                return
        before, stepped = specimen.utilisations, specimen.changed(more(specimen, place, share))
        after = stepped.utilisations
        if place.spec.symbol.startswith("T_R") and stepped[place.path].startswith("10 ") and _was_100(specimen, place):
            before, after = after, before
        senses = set()
        for result in before.keys() & after.keys():
            criterion, seen = result[2], sense(before[result], after[result])
            said = self.said(place.key, criterion)
            searched = place.key in _BOUNDS and math.isclose(before[result], after[result], rel_tol=_MISSED)
            if seen == "leaves" or (searched and {said, seen} == {"raises", "lowers"}):
                continue
            senses.add(seen)
            self.moved.add((place.key, criterion))
            if said not in (seen, "either"):
                change = f'{before[result]:.6g} to {after[result]:.6g} in "{specimen.name}"'
                self.faults.setdefault((place.key, criterion), f"{seen}, {change}; the table says that it {said}")
        if senses:
            self.witnesses.setdefault(place.key, Witness(specimen, place, frozenset(senses)))

    def step_together(self, specimen, places):
        """Keys that leave every result take one run, each by its own step so that none cancel."""
        if len(places) <= _FEW:
            for place in places:
                self.step(specimen, place, SMALL)
            return
        random, changes = Random(0), {}
        for place in places:
            changes |= more(specimen, place, random.uniform(SMALL / 2, SMALL))
        before, after = specimen.utilisations, specimen.changed(changes).utilisations
        if before.keys() != after.keys() or any(sense(before[key], after[key]) != "leaves" for key in before):
            self.step_together(specimen, places[: len(places) // 2])
            self.step_together(specimen, places[len(places) // 2 :])

    def sought(self, specimen):
        criteria = {result[2] for result in specimen.utilisations}
        return [place for place in numeric(specimen) if self.awaited(place.key) & criteria]


def _has_default(place):
    return place.spec.cite and place.spec.typical(place.spec.kind) is not None


def _was_100(specimen, place):
    return (specimen[place.path] if specimen.has(place.path) else place.spec.example).startswith("100 ")


def numeric(specimen):
    named = {key for said in influences(specimen.method).values() for key in said}
    return [one for one in specimen.places if kind_of(one) and (one.key in named or one.key not in listed("labels"))]


@cache
def survey(method):
    found = Survey(method)
    for one in specimens(method):
        idle = [place for place in numeric(one) if not found.acts(place.key)]
        found.step_together(one, [place for place in idle if one.has(place.path)])
        if one.name in names(method, "main"):
            singly = [place for place in numeric(one) if found.acts(place.key) or not one.has(place.path)]
        else:
            sought = found.sought(one)
            found.step_together(one, [place for place in sought if one.has(place.path) or _has_default(place)])
            singly = [place for place in sought if not (one.has(place.path) or _has_default(place))]
        for place in singly:
            found.step(one, place, SMALL)
    for one in specimens(method):
        for place in found.sought(one):
            found.step(one, place, LARGE)
    for criterion, said in influences(method).items():
        for key in (key for key in said if criterion in found.awaited(key)):
            found.faults[key, criterion] = f"moves it in no specimen; the table says that it {said[key].sense}"
    return found
