"""Puts figures and tables that are described as data into a chapter."""

from collections.abc import Iterable

from pipebasis.calc.display import Display
from pipebasis.calc.exhibits import Bars, Chart, Exhibit
from pipebasis.document.figures.bars import bars_drawing
from pipebasis.document.figures.charts import chart_drawing
from pipebasis.document.tables import exhibit_table
from pipebasis.document.tree.blocks import Chapter, Figure


def add_exhibits(chapter: Chapter, exhibits: Iterable[Exhibit], show: Display) -> None:
    for exhibit in exhibits:
        if isinstance(exhibit, Chart | Bars):
            name = f"{chapter.anchor}.{len(chapter.blocks)}"
            drawing = chart_drawing(exhibit, show, name) if isinstance(exhibit, Chart) else bars_drawing(exhibit, name)
            chapter.add(Figure(chapter.caption("Figure", exhibit.title), drawing, exhibit.note))
        else:
            chapter.add(exhibit_table(exhibit, show, chapter.caption("Table", exhibit.title)))
