"""The true largest and smallest values of piecewise polynomials."""

from dataclasses import dataclass

import numpy as np

from rigidez.analysis.members.pieces import Pieces, evaluate
from rigidez.arrays import Floats

TIE = 1e-10  # values that agree to this fraction are equal, and the first of them is reported


@dataclass(frozen=True)
class Extremes:
    """Each of shape (cases and combinations, members)."""

    max: Floats
    max_at: Floats
    min: Floats
    min_at: Floats


def extremes(pieces: Pieces, polynomial: Floats, noise: Floats) -> Extremes:
    """The candidates are each piece's ends and the zeros of its slope. `noise` is each column's round-off."""
    shape = polynomial.shape[1:]
    flat = polynomial.reshape(len(polynomial), -1)
    owner, t = turning_points(flat)
    inner = evaluate(flat[:, owner], t)
    inner_x = pieces.start[owner // shape[1]] + t * pieces.length[owner // shape[1]]
    ends = ((polynomial.sum(axis=0), pieces.start + pieces.length), (polynomial[0], pieces.start))

    def by_member(pick: np.ufunc, at_ends: Floats, inside: Floats) -> Floats:
        pick.at(at_ends.reshape(-1), owner, inside)
        return at_ends if len(pieces) == len(pieces.first) - 1 else pick.reduceat(at_ends, pieces.first[:-1], axis=0)

    high, low = (by_member(pick, pick(ends[0][0], ends[1][0]), inner) for pick in (np.maximum, np.minimum))
    tie = (TIE * np.maximum(high, -low) + noise)[pieces.member]

    def first_at(extreme: Floats) -> Floats:
        target, x = extreme[pieces.member], np.full(shape, np.inf)
        for values, position in ends:
            np.copyto(x, position[:, None], where=np.abs(values - target) <= tie)
        reached = np.abs(inner - target.reshape(-1)[owner]) <= tie.reshape(-1)[owner]
        return by_member(np.minimum, x, np.where(reached, inner_x, np.inf))

    return Extremes(high.T, first_at(high).T, low.T, first_at(low).T)


def turning_points(polynomials: Floats) -> tuple[np.ndarray, Floats]:
    """Which polynomial turns, and at which t within 0…1. Each degree is done apart: few pieces have a high one."""
    degree = np.zeros(polynomials.shape[1], dtype=np.intp)
    for power in range(2, len(polynomials)):
        degree[polynomials[power] != 0] = power
    owners, places = [np.zeros(0, dtype=np.intp)], [np.zeros(0)]
    for power in range(2, len(polynomials)):
        if len(chosen := np.flatnonzero(degree == power)):
            zeros = _zeros(derivative(polynomials[: power + 1, chosen]))
            which, column = np.nonzero((zeros > 0) & (zeros < 1))
            owners.append(chosen[column])
            places.append(zeros[which, column])
    return np.concatenate(owners), np.concatenate(places)


def derivative(polynomials: Floats) -> Floats:
    return polynomials[1:] * np.arange(1.0, len(polynomials))[:, None]


def _zeros(y: Floats) -> Floats:
    """Rising points, one per degree, that include every change of sign within 0…1.

    Between the zeros of its derivative a polynomial is monotonic, so each such stretch holds at most one.
    """
    if len(y) == 2:
        return np.clip(np.divide(-y[0], y[1], out=np.zeros_like(y[0]), where=y[1] != 0), 0, 1)[None]
    slope = derivative(y)
    bounds = np.concatenate([np.zeros((1, y.shape[1])), _zeros(slope), np.ones((1, y.shape[1]))])
    sign = np.sign(evaluate(y[:, None], bounds))
    zeros = bounds[:-1].copy()
    which, column = np.nonzero((sign[:-1] != sign[1:]) & (sign[:-1] != 0))
    bracket = bounds[which, column], bounds[which + 1, column]
    zeros[which, column] = _newton(y[:, column], slope[:, column], *bracket, sign[which, column])
    return zeros


def _newton(y: Floats, slope: Floats, low: Floats, high: Floats, sign_low: Floats) -> Floats:
    """Newton's method, which bisects whenever it would leave the bracket."""
    t = (low + high) / 2
    found, live = t.copy(), np.arange(len(t))
    for _ in range(100):
        value = evaluate(y, t)
        before = np.sign(value) == sign_low
        low, high = np.where(before, t, low), np.where(before, high, t)
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            ahead = t - value / evaluate(slope, t)
        ahead = np.where((ahead >= low) & (ahead <= high), ahead, (low + high) / 2)
        found[live] = ahead
        going = np.flatnonzero(np.abs(ahead - t) > 1e-13)
        if not len(going):
            break
        y, slope = y[:, going], slope[:, going]
        live, t, low, high, sign_low = live[going], ahead[going], low[going], high[going], sign_low[going]
    return found
