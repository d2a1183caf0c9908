import json
import queue
import signal
import subprocess
import sys
import threading
import tomllib

import jsonschema
import pytest
from support import BASES, EXAMPLES, N05A, command, example
from support.markup import parse
from support.small import small_basis
from support.snapshots import Text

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


@pytest.fixture(scope="module")
def validator():
    schema = json.loads(command("schema").stdout)
    jsonschema.Draft7Validator.check_schema(schema)
    return jsonschema.Draft7Validator(schema)


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_schema_accepts_every_example(validator, name):
    data = json.loads(json.dumps(tomllib.loads((BASES / name).read_text(encoding="utf-8")), default=str))
    assert [error.message[:200] for error in validator.iter_errors(data)] == []


@pytest.mark.parametrize(
    "data",
    [
        {"pipe": {"wall": "1 mm"}},
        {"pipe": {"wall_thickness": 20}},
        {"checks": {"c": {"method": "buckling.bar", "ends": "glued"}}},
    ],
)
def test_the_schema_rejects_slips(validator, data):
    assert not validator.is_valid(data)


def test_init_wires_the_schema_up(tmp_path):
    command("init", tmp_path, "--example", "n05a")
    assert (tmp_path / "rev-a.toml").read_text(encoding="utf-8").startswith("#:schema ./basis.schema.json\n")
    assert (tmp_path / "basis.schema.json").read_text(encoding="utf-8") == command("schema").stdout


def test_a_notebook_shows_a_table_and_equations():
    results = example("n05a/rev-a.toml")
    assert f"{HOOP} | 212 MPa | 327.3 MPa | 0.648" in parse(results._repr_html_()).text
    assert "Hoop stress" in [
        step.all("label")[0].children[-1] for step in parse(results[HOOP]._repr_html_()).all("step")
    ]


@pytest.mark.slow
def test_watch_rebuilds_on_any_save_and_survives_a_bad_edit(tmp_path):
    basis, report = small_basis(tmp_path), tmp_path / "outputs" / "report.html"
    process = subprocess.Popen(
        [sys.executable, "-m", "pipebasis", "build", basis, "--watch"],
        cwd=tmp_path,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job inherits it ignored
    )
    lines = queue.Queue()
    threading.Thread(target=lambda: [lines.put(line) for line in process.stderr], daemon=True).start()

    def messages():
        return "".join(iter(lambda: "" if (line := lines.get(timeout=120)).startswith("Watching") else line, ""))

    try:
        messages()
        first, parent = report.read_bytes(), tmp_path / "starter.toml"
        text = parent.read_text(encoding="utf-8")
        parent.write_text(text.replace('"60 mm"', '"60 mmm"'), encoding="utf-8")
        assert "concrete.thickness" in messages() and report.read_bytes() == first
        parent.write_text(text.replace('"60 mm"', '"61.25 mm"'), encoding="utf-8")
        messages()
        assert "61.25 mm" in report.read_text(encoding="utf-8")
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 0
    finally:
        process.kill()
