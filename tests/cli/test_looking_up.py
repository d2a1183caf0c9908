import pytest
from support import N05A, command
from support.snapshots import Text

from pipebasis.methods import methods

HOOP = "wall/platform/operation_corroded/hoop"


@pytest.mark.parametrize(
    "result", [HOOP, "wall/platform/installation/collapse", "weld_fatigue"], ids=["formula", "root", "sum"]
)
def test_explain(result, snapshot):
    assert command("explain", N05A, result).stdout == snapshot(extension_class=Text)


def test_explain_reaches_the_lines_of_the_basis():
    line = next(
        n
        for n, text in enumerate(N05A.read_text(encoding="utf-8").splitlines(), 1)
        if text.startswith("design_pressure")
    )
    assert f"process.design_pressure (rev-a.toml:{line})" in command("explain", N05A, HOOP).stdout
    wrong = command("explain", N05A, HOOP + "s")
    assert wrong.exit_code == 2 and f'Did you mean "{HOOP}"' in wrong.stderr


def test_methods_describes_each_method():
    listing = command("methods").stdout
    for name, method in methods().items():
        assert name in listing
        assert all(criterion in command("methods", name).stdout for criterion in method.criteria)
