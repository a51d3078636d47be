"""Sparse Gaussian elimination of linear constraints, one row at a time."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from rigidez.arrays import Floats, Ints, Sparse

Terms = dict[int, float]

_ROUND_OFF = 1e-13
_PIVOT = 0.2  # a term at least this fraction of its row's largest may be the pivot
_LAST_RESORT = 1e-6  # a protected unknown goes only when the row's other terms are smaller than this


@dataclass(frozen=True)
class Elimination:
    pivot: Ints  # the unknown that each row eliminates; −1 where earlier rows already imply it
    strength: Floats  # the largest term that was left of each row
    dependent: Sparse  # square: each eliminated unknown in terms of those that remain


def eliminate(rows: Sparse, rank: Ints, tolerance: float) -> Elimination:
    """Solve rows · u = 0. Rows are scaled to about 1, and one with less than `tolerance` left of it is redundant.

    Of the unknowns that a row could eliminate, that of highest rank goes. A negative rank protects an unknown.
    """
    known: dict[int, Terms] = {}
    starts, columns, values, ranks = (a.tolist() for a in (rows.indptr, rows.indices, rows.data, rank))
    pivots, strengths = np.full(rows.shape[0], -1), np.zeros(rows.shape[0])
    for i, (a, b) in enumerate(pairwise(starts)):
        terms = dict(zip(columns[a:b], values[a:b], strict=True))
        for column in known.keys() & terms.keys():
            _resolve(column, known)
        row, scale = _substitute(terms, known)
        if max(map(abs, row.values()), default=0.0) <= tolerance * scale:
            continue
        pivot, strength = _choose(row, ranks)
        factor = -1 / row.pop(pivot)
        known[pivot] = {column: value * factor for column, value in row.items()}
        pivots[i], strengths[i] = pivot, strength
    for column in reversed(known):
        _resolve(column, known)
    return Elimination(pivots, strengths, _matrix(known, rows.shape[1]))


def _choose(row: Terms, ranks: list[int]) -> tuple[int, float]:
    sizes = {column: abs(value) for column, value in row.items() if ranks[column] >= 0}
    largest = max(sizes.values(), default=0.0)
    if largest < _LAST_RESORT:
        sizes = {column: abs(value) for column, value in row.items()}
        largest = max(sizes.values())
    least = _PIVOT * largest
    return max([column for column, size in sizes.items() if size >= least], key=ranks.__getitem__), largest


def _resolve(column: int, known: dict[int, Terms]) -> None:
    """Bring an eliminated unknown up to date. This is put off until needed, so that a long chain stays linear."""
    eliminated, waiting = known.keys(), [column]
    while waiting:
        terms = known[waiting[-1]]
        if eliminated.isdisjoint(terms):
            waiting.pop()
        elif stale := [c for c in terms if c in known and not eliminated.isdisjoint(known[c])]:
            waiting += stale
        else:
            known[waiting.pop()] = _substitute(terms, known)[0]


def _substitute(terms: Terms, known: dict[int, Terms]) -> tuple[Terms, float]:
    """The terms in the unknowns that remain, and the largest that went into them."""
    total: Terms = {}
    scale = 1.0
    for column, value in terms.items():
        if column not in known:
            total[column] = total.get(column, 0.0) + value
            continue
        for other, factor in known[column].items():
            term = value * factor
            total[other] = total.get(other, 0.0) + term
            if abs(term) > scale:
                scale = abs(term)
    noise = _ROUND_OFF * scale
    return {column: value for column, value in total.items() if abs(value) > noise}, scale


def _matrix(known: dict[int, Terms], size: int) -> Sparse:
    rows = np.repeat(np.array(list(known), dtype=np.intp), [len(terms) for terms in known.values()])
    columns = np.array([column for terms in known.values() for column in terms], dtype=np.intp)
    values = np.array([value for terms in known.values() for value in terms.values()], dtype=float)
    return Sparse((values, (rows, columns)), shape=(size, size))
