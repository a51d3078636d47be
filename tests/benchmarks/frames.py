"""The benchmark frames: regular, concrete, with fixed feet, under gravity on the beams and wind on one face."""

import random
from dataclasses import replace
from itertools import combinations, product

import numpy as np
from scipy.spatial import ConvexHull, Delaunay

import rigidez as rz

CONCRETE = rz.Material("concrete", E=30e6, G=12.5e6)
COLUMN = rz.Section("column", A=0.25, Iy=5.2e-3, Iz=5.2e-3, J=8.8e-3)
BEAM = rz.Section("beam", A=0.18, Iy=1.35e-3, Iz=5.4e-3, J=3.7e-3)


def regular(size, cases=10, combinations=0):
    """`10x10x20` is bays by bays by storeys; `100x100` is a plane frame of bays by storeys."""
    *bays, storeys = map(int, size.split("x"))
    plane, across, deep = len(bays) == 1, bays[0], sum(bays[1:])
    grid = list(product(range(storeys + 1), range(deep + 1), range(across + 1)))
    name = {place: str(n) for n, place in enumerate(grid, 1)}
    nodes = [rz.Node(name[k, j, i], 6.0 * i, *((3.0 * k,) if plane else (5.0 * j, 3.0 * k))) for k, j, i in grid]
    members = []
    for section, (dk, dj, di) in ((COLUMN, (1, 0, 0)), (BEAM, (0, 0, 1)), (BEAM, (0, 1, 0))):
        for k, j, i in grid:
            if (end := name.get((k + dk, j + dj, i + di))) and k + dk:
                members.append(rz.Member(str(len(members) + 1), name[k, j, i], end, CONCRETE, section))
    names, wind, gravity = [f"C{c + 1}" for c in range(cases)], [], []
    for c, case in enumerate(names):
        force, face = ("FY", 1) if c % 2 and not plane else ("FX", 2)
        wind += [
            rz.NodeLoad(name[p], case=case, **{force: (5 + c) * p[0] / storeys}) for p in grid if p[0] and not p[face]
        ]
        gravity += [
            rz.MemberLoad(m.name, "distributed", -10.0 - c, "Y", case=case, axes="local")
            for m in members
            if m.section is BEAM
        ]
    pick = random.Random(1)
    return rz.Model(
        rz.Project("plane frame" if plane else "space frame", "kN", "m", title=f"Frame {size}"),
        nodes,
        members,
        [rz.Support(name[place], "fixed") for place in grid if not place[0]],
        cases=[rz.Case(case) for case in names],
        node_loads=wind,
        member_loads=gravity,
        combinations=[
            rz.Combination(f"U{n + 1}", {case: round(pick.uniform(0, 0.3), 2) for case in names})
            for n in range(combinations)
        ],
    )


def lattice(points, pairs, feet, hinged):
    """Bars as a space truss, or as a space frame `hinged` at every end, with a load on every node."""
    ends = {"release_start": "hinge", "release_end": "hinge"} if hinged else {}
    return rz.Model(
        rz.Project("space frame" if hinged else "space truss", "kN", "m"),
        [rz.Node(str(n), *point) for n, point in enumerate(points.tolist())],
        [rz.Member(f"{i}-{j}", str(i), str(j), CONCRETE, COLUMN, **ends) for i, j in pairs],
        [rz.Support(str(n), "pinned") for n in np.flatnonzero(feet)],
        node_loads=[rz.NodeLoad(str(n), FX=1.0, FZ=-5.0) for n in range(len(points))],
    )


def _edges(cells):
    return sorted({pair for cell in np.sort(cells).tolist() for pair in combinations(cell, 2)})


def dome(frequency, radius=30.0):
    """The points, bars and feet of a geodesic hemisphere, to the millimetre. Frequency 20 has 2,051 nodes."""
    rings = [(2 * np.cos(k * np.pi / 5), 2 * np.sin(k * np.pi / 5), (-1) ** k) for k in range(10)]
    corners = np.array([*rings, (0, 0, 5**0.5), (0, 0, -(5**0.5))])
    weights = np.array([(i, j, frequency - i - j) for i in range(frequency + 1) for j in range(frequency + 1 - i)])
    points = (weights @ corners[ConvexHull(corners).simplices]).reshape(-1, 3)
    points = points[np.unique(points.round(6) + 0.0, axis=0, return_index=True)[1]]
    points = (radius * points / np.linalg.norm(points, axis=1, keepdims=True))[points[:, 2] > -1e-9].round(3)
    faces = ConvexHull(points).simplices
    return points, _edges(faces[points[faces, 2].max(axis=1) > 0]), points[:, 2] == 0


def cloud(count):
    """The same of an irregular lattice of tetrahedra."""
    points = np.random.default_rng(0).uniform(0, 30, (count, 3)).round(3)
    return points, _edges(Delaunay(points).simplices), points[:, 2] < 3


def shuffled(model):
    pick = random.Random(1)
    return replace(
        model, nodes=pick.sample(model.nodes, len(model.nodes)), members=pick.sample(model.members, len(model.members))
    )


def with_diaphragms(model):
    levels = sorted({node.z if model.kind.up == "Z" else node.y for node in model.nodes})[1:]
    centre = [max(getattr(node, axis) for node in model.nodes) / 2 for axis in "xy"] if model.kind.up == "Z" else []
    return replace(model, floors=[rz.Floor(f"F{n}", level, *centre) for n, level in enumerate(levels, 1)])


def with_rigid_beams(model):
    return replace(model, members=[replace(m, rigid=("axial",)) if m.section is BEAM else m for m in model.members])


def with_hub(model):
    """One more node, joined to a thousand nodes all over the frame."""
    hub = rz.Node("hub", -7.0, -11.0, 13.0 if model.kind.up == "Z" else 0.0)
    ends = random.Random(1).sample(model.nodes, min(1000, len(model.nodes)))
    spokes = [rz.Member(f"spoke{n}", "hub", end.name, CONCRETE, COLUMN) for n, end in enumerate(ends)]
    return replace(model, nodes=[*model.nodes, hub], members=[*model.members, *spokes])


def sliding(model):
    """A mechanism: every foot on a roller."""
    return replace(model, supports=[rz.Support(support.node, "roller") for support in model.supports])


VARIANTS = {
    "plain": lambda model: model,
    "shuffled": shuffled,
    "diaphragms": with_diaphragms,
    "rigid beams": with_rigid_beams,
    "hub": with_hub,
    "mechanism": sliding,
}
