from support import example, overlay, run


def test_revision_a_fails_on_stability_alone_and_says_what_would_mend_it():
    results = example("n05a/rev-a.toml")
    expected = {
        "platform/installation": 3.57,
        "platform/flooded": 1.89,
        "midline/installation": 5.91,
        "midline/flooded": 3.13,
    }
    assert {place: round(results[f"stability/{place}/lateral"].utilisation, 2) for place in expected} == expected
    assert round(results["wall/platform/operation_corroded/hoop"].utilisation, 3) == 0.648
    assert results.verdict == "fail"
    assert {(r.check, r.remedy[:20]) for r in results if r.status == "fail"} == {("stability", "Concrete of at least")}


def test_a_check_that_applies_nowhere_is_incomplete():
    results = run("stability", {"checks.stability.cases": ["operation"]})
    assert results.verdict == "incomplete"
    assert "applies in none" in results.warnings[0].message


def test_a_missing_span_or_moment_is_not_a_pass(tmp_path):
    basis = overlay(tmp_path, 'remove = ["checks.span.span", "checks.wall.bending_moment"]')
    spans, wall = run("span", basis=basis), run("wall", basis=basis)
    assert (spans.verdict, wall.verdict) == ("incomplete", "incomplete")
    assert (
        spans.outcome("span", "midline", "allowable_span").value
        == run("span").outcome("span", "midline", "allowable_span").value
    )


def test_a_root_that_is_not_found_is_no_pass(monkeypatch):
    def diverge(*_, **__):
        raise RuntimeError("failed to converge")

    monkeypatch.setattr("pipebasis.calc.formula.root_between", diverge)
    results = run("wall", {"pipe.ovality": "1.2345 %"})  # a root that no other test has found already
    assert results["wall/platform/installation/collapse"].status == "not_evaluated"
    assert results.verdict == "incomplete"
