"""A drawing in the making: shapes in layers, and labels that wait to be placed. Points are complex numbers."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rigidez.report.figures.labels import Box, Label, Placed, Points, place
from rigidez.report.typeset.pen import BLACK

WHITE = "1 1 1"
UNDER, LINES, OVER = range(3)
_ARC = 0.5523  # the control points of a quarter circle
_CIRCLE = (1, *(point * 1j**quarter for quarter in range(4) for point in (1 + _ARC * 1j, _ARC + 1j, 1j)))


class Ink(NamedTuple):
    """How a shape is painted. Colours are "r g b"; an empty one is none. Labels keep off what is `solid`."""

    weight: float = 0.6
    colour: str = BLACK
    fill: str = ""
    dash: str = ""
    layer: int = LINES
    solid: bool = True


class Shape(NamedTuple):
    """`form` is "open", "closed", "curve" (closed, of Bézier arcs) or "pairs" (a line for each two points)."""

    points: Sequence[complex]
    ink: Ink
    form: str


class Sketch:
    def __init__(self) -> None:
        self.shapes: list[Shape] = []
        self.labels: list[Label] = []
        self.placed: list[Placed] = []
        self.crowded = False  # whether a label that is not shy found no room

    def line(self, points: Sequence[complex], ink: Ink) -> None:
        self.shapes.append(Shape(points, ink, "open"))

    def polygon(self, points: Sequence[complex], ink: Ink) -> None:
        self.shapes.append(Shape(points, ink, "closed"))

    def pairs(self, points: Sequence[complex], ink: Ink) -> None:
        if points:
            self.shapes.append(Shape(points, ink, "pairs"))

    def lines(self, starts: Points, ends: Points, ink: Ink) -> None:
        self.pairs(np.column_stack([starts, ends]).ravel().tolist(), ink)

    def circle(self, centre: complex, radius: float, ink: Ink) -> None:
        self.shapes.append(Shape([centre + radius * point for point in _CIRCLE], ink, "curve"))

    def label(self, label: Label) -> None:
        """To be placed by `settle`, if there is room."""
        self.labels.append(label)

    def write(self, label: Label) -> None:
        """At its first spot, whatever is there."""
        self.placed.append(Placed(label, label.centre(label.spots[0])))

    def settle(self, frame: Box) -> bool:
        """Place the waiting labels within `frame`. False if any found no room."""
        starts: list[complex] = []
        ends: list[complex] = []
        for points, ink, form in self.shapes if self.labels else ():
            if ink.solid:
                starts += points[::2] if form == "pairs" else points if form == "closed" else points[:-1]
                ends += (
                    points[1::2] if form == "pairs" else [*points[1:], points[0]] if form == "closed" else points[1:]
                )
        labels, self.labels = self.labels, []
        self.placed += (placed := place(labels, np.array(starts, dtype=complex), np.array(ends, dtype=complex), frame))
        self.crowded = sum(not label.shy for label in labels) > sum(not own.label.shy for own in placed)
        return len(placed) == len(labels)

    def bounds(self) -> Box:
        """Around the shapes and the placed labels."""
        points = [point for shape in self.shapes for point in shape.points]
        for placed in self.placed:
            points += [corner for box in placed.boxes for corner in (complex(*box[:2]), complex(*box[2:]))]
        at = np.array(points or [0j], dtype=complex)
        return Box(float(at.real.min()), float(at.imag.min()), float(at.real.max()), float(at.imag.max()))

    def paste(self, other: "Sketch", shift: complex) -> None:
        """Add a settled sketch, moved by `shift`."""
        self.shapes += [Shape([point + shift for point in points], ink, form) for points, ink, form in other.shapes]
        self.placed += [Placed(label, centre + shift, over_ink) for label, centre, over_ink in other.placed]


def unit(vector: complex, otherwise: complex = 1) -> complex:
    return vector / abs(vector) if abs(vector) > 1e-9 else otherwise


def dot(a: complex, b: complex) -> float:
    return a.real * b.real + a.imag * b.imag


def upward(along: complex) -> complex:
    """The normal of a unit direction that points up, or else left."""
    normal = 1j * along
    return normal if normal.imag > 1e-3 or (normal.imag > -1e-3 and normal.real < 0) else -normal


def writing(along: complex) -> complex:
    """The direction in which text along a line reads best: from the left, or else from below."""
    backward = along.imag < 0 if abs(along.real) < 0.3 else along.real < 0
    return 1 if abs(along.imag) < 1e-3 else -along if backward else along


def side_by_side(sketches: Sequence[Sketch], gap: float) -> Sketch:
    """Settled sketches in a row, standing on one line."""
    row, left = Sketch(), 0.0
    for sketch in sketches:
        box = sketch.bounds()
        row.paste(sketch, complex(left - box.left, -box.bottom))
        left += box.width + gap
    return row
