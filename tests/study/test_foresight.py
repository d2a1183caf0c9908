import time
from concurrent.futures import wait

import pytest
from support import N05A

import pipebasis
from pipebasis.methods import design_search
from pipebasis.study import foresight


@pytest.mark.slow
def test_searches_made_by_a_worker_give_the_same_report(tmp_path, monkeypatch):
    def files(folder):
        results = pipebasis.run(N05A, ["wall", "stability"])
        return [path.read_bytes() for path in pipebasis.render(results, tmp_path / folder, ["html", "json"])]

    def once_the_worker_is_done(*args, **named):
        with foresight.crew() as hired:
            assert wait([hired.submit(time.time)], 300).done  # it takes its jobs in order
        return run_checks(*args, **named)

    alone, run_checks = files("alone"), foresight.run_checks
    monkeypatch.setenv("PIPEBASIS_CORES", "2")
    monkeypatch.setattr(foresight, "_FEWEST", 1)
    monkeypatch.setattr(foresight, "run_checks", once_the_worker_is_done)
    monkeypatch.setattr(design_search, "_search", lambda *_: pytest.fail("this process searched"))
    assert files("shared") == alone
