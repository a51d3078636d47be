"""The terms of a range. Each kind finds a quantity's two bounds from that quantity's own values in some states."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from rigidez.analysis.members.pieces import Pieces, evaluate
from rigidez.analysis.results.states import States
from rigidez.arrays import Floats, Ints

T = TypeVar("T")
U = TypeVar("U")

Pair = tuple[Floats, Floats]  # the largest values, and the smallest
BoundsAt = Callable[[Ints, Floats, Ints | int], Pair]  # at members, x and sides, as in `States.at`


class Term(ABC, Generic[T]):
    """T is whatever holds a stack of states: `Results`, or a part of them. Every quantity is linear in a state."""

    @abstractmethod
    def of(self, pick: Callable[[T], U]) -> "Term[U]":
        """The same, with a part of each of its stacks."""

    @abstractmethod
    def bounds(self, measure: Callable[[T], Floats]) -> Pair:
        """Of what `measure` gives, with a stack's states along its last axis."""

    @abstractmethod
    def along(self: "Term[States]", curve: Callable[[States], Floats], name: str) -> BoundsAt:
        """Of a curve along the members. `curve` gives it in any stack, of shape (powers, its pieces, its states).

        `name` is that of one of the `States.quantities`, or empty for another curve, such as a span's sag.
        """

    @abstractmethod
    def size(self: "Term[States]", dimension: str) -> float:
        """As in `Sized.scales`."""


@dataclass(frozen=True)
class Spread(Term[T]):
    """± √(vᵀ W v), where v has a quantity's value in each of the states of `parts`, such as the modes."""

    parts: T
    W: Floats

    def of(self, pick: Callable[[T], U]) -> "Spread[U]":
        return Spread(pick(self.parts), self.W)

    def bounds(self, measure: Callable[[T], Floats]) -> Pair:
        v = measure(self.parts)
        spread = np.sqrt(np.maximum(((v @ self.W) * v).sum(axis=-1), 0.0))
        return spread, -spread

    def along(self: "Spread[States]", curve: Callable[[States], Floats], name: str) -> BoundsAt:
        pieces, square = self.parts.pieces, _square(curve(self.parts), self.W)
        noise = 1e-15 * np.abs(square).sum(axis=0)

        def at(members: Ints, x: Floats, side: Ints | int) -> Pair:
            piece, t = located(pieces, members, x, side)
            values = evaluate(square[:, piece], t)
            spread = np.sqrt(np.where(values > noise[piece], values, 0.0))
            return spread, -spread

        return at

    def size(self: "Spread[States]", dimension: str) -> float:
        return float(np.sqrt(self.W.diagonal()) @ self.parts.scales[dimension])


@dataclass(frozen=True)
class Tabulated:
    """Bounds along the members of what may also not act, as polynomials of shape (powers, 2, pieces).

    At the ends of the pieces that are `sharp`, a bound may have a corner or a jump.
    """

    pieces: Pieces
    polynomials: Floats
    sharp: Ints

    def __call__(self, members: Ints, x: Floats, side: Ints | int) -> Pair:
        piece, t = located(self.pieces, members, x, side)
        high, low = evaluate(self.polynomials[:, :, piece], t)
        return np.maximum(high, 0.0), np.minimum(low, 0.0)


def located(pieces: Pieces, members: Ints, x: Floats, side: Ints | int) -> tuple[Ints, Floats]:
    """Each point's piece, and its t there."""
    piece = pieces.locate(members, x, side)
    return piece, np.clip((x - pieces.start[piece]) / pieces.length[piece], 0, 1)


def _square(polynomials: Floats, W: Floats) -> Floats:
    """vᵀ W v as one polynomial on each piece."""
    found = np.zeros((2 * len(polynomials) - 1, polynomials.shape[1]))
    for power, coefficients in enumerate(polynomials):
        found[power : power + len(polynomials)] += np.einsum("ps,kps->kp", coefficients @ W, polynomials)
    return found
