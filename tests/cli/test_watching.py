import queue
import signal
import subprocess
import sys
import threading

import pytest
from support.small import small_basis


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
