"""Mechanisms are refused and named; sound structures are solved however slender or uneven."""

import pickle
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from scipy.spatial import Delaunay
from scipy.spatial.transform import Rotation

import rigidez as rz
from tests.analysis import changes
from tests.analysis.small_models import EA, EI, STEEL, E, G, J, bar, codes, model, near, on_span, refusal, solved, span
from tests.benchmarks import frames

PORTAL = {"a": (0, 0), "b": (0, 3), "c": (6, 3), "d": (6, 0)}
HINGED = {"release_start": "hinge", "release_end": "hinge"}


def stiffer(times):
    return replace(STEEL, E=E * times, G=G * times)


def cantilever(count, supports, direction=(0.6, 0.8)):
    points = {f"n{i}": tuple(5 * i / count * c for c in direction) for i in range(count + 1)}
    return "plane frame", points, [bar(f"m{i}", f"n{i}", f"n{i + 1}") for i in range(count)], supports


def test_a_cantilever_of_500_members_is_solved_with_a_warning():
    results = solved(*cantilever(500, [("n0", "fixed")]), node_loads=[rz.NodeLoad("n500", FX=-8, FY=6)])
    assert results.along("m499", 0.01)["dy"] == near(10 * 125 / (3 * EI), rel=1e-8)
    assert results.reaction("n0")["MZ"] == near(-50, rel=1e-8)
    assert codes(results) == ["digits_lost"]


def test_the_same_cantilever_on_a_pin_is_a_mechanism():
    assert refusal(*cantilever(500, [("n0", "pinned")])).code == "mechanism"


@pytest.mark.parametrize("contrast", [1e8, 1e10])
def test_a_stiffness_contrast_is_solved_with_a_warning(contrast):
    members = [bar("ab", rigid="axial"), bar("bc", material=stiffer(contrast)), bar("dc", rigid="axial")]
    results = solved(
        "plane frame", PORTAL, members, [("a", "fixed"), ("d", "fixed")], node_loads=[rz.NodeLoad("b", FX=10)]
    )
    assert results.displacement("b")["UX"] == near(10 * 27 / (24 * EI), rel=1e-7)
    assert results.end_force("bc", "end")["fx"] == near(-5, rel=1e-7)
    assert "digits_lost" in codes(results)


@pytest.mark.parametrize("contrast", [1, 1e8, 1e14])
def test_a_stiffness_contrast_does_not_hide_a_mechanism(contrast):
    members = [bar("ab"), bar("bc", material=stiffer(contrast)), bar("dc")]
    problem = refusal("plane frame", PORTAL, members, [("a", "roller"), ("d", "roller")])
    assert problem.code == "mechanism"
    assert "node a (UX), node b (UX), node c (UX), node d (UX)" in problem.message()


def test_a_sound_structure_beyond_double_precision_is_refused_as_such():
    members = [bar("ab"), bar("bc", material=stiffer(1e17)), bar("dc")]
    assert refusal("plane frame", PORTAL, members, [("a", "fixed"), ("d", "fixed")]).code == "ill_conditioned"


@pytest.mark.parametrize(("middle", "end"), [((2, 0), (6, 0)), ((2, 1e-15), (6, 0)), ((0.1, 0.3), (0.3, 0.9))])
def test_two_bars_in_line_are_a_mechanism(middle, end):
    points = {"a": (0, 0), "b": middle, "c": end}
    problem = refusal("plane truss", points, [bar("ab"), bar("bc")], [("a", "pinned"), ("c", "pinned")])
    assert (problem.code, "node b" in problem.message()) == ("mechanism", True)


@pytest.mark.parametrize("size", ["2x2x2", "7x7x8", "12x12"])
@pytest.mark.parametrize("seed", range(3))
def test_frames_free_to_slide_are_mechanisms_whatever_the_round_off(size, seed):
    frame, dice = frames.sliding(frames.regular(size, cases=1)), np.random.default_rng(seed)
    nodes = [replace(node, x=node.x + dice.uniform(-1, 1)) for node in frame.nodes]
    with pytest.raises(rz.ModelError) as caught:
        rz.analyze(replace(frame, nodes=nodes))
    assert caught.value.problems[0].code == "mechanism"


