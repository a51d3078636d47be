"""Space structures that are awkward to find views of."""

from dataclasses import replace
from itertools import product
from math import cos, radians, sin

from rigidez import Combination, Member, MemberLoad, Model, Node, NodeLoad, Project, Support
from tests.report.figures.drawn import BAR, STEEL


def built(structure, places, pairs, supports, bars=(), **tables):
    """Nodes are named by their keys in `places`, and members by their ends."""
    members = [Member(f"{a}-{b}", a, b, STEEL, BAR) for a, b in pairs]
    members += [Member(f"{a}-{b}", a, b, STEEL, BAR, type="truss") for a, b in bars]
    nodes = [Node(name, *(round(value, 3) for value in place)) for name, place in places.items()]
    return Model(Project(structure, "kN", "m"), nodes, members, supports, **tables)


def on_site(model, degrees=27.0):
    """Turned, moved to map coordinates, and typed to the millimetre."""
    c, s = cos(radians(degrees)), sin(radians(degrees))
    moved = [(n, 512345.678 + c * n.x - s * n.y, 4321987.654 + s * n.x + c * n.y) for n in model.nodes]
    return replace(model, nodes=[replace(n, x=round(x, 3), y=round(y, 3), z=n.z + 812.5) for n, x, y in moved])


def shed(bars=()):
    """Three gable frames 6 m apart, with hinged purlins under 2 kN/m. Nodes a to g go from foot to foot."""
    outline = dict(zip("abcdefg", [(0, 0), (0, 5), (3, 5.333), (6, 5.667), (9, 5.333), (12, 5), (12, 0)], strict=True))
    places = {f"{p}{k}": (x, 6 * k, z) for k in range(3) for p, (x, z) in outline.items()}
    frames = [(f"{p}{k}", f"{q}{k}") for k in range(3) for p, q in zip("abcdef", "bcdefg", strict=True)]
    purlins = [(f"{p}{k}", f"{p}{k + 1}") for k in range(2) for p in "bcdef"]
    model = built(
        "space frame",
        places,
        frames + purlins,
        [Support(f"{p}{k}", "fixed") for p in "ag" for k in range(3)],
        [("b0", "c1"), ("a0", "b1"), *bars],
        member_loads=[MemberLoad(f"{a}-{b}", "distributed", -2, "Z") for a, b in purlins],
    )
    hinged = [replace(m, release_start=("hinge",), release_end=("hinge",)) for m in model.members[18:28]]
    return replace(model, members=[*model.members[:18], *hinged, *model.members[28:]])


def dome():
    """Triangulated, with each ring turned half a bay from the one below."""
    rings, bays = range(3), range(10)
    places = {"top": (0, 0, 10)}
    for r, k in product(rings, bays):
        up, around = radians(10 + 25 * r), radians(36 * k + 18 * r)
        places[f"{r}.{k}"] = (10 * cos(up) * cos(around), 10 * cos(up) * sin(around), 10 * sin(up))
    pairs = [(f"{r}.{k}", f"{r}.{(k + 1) % 10}") for r in (1, 2) for k in bays] + [(f"2.{k}", "top") for k in bays]
    pairs += [(f"{r}.{(k + step) % 10}", f"{r + 1}.{k}") for r in (0, 1) for k in bays for step in (0, 1)]
    supports = [Support(f"0.{k}", "pinned") for k in bays]
    return built("space truss", places, pairs, supports, node_loads=[NodeLoad("top", FZ=-10)])


def floor_grid():
    """Five lines each way, on its corners."""
    places = {f"{'ABCDE'[i]}{j + 1}": (3 * i, 2.5 * j, 0) for i, j in product(range(5), repeat=2)}
    pairs = [(f"{p}{j}", f"{p}{j + 1}") for p in "ABCDE" for j in range(1, 5)]
    pairs += [(f"{p}{j}", f"{q}{j}") for p, q in zip("ABCD", "BCDE", strict=True) for j in range(1, 6)]
    loads = [MemberLoad(f"{a}-{b}", "distributed", -4, "Z") for a, b in pairs]
    return built("grid", places, pairs, [Support(n, "pinned") for n in ("A1", "A5", "E1", "E5")], member_loads=loads)


def table(roll=0.0):
    """Six cantilever columns 4 m high, tied by bars, each pushed by 3 kN along X and 5 kN along Y; and reversed."""
    spots = {f"{'ABC'[i]}{j + 1}": (6 * i, 5 * j) for i, j in product(range(3), range(2))}
    places = {f"{name}-{k}": (x, y, 4 * k) for name, (x, y) in spots.items() for k in (0, 1)}
    ties = [("A1", "B1"), ("B1", "C1"), ("A2", "B2"), ("B2", "C2"), ("A1", "A2"), ("B1", "B2"), ("C1", "C2")]
    model = built(
        "space frame",
        places,
        [(f"{name}-0", f"{name}-1") for name in spots] + [(f"{a}-1", f"{b}-1") for a, b in ties],
        [Support(f"{name}-0", "fixed") for name in spots],
        node_loads=[NodeLoad(f"{name}-1", FX=3, FY=5) for name in spots],
        combinations=[Combination("there", {"1": 1.5}), Combination("back", {"1": -1.0})],
    )
    hinged = [replace(m, release_start=("hinge",), release_end=("hinge",)) for m in model.members[6:]]
    return replace(model, members=[replace(m, roll=roll) for m in model.members[:6]] + hinged)
