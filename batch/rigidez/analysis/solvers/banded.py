"""Banded Cholesky, after a reverse Cuthill-McKee renumbering."""

import numpy as np
from numpy.linalg import LinAlgError
from scipy.linalg.lapack import dpbtrf, dpbtrs

from rigidez.arrays import Floats, Ints, Sparse

_TINY = 200  # unknowns: not worth renumbering


def band_order(K: Sparse) -> tuple[Ints, int]:
    """The better of the given order and Cuthill-McKee's, and its half-bandwidth."""
    orders = [np.arange(K.shape[0])]
    if K.shape[0] > _TINY:
        from scipy.sparse.csgraph import reverse_cuthill_mckee

        orders.append(reverse_cuthill_mckee(K, symmetric_mode=True))
    return min(((order, _width(K, order)) for order in orders), key=lambda pair: pair[1])


def _places(K: Sparse, order: Ints) -> tuple[Ints, Ints]:
    place = np.empty(len(order), dtype=np.intp)
    place[order] = np.arange(len(order))
    return np.repeat(place, np.diff(K.indptr)), place[K.indices]


def _width(K: Sparse, order: Ints) -> int:
    row, column = _places(K, order)
    return int((row - column).max(initial=0))


class Banded:
    def __init__(self, K: Sparse, order: Ints, width: int) -> None:
        row, column = _places(K, order)
        lower = row >= column
        band: Floats = np.zeros((width + 1, len(order)), order="F")
        band[(row - column)[lower], column[lower]] = K.data[lower]
        self.order = order
        self.band = band
        if len(order):
            self.band, failed = dpbtrf(band, lower=1, overwrite_ab=1)
            if failed:
                raise LinAlgError("a pivot is not positive")

    def solve(self, loads: Floats) -> Floats:
        solved = np.zeros(loads.shape)
        if loads.size:
            solved[self.order] = dpbtrs(self.band, loads[self.order], lower=1)[0]
        return solved
