"""An influence line along its path, drawn straight, with the loads where they govern."""

from collections.abc import Sequence

import numpy as np

from rigidez.analysis.results.geometry import Geometry
from rigidez.analysis.results.positions import Influence, Position
from rigidez.report.figures.arrows import FORCE, LOAD
from rigidez.report.figures.drawing import Drawing
from rigidez.report.figures.labels import Box, Label
from rigidez.report.figures.sketch import OVER, UNDER, Ink, Sketch
from rigidez.report.figures.stage import name_text, value_text
from rigidez.report.figures.symbols import arrow
from rigidez.report.plans.drifts import MAIN
from rigidez.report.typeset.pen import ACCENT, BLACK, QUIET

_HEIGHT, _STRIP, _MARGIN = 62.0, 38.0, 92.0  # points: of the line, of a row of loads, and for that row's title
_AREA = Ink(colour="", fill=".88 .92 .96", layer=UNDER, solid=False)
_LINE_WEIGHT = Ink(0.4, LOAD, fill=".94 .8 .78")
_DROP = Ink(0.35, LOAD, dash="1 1.6", solid=False)


def influence_figure(
    line: Influence, loads: Sequence[tuple[str, Sequence[Position]]], geometry: Geometry, width: float
) -> Drawing:
    """Each of `loads` is a row above the line, with its title. Positive ordinates are drawn upward."""
    sketch, length = Sketch(), width - _MARGIN - 24
    across, up = length / line.lane.path.length, _HEIGHT / (max(line.max, 0) - min(line.min, 0) or 1.0)
    points = (np.array(line.distance) * across + 1j * up * np.array(line.value)).tolist()
    sketch.polygon([0j, *points, length], _AREA)
    sketch.line((0j, length), Ink(0.9))
    sketch.line(points, MAIN._replace(weight=1.0))
    for sign, value in ((1, line.max), (-1, line.min)):
        if sign * value > 1e-4 * _HEIGHT / up:
            at = points[line.value.index(value)]
            spots = [(at, way) for way in (sign * 1j, sign * 1j + 1, sign * 1j - 1, 1, -1)]
            sketch.label(Label(value_text(value), spots, 3, colour=ACCENT))
    bottom, top = min(line.min, 0) * up - 14, max(line.max, 0) * up + 14
    _nodes(sketch, line, geometry, across, bottom)
    for row, (title, positions) in enumerate(reversed(loads)):
        level = 1j * (top + row * _STRIP)
        sketch.line((level, level + length), Ink(0.3, QUIET))
        sketch.write(Label(title, [(level - 9 + 5j, -1)]))
        for position in positions:
            _loads(sketch, position, level, across, up)
    sketch.settle(Box(-20, bottom - 24, length + 20, top + _STRIP * len(loads) + 8))
    return Drawing(width, [sketch])


def _nodes(sketch: Sketch, line: Influence, geometry: Geometry, across: float, bottom: float) -> None:
    """Their names and distances, as far as there is room; the supports' first."""
    path = line.lane.path
    members = path.pieces.member[path.piece]
    first = np.flatnonzero(np.diff(members, prepend=-1))
    ends = geometry.members.ends[members]
    nodes = [*ends[first, 1 - path.forward[first]], ends[-1, int(path.forward[-1])]]
    marks = zip(np.isin(nodes, geometry.supported).tolist(), path.edges[[*first, -1]].tolist(), nodes, strict=True)
    named: list[float] = []
    for held, distance, node in sorted(marks, key=lambda mark: (not mark[0], 0 < mark[1] < path.length)):
        at = distance * across
        sketch.line((at - 1.5j, at + 1.5j), Ink(0.5))
        if held:
            sketch.polygon((at, at - 3 - 5j, at + 3 - 5j), Ink(0.5, BLACK, "1 1 1", layer=OVER))
        if all(abs(at - other) > 30 for other in named):
            named.append(at)
            name = name_text(geometry.model.nodes[node].name, 28.0)
            sketch.write(Label(name, [(at + 1j * bottom, -1j)], size=6.5))
            sketch.write(Label(value_text(distance), [(at + 1j * (bottom - 8), -1j)], size=6.5, colour=QUIET))


def _loads(sketch: Sketch, position: Position, level: complex, across: float, up: float) -> None:
    for a, b in position.stretches:
        sketch.polygon([level + x * across + y for x, y in ((a, 0), (b, 0), (b, 3.5j), (a, 3.5j))], _LINE_WEIGHT)
    if not position.way:
        return
    places, weights = (position.distances * across).tolist(), position.weights.tolist()
    for at, weight, ordinate in zip(places, weights, position.ordinates.tolist(), strict=True):
        arrow(sketch, level + at + 18j, level + at, FORCE._replace(weight=0.8), 4.0)
        sketch.line((level + at, at + 1j * up * ordinate), _DROP)
        sketch.circle(at + 1j * up * ordinate, 1.3, Ink(0.4, LOAD, LOAD, layer=OVER))
        sketch.label(Label(value_text(weight), [(level + at + 19j, 1j)], 2, 6.2, colour=LOAD, shy=True))
    rear, front = sorted((min(places), max(places)), reverse=position.way < 0)
    arrow(sketch, level + rear + 18j, level + front + 10 * position.way + 18j, Ink(0.5, LOAD), 3.2)
