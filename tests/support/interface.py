"""Every public name, one to a line. Run this file to add the new ones to tests/frozen/interface.txt."""

import inspect
from pathlib import Path

from typer.main import get_command

import pipebasis
from pipebasis.cli import app
from pipebasis.methods import all_methods
from pipebasis.reading.containers import ListOf, Named, SubTable
from pipebasis.reading.fields import Choice, Quantity
from pipebasis.reading.tables import DataTable

FROZEN = Path(__file__).parents[1] / "frozen" / "interface.txt"


def _python():
    for name in pipebasis.__all__:
        yield f"name {name}"
        if not inspect.isfunction(function := getattr(pipebasis, name)):
            continue
        for place, given in enumerate(inspect.signature(function).parameters.values(), 1):
            yield f"argument {name} {given.name}" + f" {place}" * (given.kind is not given.KEYWORD_ONLY)
            if given.default is not given.empty:
                yield f"default {name} {given.name} {given.default!r}"


def _commands():
    for name, command in get_command(app).commands.items():
        yield f"command {name}"
        yield from (f"flag {name} {flag}" for given in command.params for flag in given.opts if flag.startswith("-"))


def _keys(model, prefix):
    for name, (_, spec) in model.specs().items():
        yield from _key(spec, prefix + name)


def _key(spec, key):
    if isinstance(spec, SubTable):
        yield from _keys(spec.model, f"{key}.")
    elif isinstance(spec, Named | ListOf):
        yield from _key(spec.item, f"{key}.*")
    else:
        yield f"key {key}"
    if isinstance(spec, Choice):
        yield from (f"choice {key} {word}" for word in (*spec.options, *spec.aliases))
    if isinstance(spec, Quantity):
        yield from (f"choice {key} {word}" for word in spec.words)
    if isinstance(spec, DataTable):
        yield from (f"column {key} {heading.name}" for heading in spec.headings)


def offered():
    lines = {*_python(), *_commands(), *_keys(pipebasis.Basis, "")}
    for name, method in all_methods().items():
        lines |= {*_keys(method.options, f"{name}:"), *(f"criterion {name} {one}" for one in method.criteria)}
    return lines


def promised():
    return set(FROZEN.read_text(encoding="utf-8").splitlines())


if __name__ == "__main__":
    FROZEN.write_text("".join(f"{line}\n" for line in sorted(promised() | offered())), encoding="utf-8")
