"""The deflected shape, or a mode's, from the members' exact elastic curves."""

from functools import partial
from math import floor, log10

import numpy as np

from rigidez.analysis.results import Results
from rigidez.analysis.results.modes import Modes
from rigidez.analysis.results.states import States
from rigidez.arrays import Floats, Ints
from rigidez.report.figures.drawing import Drawing
from rigidez.report.figures.labels import Label, Points, around
from rigidez.report.figures.members import draw_axes_only
from rigidez.report.figures.one_way import Idle, ring_lifted, slack_ink
from rigidez.report.figures.projections import project
from rigidez.report.figures.skeleton import skeleton_of
from rigidez.report.figures.sketch import OVER, UNDER, Ink, unit
from rigidez.report.figures.stage import MAX_HEIGHT, Stage, figure, name_text, value_text
from rigidez.report.figures.stations import on_member, polylines, stations
from rigidez.report.figures.supports import draw_supports
from rigidez.report.typeset.fonts import BOLD
from rigidez.report.typeset.numbers import number
from rigidez.report.typeset.pen import ACCENT, FAINT, RULE

MOST_CURVES = 3000
_STILL = 0.1  # of a mode's largest movement: in space, members that move less are drawn faint
_AT_REST = Ink(0.3, FAINT, solid=False)
_DOT = Ink(0.8, ACCENT, ACCENT, layer=OVER)


def deflected_figure(
    results: Results, case: str, width: float, language: str, *, max_height: float = MAX_HEIGHT
) -> Drawing:
    """Magnified by a round number, with the largest displacement marked. A line of bars has UX plotted across it."""
    column = results.column(case)
    idle = Idle.of(results, np.array([column]))
    return _figure(results.states, column, idle, width, language, max_height)


def mode_figure(
    modes: Modes, mode: int, width: float, language: str, *, max_height: float = MAX_HEIGHT, idle: Idle | None = None
) -> Drawing:
    """A mode of buckling or of vibration, counted from 0. It has no size, so none is given."""
    return _figure(modes, mode, idle or Idle(), width, language, max_height)


def _figure(shapes: States | Modes, column: int, idle: Idle, width: float, language: str, height: float) -> Drawing:
    paint, skeleton = partial(_paint, shapes=shapes, column=column, idle=idle), skeleton_of(shapes.geometry.model)
    room = 70.0 if skeleton.spatial else 50.0
    return figure(skeleton, paint, language, width, height, margin=60 + 44j, room=room, lane=0.0)


def _paint(stage: Stage, shapes: States | Modes, column: int, idle: Idle) -> None:
    draw_axes_only(stage, RULE, 0.8)
    members = _shown(stage, shapes, column)
    along = stations(stage, shapes, members)
    moved = shapes.translations(column, along.member, along.x, along.side)
    size, sized = np.linalg.norm(moved, axis=1), isinstance(shapes, States)
    if size.max() <= _noise(stage, shapes, column):
        draw_supports(stage, quiet=True)
        stage.explain("note.no_displacement" if sized else "note.no_translation")
        return
    top = int(np.argmax(size >= size.max() * (1 - 1e-9)))
    member, x, peak = _peak(stage, shapes, column, along.member, along.x, top, moved[top])
    largest = float(np.linalg.norm(peak))
    extent = stage.extent
    reach = 30.0 if stage.skeleton.linear else min(28.0, max(0.04 * extent, min(0.25 * stage.room, 0.1 * extent)))
    if sized:
        factor = _round_below(reach / (largest * stage.scale))
    else:
        factor = max(reach, min(0.075 * extent, 0.45 * stage.room)) / (largest * stage.scale)
    ink = Ink(0.45 if len(members) > 400 else 1.25 * stage.size, ACCENT, layer=OVER, solid=len(members) <= 400)
    curve, slack = along.page + factor * _on_page(stage, moved), idle.members(stage.skeleton)[members].tolist()
    for points, span, out in zip(polylines(curve, along.spans), along.spans, slack, strict=True):
        still = not sized and stage.skeleton.spatial and size[span].max() < _STILL * largest
        stage.line(points, slack_ink(stage) if out else _AT_REST if still else ink)
    axial = stage.model.kind.up is None
    nodes = np.zeros((len(stage.nodes), 6))
    nodes[:, list(stage.model.kind.dofs)] = shapes.displacements[column]
    nodes[idle.nodes(stage.skeleton)] = 0  # their supports stay behind
    draw_supports(stage, quiet=True, moved=None if axial else factor * _on_page(stage, nodes[:, :3]))
    ring_lifted(stage, idle)
    if axial:
        ends = [end for span in along.spans for end in (span.start, span.stop - 1)]
        stage.lines(along.page[ends], curve[ends], Ink(0.4, ACCENT, dash="1 1.5", layer=UNDER))
    shift = complex(factor * _on_page(stage, peak))
    at = complex(on_member(stage, member, x)[0]) + shift
    if not sized:
        stage.circle(at, 1.9, _DOT)
        entry = "plotted_mode" if axial else "moves_most"
        name = name_text(stage.model.members[member[0]].name)
        stage.explain(f"key.{entry}", lambda sketch, at: sketch.circle(at, 1.9, _DOT), name=name)
        return
    _mark(stage, at, unit(shift), peak[0] if axial else largest, axial)
    stage.explain("note.plotted" if axial else "note.magnified", factor=number(factor))
    if not axial:
        _say_where(stage, int(member[0]), float(x[0]))


