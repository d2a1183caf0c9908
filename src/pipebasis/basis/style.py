"""The look of the report: units, paper, logo, colours, fonts and a company's own templates."""

import re
from dataclasses import dataclass, replace
from typing import Annotated, Any

from pipebasis.basis.display_units import DISPLAY
from pipebasis.calc.terms import Input
from pipebasis.reading.attachments import Attachment, Fonts, Image
from pipebasis.reading.fields import Choice, Text
from pipebasis.reading.files import FileError, beside
from pipebasis.reading.specs import Model, Reading
from pipebasis.reading.toml_tree import Node
from pipebasis.reading.word_templates import WordFile
from pipebasis.resources import TEMPLATES

ENGINES = ("typst", "weasyprint")


@dataclass(frozen=True)
class Colour(Text):
    def convert(self, data: Any, blank: Input[Any]) -> Input[Any]:
        if not (isinstance(data, str) and re.fullmatch(r"#[0-9a-fA-F]{6}", data.strip())):
            raise ValueError("a colour is due, as # and six hexadecimal digits")
        return replace(blank, value=data.strip().lower())


@dataclass(frozen=True)
class TemplateFolder(Text):
    """Gives the name and text of each template that the folder overrides."""

    def read(self, node: Node, key: str, reading: Reading) -> Any:
        folder = super().read(node, key, reading)
        if key not in reading.inputs:
            return None
        names = sorted(path.name for path in TEMPLATES.iterdir() if path.is_file())
        found = []
        for name in names:
            file = beside(node.file, f"{folder.value}/{name}")
            try:
                reading.files.read(file)
            except FileError as error:
                if not isinstance(error.__cause__, PermissionError):  # a locked template is not an absent one
                    continue
            try:
                found.append((name, reading.files.text(file)))
            except FileError as error:
                reading.refuse(key, f"{error}.")
        if not found:
            reading.refuse(key, f'found "{folder.value}", which is not a folder that holds any of: {", ".join(names)}.')
        reading.inputs[key] = given = replace(folder, value=tuple(found))
        return given


class ReportStyle(Model):
    units: Annotated[
        Input[str], Choice("Units of the report", ("SI", "US"), "SI", {"us customary": "US", "metric": "SI"})
    ]
    display: Annotated[Model | None, DISPLAY] = None
    paper: Annotated[Input[str], Choice("Paper size", ("A4", "Letter"), "A4")]
    logo: Annotated[Input[Attachment] | None, Image("Logo on the cover: PNG, JPEG or SVG", "logo.png")] = None
    primary_colour: Annotated[Input[str] | None, Colour("Colour of the cover and headings; a dark one", "#12355b")] = (
        None
    )
    accent_colour: Annotated[Input[str] | None, Colour("Colour of numbering and links", "#1f7a9e")] = None
    templates: Annotated[
        Input[tuple[tuple[str, str], ...]] | None,
        TemplateFolder("Folder of templates that replace the built-in ones", "house"),
    ] = None
    pdf_engine: Annotated[
        Input[str] | None, Choice("What sets the PDF; weasyprint if there are templates, or else typst", ENGINES)
    ] = None
    word_template: Annotated[
        Input[Attachment] | None, WordFile("Word file whose cover, styles, header and footer are kept", "house.dotx")
    ] = None
    fonts: Annotated[
        Input[tuple[Attachment, ...]] | None,
        Fonts("Font files for letters outside Latin, Greek and Cyrillic", "NotoSansKR-Regular.ttf"),
    ] = None
