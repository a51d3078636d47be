"""The structure itself: members, supports, names and dimensions; on a view, also the sections and how they lie."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from rigidez.analysis.results.geometry import MZ, N, T
from rigidez.model import Model
from rigidez.report.figures.dimensions import draw_dimensions, draw_grid
from rigidez.report.figures.drawing import Drawing
from rigidez.report.figures.floors import draw_floors
from rigidez.report.figures.labels import COMPASS, Label, Spot, around, beside
from rigidez.report.figures.members import bare_lines, draw_members
from rigidez.report.figures.names import Names
from rigidez.report.figures.sections import draw_sections
from rigidez.report.figures.skeleton import skeleton_of
from rigidez.report.figures.sketch import Ink, Sketch, dot, unit, upward, writing
from rigidez.report.figures.stage import MAX_HEIGHT, Stage, figure, name_text
from rigidez.report.figures.supports import draw_supports
from rigidez.report.figures.symbols import freest, head
from rigidez.report.figures.views import View
from rigidez.report.typeset.fonts import BOLD, ITALIC
from rigidez.report.typeset.pen import ACCENT, BLACK, QUIET

_INFINITE = {N: "EA", MZ: "EI", T: "GJ"}


def structure_figure(
    model: Model, width: float, language: str, labels: bool = True, *, max_height: float = 600.0
) -> Drawing:
    """The whole of it. `labels` names the nodes and members."""
    skeleton = skeleton_of(model)
    room = (110.0 if skeleton.spatial else 75.0) if labels else 55.0
    paint, height = partial(_paint, labels=labels), min(max_height, 1.1 * MAX_HEIGHT)
    return figure(
        skeleton, paint, language, width, height, margin=76 + 56j, room=room, widen=labels and skeleton.spatial
    )


def view_figure(names: Names, width: float, language: str, *, max_height: float) -> Drawing:
    """The first of some equal views, with names that stand for those of them all."""
    paint = partial(_paint, labels=True, names=names)
    return figure(names.views[0], paint, language, width, max_height, margin=112 + 84j, room=85.0, widen=False)


def outline_figure(view: View, width: float, language: str, *, max_height: float) -> Drawing:
    """Bare lines with their dimensions and grid lines, as in a key plan."""
    return figure(view, _outline, language, width, max_height, margin=66 + 56j, room=30.0, lane=0.0)


def _outline(stage: Stage) -> None:
    if stage.skeleton.large:
        bare_lines(stage, BLACK)
    else:
        ends = np.unique(np.round(np.column_stack([stage.starts, stage.ends]), 2), axis=0).astype(complex)
        stage.lines(ends[:, 0], ends[:, 1], Ink(0.6))
    stage.size = min(stage.size, 0.6)
    draw_supports(stage)
    draw_dimensions(stage, 9.0)
    if not stage.view[2]:
        draw_grid(stage, 5.0)


def _paint(stage: Stage, labels: bool, names: Names | None = None) -> None:
    labels = labels and not stage.skeleton.large
    if labels:
        stage.explain("key.node", lambda sketch, at: sketch.write(node_label("n", [(at, 0)], 5.0)))
        stage.explain("key.member", lambda sketch, at: sketch.write(member_label("m", [(at, 0)], 5.0)))
        stage.explain("key.direction", lambda sketch, at: _direction(sketch, at - 6, at + 6, 1.0, 0.7))
    draw_members(stage, weight=1.0 if stage.skeleton.in_space else 1.3, full=True)
    draw_supports(stage, named=not stage.skeleton.large)
    if not names:
        draw_floors(stage, named=True)
    if not stage.skeleton.large:
        _rigid_words(stage)
    if labels and names:
        view = names.views[0]
        repeated = view.in_elevations & (view.model.kind.name != "grid")
        name_nodes(stage, texts=names.nodes)
        hidden = (repeated & (view.kind == "roof")).tolist()  # rafters, in short lengths, would crowd out the purlins
        _name_members(stage, ["" if out else text for text, out in zip(names.members, hidden, strict=True)])
        draw_sections(stage, ~repeated)
    elif labels:
        name_nodes(stage)
        _name_members(stage, [name_text(member.name) for member in stage.skeleton.members])
    if not stage.skeleton.spatial:
        draw_dimensions(stage, 26.0 if names else 22.0 if labels else 12.0)
    draw_grid(stage, 5.0)


def node_label(text: str, spots: list, size: float, priority: float = 3.0) -> Label:
    return Label(text, spots, priority, size, BOLD, ACCENT, "round", gap=1.0)


def member_label(text: str, spots: list, size: float, priority: float = 2.0) -> Label:
    return Label(text, spots, priority, size, ITALIC, BLACK, "square", gap=2.4)


def name_nodes(stage: Stage, nodes: list[int] | None = None, texts: Sequence[str] | None = None) -> None:
    for node in range(len(stage.nodes)) if nodes is None else nodes:
        at = complex(stage.nodes[node])
        outward = sorted(COMPASS, key=lambda way: -round(dot(way, unit(at - stage.middle, 1j) + 0.3j), 3))
        taken = [] if stage.skeleton.large else stage.taken[node]
        first = freest(outward if len(taken) < 4 else [*COMPASS[1:], COMPASS[0]], taken, 0.72)
        spots = around(at, first, (1.8, 5.0, 10.0))
        text = texts[node] if texts else name_text(stage.skeleton.nodes[node].name)
        stage.label(node_label(text, spots, _name_size(stage)))


def _name_size(stage: Stage) -> float:
    return 6.5 if stage.room > 60 and len(stage.starts) < 60 else 5.6


def _name_members(stage: Stage, texts: Sequence[str]) -> None:
    """In space a name sits on its member, where no other can be taken for it. A short one's may stand beside it."""
    plain = ~stage.table.of_type("spring", "isolator")
    for m, member in enumerate(stage.skeleton.members):
        if not texts[m]:
            continue
        start, end = stage.member(m)
        side = upward(unit(end - start))
        clear = 4.5 if member.segments or not plain[m] else 0.6
        spots = beside(start, end, side, (0.5, 0.38, 0.62, 0.28, 0.72), clear)
        if stage.skeleton.spatial and plain[m] and stage.lengths[m] > 30:
            on_it: list[Spot] = [(start + t * (end - start), 0) for t in (0.5, 0.42, 0.58, 0.34, 0.66, 0.26)]
            spots = on_it + (spots[:4] if stage.lengths[m] < 0.4 * stage.room else [])
        label = member_label(texts[m], spots, _name_size(stage), 2 + 1e-4 * stage.lengths[m])
        if stage.skeleton.flat and (label.text_width > 12 or abs((unit(end - start) ** 2).imag) > 0.5):
            label.along = writing(unit(end - start))
        stage.label(label)
        if stage.lengths[m] > 20:
            _direction(stage, start, end, stage.size, 0.8 if plain[m] else 0.92)


def _direction(sketch: Sketch, start: complex, end: complex, size: float, at: float) -> None:
    if abs(end - start) < 20:
        sketch.line((start, end), Ink(0.8))
    head(sketch, start + at * (end - start), unit(end - start), 5.2 * size, Ink(solid=False))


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
            stage.label(Label(words[make], spots, 1.0, 6, ITALIC, QUIET, along=writing(unit(end - start))))
