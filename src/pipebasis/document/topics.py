"""Sorts the steps of a working under small headings.

A step has a topic of its own where its kind, its label and what it rests on leave no doubt. Any other step goes with
the first topic that needs it. What is left leads to the demand or the capacity, and is headed by that.
"""

import re
from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Flag, auto
from functools import lru_cache
from typing import Any, NamedTuple

from pipebasis.calc import kinds as k
from pipebasis.calc.terms import Computed, Found, Input, Root, Term
from pipebasis.document.notation import stem_of
from pipebasis.document.wording.authors import is_authors

FEWEST_STEPS = 8  # a shorter working needs no headings
_LONGEST_TITLE = 48  # letters, of one that joins two


class On(Flag):
    """What a step rests on."""

    NOTHING = 0
    SHAPE = auto()
    MASS = auto()
    STRENGTH = auto()
    PROCESS = auto()
    WAVES = auto()
    CURRENT = auto()
    SOIL = auto()
    OTHER = auto()


_KEYS = {
    On.WAVES: r"^metocean\..*\.(waves|scatter)$",
    On.CURRENT: r"^metocean\..*\.(currents|current_distribution\..*)$",
    On.SOIL: r"^soils\.",
    On.MASS: r"(?<!seawater\.)density$|absorption$",
    On.STRENGTH: r"\b(yield|tensile)_strength|\bgrade$",
    On.PROCESS: r"_(pressure|temperature)$",
    On.SHAPE: r"\b(pipe|coating|concrete|marine_growth|material)\.|^cases\..*\.(corrosion|growth)$",
}
_VIBRATING = "^reduced velocity|stability parameter|frequency (required|at the onset)|stress range from vibration"
_SEA = On.WAVES | On.CURRENT


class _Nature(NamedTuple):
    kind: k.Kind
    label: str  # in lower case
    module: str  # the last name of its formula's
    on: On

    def says(self, pattern: str) -> bool:
        return re.search(pattern, self.label) is not None

    def only(self, needed: On, allowed: On = On.NOTHING) -> bool:
        return needed in self.on and self.on in needed | allowed


def _is_section(s: _Nature) -> bool:
    sized = s.kind in (k.SIZE, k.SECTION_AREA, k.INERTIA, k.STIFFNESS)
    measured = s.only(On.SHAPE) and s.says("diameter|wall|thickness|radius|stiffness|area|growth|corro")
    return s.module == "section" or (sized and (s.module == "weight" or measured)) or s.says("^axial stiffness")


def _is_weight(s: _Nature) -> bool:
    weighed = s.kind is k.LINE_LOAD or s.kind is k.LINE_MASS
    named = s.says(r"^(factored )?(mass|weight|submerged weight|buoyancy)\b(?! required)")
    return (weighed and named and not s.on & (_SEA | On.SOIL)) or s.says("^specific gravity")


def _is_pressure(s: _Nature) -> bool:
    if s.kind is k.TEMPERATURE_RANGE:
        return True
    acting = s.says(r"^(factored |incidental )?(internal|external|incidental|test pressure|pressure|overpressure)")
    return acting and s.kind.si == k.PRESSURE.si and On.STRENGTH not in s.on and not s.says("equivalent")


def _is_waves(s: _Nature) -> bool:
    moving = s.kind in (k.SPEED, k.PERIOD, k.ACCELERATION) or s.module in ("waves", "spectrum", "seabed_motion")
    return s.only(On.WAVES, On.SHAPE | On.OTHER) and (moving or s.says("keulegan|oscillation"))


def _is_current(s: _Nature) -> bool:
    return s.only(On.CURRENT, On.SHAPE | On.SOIL | On.OTHER) and (s.kind is k.SPEED or s.module == "waves")


def _is_flow_load(s: _Nature) -> bool:
    return s.kind in (k.NUMBER, k.LINE_LOAD) and s.says(r"^(peak |linearised )?(drag|lift|inertia|horizontal load)\b")


