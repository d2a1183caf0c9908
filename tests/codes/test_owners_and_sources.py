"""What holds for every citation of a standard's formulas and of physics."""

import importlib
import pickle
import pkgutil
import re
from collections import defaultdict

import pytest

from pipebasis import codes, physics
from pipebasis.basis import grades
from pipebasis.calc.citations import Citation, Evidence, Publication, Source
from pipebasis.codes.dnv_f109 import absolute
from pipebasis.physics import publications, sources


def _within(thing):
    if isinstance(thing, Citation):
        yield thing
    elif isinstance(thing, dict | tuple):
        for part in thing.values() if isinstance(thing, dict) else thing:
            yield from _within(part)
    elif isinstance(citation := getattr(thing, "citation", None), Citation):
        yield citation


@pytest.fixture(scope="module")
def citations():
    found = (
        one for package in (codes, physics) for one in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    )
    modules = (grades, *(importlib.import_module(one.name) for one in found))
    return {citation for module in modules for citation in _within(tuple(vars(module).values()))}


def _listed(module, kind):
    return {one for one in vars(module).values() if isinstance(one, kind)}


def test_an_owner_is_a_listed_standard_or_paper(citations):
    assert {one.publication for one in citations} - {None} <= _listed(publications, Publication)


def test_what_is_confirmed_says_where_it_was_seen(citations):
    assert [one for one in citations if one.evidence is Evidence.CONFIRMED and not one.seen] == []
    assert all(source.kind for source in _listed(sources, Source))


def test_what_a_firm_signs_names_no_source(citations):
    names = (re.escape(source.short) for source in _listed(sources, Source))
    unfit = re.compile(rf"\b({'|'.join(names)}|memory|remembered|script|opened|we)\b", re.IGNORECASE)
    printed = [text for one in citations for text in (one.label, one.remark, *(source.kind for source in one.seen))]
    assert [text for text in printed if unfit.search(text)] == []


def test_an_id_stands_for_one_citation(citations):
    by_id = defaultdict(list)
    for one in citations:
        if one.entry:
            by_id[one.entry.id].append(one)
    assert "dnv_c203.curves" in by_id
    assert [id for id, own in by_id.items() if len(own) > 1 or not re.fullmatch(r"[a-z0-9_]+\.[a-z0-9_]+", id)] == []


def test_each_citation_can_be_sent_to_a_worker(citations):
    assert pickle.loads(pickle.dumps(citations)) == citations


def test_a_grid_is_confirmed_with_its_axes():
    grid = absolute.HORIZONTAL
    assert grid.citation.entry.content == (grid.rows, grid.columns, grid.values)
