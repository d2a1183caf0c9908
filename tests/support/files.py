"""Small bases and tables, written to a folder and read back."""

import io

import pytest

import pipebasis
from pipebasis.reading.files import Files
from pipebasis.reading.specs import Reading
from pipebasis.reading.toml_tree import node_of

HEAD = 'format = 1\n[document]\ntitle = "T"\nnumber = "N"\n'


class Memory(dict):
    read = dict.__getitem__

    def locate(self, name):
        return name


def write(folder, content, name="basis.toml"):
    path = folder / name
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def load(folder, content, settings=None):
    return pipebasis.load(write(folder, content), settings)


def refused(folder, content, settings=None):
    with pytest.raises(pipebasis.BasisError) as caught:
        load(folder, content, settings)
    return caught.value.problems


def read_table(table, content, name="table.csv", **keys):
    """The cells of each row, and the problems."""
    reading = Reading(Files(Memory({name: content.encode() if isinstance(content, str) else content})), {})
    reading.places[""] = ("basis.toml", 1)
    given = table.read(node_of({"file": name, **keys}, "basis.toml", ("some", "table")), "table", reading)
    return [row.cells for row in given.value.rows], reading.problems


def workbook(formats=None, **sheets):
    from openpyxl import Workbook

    book, buffer = Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        page = book.create_sheet(title)
        for row in rows:
            page.append(row)
        for cell, number_format in (formats or {}).items():
            page[cell].number_format = number_format
    book.save(buffer)
    return buffer.getvalue()
