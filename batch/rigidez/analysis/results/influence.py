"""Influence lines along a path of members, as cubics.

The path is cut into segments wherever a member or its section changes. On a prismatic one a force's fixed-end actions
are cubic in its place, and so is every result: four states, each with a unit force at one of POINTS, give it exactly.
A section within a segment parts it into two cubics. Both come from the same four states, whose diagrams before and
beyond the force are each carried on to the section.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rigidez.analysis.members.pieces import Pieces, evaluate, mean
from rigidez.arrays import Flags, Floats, Ints

POINTS = (1 - np.cos(np.pi * (np.arange(4) + 0.5) / 4)) / 2  # Chebyshev's, on 0…1
ROUND_OFF = 1e-11  # of a line's largest ordinate

_HALVINGS = 12  # leave a root right to eight digits, and an area to sixteen
_FIT = np.linalg.inv(np.vander(POINTS, increasing=True))
_BEZIER = np.array([[3, 0, 0, 0], [3, 1, 0, 0], [3, 2, 1, 0], [3, 3, 3, 3]]) / 3


@dataclass(frozen=True)
class Path:
    """Its segments, in order, are some of the `pieces` of all the members."""

    pieces: Pieces
    piece: Ints
    forward: Flags  # whether it runs the way of its member's x

    def __len__(self) -> int:
        return len(self.piece)

    @cached_property
    def lengths(self) -> Floats:
        return self.pieces.length[self.piece]

    @cached_property
    def edges(self) -> Floats:
        """The distances along the path at which segments meet, from 0 to its length."""
        return np.concatenate([[0.0], self.lengths.cumsum()])

    @property
    def length(self) -> float:
        return float(self.edges[-1])

    @cached_property
    def segment(self) -> Ints:
        """Of each of the pieces: its place on the path, or −1."""
        found = np.full(len(self.pieces), -1)
        found[self.piece] = np.arange(len(self))
        return found

    def place(self, segment: Ints, distance: Floats) -> tuple[Ints, Floats]:
        """The members and x of points on these segments."""
        piece, into = self.piece[segment], np.clip(distance - self.edges[segment], 0, self.lengths[segment])
        x = self.pieces.start[piece] + np.where(self.forward[segment], into, self.lengths[segment] - into)
        return self.pieces.member[piece], x


class Stretches(NamedTuple):
    """Cubics in t from 0 to 1, each from its `start` along the path."""

    cubics: Floats
    start: Floats
    length: Floats


@dataclass(frozen=True)
class Lines:
    """`cubics` has the shape (4, lines, segments + 2), in t along the path.

    A line's `own` segment holds its section, at t = `cut`. Up to there the last cubic but one holds in its place.
    The last is zero: it stands for what is off the path, and is the own segment of a line that has none.
    """

    path: Path
    cubics: Floats
    own: Ints
    cut: Floats

    @classmethod
    def through(cls, path: Path, values: Floats) -> "Lines":
        """Of quantities at nodes, from their `values` in the path's states: (lines, states)."""
        return cls.plain(path, _fitted(values))

    @classmethod
    def plain(cls, path: Path, cubics: Floats) -> "Lines":
        count = cubics.shape[1]
        padded = np.concatenate([cubics, np.zeros((4, count, 2))], axis=2)
        return cls(path, padded, np.full(count, len(path) + 1), np.zeros(count))

    def __len__(self) -> int:
        return len(self.own)

    @cached_property
    def section(self) -> Floats:
        """Its distance along the path; −∞ where it is not on it."""
        own = np.minimum(self.own, len(self.path) - 1)
        return np.where(own == self.own, self.path.edges[own] + self.cut * self.path.lengths[own], -np.inf)

    @cached_property
    def stretches(self) -> Stretches:
        """In the order of `cubics`, with the own segment as its two parts."""
        path, cubics, rows = self.path, self.cubics.copy(), np.flatnonzero(self.section >= 0)
        start, length = (np.tile(np.append(v, [0.0, 0.0]), (len(self), 1)) for v in (path.edges[:-1], path.lengths))
        own, cut = self.own[rows], self.cut[rows]
        cubics[:, rows, -2] = part_of(cubics[:, rows, -2], 0 * cut, cut)
        cubics[:, rows, own] = part_of(cubics[:, rows, own], cut, 1 + 0 * cut)
        start[rows, -2], length[rows, -2] = path.edges[own], cut * path.lengths[own]
        start[rows, own], length[rows, own] = self.section[rows], (1 - cut) * path.lengths[own]
        return Stretches(cubics, start, length)

    @cached_property
    def hull(self) -> tuple[Floats, Floats]:
        """Ordinates that each stretch stays below and above: a curve lies within its Bézier control points."""
        controls = np.tensordot(_BEZIER, self.stretches.cubics, 1)
        return controls.max(axis=0), controls.min(axis=0)

    @cached_property
    def noise(self) -> Floats:
        return ROUND_OFF * np.maximum(self.hull[0].max(axis=1), -self.hull[1].min(axis=1))

    @cached_property
    def areas(self) -> tuple[Floats, Floats]:
        """Of each line's positive parts, and of its negative ones."""
        (cubics, _, length), noise = self.stretches, self.noise[:, None]
        above, below = self.hull[0] > noise, self.hull[1] < -noise
        whole, mixed = mean(cubics), above & below
        positive, negative = whole * above, whole * below
        parts = signed_parts(cubics[:, mixed])[1]
        positive[mixed], negative[mixed] = np.maximum(parts, 0).sum(axis=0), np.minimum(parts, 0).sum(axis=0)
        return (positive * length).sum(axis=1), (negative * length).sum(axis=1)

    def in_order(self) -> Stretches:
        """Those of the first line, from the path's start to its end."""
        order = list(range(len(self.path)))
        if self.section[0] >= 0:
            order.insert(int(self.own[0]), -2)
        return Stretches(*(part[..., 0, order] for part in self.stretches))


