"""A batch of formulas, one to a check, through `load`, `run`, `explain` and the writers. Each gives the faults found."""

import math
import random
import re

import pipebasis
from pipebasis.calc.terms import Term, trace
from support import line
from support.calculator import disagreements
from support.fuzzing.generated import INPUTS, NAMES, SPELLINGS, TABLES, Generator, Q, is_hot, judged
from support.fuzzing.mutated import mutated, mutated_unit
from support.markup import parse
from support.own import ONE_IN_TWO

# The judge works in other units, so its last bits differ. A value is held to it only if a wobble that is a thousand
# times those bits moves the answer by less than the tolerance.
WOBBLE, TOLERANCE = 1e-12, 1e-8
# pint holds these to be sound. We refuse them by choice, or say that a part has no value before any is needed.
STRICTER = "same zero|degrees or radians|number of degrees|no quantity has|at most 1,000 characters"


def _check(formula, **more):
    words = set(re.findall(r"\w+", f"{formula} {more}"))
    check = {"method": "own", "steps": {"y": formula}, "criteria": {"limit": ONE_IN_TWO}} | more
    check["inputs"] = {name: one for name, one in INPUTS.items() if name in words} | more.get("inputs", {})
    return check | ({"tables": TABLES} if "curve" in words else {})


def outcome_of(folder, checks, units, tally):
    """The results of those that are taken, and what is said of the others."""
    left, refused = dict(checks), {}
    while True:
        settings = {f"checks.{name}": check for name, check in left.items()} | {"report.units": units}
        try:
            basis = line.load(folder, settings | {"checks.sound": _check("1")})
            results = pipebasis.run(basis)
        except pipebasis.BasisError as error:
            named = {
                name: str(one)
                for one in error.problems
                for name in re.findall(r"(?:checks\.|check )(c\d+)", str(one))[:1]
            }
            assert named.keys() & left.keys(), str(error)
            refused |= named
            left = {name: check for name, check in left.items() if name not in named}
        else:
            tally.update(refused=len(refused), taken=len(left))
            return basis, results, refused


def faults_in_outputs(folder, basis, results, formats, tally, *, rework):
    for result in results:
        if not all(math.isfinite(one.value) for one in trace(result.ends) if isinstance(one, Term)):
            yield f"{result.id} holds a number that is not finite"
        if result.status == "pass" and not (result.demand and result.capacity and 0 <= result.utilisation <= 1):
            yield f"{result.id} passes with no value"
        if re.search(r"(?<![\w\"'])(nan|inf)(?![\w\"'])|∞", said := pipebasis.explain(basis, result.id)):
            yield said
    pipebasis.render(results, folder / "out", ["html", "json", *formats])
    tally.update(["reports"])
    for printed in parse((folder / "out" / "report.html").read_text(encoding="utf-8")).all("eq") if rework else ():
        try:
            found = disagreements(printed) if printed.all("ans") else None
        except (ArithmeticError, ValueError, TypeError):  # the rounded numbers are just outside a function's domain
            found = None
        tally.update(["substitutions"] * (found is not None))
        yield from found or ()


def generated_batch(folder, seed, size, tally, formats=()):
    rng = random.Random(seed)
    made = {f"c{n}": Generator(rng).formula() for n in range(size)}
    checks = {name: _check(one.text) for name, one in made.items()}
    basis, results, refused = outcome_of(folder, checks, rng.choice(["SI", "US"]), tally)
    for name, one in made.items():
        result = None if name in refused else results.checks[name].headline
        if fault := _against_the_judge(one, result, refused.get(name), rng, tally):
            yield f"{one.text}: {fault}"
    yield from faults_in_outputs(folder, basis, results, formats, tally, rework=True)


def _against_the_judge(made, result, refusal, rng, tally):
    expected, judging = judged(made, rng)
    if expected is None:
        tally.update(["unlike"])
        return None if refusal else "unlike things were let through"
    wobbled = [judged(made, rng, WOBBLE) for _ in range(6)]
    if refusal:
        has_no_value = re.search("no finite value|divides by zero", refusal)
        is_on_an_edge = any(one.met_no_value or abs(q.m - expected.m) > TOLERANCE * abs(q.m) for q, one in wobbled)
        is_right = re.search(STRICTER, refusal) or (has_no_value and (judging.met_no_value or is_on_an_edge))
        return None if is_right else refusal
    if math.isnan(expected.m) and all(math.isnan(one.m) for one, _ in wobbled) and not judging.is_open:
        tally.update(["without a value"])
        return "it passes with no value" if result.status == "pass" else None
    if not all(abs(one.m - expected.m) <= TOLERANCE * abs(expected.m) for one, _ in wobbled):
        return None
    if result.status != "pass":
        return f"{result.message} The judge has {expected}."
    term = result.values["y"]
    ours, theirs = Q(term.value, term.unit), expected.to_base_units()
    tally.update(["values"])
    if ours.dimensionality != theirs.dimensionality or (result.show.unit(term.kind) in ("°C", "°F")) != is_hot(
        expected
    ):
        return f"it is {result.show(term)}, and the judge has {expected}"
    return None if math.isclose(term.value, theirs.m, rel_tol=10 * TOLERANCE) else f"{ours} is not {theirs}"


def _spoilt(rng):
    generator = Generator(rng, slips=0)
    sound = generator.of(
        rng.choice(["pure", "pure", "length", "stress", "temperature", "angle"]), rng.randint(0, 2)
    ).text
    text, condition, unit = mutated(sound, rng), mutated(generator.condition(2).text, rng), mutated_unit(rng)
    words = re.findall(r"\w+", sound)
    empirical = {name: rng.choice(list(SPELLINGS[sort])) for sort in NAMES for name in NAMES[sort] if name in words}
    return rng.choice(
        [
            *[_check(text)] * 4,
            _check({"formula": sound, "unit": unit}),
            _check({"formula": sound, "unit": unit, "empirical": empirical}),
            _check(mutated("z", rng), inputs={"z": f"{rng.choice(['3', '0', '-1e99', '1e-99'])} {unit}"}),
            _check("1", criteria={"limit": {"demand": text, "capacity": rng.choice([sound, text, "0"])}}),
            _check("1", criteria={"limit": ONE_IN_TWO | {rng.choice(["valid", "applies"]): condition}}),
            _check(f"1 if {condition} else 2"),
        ]
    )


def mutated_batch(folder, seed, size, tally, formats=()):
    rng = random.Random(seed)
    basis, results, _ = outcome_of(
        folder, {f"c{n}": _spoilt(rng) for n in range(size)}, rng.choice(["SI", "US"]), tally
    )
    yield from faults_in_outputs(folder, basis, results, formats, tally, rework=False)
