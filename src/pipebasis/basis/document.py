"""The table that describes the document."""

import datetime
from functools import cached_property
from typing import Annotated

from pipebasis.basis.authored import ABBREVIATIONS
from pipebasis.basis.comments import COMMENTS
from pipebasis.basis.confirmations import CONFIRMATIONS, Confirmation, confirmations_in
from pipebasis.calc.terms import Input
from pipebasis.reading.containers import ListOf, SubTable
from pipebasis.reading.fields import Date, Text
from pipebasis.reading.specs import Model
from pipebasis.reading.tables import Rows


class Revision(Model):
    id: Annotated[Input[str], Text("Revision id", "A")]
    date: Annotated[Input[datetime.date] | None, Date("Date of issue")] = None
    purpose: Annotated[Input[str] | None, Text("Purpose of issue", "Issued for review")] = None
    prepared: Annotated[Input[str] | None, Text("Prepared by", "initials")] = None
    checked: Annotated[Input[str] | None, Text("Checked by", "initials")] = None
    approved: Annotated[Input[str] | None, Text("Approved by", "initials")] = None


class Document(Model):
    title: Annotated[Input[str], Text("Title", "Pipeline design calculations")]
    number: Annotated[Input[str], Text("Document number", "P1-CAL-001")]
    project: Annotated[Input[str] | None, Text("Project", "Field development")] = None
    client: Annotated[Input[str] | None, Text("Client", "Operator")] = None
    company: Annotated[Input[str] | None, Text("Company that issues the report", "Consultancy")] = None
    introduction: Annotated[Input[str] | None, Text("Introduction, in Markdown", "A 20 in gas line.")] = None
    revisions: Annotated[tuple[Revision, ...], ListOf("Revisions, oldest first", SubTable("Revision", Revision))] = ()
    abbreviations: Annotated[dict[str, Input[str]], ABBREVIATIONS]
    comments: Annotated[Input[Rows] | None, COMMENTS] = None
    confirmations: Annotated[Input[Rows] | None, CONFIRMATIONS] = None

    @property
    def revision(self) -> str:
        return self.revisions[-1].id.value if self.revisions else ""

    @cached_property
    def checklist(self) -> dict[str, Confirmation]:
        """The rows of `confirmations`, by id."""
        return {row.id: row for row in confirmations_in(self.confirmations.value)} if self.confirmations else {}
