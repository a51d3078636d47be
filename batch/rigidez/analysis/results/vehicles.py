"""A vehicle's worst place on influence lines.

Its travel is cut into moves, within which no axle leaves its segment. There Σ weight × ordinate is one cubic, whose
largest value has a closed form; so both sides of every jump count, and no peak lies between samples.
"""

from typing import Any, NamedTuple

import numpy as np

from rigidez.analysis.results.influence import Lines, Path, part_of, summits
from rigidez.arrays import Floats, Ints, Sparse

_OVERHANG = 1e-9  # of the path: an axle right at either end is on it, also where another is at the other end
_NO_MOVE = 1e-11


class Stands(NamedTuple):
    """Places of the vehicle, each the best within a move or a part of one."""

    line: Ints
    move: Ints
    value: Floats  # times the sign that was asked for
    front: Floats  # the first axle's distance along the path
    cubic: Ints  # (stands, axles): which of `Lines.cubics` each axle is on


class Vehicle:
    """On one path, both ways. `distances` are the axles' behind the first."""

    def __init__(self, path: Path, distances: Floats, weights: Floats) -> None:
        self.path, self.distances, self.weights = path, distances, weights
        edges, parts = path.edges.copy(), []
        edges[[0, -1]] += _OVERHANG * path.length * np.array([-1, 1])
        for way in (1, -1):
            fronts = np.unique(edges[:, None] + way * distances)
            real = np.diff(fronts) > _NO_MOVE * path.length
            parts.append((fronts[:-1][real], fronts[1:][real], np.full(real.sum(), way)))
        self._start, self._stop, self.way = (np.concatenate(part) for part in zip(*parts, strict=True))
        self._offsets = -np.outer(distances, self.way)  # (axles, moves)
        segment = np.searchsorted(edges, (self._start + self._stop) / 2 + self._offsets) - 1
        self._segment = np.where((segment >= 0) & (segment < len(path)), segment, len(path) + 1)
        moves = np.tile(np.arange(len(self)), len(weights))
        loads = np.repeat(weights, len(self)), (moves, self._segment.ravel())
        self._loads = Sparse(loads, shape=(len(self), len(path) + 2))

    def __len__(self) -> int:
        """The number of its moves."""
        return len(self.way)

    def largest(self, lines: Lines, sign: int) -> Floats:
        """Of sign × Σ weight × ordinate on each line; 0 where it is best off the path."""
        found = np.zeros(len(lines))
        for stands in self._search(lines, sign):
            np.maximum.at(found, stands.line, stands.value)
        return np.where(found > lines.noise * self.weights.sum(), found, 0.0)

    def worst(self, line: Lines, sign: int) -> Stands | None:
        """The one stand that gives the `largest` of a single line. Of equals, the earliest move's."""
        if not (top := self.largest(line, sign)[0]):
            return None
        parts: list[Any] = [np.concatenate(pair) for pair in zip(*self._search(line, sign), strict=True)]
        stands = Stands(*parts)
        best = np.flatnonzero(stands.value >= top * (1 - 1e-12))
        return Stands(*(part[[best[stands.move[best].argmin()]]] for part in parts))

    def _search(self, lines: Lines, sign: int) -> tuple[Stands, Stands]:
        """Each line's most promising move; then the others in which its hull allows more than that gave."""
        rows, tops = np.arange(len(lines)), sign * lines.hull[sign < 0]
        tops[rows, lines.own] = np.maximum(tops[rows, lines.own], tops[:, -2])
        most = self._loads @ np.ascontiguousarray(tops.T)
        best = most.argmax(axis=0)
        first, reached = self._stands(lines, sign, rows, best), np.zeros(len(lines))
        np.maximum.at(reached, first.line, first.value)
        most[best, rows] = 0.0
        move, line = np.divmod(np.flatnonzero(most > reached + lines.noise * self.weights.sum()), len(lines))
        return first, self._stands(lines, sign, line, move)

    def _stands(self, lines: Lines, sign: int, line: Ints, move: Ints) -> Stands:
        path, (line, move, a, b) = self.path, self._parted(lines, line, move)
        segment, offsets = self._segment.take(move, axis=1), self._offsets.take(move, axis=1)
        before = (a + b) / 2 + offsets < lines.section[line]
        cubic = np.where(before & (segment == lines.own[line]), len(path), segment)
        into, lengths = offsets - path.edges.take(segment, mode="clip"), path.lengths.take(segment, mode="clip")
        t = (np.clip((front + into) / lengths, 0, 1) for front in (a, b))
        under = lines.cubics.reshape(4, -1).take(line * (len(path) + 2) + cubic, axis=1)
        value, at = summits(sign * self.weights @ part_of(under, *t))
        return Stands(line, move, value, a + at * (b - a), cubic.T)

    def _parted(self, lines: Lines, line: Ints, move: Ints) -> tuple[Ints, Ints, Floats, Floats]:
        """Wherever an axle passes the line's section. With each part come the first axle's first and last places."""
        start, stop = self._start[move], self._stop[move]
        if np.isinf(lines.section).all():
            return line, move, start, stop
        passing = np.clip(lines.section[line] - self._offsets[:, move], start, stop)
        fronts = np.vstack([start, np.sort(passing, axis=0), stop])
        k, pair = np.nonzero(np.diff(fronts, axis=0) > _NO_MOVE * self.path.length / len(fronts))
        return line[pair], move[pair], fronts[k, pair], fronts[k + 1, pair]
