from support import example
from support.markup import parse

HOOP = "wall/platform/operation_corroded/hoop"


def test_a_notebook_shows_a_table_and_equations():
    results = example("n05a/rev-a.toml")
    assert f"{HOOP} | 212 MPa | 327.3 MPa | 0.648" in parse(results._repr_html_()).text
    assert "Hoop stress" in [
        step.all("label")[0].children[-1] for step in parse(results[HOOP]._repr_html_()).all("step")
    ]