def test_every_mechanism_is_named_and_the_refusal_survives_pickling():
    points = {"a": (0, 0), "b": (2, 0), "c": (4, 0), "d": (6, 0), "e": (8, 0)}
    members = [bar(name) for name in ("ab", "bc", "cd", "de")]
    with pytest.raises(rz.ModelError) as caught:
        rz.analyze(model("plane truss", points, members, [(node, "pinned") for node in "ace"]))
    assert "node b (UY), node d (UY)." in str(pickle.loads(pickle.dumps(caught.value)))


def test_a_rigid_body_free_to_slide_is_a_mechanism():
    members = [bar("ab", rigid="all")]
    assert (
        refusal("plane frame", {"a": (0, 0), "b": (3, 1)}, members, [("a", "roller"), ("b", "roller")]).code
        == "mechanism"
    )


def test_a_tip_whose_shear_is_released_is_a_mechanism():
    assert (
        refusal("beam", {"a": (0,), "b": (3.7,)}, [bar("ab", release_end="fy")], [("a", "fixed")]).code == "mechanism"
    )


@pytest.mark.parametrize(("start", "end"), [("fx", "fx"), ("fy", "fy"), (("fy", "mz"), "mz")])
def test_a_member_released_so_that_it_can_slide_is_a_mechanism(start, end):
    members = [bar("ab", release_start=start, release_end=end)]
    problem = refusal("plane frame", {"a": (0,), "b": (6,)}, members, [("a", "fixed"), ("b", "fixed")])
    assert (problem.code, "Member ab" in problem.message()) == ("mechanism", True)


def test_a_moment_on_a_fully_hinged_node_is_a_mechanism():
    supports, loads = [("a", "pinned"), ("b", "pinned")], [rz.NodeLoad("b", MZ=1)]
    problem = refusal("plane frame", {"a": (0,), "b": (6,)}, [bar("ab", **HINGED)], supports, node_loads=loads)
    assert (problem.code, "node b (RZ)" in problem.message()) == ("mechanism", True)


SKEW_BAR = "space frame", {"a": (0, 0, 0), "b": (2, 3, 6)}, [bar("ab")], [("a", "pinned"), ("b", "pinned")]


def test_a_bar_spinning_about_its_axis_is_solved_with_a_warning():
    results = solved(*SKEW_BAR, member_loads=[on_span("distributed", -10, axes="local")])
    rotation = np.array([results.displacement("a")[direction] for direction in ("RX", "RY", "RZ")])
    assert rotation @ (2, 3, 6) == near(0)
    assert np.linalg.norm(rotation) == near(10 * 7**3 / (24 * EI))
    assert codes(results) == ["free_rotation"]


def test_a_spinning_bar_takes_opposite_torques_but_not_one():
    twists = [on_span("moment", value, "X", axes="local", start=x) for value, x in ((3, 0.0), (-3, 7.0))]
    results = solved(*SKEW_BAR, member_loads=twists)
    assert results.displacement("a")["RZ"] == near(3 * 7 / (2 * G * J) * 6 / 7)
    assert refusal(*SKEW_BAR, member_loads=twists[:1]).code == "mechanism"


def test_a_member_with_torsion_released_at_both_ends():
    loose = {"release_start": "mx", "release_end": "mx", "structure": "space frame"}
    assert codes(span("fixed", "fixed", on_span("distributed", -1), **loose)) == ["free_rotation"]
    with pytest.raises(rz.ModelError, match="spin"):
        span("fixed", "fixed", on_span("moment", 1, "X", start=2.0), **loose)


def test_a_hinged_node_on_a_skew_plane_needs_no_warning():
    """Two members hinged at c leave it free to turn about the normal of their plane, which is no global axis."""
    points, members = (
        {"a": (0, 0, 0), "b": (8, 0, 0), "c": (4, 0, 3)},
        [bar(n, release_end="hinge") for n in ("ac", "bc")],
    )
    upright = model(
        "space frame", points, members, [("a", "fixed"), ("b", "fixed")], node_loads=[rz.NodeLoad("c", FZ=-12)]
    )
    R = Rotation.from_rotvec([0.3, -0.5, 0.9]).as_matrix()
    results = rz.analyze(changes.turned(upright, R))
    moved = list(results.displacement("c").values())
    assert moved[:3] @ R[:, 2] == near(-12 / (2 * (EA / 5 * 0.36 + 3 * EI / 125 * 0.64)))
    assert moved[3:] == near([0, 0, 0])
    assert codes(results) == []


