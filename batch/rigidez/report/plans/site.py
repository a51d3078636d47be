"""A building's plan on the page. Points are complex numbers, X + iY.

A frame is known only as a line, so the plan is the box in which the frames cross, and each is drawn right across it.
"""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np

from rigidez.model import Frame, Model
from rigidez.model.axes import cos_sin
from rigidez.report.figures.drawing import Drawing
from rigidez.report.figures.labels import Box, Label, box_at
from rigidez.report.figures.legend import Icon, axes_mark, legend
from rigidez.report.figures.projections import PLAN
from rigidez.report.figures.sketch import Ink, Sketch, dot
from rigidez.report.figures.stage import name_text
from rigidez.report.figures.symbols import arrow
from rigidez.report.typeset.fonts import BOLD
from rigidez.report.typeset.pen import ACCENT
from rigidez.text import say

OVERHANG = 11.0  # of a frame beyond the box, in points
_SQUARE = 0.75  # the sine of the least angle at which two frames make a corner


def direction(frame: Frame) -> complex:
    return complex(*map(float, cos_sin(frame.angle)))


def centres_of_mass(model: Model) -> list[complex]:
    return [complex(*centre) for centre in model.centres]


def plan_box(model: Model, others: Sequence[complex] = ()) -> Box:
    """Around the centres of mass, the frames' nearest points and square crossings, and any `others`."""
    centres = centres_of_mass(model)
    lines = list(dict.fromkeys((complex(frame.x, frame.y), direction(frame)) for frame in model.frames))
    points = [*centres, *others, *(at + dot(centres[0] - at, way) * way for at, way in lines)]
    for (at, way), (other, across) in combinations(lines[:200], 2):
        if abs(sine := dot(way, 1j * across)) > _SQUARE:
            points.append(at + way * dot(other - at, 1j * across) / sine)
    x, y = np.real(points), np.imag(points)
    least = max(np.ptp(x), np.ptp(y)) / 8 or 1.0
    return box_at(complex(x.min() + x.max(), y.min() + y.max()) / 2, max(np.ptp(x), least), max(np.ptp(y), least))


class Site(Sketch):
    """`box` fitted into `room` points, centred on the page's origin; `edge` is the box there."""

    def __init__(self, box: Box, room: complex, language: str) -> None:
        super().__init__()
        self.origin, self.language = box.centre, language
        self.scale = min(room.real / box.width, room.imag / box.height)
        self.edge = box_at(0j, self.scale * box.width, self.scale * box.height)
        self.entries: dict[str, Icon | None] = {}

    def at(self, point: complex) -> complex:
        return self.scale * (point - self.origin)

    def explain(self, entry: str, icon: Icon | None = None, **values: Any) -> None:
        self.entries[say(self.language, f"buildings.key.{entry}", **values)] = icon

    def frame(self, frame: Frame, ink: Ink) -> tuple[complex, complex]:
        """Its line, with its name at the tail and an arrowhead along its angle. Returns the two ends."""
        at, way = self.at(complex(frame.x, frame.y)), direction(frame)
        reach = complex(self.edge.right + OVERHANG, self.edge.top + OVERHANG)
        spans = [
            sorted(((-half - start) / step, (half - start) / step))
            for half, start, step in ((reach.real, at.real, way.real), (reach.imag, at.imag, way.imag))
            if abs(step) > 1e-9
        ]
        tail, tip = at + way * max(low for low, _ in spans), at + way * min(high for _, high in spans)
        arrow(self, tail, tip, ink, 4.0 + 1.3 * ink.weight)
        spots = [(tail - way * complex(back, side), -way) for side in (0, 6, -6, 13, -13) for back in (0, 14, 28)]
        self.label(Label(name_text(frame.name, 34.0), spots, 5, 6.5, BOLD, ACCENT, "round", gap=0.5))
        return tail, tip

    def drawing(self, width: float, max_height: float) -> Drawing:
        box = self.bounds()
        required = len(self.placed) + sum(not label.shy for label in self.labels)
        self.settle(box_at(box.centre, width - 3, box.height + 70))
        if sum(not placed.label.shy for placed in self.placed) < required:
            self.entries[say(self.language, "figures.note.some_labels")] = None
        return Drawing(width, [self, legend(axes_mark(PLAN, "XY"), self.entries, width - 3)], max_height)
