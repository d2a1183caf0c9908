"""Round values, their labels, and lines that are thinned or cut."""

import math

import numpy as np
import pytest

from pipebasis.document.figures.geometry import Box, inside, unbroken
from pipebasis.document.figures.scales import Scale
from pipebasis.document.figures.text import width, wrapped


@pytest.mark.parametrize(
    ("low", "high", "log", "labels"),
    [
        (0, 1.05, False, "0 0.25 0.5 0.75 1"),
        (-0.31, 0.11, False, "−0.3 −0.2 −0.1 0 0.1"),
        (0, 4e-15, False, "0 1×10⁻¹⁵ 2×10⁻¹⁵ 3×10⁻¹⁵ 4×10⁻¹⁵"),
        (5_900_000, 5_900_004, False, "5900000 5900001 5900002 5900003 5900004"),
        (9, 210, True, "10 20 50 100 200"),
        (900, 2e7, True, "10³ 10⁴ 10⁵ 10⁶ 10⁷"),
        (1e-10, 1e10, True, "10⁻⁸ 10⁻⁴ 10⁰ 10⁴ 10⁸"),
        (210, 460, True, "250 300 350 400 450"),
    ],
)
def test_ticks_are_round_and_say_their_value(low, high, log, labels):
    assert " ".join(Scale(low, high, 0, 300, log).ticks(5).values()) == labels


def test_a_log_scale_gives_each_decade_the_same_length():
    assert Scale(1, 1000, 300, 0, log=True).places([1, 10, 100]).tolist() == pytest.approx([300, 200, 100])


def test_a_thinned_line_keeps_its_ends_its_peaks_and_its_gaps():
    x, y = np.linspace(0, 100, 100_001), np.zeros(100_001)
    y[[12_345, 12_346, 70_000]] = 9, -7, math.nan
    first, second = unbroken(x, y)
    assert {(0, 0), (x[12_345], 9), (x[12_346], -7), (x[69_999], 0)} <= set(first)
    assert (second[0], second[-1]) == ((x[70_001], 0), (100, 0)) and len(first) + len(second) < 1000


def test_a_line_that_leaves_a_box_is_cut_where_it_crosses():
    parts = inside([(0, 5), (2, 15), (4, 15), (8, -5), (9, -5)], Box(0, 0, 10, 10))
    assert np.round(parts, 4).tolist() == [[[0, 5], [1, 10]], [[5, 10], [7, 0]]]


@pytest.mark.parametrize("words", ["Diameter to thickness ratio", "W" * 17, "海底管道" * 4])
def test_wrapping_loses_no_letter_while_there_are_lines(words):
    lines = wrapped(words, 10, 60, 3)
    assert "".join(lines).replace(" ", "") == words.replace(" ", "") and all(width(one, 10) <= 60 for one in lines)
    assert wrapped(words, 10, 60, 1)[0].endswith("…")