@pytest.mark.parametrize("count", [5, 120])
def test_a_space_truss_of_hinged_frame_members_matches_the_truss(count):
    """A helix of tetrahedra: torsion ties its nodes' rotations into movements that span the whole truss."""
    points = {f"n{i}": (np.cos(2.3 * i), np.sin(2.3 * i), 0.6 * i) for i in range(count)}
    pairs = [(f"n{i}", f"n{j}") for i, j in combinations(range(count), 2) if j - i <= 3]
    supports, loads = [(f"n{i}", "pinned") for i in range(3)], [rz.NodeLoad(f"n{count - 1}", FX=0.1, FZ=-5)]
    frame, truss = (
        solved(structure, points, [bar(i + j, i, j, **options) for i, j in pairs], supports, node_loads=loads)
        for structure, options in (("space frame", HINGED), ("space truss", {}))
    )
    np.testing.assert_allclose(frame.states.displacements[:, :, :3], truss.states.displacements, rtol=1e-7, atol=1e-12)
    np.testing.assert_allclose(frame.states.displacements[:, :, 3:], 0, atol=1e-12)
    assert "free_rotation" not in codes(frame)


def test_a_node_that_no_member_reaches_stays_put_unless_it_is_loaded():
    stray = "plane frame", {"a": (0,), "b": (6,), "z": (2, 2)}, [bar("ab")], [("a", "fixed")]
    assert solved(*stray).displacement("z") == {"UX": 0, "UY": 0, "RZ": 0}
    assert refusal(*stray, node_loads=[rz.NodeLoad("z", FX=1)]).code == "mechanism"


def test_displacements_too_large_for_linear_theory_get_a_warning():
    assert codes(span("fixed", "fixed", on_span("distributed", -10))) == []
    assert codes(span("fixed", "fixed", on_span("distributed", -1e4))) == ["large_displacement"]


def test_a_floor_that_supports_hold():
    members, floors = [bar("ab"), bar("bc"), bar("dc")], [rz.Floor("1", 3.0)]
    feet, prop = [("a", "fixed"), ("d", "fixed")], rz.Support("c", held="UX")
    results = solved(
        "plane frame", PORTAL, members, [*feet, prop], floors=floors, floor_loads=[rz.FloorLoad("1", FX=7)]
    )
    assert results.reaction("c")["FX"] == near(-7)
    assert (codes(results), results.floors.K) == (["floor_held"], None)
    assert refusal("plane frame", PORTAL, members, feet, floors=[rz.Floor("base", 0.0)]).code == "floor_held"


def test_a_coordinate_with_a_rotation_that_nothing_resists_is_refused():
    terms, members = [rz.Coordinate("q", "b", "RZ"), rz.Coordinate("q", "b", "UY")], [bar("ab", release_end="hinge")]
    assert (
        refusal("beam", {"a": (0,), "b": (4,)}, members, [("a", "fixed")], coordinates=terms).code
        == "coordinate_unresisted"
    )


def test_a_node_just_off_its_floor_gets_a_warning():
    members, feet = [bar("ab"), bar("bc"), bar("dc")], [("a", "fixed"), ("d", "fixed")]
    results = solved("plane frame", PORTAL | {"c": (6, 3.005)}, members, feet, floors=[rz.Floor("1", 3.0)])
    assert codes(results) == ["off_floor"]


def test_an_irregular_space_truss_of_hinged_frame_members_is_stable():
    cloud = np.random.default_rng(0).uniform(0, 30, (120, 3))
    pairs = sorted({tuple(sorted(pair)) for corners in Delaunay(cloud).simplices for pair in combinations(corners, 2)})
    points = {f"n{i}": point for i, point in enumerate(cloud)}
    supports, loads = [(name, "pinned") for name, point in points.items() if point[2] < 3], [rz.NodeLoad("n7", FX=5)]
    frame, truss = (
        solved(kind, points, [bar(f"{i}-{j}", f"n{i}", f"n{j}", **ends) for i, j in pairs], supports, node_loads=loads)
        for kind, ends in (("space frame", HINGED), ("space truss", {}))
    )
    np.testing.assert_allclose(frame.states.displacements[:, :, :3], truss.states.displacements, rtol=1e-7, atol=1e-14)
