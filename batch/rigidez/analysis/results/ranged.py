"""Ranged cases, and the combinations that hold them: each quantity is its signed part plus its terms' factored bounds.

Their columns follow those of the signed states. A term's bounds come from the quantity's own values in some states,
such as the modes, and are never derived from other bounds.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Generic, TypeVar

import numpy as np

from rigidez.analysis.members.extremes import TIE, Extremes
from rigidez.analysis.members.pieces import Pieces, evaluate
from rigidez.analysis.results.states import States
from rigidez.analysis.results.terms import Pair, Tabulated, Term, located
from rigidez.arrays import Floats, Ints

T = TypeVar("T")
U = TypeVar("U")

GRID = np.linspace(0, 1, 65)  # on each piece: it misses a parabola's peak by 0.025 % of its sag at most


@dataclass(frozen=True)
class Ranged(Generic[T]):
    """T is whatever holds a stack of states: `Results`, or a part of them."""

    signed: T
    names: tuple[str, ...] = ()
    bases: tuple[int | None, ...] = ()  # the column of each name's signed part; a ranged case has none
    terms: tuple[Term[T], ...] = ()
    shares: Mapping[str, Floats] = field(default_factory=dict)  # (names, terms), for "forces" and "displacements"

    def of(self, pick: Callable[[T], U]) -> "Ranged[U]":
        shared = _shared(pick)
        terms = tuple(term.of(shared) for term in self.terms)
        return Ranged(pick(self.signed), self.names, self.bases, terms, self.shares)

    def bounds(self, measure: Callable[[T], Floats], use: str, axis: int = 0) -> Pair:
        """Of a quantity that is linear in a state. `measure` gives it with the states along `axis`."""
        signed = measure(self.signed)
        if not self.names:
            return signed, signed
        own = np.moveaxis(signed, axis, 0)
        shared: Callable[[T], Floats] = _shared(lambda parts: np.moveaxis(measure(parts), axis, -1))
        found = _factored(self.centres(own), self.shares[use], np.array([term.bounds(shared) for term in self.terms]))
        high, low = (np.moveaxis(np.concatenate([own, bound]), 0, axis) for bound in found)
        return high, low

    def centres(self, signed: Floats) -> Floats:
        """Each name's signed part, of values whose first axis runs over the signed states."""
        return np.array([0 * signed[0] if base is None else signed[base] for base in self.bases])


def _shared(measure: Callable[[T], U]) -> Callable[[T], U]:
    """Neighbouring terms that share their states share the work."""
    latest: list[tuple[T, U]] = []

    def measured(parts: T) -> U:
        if not latest or latest[0][0] is not parts:
            latest[:] = [(parts, measure(parts))]
        return latest[0][1]

    return measured


def _factored(centre: Floats, shares: Floats, bounds: Floats) -> Pair:
    """`bounds` has the shape (terms, 2, …). A negative share swaps a term's two."""
    rising, falling = (np.tensordot(part, bounds, 1) for part in (np.maximum(shares, 0), np.minimum(shares, 0)))
    (high, low), (least, most) = (np.moveaxis(part, shares.ndim - 1, 0) for part in (rising, falling))
    return centre + high + most, centre + low + least


def largest(high: Floats, low: Floats) -> Floats:
    """The bound of the greater magnitude, with its sign."""
    return high if high is low else np.where(high >= -low * (1 - TIE), high, low)


