"""The largest magnitude of what is made of several curves along the members, such as a stress or a resultant."""

from collections.abc import Iterable, Iterator, Sequence
from math import comb

import numpy as np

from rigidez.analysis.members.extremes import TIE, derivative, turning_points
from rigidez.analysis.members.pieces import add, evaluate, multiply
from rigidez.analysis.results.states import States
from rigidez.arrays import Floats, Ints


def curves(states: States, columns: Ints, names: Sequence[str], pieces: Ints) -> Iterator[tuple[Ints, list[Floats]]]:
    """A few of `columns` at a time: their places in it, and the polynomials of `names` on these pieces."""
    for batch in states.batches(len(states)):
        if len(rows := np.flatnonzero((columns >= batch.start) & (columns < batch.stop))):
            own = columns[rows]
            found = states.diagrams(slice(own.min(), own.max() + 1))
            yield rows, [found.polynomial(name)[:, pieces[:, None], own - own.min()] for name in names]


def polynomials(states: States, columns: Ints, name: str) -> Floats:
    """Of shape (powers, pieces, columns)."""
    every = np.arange(len(states.pieces))
    return gathered(len(columns), ((rows, found) for rows, (found,) in curves(states, columns, [name], every)))


def gathered(count: int, batches: Iterable[tuple[Ints, Floats]]) -> Floats:
    """The polynomials of `count` columns, from those of a few at a time."""
    found: Floats | None = None
    for rows, part in batches:
        if found is None or len(part) > len(found):
            whole = np.zeros((len(part), part.shape[1], count))
            found = whole if found is None else add(whole, found)
        found[: len(part), :, rows] = part
    assert found is not None
    return found


def peaks(base: Floats, across: Sequence[Floats] = ()) -> tuple[Floats, Floats]:
    """The value of largest magnitude of p ± √q on each piece, and its first t.

    p is the polynomial `base`, and q the sum of the squares of those `across`. The candidates are the ends, the points
    where p or q turns, and those where their slopes cancel: 4 p′² q = q′².
    """
    shape = base.shape[1:]
    p, parts = base.reshape(len(base), -1), [part.reshape(len(part), -1) for part in across]
    turning = [p]
    if parts:
        q = add(*(multiply(part, part) for part in parts))
        turning.append(q if len(parts) > 1 else parts[0])
        if p[1:].any():
            dp, dq = derivative(p), derivative(q)
            balance = add(4 * multiply(multiply(dp, dp), q), -multiply(dq, dq)) * dp.any(axis=0)
            turning.append(np.concatenate([0 * p[:1], balance / np.arange(1.0, len(balance) + 1)[:, None]]))
    count = p.shape[1]
    owner, t = map(np.concatenate, zip(*map(turning_points, turning), strict=True))

    def at_candidates(y: Floats) -> Floats:
        return np.concatenate([y[0], y.sum(axis=0), evaluate(y[:, owner], t)])

    values = at_candidates(p)
    if parts:
        radius = np.sqrt(sum(at_candidates(part) ** 2 for part in parts))
        values += np.where(values < -TIE * radius, -radius, radius)
    owners = np.concatenate([np.arange(count), np.arange(count), owner])
    found, at = first_largest(values, np.concatenate([np.zeros(count), np.ones(count), t]), owners, count)
    return found.reshape(shape), at.reshape(shape)


def longest(parts: Sequence[Floats], first: Ints) -> Floats:
    """The largest length of a vector whose components are polynomials, over the runs of pieces that begin at `first`.

    A curve lies within its Bézier control points, which rule most pieces out.
    """
    vector, degree = np.array(parts), len(parts[0]) - 1
    powers = range(degree + 1)
    to_controls = np.array([[comb(i, k) / comb(degree, k) for k in powers] for i in powers])
    to_samples = np.vander(np.linspace(0, 1, 5), degree + 1, increasing=True)
    most, largest = (
        np.linalg.norm(np.tensordot(to, vector, (1, 1)), axis=1).max(0) for to in (to_controls, to_samples)
    )
    reached = np.repeat(np.maximum.reduceat(largest, first), np.diff(first, append=len(most)), axis=0)
    if (left := most > reached).any():
        largest[left] = peaks(np.zeros((1, left.sum())), list(vector[:, :, left]))[0]
    return np.maximum.reduceat(largest, first)


def first_largest(values: Floats, places: Floats, owners: Ints, count: int) -> tuple[Floats, Floats]:
    """Of each owner's values, that of largest magnitude and its place. Of equals, a positive one, then the first."""
    high, low, at = np.zeros(count), np.zeros(count), np.full(count, np.inf)
    np.maximum.at(high, owners, values)
    np.minimum.at(low, owners, values)
    found = np.where(high >= -low * (1 - TIE), high, low)
    reached = np.abs(values - found[owners]) <= TIE * np.abs(values)
    np.minimum.at(at, owners[reached], places[reached])
    return found, at
