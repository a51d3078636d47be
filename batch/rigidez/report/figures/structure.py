"""The structure itself: members, supports, names and dimensions; in space, also its plan and elevations."""

from functools import partial
from itertools import pairwise

import numpy as np

from rigidez.analysis.members.signs import MZ, N, T
from rigidez.model import Model
from rigidez.report.figures.drawing import ROW_GAP, Drawing
from rigidez.report.figures.floors import draw_floors
from rigidez.report.figures.labels import COMPASS, Label, around, beside
from rigidez.report.figures.legend import axes_mark
from rigidez.report.figures.members import bare_lines, draw_members
from rigidez.report.figures.skeleton import Skeleton, skeleton_of
from rigidez.report.figures.sketch import Ink, Sketch, dot, unit, upward
from rigidez.report.figures.stage import MAX_HEIGHT, Stage, name_text, staged, value_text
from rigidez.report.figures.supports import draw_supports
from rigidez.report.figures.symbols import freest, head
from rigidez.report.figures.views import FRONT, PLAN, SIDE
from rigidez.report.typeset.fonts import BOLD, ITALIC
from rigidez.report.typeset.pen import ACCENT, BLACK, QUIET
from rigidez.text import say

_DIMENSION = Ink(0.35, QUIET)
_INFINITE = {N: "EA", MZ: "EI", T: "GJ"}
_VIEWS = {"plan": PLAN, "front": FRONT, "side": SIDE}


def structure_figure(
    model: Model, width: float, language: str, labels: bool = True, *, views: bool = True, max_height: float = 600.0
) -> Drawing:
    """`labels` names the nodes and members. `views` puts a plan and two elevations under a space structure."""
    skeleton = skeleton_of(model)
    below = []
    if views and model.kind.coordinates == "XYZ" and model.members:
        below = [_views(skeleton, language, width, min(170.0, 0.3 * max_height))]
    height = max_height - sum(row.bounds().height + ROW_GAP for row in below)
    paint = partial(_paint, labels=labels)
    room = (110.0 if skeleton.spatial else 75.0) if labels else 55.0
    rows = staged(skeleton, paint, language, width, min(height, 1.1 * MAX_HEIGHT), margin=80 + 60j, room=room)
    return Drawing(width, rows + below, max_height)


def _paint(stage: Stage, labels: bool) -> None:
    labels = labels and not stage.skeleton.large
    if labels:
        stage.explain("key.node", lambda sketch, at: sketch.write(node_label("n", [(at, 0)], 5.0)))
        stage.explain("key.member", lambda sketch, at: sketch.write(member_label("m", [(at, 0)], 5.0)))
        stage.explain("key.direction", lambda sketch, at: _direction(sketch, at - 6, at + 6, 1.0, 0.7))
    draw_members(stage, full=True)
    draw_supports(stage, named=not stage.skeleton.large)
    draw_floors(stage, named=True)
    if not stage.skeleton.large:
        _rigid_words(stage)
    if labels:
        name_nodes(stage)
        _name_members(stage)
    if not stage.skeleton.spatial:
        _dimensions(stage, 22.0 if labels else 12.0)


def node_label(text: str, spots: list, size: float, priority: float = 3.0) -> Label:
    return Label(text, spots, priority, size, BOLD, ACCENT, "round", gap=1.5)


def member_label(text: str, spots: list, size: float, priority: float = 2.0) -> Label:
    return Label(text, spots, priority, size, ITALIC, BLACK, "square", gap=2.4)


def name_nodes(stage: Stage, nodes: list[int] | None = None) -> None:
    for node in range(len(stage.nodes)) if nodes is None else nodes:
        at = complex(stage.nodes[node])
        outward = sorted(COMPASS, key=lambda way: -round(dot(way, unit(at - stage.middle, 1j) + 0.3j), 3))
        first = freest(outward, stage.taken[node] if not stage.skeleton.large else [], 0.72)
        spots = around(at, first, (1.5, 6.0, 12.0))
        stage.label(node_label(name_text(stage.model.nodes[node].name), spots, _name_size(stage)))


def _name_size(stage: Stage) -> float:
    return 6.5 if stage.room > 60 and len(stage.starts) < 60 else 5.6


def _name_members(stage: Stage) -> None:
    """In space a name sits on its member, where no other can be taken for it."""
    plain = ~stage.table.of_type("spring", "isolator")
    for m, member in enumerate(stage.model.members):
        start, end = stage.member(m)
        side = upward(unit(end - start))
        clear = 4.5 if member.segments or not plain[m] else 0.6
        spots = beside(start, end, side, (0.5, 0.38, 0.62, 0.28, 0.72), clear)
        if stage.skeleton.spatial and plain[m] and stage.lengths[m] > 30:
            spots = [(start + t * (end - start), 0) for t in (0.5, 0.42, 0.58, 0.34, 0.66, 0.26)]
        stage.label(member_label(name_text(member.name), spots, _name_size(stage), 2 + 1e-4 * stage.lengths[m]))
        if stage.lengths[m] > 20:
            _direction(stage, start, end, stage.size, 0.8 if plain[m] else 0.92)


