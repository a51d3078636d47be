"""A pattern: the structure, with the parts that are loaded and the places where that governs."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from rigidez.analysis.results.arrangements import Peak
from rigidez.arrays import Floats
from rigidez.model import Model
from rigidez.model.patterns import Part
from rigidez.report.figures.arrows import LOAD
from rigidez.report.figures.drawing import Drawing
from rigidez.report.figures.legend import stroke
from rigidez.report.figures.members import draw_members
from rigidez.report.figures.skeleton import Skeleton
from rigidez.report.figures.sketch import OVER, UNDER, Ink, Sketch
from rigidez.report.figures.stage import MAX_HEIGHT, Stage, figure
from rigidez.report.figures.supports import draw_supports
from rigidez.report.figures.views import View, views_of
from rigidez.report.typeset.pen import BLACK, FAINT

_LOADED = Ink(3.4, LOAD, layer=OVER)
_DOT = Ink(0.5, LOAD, LOAD, layer=OVER)
_PANEL = Ink(0.5, LOAD, ".95 .8 .78", layer=UNDER - 2)
_PEAK = Ink(1.1, BLACK, layer=OVER + 1)


def loaded_parts_figure(
    on: Skeleton,
    parts: Sequence[Part],
    peaks: Sequence[Peak],
    width: float,
    language: str,
    *,
    max_height: float = MAX_HEIGHT,
) -> Drawing:
    """`on` is the whole structure, or a view."""
    return figure(on, partial(_paint, parts=parts, peaks=peaks), language, width, max_height, margin=44 + 36j)


def clearest_view(model: Model, parts: Sequence[Part], peak: Peak) -> View | None:
    """Of those that have the peak, the one with the most loaded parts; none, where they have no part."""

    def count(view: View) -> int:
        return len(_members(view, parts)) + len(_panels(view, parts)) + len(_nodes(view, parts))

    best = max((view for view in views_of(model) if _owner(view, peak) is not None), key=count, default=None)
    return best if best and count(best) else None


def _paint(stage: Stage, parts: Sequence[Part], peaks: Sequence[Peak]) -> None:
    on = stage.skeleton
    draw_members(stage, FAINT if on.spatial and len(stage.starts) > 60 else BLACK, 1.0)
    draw_supports(stage)
    if members := _members(on, parts):
        weight = _LOADED.weight * stage.size ** (1 + on.spatial)
        stage.lines(stage.starts[members], stage.ends[members], _LOADED._replace(weight=weight))
        stage.explain("key.loaded_member", stroke(_LOADED))
    for outline in _panels(on, parts):
        stage.polygon(stage.at(outline).tolist(), _PANEL)
        stage.explain("key.loaded_panel", _swatch)
    for node in _nodes(on, parts):
        stage.circle(complex(stage.nodes[node]), 3.4 * stage.size, _DOT)
        stage.explain("key.loaded_node", lambda sketch, at: sketch.circle(at, 2.6, _DOT))
    for peak in peaks:
        if (owner := _owner(on, peak)) is None:
            continue
        if peak.x is None:
            at = complex(stage.nodes[owner])
        else:
            start, end = stage.member(owner)
            at = start + (end - start) * peak.x / float(stage.table.length[owner])
        stage.circle(at, 5.0, _PEAK)
        stage.explain("key.governs", lambda sketch, at: sketch.circle(at, 3.8, _PEAK))


def _owner(on: Skeleton, peak: Peak) -> int | None:
    if peak.x is None:
        return on.node_index.get(on.model.nodes[peak.owner].name)
    return on.member_index.get(on.model.members[peak.owner].name)


def _members(on: Skeleton, parts: Sequence[Part]) -> list[int]:
    names = (on.model.members[m].name for part in parts for m in part.members)
    return [on.member_index[name] for name in names if name in on.member_index]


def _panels(on: Skeleton, parts: Sequence[Part]) -> list[Floats]:
    outlines = [part.outline for part in parts if part.outline is not None]
    if not isinstance(on, View):
        return outlines
    return [own for own in outlines if np.abs((own - on.points[0]) @ on.normal).max() <= 0.01 * on.usual]


def _nodes(on: Skeleton, parts: Sequence[Part]) -> list[int]:
    """A loaded floor's are all marked."""
    model, floors = on.model, {part.name for part in parts if part.kind == "floor"}
    names = [part.name for part in parts if part.kind == "node"]
    names += [model.nodes[n].name for floor in model.floors if floor.name in floors for n in model.floor_nodes(floor)]
    return [on.node_index[name] for name in names if name in on.node_index]


def _swatch(sketch: Sketch, at: complex) -> None:
    sketch.polygon([at + corner for corner in (-6 - 3j, 6 - 3j, 6 + 3j, -6 + 3j)], _PANEL)
