"""Chains of dimensions, and a space structure's plan and elevations."""

from itertools import pairwise

import numpy as np

from rigidez.report.figures.labels import Label
from rigidez.report.figures.legend import axes_mark
from rigidez.report.figures.members import bare_lines
from rigidez.report.figures.skeleton import Skeleton
from rigidez.report.figures.sketch import Ink, Sketch, side_by_side
from rigidez.report.figures.stage import Stage, value_text
from rigidez.report.figures.supports import draw_supports
from rigidez.report.figures.views import FRONT, PLAN, SIDE
from rigidez.report.typeset.fonts import ITALIC
from rigidez.report.typeset.pen import BLACK, QUIET

_DIMENSION = Ink(0.35, QUIET)
_VIEWS = {"plan": PLAN, "front": FRONT, "side": SIDE}
_AROUND = 52 + 60j  # what dimensions, supports and a title add to a view
_TITLE = 84.0


def draw_dimensions(stage: Stage, clear: float) -> None:
    """Below and to the left; only the overall one where the nodes are too close for more."""
    box = stage.bounds()
    chains = ((stage.nodes.real, 1, 1j * (box.bottom - 0.6 * clear - 5)), (stage.nodes.imag, 1j, box.left - clear))
    for places, along, base in chains[: 1 if stage.skeleton.linear else 2]:
        marks = np.unique(places)
        marks = marks[np.diff(marks, prepend=-np.inf) > 2e-3]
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


def plan_and_elevations(skeleton: Skeleton, language: str, width: float, height: float) -> Sketch:
    """Side by side, each over its axes and title. The plan of a tall structure is at a larger scale."""
    x, y, z = np.maximum(np.ptp(skeleton.points, axis=0), 1e-9 * skeleton.model.size).tolist()
    slot = _TITLE - _AROUND.real / 2
    scale = max(min((width - 3 * _AROUND.real) / (2 * x + y), (height - _AROUND.imag) / max(y, z)), 12 / max(x, y, z))
    scales = {"plan": max(scale, min(slot, height - _AROUND.imag) / max(x, y)), "front": scale, "side": scale}
    return side_by_side([_view(Stage(skeleton, _VIEWS[n], s, language, 0.0), n) for n, s in scales.items()], 12.0)


def plan(skeleton: Skeleton, language: str, width: float, height: float) -> Sketch:
    """Of a grid, whose oblique view hides its true angles."""
    x, y, _ = np.maximum(np.ptp(skeleton.points, axis=0), 1e-9 * skeleton.model.size).tolist()
    scale = min((width - _AROUND.real) / x, max(height - _AROUND.imag, 12.0) / y)
    return _view(Stage(skeleton, PLAN, scale, language, 0.0), "plan")


def _view(stage: Stage, name: str) -> Sketch:
    if stage.skeleton.large:
        bare_lines(stage, BLACK)
    else:
        ends = np.unique(np.round(np.column_stack([stage.starts, stage.ends]), 2), axis=0).astype(complex)
        stage.lines(ends[:, 0], ends[:, 1], Ink(0.6))
    stage.size = min(stage.size, 0.6)
    draw_supports(stage)
    draw_dimensions(stage, 9.0)
    box = stage.bounds()
    stage.settle(box._replace(left=box.left - 8, bottom=box.bottom - 8))
    title = axes_mark(stage.view)
    title.write(Label(stage.words(f"view.{name}"), [(22 + 8j, 1)], size=7, font=ITALIC))
    box, under = stage.bounds(), title.bounds()
    stage.paste(title, complex(box.centre.real - under.centre.real, box.bottom - 4 - under.top))
    return stage
