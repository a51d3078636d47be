"""Ranged cases, and the combinations that hold them: each quantity lies within its signed part ± a spread.

Their columns follow those of the signed states. Every spread is combined from the quantity's own values in some
states, such as the modes, and never derived from other spreads.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Generic, TypeVar

import numpy as np

from rigidez.analysis.members.extremes import TIE, Extremes
from rigidez.analysis.members.pieces import Pieces, evaluate
from rigidez.analysis.results.states import States
from rigidez.arrays import Floats, Ints

T = TypeVar("T")
U = TypeVar("U")

Pair = tuple[Floats, Floats]  # the largest values, and the smallest

GRID = np.linspace(0, 1, 65)  # on each piece: it misses a parabola's peak by 0.025 % of its sag at most


@dataclass(frozen=True)
class Term(Generic[T]):
    """± √(vᵀ W v), where v has a quantity's value in each of the states of `parts`."""

    parts: T
    W: Floats


@dataclass(frozen=True)
class Ranged(Generic[T]):
    """T is whatever holds a stack of states: `Results`, or a part of them."""

    signed: T
    names: tuple[str, ...] = ()
    bases: tuple[int | None, ...] = ()  # the column of each name's signed part; a ranged case has none
    terms: tuple[Term[T], ...] = ()
    shares: Mapping[str, Floats] = field(default_factory=dict)  # (names, terms), for "forces" and "displacements"

    def of(self, pick: Callable[[T], U]) -> "Ranged[U]":
        terms = tuple(Term(parts, term.W) for term, parts in self.measured(pick))
        return Ranged(pick(self.signed), self.names, self.bases, terms, self.shares)

    def measured(self, measure: Callable[[T], U]) -> Iterator[tuple[Term[T], U]]:
        """Terms that share their parts share the work."""
        found: dict[int, U] = {}
        for term in self.terms:
            if id(term.parts) not in found:
                found[id(term.parts)] = measure(term.parts)
            yield term, found[id(term.parts)]

    def bounds(self, measure: Callable[[T], Floats], use: str, axis: int = 0) -> Pair:
        """Of a quantity that is linear in a state. `measure` gives it with the states along `axis`."""
        signed = measure(self.signed)
        if not self.names:
            return signed, signed
        own = np.moveaxis(signed, axis, 0)
        modal = ((np.moveaxis(values, axis, -1), term.W) for term, values in self.measured(measure))
        spreads = np.array([np.sqrt(np.maximum(((v @ W) * v).sum(axis=-1), 0.0)) for v, W in modal])
        centre, spread = self.centres(own), np.tensordot(self.shares[use], spreads, 1)
        high, low = (np.moveaxis(np.concatenate([own, centre + sign * spread]), 0, axis) for sign in (1, -1))
        return high, low

    def centres(self, signed: Floats) -> Floats:
        """Each name's signed part, of values whose first axis runs over the signed states."""
        return np.array([0 * signed[0] if base is None else signed[base] for base in self.bases])


def largest(high: Floats, low: Floats) -> Floats:
    """The bound of the greater magnitude, with its sign."""
    return high if high is low else np.where(high >= -low * (1 - TIE), high, low)


class RangedCurve:
    """The bounds of one curve along the members, such as Mz, point by point.

    `curve` gives its polynomials in some of a stack's states, of shape (powers, pieces, those states).
    """

    def __init__(self, ranged: Ranged[States], curve: Callable[[States, Ints], Floats], use: str) -> None:
        self._pieces, self._shares = ranged.signed.pieces, ranged.shares[use]
        bases = np.array([base or 0 for base in ranged.bases])
        self._centres = curve(ranged.signed, bases) * [base is not None for base in ranged.bases]
        modal = ranged.measured(lambda parts: curve(parts, np.arange(len(parts))))
        self._squares = [(term.parts.pieces, _square(polynomials, term.W)) for term, polynomials in modal]

    def at(self, k: int, members: Ints, x: Floats, side: Ints | int = 1) -> Pair:
        """Of the k-th ranged name."""
        centre = _evaluated(self._pieces, self._centres[:, :, k], members, x, side)
        spread = self._shares[k] @ self._spreads(members, x, side)
        return centre + spread, centre - spread

    def on_grid(self, k: int) -> Pair:
        """Of shape (GRID, the signed states' pieces)."""
        centre = np.vander(GRID, len(self._centres), increasing=True) @ self._centres[:, :, k]
        spread = np.tensordot(self._shares[k], self._on_grid, 1)
        return centre + spread, centre - spread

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
        return sign * top + 0.0, pieces.start[piece] + t * pieces.length[piece]

    @cached_property
    def _on_grid(self) -> Floats:
        pieces = self._pieces
        places = ((pieces.start + t * pieces.length, 1 if t < 1 else -1) for t in GRID)
        return np.stack([self._spreads(pieces.member, x, side) for x, side in places], axis=1)

    def _spreads(self, members: Ints, x: Floats, side: Ints | int) -> Floats:
        found = []
        for pieces, square in self._squares:
            noise = 1e-15 * np.abs(square).sum(axis=0)[pieces.locate(members, x, side)]
            values = _evaluated(pieces, square, members, x, side)
            found.append(np.sqrt(np.where(values > noise, values, 0.0)))
        return np.array(found)


def _square(polynomials: Floats, W: Floats) -> Floats:
    """vᵀ W v as one polynomial on each piece."""
    found = np.zeros((2 * len(polynomials) - 1, polynomials.shape[1]))
    for power, coefficients in enumerate(polynomials):
        found[power : power + len(polynomials)] += np.einsum("ps,kps->kp", coefficients @ W, polynomials)
    return found


def _evaluated(pieces: Pieces, polynomial: Floats, members: Ints, x: Floats, side: Ints | int) -> Floats:
    piece = pieces.locate(members, x, side)
    return evaluate(polynomial[:, piece], np.clip((x - pieces.start[piece]) / pieces.length[piece], 0, 1))


def top_of_grid(pieces: Pieces, values: Floats, noise: float = 0.0) -> tuple[Floats, tuple[Ints, Ints]]:
    """Each member's greatest of `values`, of shape (points, pieces); and the first point and piece that have it."""
    top = np.maximum.reduceat(values.max(axis=0), pieces.first[:-1])
    reached = values >= (top - TIE * np.abs(top) - noise)[pieces.member]
    piece = np.minimum.reduceat(np.where(reached.any(axis=0), np.arange(len(pieces)), len(pieces)), pieces.first[:-1])
    return top, (reached[:, piece].argmax(axis=0), piece)
