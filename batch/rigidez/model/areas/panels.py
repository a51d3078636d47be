"""The panels into which lines divide a plane. Points within a tolerance of each other, or of a line, meet it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise, product
from math import atan2
from typing import NamedTuple, TypeAlias

import numpy as np

from rigidez.model.areas.planar import Points, Unshared, area, cross, inside, round_trip

MOST_CROSSINGS = 20_000  # of lines, away from their ends, in one plane


class Stretch(NamedTuple):
    """Of a line, between two fractions of its length."""

    line: int
    start: float
    end: float


class Edge(NamedTuple):
    """It has its panel on its left. It lies `on` no line where only the border runs, and on several that overlap."""

    start: complex
    end: complex
    on: tuple[Stretch, ...]


Panel: TypeAlias = list[list[Edge]]  # its outline, then those of its holes
Pair: TypeAlias = tuple[complex, complex]


class Division(NamedTuple):
    panels: list[Panel]
    outlines: list[list[Edge]]  # clockwise, round all of them
    idle: list[int]  # the lines that bound no panel
    crossing: list[int]  # those that cross where neither ends


def corners(ring: Iterable[Edge]) -> list[complex]:
    return [edge.start for edge in ring]


def divide(lines: Sequence[Pair], border: Sequence[complex], tolerance: float) -> Division:
    """The panels within the polygon `border`; without one, all that the lines close."""
    joints = _Joints(tolerance)
    border = [joints.at(corner) for corner in border]
    every = [*((joints.at(a), joints.at(b)) for a, b in lines), *round_trip(border)]
    crossings = [(joints.at(point), i, j) for point, i, j in _crossings(every, tolerance)]
    edges, bordering = _edges(every, len(lines), joints.points(), tolerance)
    if border:
        if len(bordering) < 3 or set(Counter(point for pair in bordering for point in pair).values()) != {2}:
            raise Unshared("crossed")
        within = inside(np.array([(a + b) / 2 for a, b in edges]), border).tolist()
        rim = {*bordering, *((b, a) for a, b in bordering)}
        edges = {pair: on for (pair, on), kept in zip(edges.items(), within, strict=True) if kept or pair in rim}
    # Joints that are barely apart can bend two edges across each other, and then a panel would go missing.
    once = [(a, b) for a, b in edges if (a.real, a.imag) < (b.real, b.imag)]
    if tangles := _crossings(once, 1e-6 * tolerance):
        raise Unshared("tangled", [*once[tangles[0][1]], *once[tangles[0][2]]])
    present = {stretch.line for on in edges.values() for stretch in on}
    rings = _rings(edges)
    # An edge with one face on both its sides divides nothing.
    if loose := [pair for ring in map(set, rings) for pair in ring if pair[::-1] in ring]:
        for pair in loose:
            del edges[pair]
        rings = _rings(edges)
    used = {stretch.line for on in edges.values() for stretch in on}
    panels, outlines = _nested([[Edge(a, b, tuple(edges[a, b])) for a, b in ring] for ring in rings])
    crossing = {line for _, i, j in crossings if i in used and j in used for line in (i, j)}
    return Division(panels, outlines, sorted(present - used), sorted(crossing))


class _Joints:
    """One point for all that lie within the tolerance of it."""

    def __init__(self, tolerance: float) -> None:
        self.tolerance = tolerance
        self._known: dict[complex, complex] = {}
        self._cells: dict[tuple[int, int], list[complex]] = defaultdict(list)

    def at(self, point: complex) -> complex:
        if point not in self._known:
            x, y = int(point.real // self.tolerance), int(point.imag // self.tolerance)
            around = (p for cell in product((x - 1, x, x + 1), (y - 1, y, y + 1)) for p in self._cells.get(cell, ()))
            self._known[point] = joint = next((p for p in around if abs(p - point) < self.tolerance), point)
            if joint == point:
                self._cells[x, y].append(point)
        return self._known[point]

    def points(self) -> Points:
        """From left to right."""
        return np.sort(np.array([point for cell in self._cells.values() for point in cell], dtype=complex))


def _crossings(lines: Sequence[Pair], tolerance: float) -> list[tuple[complex, int, int]]:
    """Where two lines each pass clear through the other. Each is compared with those that start within its width."""
    ends = np.array(lines, dtype=complex).reshape(-1, 2)
    order = np.argsort(ends.real.min(axis=1), kind="stable")
    ends = ends[order]
    stops = np.searchsorted(ends.real.min(axis=1), ends.real.max(axis=1), side="right").tolist()
    low, high = ends.imag.min(axis=1), ends.imag.max(axis=1)
    found: list[tuple[complex, int, int]] = []
    for i, (a, b) in enumerate(ends.tolist()):
        near = i + 1 + np.flatnonzero((low[i + 1 : stops[i]] < high[i]) & (high[i + 1 : stops[i]] > low[i]))
        if a == b or not len(near):
            continue
        sides = cross((b - a) / abs(b - a), ends[near] - a)
        through = (sides[:, 0] * sides[:, 1] < 0) & (np.abs(sides).min(axis=1) > tolerance)
        for j in near[through].tolist():
            c, d = ends[j].tolist()
            before, after = (cross(d - c, end - c) / abs(d - c) for end in (a, b))
            if before * after < 0 and min(abs(before), abs(after)) > tolerance:
                found.append((a + (b - a) * before / (before - after), int(order[i]), int(order[j])))
        if len(found) > MOST_CROSSINGS:
            raise Unshared("crossings", limit=MOST_CROSSINGS)
    return found


def _edges(
    lines: Sequence[Pair], count: int, joints: Points, tolerance: float
) -> tuple[dict[Pair, list[Stretch]], list[Pair]]:
    """The lines cut at every joint on them, both ways; and the pieces of the border: those past `count`."""
    edges: dict[Pair, list[Stretch]] = {}
    bordering: list[Pair] = []
    x = joints.real.copy()
    for line, (a, b) in enumerate(lines):
        if a == b:
            continue
        first, last = x.searchsorted((min(a.real, b.real) - tolerance, max(a.real, b.real) + tolerance))
        near = joints[first:last]
        own = (near - a) / (b - a)
        on = (np.abs(own.imag) <= tolerance / abs(b - a)) & (np.abs(own.real - 0.5) < 0.5 - 1e-9)
        between = sorted(zip(own.real[on].tolist(), near[on].tolist(), strict=True), key=lambda cut: cut[0])
        for (s, p), (t, q) in pairwise([(0.0, a), *between, (1.0, b)]):
            forth, back = edges.setdefault((p, q), []), edges.setdefault((q, p), [])
            if line < count:
                forth.append(Stretch(line, s, t))
                back.append(Stretch(line, t, s))
            else:
                bordering.append((p, q))
    return edges, bordering


def _rings(edges: Iterable[Pair]) -> list[list[Pair]]:
    """Walks that always take the sharpest left turn: counter-clockwise round a face, clockwise round the outside."""
    leaving: dict[complex, list[complex]] = defaultdict(list)
    for a, b in edges:
        leaving[a].append(b)
    following: dict[Pair, Pair] = {}
    for joint, ends in leaving.items():
        ends.sort(key=lambda end: atan2((end - joint).imag, (end - joint).real))
        following |= {(after, joint): (joint, before) for before, after in round_trip(ends)}
    rings = []
    for pair in list(following):
        ring = []
        while pair in following:
            ring.append(pair)
            pair = following.pop(pair)
        rings += [ring] * bool(ring)
    return rings


def _nested(rings: Sequence[list[Edge]]) -> tuple[list[Panel], list[list[Edge]]]:
    """A clockwise ring is a hole in the smallest larger face round it, or else an outline of the whole."""
    sized = [(area(corners(ring)), ring) for ring in rings]
    sizes = np.array([size for size, _ in sized if size > 0])
    panels: list[Panel] = [[ring] for size, ring in sized if size > 0]
    left, right, low, high = np.array([_box(corners(panel[0])) for panel in panels]).reshape(-1, 4).T
    outlines = []
    for size, ring in sized:
        if size <= 0:
            point = np.array([ring[0].start])
            boxed = (left < point.real) & (point.real < right) & (low < point.imag) & (point.imag < high)
            larger = np.flatnonzero(boxed & (sizes > -size * (1 + 1e-9)))
            around = (panels[k] for k in larger[sizes[larger].argsort()] if inside(point, corners(panels[k][0]))[0])
            if panel := next(around, None):
                panel.append(ring)
            else:
                outlines.append(ring)
    return panels, outlines


def _box(ring: Sequence[complex]) -> tuple[float, float, float, float]:
    x, y = [point.real for point in ring], [point.imag for point in ring]
    return min(x), max(x), min(y), max(y)
