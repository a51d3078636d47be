"""Placing labels: by priority, each at the first of its spots that is clear of lines and of the labels before it.

Points on the page are complex numbers, in points, so that multiplying by a unit direction turns a shape.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import ceil
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from rigidez.report.typeset.fonts import REGULAR
from rigidez.report.typeset.markup import width_of
from rigidez.report.typeset.pen import BLACK

Points: TypeAlias = NDArray[np.complex128]
Spot: TypeAlias = tuple[complex, complex]  # a point, and the direction in which the label stands off it (0: centred)

SIZE = 7.0
COMPASS = tuple(complex(z / abs(z)) for z in (-1 + 1j, 1 + 1j, 1 - 1j, -1 - 1j, 1j, 1, -1, -1j))
_CELL, _BUCKET = 1.25, 32.0
_CORNER = 0.9 + 0.9j  # of a round frame's box, which is empty
_NEXT_SPOT = 0.12  # what each step down a label's list of spots costs, in cells of ink


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    def meets(self, other: "Box") -> bool:
        return self[0] < other[2] and other[0] < self[2] and self[1] < other[3] and other[1] < self[3]


def box_at(centre: complex, width: float, height: float) -> Box:
    return Box(centre.real - width / 2, centre.imag - height / 2, centre.real + width / 2, centre.imag + height / 2)


@dataclass
class Label:
    """`frame` is "", "round" or "square". A `shy` label is dropped rather than set over a line."""

    text: str
    spots: Sequence[Spot]
    priority: float = 0.0
    size: float = SIZE
    font: str = REGULAR
    colour: str = BLACK
    frame: str = ""
    along: complex = 1  # the direction of writing
    gap: float = 2.2
    shy: bool = False
    patch: bool = False  # of white behind it, even where it covers no solid line

    @cached_property
    def text_width(self) -> float:
        return width_of(self.text, self.size, self.font)

    @cached_property
    def extent(self) -> tuple[float, float]:
        if not self.frame:
            return self.text_width, 0.86 * self.size
        height = self.size + (3.6 if self.frame == "round" else 2.2)
        return max(height, self.text_width + (5.0 if self.frame == "round" else 3.6)), height

    def footprint(self) -> list[tuple[complex, float, float]]:
        """Upright boxes that cover it, each as its offset, width and height: a row of them if it slopes."""
        width, height = self.extent
        if abs(self.along.imag) < 0.01:
            return [(0j, width, height)]
        if abs(self.along.real) < 0.01:
            return [(0j, height, width)]
        count, reach = ceil(width / height) + 1, max(width - height, 0.0)
        return [(self.along * reach * (k / (count - 1) - 0.5), height, height) for k in range(count)]

    def centre(self, spot: Spot) -> complex:
        """Where it just clears the spot's point."""
        point, direction = spot
        if not direction:
            return point
        own, (width, height) = direction / self.along, self.extent
        lean = complex(min(1.0, max(-1.0, 1.6 * own.real)) * width, min(1.0, max(-1.0, 1.6 * own.imag)) * height)
        return point + self.gap * direction + lean / 2 * self.along


class Placed(NamedTuple):
    label: Label
    centre: complex
    over_ink: bool = False

    @property
    def boxes(self) -> list[Box]:
        return [box_at(self.centre + offset, width, height) for offset, width, height in self.label.footprint()]


def around(point: complex, first: complex = COMPASS[0], reach: Sequence[float] = (0.0, 5.0)) -> list[Spot]:
    """Spots all round a point, those nearest to the direction `first` first."""
    directions = sorted(COMPASS, key=lambda direction: round(abs(direction - first), 6))
    return [(point + distance * direction, direction) for distance in reach for direction in directions]


def beside(start: complex, end: complex, side: complex, at: Sequence[float], clear: float = 0.0) -> list[Spot]:
    """Spots at the fractions `at` of a line, on the `side` preferred and on the other."""
    return [(start + t * (end - start) + clear * way, way) for t in at for way in (side, -side)]


