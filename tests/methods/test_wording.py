"""What a method says in a report: titles and not names, no source, and an id for each default."""

import re
from collections import defaultdict

import pytest
from support.specimens import is_slow, names, specimen

from pipebasis.calc.citations import Evidence, Source
from pipebasis.calc.exhibits import Chart, Table
from pipebasis.calc.terms import Constant, Found, Term, trace
from pipebasis.engine.running import run_checks
from pipebasis.methods import methods, title_of_check
from pipebasis.physics import sources
from pipebasis.reading.containers import SubTable
from pipebasis.reading.fields import Quantity

SOURCES = {one.short for one in vars(sources).values() if isinstance(one, Source)} - {"rainflow"}
UNSIGNABLE = re.compile("|".join([*map(re.escape, SOURCES), "N05", "Gresik", "Richards", "memory", r"\bopened"]))
KEY = re.compile(r"\b[a-z]{3,}[._][a-z]{3,}")
NAME = re.compile(r"^(section|case|check)$|\b(section|case|check) “?\1\b")  # as a specimen names its parts
EVERY_METHOD = [pytest.param(name, marks=[pytest.mark.slow] * is_slow(name)) for name in methods()]


def defaults(model):
    for _, spec in model.specs().values():
        if isinstance(spec, SubTable):
            yield from defaults(spec.model)
        elif isinstance(spec, Quantity) and spec.cite and spec.cite.evidence is not Evidence.DERIVED:
            yield spec


def words_of(exhibit):
    yield from (exhibit.title, exhibit.note)
    if isinstance(exhibit, Table):
        yield from (cell for row in exhibit.rows for cell in row if isinstance(cell, str))
    elif isinstance(exhibit, Chart):
        yield from (part.label for part in (*exhibit.series, *exhibit.rules))


@pytest.mark.parametrize("name", methods())
def test_a_method_describes_itself_without_sources_or_keys(name):
    method = methods()[name]
    titles = (criterion.title for criterion in method.criteria.values())
    text = " ".join((method.title, method.purpose, method.leaves_out, method.verification, *titles))
    assert UNSIGNABLE.findall(text) + KEY.findall(text) == []


def test_each_default_has_an_id_of_its_own():
    by_id = defaultdict(set)
    for spec in (spec for method in methods().values() for spec in defaults(method.options)):
        assert spec.cite.entry, spec.title
        assert not UNSIGNABLE.search(spec.cite.remark)
        by_id[spec.cite.entry.id].add((spec.title, spec.example))
    assert {id: specs for id, specs in by_id.items() if len(specs) > 1} == {}


@pytest.mark.parametrize("name", EVERY_METHOD)
def test_working_and_exhibits_use_titles_and_name_what_is_tabulated(name):
    one = next(one for line in names(name, "main") if (one := specimen(name, line)).utilisations)
    run = run_checks(one.basis, ["check"], design=False).checks["check"]
    terms = [term for term in trace(end for result in run.results for end in result.ends) if isinstance(term, Term)]
    ours = [term.origin for term in terms if isinstance(term.origin, Constant | Found)]
    assert [o.citation for o in ours if o.citation.evidence is not Evidence.DERIVED and not o.citation.entry] == []
    words = [*(term.label for term in terms), *(word for exhibit in run.exhibits for word in words_of(exhibit))]
    words += [origin.how for origin in ours if isinstance(origin, Found)]
    assert [word for word in words if NAME.search(word) or UNSIGNABLE.search(word)] == []


def test_two_checks_with_one_title_are_told_apart():
    wall = specimen("wall.nen3656", "oil")
    check = wall["checks", "check"]
    basis = wall.changed({("checks", "thin_pipe"): check, ("checks", "riser"): check | {"title": "Riser wall"}}).basis
    assert [title_of_check(name, basis) for name in basis.checks] == [
        "Wall thickness (check)",
        "Wall thickness (thin pipe)",
        "Riser wall",
    ]
