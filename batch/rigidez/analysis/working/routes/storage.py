"""K kept as a band and as a skyline, and K q = Q solved from each of them alone."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rigidez.analysis.working.routes.equations import Equations
from rigidez.arrays import Floats, Ints


@dataclass(frozen=True)
class Storage:
    equations: Equations

    @cached_property
    def _upper(self) -> tuple[Ints, Ints, Floats]:
        terms = self.equations.K.tocoo()
        kept = (terms.row <= terms.col) & (terms.data != 0)
        return terms.row[kept], terms.col[kept], terms.data[kept]

    @cached_property
    def heights(self) -> Ints:
        """Of each column, from its diagonal up to its first term that is not zero."""
        (i, j, _), heights = self._upper, np.ones(len(self.equations.q), dtype=np.intp)
        np.maximum.at(heights, j, j - i + 1)
        return heights

    @property
    def half_bandwidth(self) -> int:
        return int(self.heights.max())

    @property
    def diagonals(self) -> Ints:
        """Where each diagonal term is in the skyline, counted from 0."""
        return self.heights.cumsum() - self.heights

    @cached_property
    def band(self) -> Floats:
        """Row i holds K_ii, K_i,i+1, …"""
        (i, j, terms), band = self._upper, np.zeros((len(self.heights), self.half_bandwidth))
        band[i, j - i] = terms
        return band

    @cached_property
    def skyline(self) -> Floats:
        """Column after column, each from its diagonal up."""
        (i, j, terms), skyline = self._upper, np.zeros(self.heights.sum())
        skyline[self.diagonals[j] + j - i] = terms
        return skyline

    @cached_property
    def differences(self) -> dict[str, float]:
        from scipy.linalg import cho_solve_banded, cholesky_banded

        Q = self.equations.Q
        from_band = cho_solve_banded((cholesky_banded(self.band.T, lower=True), True), Q)
        from_skyline = _solve_skyline(self.skyline, self.diagonals, Q)
        return {"band": self.equations.difference(from_band), "skyline": self.equations.difference(from_skyline)}


def _solve_skyline(skyline: Floats, diagonals: Ints, Q: Floats) -> Floats:
    """K = L D Lᵀ in place, column by column: nothing above the skyline is ever filled."""
    columns = np.split(skyline.copy(), diagonals[1:])
    pivots, q = np.zeros(len(columns)), Q.copy()
    for j, column in enumerate(columns):
        for up in range(len(column) - 2, 0, -1):
            shared = min(len(columns[j - up]), len(column) - up)
            column[up] -= columns[j - up][1:shared] @ column[up + 1 : up + shared]
        above = j - np.arange(1, len(column))
        factors = column[1:] / pivots[above]
        pivots[j], column[1:] = column[0] - factors @ column[1:], factors
        q[j] -= factors @ q[above]
    q /= pivots[:, None]
    for j in reversed(range(len(columns))):
        q[j - np.arange(1, len(columns[j]))] -= np.outer(columns[j][1:], q[j])
    return q
