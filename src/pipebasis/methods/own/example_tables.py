"""A calculation's worked examples, as tables for its chapter."""

from collections.abc import Iterator

from pipebasis.calc.exhibits import Column, Table
from pipebasis.calc.phrases import listed
from pipebasis.methods.own.calculation import formulas_in, names_used, step_title
from pipebasis.methods.own.example_fields import WorkedExample
from pipebasis.methods.own.examples import trial_of
from pipebasis.methods.own.options import Options

_SIDES = dict.fromkeys(("utilisation", "status"), ("demand", "capacity"))


def example_tables(options: Options) -> Iterator[Table]:
    if not (options.examples and (tried := trial_of(options).tried)):
        return
    yield Table(
        "Worked examples",
        tuple(map(Column, ("Example", "Source", "Inputs"))),
        tuple((one.title, one.source, "; ".join(map(": ".join, one.inputs))) for one in tried),
        note="No value of this project enters an example.",
    )
    reached = {name for example in options.examples.values() for name in _reached(options, example.value)}
    untested = [f"“{step_title(name, step)}”" for name, step in options.steps.items() if name not in reached]
    yield Table(
        "Results of the worked examples",
        tuple(map(Column, ("Example", "Quantity", "Expected", "Calculated", "Tolerance", "Agrees"))),
        tuple(
            (
                "" if n else one.title,
                value.title,
                value.expected,
                value.ours,
                value.tolerance,
                ("No", "Yes")[value.agrees],
            )
            for one in tried
            for n, value in enumerate(one.values)
        ),
        note=f"No example tests {listed(untested, 30)}." if untested else "",
    )


def _reached(options: Options, example: WorkedExample) -> set[str]:
    """The steps that its expected values may rest on. One that it gives as an input stands in for its formula."""
    texts = [
        text
        for holder, text in formulas_in(options)
        for criterion, _, what in (name.partition(".") for name in example.expected)
        if what and any(holder.key.endswith(f".criteria.{criterion}.{side}") for side in _SIDES.get(what, (what,)))
    ]
    reached: set[str] = set()
    waiting = {*example.expected, *(name for text in texts for name in names_used(text))}
    while waiting := (waiting & options.steps.keys()) - reached - example.inputs.keys():
        reached |= waiting
        waiting = {name for step in waiting for name in names_used(options.steps[step].formula.value)}
    return reached