def place(labels: Sequence[Label], starts: Points, ends: Points, frame: Box) -> list[Placed]:
    """Those labels that find room within `frame`, keeping off the lines from `starts` to `ends` where they can."""
    if not labels:
        return []
    labels = sorted(labels, key=lambda label: -label.priority)
    centres = [[_within(label, label.centre(spot), frame) for spot in label.spots] for label in labels]
    taken, placed = _Taken(), []
    for label, options, ink in zip(labels, centres, _ink_under(labels, centres, starts, ends, frame), strict=True):
        for k in sorted(range(len(options)), key=lambda k: ink[k] + _NEXT_SPOT * k):
            if ink[k] > (2 if label.shy else 1e6):
                continue
            if taken.claim((candidate := Placed(label, options[k], ink[k] > 0 or label.patch)).boxes):
                placed.append(candidate)
                break
    return placed


def _within(label: Label, centre: complex, frame: Box) -> complex:
    """Slid in a little, where a wide label would just cross the frame's side."""
    half = label.extent[0] / 2 + 0.1
    x = min(max(centre.real, frame.left + half), frame.right - half)
    return complex(x, centre.imag) if label.along == 1 and abs(x - centre.real) < half else centre


def _ink_under(
    labels: Sequence[Label], centres: list[list[complex]], starts: Points, ends: Points, frame: Box
) -> Iterator[list[float]]:
    """For each label, the inked cells under each of its centres; a great many where it leaves the frame."""
    at: list[complex] = []
    half: list[complex] = []
    firsts: list[int] = []
    for label, options in zip(labels, centres, strict=True):
        parts = label.footprint()
        firsts += range(len(at), len(at) + len(parts) * len(options), len(parts))
        at += [centre + offset for centre in options for offset, _, _ in parts]
        half += [complex(parts[0][1], parts[0][2]) / 2 - (_CORNER if label.frame == "round" else 0)] * (
            len(parts) * len(options)
        )
    corner = complex(frame.left, frame.bottom)
    low, high = np.array(at) - np.array(half) - corner, np.array(at) + np.array(half) - corner
    total = _inked(starts - corner, ends - corner, frame)
    (x0, y0), (x1, y1) = _cells(low, total.shape), _cells(high + complex(_CELL, _CELL), total.shape)
    ink = total[x1, y1] - total[x0, y1] - total[x1, y0] + total[x0, y0]
    outside = (low.real < 0) | (low.imag < 1) | (high.real > frame.width) | (high.imag > frame.height - 1)
    costs, done = np.add.reduceat(ink + 1e7 * outside, firsts).tolist(), 0
    for options in centres:
        yield costs[done : (done := done + len(options))]


def _cells(points: Points, shape: tuple[int, ...]) -> tuple[np.ndarray, np.ndarray]:
    x, y = (points.real / _CELL).astype(np.intp), (points.imag / _CELL).astype(np.intp)
    return np.minimum(np.maximum(x, 0), shape[0] - 1), np.minimum(np.maximum(y, 0), shape[1] - 1)


def _inked(starts: Points, ends: Points, frame: Box) -> np.ndarray:
    """A summed-area table of the cells that lines pass through."""
    counts = (np.abs(ends - starts) / _CELL).astype(np.intp) + 2
    line = np.repeat(np.arange(len(counts)), counts)
    t = (np.arange(len(line)) - (counts.cumsum() - counts)[line]) / (counts - 1)[line]
    grid = np.zeros((int(frame.width / _CELL) + 3, int(frame.height / _CELL) + 3), dtype=np.int32)
    grid[_cells(starts[line] + t * (ends - starts)[line] + complex(_CELL, _CELL), grid.shape)] = 1
    return grid.cumsum(axis=1, out=grid).cumsum(axis=0, out=grid)


class _Taken:
    """The boxes of the labels placed so far, by the squares of a coarse grid."""

    def __init__(self) -> None:
        self.buckets: dict[tuple[int, int], list[Box]] = defaultdict(list)

    def claim(self, boxes: list[Box]) -> bool:
        spaced = [Box(left - 1.4, bottom - 0.7, right + 1.4, top + 0.7) for left, bottom, right, top in boxes]
        entries = [
            (self.buckets[i, j], box)
            for box in spaced
            for i in range(int(box.left // _BUCKET), int(box.right // _BUCKET) + 1)
            for j in range(int(box.bottom // _BUCKET), int(box.top // _BUCKET) + 1)
        ]
        if any(box.meets(other) for bucket, box in entries for other in bucket):
            return False
        for bucket, box in entries:
            bucket.append(box)
        return True