# In the order in which they are printed. A step whose topic comes before that of a step it uses has none of its own.
_TOPICS: tuple[tuple[str, Callable[[_Nature], bool]], ...] = (
    ("Section", _is_section),
    ("Stress concentration", lambda s: s.says("^(stress )?concentration")),
    ("Material strength", lambda s: s.kind is k.STRESS and s.says("^(characteristic|derat)")),
    ("Weight", _is_weight),
    ("Pressure and temperature", _is_pressure),
    ("Stresses in the wall", lambda s: s.module == "axial" and s.kind is k.STRESS),
    ("Axial force", lambda s: s.kind is k.FORCE and On.PROCESS in s.on and s.module in ("axial", "pressures")),
    ("Waves", _is_waves),
    ("Current", _is_current),
    ("Soil", lambda s: On.SOIL in s.on and re.search("soil|springs|clay", s.module) is not None),
    ("Natural frequency", lambda s: s.says("^natural frequency(,|$)")),
    ("Vortex-induced vibration (VIV)", lambda s: s.says(_VIBRATING)),
    ("Hydrodynamic load", _is_flow_load),
    ("Response to waves", lambda s: s.kind is k.STRESS and s.says("from waves")),
    ("Forces and moments", lambda s: not s.module and s.says("^(effective axial force|bending moment|torque)")),
    ("Design moment", lambda s: s.says("^design moment")),
    ("Resistance", lambda s: s.says("^allowable design moment")),
    ("Stress range", lambda s: s.says("^stress range at the weld")),
    ("Current demand", lambda s: s.says("current demand")),
    ("Anode mass", lambda s: s.says("^net (anode mass required|mass of one anode)")),
    ("Anode output", lambda s: s.says("output of one anode")),
    ("Number and spacing of anodes", lambda s: s.says("^anodes needed|^anode spacing")),
)
_FIRST_SIDE, _SECOND_SIDE, _FURTHER = range(len(_TOPICS), len(_TOPICS) + 3)
_SECTION, _WEIGHT, _WAVES, _CURRENT = map(
    [title for title, _ in _TOPICS].index, ("Section", "Weight", "Waves", "Current")
)
_PAIRED = {_SECTION: _WEIGHT, _WAVES: _CURRENT, _CURRENT: _WAVES}
_RESISTING = (k.PRESSURE.si, k.FORCE.si, k.LINE_LOAD.si, k.MOMENT.si)


@lru_cache(4096)
def _own_topic(nature: _Nature) -> int | None:
    return next((n for n, (_, holds) in enumerate(_TOPICS) if holds(nature)), None)


@lru_cache(4096)
def _on_key(key: str) -> On:
    return next((on for on, pattern in _KEYS.items() if re.search(pattern, key)), On.OTHER)


class Group(NamedTuple):
    title: str  # empty where there is no heading
    steps: list[int]


@dataclass
class Topics:
    """It knows a step by the number that `identity` gives it."""

    identity: Callable[[Term | Input[Any]], int]
    _on: dict[int, On] = field(default_factory=dict)
    _own: dict[int, int | None] = field(default_factory=dict)

    def groups(self, steps: Mapping[int, Term], sides: Sequence[Term], limits: Collection[Term]) -> list[Group]:
        """`steps` has each after those that it uses, and so has the answer. `sides` ends in the capacity, if any."""
        if len(steps) < FEWEST_STEPS:
            return [Group("", list(steps))]
        uses = {n: [used for used in map(self.identity, term.parents) if used in steps] for n, term in steps.items()}
        titles = {self.identity(side): _side_title(side, last=side is sides[-1]) for side in sides}
        if len(sides) > 1 and any(map(is_authors, steps.values())):
            titles = dict(zip(map(self.identity, sides), ("Demand", "Capacity"), strict=True))
        ends = dict(zip((n for n in steps if n in titles), (_FIRST_SIDE, _SECOND_SIDE), strict=False))
        own = {n: topic for n, term in steps.items() if (topic := self._topic(n, term)) is not None}
        names = dict(enumerate(title for title, _ in _TOPICS)) | {place: titles[n] for n, place in ends.items()}
        if _waves_need_current(uses, own):
            own = {n: {_WAVES: _CURRENT, _CURRENT: _WAVES}.get(topic, topic) for n, topic in own.items()}
            names[_WAVES], names[_CURRENT] = names[_CURRENT], names[_WAVES]
        places = _places(uses, own, ends)
        sizes = Counter(places.values())
        # A lone step joins what it serves, unless its topic pairs with another that is there.
        used = {one for its in uses.values() for one in its}
        if lone := {n for n in used & own.keys() if sizes[places[n]] == 1 and _PAIRED.get(own[n]) not in sizes}:
            places = _places(uses, {n: topic for n, topic in own.items() if n not in lone}, ends)

        limited = {self.identity(term) for term in limits}
        last = [n for n in steps if places[n] == _FURTHER and n not in used]
        names[_FURTHER] = "Range of validity" if limited.issuperset(last) else "Further values"
        members = {place: [n for n in steps if places[n] == place] for place in sorted(set(places.values()))}
        if _FURTHER in members and not limited.issuperset(last) and _stands_alone(members[_FURTHER], uses, places):
            # The demand and the capacity then come last, beside the verdict.
            members = dict(sorted(members.items(), key=lambda item: item[0] in (_FIRST_SIDE, _SECOND_SIDE)))
        groups = {place: Group(_named(names[place], [steps[n] for n in its]), its) for place, its in members.items()}
        capacity = ends.get(self.identity(sides[-1])) if len(sides) > 1 else None
        return _without_lone_steps(groups, capacity) if len(groups) > 1 else [Group("", list(steps))]

    def _topic(self, n: int, term: Term) -> int | None:
        if n not in self._own:
            origin = term.origin
            if is_authors(term):  # its label is in the author's words, from which nothing can be inferred
                return None
            module = origin.formula.function.__module__ if isinstance(origin, Computed | Root) else ""
            nature = _Nature(term.kind, term.label.lower(), module.rpartition(".")[2], self._rests_on(term))
            self._own[n] = _own_topic(nature)
        return self._own[n]

    def _rests_on(self, node: Term | Input[Any]) -> On:
        origin = node.origin if isinstance(node, Term) else node
        if isinstance(origin, Input):
            return _on_key(origin.key)
        assert isinstance(node, Term)
        if (n := self.identity(node)) not in self._on:
            on = On.NOTHING
            for used in origin.uses:
                on |= self._rests_on(used)
            if isinstance(origin, Found) and _SEA in on:
                # The worst bearing or depth is chosen by the whole flow, but is a fact of one part of it, or of none.
                on &= ~_SEA | _part_of_the_sea(node)
            self._on[n] = on
        return self._on[n]