def _direction(sketch: Sketch, start: complex, end: complex, size: float, at: float) -> None:
    if abs(end - start) < 20:
        sketch.line((start, end), Ink(0.8))
    head(sketch, start + at * (end - start), unit(end - start), 5.6 * size, Ink())


def _rigid_words(stage: Stage) -> None:
    """EA = ∞ and the like: once in the legend if it is true of every member."""
    table = stage.table
    words = [
        " = ".join([*(word for c, word in _INFINITE.items() if rigid[c] and c in stage.model.kind.components), "∞"])
        for rigid in table.rigid.tolist()
    ]
    if len(set(words)) == 1 and words[0] != "∞":
        stage.explain("note.all_rigid", rigid=words[0])
        return
    for m, make in enumerate(table.make.tolist()):
        if words[make] != "∞":
            start, end = stage.member(m)
            side = upward(unit(end - start))
            spots = beside(start, end, -side, (0.5, 0.35, 0.65), 1.5)
            stage.label(Label(words[make], spots, 1.0, 6, ITALIC, QUIET, along=_rounded(side / 1j)))


def _rounded(along: complex) -> complex:
    return 1 if abs(along - 1) < 1e-3 else along


def _dimensions(stage: Stage, clear: float) -> None:
    """Chains of dimensions below and to the left; only the overall one where the nodes are too close for more."""
    box = stage.bounds()
    chains = ((stage.nodes.real, 1, 1j * (box.bottom - 0.8 * clear - 3)), (stage.nodes.imag, 1j, box.left - clear))
    for places, along, base in chains:
        marks = np.unique(np.round(places, 3))
        if len(marks) < 2 or marks[-1] - marks[0] < 14:
            continue
        texts = [value_text(round(step / stage.scale, 12)) for step in np.diff(np.unique(places)) if step > 2e-3]
        if len(texts) != len(marks) - 1 or (np.diff(marks) < [3.7 * len(text) + 4 for text in texts]).any():
            marks, texts = marks[[0, -1]], [value_text(float(np.ptp(places)) / stage.scale)]
        points = [base + along * mark for mark in marks.tolist()]
        stage.line((points[0] - 2 * along, points[-1] + 2 * along), _DIMENSION)
        stage.pairs([point + 3.5j * along * side for point in points for side in (1, -1)], _DIMENSION)
        stage.pairs([point + (1.6 + 1.6j) * side for point in points for side in (1, -1)], Ink(0.7, QUIET))
        for (a, b), text in zip(pairwise(points), texts, strict=True):
            spots = [((a + b) / 2, 1j * along * side) for side in (1, -1)]
            stage.label(Label(text, spots, 4, 6.5, colour=QUIET, along=along, gap=1.8))
        stage.explain("note.dimensions", unit=stage.model.project.length_unit)


def _paint_view(stage: Stage) -> None:
    if stage.skeleton.large:
        bare_lines(stage, BLACK)
    else:
        ends = np.unique(np.round(np.column_stack([stage.starts, stage.ends]), 2), axis=0)
        stage.lines(ends[:, 0], ends[:, 1], Ink(0.6))
    stage.size = min(stage.size, 0.6)
    draw_supports(stage)
    _dimensions(stage, 9.0)


def _views(skeleton: Skeleton, language: str, width: float, height: float) -> Sketch:
    """Side by side at one scale, each over its axes and its title."""
    x, y, z = np.ptp(skeleton.points, axis=0).tolist()
    scale = min((width - 3 * 56) / max(2 * x + y, 1e-9 * z), (height - 62) / max(y, z, 1e-9 * x))
    row, left = Sketch(), 0.0
    for name, view in _VIEWS.items():
        stage = Stage(skeleton, view, max(scale, 12 / skeleton.model.size), language, 0.0)
        _paint_view(stage)
        box = stage.bounds()
        stage.settle(box._replace(left=box.left - 8, bottom=box.bottom - 8))
        title = axes_mark(view)
        title.write(Label(say(language, f"figures.view.{name}"), [(24 + 6j, 1)], size=7, font=ITALIC))
        box, under = stage.bounds(), title.bounds()
        centre = left + max(box.width, under.width) / 2
        row.paste(stage, complex(centre - box.centre.real, -box.bottom))
        row.paste(title, complex(centre - under.centre.real, -5 - under.top))
        left += max(box.width, under.width) + 20
    row.write(
        Label(
            stage.words("note.dimensions", unit=skeleton.model.project.length_unit),
            [(left / 2 - 10 - 30j, 0)],
            size=6.5,
            colour=QUIET,
        )
    )
    return row
