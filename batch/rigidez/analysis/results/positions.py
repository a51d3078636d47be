"""One quantity's influence line, and where a lane's loads stand to make that quantity largest or smallest."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rigidez.analysis.members.pieces import evaluate
from rigidez.analysis.results.influence import Lines, signed_parts, summits
from rigidez.analysis.results.lanes import Lane
from rigidez.arrays import Floats, Ints
from rigidez.model import MemberLoad, Model
from rigidez.model.model import POSITION_TOLERANCE

_SAMPLES = 200  # along a whole path, besides its corners, peaks and zeros
_JUMP = 1e-4  # of the largest ordinate
_APART = 2 * POSITION_TOLERANCE  # of a member: a load this far from a section is told from one on it


class Spot(NamedTuple):
    """A reaction or displacement of a `node`, or a quantity at `x` along a `member`. Both are indices."""

    quantity: str
    node: int | None = None
    member: int | None = None
    x: float = 0.0
    side: int = 1


class Influence:
    """The influence line of a quantity, per unit of downward force.

    `value` has its ordinates at each `distance` along the path. A jump has two, and the peaks are among them.
    `max` and `min` are its extreme ordinates, and `area_positive` and `area_negative` the areas of each sign.
    """

    def __init__(self, lane: Lane, spot: Spot, line: Lines, noise: float) -> None:
        self.lane, self.spot = lane, spot
        self.line = line if line.hull[0].max() > noise or line.hull[1].min() < -noise else _nothing(line)
        self.area_positive, self.area_negative = (float(area[0]) + 0.0 for area in self.line.areas)

    @cached_property
    def _points(self) -> Floats:
        (cubics, start, length), noise, whole = self.line.in_order(), self.line.noise[0], self.lane.path.length
        marks = np.vstack([signed_parts(cubics)[0], summits(cubics)[1], summits(-cubics)[1]]).T
        parts = []
        for cubic, own, a, h in zip(cubics.T, marks, start, length, strict=True):
            t = np.union1d(own, np.linspace(0, 1, 2 + int(_SAMPLES * h / whole)))
            parts.append([a + t * h, evaluate(cubic[:, None], t)])
        points = np.concatenate(parts, axis=1)
        points[1, np.abs(points[1]) <= noise] = 0.0
        steps = np.abs(np.diff(points, axis=1, prepend=np.inf))
        return points[:, (steps[0] > 1e-7 * whole) | (steps[1] > _JUMP * np.abs(points[1]).max())]

    @property
    def distance(self) -> list[float]:
        return self._points[0].tolist()

    @property
    def value(self) -> list[float]:
        return self._points[1].tolist()

    @property
    def max(self) -> float:
        return float(self._points[1].max())

    @property
    def min(self) -> float:
        return float(self._points[1].min())

    @property
    def jumps(self) -> Floats:
        """Their distances."""
        cubics, start, _ = self.line.in_order()
        steps = cubics[0, 1:] - cubics[:, :-1].sum(axis=0)
        return start[1:][np.abs(steps) > _JUMP * np.abs(cubics).max()]


def _nothing(line: Lines) -> Lines:
    return Lines(line.path, 0 * line.cubics, line.own, line.cut)


@dataclass(frozen=True)
class Position:
    """Of a lane's loads. Only the axles that are on the path are listed."""

    influence: Influence
    factor: float  # the row's, times its case's in the combination
    way: int  # 1 where the vehicle heads for the path's end, −1 for its start, and 0 where there is none on it
    front: float  # its first axle's distance along the path
    axles: Ints
    cubics: Ints  # which of the line's each axle is on
    stretches: list[tuple[float, float]]  # that the line weight lies on
    area: float  # under those

    @property
    def lane(self) -> Lane:
        return self.influence.lane

    @property
    def loaded(self) -> bool:
        return bool(self.way or self.stretches)

    @property
    def weights(self) -> Floats:
        return self.lane.vehicle.weights[self.axles] if self.lane.vehicle else np.zeros(0)

    @property
    def distances(self) -> Floats:
        behind = self.lane.vehicle.distances[self.axles] if self.lane.vehicle else np.zeros(0)
        return np.clip(self.front - self.way * behind, 0, self.lane.path.length)

    @property
    def ordinates(self) -> Floats:
        cubics, start, length = (part[..., 0, self.cubics] for part in self.influence.line.stretches)
        found = evaluate(cubics, np.clip((self.distances - start) / np.where(length > 0, length, np.inf), 0, 1))
        return np.where(np.abs(found) > self.influence.line.noise[0], found, 0.0)

    @property
    def value(self) -> float:
        return self.factor * float(self.weights @ self.ordinates + self.lane.row.line_weight * self.area)

    def loads(self, model: Model, case: str) -> list[MemberLoad]:
        """As ordinary loads. Where the line jumps, an axle is kept a hair's breadth on its own side."""
        path, line, up = self.lane.path, self.influence.line, model.kind.up
        lengths = path.pieces.total(path.pieces.length)
        segment = np.where(self.cubics == len(path), line.own[0], self.cubics)
        _, start, length = (part[..., 0, self.cubics] for part in line.stretches)
        gap = np.minimum(_APART * lengths[path.pieces.member[path.piece[segment]]], length / 2)
        gap *= (np.abs(self.distances - self.influence.jumps[:, None]) <= gap).any(axis=0)
        members, x = path.place(segment, np.clip(self.distances, start + gap, start + length - gap))
        found = [
            MemberLoad(model.members[m].name, "point", -self.factor * weight, up, case=case, start=at)
            for m, at, weight in zip(members.tolist(), x.tolist(), self.weights.tolist(), strict=True)
        ]
        value, every = -self.factor * self.lane.row.line_weight, np.arange(len(path))
        for ends in self.stretches:
            (members, a), (_, b) = (path.place(every, np.full(len(path), end)) for end in ends)
            for m in dict.fromkeys(members[a != b].tolist()):
                x = np.array([a, b])[:, (members == m) & (a != b)]
                if np.ptp(x) > 2 * _APART * lengths[m]:
                    name, first, last = model.members[m].name, float(x.min()), float(x.max())
                    found.append(MemberLoad(name, "distributed", value, up, case=case, start=first, end=last))
        sways = [(axis, share) for axis, share in zip("XY", self.lane.sway, strict=True) if share]
        return found + [replace(w, value=-share * w.value, direction=axis) for axis, share in sways for w in found]


