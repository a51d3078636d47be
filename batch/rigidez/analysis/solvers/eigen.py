"""The lowest positive eigenvalues of K φ = λ B φ, with none missed. K is positive definite, and B only symmetric.

Lanczos iteration (ARPACK) on K⁻¹ B uses K's factorization, but it can pass over a repeated value. So the values are
counted: K − σ B has as many negative eigenvalues as there are λ between 0 and σ. Whatever is missing is searched for
again, with the modes already found taken out.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.linalg import eigh
from scipy.sparse.linalg import ArpackError, ArpackNoConvergence, LinearOperator, eigsh, splu

from rigidez.arrays import Floats, Sparse

EQUAL = 2e-6  # eigenvalues that differ by less than this share are one repeated value
MOST_FOUND = 600  # with the rest of a set of equal eigenvalues: it bounds the memory
_DENSE = 250  # unknowns: all the eigenvalues are found at once
_RANGE = 1e10  # an eigenvalue this many times the structure's lowest is round-off
_MARGIN = 1e-5  # the count is taken this far from an eigenvalue, or further where K is ill-conditioned
_RESTARTS, _TOLERANCE = 40, 1e-11

Pairs = tuple[Floats, Floats]  # eigenvalues in rising order, and their vectors as columns with φᵀ K φ = 1


class Unverified(Exception):
    """The eigenvalues found and their count don't agree."""


class Crowded(Exception):
    """A set of equal eigenvalues runs on past MOST_FOUND. It has this many `before` it."""

    def __init__(self, before: int) -> None:
        self.before = before


