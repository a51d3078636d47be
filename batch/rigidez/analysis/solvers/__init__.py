"""The one solver interface: a Cholesky factorization of a sparse symmetric matrix."""

from typing import Protocol

from numpy.linalg import LinAlgError

from rigidez.analysis.solvers.banded import Banded, band_order
from rigidez.analysis.solvers.multifrontal import Multifrontal
from rigidez.arrays import Floats, Ints, Sparse

__all__ = ["Factor", "LinAlgError", "factorize"]

_NARROW = 200  # up to this half-bandwidth the band is quicker than any dissection
_LITTLE_WORK = 3e8  # n · bandwidth²


class Factor(Protocol):
    def solve(self, loads: Floats) -> Floats:
        """K⁻¹ loads, for loads of shape (n, columns)."""


def factorize(K: Sparse, group: Ints, points: Floats) -> Factor:
    """Raises LinAlgError at a pivot that isn't positive; that none is raised does not prove K regular.

    Unknown i lies at points[group[i]], which only guides the order of elimination.
    """
    order, width = band_order(K)
    if width <= _NARROW or K.shape[0] * width**2 <= _LITTLE_WORK:
        return Banded(K, order, width)
    return Multifrontal(K, group, points)
