import pytest
from support import problems, run
from support.spans import table

CHECK = {"method": "fatigue.sn", "curve": "F", "environment": "free corrosion", "scf": 1, "cases": ["operation"]}
ASTM = [-20, 10, -30, 50, -10, 30, -40, 40, -20]  # the worked example of ASTM E1049, times ten


def history(stresses):
    return table("stress [MPa]", *([stress] for stress in stresses))


def damage(**options):
    return run("own", {"checks.own": CHECK | {"sections": ["platform"]} | options}).results[0].utilisation * 0.1


@pytest.mark.parametrize(
    ("stresses", "repeats", "counts"),
    [
        (ASTM, 1, {30: 0.5, 40: 1.5, 60: 0.5, 80: 1, 90: 0.5}),
        (ASTM, 1000, {30: 1000, 40: 1000, 70: 1000, 90: 1000}),
        ([0, 100], 1, {100: 0.5}),
        ([0, 50, 50, 100], 10, {100: 10}),
        ([70, 70, 70], 10, {}),
    ],
)
def test_a_history_does_the_damage_of_its_rainflow_count(stresses, repeats, counts):
    expected = sum(count * stress**3 for stress, count in counts.items()) / 10**11.378
    assert damage(history=history(stresses), repeats=repeats) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({}, "either blocks"),
        ({"history": history(ASTM), "blocks": table("stress_range [MPa], cycles", (1, 1))}, "either blocks"),
        ({"history": history(ASTM)}, "missing"),
        ({"blocks": table("stress_range [MPa], cycles", (1, 1)), "repeats": 2}, "applies to a history"),
        ({"history": history([1]), "repeats": 1}, "two rows"),
        ({"history": table("time [s], stress [MPa]", (0, 1), (2, 5), (1, 3)), "repeats": 1}, "not later"),
    ],
)
def test_bad_input_is_refused(options, words):
    [problem] = problems(settings={"checks.own": CHECK | options})
    assert words in problem.message
