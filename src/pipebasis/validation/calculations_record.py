"""The worked examples of written calculations, as their part of the validation record."""

import re
from collections.abc import Iterator, Sequence

from pipebasis.calc.phrases import counted
from pipebasis.validation.calculations import Examined
from pipebasis.writers.markdown import markdown_table

_INTRODUCTION = """\
Each example is worked with the values that it gives itself. Its expected values, their source and their tolerance are \
its author's. Those of a file marked pipebasis come with the program."""


def disagreements(found: Sequence[Examined]) -> list[str]:
    return [
        f"{one.file}, {one.key}, {example.title}, {value.title}: it gives {value.ours}, against {value.expected} "
        f"{value.tolerance}".strip()
        for one in found
        for example in one.examples
        for value in example.values
        if not value.agrees
    ]


def tally(found: Sequence[Examined]) -> str:
    examples = [example for one in found for example in one.examples]
    values, wrong = sum(len(example.values) for example in examples), len(disagreements(found))
    bare = [one.key for one in found if not one.examples]
    return (
        f"{counted(len(examples), 'worked example')} of {counted(len(found) - len(bare), 'calculation')}, "
        f"with {counted(values, 'value')}. {f'{wrong} DO NOT AGREE.' if wrong else 'All agree.'}"
        + f" With no example: {', '.join(bare)}."
        * bool(bare)
    )


def chapter(found: Sequence[Examined]) -> str:
    parts = ["## Worked examples of written calculations", _INTRODUCTION]
    for one in found:
        parts += [f"### {as_text(one.title)}", as_text(f"In {one.file}, as {one.key}.")]
        if not one.examples:
            parts.append("It has no worked example. Only its dimensions are proved.")
            continue
        given = ((e.title, e.source, "; ".join(map(": ".join, e.inputs))) for e in one.examples)
        rows = (
            ("" if n else e.title, v.title, v.expected, v.ours, v.tolerance, "Yes" if v.agrees else "NO")
            for e in one.examples
            for n, v in enumerate(e.values)
        )
        for head, body in (
            (("Example", "Source", "Inputs"), given),
            (("Example", "Quantity", "Expected", "Calculated", "Tolerance", "Agrees"), rows),
        ):
            parts.append(markdown_table(head, ([as_text(cell) for cell in row] for row in body)))
    return "\n\n".join(parts) + "\n"


def as_text(text: str) -> str:
    """Whatever Markdown would read as a mark is written as its character's number."""
    return re.sub(r"[\\`*\[\]<>|#&!$~{}]|\b_|_\b", lambda mark: f"&#{ord(mark[0])};", " ".join(text.split()))


def csv_rows(found: Sequence[Examined]) -> Iterator[tuple[object, ...]]:
    """In the columns of `manual.record_csv`."""
    for one in found:
        for example in one.examples:
            for value in example.values:
                expected, unit = _split(value.expected)
                cells = (example.source, example.title, f"{one.file}: {one.key}", value.title, "worked example")
                yield *map(_inert, cells), expected, _split(value.ours)[0], unit, value.agrees, value.tolerance, ""


def _split(written: str) -> tuple[str, str]:
    found = re.fullmatch(r"([+−-]?[0-9.]+(?:[eE][+-]?[0-9]+)?)\s*(.*)", written)
    return (found[1].replace("−", "-"), found[2]) if found else (written, "")


def _inert(text: str) -> str:
    """A spreadsheet must not take it for a formula."""
    return "'" * text.startswith(("=", "+", "-", "@")) + text