def _part_of_the_sea(term: Term) -> On:
    label = term.label.lower()
    if "depth" in label:
        return On.NOTHING
    return {(True, False): On.WAVES, (False, True): On.CURRENT}.get(("wave" in label, "current" in label), _SEA)


def _waves_need_current(uses: Mapping[int, Sequence[int]], own: Mapping[int, int]) -> bool:
    """As where they are worked at the depth at which the whole flow peaks."""
    after_current: set[int] = set()
    for n, used in uses.items():
        if own.get(n) == _CURRENT or not after_current.isdisjoint(used):
            after_current.add(n)
    return any(own.get(n) == _WAVES for n in after_current)


def _places(uses: Mapping[int, Sequence[int]], own: Mapping[int, int], ends: Mapping[int, int]) -> dict[int, int]:
    places, earliest = dict[int, int](), dict[int, int]()
    for n, used in uses.items():
        earliest[n] = max((earliest[one] for one in used), default=0)
        if own.get(n, -1) >= earliest[n]:
            places[n] = earliest[n] = own[n]
    needed_by = dict(ends)
    for n in reversed(list(uses)):
        place = places.setdefault(n, needed_by.get(n, _FURTHER))
        for one in uses[n]:
            needed_by[one] = min(place, needed_by.get(one, _FURTHER))
    return places


def _stands_alone(further: Sequence[int], uses: Mapping[int, Sequence[int]], places: Mapping[int, int]) -> bool:
    return not any(places[one] in (_FIRST_SIDE, _SECOND_SIDE) for n in further for one in uses[n])


def _without_lone_steps(groups: dict[int, Group], capacity: int | None) -> list[Group]:
    """A lone step shares the heading of its neighbours, where a short one can name both."""
    first, second = groups.get(_FIRST_SIDE), groups.get(_SECOND_SIDE)
    if first and second and 1 in (len(first.steps), len(second.steps)):
        demand = second if capacity == _FIRST_SIDE else first
        title = _both(first.title, second.title) or f"{demand.title}, and its limit"
        groups[_FIRST_SIDE] = Group(title, first.steps + groups.pop(_SECOND_SIDE).steps)
    joined: list[Group] = []
    before = None
    for place, group in groups.items():
        pairs_with_next = _PAIRED.get(place) in groups and _PAIRED[place] > place
        near = joined and _FURTHER not in (before, place) and not pairs_with_next
        lone = near and (1 in (len(group.steps), len(joined[-1].steps)) or group.title == joined[-1].title)
        if lone and (title := _both(joined[-1].title, group.title)):
            joined[-1] = Group(title, joined[-1].steps + group.steps)
        else:
            joined.append(group)
        before = place
    return joined if len(joined) > 1 else [Group("", joined[0].steps)]


def _side_title(side: Term, *, last: bool) -> str:
    resists = last and side.kind.si in _RESISTING and re.search("resistance|strength|^allowable", side.label.lower())
    return "Resistance" if resists else stem_of(side.label)


def _named(title: str, steps: Sequence[Term]) -> str:
    if title != "Pressure and temperature":
        return title
    heat = [step.kind is k.TEMPERATURE_RANGE for step in steps]
    return "Temperature" if all(heat) else title if any(heat) else "Pressure"


def _both(first: str, second: str) -> str:
    """Empty if it would be long."""
    both = f"{first.replace(' and ', ', ')}{',' if ' and ' in second else ' and'} {lowered(second)}"
    return first if first == second else both if len(both) <= _LONGEST_TITLE else ""


def lowered(label: str) -> str:
    """For the middle of a sentence. An abbreviation keeps its capitals."""
    return label if label[1:2].isupper() else label[:1].lower() + label[1:]
