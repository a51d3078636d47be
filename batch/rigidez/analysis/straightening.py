"""Rigid members that are in line but for rounding, put in line. Any kink would lock the node between them."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from itertools import combinations

import numpy as np

from rigidez.analysis.findings import listed
from rigidez.analysis.members.rounding import Rounding, parts, shifts
from rigidez.analysis.members.table import tabulate
from rigidez.analysis.results import Results
from rigidez.arrays import Floats, Ints, peak
from rigidez.model import Model, ModelError, Problem, warning

_DONE = "analysis.rigid_nearly_redundant.straightened"
_SWEEPS = 200  # where lines cross, each sweep brings their common node nearer to both


def solved_in_line(model: Model, warnings: list[Problem], procedure: Callable[[Model], Results]) -> Results | None:
    """Where the warnings tell of such a lock, the results without it; None if that is no cure."""
    keys = {problem.key for problem in (*warnings, *model.source.warnings)}
    if "analysis.near_mechanism.rigid" not in keys or _DONE in keys:
        return None
    new = _straightened(model)
    if new and not any(problem.severity == "error" for problem in new.problems):
        with suppress(ModelError):
            return procedure(new)
    return None


def _straightened(model: Model) -> Model | None:
    """With the nodes moved, and a warning that says so."""
    rounding = Rounding(tabulate(model))
    typed, lines = rounding.table.points, _lines(rounding)
    points = typed.copy()
    for _ in range(_SWEEPS):
        before = points.copy()
        for nodes in lines:
            points[nodes[1:-1]] = _projected(points[nodes])[1:-1]
        if peak(points - before) <= 1e-15 * peak(points):
            break
    distance = np.linalg.norm(points - typed, axis=1)
    moved = [model.nodes[n] for n in np.flatnonzero(distance > 1e-13 * peak(points)).tolist()]
    placed = [replace(node, x=x, y=y, z=z) for node, (x, y, z) in zip(model.nodes, points.tolist(), strict=True)]
    new = replace(model, nodes=placed)
    if not moved or any(new.floor_nodes(floor) != model.floor_nodes(floor) for floor in model.floors):
        return None
    values = {
        "nodes": listed([node.name for node in moved]),
        "distance": peak(distance),
        "unit": model.project.length_unit,
    }
    done = warning(_DONE, moved[0].origin, **values)
    return replace(new, source=replace(model.source, warnings=(done, *model.source.warnings)))


def _lines(rounding: Rounding) -> list[Ints]:
    """The nodes of each straight run of rigid members, in order along it."""
    table, along = rounding.table, rounding.table.axes[:, 0]
    meeting: dict[int, list[int]] = {}
    for m in np.flatnonzero(table.rigid[table.make].any(axis=1)).tolist():
        for node in table.ends[m].tolist():
            meeting.setdefault(node, []).append(m)
    pairs = np.array([pair for members in meeting.values() for pair in combinations(members, 2)], dtype=np.intp)
    first, second = (pairs := pairs.reshape(-1, 2)).T
    kinks = np.linalg.norm(np.cross(along[first], along[second]), axis=1)
    run, lines = parts(len(along), pairs[kinks <= rounding.tilt[first] + rounding.tilt[second]]), []
    for members in (np.flatnonzero(run == r) for r in np.flatnonzero(np.bincount(run) > 1)):
        nodes = np.unique(table.ends[members])
        nodes = nodes[np.argsort(table.points[nodes] @ along[members[0]])]
        shift = shifts(table.model, table.points, table.length[members].sum() / 2)
        if peak(_projected(table.points[nodes]) - table.points[nodes]) <= 3 * shift:
            lines.append(nodes)
    return lines


def _projected(points: Floats) -> Floats:
    """Onto the line through the first and the last."""
    chord = points[-1] - points[0]
    return points[0] + np.outer((points - points[0]) @ chord / (chord @ chord), chord)
