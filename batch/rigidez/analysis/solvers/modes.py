"""The modes of K x = λ G x with λ ≤ 1: the movements that K resists less than G does."""

import numpy as np

from rigidez.analysis.solvers import Factor
from rigidez.arrays import Floats, Sparse


def dense_modes(K: Floats, G: Floats) -> Floats:
    """As columns, the softest first. K + G must be positive definite, but for round-off."""
    root = np.sqrt(np.abs(K.diagonal()) + G.diagonal())
    sizes, basis = np.linalg.eigh((K + G) / np.outer(root, root))
    kept = sizes > 1e-15 * sizes[-1]
    basis = basis[:, kept] / np.sqrt(sizes[kept]) / root[:, None]
    shares, modes = np.linalg.eigh(basis.T @ G @ basis)  # 1 / (1 + λ)
    return basis @ modes[:, shares >= 0.5][:, ::-1]


def sparse_modes(K: Sparse, G: Sparse, factor: Factor, most: int) -> Floats:
    """By subspace iteration with a factor of K, or of K and a little of G. The subspace grows up to `most` columns."""
    dice, most = np.random.default_rng(0), min(most, K.shape[0])
    root = np.sqrt(K.diagonal() + G.diagonal())[:, None]
    count = min(4, most)
    while True:
        x = dice.standard_normal((len(root), count)) / root
        for _ in range(3):
            x = np.linalg.qr(root * factor.solve(G @ x))[0] / root
        modes = x @ dense_modes(x.T @ (K @ x), x.T @ (G @ x))
        if count == most or modes.shape[1] <= 0.75 * count - 3:
            return modes
        count = min(4 * count, most)
