"""A row of Moving loads as a term of a range: the worst that its vehicle and its line weight do to each quantity."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from rigidez.analysis.members.pieces import Pieces, cut
from rigidez.analysis.results.influence import Lines, Path, Surface
from rigidez.analysis.results.states import States
from rigidez.analysis.results.terms import BoundsAt, Pair, Tabulated, Term
from rigidez.analysis.results.vehicles import Vehicle
from rigidez.arrays import Floats, Ints
from rigidez.model import MovingLoad

T = TypeVar("T")
U = TypeVar("U")

_BATCH = 200_000  # lines × the work of each
_FINE, _COARSE = 1e-6, 4e-4  # of a member's largest bound: what a parabola may miss by, before it is halved once more
_SMALL = 10_000  # pieces × the work of a line: up to here the fine tolerance costs little
_MINOR = 0.1  # of the largest bound of all: no member's is taken for less
_SHORTEST = 1e-6  # of a piece: what still misses at this length is a jump
_STEPS = 12  # to start with, on a member of the path


@dataclass(frozen=True)
class Lane:
    """Its bounds are without the row's factor."""

    row: MovingLoad
    number: int  # of the row, from 1
    path: Path
    vehicle: Vehicle | None
    sway: tuple[float, float]  # that of the combinations which it serves: its loads bring those shares along X and Y

    @property
    def weight(self) -> float:
        """The most that it can carry."""
        return self.row.line_weight * self.path.length + (float(self.vehicle.weights.sum()) if self.vehicle else 0.0)

    @property
    def work(self) -> int:
        """About how many numbers one line takes."""
        return 4 * len(self.path) + (len(self.vehicle) * max(1, len(self.vehicle.weights) // 3) if self.vehicle else 0)

    def bounds(self, count: int, lines: Callable[[slice], Lines]) -> Floats:
        """Of shape (2, count). The lines are made a few at a time."""
        found, step = np.zeros((2, count)), max(1, _BATCH // self.work)
        for some in (slice(start, start + step) for start in range(0, count, step)):
            own = lines(some)
            if self.row.line_weight:
                found[:, some] = self.row.line_weight * np.array(own.areas)
            if self.vehicle:
                found[:, some] += [sign * self.vehicle.largest(own, sign) for sign in (1, -1)]
        return found


@dataclass(frozen=True)
class Moving(Term[T]):
    """`parts` has the states of the lane's path."""

    parts: T
    lane: Lane

    def of(self, pick: Callable[[T], U]) -> "Moving[U]":
        return Moving(pick(self.parts), self.lane)

    def bounds(self, measure: Callable[[T], Floats]) -> Pair:
        values = measure(self.parts)
        flat = values.reshape(-1, values.shape[-1])
        unknown = np.isnan(flat[:, 0])
        live = np.flatnonzero(flat.any(axis=1) & ~unknown)
        found = np.where(unknown, np.nan, np.zeros((2, 1)))
        found[:, live] = self.lane.bounds(len(live), lambda some: Lines.through(self.lane.path, flat[live[some]]))
        high, low = found.reshape(2, *values.shape[:-1])
        return high, low

    def along(self: "Moving[States]", curve: Callable[[States], Floats], name: str) -> BoundsAt:
        surface = Surface(self.lane.path, self.parts.pieces, curve(self.parts))
        return _tabulated(self.lane, surface, self.parts.geometry.members.length)

    def size(self: "Moving[States]", dimension: str) -> float:
        return self.lane.weight * float(self.parts.scales[dimension].max())


def _tabulated(lane: Lane, surface: Surface, lengths: Floats) -> Tabulated:
    """The bounds along the members, as parabolas through exact values. Each is halved until it meets two more."""
    pieces = lane.path.pieces

    def exact(piece: Ints, x: Floats) -> Floats:
        """At x of shape (points, pieces). Where a piece's line is the same all along it, one point will do."""
        keys, place = np.unique(piece + 1j * np.where(surface.level[piece], 0.0, x), return_inverse=True)
        own, at = keys.real.astype(np.intp), keys.imag
        return lane.bounds(len(at), lambda some: surface.lines(own[some], at[some]))[:, place.reshape(x.shape)]

    steps = _first_steps(lane, lengths)
    piece, start, length = steps.parents(pieces), steps.start, steps.length
    y = exact(piece, start + length * np.array([[0.0], [0.5], [1.0]]))
    size = np.maximum.reduceat(np.abs(y).max(axis=(0, 1)), steps.first[:-1])
    allowed = (_FINE if len(pieces) * lane.work <= _SMALL else _COARSE) * np.maximum(size, _MINOR * size.max())
    done = []
    while len(piece):
        quarters, varies = y[:, :2].copy(), ~surface.level[piece]
        quarters[..., varies] = exact(piece[varies], (start + length * np.array([[0.25], [0.75]]))[:, varies])
        miss = np.abs(quarters - np.array([[3, 6, -1], [-1, 6, 3]]) / 8 @ y).max(axis=(0, 1))
        halves = [np.stack([y[:, k], quarters[:, k], y[:, k + 1]], axis=1) for k in range(2)]
        rough = np.tile(miss > allowed[pieces.member[piece]], 2)
        piece, start, length = np.tile(piece, 2), np.append(start, start + length / 2), np.tile(length / 2, 2)
        y, jump = np.concatenate(halves, axis=2), rough & (length < _SHORTEST * pieces.length[piece])
        y[:, 1, jump] = (y[:, 0, jump] + y[:, 2, jump]) / 2  # a parabola would overshoot
        going = rough & ~jump
        done.append([part[..., ~going] for part in (piece, start, length, y)])
        piece, start, length, y = piece[going], start[going], length[going], y[..., going]
    piece, start, length, y = (np.concatenate(parts, axis=-1) for parts in zip(*done, strict=True))
    order = np.lexsort((start, piece))
    member = pieces.member[piece[order]]
    table = Pieces(member, start[order], length[order], np.searchsorted(member, np.arange(len(lengths) + 1)))
    parabolas = np.array([[1, 0, 0], [-3, 4, -1], [2, -4, 2]]) @ y[:, :, order]
    return Tabulated(table, parabolas.swapaxes(0, 1), np.flatnonzero(lane.path.segment[piece[order]] >= 0))


def _first_steps(lane: Lane, lengths: Floats) -> Pieces:
    """A bound may jump at a section that has an axle on it just as another one leaves the path, so those are cuts."""
    path, pieces = lane.path, lane.path.pieces
    on_path = np.unique(pieces.member[path.piece])
    count = _STEPS if len(pieces) * lane.work <= _SMALL else 2
    members = [pieces.member, np.repeat(on_path, count)]
    x = [pieces.start, np.outer(lengths[on_path], np.arange(count) / count).ravel()]
    if lane.vehicle:
        gaps = np.unique(np.abs(lane.vehicle.distances[:, None] - lane.vehicle.distances))
        at = np.append(gaps, path.length - gaps)
        at = at[(at > 0) & (at < path.length)]
        member, own = path.place(np.searchsorted(path.edges, at) - 1, at)
        members, x = [*members, member], [*x, own]
    return cut(lengths, np.concatenate(members), np.concatenate(x))
