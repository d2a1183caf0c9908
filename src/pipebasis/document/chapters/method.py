"""A check as the Basis of Design states it: its method, scope, criteria and factors, and nothing that it found."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from pipebasis.basis.model import Basis
from pipebasis.basis.route import CheckOptions
from pipebasis.calc.terms import Constant, Found, Input, Term, trace
from pipebasis.document.input_cells import leaves_table, source_text
from pipebasis.document.stated import Stated
from pipebasis.document.tables import row, table_of
from pipebasis.document.tree.blocks import Chapter, Prose
from pipebasis.document.tree.text import strong
from pipebasis.document.wording.authors import WHOSE
from pipebasis.document.wording.coverage import titles_among, where_by_title
from pipebasis.document.wording.messages import for_the_client
from pipebasis.engine.check_run import CheckRun
from pipebasis.engine.stated import statement_of
from pipebasis.reading.specs import Model

Leaf = Term | Input[Any]


def method_chapter(run: CheckRun, basis: Basis, chapter: Chapter) -> None:
    method, options = run.method, run.worked[0].options
    statement = statement_of(run)
    purpose, leaves_out = (t if statement else for_the_client(t, basis) for t in (method.purpose, method.leaves_out))
    chapter.add(*[Prose(purpose)] * bool(purpose), *[Prose(WHOSE, "small")] * bool(statement))
    sections, cases = filter(options.takes_section, basis.sections), filter(options.takes_case, basis.cases)
    facts = {
        "Sections": titles_among(basis, "sections", list(sections)),
        "Load cases": titles_among(basis, "cases", list(cases)),
        "Criteria": "; ".join(criterion.title for criterion in method.checked.values()),
        "Left out": "; ".join(method.criteria[name].title for name in method.left_out),
        "Why": source_text(options.criteria, basis) if method.left_out else "",
        "Not covered": leaves_out,
    }
    rows = (row(strong(name), text) for name, text in facts.items() if text)
    chapter.add(table_of(None, ("", ""), rows, role="headless"))
    stated = Stated(statement) if statement else None
    if leaves := list(stated.inputs()) if stated else _leaves(run, basis):
        caption = chapter.caption("Table", "Inputs" if stated else "Options and factors")
        anchored = ((f"{chapter.anchor}.factor.{n}", leaf) for n, leaf in enumerate(leaves))
        chapter.add(leaves_table(caption, anchored, basis.display, basis))
    if stated:
        chapter.heading("Formulas")
        chapter.add(Prose("A criterion is met if its demand is no greater than its capacity.", "lead"))
        chapter.add(*stated.steps(stated.statement.pieces, chapter.anchor, f"{chapter.number}."))


def _options(held: Any) -> Iterator[Leaf]:
    """Whether given or left to their defaults."""
    if isinstance(held, Term | Input):
        yield held
    elif isinstance(held, Model):
        of_every_check = CheckOptions.model_fields if isinstance(held, CheckOptions) else ()
        yield from (leaf for name, value in held if name not in of_every_check for leaf in _options(value))
    elif isinstance(held, Mapping | tuple):
        yield from (leaf for one in (held.values() if isinstance(held, Mapping) else held) for leaf in _options(one))


def _is_fixed(term: Term) -> bool:
    if isinstance(origin := term.origin, Found):
        return origin.exact and all(isinstance(one, Input) or not one.is_step for one in origin.uses)
    return isinstance(origin, Constant)


def _leaves(run: CheckRun, basis: Basis) -> list[Leaf]:
    """The options, and what a standard fixes. A default factor that a finished check never reads is left out."""
    fixed: dict[Hashable, Term] = {}
    places: dict[Hashable, list[tuple[str, str]]] = defaultdict(list)
    for place, results in run.by_situation.items():
        for node in trace([end for result in results for end in result.ends]):
            if isinstance(node, Term) and _is_fixed(node):
                fixed.setdefault(_identity(node), node)
                places[_identity(node)].append(place)
    unfinished = any(result.unfinished for result in run.results)
    options = {
        _identity(leaf): leaf
        for leaf in _options(run.worked[0].options)
        if unfinished or isinstance(leaf, Input) or isinstance(leaf.origin, Input) or _identity(leaf) in fixed
    }
    published = {key: term for key, term in fixed.items() if term.citation and term.citation.publication}
    values = Counter((term.symbol, term.label) for term in published.values())
    for key, term in published.items():
        if values[term.symbol, term.label] > 1:  # as by safety class, so each says where it holds
            sections, cases = (list(dict.fromkeys(names)) for names in zip(*places[key], strict=True))
            where = where_by_title(basis, sections, cases)
            published[key] = replace(term, label=f"{term.label}, in {where}" if where else term.label)
    return [
        *(leaf for key, leaf in options.items() if key not in published),
        *sorted(published.values(), key=lambda term: term.label),
    ]


def _identity(leaf: Leaf) -> Hashable:
    if isinstance(leaf, Input):
        return leaf.key
    return leaf.origin.key if isinstance(leaf.origin, Input) else (leaf.symbol, leaf.label, leaf.value)
