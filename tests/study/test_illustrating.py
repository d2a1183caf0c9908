import time
from concurrent.futures import wait

import pytest
from support import N05A

import pipebasis
from pipebasis.document.report import report_of
from pipebasis.study import illustrating
from pipebasis.work.crew import crew
from pipebasis.writers.html.page import html_file


@pytest.mark.slow
def test_exhibits_from_a_worker_are_those_of_the_latest_save(monkeypatch):
    checks, later = ["wall", "upheaval"], pipebasis.load(N05A, {"process.design_temperature": "55 °C"})
    expected = html_file(report_of(pipebasis.run(later, checks), {}))
    monkeypatch.setenv("PIPEBASIS_CORES", "2")
    monkeypatch.setattr(illustrating, "_SLOW", -1)
    with crew() as hired:
        illustrator = illustrating.Illustrator()
        illustrator.beside(pipebasis.run, pipebasis.load(N05A), checks)

        def once_the_worker_is_done(*args):
            assert wait([hired.submit(time.time)], 300).done  # it takes its jobs in order
            return pipebasis.run(*args)

        monkeypatch.setattr(illustrating, "_timed", lambda _: pytest.fail("this process made an exhibit"))
        assert html_file(report_of(illustrator.beside(once_the_worker_is_done, later, checks), {})) == expected
