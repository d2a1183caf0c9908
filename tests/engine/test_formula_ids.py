"""Each formula, table and default has one id for good, and one fingerprint in every project."""

import gc
import re
from collections import Counter

import pytest
from support import EXAMPLES, example, with_example
from support.formula_ids import promised
from support.specimens import specimens

from pipebasis.calc.citations import NAMED, Citation, Evidence
from pipebasis.calc.display import Display
from pipebasis.calc.entries import fingerprint_of, formula_id, id_of
from pipebasis.calc.fingerprints import _Outline, fingerprint
from pipebasis.calc.formula import FORMULAS
from pipebasis.document.entry_contents import HEADINGS, content_blocks
from pipebasis.document.tree.blocks import Table
from pipebasis.engine.checklist import known_ids
from pipebasis.engine.formulas import cited_terms
from pipebasis.engine.running import run_checks
from pipebasis.methods import methods


def terms_of(results):
    return [term for run in results.checks.values() for term in cited_terms(run)]


def faults(terms):
    prints = {}
    for term in terms:
        if name := id_of(term):
            prints.setdefault(name, set()).add(fingerprint_of(term))
    return {
        "no entry": {t.label for t in terms if not id_of(t) and t.citation.evidence is not Evidence.DERIVED},
        "several fingerprints": {name for name, found in prints.items() if len(found) > 1},
    }


SOUND = {"no entry": set(), "several fingerprints": set()}


def test_ids_are_unique_and_plain():
    assert [name for name in known_ids() if not re.fullmatch(r"\w+(\.\w+)+", name) or name != name.lower()] == []
    ours = [one for one in FORMULAS if repr(one).startswith("pipebasis.")]
    counts = Counter(name for one in ours if (name := formula_id(one)))
    assert [name for name, times in counts.items() if times > 1] == []
    assert [one for one in ours if not one.citation.entry and formula_id(one) in NAMED] == []
    meanings = {}
    for one in gc.get_objects():
        if type(one) is Citation and one.entry and one.entry.id in NAMED:
            meanings.setdefault(one.entry.id, set()).add((one, fingerprint(*one.entry.content)))
    assert [name for name, found in meanings.items() if len(found) > 1] == []


def test_ids_are_frozen():
    assert promised() - known_ids() == set(), "firms have stored these. Keep the old id, with .named()"
    assert known_ids() - promised() == set(), "run: python tests/support/formula_ids.py"


def test_every_table_and_procedure_can_be_set_out():
    assert HEADINGS.keys() <= known_ids()
    for entry in (one.entry for one in NAMED.values() if one.entry.content):
        blocks = list(content_blocks(entry, Display(), with_code=True))
        tables = [block for block in blocks if isinstance(block, Table)]
        assert blocks and len(tables) >= len(HEADINGS.get(entry.id, ())), entry.id
        assert all(len(row.cells) == len(table.head) for table in tables for row in table.rows), entry.id


def test_loose_values_of_a_table_are_named():
    blocks = content_blocks(NAMED["dnv_f101.condition_factors"].entry, Display(), with_code=False)
    assert [block.text for block in blocks] == [
        "On an uneven seabed: 1.07.",
        "In the system test: 0.93.",
        "Otherwise: 1.",
    ]


@pytest.mark.parametrize("name", [*map(with_example, EXAMPLES)])
def test_all_that_an_example_uses_can_be_confirmed(name):
    assert faults(terms_of(example(name))) == SOUND


@pytest.mark.slow
def test_one_id_has_one_fingerprint_in_all_projects():
    known = known_ids()
    terms = [term for name in EXAMPLES for term in terms_of(example(name))]
    for method in methods():
        for n, specimen in enumerate(specimens(method)):
            terms += terms_of(specimen._run if n else run_checks(specimen.basis))
    assert faults(terms) == SOUND
    ours = {id_of(term) for term in terms if term.citation.evidence is not Evidence.AUTHORS}
    assert ours - known <= {""}, "name each citation when its module is imported"


def test_no_fingerprint_rests_on_where_the_package_is_installed():
    methods()
    outlines = {name: str(_Outline().of(citation.entry.content)) for name, citation in NAMED.items()}
    assert not [name for name, outline in outlines.items() if "pipebasis" in outline]
