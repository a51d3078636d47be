"""How far the typed geometry may lie from the one that was meant."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from rigidez.analysis.members.signs import MY, MZ, VY, VZ
from rigidez.analysis.members.table import MemberTable
from rigidez.arrays import Flags, Floats, Ints, Sparse, diagonal, numbers, peak
from rigidez.model import Model
from rigidez.model.axes import NEAR_VERTICAL
from rigidez.model.units import LENGTH_UNITS

MARGIN = 1.2  # on estimates of the first order
COUPLE_TILT = 2e-3  # radians: the error in the direction of a couple whose components are typed to three digits
_MILLIMETRE = 1e-3  # m: coordinates are trusted no further, however many digits they have
_COARSER = (0.01, 0.003175, 0.003048, 0.00254, 0.0015875)  # m: a centimetre, 1/8 in, 0.01 ft, 0.1 in and 1/16 in
_OF_LENGTH, _COARSE_OF_LENGTH = 1 / 100, 1 / 500  # the most that a millimetre, and a coarser step, may shift a node
_MOST_SWING = 0.02  # radians: a member whose axes rounding could swing further about it is a leaning column
_DIGITS = 1e-14  # what a spreadsheet keeps of a coordinate


def shifts(model: Model, points: Floats, lengths: Floats) -> Floats:
    """What a coordinate may be off by, among members of these lengths: half the step that all `points` are typed to."""
    metres = LENGTH_UNITS[model.project.length_unit]
    offsets = (points - points[:1]) * metres
    step = next((s for s in _COARSER if peak(offsets / s - np.round(offsets / s)) < 1e-4), _MILLIMETRE)
    fine = np.minimum(_MILLIMETRE / metres / 2, _OF_LENGTH * lengths)
    return np.maximum(fine, np.minimum(step / metres / 2, _COARSE_OF_LENGTH * lengths))


def angle_errors(degrees: ArrayLike) -> Floats:
    """What typed angles may be off by, in radians. A right angle is exact."""
    angle = np.asarray(degrees, dtype=float)
    return np.radians(np.select([angle % 90 == 0, angle % 1 == 0], [0.0, 0.5], 0.1))


def parts(count: int, pairs: Ints) -> Ints:
    """A number for each of `count` things, shared by those that the pairs join."""
    from scipy.sparse.csgraph import connected_components

    return connected_components(Sparse((np.ones(len(pairs)), tuple(pairs.T)), shape=(count, count)), directed=False)[1]


class Rounding:
    """Lengths are in the project's unit, and angles in radians."""

    def __init__(self, table: MemberTable) -> None:
        self.table, self.model = table, table.model
        self._diagonal = np.sqrt(len(self.model.kind.coordinates))  # every coordinate may be off at once

    @cached_property
    def shift(self) -> Floats:
        """Of each node, along each axis."""
        table, shortest = self.table, np.full(len(self.table.points), np.inf)
        np.minimum.at(shortest, table.ends.reshape(-1), np.repeat(table.length, 2))
        return shifts(self.model, table.points, shortest)

    @cached_property
    def tilt(self) -> Floats:
        """Of each member."""
        return self._diagonal * self.shift[self.table.ends].sum(axis=1) / self.table.length

    @cached_property
    def roll(self) -> Floats:
        """Of each member's releases about its axis, where those in y and z differ. Its Roll may be off, and if it
        is steep, so may the vertical plane that Roll is measured from.
        """
        table, released = self.table, np.isinf(self.table.joints)
        one_way = (released[:, :, [VY, MY]] != released[:, :, [VZ, MZ]]).any(axis=(1, 2))
        if self.model.kind.up != "Z" or not one_way.any():
            return np.zeros_like(self.tilt)
        run, rise = np.hypot(*table.axes[:, 0, :2].T), np.abs(table.axes[:, 0, 2])
        swing = self.tilt * rise / np.where(run > NEAR_VERTICAL, run, np.inf)
        typed = angle_errors(numbers(self.model.members, "roll"))
        return (typed + np.minimum(swing, _MOST_SWING)) * one_way[table.make]

    @cached_property
    def support_tilt(self) -> Floats:
        """Of each node's support axes."""
        tilt = np.zeros(len(self.table.points))
        for support in self.model.supports:
            if any(angles := (support.angle, support.angle_y, support.angle_x)):
                tilt[self.model.node_index[support.node]] = angle_errors(angles).max()
        return tilt

    @cached_property
    def noise(self) -> float:
        """The tilt that the last digit of a coordinate can give a member. It tells only far from the origin."""
        return min(_DIGITS * peak(self.table.points) / self.table.length.min(initial=np.inf), 1e-5)

    @cached_property
    def bodies(self) -> Ints:
        """A number for each node, shared by those that members without releases join."""
        table = self.table
        return parts(len(table.points), table.ends[table.unreleased])

    def lines(self, among: Flags) -> tuple[Flags, Floats, Floats]:
        """By body: whether these of its nodes are in line but for rounding, that line's direction, and its tilt."""
        body, points, count = self.bodies[among], self.table.points[among], self.bodies.max() + 1
        total = Sparse((np.ones(len(body)), (body, np.arange(len(body)))), shape=(count, len(body)))
        arms = points - (total @ points / np.maximum(total.sum(axis=1), 1)[:, None])[body]
        spread = (total @ (arms[:, :, None] * arms[:, None]).reshape(-1, 9)).reshape(-1, 3, 3)
        axis = np.linalg.eigh(spread)[1][:, :, -1]
        reach, off = np.zeros(count), np.zeros(count)
        np.maximum.at(reach, body, np.linalg.norm(arms, axis=1))
        np.maximum.at(off, body, np.linalg.norm(np.cross(arms, axis[body]), axis=1))
        shift = self._diagonal * shifts(self.model, self.table.points, reach)
        return off <= 1.5 * shift, axis, shift / np.where(reach > 0, reach, 1.0)

    def between_ends(self, weights: Floats, directions: Flags) -> Sparse:
        """The matrix of Σ weight · |end − start|² over the members, for these of a node's directions."""
        size, picked = len(directions), np.flatnonzero(directions)
        members = np.flatnonzero(weights)
        columns = (self.table.ends[members, None] * size + picked[:, None]).reshape(-1)
        count = len(columns) // 2
        shape = (count, len(self.table.points) * size)
        difference = Sparse((np.tile([-1.0, 1.0], count), columns, np.arange(count + 1) * 2), shape=shape)
        return difference.T.tocsr() @ (diagonal(np.repeat(weights[members], len(picked))) @ difference)