def _noise(stage: Stage, shapes: States | Modes, column: int) -> float:
    """A mode's translations are judged beside its rotations."""
    if isinstance(shapes, States):
        return float(shapes.noise("UX")[column])
    return 1e-9 * float(np.abs(shapes.displacements[column]).max() * min(stage.table.typical_length, 1.0))


def _say_where(stage: Stage, m: int, x: float) -> None:
    """The tables have components, so the resultant can be checked only if its place is known."""
    share = x / stage.table.length[m]
    if min(share, 1 - share) < 1e-6:
        stage.explain("note.at_node", name=name_text(stage.model.nodes[stage.skeleton.ends[m, round(share)]].name))
    else:
        name, length = name_text(stage.model.members[m].name), stage.model.project.length_unit
        stage.explain("note.in_member", name=name, x=value_text(x, digits=3), unit=length)


def _shown(stage: Stage, shapes: States | Modes, column: int) -> Ints:
    """Every member; of a very large model a selection, with those that move most."""
    members, count = stage.skeleton.some_members(MOST_CURVES), len(stage.model.members)
    if len(members) < count:
        every, size = np.arange(count), np.zeros(count)
        for t in np.linspace(0, 1, 5):
            moved = shapes.translations(column, every, t * stage.table.length, 1)
            size = np.maximum(size, np.linalg.norm(moved, axis=1))
        members = np.union1d(members, np.argsort(-size, kind="stable")[:20])
        stage.explain("note.some_curves", shown=len(members), count=count)
    return members


def _on_page(stage: Stage, moved: Floats) -> Points:
    return stage.scale * project(moved, (1j, 0, 0) if stage.model.kind.up is None else stage.view)


def _peak(
    stage: Stage, shapes: States | Modes, column: int, members: Ints, places: Floats, top: int, moved: Floats
) -> tuple[Ints, Floats, Floats]:
    """Close in on the largest displacement from the largest station's neighbours."""
    member, x = members[top : top + 1], places[top]
    step = np.diff(places[members == member[0]]).max()
    for _ in range(2):
        near = np.clip(x + step * np.linspace(-1, 1, 65), 0, stage.table.length[member[0]])
        found = shapes.translations(column, member.repeat(len(near)), near, 1)
        best, step = int(np.linalg.norm(found, axis=1).argmax()), step / 32
        if np.linalg.norm(found[best]) <= np.linalg.norm(moved):
            continue
        x, moved = near[best], found[best]
    return member, np.array([x]), moved


def _round_below(value: float) -> float:
    power = 10.0 ** floor(log10(value))
    return power * max(step for step in (1, 1.5, 2, 3, 4, 5, 6, 8) if step * power <= value * (1 + 1e-9))


def _mark(stage: Stage, at: complex, way: complex, value: float, axial: bool) -> None:
    stage.circle(at, 1.9, _DOT)
    text = f"{'UX' if axial else 'δ'} = {value_text(float(value))} {stage.model.project.length_unit}"
    stage.label(Label(text, around(at, way, (1.5, 6.0, 12.0)), 5, font=BOLD, colour=ACCENT, patch=True))
