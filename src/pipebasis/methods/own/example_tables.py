"""A calculation's worked examples, as tables for its chapter."""

from collections.abc import Iterator

from pipebasis.calc.exhibits import Column, Table
from pipebasis.methods.own.examples import trial_of
from pipebasis.methods.own.options import Options


def example_tables(options: Options) -> Iterator[Table]:
    if not (options.examples and (tried := trial_of(options).tried)):
        return
    yield Table(
        "Worked examples",
        tuple(map(Column, ("Example", "Source", "Inputs"))),
        tuple((one.title, one.source, "; ".join(map(": ".join, one.inputs))) for one in tried),
        note="No value of this project enters an example.",
    )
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
    )
