"""The note under a table of the design data that says how it was read."""

from collections.abc import Sequence
from pathlib import PureWindowsPath

from pipebasis.calc.display import Display
from pipebasis.calc.phrases import listed
from pipebasis.calc.terms import Input
from pipebasis.reading.provenance import Source
from pipebasis.reading.tables import Heading, Rows

_MOST_TITLES = 40


def file_name(file: str) -> str:
    """An absolute path means nothing to the client, and names the author's folders."""
    return path.name if (path := PureWindowsPath(file)).root else file


def how_read(tables: Sequence[Input[Rows]], show: Display) -> str:
    """Of tables that are printed as one, since their rows are alike."""
    return " ".join(dict.fromkeys(filter(None, (_of_one(table, show) for table in tables))))


def _of_one(table: Input[Rows], show: Display) -> str:
    read = table.value.provenance
    columns = [words for one in read.sources if (words := _column(one, table.value.headings.get(one.name), show))]
    in_file = table.value.file != table.file
    headings = [f"with its headings on line {read.line}"] * (read.line != 1)
    place = [file_name(table.written), *[f"sheet “{read.sheet}”"] * bool(read.sheet), *headings]
    passed = listed([f"“{title}”" for title in read.passed_over], _MOST_TITLES)
    sentences = (
        f"Read from {', '.join(place)}." if in_file else "",
        f"Columns: {'; '.join(columns)}." if columns else "",
        f"Passed over: {passed}." if passed else "",
        *read.notes,
    )
    return " ".join(filter(None, sentences))


def _column(source: Source, heading: Heading | None, show: Display) -> str:
    """Nothing for one that has its usual heading, and the unit in which it is printed."""
    title = heading.title[0].lower() + heading.title[1:] if heading else source.name.replace("_", " ")
    if source.title.partition(" [")[0] != source.name:
        return f"“{source.title}” as {title}{f' [{source.unit}]' * bool(source.unit)}"
    kind = heading.kind if heading else None
    if not (kind and source.unit and (unit := kind.unit(source.unit))):
        return ""
    shown = show.unit_of(kind)
    return "" if (unit.factor, unit.offset) == (shown.factor, shown.offset) else f"{title} written in {source.unit}"
