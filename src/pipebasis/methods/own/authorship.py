"""Whose formula it is: that of a calculation which checks share, or of the one check."""

from pipebasis.basis.editing import part_at
from pipebasis.basis.titles import title_of
from pipebasis.calc.citations import Citation, Entry, authors
from pipebasis.calc.phrases import listed
from pipebasis.calc.terms import Input
from pipebasis.methods.own.options import Options

_ALTERED = "Altered for this project"


def cited(check: str, options: Options, name: str, source: Input[str] | None, content: tuple[object, ...]) -> Citation:
    """`name` is a step's, or is dotted as `burst.demand` and `valid.1` are."""
    head, dot, rest = name.partition(".")
    table = "steps" if not dot else "valid" if rest.isdigit() else "criteria"
    part, departures = "valid" if table == "valid" else f"{table}.{head}", options.departures
    shared = options.calculation.value if options.calculation else None
    own = source.value if source and source is not options.source else ""
    if {part, table} & {*departures.altered}:
        owner, text = f"{shared}.{check}", f"{_ALTERED}: {own}" if own else _ALTERED
    elif part in departures.added:
        owner, text = f"{shared}.{check}", own
    else:
        owner, text = shared or check, own or (options.source.value if options.source else "")
    return authors(text, Entry(f"own.{owner}.{name}", "", content))


def alteration_notice(options: Options) -> str:
    if not (altered := options.departures.altered):
        return ""
    whose = f"those of {options.source.value.rstrip('.')}" if options.source else "those of the calculation as issued"
    parts = listed([_title(options, part) for part in altered], 8)
    return f"The calculation is altered for this project, in {parts}. So the results are not {whose}."


def _title(options: Options, part: str) -> str:
    if "." not in part:
        return "its range of validity" if part == "valid" else f"its {part}"
    title = getattr(part_at(options, part), "title", None)
    table, _, name = part.partition(".")
    return "the worked example " * (table == "examples") + f"“{getattr(title, 'value', title) or title_of(name)}”"
