"""The checklist of formulas as a document: each set out, with room to write what it was compared with."""

from collections.abc import Iterator
from itertools import groupby

from pipebasis.basis.model import Basis
from pipebasis.calc.entries import formula_of
from pipebasis.calc.expression import Expression
from pipebasis.calc.phrases import counted, listed
from pipebasis.calc.terms import Computed, Found, Root, Term
from pipebasis.document.chapters.appendix import origin_words
from pipebasis.document.citing import flag_words
from pipebasis.document.entry_contents import content_blocks
from pipebasis.document.equations import stated_in_symbols
from pipebasis.document.front_matter import note_of
from pipebasis.document.input_cells import note_letter
from pipebasis.document.stated import Stated
from pipebasis.document.tables import row
from pipebasis.document.tree import maths as m
from pipebasis.document.tree.blocks import Block, Cell, Chapter, Prose, Step, Steps, Table
from pipebasis.document.tree.document import Document
from pipebasis.document.tree.text import Flag, Text, aside, inline, joined, spaced, strong, symbol, with_symbols
from pipebasis.document.wording.authors import WHOSE
from pipebasis.engine.formulas import Used, by_owner
from pipebasis.engine.results import Results
from pipebasis.engine.stated import statement_of

_TO_FILL = {"standard": 22.0, "edition": 13.0, "clause": 22.0, "confirmed_by": 27.0, "date": 16.0}  # with their widths


def checklist_note_of(results: Results) -> Document:
    basis, formulas = results.basis, [used for used in results.formulas if used.id]
    tag = f"{basis.document.number.value}: {basis.document.title.value}"
    chapter = Chapter("", "Checklist of formulas", "formulas", tag, new_page=False)
    in_use = counted(len(formulas), "formula, table or default", "formulas, tables and defaults")
    confirmed = sum(used.standing.state == "confirmed" for used in formulas)
    chapter.add(
        Prose(
            f"The calculation uses {in_use}. Confirmed so far: {confirmed or 'none'}. Compare each "
            "with the standard, and enter the clause, your name and the date under its id in the checklist's table. "
            "Formulas are in consistent units, unless a unit is shown."
        )
    )
    count = 0
    for owner, own in by_owner(formulas):
        chapter.heading(owner)
        chapter.add(Prose(_about(own, results), "small"))
        for check, alike in groupby(own, lambda used: used.is_authors and used.checks[0]):
            statement = statement_of(results.checks[check]) if check else None
            stated = Stated(statement) if statement else None
            if check:
                chapter.add(Prose(strong(results.checks[check].title), "lead"))
            for used in alike:
                count += 1
                chapter.add(
                    *(_authors_blocks(used, str(count), stated) if stated else _blocks(used, str(count), basis))
                )
    return note_of(chapter, basis)


def _about(own: list[Used], results: Results) -> str:
    if own[0].is_authors:
        return WHOSE
    if not (owner := own[0].owner):
        return "Derived, and need no confirmation." if own[0].is_mechanics else "Common practice, and assumptions."
    editions = sorted({used.owner.edition or "not known" for used in own if used.owner})
    named = (f" The contract names {c.edition}." for c in results.codes if c.edition and own[0] in c.formulas)
    return f"{owner.full}." + f" Edition implemented: {listed(editions)}." * owner.is_standard + next(named, "")


def _id_and_fingerprint(used: Used) -> Text:
    return spaced(Flag(flag) if (flag := flag_words(used.standing)) else "", f"{used.id} · {used.fingerprint}")


def _authors_blocks(used: Used, number: str, stated: Stated) -> Iterator[Block]:
    """Its parts come first, and the one signature covers them."""
    piece = next(piece for piece in stated.statement.pieces if piece.citation == used.citation)
    *parts, (name, label, left, right) = stated.lines(piece)
    steps = [
        Step(f"{number}{note_letter(n)}", f"formula.{number}.{n}", part[1], "", part[2], [part[3]])
        for n, part in enumerate(parts)
    ]
    how = spaced(stated.legend(but=(name, *(part[0] for part in parts))), aside(origin_words(used)))
    last = Step(number, f"formula.{number}", label, _id_and_fingerprint(used), left, [right], how, _signing(used))
    yield Steps([], [*steps, last])


def _blocks(used: Used, number: str, basis: Basis) -> Iterator[Block]:
    term, citation, source = used.term, used.citation, _id_and_fingerprint(used)
    notes = aside(
        spaced(f"{citation.label}." if citation.where and used.owner else "", origin_words(used), citation.remark)
    )
    content = citation.entry.content if citation.entry else ()
    if formula := formula_of(term):
        name, lines, how = _equation(formula, term, basis)
    else:
        value = m.Words("as below") if content else m.Quantity(basis.display.value(term.value, term.kind, exact=True))
        is_axis = term.symbol.endswith((",1", ",2"))  # an end of an interpolation, and not what the table gives
        name, lines = m.Symbol("Value" if is_axis else term.symbol), [m.EqualTo(value)]
        how = with_symbols(f"For example: {term.origin.how}") if isinstance(term.origin, Found) else ""
    # Only what has an owner can be compared with one, line by line. The remark tells the rest.
    below = list(content_blocks(citation.entry, basis.display, with_code=bool(used.owner))) if citation.entry else []
    if content and not (formula or below):
        lines = [m.EqualTo(m.Words("as described"))]
    boxes = _signing(used) if not used.is_mechanics or used.standing.row else None
    step = Step(number, f"formula.{number}", used.title, source, name, lines, spaced(how, notes), boxes)
    yield from (Steps([], [step]), *below)


def _equation(formula: Expression, term: Term, basis: Basis) -> tuple[m.Symbol, list[m.Maths], Text]:
    origin = term.origin
    assert isinstance(origin, Computed | Root)
    arguments = {**origin.arguments, **({origin.unknown: term} if isinstance(origin, Root) else {})}
    symbols = {name: argument.symbol for name, argument in arguments.items()}
    # In this use one term may serve as two arguments, which the formula keeps apart.
    shared = [one for one in symbols.values() if list(symbols.values()).count(one) > 1]
    symbols = {name: name if one in shared else one for name, one in symbols.items()}
    meanings = (spaced(symbol(symbols[name]), argument.label) for name, argument in arguments.items())
    line = stated_in_symbols(formula.expression, symbols, is_root=isinstance(origin, Root))
    return m.Symbol(term.symbol), [line], inline(joined("; ", meanings), ".") if arguments else ""


def _signing(used: Used) -> Table:
    """A lapsed confirmation is to be made again, so its boxes are empty."""
    signed = used.standing.row if used.standing.state != "lapsed" else None
    cells = (spaced(aside(f"{name.replace('_', ' ').capitalize()}:"), getattr(signed, name, "")) for name in _TO_FILL)
    return Table(None, [Cell("")] * len(_TO_FILL), [row(*cells)], list(_TO_FILL.values()), role="headless")