def position(influence: Influence, sign: int, factor: float) -> Position:
    """Where `sign` × `factor` × the quantity is largest."""
    lane, line, sign = influence.lane, influence.line, sign if factor > 0 else -sign
    way, front, axles, cubics = 0, 0.0, np.zeros(0, dtype=np.intp), np.zeros(0, dtype=np.intp)
    if lane.vehicle and (stand := lane.vehicle.worst(line, sign)):
        way, front = int(lane.vehicle.way[stand.move[0]]), float(stand.front[0])
        axles = np.flatnonzero(stand.cubic[0] <= len(lane.path))
        cubics = stand.cubic[0, axles]
    stretches, area = _of_sign(line, sign), influence.area_positive if sign > 0 else influence.area_negative
    return Position(influence, factor, way, front, axles, cubics, stretches if lane.row.line_weight else [], area)


def _of_sign(line: Lines, sign: int) -> list[tuple[float, float]]:
    (cubics, start, length), whole = line.in_order(), line.path.length
    t, areas = signed_parts(cubics)
    at, chosen = (start + t * length).T, (sign * areas * length > line.noise[0] * whole).T
    found: list[tuple[float, float]] = []
    for a, b in zip(at[:, :-1][chosen].tolist(), at[:, 1:][chosen].tolist(), strict=True):
        joined = found and a - found[-1][1] < 1e-5 * whole
        found.append((found.pop()[0] if joined else a, b))
    return found
