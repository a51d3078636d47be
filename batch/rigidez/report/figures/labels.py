"""Placing labels: by priority, each at the first of its spots that is clear of lines and of the labels before it.

Points on the page are complex numbers, in points, so that multiplying by a unit direction turns a shape.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import ceil
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from rigidez.arrays import Floats, Ints, ranges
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
    step: float = _NEXT_SPOT  # more keeps it at its first spots, over a line if need be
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

    @cached_property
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
        return [box_at(self.centre + offset, width, height) for offset, width, height in self.label.footprint]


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
    counts = [len(label.spots) for label in labels]
    owner = np.repeat(np.arange(len(labels)), counts)
    at = _centres(labels, owner, frame)
    centres, inks = at.tolist(), _ink_under(labels, owner, at, starts, ends, frame)
    steps = np.array([label.step for label in labels])[owner] * np.arange(len(owner))
    tried = np.lexsort((np.round(inks + steps, 6), owner)).tolist()
    taken, placed, ink, done = _Taken(), [], inks.tolist(), 0
    for label, count in zip(labels, counts, strict=True):
        for k in tried[done : (done := done + count)]:
            if ink[k] > (2 if label.shy else 1e6):
                continue
            if taken.claim(label, centres[k]):
                placed.append(Placed(label, centres[k], ink[k] > 0 or label.patch))
                break
    return placed


def _centres(labels: Sequence[Label], owner: Ints, frame: Box) -> Points:
    """`Label.centre` of every spot; slid in a little, where a wide label would just cross the frame's side."""
    point, direction = np.array([spot for label in labels for spot in label.spots], dtype=complex).T
    along, size, gap = np.array([(label.along, complex(*label.extent), label.gap) for label in labels])[owner].T
    own = 1.6 * direction / along
    lean = np.clip(own.real, -1, 1) * size.real + 1j * np.clip(own.imag, -1, 1) * size.imag
    centre, half = point + gap * direction + lean / 2 * along, size.real / 2 + 0.1
    x = np.minimum(np.maximum(centre.real, frame.left + half), frame.right - half)
    return np.where((along == 1) & (np.abs(x - centre.real) < half), x + 1j * centre.imag, centre)


def _ink_under(
    labels: Sequence[Label], owner: Ints, centres: Points, starts: Points, ends: Points, frame: Box
) -> Floats:
    """The inked cells under each centre's label; a great many where it leaves the frame."""
    offsets, halves = np.array(
        [
            (offset, complex(width, height) / 2 - _CORNER * (label.frame == "round"))
            for label in labels
            for offset, width, height in label.footprint
        ]
    ).T
    first = np.cumsum([0, *(len(label.footprint) for label in labels)])
    part, spot = ranges(first[owner], first[owner + 1])
    corner = complex(frame.left, frame.bottom)
    at = centres[spot] + offsets[part] - corner
    low, high = at - halves[part], at + halves[part]
    total = _inked(starts - corner, ends - corner, frame)
    (x0, y0), (x1, y1) = _cells(low, total.shape), _cells(high + complex(_CELL, _CELL), total.shape)
    ink = total[x1, y1] - total[x0, y1] - total[x1, y0] + total[x0, y0]
    outside = (low.real < 0) | (low.imag < 1) | (high.real > frame.width) | (high.imag > frame.height - 1)
    return np.bincount(spot, ink + 1e7 * outside).astype(float)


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
        self.buckets: dict[tuple[int, int], list[tuple[float, ...]]] = defaultdict(list)

    def claim(self, label: Label, centre: complex) -> bool:
        entries = []
        for offset, width, height in label.footprint:
            at, x, y = centre + offset, width / 2 + 1.4, height / 2 + 0.7
            left, bottom, right, top = box = at.real - x, at.imag - y, at.real + x, at.imag + y
            for i in range(int(left // _BUCKET), int(right // _BUCKET) + 1):
                for j in range(int(bottom // _BUCKET), int(top // _BUCKET) + 1):
                    for other in (bucket := self.buckets[i, j]):
                        if left < other[2] and other[0] < right and bottom < other[3] and other[1] < top:
                            return False
                    entries.append((bucket, box))
        for bucket, box in entries:
            bucket.append(box)
        return True
