"""The steps of a condensation, in the symbols of `analysis.condensation`."""

from dataclasses import dataclass

import numpy as np

from rigidez.analysis.condensation import Condensation
from rigidez.analysis.solution import Solution
from rigidez.arrays import Floats, Ints, Sparse, peak, selection


@dataclass(frozen=True)
class CondensationSteps:
    L: Sparse  # a = L q
    replaced: Ints  # the q that the a take the place of
    kept: Ints  # the q that are the b; none for a complete set
    Ta: Sparse
    Tb: Sparse
    Kaa: Floats
    Kab: Sparse
    Kbb: Sparse
    X: Floats
    a: Floats  # by load case
    imposed: Floats  # a₀, the part of it that settlements and rigid members impose
    scale: Floats  # the size of the displacements behind each a, by case and combination

    @property
    def is_subset(self) -> bool:
        """Whether each a is one of the q, so that T only reorders them."""
        return bool(peak((self.L - selection(self.replaced, self.L.shape[1])).data) <= 1e-12)

    def loads(self, Q: Floats) -> tuple[Floats, Floats, Floats]:
        """Qa, Qb and Q*."""
        Qa, Qb = self.Ta.T @ Q, self.Tb.T @ Q
        return Qa, Qb, Qa - self.X.T @ Qb


def condensation_steps(found: Condensation, solution: Solution, lengths: Floats) -> CondensationSteps:
    """`lengths` is the size of each state's displacements."""
    matrices = found.L, found.replaced, found.kept, found.Ta, found.Tb, found.Kaa, found.Kab, found.Kbb, found.X
    scale = np.outer(abs(found.rows) @ (1 / solution.system.dofs.lever), lengths) / 100
    return CondensationSteps(*matrices, found.rows @ solution.u, found.rows @ solution.loading.u0, scale)
