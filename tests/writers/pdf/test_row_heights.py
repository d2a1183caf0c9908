"""A row whose height Typst is told must be set just as if Typst had measured it."""

import json

from pipebasis.document.tables import num
from pipebasis.document.tree import text as t
from pipebasis.document.tree.blocks import Cell, Chapter, Row, Table
from pipebasis.document.tree.document import Document, Look, TitleBlock
from pipebasis.writers.pdf import pdf_of, table_data
from pipebasis.writers.pdf.page_data import texts_of

WORDS = "(j fV Wide words that will come to need a second line"
STYLES = (str, t.aside, t.strong, lambda words: t.Tinted("fail", words), lambda words: t.spaced(words, t.symbol("p_y")))


def test_rows_of_known_height_change_no_byte(monkeypatch):
    rows = [
        Row([num("1.5"), Cell(style(WORDS[:n] + "i" * more))])
        for style in STYLES
        for n in range(14, 30)
        for more in (0, 1)
    ]
    rows += [Row([Cell(""), Cell(t.aside("small"))]), Row([Cell("a"), Cell(t.Bar(0.5, "pass"), "bar")])]
    table = Table(None, [Cell("A"), Cell("B")], rows, [10, 20], "A note")
    document = Document("note", TitleBlock("T", "N"), Look(), [Chapter("", "T", "t", new_page=False, blocks=[table])])
    (data,) = json.loads(texts_of(document, [], None)["data.json"])["chapters"][0]["blocks"]
    assert {row["one-line"] for row in data["rows"]} == {True, False}
    told = pdf_of(document)
    monkeypatch.setattr(table_data, "_is_one_line", lambda *_: False)
    assert pdf_of(document) == told
