"""The pipe-beam core against closed forms, a finer mesh, statics and an independent solver."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from support import beams
from support.beams import EA, EI, GJ, RX, RY, WAYS, X, Y, Z, bearing, held, loaded, model, straight

from pipebasis.physics.beams import solver
from pipebasis.physics.beams.bed import Curve, Friction, Ground
from pipebasis.physics.beams.centreline import BadGeometry, centreline
from pipebasis.physics.beams.frame import AXIAL, MOMENT_Y, MOMENT_Z, SHEAR_Y, SHEAR_Z, TORQUE
from pipebasis.physics.beams.solver import Linearised, NoEquilibrium

W = 2000.0
DOWN = [0, 0, -W]


def test_a_beam_on_an_elastic_foundation_follows_hetenyi():
    k, sunk = 3e5, 1e-3
    beta = (k / (4 * EI)) ** 0.25
    rest = loaded(
        model(straight(200, 400), [*held(0, X), *held(200, Z)], bearing(k), tension=0.0), load=DOWN, imposed=[0, -W / k]
    )
    pushed = loaded(rest, imposed=[0, -W / k - sunk])
    x = beta * np.abs(pushed.frame.points[:, 0] - 100)
    force = 2 * k * sunk / beta
    # Springs at nodes 0.5 m apart stand for a continuous bed: the error is of order (βL)², or 0.1 %.
    assert pushed.reactions()[1] == approx(-force, rel=1e-3)
    assert (pushed.shifted - rest.shifted)[:, 1] == approx(
        -sunk * np.exp(-x) * (np.cos(x) + np.sin(x)), abs=2e-3 * sunk
    )
    moment = (pushed.section_forces() - rest.section_forces())[200, 0, MOMENT_Y]
    assert abs(moment) == approx(force / (4 * beta), rel=1e-3)


def over_a_prop(elements, height=0.5, stiffness=1e10):
    start = model(straight(200, elements), [*held(0, X), *held(elements // 2, Z)], bearing(stiffness), tension=0.0)
    return solver.lowered(start, replace(start.actions, load=start.actions.load + DOWN, imposed=np.array([0, height])))


def test_a_pipe_over_a_prop_lifts_off_for_the_length_of_the_closed_form():
    lifted = over_a_prop(800)
    reach = (72 * EI * 0.5 / W) ** 0.25
    x = np.minimum(np.abs(lifted.frame.points[:, 0] - 100) / reach, 1)
    # The closed form is for a rigid floor, and touchdown here must fall on a node.
    assert lifted.shifted[:, 1] == approx(0.5 * (1 - x) ** 3 * (1 + 3 * x), abs=2e-4)
    assert lifted.section_forces()[400, 0, MOMENT_Y] == approx(W * reach**2 / 6, rel=1e-3)
    assert lifted.reactions()[1] == approx(4 / 3 * W * reach, rel=1e-3)


def test_the_error_falls_with_the_square_of_the_element_length():
    moments = [over_a_prop(n, -0.05, 3e5).section_forces()[n // 2, 0, MOMENT_Y] for n in (100, 200, 400)]
    assert (moments[0] - moments[1]) / (moments[1] - moments[2]) == approx(4, rel=0.05)
    assert moments[1] == approx(moments[2], rel=0.01)


@pytest.mark.parametrize("plane", [True, False])
@pytest.mark.parametrize(("clamped", "factor"), [((), 1.0), ((0,), 2.0457), ((0, 20), 4.0)])
def test_a_strut_buckles_at_the_euler_load(plane, clamped, factor):
    ends = [*held(0, X, Y, Z, RX), *held(20, X, Y, Z), *(one for node in clamped for one in held(node, *WAYS[4:]))]
    euler = factor * np.pi**2 * EI / 40**2
    start = model(straight(40, 20, plane), ends)
    assert loaded(start, strain=0.995 * euler / EA).section_forces()[..., AXIAL] == approx(-0.995 * euler, rel=1e-4)
    with pytest.raises(NoEquilibrium) as fault:
        loaded(start, strain=1.25 * euler / EA)
    assert fault.value.unstable
    assert fault.value.share == approx(0.8, abs=1 / 256)  # two of the least steps


def test_a_pipe_on_springs_buckles_at_twice_the_root_of_k_ei():
    k = 3e5
    rest = loaded(model(straight(400, 400), [*held(0, X, RY), *held(400, X, RY)], bearing(k)), load=DOWN)
    with pytest.raises(NoEquilibrium) as fault:
        loaded(rest, strain=2 * 2 * np.sqrt(k * EI) / EA)
    assert fault.value.share == approx(0.5, abs=0.005)


@pytest.mark.parametrize("force", [-6e5, 2e6])
def test_axial_force_changes_the_moment_of_a_span_as_in_the_beam_column(force):
    span = loaded(model(straight(40, 20), [*held(0, X, Z), *held(20, Z)], tension=force), load=DOWN)
    u = np.emath.sqrt(-force / EI) * 20
    assert span.section_forces()[10, 0, MOMENT_Y] == approx(
        -(W * 40**2 / 4 * (1 / np.cos(u) - 1) / u**2).real, rel=1e-5
    )


def test_a_sagging_span_between_fixed_pins_draws_the_tension_that_its_stretch_needs():
    from scipy.optimize import brentq

    def mismatch(N):
        x, k = np.linspace(-30, 30, 4001), np.sqrt(N / EI)
        slope = W / N * (x - np.sinh(k * x) / (k * np.cosh(30 * k)))
        return np.trapezoid(slope**2 / 2, x) - N * 60 / EA

    span = loaded(model(straight(60, 60), [*held(0, X, Z), *held(60, X, Z)]), load=DOWN)
    assert span.section_forces()[30, 0, AXIAL] == approx(brentq(mismatch, 1e4, 1e7), rel=1e-4)


def test_a_free_end_expands_against_friction_and_does_not_all_come_back():
    N, f = 3e6, 0.6 * W
    rest = loaded(
        model(straight(4000, 2000), [*held(2000, X), *held(0, RY)], bearing(3e7, Friction(1e-5, 0.6))), load=DOWN
    )
    hot = loaded(rest, strain=N / EA)
    # The closed forms are for friction that needs no movement to mobilise it.
    assert -hot.shifted[0, 0] == approx(N**2 / (2 * EA * f), rel=1e-3)
    assert hot.section_forces()[500, 0, AXIAL] == approx(-f * 1000, rel=2e-3)
    assert -loaded(hot, 4, strain=0.0).shifted[0, 0] == approx(N**2 / (4 * EA * f), rel=1e-3)


def test_a_laid_pipe_keeps_its_lay_tension_and_its_shape_when_it_is_locked():
    frame = straight(200, 200)
    start = model(frame, [*held(0, X, Z), *held(200, X, Z)], bearing(3e5), beams.dunes(frame.points[:, 0]), tension=5e5)
    laid = loaded(start, load=DOWN)
    locked = loaded(laid.locked())
    assert locked.section_forces()[..., AXIAL] == approx(5e5, rel=1e-5)
    assert locked.moved == approx(laid.moved, abs=1e-6)


def test_cover_holds_a_buoyant_pipe_down_along_its_uplift_curve():
    cover = Ground(bearing(3e5).bearing, (), Curve.through((0.002, 4000), (0.01, 5000), (0.02, 5000)))
    rest = loaded(model(straight(10, 10), held(0, X), bearing(3e5)), load=DOWN)
    buried = rest.on([cover])
    assert loaded(buried).moved == approx(rest.moved, abs=1e-9)
    rise = loaded(buried, load=[0, 0, 4500]).shifted[5, 1] - rest.shifted[5, 1]
    assert rise == approx(0.006, rel=0.01)  # the ends of the beam bend a little
    with pytest.raises(NoEquilibrium):
        loaded(buried, load=[0, 0, 5100])


def test_an_expansion_loop_pushes_as_castigliano_says():
    """A loop of height h and width w, between runs of length a that are guided and free to turn at their ends."""
    a, h, w, R, k, strain = 12.0, 9.0, 8.0, 1.5, 3.0, 5e-4
    corners = np.array([[0, 0, 0], [a, 0, 0], [a, h, 0], [a + w, h, 0], [a + w, 0, 0], [2 * a + w, 0, 0]])
    line = centreline(corners, np.array([0, R, R, R, R, 0]), 1.0)
    ends = [*held(0, X, Y, Z, RX, RY), *held(line.nodes[-1], X, Y, Z)]
    loop = loaded(model(line.frame, ends, tension=0.0, flexibility=np.where(line.bends >= 0, k, 1)), strain=strain)
    straights = 2 * ((h - R) ** 3 - R**3) / 3 + (w - 2 * R) * h**2
    low, high = R**3 * (3 * np.pi / 4 - 2), R * (np.pi / 2 * (h - R) ** 2 + 2 * (h - R) * R + np.pi / 4 * R**2)
    compliance = (straights + 2 * k * (low + high)) / EI + (2 * a + w - 4 * R + np.pi * R) / EA
    # Chords of 5° are 0.03 % shorter than their arcs, and lie just inside them.
    assert loop.reactions()[0] == approx(strain * (2 * a + w) / compliance, rel=1e-3)


def test_a_curved_cantilever_bends_and_twists_as_the_closed_form():
    R, k = 3.0, 2.0
    line = centreline(np.array([[0, 0, 0], [R, 0, 0], [R, R, 0.0]]), np.array([0, R, 0]), 1.0)
    tip = loaded(
        model(line.frame, [*held(0, *WAYS), *held(line.nodes[-1], Z)], tension=0.0, flexibility=k),
        imposed=[0] * 6 + [0.01],
    )
    force = tip.reactions()[-1]
    assert force == approx(0.01 / (R**3 * (np.pi / 4 * k / EI + (3 * np.pi / 4 - 2) / GJ)), rel=2e-3)
    root = tip.section_forces()[0, 0]
    assert np.hypot(root[TORQUE], root[MOMENT_Y]) == approx(np.sqrt(2) * force * R, rel=1e-6)
    assert root[SHEAR_Z] == approx(force, rel=1e-6)


def riser(**options):
    corners = np.array([[0, 0, 20], [0, 1, 10], [0, 2, 0], [12, 2, 0], [12, -8, 0], [20, -12, 0.0]])
    line = centreline(corners, np.array([0, 0, 2.5, 2.5, 2.5, 0]), 2.0)
    springs = [*held(0, *WAYS), *held(line.nodes[1], X, Y), *held(line.nodes[-1], *WAYS)]
    return line, model(line.frame, springs, flexibility=np.where(line.bends >= 0, 1.9, 1), **options)


RISER_LOAD, RISER_MOVES = [900, -1500, -W], [0.03, *[0] * 7, -0.1, 0.04, *[0] * 4]


def test_a_riser_and_spool_agree_with_pynite():
    line, start = riser(tension=0.0)
    ours, last = loaded(start, load=RISER_LOAD, imposed=RISER_MOVES), line.nodes[-1]
    other = beams.pynite(line.frame.points, np.where(line.bends >= 0, 1.9, 1))
    for node, holds in ((0, 6), (line.nodes[1], 2), (last, 6)):
        other.def_support(f"N{node}", *[True] * holds)
    for node, way, moved in ((0, "DX", 0.03), (last, "DX", -0.1), (last, "DY", 0.04)):
        other.def_node_disp(f"N{node}", way, moved)
    for n in range(last):
        for way, load in zip(("FX", "FY", "FZ"), RISER_LOAD, strict=True):
            other.add_member_dist_load(f"M{n}", way, load, load)
    other.analyze_linear(check_stability=False)
    moved = [[getattr(node, way)["Combo 1"] for way in ("DX", "DY", "DZ")] for node in other.nodes.values()]
    # Both are exact for this model. Our supports are stiff springs and not constraints, hence 0.01 %.
    assert ours.shifted == approx(np.array(moved), abs=1e-5)
    theirs = np.array([member.f().reshape(2, 6) for member in other.members.values()])
    for columns in ([AXIAL], [SHEAR_Y, SHEAR_Z], [TORQUE], [MOMENT_Y, MOMENT_Z]):
        mine, expected = (np.linalg.norm(forces[..., columns], axis=-1) for forces in (ours.section_forces(), theirs))
        assert mine == approx(expected, abs=1e-4 * expected.max())


def test_a_pipe_on_dunes_agrees_with_pynite():
    ours = beams.laid_on_dunes(100, W, 3e5)
    levels, moments = beams.pynite_on_dunes(100, W, 3e5)
    assert (ours.shifted[:, 1] > ours.beds[0].floor + 0.05).sum() > 30
    # PyNite never restores a strut that it has dropped, and leaves one out that is pressed by 0.2 mm. Hence 0.1 %.
    assert ours.shifted[:, 1] == approx(levels, abs=1e-3 * np.ptp(levels))
    assert np.abs(ours.section_forces()[:, 0, MOMENT_Y]) == approx(np.abs(moments), abs=1e-3 * np.abs(moments).max())


@pytest.mark.parametrize("tension", [0.0, None])
def test_reactions_balance_the_loads(tension):
    line, start = riser(tension=tension)
    done, frame = loaded(start, load=RISER_LOAD, imposed=RISER_MOVES, strain=5e-4), line.frame
    reactions = done.reactions()[:, None] * done.supports.directions
    loads = np.outer(frame.lengths, RISER_LOAD)
    assert reactions[:, :3].sum(axis=0) == approx(-loads.sum(axis=0), rel=1e-5)
    if tension is not None:
        turning = np.cross(frame.points[done.supports.nodes], reactions[:, :3]) + reactions[:, 3:]
        assert turning.sum(axis=0) == approx(
            -np.cross((frame.points[1:] + frame.points[:-1]) / 2, loads).sum(axis=0), rel=1e-5
        )


def test_the_seabed_bears_the_whole_weight_and_never_pulls():
    laid = beams.laid_on_dunes(3000, W, 3e7)
    borne = laid.beds[0].bearing(laid.shifted[:, 1])[0]
    assert borne.min() == 0
    assert borne @ laid.frame.tributary == approx(W * 3000, rel=1e-6)


def test_the_linearised_model_gives_the_slope_of_the_full_one():
    rest = loaded(riser()[1], load=RISER_LOAD, imposed=RISER_MOVES, strain=5e-4)
    push, moves = 0 * rest.actions.load + [30, 10, 0], np.array(RISER_MOVES) / 100
    forces, reactions = Linearised(rest).response(push[None], moves[None])
    nudged = loaded(rest, load=rest.actions.load + push, imposed=rest.actions.imposed + moves)
    assert forces[0] == approx(nudged.section_forces() - rest.section_forces(), abs=2e-3 * np.abs(forces).max())
    assert reactions[0] == approx(nudged.reactions() - rest.reactions(), abs=2e-3 * np.abs(reactions).max())


def test_unit_responses_add_up_to_the_direct_solution():
    rest = loaded(riser()[1], load=RISER_LOAD, imposed=RISER_MOVES, strain=5e-4)
    few, pushes = np.array([2, 3, 7]), np.zeros((2, *rest.actions.load.shape))
    pushes[:, few] = np.random.default_rng(0).normal(0, 1e3, (2, 3, 3))
    moves = np.outer([0.01, -0.02], RISER_MOVES)
    for added, direct in zip(*(Linearised(rest, at).response(pushes, moves) for at in (few, None)), strict=True):
        assert added == approx(direct, abs=1e-5 * np.abs(direct).max())  # rigid supports lose some figures


def test_a_run_that_does_not_converge_says_so(monkeypatch):
    monkeypatch.setattr(solver, "_ITERATIONS", 1)
    with pytest.raises(NoEquilibrium) as fault:
        over_a_prop(100)
    assert not fault.value.unstable


def test_a_load_that_is_not_a_number_is_never_balanced():
    start = model(straight(10, 10), held(0, *WAYS))
    with pytest.raises(NoEquilibrium):
        solver.advanced(start, replace(start.actions, strain=np.full(10, np.nan)))


@pytest.mark.parametrize(
    ("corners", "radii", "corner", "words"),
    [
        ([[0, 0, 0], [0, 0, 0], [5, 0, 0]], [0, 0, 0], 1, "same place"),
        ([[0, 0, 0], [5, 0, 0], [2, 0, 0]], [0, 1, 0], 1, "back on itself"),
        ([[0, 0, 0], [5, 0, 0], [5, 5, 0]], [0, 0, 0], 1, "needs a bend radius"),
        ([[0, 0, 0], [5, 0, 0], [9, 0, 0]], [0, 1, 0], 1, "does not turn"),
        ([[0, 0, 0], [5, 0, 0], [5, 3, 0], [9, 3, 0]], [0, 2, 2, 0], 2, "room for the bends"),
    ],
)
def test_impossible_geometry_names_its_corner(corners, radii, corner, words):
    with pytest.raises(BadGeometry, match=words) as fault:
        centreline(np.array(corners, dtype=float), np.array(radii, dtype=float), 1.0)
    assert fault.value.corner == corner


def test_bends_may_meet_with_no_straight_between():
    line = centreline(np.array([[0, 0, 0], [5, 0, 0], [5, 4, 0], [9, 4, 0.0]]), np.array([0, 2, 2, 0.0]), 1.0)
    assert line.frame.lengths.sum() == approx(3 + 2 * np.pi + 2, rel=1e-3)
    assert line.frame.lengths.min() > 0.1
