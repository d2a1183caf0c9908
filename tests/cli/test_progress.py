"""Long work tells of its progress, on a terminal only, and Ctrl-C leaves nothing behind."""

import json
import os
import signal
import subprocess
import sys

import pytest
from support import N05A, command, overlay
from support.small import small_basis

import pipebasis
from pipebasis.work.progress import heard_by

POSIX = pytest.mark.skipif(os.name != "posix", reason="it opens a terminal")
SWEEP = '[studies.walls]\nvary = ["pipe.wall_thickness=12..16 mm:3"]\n'


def started_on_a_terminal(*arguments):
    """The process, and the other end of its standard error."""
    screen, terminal = os.openpty()
    environment = os.environ | {"PIPEBASIS_CORES": "2", "TERM": "xterm", "COLUMNS": "120"}
    process = subprocess.Popen(
        [sys.executable, "-m", "pipebasis", *map(str, arguments)],
        stdout=subprocess.PIPE,
        stderr=terminal,
        env=environment,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a job in the background ignores it
    )
    os.close(terminal)
    return process, screen


def shown_until(screen, text=None):
    shown = b""
    while not (text and text in shown):
        try:
            more = os.read(screen, 4096)
        except OSError:
            more = b""
        if not more:
            break
        shown += more
    return shown


@pytest.mark.slow
def test_an_issue_tells_of_its_checks_changes_studies_and_files(tmp_path, quick_pdf):
    old = small_basis(tmp_path, name="a.toml")
    new = small_basis(tmp_path, f'pipe.wall_thickness = "15.5 mm"\n{SWEEP}', revisions="AB")
    heard = []
    with heard_by(heard.append):
        pipebasis.issue(new, tmp_path / "b.zip", old, draft=True)
    steps = ["Running check 1 of 1", "Tracing change 1 of", "Working the studies: part 1 of 3"]
    steps += [f"Writing {name}" for name in ("report.pdf", "report.docx", "changes.docx", "transmittal.pdf")]
    assert [step for step in steps if not any(text.startswith(step) for text in heard)] == []


def test_a_pipe_gets_no_progress(tmp_path):
    done = command("check", small_basis(tmp_path), "--json")
    assert json.loads(done.stdout)["verdict"] and done.stderr == ""


@POSIX
@pytest.mark.slow
def test_a_terminal_shows_progress_beside_json_in_a_pipe():
    process, screen = started_on_a_terminal("check", N05A, "--json", "--only", "vertical_stability")
    with process:
        assert json.loads(process.stdout.read())["only"] == ["vertical_stability"]
        assert b"check 1 of 1, vertical_stability" in shown_until(screen)
    os.close(screen)


@POSIX
@pytest.mark.slow
@pytest.mark.parametrize(("stage", "points"), [(b"Working the studies", 2000), (b"Writing report.pdf", 2)])
def test_ctrl_c_writes_nothing(tmp_path, stage, points):
    basis = overlay(tmp_path, f'[studies.s]\nvary = ["checks.span.span=5..20 m:{points}"]\nchecks = ["span"]')
    process, screen = started_on_a_terminal("build", basis, "-o", tmp_path / "out")
    with process:
        assert stage in shown_until(screen, stage)
        process.send_signal(signal.SIGINT)
        assert b"Traceback" not in shown_until(screen)
    os.close(screen)
    assert process.returncode in (1, 130) and not (tmp_path / "out").exists()
