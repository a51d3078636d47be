"""Solving K q = Q as by hand, for one load case: Gauss elimination, and Gauss-Seidel sweeps."""

from dataclasses import dataclass
from math import ceil, log

import numpy as np

from rigidez.analysis.working.routes.equations import Equations, yardstick
from rigidez.arrays import Floats, peak

MOST_SWEEPS = 500
SETTLED = 1e-9  # the sweeps stop when no q changes by more than this fraction of the largest
CONVERGED = 1e-6  # and they have converged if that is this near the direct solution


@dataclass(frozen=True)
class Elimination:
    """Step k takes `multipliers[i, k]` times row k of [K | Q] from each row i below it."""

    multipliers: Floats
    reduced: list[Floats]  # after each step, if asked for: the rows and columns beyond its pivot
    upper: Floats  # [U | Q′]
    known: Floats  # in back substitution: Σ U_ij q_j over j > i
    q: Floats
    difference: float


def gauss(equations: Equations, *, steps: bool = False) -> Elimination:
    """K is positive definite, so no rows need be exchanged."""
    rows, size = np.hstack([equations.K.toarray(), equations.Q]), len(equations.Q)
    multipliers, reduced = np.zeros((size, size)), []
    for k in range(size - 1):
        multipliers[k + 1 :, k] = rows[k + 1 :, k] / rows[k, k]
        rows[k + 1 :, k + 1 :] -= np.outer(multipliers[k + 1 :, k], rows[k, k + 1 :])
        rows[k + 1 :, k] = 0
        if steps:
            reduced.append(rows[k + 1 :, k + 1 :].copy())
    q, known = np.zeros((2, size))
    for i in reversed(range(size)):
        known[i] = rows[i, i + 1 : size] @ q[i + 1 :]
        q[i] = (rows[i, size] - known[i]) / rows[i, i]
    return Elimination(multipliers, reduced, rows, known, q, equations.difference(q[:, None]))


@dataclass(frozen=True)
class Sweeps:
    """A row for each sweep from q = 0. Changes and differences are fractions of the largest displacement."""

    q: Floats
    changes: Floats
    differences: Floats
    rate: float  # what a sweep leaves of the error in the long run: the spectral radius of the iteration

    @property
    def converged(self) -> bool:
        """Judged by the direct solution: slow sweeps change little while they are still far from it."""
        return bool(self.differences[-1] <= CONVERGED)

    @property
    def needed(self) -> int | None:
        """About how many sweeps in all would converge; None where the rate can't be told from 1."""
        if not 0 < self.rate < 1 - 1e-13:
            return None
        return len(self.q) + ceil(log(CONVERGED / max(self.differences[-1], CONVERGED)) / log(self.rate))


def gauss_seidel(equations: Equations) -> Sweeps:
    """q_i ← (Q_i − Σ K_ij q_j) / K_ii in turn, which for a whole sweep is (D + L) q_new = Q − U q."""
    from scipy.linalg import solve_triangular

    K, lever = equations.K.toarray(), equations.lever
    passed = solve_triangular(K, np.hstack([-np.triu(K, 1), equations.Q]), lower=True)
    iteration, first = passed[:, :-1], passed[:, -1]
    history, changes, scale = (
        [np.zeros(len(K))],
        list[float](),
        yardstick(equations.q * lever[:, None], equations.length)[0],
    )
    while len(changes) < MOST_SWEEPS and not (changes and changes[-1] <= SETTLED):
        history.append(iteration @ history[-1] + first)
        changes.append(peak((history[-1] - history[-2]) * lever) / scale)
    q = np.array(history[1:])
    differences = peak((q - equations.q.T) * lever, 1) / scale
    return Sweeps(q, np.array(changes), differences, float(peak(np.abs(np.linalg.eigvals(iteration)))))
