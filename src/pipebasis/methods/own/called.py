"""The symbol and the title of each name in an author's formula."""

from typing import NamedTuple

from pipebasis.basis.editing import part_at
from pipebasis.basis.model import Basis
from pipebasis.basis.titles import title_of
from pipebasis.calc.terms import Input, Term
from pipebasis.methods import declared_by, title_of_check
from pipebasis.methods.own.calculation import step_title
from pipebasis.methods.own.fields import symbol_of
from pipebasis.methods.own.options import Options
from pipebasis.reading.containers import Named, SubTable
from pipebasis.reading.fields import Quantity
from pipebasis.reading.specs import Spec
from pipebasis.reading.tables import DataTable
from pipebasis.situations.inputs import MODELS


class Called(NamedTuple):
    """With no symbol, as for a choice, the title stands in the formula."""

    symbol: str
    title: str


def called_in(basis: Basis, own: Options, name: str) -> Called:
    table, dot, rest = name.partition(".")
    if name in own.steps:
        return Called(symbol_of(name), step_title(name, own.steps[name]))
    if dot and table in own.tables:
        return Called(symbol_of(rest), f"Column of the table “{own.tables[table].title}”")
    if table == "situation":
        return Called("", title_of(rest))  # it has a symbol only once it is worked
    given = own.inputs.get(name) or (part_at(basis, name) if table in ("data", "checks") else None)
    if isinstance(given, Term | Input):
        whose = f" ({title_of_check(rest.partition('.')[0], basis)})" if table == "checks" and dot else ""
        return Called(given.symbol, given.label + whose) if isinstance(given, Term) else Called("", given.title + whose)
    if table == "checks" and dot:
        return _result(basis, *rest.split("."))
    return _key(basis, name) if dot else Called(symbol_of(name), "")  # the unknown of a root


def _result(basis: Basis, check: str, *names: str) -> Called:
    *place, field = names or ("",)
    options = basis.checks.get(check)
    criterion = declared_by(options).criteria.get(place[-1]) if options and place else None
    where = [title_of_check(check, basis) if options else title_of(check), *map(basis.titles.case, place[:-1])]
    what = Called("UC" if field == "utilisation" else symbol_of(field), title_of(field))
    if isinstance(options, Options) and field in options.steps:
        what = called_in(basis, options, field)
    return what._replace(title=f"{what.title}{f' for “{criterion.title}”' if criterion else ''} ({'; '.join(where)})")


def _key(basis: Basis, key: str) -> Called:
    table, *names = key.split(".")
    spec: Spec = SubTable("", MODELS[table]) if table in MODELS else SubTable("", Basis)
    holders = [title_of(table)] * (table in ("backfill", "concrete", "coating"))
    for name in names if table in MODELS else (table, *names):
        if isinstance(spec, DataTable) and (column := next((c for c in spec.headings if c.name == name), None)):
            return Called(column.symbol or symbol_of(name), f"{column.title}, in the table “{spec.title}”")
        if isinstance(spec, Named):
            holders.append(basis.titles.of(table, name) if table in basis.titles.tables else title_of(name))
            spec = spec.item
        elif isinstance(spec, SubTable) and name in spec.model.specs():
            spec = spec.model.specs()[name][1]
        else:
            return Called(symbol_of(names[-1]), title_of(names[-1]))
    holders = [holder for holder in holders if holder.lower() not in spec.title.lower()]
    title = spec.title + f" ({'; '.join(holders)})" * bool(holders)
    return Called(spec.symbol if isinstance(spec, Quantity) else "", title)
