"""A table whose columns the author names, from a file."""

import pytest
from support import own
from support.files import workbook

ROWS = [[10, 20, 1.0], [20, 80, 3.0]]


def read(folder, headings, form, **keys):
    rows = [*headings, *ROWS]
    if form == "xlsx":
        (folder / "table.xlsx").write_bytes(workbook(Sheet=rows))
    elif form == "csv":
        (folder / "table.csv").write_text("\n".join(";".join(map(str, row)) for row in rows), encoding="utf-8")
    table = {"columns": headings[0], "rows": ROWS} if form == "inline" else {"file": f"table.{form}"}
    basis = own.line.load(folder, own.settings_of({"tables": {"curve": table | keys}}))
    return [row.cells for row in basis.inputs["checks.c.tables.curve"].value.rows]


@pytest.mark.parametrize("form", ["inline", "csv", "xlsx"])
@pytest.mark.parametrize(
    "names",
    [
        ("t", "T", "k"),
        ("t_a", "T_a", "ta"),
        ("KP", "length", "end"),
        ("depth", "elevation", "cycles"),
        ("Hs", "Tp", "probability"),
        ("height", "speed", "return_period"),
        ("δ", "Δ", "from"),
    ],
)
def test_a_name_means_only_itself(tmp_path, names, form):
    t, T, k = names
    found = read(tmp_path, [[f"{t} [mm]", f"{T} [°C]", k]], form)
    assert found == [pytest.approx({t: 0.01, T: 293.15, k: 1}), pytest.approx({t: 0.02, T: 353.15, k: 3})]


@pytest.mark.parametrize("form", ["csv", "xlsx"])
@pytest.mark.parametrize(
    "headings",
    [
        [["Curve from the mill"], ["t (mm)", "T (°C)", "k [-]"]],
        [["t [mm]", "T [°C]", "k", "Remarks"]],
        [["t", "T", "k"], ["mm", "°C", "-"]],
        [["t", "T", "k"], ["[mm]", "[°C]", ""]],
    ],
)
def test_tables_as_they_are_delivered(tmp_path, headings, form):
    assert read(tmp_path, headings, form)[1] == pytest.approx({"t": 0.02, "T": 353.15, "k": 3})


def test_columns_are_passed_over_or_given_units(tmp_path):
    found = read(tmp_path, [["t", "T [°C]", "Batch no."]], "csv", ignore=["Batch no."], units={"t": "in"})
    assert found[0] == pytest.approx({"t": 0.254, "T": 293.15})


def test_it_is_read_between_its_rows(tmp_path):
    (tmp_path / "t.csv").write_text("t [mm],T [°C]\n10,20\n20,80\n", encoding="utf-8")
    term = own.step(tmp_path, "interpolate(pipe.wall_thickness, c.t, c.T)", tables={"c": {"file": "t.csv"}})
    assert term.value == pytest.approx(273.15 + 20 + 6 * 4.3)


@pytest.mark.parametrize(
    ("columns", "words"),
    [(["t [mm]", "t [m]"], "twice"), (["wall thickness", "k"], "a name"), (["t [xx]", "k"], "unit")],
)
def test_bad_headings(tmp_path, columns, words):
    assert words in own.refusal(tmp_path, {"tables": {"c": {"columns": columns, "rows": [[1, 2]]}}})
