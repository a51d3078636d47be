"""How a mechanism moves: its nodes, its loose members, or a building's floors in plan."""

from functools import partial
from math import ceil

import numpy as np

from rigidez.analysis.results.geometry import N
from rigidez.analysis.results.modes import Modes
from rigidez.analysis.results.movement import Movement, face_shifts, slip
from rigidez.arrays import Flags, Floats, peak
from rigidez.report.figures.drawing import Drawing
from rigidez.report.figures.labels import beside
from rigidez.report.figures.legend import stroke
from rigidez.report.figures.members import draw_members
from rigidez.report.figures.moving_floors import moving_floors
from rigidez.report.figures.one_way import Idle, ring_lifted, slack_ink
from rigidez.report.figures.projections import project
from rigidez.report.figures.skeleton import skeleton_of
from rigidez.report.figures.sketch import OVER, Ink, unit, upward
from rigidez.report.figures.stage import Stage, figure, name_text
from rigidez.report.figures.structure import member_label, name_nodes
from rigidez.report.figures.supports import draw_supports
from rigidez.report.figures.symbols import arrow, turning
from rigidez.report.typeset.pen import ALARM, QUIET

_MOVED = Ink(1.4, ALARM, dash="4 2.6", layer=OVER)
_ARROW = Ink(0.9, ALARM, layer=OVER)
_NAMED, _MARKED, _LINES = 40, 80, 3000  # the most nodes or members that get a name, an arrow, a line
_STILL = 1e-6
_VISIBLE = 0.02  # of a buckled shape's largest movement
_ALONG = np.linspace(0, 1, 17)


def movement_figure(movement: Movement, width: float, language: str, *, max_height: float) -> Drawing:
    if movement.floors is not None:
        return moving_floors(movement.model, movement.floors, width, language, max_height)
    paint = partial(_paint, movement=movement)
    return figure(
        skeleton_of(movement.model), paint, language, width, max_height, margin=110 + 90j, room=260.0, widen=False
    )


def _paint(stage: Stage, movement: Movement) -> None:
    draw_members(stage, QUIET, 1.1, full=True)
    draw_supports(stage, named=True)
    ring_lifted(stage, idle := Idle(movement.slack, movement.lifted))
    if movement.buckled:
        moving = _buckled(stage, movement.buckled)
    elif movement.nodes is None:
        _loose_members(stage, [stage.model.member_index[name] for name in movement.members])
        moving = []
    else:
        moving = _moving_nodes(stage, movement.nodes, idle)
    few = len(stage.nodes) <= _NAMED
    name_nodes(stage, None if few else moving[:12])


def _moving_nodes(stage: Stage, moved: Floats, idle: Idle) -> list[int]:
    """Returns the nodes that move, those that move most first. Only where gaps open has the movement a sense."""
    shift, turn = moved[:, :3], moved[:, 3:] * stage.table.typical_length
    size = np.linalg.norm(shift, axis=1)
    translates = peak(size) > _STILL * peak(turn)
    size = size if translates else np.linalg.norm(turn, axis=1)
    order = np.argsort(-np.round(size / size.max(), 6), kind="stable")
    moving = order[size[order] > _STILL * size.max()].tolist()
    if not translates:
        for node in moving[:_MARKED]:
            _spin(stage, complex(stage.nodes[node]), turn[node])
        return moving
    page = project(shift, stage.view)
    lead = complex(page[moving[0]])
    sense = 1 if any(idle) else np.sign(lead.real if abs(lead.real) > 1e-3 * abs(lead) else -lead.imag) or 1
    factor = _reach(stage) / size.max() * sense
    lift = 8j * (stage.model.kind.up is None)  # a movement along a line would hide the structure
    _moved_members(stage, factor * moved, 2 * lift, idle.members(stage.skeleton))
    for node in moving[:: ceil(len(moving) / _MARKED)]:
        at, by = complex(stage.nodes[node]) + lift, complex(factor * page[node])
        if abs(by) > 5:
            arrow(stage, at, at + by, _ARROW)
    stage.explain("key.at_rest", stroke(Ink(1.1, QUIET)))
    stage.explain("key.moved", stroke(_MOVED))
    return moving


