"""Rigid floors: a level line in a plane frame; a slab with its centre of mass in space."""

from collections.abc import Sequence

import numpy as np

from rigidez.report.figures.labels import Label, around
from rigidez.report.figures.legend import stroke
from rigidez.report.figures.sketch import UNDER, Ink
from rigidez.report.figures.stage import Stage, name_text
from rigidez.report.figures.symbols import centre_of_mass
from rigidez.report.typeset.fonts import ITALIC
from rigidez.report.typeset.pen import FAINT, QUIET

_LEVEL = Ink(0.45, QUIET, dash="5 2 0.5 2", layer=UNDER)
_SLAB = Ink(0, "", ".93 .94 .95", layer=UNDER - 2, solid=False)
_EDGE = Ink(0.3, FAINT, layer=UNDER - 1, solid=False)


def floor_point(stage: Stage, index: int) -> complex:
    """Where a floor's forces and coordinates act: its centre of mass, or its leftmost node in a plane frame."""
    floor = stage.model.floors[index]
    if stage.skeleton.spatial:
        return complex(stage.at(np.array([*stage.model.centres[index], floor.level])))
    return complex(stage.nodes[leftmost(stage, index)])


def leftmost(stage: Stage, index: int) -> int:
    nodes = stage.skeleton.floor_nodes[index]
    return nodes[int(stage.nodes[nodes].real.argmin())]


def draw_floors(stage: Stage, named: bool = False) -> None:
    for index, (floor, nodes) in enumerate(zip(stage.model.floors, stage.skeleton.floor_nodes, strict=True)):
        points = stage.nodes[nodes].tolist()
        right = max(points, key=lambda point: point.real)
        if stage.skeleton.spatial:
            if not stage.skeleton.large:
                stage.polygon(outline := hull(points), _SLAB)
                stage.polygon(outline, _EDGE)
            centre_of_mass(stage, floor_point(stage, index), 3.4 * stage.size)
            stage.explain("key.centre_of_mass", centre_of_mass)
        elif named:
            stage.line((floor_point(stage, index) - 8, right + 20), _LEVEL)
            stage.explain("key.floor", stroke(_LEVEL))
        if named and not stage.skeleton.large:
            spots = around(right + (8 if stage.skeleton.spatial else 20), 1, (0.0, 6.0))
            stage.label(Label(name_text(floor.name), spots, 2.5, 6.5, ITALIC, QUIET))


def hull(points: Sequence[complex]) -> list[complex]:
    """The convex outline, by Andrew's monotone chain."""
    ordered = sorted(set(points), key=lambda point: (point.real, point.imag))
    outline: list[complex] = []
    for sweep in (ordered, ordered[::-1]):
        half: list[complex] = []
        for point in sweep:
            while len(half) > 1 and ((half[-1] - half[-2]).conjugate() * (point - half[-2])).imag <= 0:
                half.pop()
            half.append(point)
        outline += half[:-1]
    return outline or ordered
