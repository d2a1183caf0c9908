"""Messages name keys for the author, and titles for the client."""

import pytest
from support.small import small_basis

import pipebasis
from pipebasis.document.wording.messages import for_the_client

OWN = """
[sections.field]
title = "Field end"
[cases.shut_in]
phase = "operation"
[checks.afloat]
method = "stability.vertical"
title = "Staying down"
"""


@pytest.fixture(scope="module")
def basis(tmp_path_factory):
    return pipebasis.load(small_basis(tmp_path_factory.mktemp("messages"), OWN))


@pytest.mark.parametrize(
    ("message", "worded"),
    [
        ("Give process.test_pressure.", "Give “Test pressure”."),
        ("Give sections.field.heading.", "Give “Heading of the pipe, from north” (Field end)."),
        (
            "Write sections.field.shoaling = true, or false if the tables hold.",
            "Set “Waves are shoaled from the metocean depth” (Field end) to yes, or no if the tables hold.",
        ),
        ('They need sea = "irregular".', "They need sea set to “irregular”."),
        ("Give the check an effective_force.", "Give the check an effective force."),
        ("Give a [concrete] table.", "Give a concrete table."),
        ("Section field has none, in shut_in.", "Section Field end has none, in Shut in."),
        ("Add a check by buckling.lateral.", "Add a check by “Lateral buckling”."),
        ("afloat/*/shut_in is now 1.2.", "“Staying down; every section; Shut in” is now 1.2."),
        ("tie_in.waves.csv:4: it is steep.", "tie_in.waves.csv, line 4: it is steep."),
        ('It is "a_b.c", as typed.', "It is “a_b.c”, as typed."),
    ],
)
def test_keys_and_names_become_titles(basis, message, worded):
    assert for_the_client(message, basis) == worded


@pytest.mark.parametrize(
    "message",
    [
        "The field joint draws 0.02 A/m2 at K = 5, and `w_s` is 1.5 kN/m.",
        "Read F_w at K = 12.5 in DNV-RP-E305, in the column [m].",
        "It moves 1.2×10⁻⁵ m, 3.5 kg/m/s, and/or more.",
    ],
)
def test_plain_words_symbols_and_units_stay(basis, message):
    assert for_the_client(message, basis) == message
