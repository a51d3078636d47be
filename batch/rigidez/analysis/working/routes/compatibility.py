"""The stiffness method through the compatibility matrix A, and the flexibility and equilibrium matrices.

K = Aᵀ k A        F = K⁻¹        B = k A F        P_F = −k p₀        Q = Q_S − Aᵀ P_F

q = F Q        p = A q        P = B Q + P_F
"""

from dataclasses import dataclass

import numpy as np

from rigidez.analysis.working.routes.unknowns import Unknowns
from rigidez.arrays import Floats, peak


@dataclass(frozen=True)
class Compatibility:
    K: Floats
    F: Floats
    B: Floats
    held: Floats  # P_F
    Q: Floats
    q: Floats
    p: Floats
    P: Floats
    differences: dict[str, float]  # of "K", "q" and "P"


def compatibility(unknowns: Unknowns) -> Compatibility:
    A, k, main = unknowns.A.toarray(), unknowns.k, unknowns.equations
    K = A.T @ (k @ A)
    scale = np.sqrt(np.outer(K.diagonal(), K.diagonal()))
    F = np.linalg.inv(K / scale) / scale
    B = k @ A @ F
    held = -(k @ unknowns.p0)
    Q = unknowns.Q - A.T @ held
    q, P = F @ Q, B @ Q + held
    differences = {
        "K": float(peak((K - main.K.toarray()) / scale)),
        "q": main.difference(q),
        "P": unknowns.difference(P),
    }
    return Compatibility(K, F, B, held, Q, q, A @ q, P, differences)