class RangedCurve:
    """The bounds of one curve along the members, such as Mz, point by point.

    `curve` gives its polynomials in some of a stack's states, of shape (powers, pieces, those states).
    `name` is as in `Term.along`.
    """

    def __init__(
        self, ranged: Ranged[States], curve: Callable[[States, Ints], Floats], use: str, name: str = ""
    ) -> None:
        self._pieces, self._shares = ranged.signed.pieces, ranged.shares[use]
        bases = np.array([base or 0 for base in ranged.bases])
        self._centres = curve(ranged.signed, bases) * [base is not None for base in ranged.bases]
        whole: Callable[[States], Floats] = _shared(lambda parts: curve(parts, np.arange(len(parts))))
        self._terms = [term.along(whole, name) for term in ranged.terms]

    def at(self, k: int, members: Ints, x: Floats, side: Ints | int = 1) -> Pair:
        """Of the k-th ranged name."""
        piece, t = located(self._pieces, members, x, side)
        held = np.flatnonzero(self._shares[k])
        bounds = np.array([self._terms[i](members, x, side) for i in held]).reshape(len(held), 2, len(x))
        return _factored(evaluate(self._centres[:, piece, k], t), self._shares[k, held], bounds)

    def on_grid(self, k: int) -> Pair:
        """Of shape (GRID, the signed states' pieces)."""
        centre = np.vander(GRID, len(self._centres), increasing=True) @ self._centres[:, :, k]
        return _factored(centre, self._shares[k], self._on_grid)

    def extremes(self, noise: Floats) -> Extremes:
        """Over each member, for every ranged name. `noise` is each one's round-off."""
        rows = [(*self._top(k, 0, own), *self._top(k, 1, own)) for k, own in enumerate(noise.tolist())]
        vars(self).pop("_on_grid", None)  # which is large
        return Extremes(*np.array(rows).swapaxes(0, 1))

    def _top(self, k: int, bound: int, noise: float) -> tuple[Floats, Floats]:
        """On each piece, two parabolas lead from the grid's best point to the peak."""
        pieces, sign = self._pieces, 1 - 2 * bound

        def height(t: Floats) -> Floats:
            return sign * self.at(k, pieces.member, pieces.start + t * pieces.length, np.where(t > 0.5, -1, 1))[bound]

        values = sign * self.on_grid(k)[bound]
        t = GRID[values.argmax(axis=0)]
        for step in (GRID[1], GRID[1] / 32):
            middle = np.clip(t, step, 1 - step)
            before, here, after = (height(middle + way * step) for way in (-1, 0, 1))
            bend = 2 * here - before - after
            shift = np.divide(after - before, 2 * bend, out=np.zeros_like(t), where=bend > noise)
            t = np.clip(middle + step * np.clip(shift, -2, 2), 0, 1)
        top, (row, piece) = top_of_grid(pieces, np.vstack([values, height(t)]), noise)
        t = np.where(row < len(GRID), GRID[row % len(GRID)], t[piece])
        x = pieces.start[piece] + t * pieces.length[piece]
        for members, at in self._corners(k):
            values = sign * self.at(k, members, at)[bound]
            higher = np.flatnonzero(values > (top + TIE * np.abs(top) + noise)[members])
            rising = higher[np.argsort(values[higher], kind="stable")]
            top[members[rising]], x[members[rising]] = values[rising], at[rising]
        return sign * top + 0.0, x

    def _corners(self, k: int) -> Iterator[tuple[Ints, Floats]]:
        """The members and x at which a peak may be too sharp for the grid."""
        for term, share in zip(self._terms, self._shares[k], strict=True):
            if share and isinstance(term, Tabulated):
                yield term.pieces.member[term.sharp], term.pieces.start[term.sharp]

    @cached_property
    def _on_grid(self) -> Floats:
        pieces = self._pieces
        places = ((pieces.start + t * pieces.length, 1 if t < 1 else -1) for t in GRID)
        return np.stack([[term(pieces.member, x, side) for term in self._terms] for x, side in places], axis=2)


def top_of_grid(pieces: Pieces, values: Floats, noise: float = 0.0) -> tuple[Floats, tuple[Ints, Ints]]:
    """Each member's greatest of `values`, of shape (points, pieces); and the first point and piece that have it."""
    top = np.maximum.reduceat(values.max(axis=0), pieces.first[:-1])
    reached = values >= (top - TIE * np.abs(top) - noise)[pieces.member]
    piece = np.minimum.reduceat(np.where(reached.any(axis=0), np.arange(len(pieces)), len(pieces)), pieces.first[:-1])
    return top, (reached[:, piece].argmax(axis=0), piece)
