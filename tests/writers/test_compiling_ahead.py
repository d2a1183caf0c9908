"""Templates that a worker compiles give the page that those compiled here do."""

import jinja2
import pytest
from support import STARTER

import pipebasis
from pipebasis.work.crew import crew
from pipebasis.writers.html import templates


@pytest.mark.slow
def test_the_page_is_the_same_and_nothing_is_compiled_again(tmp_path, monkeypatch):
    results = pipebasis.run(STARTER, "wall")

    def page(folder):
        templates.environment.cache_clear()
        return pipebasis.render(results, tmp_path / folder, "html")[0].read_bytes()

    monkeypatch.setattr(templates, "_compiled", templates._Compiled())
    here = page("here")
    templates._compiled.clear()
    monkeypatch.setenv("PIPEBASIS_CORES", "2")
    with crew() as hired:
        templates.compile_ahead()
        hired.submit(abs, 1).exception(timeout=120)  # one worker takes its jobs in order
    monkeypatch.setattr(jinja2.Environment, "compile", lambda *_, **__: pytest.fail("it was compiled again"))
    assert page("ahead") == here