@dataclass(frozen=True)
class Pencil:
    K: Sparse
    B: Sparse
    solve: Callable[[Floats], Floats]  # K⁻¹ times some columns
    below: Callable[[float], int]  # how many eigenvalues lie between 0 and this
    softening: Sparse  # B, or its positive part: it tells how low the eigenvalues can be
    condition: float  # of K
    largest: float = np.inf  # greater eigenvalues don't count

    def search(self, count: int) -> Pairs:
        """At most `count`, or all of them in a small problem. They are likely to be the lowest, but not proved so."""
        size = self.K.shape[0]
        if not self._reach:
            return np.zeros(0), np.zeros((size, 0))
        if self._is_small(count):
            return self._all()
        return self._more(count, (np.zeros(0), np.zeros((size, 0))))

    def verified(self, found: Pairs, count: int, whole_sets: bool) -> Pairs:
        """The lowest `count`, or as many as exist; with `whole_sets`, also any that equal the last.

        Raises Unverified, and with `whole_sets` Crowded.
        """
        margin = min(max(_MARGIN, 1e-15 * self.condition), 1e-2)
        stalled, is_lowest = 0, False
        while self._reach and not self._is_small(count):
            values = found[0]
            last = self._ceiling if len(values) < count else values[count - 1]
            step = 1 + margin if whole_sets else 1 - margin
            bound = last * step
            while (np.abs(values / bound - 1) < margin / 2).any():
                bound *= step
            known = int((values < bound).sum())
            missing = self.below(bound) - known
            if not missing:
                break
            if whole_sets and len(values) >= count and known + missing > MOST_FOUND:
                if is_lowest:
                    raise Crowded(int((values < last * (1 - margin)).sum()))
                found, is_lowest = self.verified(found, count, False), True
                continue
            if missing > 0:
                wanted = missing if whole_sets and len(values) >= count else min(missing, count)
                if self._is_small(len(values) + wanted):
                    found = self._all()
                    break
                found = self._sliced(wanted, found, bound) if stalled else self._more(wanted, found)
            if (found[0] < bound).sum() == known:
                stalled += 1
                margin *= 10 if stalled > 1 or missing < 0 else 1
                if stalled > 3:
                    raise Unverified
        values, vectors = found
        if whole_sets and len(values) > count:
            count = int((values <= values[count - 1] * (1 + EQUAL)).sum())
        return values[:count], vectors[:, :count]

    def _is_small(self, count: int) -> bool:
        return bool(self.K.shape[0] <= max(_DENSE, 4 * count))

    @cached_property
    def _reach(self) -> float:
        """About the largest 1/λ that the softening part alone would give, by a few steps of inverse iteration."""
        x, reach = self._start(0)[:, None], 0.0
        for _ in range(3):
            x = self.solve(self.softening @ x)
            if not (reach := float(np.sqrt(np.abs(x.T @ (self.K @ x)).sum()))):
                break
            x /= reach
        return reach if reach * self.largest > 1e-3 else 0.0

    @property
    def _ceiling(self) -> float:
        return min(_RANGE / self._reach, self.largest)

    def _start(self, seed: int) -> Floats:
        return np.random.default_rng(seed).standard_normal(self.K.shape[0]) / np.sqrt(self.K.diagonal())

    def _all(self) -> Pairs:
        root = np.sqrt(self.K.diagonal())
        inverse, vectors = eigh(*(matrix.toarray() / np.outer(root, root) for matrix in (self.B, self.K)))
        real = inverse > max(1 / self._ceiling, -1e-14 * inverse[0])
        return 1 / inverse[real][::-1], (vectors[:, real] / root[:, None])[:, ::-1]

    def _more(self, count: int, found: Pairs) -> Pairs:
        """Adding K to B makes the operator regular where B has a low rank."""
        K, B, known, reach = self.K, self.B, found[1], self._reach
        pushed = K @ known

        def product(x: Floats) -> Floats:
            y = B @ (x - known @ (pushed.T @ x))
            return (y - pushed @ (known.T @ y)) / reach + K @ x

        inverse = self._operator(lambda x: self.solve(x.reshape(-1, 1)))
        return self._joined(found, self._lanczos(self._operator(product), count, found, M=K, Minv=inverse))

    def _sliced(self, count: int, found: Pairs, high: float) -> Pairs:
        """Where strong tension or a wide spread stalls the plain iteration: bisection on the count puts a shift σ just
        under the first missing value, which then stands out in (K − σ B)⁻¹ K.
        """
        low, (values, known) = min(1e-3 / self._reach, high / 2), found
        while high > 1.5 * low:
            middle = np.sqrt(low * high)
            low, high = (low, middle) if self.below(middle) > (values < middle).sum() else (middle, high)
        count = max(1, min(count, self.below(high) - int((values < high).sum())))
        factor, pushed = splu((self.K - low * self.B).tocsc(), "MMD_AT_PLUS_A", 0.01), self.K @ known

        def inverse(x: Floats) -> Floats:
            y = factor.solve(x - pushed @ (known.T @ x))
            return y - known @ (pushed.T @ y)

        options = {"M": self.B, "sigma": low, "mode": "buckling", "OPinv": self._operator(inverse)}
        return self._joined(found, self._lanczos(self.K, count, found, **options))

    def _operator(self, product: Callable[[Floats], Floats]) -> LinearOperator:
        return LinearOperator(self.K.shape, product, dtype=float)

    def _lanczos(self, A: Any, count: int, found: Pairs, **options: Any) -> Floats:
        """The vectors that converge."""
        start, room = self._start(len(found[0])), min(max(2 * count + 10, 24), self.K.shape[0])
        try:
            return eigsh(A, count, which="LA", v0=start, ncv=room, maxiter=_RESTARTS, tol=_TOLERANCE, **options)[1]
        except ArpackNoConvergence as stopped:
            return stopped.eigenvectors
        except ArpackError:
            return np.zeros((len(start), 0))

    def _joined(self, found: Pairs, new: Floats) -> Pairs:
        """By Rayleigh-Ritz on all the vectors, which also drops any that came twice."""
        vectors = np.hstack([found[1], new])
        sizes, basis = np.linalg.eigh(vectors.T @ (self.K @ vectors))
        vectors = vectors @ (basis[:, sizes > 1e-3] / np.sqrt(sizes[sizes > 1e-3]))
        inverse, turn = np.linalg.eigh(vectors.T @ (self.B @ vectors))
        real = inverse > 1 / self._ceiling
        return 1 / inverse[real][::-1], vectors @ turn[:, real][:, ::-1].copy()  # BLAS takes no reversed view
