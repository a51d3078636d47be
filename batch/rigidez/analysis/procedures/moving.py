"""Moving loads. A path takes four unit forces to a segment, on the factorization that the statics made.

Those states give every quantity's influence line, whatever the vehicle and wherever it stands.
"""

from dataclasses import replace
from functools import partial

import numpy as np

from rigidez.analysis.members.loads import SpanLoads
from rigidez.analysis.members.pieces import cut
from rigidez.analysis.members.stiffness import Members
from rigidez.analysis.procedures.linear.structure import StructureResults, analyze_structure
from rigidez.analysis.procedures.modal.states import ForcedResults, Forces
from rigidez.analysis.procedures.ranges import CaseTerm
from rigidez.analysis.results import Results
from rigidez.analysis.results.influence import POINTS, Path
from rigidez.analysis.results.lanes import Lane, Moving
from rigidez.analysis.results.states import States
from rigidez.analysis.results.traffic import Traffic
from rigidez.analysis.results.vehicles import Vehicle
from rigidez.arrays import ranges
from rigidez.model import Case, MemberLoad, Model, ModelError, MovingLoad, error
from rigidez.model.paths import senses

_TAPER_STEP = 1 / 12  # of its member: the longest segment of a taper, on which a line is then a cubic to six digits


def moving_terms(results: Results) -> list[CaseTerm]:
    """One for each row of moving loads, and each sway it acts with."""
    assert isinstance(results, StructureResults)
    model, terms = results.model, []
    members = Members(_under(model, {"1": []}))  # without the cuts of the other cases' loads
    solved: dict[tuple, Results] = {}
    for number, row in enumerate(model.moving_loads, 1):
        axles = sorted((axle.distance, axle.weight) for axle in model.vehicles if axle.name == row.vehicle)
        path, (distances, weights) = _path(members, row), np.array(axles, dtype=float).reshape(-1, 2).T
        sways = ((c.sway_x, c.sway_y) for c in model.expanded_combinations if c.factors.get(row.name))
        for sway in dict.fromkeys([(0.0, 0.0), *sways]):
            lane = Lane(row, number, path, Vehicle(path, distances, weights) if axles else None, sway)
            if (row.members, sway) not in solved:
                solved[row.members, sway] = _unit_states(results, members, lane)
            terms.append(Moving(solved[row.members, sway], lane))
    return [CaseTerm(t.lane.row.name, t, t.lane.row.factor, t.lane.row.factor, t.lane.sway) for t in terms]


def traffic_of(results: Results) -> Traffic:
    """Once they have their ranges."""
    return Traffic(results.design, results.place, partial(_ordinary, results.model))


def _under(model: Model, cases: dict[str, list[MemberLoad]]) -> Model:
    """The same structure, with these loads alone."""
    loads = [load for own in cases.values() for load in own]
    structure = model.project, model.nodes, model.members, model.supports
    floors = [replace(floor, x=x, y=y) for floor, (x, y) in zip(model.floors, model.centres, strict=True)]
    return Model(*structure, floors=floors, cases=[Case(name) for name in cases], member_loads=loads)


def _ordinary(model: Model, cases: dict[str, list[MemberLoad]]) -> States:
    return analyze_structure(_under(model, cases)).states


def _path(members: Members, row: MovingLoad) -> Path:
    model, plain, length = members.table.model, members.pieces, members.table.length
    own = np.array([model.member_index[name] for name in row.members])
    tapered = members.compliance.along[:, 1:].any(axis=(0, 1)) & np.isin(plain.member, own)
    counts = np.where(tapered, np.maximum(np.ceil(plain.length / length[plain.member] / _TAPER_STEP), 2), 1)
    step, parent = ranges(0 * plain.member, counts.astype(np.intp))
    pieces = cut(length, plain.member[parent], plain.start[parent] + step * (plain.length / counts)[parent])
    piece, place = ranges(pieces.first[own], pieces.first[own + 1])
    forward = np.array(senses([model.members[m] for m in own]))[place]
    return Path(
        pieces, np.where(forward, piece, (pieces.first[own] + pieces.first[own + 1] - 1)[place] - piece), forward
    )


def _unit_states(results: StructureResults, members: Members, lane: Lane) -> Results:
    table, solver, path, row = members.table, results._solution.solver, lane.path, lane.row
    segment = np.repeat(np.arange(len(path)), len(POINTS))
    member, x = path.place(segment, (path.edges[:-1, None] + np.outer(path.lengths, POINTS)).ravel())
    finer = cut(table.length, np.append(path.pieces.member, member), np.append(path.pieces.start, x))
    force = np.array([*lane.sway, 0.0]) - np.eye(3)["XYZ".index(table.model.kind.up or "")]
    piece, down = finer.locate(member, x), table.axes[member] @ force

    def loads(some: slice) -> SpanLoads:
        own, point = piece[some], {}
        for c in (c for c in members.components if c < 3 and down[some, c].any()):
            point[c] = np.zeros((2, len(finer), len(own)))
            point[c][0, own, np.arange(len(own))] = down[some, c]
        return SpanLoads(len(own), {}, point, {})

    applied = np.broadcast_to(0.0, (len(solver.system.dofs), len(x)))
    try:
        forces = Forces(members.divided(finer), applied, loads, inertial=False)
        return ForcedResults(solver, results._to_floors, [row.name] * len(x), forces)
    except ModelError:
        raise ModelError([error("traffic.mechanism", row.origin, "members", name=row.name)]) from None
