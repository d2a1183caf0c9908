"""The document is the same for every writer, so it holds nothing of any one format."""

import re
from dataclasses import fields, is_dataclass
from xml.etree import ElementTree

import pytest
from support import example, example_report

import pipebasis
from pipebasis.document.change_note import change_note_of
from pipebasis.document.transmittal import index_of, transmittal_of
from pipebasis.document.tree.blocks import Drawing, Figure, Fold

NAME = "starter/basis.toml"


def strings(node):
    if isinstance(node, str):
        yield node
    elif isinstance(node, Fold):
        yield from strings([node.summary, node.blocks()])
    elif is_dataclass(node) and not isinstance(node, Drawing):
        yield from strings([getattr(node, field.name) for field in fields(node)])
    elif isinstance(node, list | tuple):
        yield from (text for item in node for text in strings(item))


@pytest.mark.parametrize(
    "document",
    [
        lambda: example_report(NAME),
        lambda: change_note_of(pipebasis.diff(example(NAME), example("richards-bay/basis.toml"))),
        lambda: transmittal_of({"": example(NAME)}, {"report.pdf": b""}, draft=True),
        lambda: index_of({"a/": example(NAME)}, draft=False),
    ],
    ids=["report", "change note", "transmittal", "index"],
)
def test_no_text_is_html(document):
    found = list(strings(document()))
    assert len(found) > 30
    assert [text for text in found if type(text) is not str or re.search(r"</?[a-z]+[ >]|&#?\w+;", text)] == []


def test_a_figure_is_a_whole_svg_file_of_its_stated_size():
    figures = [b for chapter in example_report(NAME).chapters for b in chapter.blocks if isinstance(b, Figure)]
    assert figures
    for drawing in (figure.drawing for figure in figures):
        root = ElementTree.fromstring(drawing.svg)
        assert (root.tag, root.get("aria-label")) == ("{http://www.w3.org/2000/svg}svg", drawing.alternative_text)
        points = [float(number) for number in root.get("viewBox").split()[2:]]
        assert points == pytest.approx([72 * drawing.width, 72 * drawing.height])