class Surface:
    """The influence lines of one curve, such as Mz, at any section.

    `polynomials` are that curve's in the path's states, on `finer` pieces: those of the path are cut at its POINTS.
    """

    def __init__(self, path: Path, finer: Pieces, polynomials: Floats) -> None:
        self.path, self._finer = path, finer
        polynomials = polynomials[: 1 + np.flatnonzero(polynomials.any(axis=(1, 2))).max(initial=0)]
        self._first = np.searchsorted(finer.parents(path.pieces), np.arange(len(path.pieces)))
        self._last, segments = self._first[path.piece] + len(POINTS), np.arange(len(path))
        self._before = np.array([_fitted(power[self._first]) for power in polynomials])
        self.level: Flags = ~self._before[1:].any(axis=(0, 1, 3)) & (path.segment < 0)  # by piece: x changes nothing
        beyond = polynomials.reshape(*polynomials.shape[:2], len(path), -1)[:, self._last, segments]
        self._beyond = np.array([_FIT @ power.T for power in beyond])

    def lines(self, piece: Ints, x: Floats) -> Lines:
        """At x along the members of these of the path's `pieces`."""
        path, finer, first = self.path, self._finer, self._first[piece]
        t = (x - finer.start[first]) / finer.length[first]
        found = Lines.plain(path, evaluate(self._before[:, :, piece], t[:, None]))
        rows = np.flatnonzero(path.segment[piece] >= 0)
        own, x = path.segment[piece[rows]], x[rows]
        last, forward = self._last[own], path.forward[own]
        before = found.cubics[:, rows, own]
        beyond = evaluate(self._beyond[:, :, own], (x - finer.start[last]) / finer.length[last])
        found.cubics[:, rows, -2] = np.where(forward, beyond, before)
        found.cubics[:, rows, own] = np.where(forward, before, beyond)
        share = np.clip((x - path.pieces.start[piece[rows]]) / path.lengths[own], 0, 1)
        found.own[rows], found.cut[rows] = own, np.where(forward, share, 1 - share)
        return found


def _fitted(values: Floats) -> Floats:
    """From (lines, states) to cubics of shape (4, lines, segments)."""
    return (_FIT @ values.reshape(-1, len(POINTS)).T).reshape(4, len(values), -1)


def part_of(cubics: Floats, a: Floats, b: Floats) -> Floats:
    """The cubics from t = a to t = b, each as one from 0 to 1."""
    (c0, c1, c2, c3), h = cubics, b - a
    return np.array(
        [
            c0 + a * (c1 + a * (c2 + a * c3)),
            h * (c1 + a * (2 * c2 + 3 * a * c3)),
            h * h * (c2 + 3 * a * c3),
            h * h * h * c3,
        ]
    )


def signed_parts(cubics: Floats) -> tuple[Floats, Floats]:
    """Five t for each cubic, between which it keeps its sign; and ∫ y dt over those four parts."""
    ends, turns = np.zeros((1, cubics.shape[1])), np.sort([_turn(cubics), _turn(-cubics)], axis=0)
    low, high = np.vstack([ends, turns]), np.vstack([turns, ends + 1])  # between these it rises or falls
    first, last = evaluate(cubics[:, None], low), evaluate(cubics[:, None], high)
    k, own = np.nonzero((first < 0) != (last < 0))
    t = np.vstack([ends, low, ends + 1])
    t[k + 1, own] = _root(cubics[:, own] * np.where(first[k, own] < 0, 1, -1), low[k, own], high[k, own])
    return t, np.diff(t * evaluate((cubics / np.arange(1.0, 5)[:, None])[:, None], t), axis=0)


def _root(cubics: Floats, low: Floats, high: Floats) -> Floats:
    """Of cubics that rise through zero between these: by halving, and then along the chord."""
    (c0, c1, c2, c3), step = cubics, high - low
    for _ in range(_HALVINGS):
        step = step / 2
        t = low + step
        low = np.where(c0 + t * (c1 + t * (c2 + t * c3)) < 0, t, low)
    below, above = evaluate(cubics, low), evaluate(cubics, low + step)
    return low + step * np.clip(np.divide(-below, above - below, out=0 * low, where=above > below), 0, 1)


def _turn(cubics: Floats) -> Floats:
    """The t within 0…1 at which each one's slope falls through zero, or else 0."""
    _, c1, c2, c3 = cubics
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        root = np.sqrt(c2 * c2 - 3 * c1 * c3)
        t = np.where(c2 <= 0, c1 / (root - c2), -(c2 + root) / (3 * c3))
    return np.where((t > 0) & (t < 1), t, 0.0)


def summits(cubics: Floats) -> tuple[Floats, Floats]:
    """Each cubic's largest value within 0…1, and its t."""
    turn = _turn(cubics)
    first, inner, last = cubics[0], evaluate(cubics, turn), cubics.sum(axis=0)
    top = np.maximum(np.maximum(first, inner), last)
    return top, np.where(first == top, 0.0, np.where(inner == top, turn, 1.0))
