"""The term of a patterned case. Its parts act or not, so a quantity's bounds are the sums of its values of each sign:

max R = Σ max(Rᵢ, 0)        min R = Σ min(Rᵢ, 0)
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from rigidez.analysis.members.extremes import turning_points
from rigidez.analysis.members.pieces import Pieces, add, evaluate
from rigidez.analysis.results.ranged import GRID
from rigidez.analysis.results.states import States
from rigidez.analysis.results.terms import BoundsAt, Pair, Term, located
from rigidez.arrays import Floats, Ints

T = TypeVar("T")
U = TypeVar("U")

_STEPS = 250_000  # of one curve, that are kept at their exact places
_CELLS = len(GRID) - 1
_MISS = 3e-4  # of a curve's largest bound: the most that bridging the other steps may add


@dataclass(frozen=True)
class Parts(Term[T]):
    """`blocks` yields stacks with a state for each part, in order."""

    blocks: Callable[[], Iterator[T]]
    sizes: Mapping[str, float]

    def of(self, pick: Callable[[T], U]) -> "Parts[U]":
        return Parts(lambda: map(pick, self.blocks()), self.sizes)

    def bounds(self, measure: Callable[[T], Floats]) -> Pair:
        high = low = np.zeros(())
        for values in map(measure, self.blocks()):
            high, low = high + np.maximum(values, 0).sum(axis=-1), low + np.minimum(values, 0).sum(axis=-1)
        return high, low

    def along(self: "Parts[States]", curve: Callable[[States], Floats], name: str) -> BoundsAt:
        """The sum of the positive parts is one polynomial between the points where any of them changes sign."""
        found: tuple[Floats, _Steps, Floats] | None = None
        for block in self.blocks():
            pieces, own = block.pieces, curve(block)
            whole, steps, spent = own.sum(axis=2), _steps(own), np.zeros(len(pieces) * _CELLS)
            if found:
                whole, spent = add(found[0], whole), found[2]
                largest = np.abs(evaluate(whole[:, None], np.array([[0.0], [0.5], [1.0]]))).max()  # of one pattern
                steps = _thinned(_joined(found[1], steps), spent, _MISS * largest)
            found = whole, _merged(steps), spent
        assert found
        whole, steps, _ = found
        first = np.searchsorted(steps.piece, np.arange(len(pieces) + 1))
        places = steps.t + 2 * steps.piece
        positive = (Pieces(steps.piece, steps.t, np.zeros(0), first).before(steps.gain) + steps.gain).T

        def at(members: Ints, x: Floats, side: Ints | int) -> Pair:
            piece, t = located(pieces, members, x, side)
            high = evaluate(positive[:, places.searchsorted(t + 2 * piece, "right") - 1], t)
            return high, evaluate(whole[:, piece], t) - high

        return at

    def size(self: "Parts[States]", dimension: str) -> float:
        return self.sizes[dimension]


@dataclass(frozen=True)
class Patterned(Generic[T]):
    case: str
    sway: tuple[float, float]
    term: Parts[T]


@dataclass(frozen=True)
class Patterns(Generic[T]):
    """`placed` solves one ordinary load case, from each case's factor and loaded parts, and a sway."""

    terms: list[Patterned[T]]
    placed: Callable[[dict[str, tuple[float, list[int]]], tuple[float, float]], States]


class _Steps(NamedTuple):
    """From t on, the sum on a piece gains a polynomial. Every piece has a step at 0."""

    piece: Ints
    t: Floats
    gain: Floats  # (steps, powers)


def _steps(polynomials: Floats) -> _Steps:
    """Of shape (powers, pieces, parts)."""
    powers, pieces, parts = polynomials.shape
    flat = polynomials.reshape(powers, -1)
    reach = np.abs(flat[1:]).sum(axis=0)
    doubtful = np.flatnonzero((np.abs(flat[0]) <= reach) & (reach > 1e-15 * np.abs(flat).max(initial=0.0)))
    y = flat[:, doubtful]
    owner, t = turning_points(np.concatenate([0 * y[:1], y / np.arange(1.0, powers + 1)[:, None]]))
    owner, t = np.r_[np.arange(len(doubtful)), owner], np.r_[np.zeros(len(doubtful)), t]
    order = np.lexsort((t, owner))
    owner, t = owner[order], t[order]
    end = np.where(np.diff(owner, append=-1) == 0, np.roll(t, -1), 1.0)
    on = 1.0 * (evaluate(y[:, owner], (t + end) / 2) > 0)
    at_start = 1.0 * (flat[0] > 0)
    at_start[doubtful] = on[t == 0]
    change = np.diff(on, prepend=0.0) * (t > 0)
    own = np.flatnonzero(change)
    return _Steps(
        np.r_[np.arange(pieces), doubtful[owner[own]] // parts],
        np.r_[np.zeros(pieces), t[own]],
        np.hstack([(polynomials * at_start.reshape(pieces, parts)).sum(axis=2), y[:, owner[own]] * change[own]]).T,
    )


def _joined(one: _Steps, other: _Steps) -> _Steps:
    powers = max(one.gain.shape[1], other.gain.shape[1])
    gain = np.vstack([np.pad(own.gain, ((0, 0), (0, powers - own.gain.shape[1]))) for own in (one, other)])
    return _Steps(np.r_[one.piece, other.piece], np.r_[one.t, other.t], gain)


def _thinned(steps: _Steps, spent: Floats, allowed: float) -> _Steps:
    """Of too many, the slightest are bridged, while what each cell has `spent` of its accuracy is `allowed`."""
    loose = np.flatnonzero(steps.t * _CELLS % 1)
    if len(loose) <= _STEPS:
        return steps
    miss = np.abs(steps.gain) @ np.arange(steps.gain.shape[1]) / (4 * _CELLS)  # at most
    slight = loose[np.argpartition(-miss[loose], _STEPS // 2)[_STEPS // 2 :]]
    slight = slight[miss[slight] <= allowed / 2]
    cell = steps.piece[slight] * _CELLS + (steps.t[slight] * _CELLS).astype(np.intp)
    cost = np.bincount(cell, miss[slight], len(spent))
    fits = spent + cost <= allowed
    spent += cost * fits
    return _bridged(steps, slight[fits[cell]])


def _bridged(steps: _Steps, slight: Ints) -> _Steps:
    """A step is a corner that points down, so the chord across its cell of the GRID lies above it, on the safe side."""
    cell, t, gain = np.floor(steps.t[slight] * _CELLS), steps.t.copy(), steps.gain.copy()
    t[slight] = (cell + 1) / _CELLS
    rise, chord = evaluate(gain[slight].T, t[slight]), np.zeros_like(gain[slight])
    chord[:, 0], chord[:, 1] = -rise * cell, rise * _CELLS
    gain[slight] -= chord
    return _Steps(np.r_[steps.piece, steps.piece[slight]], np.r_[t, cell / _CELLS], np.vstack([gain, chord]))


def _merged(steps: _Steps) -> _Steps:
    """In order, with one at each place."""
    order = np.lexsort((steps.t, steps.piece))
    piece, t = steps.piece[order], steps.t[order]
    first = np.flatnonzero((np.diff(piece, prepend=-1) != 0) | (np.diff(t, prepend=0.0) != 0))
    return _Steps(piece[first], t[first], np.add.reduceat(steps.gain[order], first))
