"""Puts figures and tables that are described as data into a chapter."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from pipebasis.calc.display import Display
from pipebasis.calc.exhibits import Bars, Chart, Exhibit
from pipebasis.document.figures.drawing import add_figure
from pipebasis.document.tables import exhibit_table
from pipebasis.document.tree.blocks import Chapter


def add_exhibits(
    chapter: Chapter, exhibits: Iterable[Exhibit], show: Display, worded: Callable[[str], str] = str
) -> None:
    """`worded` puts a caption or a note into the client's words."""
    for given in exhibits:
        exhibit = replace(given, title=worded(given.title), note=worded(given.note))
        name = f"{chapter.anchor}.{len(chapter.blocks)}"
        if isinstance(exhibit, Chart):
            add_figure(chapter, exhibit.title, exhibit.note, "charts.chart_drawing", exhibit, show, name)
        elif isinstance(exhibit, Bars):
            add_figure(chapter, exhibit.title, exhibit.note, "bars.bars_drawing", exhibit, name)
        else:
            chapter.add(exhibit_table(exhibit, show, chapter.caption("Table", exhibit.title)))
