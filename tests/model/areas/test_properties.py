"""Area loads keep their total and their moment, in random panels that lie anywhere in space."""

import numpy as np
import pytest
from scipy.spatial import ConvexHull
from scipy.spatial.transform import Rotation

from tests.fuzzing import TIMES
from tests.model.areas.slabs import carried, level, on, resultant, slab

SEEDS = range(10 * TIMES)


def placed(random, flat, digits=None, far=10.0):
    """Points of a plane, turned and moved; and its normal."""
    turn, origin = Rotation.random(random_state=random).as_matrix(), random.uniform(-far, far, 3)
    points = np.column_stack([flat, np.zeros(len(flat))]) @ turn.T + origin
    return {f"{k}/": point if digits is None else point.round(digits) for k, point in enumerate(points)}, turn[:, 2]


def either_way(random, pairs):
    pairs = [pair[:: random.choice([1, -1])] for pair in ([f"{a}/", f"{b}/"] for a, b in pairs)]
    return [pairs[k] for k in random.permutation(len(pairs))]


def ring(count):
    return [(k, (k + 1) % count) for k in range(count)]


def assert_kept(random, points, pairs, corners, normal, span, tolerance=1e-7):
    """The polygon's area and centroid come from a fan of triangles."""
    corners = [f"{k}/" for k in corners]
    sense = random.choice([1, -1])
    direction, axes = random.choice(["X", "Y", "Z", "normal"]), random.choice(["global", "projected"])
    load = on(corners[::sense], span, -3.0, direction=str(direction), axes=str(axes))
    model = slab(points, either_way(random, pairs), load)
    about = points[corners[0]] + random.uniform(-5, 5, 3)
    first, *rest = (points[name] - about for name in corners)
    rest = np.array(rest)
    areas = np.cross(rest[:-1] - first, rest[1:] - first) @ normal / 2
    centroid = areas @ (first + rest[:-1] + rest[1:]) / 3 / areas.sum()
    way = sense * normal if direction == "normal" else np.eye(3)["XYZ".index(direction)]
    expected = -3.0 * areas.sum() * way * (abs(way @ normal) if axes == "projected" else 1)
    force, moment = resultant(model, about)
    assert force == pytest.approx(expected, abs=3 * tolerance * areas.sum())
    assert moment == pytest.approx(np.cross(centroid, expected), abs=30 * tolerance * areas.sum())
    return model


def bays(random):
    """A rectangle of unequal bays, whose corners run counter-clockwise."""
    x, y = (np.cumsum([0, *random.uniform(1.5, 7, random.integers(1, 5))]) for _ in "xy")
    at = np.arange(len(x) * len(y)).reshape(len(x), len(y))
    pairs = [*zip(at[:-1].flat, at[1:].flat, strict=True), *zip(at[:, :-1].flat, at[:, 1:].flat, strict=True)]
    return [(a, b) for a in x for b in y], pairs, (at[0, 0], at[-1, 0], at[-1, -1], at[0, -1])


@pytest.mark.parametrize("seed", SEEDS)
def test_a_one_way_panel_of_any_shape(seed):
    random = np.random.default_rng(seed)
    count = random.integers(4, 12)
    angles = (np.arange(count) + random.uniform(0, 0.7, count)) * 2 * np.pi / count
    points, normal = placed(
        random, random.uniform(2, 9, (count, 1)) * np.column_stack([np.cos(angles), np.sin(angles)])
    )
    assert_kept(random, points, ring(count), range(count), normal, "XYZ"[seed % 3])


@pytest.mark.parametrize("span", [None, "Z"])
@pytest.mark.parametrize("seed", SEEDS)
def test_rectangles(seed, span):
    random = np.random.default_rng(seed)
    flat, pairs, corners = bays(random)
    points, normal = placed(random, flat)
    assert_kept(random, points, pairs, corners, normal, span)


@pytest.mark.parametrize("span", [None, "X"])
@pytest.mark.parametrize("seed", SEEDS)
def test_split_beams_typed_to_the_millimetre_in_site_coordinates(seed, span):
    random = np.random.default_rng(seed)
    flat, whole, corners = bays(random)
    pairs = []
    for a, b in whole:
        flat.append(np.add(flat[a], random.uniform(0.1, 0.9) * np.subtract(flat[b], flat[a])))
        pairs += [(a, len(flat) - 1), (len(flat) - 1, b)]
    points, normal = placed(random, flat, digits=3, far=4e6)
    model = assert_kept(random, points, pairs, corners, normal, span, tolerance=1.5e-3)
    assert not [problem for problem in model.problems if problem.code == "area_members"]


@pytest.mark.parametrize("seed", range(10))
def test_two_ways_each_point_of_a_convex_panel_goes_to_its_nearest_side(seed):
    random = np.random.default_rng(seed)
    cloud = random.uniform(0, 10, (12, 2))
    hull = ConvexHull(cloud)
    names = "ABCDEFGHIJKL"[: len(hull.vertices)]
    shares = carried(slab(dict(zip(names, cloud[hull.vertices], strict=True)), names + "A", level()))
    assert sum(shares.values()) == pytest.approx(hull.volume)

    cells = (np.mgrid[:400, :400].reshape(2, -1).T + random.uniform(0, 1, (400**2, 2))) / 40
    corners = cloud[hull.vertices] @ [1, 1j]
    ways = np.roll(corners, -1) - corners
    distances = (((cells @ [1, 1j])[:, None] - corners) * abs(ways) / ways).imag
    counted = np.bincount(distances[distances.min(axis=1) > 0].argmin(axis=1), minlength=len(names)) / 40**2
    assert [shares[a + b] for a, b in zip(names, names[1:] + "A", strict=True)] == pytest.approx(counted, abs=0.04)


@pytest.mark.parametrize("seed", sorted({*range(25 * TIMES), 76}))
def test_a_tangle_of_members_is_refused_or_carries_the_whole_load(seed):
    """On a lattice they cross, overlap and touch; the nodes are a few millimetres off it."""
    random = np.random.default_rng(seed)
    names = "ABCDEFGHIJKL"
    flat = np.array([(0, 0), (6, 0), (6, 4), (0, 4), *random.integers(0, (7, 5), (8, 2))])
    points = dict(zip(names, flat + random.choice([0, 0.001, 0.008]) * random.uniform(-1, 1, flat.shape), strict=True))
    pairs = [names[a] + names[b] for a, b in random.integers(0, 12, (9, 2)) if (flat[a] != flat[b]).any()]
    load = [level("X"), level(), on("ABCD", "Y"), on("ABCD")][seed % 4]
    model = slab(points, dict.fromkeys(["AB", "BC", "CD", "DA", *pairs]), load)
    if errors := {problem.key for problem in model.problems if problem.severity == "error"}:
        coarse = np.abs(np.array([*points.values()]) - flat).max() > 0.001
        assert (errors == {"model.area_panel.concave"} and not load.span) or (
            errors == {"model.area_panel.tangled"} and coarse
        )
    else:
        assert sum(carried(model).values()) == pytest.approx(24, abs=0.2 if np.any(points["A"]) else 1e-7)
