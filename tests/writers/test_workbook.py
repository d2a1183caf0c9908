import openpyxl
import pytest
from support import N05A, command


def test_the_workbook_holds_numbers_as_numbers(tmp_path):
    command("build", N05A, "--only", "wall", "--format", "xlsx", "-o", tmp_path)
    book = openpyxl.load_workbook(tmp_path / "results.xlsx")
    results, inputs = ({row[0]: row for row in book[name].values} for name in ("Results", "Inputs"))
    *numbers, unit = results["wall/platform/operation_corroded/hoop"][6:10]
    assert (numbers, unit) == (pytest.approx([0.64763, 211.95, 327.27], rel=1e-4), "MPa")
    assert inputs["pipe.wall_thickness"][2:5] == (20.62, "mm", "hold")
    assert ("Collapse", "platform", "installation", "Checked", "wall", None) in book["Coverage"].values
