import math
import operator
import os
import signal
import subprocess
import sys
import threading
import time
from functools import partial

import pytest

from pipebasis.work import progress
from pipebasis.work.crew import Crew, cores, crew

POSIX = pytest.mark.skipif(os.name != "posix", reason="it signals processes")


@pytest.fixture
def hired():
    with Crew(1) as one:
        yield one


def by_a_worker(job):
    """Waits without helping, as `result` would."""
    ended = threading.Event()
    job.add_done_callback(lambda _: ended.set())
    assert ended.wait(60)
    return job.result()


def is_alive(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


def test_a_worker_is_another_process_and_results_keep_their_order(hired):
    assert by_a_worker(hired.submit(os.getpid)) != os.getpid()
    assert list(hired.map(math.factorial, range(6))) == [1, 1, 2, 6, 24, 120]


def test_what_a_job_prints_does_not_garble_its_answer(hired):
    assert by_a_worker(hired.submit(os.write, 1, b"noise")) == len("noise")


def test_what_a_worker_cannot_do_is_done_here(hired):
    worker = by_a_worker(hired.submit(os.getpid))
    jobs = hired.submit(lambda: os.getpid()), hired.submit(operator.truediv, 1, 0)  # one cannot be sent
    assert by_a_worker(hired.submit(os.getpid)) == worker
    assert jobs[0].result() == os.getpid()
    with pytest.raises(ZeroDivisionError):
        jobs[1].result()


def test_the_job_that_a_worker_dies_in_is_done_here(hired):
    job = hired.submit(eval, f"'here' if __import__('os').getpid() == {os.getpid()} else __import__('os')._exit(1)")
    while not job.running():
        time.sleep(0.01)
    assert job.result() == "here"
    assert hired.submit(os.getpid).result() == os.getpid()


@pytest.mark.parametrize("executable", ["qgis.exe", "no/such/python", ""])
def test_with_no_python_to_start_all_is_done_here(monkeypatch, executable):
    monkeypatch.setattr(sys, "executable", executable)
    with Crew(1) as alone:
        assert alone.submit(os.getpid).result() == os.getpid()


def test_a_key_is_worked_once_unless_it_was_dropped():
    alone, calls = Crew(0), []
    alone.once("a", calls.append, "dropped")
    alone.drop_waiting()
    for key, name in (("a", "first"), ("a", "again"), ("b", "other")):
        alone.once(key, calls.append, name).result()
    assert calls == ["first", "other"]


def test_a_job_tells_of_no_progress_wherever_it_is_done():
    heard = []
    with progress.heard_by(heard.append):
        Crew(0).submit(progress.say, "inside").result()
        assert list(progress.counting("Step", "ab")) == ["a", "b"]
    assert heard == ["Step 1 of 2", "Step 2 of 2"]


@pytest.mark.parametrize(("given", "count"), [("3", 3), ("0", 1), ("many", None)])
def test_the_cores_can_be_set(monkeypatch, given, count):
    monkeypatch.delenv("PIPEBASIS_CORES", raising=False)
    usual = cores()
    monkeypatch.setenv("PIPEBASIS_CORES", given)
    assert cores() == (count or usual)


@POSIX
def test_ctrl_c_stops_a_busy_worker(monkeypatch):
    monkeypatch.setenv("PIPEBASIS_CORES", "2")

    def interrupted(workers):
        with crew() as hired:
            workers.append(by_a_worker(hired.submit(os.getpid)))
            job = hired.submit(time.sleep, 600)
            while not job.running():
                time.sleep(0.01)
            raise KeyboardInterrupt

    workers = []
    with pytest.raises(KeyboardInterrupt):
        interrupted(workers)
    assert not is_alive(workers[0])


@POSIX
def test_a_worker_ends_when_its_process_is_killed():
    script = (
        "import os, time; from pipebasis.work.crew import Crew\n"
        "job = Crew(1).submit(os.getpid)\n"
        "job.add_done_callback(lambda _: print(job.result(), flush=True)); time.sleep(600)"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as process:
        worker = int(process.stdout.readline())
        process.send_signal(signal.SIGKILL)
    state = partial(subprocess.run, ["ps", "-o", "stat=", "-p", str(worker)], capture_output=True, text=True)
    end = time.monotonic() + 60
    while state().stdout.strip()[:1] not in ("", "Z"):  # where nothing reaps orphans, it stays a zombie
        assert time.monotonic() < end
        time.sleep(0.05)
