"""Models of beams for area loads to rest on, and what those loads come to."""

from itertools import pairwise

import numpy as np

import rigidez as rz

CONCRETE, BEAM = rz.Material(E=25e6, nu=0.2), rz.Section(shape="rectangle", b=0.3, h=0.5)
RECTANGLE = {"A": (0, 0), "B": (6, 0), "C": (6, 4), "D": (0, 4)}


def slab(points, paths, *loads, bars=""):
    """A path such as `ABCDA` is a run of members, each named by its two nodes. Every node is fixed."""
    members = [
        rz.Member(a + b, a, b, CONCRETE, BEAM, type=kind)
        for kind, runs in (("frame", paths), ("truss", bars))
        for run in (runs.split() if isinstance(runs, str) else runs)
        for a, b in pairwise(run)
    ]
    nodes = [rz.Node(name, *map(float, point)) for name, point in points.items()]
    supports = [rz.Support(name, "fixed") for name in points]
    return rz.Model(rz.Project("space frame", "kN", "m"), nodes, members, supports, area_loads=loads)


def on(corners, span=None, value=-1.0, **more):
    return rz.AreaLoad(value, list(corners), span=span, **more)


def level(span=None, value=-1.0, at=0.0):
    return rz.AreaLoad(value, levels=at, span=span)


def ramps(model):
    """Each line load in straight pieces: its member, its axis, and its two ends as pairs of x and value."""
    assert [str(problem) for problem in model.problems if problem.severity == "error"] == []
    for load in model.span_loads:
        member = model.members[model.member_index[load.member]]
        length, last = model.length(member), load.value if load.end_value is None else load.end_value
        if load.type == "distributed":
            corners = [(load.start or 0, load.value), (length if load.end is None else load.end, last)]
        else:
            corners = [(0, 0), (load.start, load.value), (load.end or load.start, load.value), (length, 0)]
        for first, second in pairwise(corners):
            yield member, "XYZ".index(load.direction), first, second


def carried(model):
    """The downward force on each loaded member."""
    totals = {}
    for member, axis, (x0, w0), (x1, w1) in ramps(model):
        totals[member.name] = totals.get(member.name, 0) - (axis == 2) * (x1 - x0) * (w0 + w1) / 2
    return totals


def resultant(model, about):
    """Force and moment, by Simpson's rule, which is exact here."""
    force, moment = np.zeros(3), np.zeros(3)
    points = {node.name: np.array([node.x, node.y, node.z]) for node in model.nodes}
    for member, axis, (x0, w0), (x1, w1) in ramps(model):
        start, way = points[member.start] - about, (points[member.end] - points[member.start]) / model.length(member)
        for x, w in ((x0, w0), ((x0 + x1) / 2, 2 * (w0 + w1)), (x1, w1)):
            part = np.eye(3)[axis] * w * (x1 - x0) / 6
            force += part
            moment += np.cross(start + x * way, part)
    return force, moment


def building(storeys, bays, *loads):
    lines = range(bays + 1)
    points = {f"{i}.{j}.{k}/": (5 * i, 4 * j, 3 * k) for i in lines for j in lines for k in range(storeys + 1)}
    paths = [[f"{i}.{j}.{k}/" for k in range(storeys + 1)] for i in lines for j in lines]
    for k in range(1, storeys + 1):
        paths += [[f"{i}.{j}.{k}/" for i in lines] for j in lines] + [[f"{i}.{j}.{k}/" for j in lines] for i in lines]
    return slab(points, paths, *loads)
