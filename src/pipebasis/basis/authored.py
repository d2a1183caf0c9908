"""The author's own chapters."""

from typing import Annotated

from pipebasis.calc.terms import Input
from pipebasis.reading.fields import Text
from pipebasis.reading.specs import Model


class OwnChapter(Model):
    title: Annotated[Input[str], Text("Title of the chapter", "Scope")]
    before: Annotated[Input[str] | None, Text("Chapter that it stands before", "design-data")] = None
    after: Annotated[Input[str] | None, Text("Chapter that it follows", "summary")] = None
    markdown: Annotated[Input[str] | None, Text("Its text, in Markdown", "This report covers the line.")] = None
