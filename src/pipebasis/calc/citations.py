"""Who owns a formula, table or default, and how this program came by it."""

from dataclasses import dataclass, field, replace
from enum import StrEnum

NAMED: dict[str, "Citation"] = {}  # by id, of the modules imported so far


class Evidence(StrEnum):
    CONFIRMED = "confirmed"  # seen in a source that was opened
    DERIVED = "derived"  # geometry, mechanics or algebra, proved in the tests
    PROJECT = "project choice"  # the source is silent or unsafe, and this is our reading
    UNCONFIRMED = "unconfirmed"  # seen in no opened source
    AUTHORS = "the author's"  # written in the basis


@dataclass(frozen=True)
class Publication:
    """A standard or paper that owns formulas. `edition` is the one implemented, and is empty if that is not known."""

    short: str
    full: str
    edition: str = ""
    is_standard: bool = False
    also_called: tuple[str, ...] = ()


@dataclass(frozen=True)
class Source:
    """What was opened in place of the owner's own text. No step names it.

    `kind` says what it is, in words that a firm can sign under. `full` credits it.
    """

    short: str
    full: str
    kind: str = ""
    place: str = ""

    def at(self, place: str) -> "Source":
        return replace(self, place=place)


@dataclass(frozen=True)
class Entry:
    """A table, default or procedure, as a firm confirms it. The id is stored in users' files, so it never changes.

    `content` is all that the fingerprint covers: the whole table, or the functions of a procedure. A single value has
    none, and no title: those of its term serve.
    """

    id: str
    title: str = ""
    content: tuple[object, ...] = field(default=(), compare=False, repr=False)


@dataclass(frozen=True)
class Citation:
    """A step prints the owner and `where`. The appendix has `seen` and `remark`, and only the manual has `erratum`."""

    evidence: Evidence
    publication: Publication | None = None
    where: str = ""
    remark: str = ""
    seen: tuple[Source, ...] = ()
    erratum: str = ""
    entry: Entry | None = None

    @property
    def label(self) -> str:
        """Plain mechanics has no owner, and so no label."""
        if self.evidence is Evidence.AUTHORS:
            return self.where
        return ", ".join(filter(None, (self.publication.short, self.where))) if self.publication else ""

    def named(self, id: str, title: str = "", *content: object) -> "Citation":
        """For one table, default or procedure. A formula needs this only to keep its id when it moves."""
        NAMED[id] = named = replace(self, entry=Entry(id, title, content))
        return named


def owned_by(owner: Publication | None, where: str, *seen: Source, remark: str = "", erratum: str = "") -> Citation:
    """`where` is a subject, or a clause that a source gives. None owns what is only common practice."""
    return Citation(Evidence.CONFIRMED, owner, where, remark, seen, erratum)


def derived(subject: str = "", *seen: Source, erratum: str = "") -> Citation:
    return Citation(Evidence.DERIVED, None, subject, "", seen, erratum)


def project_choice(remark: str, owner: Publication | None = None, *seen: Source, erratum: str = "") -> Citation:
    """`owner` is the standard whose gap this fills, if there is one."""
    return Citation(Evidence.PROJECT, owner, "", remark, seen, erratum)


def authors(source: str, entry: Entry) -> Citation:
    """A formula of the basis. `source` is the author's word, and the entry's content is the formula as written."""
    return Citation(Evidence.AUTHORS, None, source, entry=entry)


def unconfirmed(remark: str, owner: Publication | None = None, *seen: Source, erratum: str = "") -> Citation:
    """`remark` says what is to be checked against the `owner`."""
    return Citation(Evidence.UNCONFIRMED, owner, "", remark, seen, erratum)
