"""Wording a message for the client leaves what the user typed as it is."""

import pytest
from support.small import small_basis

import pipebasis
from pipebasis.document.wording.messages import for_the_client

OWN = """
[sections.field]
title = '12" line to 8" spool, per doc_a.rev_b'
[cases.shut_in]
phase = "operation"
title = "Stop, with gap = 1"
[cases.restart]
phase = "operation"
[checks.thick_wall]
method = "wall.dnv-st-f101"
title = "Wall"
[checks.spans]
method = "buckling.bar"
spans = { file = "span list_v2.csv" }
"""


@pytest.fixture(scope="module")
def basis(tmp_path_factory):
    folder = tmp_path_factory.mktemp("own")
    (folder / "span list_v2.csv").write_text("name,kp [km],length [m]\nnear_wreck,0.1,10\ncase restart,0.2,10\n")
    return pipebasis.load(small_basis(folder, OWN))


@pytest.mark.parametrize(
    "words", ['12" line to 8" spool, per doc_a.rev_b', "Stop, with gap = 1", "near_wreck", "case restart"]
)
def test_a_title_or_a_name_in_a_table_stays(basis, words):
    assert for_the_client(f"At {words}. Give effective_force.", basis) == f"At {words}. Give effective force."


@pytest.mark.parametrize(
    ("message", "worded"),
    [
        ("span list_v2.csv:3: it is long.", "span list_v2.csv, line 3: it is long."),
        ('A 12" and a 16" pipe in 0.3 ohm.m.', 'A 12" and a 16" pipe in 0.3 ohm.m.'),
        ('It is not in case "restart", or "shut_in".', "It is not in case “Restart”, or “Stop, with gap = 1”."),
        ('Write check = "thick_wall".', "Set check to “Wall”."),
        (
            "With cap_thick_wall = true, it passes.",
            "With “A wall over D/15 is credited as D/15” set to yes, it passes.",
        ),
        ('Use sea = "irregular".', "Set sea to “irregular”."),
        ('Write map = { elevation = "depth [m]" }.', "Set map to (elevation: “depth [m]”)."),
        ("Give max_depth and first_kp.", "Give maximum depth and first KP."),
        ('pipe.ovality = "9 %" (a.toml, line 3) is high.', "“Out-of-roundness” (9 %; a.toml, line 3) is high."),
        ('pipe.ovality = "9 %" (--set) is high.', "“Out-of-roundness” (9 %; set for this run) is high."),
    ],
)
def test_what_the_engine_says_is_worded(basis, message, worded):
    assert for_the_client(message, basis) == worded
