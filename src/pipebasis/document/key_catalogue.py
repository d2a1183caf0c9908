"""Describes the keys of the basis from its models, for `pipebasis methods` and the reference pages."""

from collections.abc import Iterator
from dataclasses import dataclass

from pipebasis.methods.own.fields import NamedInFormulas
from pipebasis.reading.containers import ListOf, Named, SubTable
from pipebasis.reading.estimates import Estimated
from pipebasis.reading.fields import Choice, Flag, Quantity
from pipebasis.reading.specs import Model, Spec
from pipebasis.reading.tables import DataTable


@dataclass(frozen=True)
class Key:
    name: str
    meaning: str
    default: str  # as it would be written; or "required"; or empty


def keys_of(model: type[Model], prefix: str = "", without: type[Model] = Model) -> Iterator[Key]:
    """Every key of a table and of the tables within it, but not those that it inherits from `without`."""
    for name, (attribute, spec) in model.specs().items():
        if name in without.specs() and without.specs()[name][1] is spec:
            continue
        if isinstance(spec, SubTable):
            yield from keys_of(spec.model, f"{prefix}{name}.")
        elif isinstance(spec, ListOf):
            yield from keys_of(spec.item.model, f"{prefix}{name}[].")
        elif isinstance(spec, Named) and isinstance(spec.item, SubTable):
            yield from keys_of(spec.item.model, f"{prefix}{name}.NAME.")
        elif isinstance(spec, NamedInFormulas):
            yield Key(f"{prefix}{name}.NAME", f"{spec.item.title}, such as {spec.item.sample()}", "")
        else:
            required = (
                "required" if model.model_fields[attribute].is_required() and spec.default_at(name) is None else ""
            )
            yield Key(prefix + name, meaning(spec), _default(spec) or required)


def _default(spec: Spec) -> str:
    if isinstance(spec, Flag):
        return "" if spec.default is None else str(spec.default).lower()
    return spec.sample() if isinstance(spec, Quantity | Choice) and spec.default_at("") is not None else ""


def meaning(spec: Spec) -> str:
    if isinstance(spec, Choice):
        return f"{spec.title}: {', '.join(spec.options)}"
    if isinstance(spec, DataTable):
        columns = (heading.sample + ("" if heading.required else " (optional)") for heading in spec.headings)
        return f"{spec.title}. A table of: {', '.join(columns)}"
    if isinstance(spec, Quantity):
        forms = [f"a {spec.also.name}"] if spec.also else []
        forms += [f'"{word}"' for word in spec.words]
        forms += ["a table of low, best and high"] * isinstance(spec, Estimated)
        example = "" if spec.cite else f", such as {spec.written_example}"
        return f"{spec.title}{example}" + (f"; may be {' or '.join(forms)}" if forms else "")
    return spec.title
