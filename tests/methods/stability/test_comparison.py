import pytest
from support import BASES, example, run

from pipebasis import BasisError
from pipebasis.methods import title_of_check
from pipebasis.methods.stability.comparison import exhibits


def comparison(results):
    return list(exhibits({name: run.worked for name, run in results.checks.items()}))


def test_a_method_outside_its_limits_is_shown_but_not_ranked():
    results = example("richards-bay/basis.toml")
    side_by_side, scores, sensitivity = comparison(results)
    named = {title_of_check(name, results.basis): name for name in results.checks}
    standing = {named[row[0].removesuffix(" *")]: row[1] for row in side_by_side.rows}
    assert (standing["f109_generalised"], standing["movement"]) == ("No: out of range", "Yes: passes")
    ranks = {named.get(row[0]): row[-1] for row in scores.rows}
    assert [ranks[name] for name in ("f109_absolute", "scandinavian", "force_balance", "f109_generalised")] == [
        "1",
        "2",
        "3",
        "not ranked",
    ]
    # Scandinavian has 2.8 with displacement first, and 3.0 with age first, as has the absolute method.
    starred = [{named[row[0]] for row in sensitivity.rows if row[n].endswith("*")} for n in (1, 2, 3)]
    assert starred == [{"f109_absolute"}, {"scandinavian"}, {"scandinavian", "f109_absolute"}]
    assert "The winner changes with the emphasis on displacement" in sensitivity.note


def test_one_method_is_not_compared():
    assert comparison(example("gresik/basis.toml")) == []


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("scandinavian.score_weights.age", "10 %", "add up to 85 %"),
        ("force_balance.scores.cost", 3, "the criteria must be those of"),
        ("force_balance.scores.age", 6, "at most 5"),
    ],
)
def test_bad_scores_are_refused(key, value, words):
    with pytest.raises(BasisError, match=words):
        run("flotation", {f"checks.{key}": value}, BASES / "richards-bay" / "basis.toml")
