"""Members cut into pieces wherever a section or a load changes, and polynomials on those pieces.

A polynomial is an array of coefficients of shape (powers, pieces, columns), in t from 0 to 1 along each piece.
The cuts are those of all load cases, so a combination's polynomial is the same combination of the cases'.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rigidez.analysis.members.signs import END
from rigidez.arrays import Flags, Floats, Ints

_SAME_CUT = 1e-12  # of the member's length
_MANY = 4  # pieces to a member: with more, one search through them all is quicker than one in each member


@dataclass(frozen=True)
class Curve:
    """A piecewise polynomial that may jump at either end of a piece; `entering` and `leaving` lie beyond the jumps."""

    coefficients: Floats
    entering: Floats  # (pieces, columns)
    leaving: Floats


@dataclass(frozen=True)
class Pieces:
    member: Ints
    start: Floats  # x from the member's start node
    length: Floats
    first: Ints  # (members + 1): member m has the pieces first[m] to first[m + 1]

    def __len__(self) -> int:
        return len(self.member)

    @cached_property
    def rank(self) -> Ints:
        """How many pieces of the same member come before."""
        return np.arange(len(self)) - self.first[self.member]

    @property
    def middle(self) -> Floats:
        return self.start + self.length / 2

    def within(self, limits: Floats) -> Flags:
        """The pieces between each member's two `limits`, which must be cuts."""
        start, end = limits[self.member].T
        return (start < self.middle) & (self.middle < end)

    def total(self, values: Floats) -> Floats:
        """Sums over each member's pieces."""
        return values if len(self) == len(self.first) - 1 else np.add.reduceat(values, self.first[:-1], axis=0)

    def locate(self, member: Ints, x: Floats, side: Ints | int = 1) -> Ints:
        """The piece that holds x: at a cut, the one after it, or before it where `side` is negative."""
        low, high = self.first[member], self.first[member + 1] - 1
        if len(self) == len(self.first) - 1:
            return low
        x = x + 2 * np.sign(side) * _SAME_CUT * (self.start[high] + self.length[high])
        if len(self) > _MANY * len(self.first):  # complex numbers sort by their real parts first
            return np.maximum(np.searchsorted(self._places, member + 1j * x, side="right") - 1, low)
        while (low < high).any():
            middle = (low + high + 1) // 2
            reached = self.start[middle] <= x
            low, high = np.where(reached, middle, low), np.where(reached, high, np.maximum(middle - 1, low))
        return low

    @cached_property
    def _places(self) -> np.ndarray:
        return self.member + 1j * self.start

    def parents(self, coarser: "Pieces") -> Ints:
        """For each piece, the one of `coarser` that it is part of."""
        return coarser.locate(self.member, self.middle, side=0)

    def taken(self, coarser: "Pieces", polynomial: Floats) -> Floats:
        """A polynomial on `coarser` pieces, written on these."""
        if len(self) == len(coarser):
            return polynomial
        parent, shape = self.parents(coarser), (-1, *[1] * (polynomial.ndim - 2))
        offset = ((self.start - coarser.start[parent]) / coarser.length[parent]).reshape(shape)
        ratio = (self.length / coarser.length[parent]).reshape(shape)
        found = np.zeros((len(polynomial), len(self), *polynomial.shape[2:]))
        for coefficient in polynomial[::-1]:
            found[1:] = found[1:] * offset + found[:-1] * ratio
            found[0] = found[0] * offset + coefficient[parent]
        return found

    def taken_points(self, coarser: "Pieces", point: Floats) -> Floats:
        """Likewise for what acts at the pieces' ends, of shape (2 ends, pieces, …)."""
        if len(self) == len(coarser):
            return point
        first = np.searchsorted(self.parents(coarser), np.arange(len(coarser) + 1))
        found = np.zeros((2, len(self), *point.shape[2:]))
        found[0, first[:-1]], found[1, first[1:] - 1] = point
        return found

    def halved(self, chosen: Flags) -> "Pieces":
        parent = np.repeat(np.arange(len(self)), 1 + chosen)
        member, length = self.member[parent], (self.length / (1 + chosen))[parent]
        start = self.start[parent] + length * (np.diff(parent, prepend=-1) == 0)
        return Pieces(member, start, length, np.searchsorted(member, np.arange(len(self.first))))

    def integrate(self, slope: Floats, initial: Floats | None = None, jumps: Floats | None = None) -> Curve:
        """y(x) = initial + ∫ slope dx + the jumps so far. `jumps` has shape (2 ends, pieces, columns)."""
        y = np.empty((len(slope) + 1, *slope.shape[1:]))
        for power, coefficient in enumerate(slope, 1):
            np.multiply(coefficient, (self.length / power)[:, None], out=y[power])
        gain = y[1:].sum(axis=0)
        if jumps is not None:
            gain += jumps.sum(axis=0)
        entering = self.before(gain)
        if initial is not None:
            entering += initial[self.member]
        y[0] = entering if jumps is None else entering + jumps[0]
        return Curve(y, entering, entering + gain)

    def before(self, gain: Floats) -> Floats:
        """The sum over the earlier pieces of the same member, by doubling: no member's round-off reaches another."""
        total = np.zeros_like(gain)
        later, step = np.flatnonzero(self.rank), 1
        total[later] = gain[later - 1]
        while len(later := later[self.rank[later] > step]):
            total[later] += total[later - step]
            step *= 2
        return total


def cut(length: Floats, member: Ints, x: Floats) -> Pieces:
    """Cut members of these lengths at the positions x."""
    inside = (x > _SAME_CUT * length[member]) & (x < (1 - _SAME_CUT) * length[member])
    member = np.concatenate([np.arange(len(length)), member[inside]])
    x = np.concatenate([np.zeros(len(length)), x[inside]])
    order = np.lexsort((x, member))
    member, x = member[order], x[order]
    distinct = (x == 0) | (np.diff(x, prepend=0) > _SAME_CUT * length[member])
    member, x = member[distinct], x[distinct]
    first = np.searchsorted(member, np.arange(len(length) + 1))
    stop = np.roll(x, -1)
    stop[first[1:] - 1] = length
    return Pieces(member, x, stop - x, first)


def at_site(curve: Curve, sites: Ints, site: int) -> Floats:
    """The value that passes through each member's joint; a load right at a face lies on the flexible side."""
    return (curve.leaving if site == END else curve.entering)[sites[:, site]]


def add(*polynomials: Floats) -> Floats:
    total = np.zeros((max(map(len, polynomials)), *polynomials[0].shape[1:]))
    for polynomial in polynomials:
        total[: len(polynomial)] += polynomial
    return total


def multiply(a: Floats, b: Floats) -> Floats:
    product = np.zeros((max(len(a) + len(b) - 1, 0), *np.broadcast_shapes(a.shape[1:], b.shape[1:])))
    for power, coefficient in enumerate(a):
        product[power : power + len(b)] += coefficient * b
    return product


def mean(polynomial: Floats) -> Floats:
    """∫ y dt over each piece."""
    return np.tensordot(1 / np.arange(1.0, len(polynomial) + 1), polynomial, axes=1)


def evaluate(polynomial: Floats, t: Floats) -> Floats:
    y = np.zeros(np.broadcast_shapes(polynomial.shape[1:], t.shape))
    for coefficient in polynomial[::-1]:
        y *= t
        y += coefficient
    return y
