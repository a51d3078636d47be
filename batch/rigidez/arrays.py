"""Array types, and the ways between records, stacks of small matrices and sparse matrices."""

from collections.abc import Iterable, Mapping, Sequence
from operator import attrgetter
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Flags = NDArray[np.bool_]
Sparse: TypeAlias = sparse.csr_array


def numbers(records: Sequence[Any], field: str) -> Floats:
    """One field of every record; a blank is NaN."""
    values = list(map(attrgetter(field), records))
    if values[:1] == [None] and values.count(None) == len(values):
        return np.full(len(values), np.nan)
    return np.array(values, dtype=float)


def indices(records: Sequence[Any], field: str, index: Mapping[Any, int]) -> Ints:
    """One field of every record, looked up in `index`."""
    return np.fromiter(map(index.__getitem__, map(attrgetter(field), records)), np.intp, len(records))


def positions(names: Iterable[Any]) -> dict[Any, int]:
    return {name: i for i, name in enumerate(names)}


def block_matrix(blocks: Floats, columns: Ints | None = None, width: int | None = None) -> Sparse:
    """A sparse matrix with one of `blocks` in each block row: on the diagonal, or in the given block column."""
    count, rows, size = blocks.shape
    columns = np.arange(count) if columns is None else columns
    at = np.flatnonzero(blocks)
    row = at // size
    starts = np.concatenate([[0], np.bincount(row, minlength=count * rows).cumsum()])
    shape = (count * rows, count * size if width is None else width)
    return Sparse((blocks.reshape(-1)[at], columns[row // rows] * size + at % size, starts), shape=shape)


def selection(picked: Ints, size: int) -> Sparse:
    """The rows `picked` of the identity matrix."""
    return Sparse((np.ones(len(picked)), picked, np.arange(len(picked) + 1)), shape=(len(picked), size))


def diagonal(values: Floats) -> Sparse:
    return block_matrix(values.reshape(-1, 1, 1))


def stack(*matrices: Sparse) -> Sparse:
    filled = [matrix for matrix in matrices if matrix.shape[0]] or [matrices[0]]
    return filled[0] if len(filled) == 1 else sparse.vstack(filled, format="csr")


def row_maxima(matrix: Sparse) -> Floats:
    """The largest magnitude in each row."""
    maxima = np.zeros(matrix.shape[0])
    np.maximum.at(maxima, np.repeat(np.arange(len(maxima)), np.diff(matrix.indptr)), np.abs(matrix.data))
    return maxima


def ranges(starts: Ints, stops: Ints) -> tuple[Ints, Ints]:
    """Every number in each range, and the range that it belongs to."""
    counts = stops - starts
    owner = np.repeat(np.arange(len(starts)), counts)
    return np.arange(len(owner)) + (starts - (counts.cumsum() - counts))[owner], owner


def peak(values: Floats, axis: int | tuple[int, ...] | None = None) -> Any:
    """The largest magnitude, or 0 of nothing."""
    return np.abs(values).max(axis=axis, initial=0.0)
