"""Chains of dimensions, and the marks of grid lines and levels."""

from itertools import pairwise

import numpy as np

from rigidez.report.figures.labels import Label
from rigidez.report.figures.sketch import UNDER, Ink, unit
from rigidez.report.figures.stage import Stage, name_text, value_text
from rigidez.report.figures.views import View
from rigidez.report.typeset.fonts import BOLD
from rigidez.report.typeset.pen import QUIET, RULE

_DIMENSION = Ink(0.35, QUIET)
_GRID_LINE = Ink(0.35, QUIET, dash="3 1.2 0.4 1.2", layer=UNDER)


def draw_dimensions(stage: Stage, clear: float) -> None:
    """Below and to the left; only the overall one where the nodes are too close for more."""
    box = stage.bounds()
    chains = ((stage.nodes.real, 1, 1j * (box.bottom - 0.6 * clear - 5)), (stage.nodes.imag, 1j, box.left - clear))
    for places, along, base in chains[: 1 if stage.skeleton.linear else 2]:
        marks = np.unique(places)
        marks = marks[
            np.diff(marks, prepend=-np.inf) > (stage.skeleton.tolerance * stage.scale if stage.skeleton.flat else 2e-3)
        ]
        if len(marks) < 2 or marks[-1] - marks[0] < 14:
            continue
        steps = np.diff(marks).tolist()
        if any(step < 3.7 * len(value_text(step / stage.scale)) + 4 for step in steps):
            marks = marks[[0, -1]]
        points = [base + along * mark for mark in marks.tolist()]
        stage.line((points[0] - 2 * along, points[-1] + 2 * along), _DIMENSION)
        stage.pairs([point + 3.5j * along * side for point in points for side in (1, -1)], _DIMENSION)
        stage.pairs([point + (1.6 + 1.6j) * side for point in points for side in (1, -1)], Ink(0.7, QUIET))
        for a, b in pairwise(points):
            spots = [((a + b) / 2, 1j * along * side) for side in (1, -1)]
            stage.label(Label(value_text(abs(b - a) / stage.scale), spots, 4, 6.5, colour=QUIET, along=along, gap=1.8))
        stage.explain("note.dimensions", unit=stage.model.project.length_unit)


def draw_grid(stage: Stage, clear: float) -> None:
    """Round a view: the names of the grid lines that cross it, and an elevation's levels; or the whole structure."""
    view = stage.skeleton
    if not isinstance(view, View):
        return
    if view.spatial:
        starts, ends = stage.at(view.whole.points)[view.whole.ends].T
        stage.lines(starts, ends, Ink(0.3, RULE, layer=UNDER, solid=False))
        return
    box = stage.bounds()
    for other, shared in view.crossing:
        nodes = stage.nodes[shared]
        if not other.upright:
            text = value_text(float(other.points[0, 2]), signed=True, digits=5)
            at = complex(box.right + clear, nodes[0].imag)
            stage.polygon((at + 2, at + 3.4j, at + 4 + 3.4j), _DIMENSION)
            stage.label(Label(text, [(at + 4 + 2j, 1)], 8, 6, colour=QUIET, gap=1.2))
            continue
        if other.kind == "face" and view.upright:
            continue
        if other.kind == "face":  # it is named where it is widest
            nodes = nodes[view.points[shared, 2] <= view.points[shared, 2].min() + view.tolerance]
        way = -1j if view.upright else unit(stage.toward(other.right))
        way *= -1 if (way.real if abs(way.real) > abs(way.imag) else way.imag) > 0 else 1
        end = complex(nodes[(nodes / way).real.argmax()])
        level = abs(way.real) > abs(way.imag)
        at = end + way * (clear + ((box.left - end.real) / way.real if level else (box.bottom - end.imag) / way.imag))
        stage.line((at - (clear - 2) * way, at), _GRID_LINE)
        stage.line((at, at + 9 * way), _GRID_LINE._replace(solid=False))
        spots = [(at + (5 + step) * way, 0j) for step in (0, 12)]
        stage.label(Label(name_text(other.name), spots, 9, 6.5, BOLD, QUIET, "round"))
