import math

import numpy as np
import pytest
from pytest import approx

from pipebasis.physics.point_mass import RandomSea, Slider
from pipebasis.physics.spectrum import seabed_flow, velocity_spectrum


def test_the_phases_of_a_seed_are_fixed():
    """numpy's first number for PCG64(1)."""
    velocity, _ = RandomSea(np.ones(1), np.ones(1), 2 * np.pi).record(1, 8)
    assert velocity[0] == approx(np.cos(2 * np.pi * 0.5118216247002567))


def test_a_steady_push_accelerates_the_pipe_as_newton_says():
    pipe = Slider(mass=500, weight=1000, friction=0.5, drag=0, lift=0, inertia=800)
    assert pipe.slide(np.zeros(5000), np.ones(5000), 1e-3).excursion == pytest.approx(0.6 * 25 / 2, rel=1e-3)
    assert pipe.slide(np.zeros(5000), np.full(5000, 0.62), 1e-3).excursion == 0


def test_in_a_current_the_pipe_settles_where_drag_equals_friction():
    pipe = Slider(mass=500, weight=1000, friction=0.5, drag=300, lift=400, inertia=0)
    track = pipe.slide(np.full(60_000, 2.0), np.zeros(60_000), 1e-3)
    assert np.diff(track.positions)[-1] / 1e-3 == pytest.approx(2 - math.sqrt(500 / (300 + 200)), rel=1e-6)
    assert track.lifted


def test_a_pulse_slides_the_pipe_until_friction_stops_it():
    pipe = Slider(mass=500, weight=1000, friction=0.5, drag=0, lift=0, inertia=1000)
    push = np.zeros(10_000)
    push[1000:2000] = push[6000:7000] = 1
    assert pipe.slide(np.zeros(10_000), push, 1e-3).positions[[4000, -1]] == pytest.approx([1, 2], rel=1e-3)


def test_a_random_record_has_the_spectrum_s_velocity_and_period():
    sea = RandomSea.of(lambda omega: velocity_spectrum(omega, 4, 10, 1.0, 30), 4.0, 10800)
    velocity, acceleration = sea.record(1, 108_000)
    U_s, T_u = seabed_flow(4, 10, 30, 1.0)
    assert 2 * velocity.std() == pytest.approx(U_s, rel=1e-4)
    assert 10800 / np.sum((velocity[:-1] < 0) & (velocity[1:] >= 0)) == pytest.approx(T_u, rel=0.03)  # a count of 1000
    assert np.gradient(velocity, 0.1)[1:-1] == pytest.approx(acceleration[1:-1], abs=2e-3)
