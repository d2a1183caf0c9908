"""Puts figures and tables that are described as data into a chapter."""

from collections.abc import Iterable

from pipebasis.calc.display import Display
from pipebasis.calc.exhibits import Bars, Chart, Exhibit
from pipebasis.document.blocks import Chapter, Figure
from pipebasis.document.figures.bars import bars_svg
from pipebasis.document.figures.charts import chart_svg
from pipebasis.document.tables import exhibit_grid


def add_exhibits(chapter: Chapter, exhibits: Iterable[Exhibit], show: Display) -> None:
    for exhibit in exhibits:
        if isinstance(exhibit, Chart | Bars):
            name = f"{chapter.anchor}.{len(chapter.blocks)}"
            svg = chart_svg(exhibit, show, name) if isinstance(exhibit, Chart) else bars_svg(exhibit, name)
            chapter.add(Figure(chapter.caption("Figure", exhibit.title), svg, exhibit.note))
        else:
            chapter.add(exhibit_grid(exhibit, show, chapter.caption("Table", exhibit.title)))
