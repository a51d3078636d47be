"""Multifrontal Cholesky: static condensation of substructures, one within another, by dense LAPACK.

Each front eliminates its own unknowns (1), and hands the stiffness of its border (2) up to its parent:

    L₁₁ L₁₁ᵀ = F₁₁        L₂₁ = F₂₁ L₁₁⁻ᵀ        U = F₂₂ − L₂₁ L₂₁ᵀ

Only lower triangles are kept up to date.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
from numpy.linalg import LinAlgError
from scipy import sparse
from scipy.linalg.blas import dsyrk, dtrsm
from scipy.linalg.lapack import dpotrf

from rigidez.analysis.solvers.dissection import dissect
from rigidez.arrays import Floats, Ints, Sparse

_DENSE = 100  # unknowns


class _Front(NamedTuple):
    own: slice
    border: Ints
    L11: Floats
    L21: Floats


class Multifrontal:
    def __init__(self, K: Sparse, group: Ints, points: Floats) -> None:
        tree = dissect(K, group, points)
        self.order = tree.order
        self.fronts: list[_Front] = []
        lower = _lower_columns(K, tree.order)
        waiting: dict[int, list[tuple[Ints, Floats]]] = defaultdict(list)
        starts = tree.starts.tolist()
        for i, parent in enumerate(tree.parent.tolist()):
            own, updates = slice(starts[i], starts[i + 1]), waiting.pop(i, [])
            if own.start == own.stop:  # the halves never touched
                waiting[parent] += updates
                continue
            border, (F11, F21, F22) = _assemble(lower, own, updates)
            L11, failed = dpotrf(F11, lower=1, overwrite_a=1, clean=0)
            if failed:
                raise LinAlgError("a pivot is not positive")
            if len(border):
                F21 = dtrsm(1.0, L11, F21, side=1, lower=1, trans_a=1, overwrite_b=1)
                waiting[parent].append((border, dsyrk(-1.0, F21, 1.0, F22, lower=1, overwrite_c=1)))
            self.fronts.append(_Front(own, border, L11, F21))

    def solve(self, loads: Floats) -> Floats:
        x = np.ascontiguousarray(loads[self.order])
        for own, border, L11, L21 in self.fronts:
            x[own] = dtrsm(1.0, L11, x[own].T, side=1, lower=1, trans_a=1).T
            x[border] -= L21 @ x[own]
        for own, border, L11, L21 in reversed(self.fronts):
            x[own] = dtrsm(1.0, L11, (x[own] - L21.T @ x[border]).T, side=1, lower=1).T
        solved = np.empty_like(x)
        solved[self.order] = x
        return solved


def negative_eigenvalues(K: Sparse, group: Ints, points: Floats) -> int:
    """How many a symmetric matrix has: by Sylvester's law of inertia, as many as all the fronts' F₁₁ together."""
    if K.shape[0] <= _DENSE:
        root = np.sqrt(np.maximum(np.abs(K.diagonal()), 1e-300))
        return int((np.linalg.eigvalsh(K.toarray() / np.outer(root, root)) < 0).sum())
    tree, count = dissect(K, group, points), 0
    lower, starts = _lower_columns(K, tree.order), tree.starts.tolist()
    waiting: dict[int, list[tuple[Ints, Floats]]] = defaultdict(list)
    for i, parent in enumerate(tree.parent.tolist()):
        own, updates = slice(starts[i], starts[i + 1]), waiting.pop(i, [])
        if own.start == own.stop:
            waiting[parent] += updates
            continue
        border, (F11, F21, F22) = _assemble(lower, own, updates)
        L11, failed = dpotrf(F11, lower=1, clean=0)
        if failed:
            root = np.sqrt(np.maximum(np.abs(F11.diagonal()), 1e-300))
            values, vectors = np.linalg.eigh(F11 / np.outer(root, root))
            count += int((values < 0).sum())
            turned = F21 / root @ vectors
            waiting[parent] += [(border, F22 - turned / values @ turned.T)] if len(border) else []
        elif len(border):
            F21 = dtrsm(1.0, L11, F21, side=1, lower=1, trans_a=1, overwrite_b=1)
            waiting[parent].append((border, dsyrk(-1.0, F21, 1.0, F22, lower=1, overwrite_c=1)))
    return count


def _lower_columns(K: Sparse, order: Ints) -> sparse.csc_array:
    place = np.empty_like(order)
    place[order] = np.arange(len(order))
    moved = K[order]  # K is symmetric, so its rows serve as columns
    row = place[moved.indices]
    lower = row >= np.repeat(np.arange(len(order)), np.diff(moved.indptr))
    starts = np.concatenate([[0], lower.cumsum()])[moved.indptr]
    return sparse.csc_array((moved.data[lower], row[lower], starts), shape=K.shape)


def _assemble(lower: sparse.csc_array, own: slice, updates: list[tuple[Ints, Floats]]) -> tuple[Ints, list[Floats]]:
    """A front's border, and its blocks F₁₁, F₂₁ and F₂₂, from its own columns of K and its children's updates."""
    starts = lower.indptr[own.start : own.stop + 1]
    row, value = lower.indices[starts[0] : starts[-1]], lower.data[starts[0] : starts[-1]]
    touched = np.zeros(lower.shape[0] - own.start, dtype=bool)
    size = own.stop - own.start
    touched[:size] = True
    for rows in (row, *(rows for rows, _ in updates)):
        touched[rows - own.start] = True
    unknowns = np.flatnonzero(touched) + own.start
    rest = len(unknowns) - size
    blocks = [np.zeros(shape, order="F") for shape in ((size, size), (rest, size), (rest, rest))]
    place, column = np.searchsorted(unknowns, row), np.repeat(np.arange(size), np.diff(starts))
    inner = place < size
    blocks[0][place[inner], column[inner]] = value[inner]
    blocks[1][place[~inner] - size, column[~inner]] = value[~inner]
    while updates:
        rows, update = updates.pop()
        _add_update(blocks, np.searchsorted(unknowns, rows), update)
    return unknowns[size:], blocks


def _add_update(blocks: list[Floats], place: Ints, update: Floats) -> None:
    """Add a child's update at `place`, a rectangle at a time: slices are many times quicker than index arrays."""
    size = len(blocks[0])
    breaks = [0, *(np.flatnonzero((np.diff(place) != 1) | (place[1:] == size)) + 1).tolist(), len(place)]
    runs = []
    for start, stop, to in zip(breaks, breaks[1:], place[breaks[:-1]].tolist(), strict=False):
        outer = int(to >= size)
        runs.append((slice(start, stop), slice(to - outer * size, to - outer * size + stop - start), outer))
    for i, (columns, to_columns, outer_columns) in enumerate(runs):
        for rows, to_rows, outer_rows in runs[i:]:
            target = blocks[outer_rows + outer_columns][to_rows, to_columns]
            target += update[rows, columns]