def _buckled(stage: Stage, modes: Modes) -> list[int]:
    """The lowest mode, along the members that move most. Returns the nodes of the first few."""
    table, count = stage.table, len(stage.table.length)
    member, t = np.repeat(np.arange(count), len(_ALONG)), np.tile(_ALONG, count)
    moved = modes.translations(0, member, t * table.length[member]).reshape(count, -1, 3)
    size = np.linalg.norm(moved, axis=2).max(axis=1)
    order = np.argsort(-np.round(size, 6), kind="stable")
    order = order[size[order] > _VISIBLE * size.max()][:_LINES]
    ink = _MOVED._replace(weight=1.4 * stage.size) if len(order) <= 300 else Ink(0.4, ALARM, layer=OVER, solid=False)
    for m in order.tolist():
        start, end = stage.member(m)
        points = start + _ALONG * (end - start) + project(moved[m], stage.view) * _reach(stage) / size.max()
        stage.line(points.tolist(), ink)
    stage.explain("key.at_rest", stroke(Ink(1.1, QUIET)))
    stage.explain("key.moved", stroke(_MOVED))
    return list(dict.fromkeys(table.ends[order[:_NAMED]].ravel().tolist()))


def _reach(stage: Stage) -> float:
    return min(34.0, max(16.0, 0.25 * stage.room))


def _moved_members(stage: Stage, moved: Floats, lift: complex, slack: Flags) -> None:
    """Each member moves as a rigid body between its faces, and each rigid zone with its node."""
    table, members = stage.table, stage.skeleton.some_members(_LINES)
    shifts = face_shifts(table, moved)
    moving = np.flatnonzero(np.abs(shifts).max(axis=(1, 2)) > _STILL * peak(shifts))
    members = moving if len(moving) <= 300 else np.intersect1d(moving, members)
    ink = _MOVED._replace(weight=1.4 * stage.size) if len(moving) <= 300 else Ink(0.4, ALARM, layer=OVER, solid=False)
    ends = np.column_stack([stage.starts, stage.ends])[members] + lift
    faces = ends[:, :1] + np.diff(ends) * (table.faces / table.length[:, None])[members]
    zoned = np.abs(faces - ends) > 0.5
    faces += project(shifts[members], stage.view)
    stage.lines(faces[~slack[members], 0], faces[~slack[members], 1], ink)
    if slack[members].any():
        stage.lines(faces[slack[members], 0], faces[slack[members], 1], slack_ink(stage))
    stage.lines(
        (ends + project(moved[table.ends[members], :3], stage.view))[zoned], faces[zoned], ink._replace(dash="")
    )


def _spin(stage: Stage, at: complex, axis: Floats) -> None:
    if way := stage.toward(axis / np.linalg.norm(axis)):
        arrow(stage, at + 3 * way, at + 32 * way, _ARROW._replace(weight=1.3), 6, heads=2)
        stage.explain("key.rotation", lambda sketch, at: arrow(sketch, at - 6, at + 6, _ARROW, 4.2, heads=2))
    else:
        turning(stage, at, 13, 1, _ARROW._replace(weight=1.3), size=6)
        stage.explain("key.rotation", lambda sketch, at: turning(sketch, at - 1.5j, 4.5, 1, _ARROW, size=3.4))


def _loose_members(stage: Stage, members: list[int]) -> None:
    """Each is drawn as its releases let it slide or swing; one that can only spin gets a double arrow."""
    stage.explain("key.loose", stroke(_MOVED))
    for k, m in enumerate(members[:_LINES]):
        start, end = stage.member(m)
        along, shifts = unit(end - start), _slip(stage, m)
        stage.line((start + shifts[0], end + shifts[1]), _MOVED)
        middle, side = (start + end) / 2, upward(along)
        if k < _MARKED and not any(shifts):
            arrow(stage, middle + 8 * side - 14 * along, middle + 8 * side + 14 * along, _ARROW, 6, heads=2)
        elif k < _MARKED:
            for t in (0.15, 0.85):
                at = start + t * (end - start)
                arrow(stage, at, at + shifts[0] + t * (shifts[1] - shifts[0]), _ARROW)
        if k < _NAMED:
            spots = beside(start, end, side, (0.5, 0.35, 0.65), 1.0)
            stage.label(member_label(name_text(stage.model.members[m].name), spots, 6.5, 4))


def _slip(stage: Stage, m: int) -> tuple[complex, complex]:
    """How far the member's two ends move on the page."""
    if not (found := slip(stage.table, m)):
        return 0j, 0j
    axis, (start, end) = found
    way = 0.7 * _reach(stage) * stage.toward(stage.table.axes[m, axis]) * (1 + 0.3j if axis == N else -1)
    return way * start, way * end
