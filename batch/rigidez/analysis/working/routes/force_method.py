"""The force method. Cutting the redundants R leaves a primary structure that equilibrium alone solves:

P₀ = b₀ Q_S        (b_Rᵀ f b_R) R = −b_Rᵀ (f P₀ + p₀)        P = P₀ + b_R R        q = b₀ᵀ (f P + p₀)
"""

from dataclasses import dataclass

import numpy as np

from rigidez.analysis.members.signs import BASIC_COMPONENT, N, T
from rigidez.analysis.working.routes.unknowns import Unknowns
from rigidez.arrays import Floats, Ints

_FIRM = 0.1  # a force is kept only if it adds at least this fraction of the restraint that the best one would


@dataclass(frozen=True)
class ForceMethod:
    redundants: Ints  # among the unknown forces
    b0: Floats  # the primary structure's forces under each unit load
    bR: Floats  # and under each unit redundant
    P0: Floats
    flexibility: Floats  # b_Rᵀ f b_R
    gaps: Floats  # b_Rᵀ (f P₀ + p₀)
    R: Floats
    P: Floats
    q: Floats
    differences: dict[str, float]  # of "q" and "P"
    contrast: float  # the largest flexibility over the smallest, by which round-off may grow whatever K's condition


def force_method(unknowns: Unknowns) -> ForceMethod:
    A, f, p0 = unknowns.A.toarray(), unknowns.f, unknowns.p0
    kept = _primary(A * unknowns.lever[:, None] / unknowns.equations.lever, _preference(unknowns))
    cut = np.setdiff1d(np.arange(len(A)), kept)
    b0 = np.zeros_like(A)
    b0[kept] = np.linalg.inv(A[kept].T)
    bR = -b0 @ A[cut].T
    bR[cut, np.arange(len(cut))] = 1
    P0 = b0 @ unknowns.Q
    flexibility, gaps = bR.T @ (f @ bR), bR.T @ (f @ P0 + p0)
    R = np.linalg.solve(flexibility, -gaps)
    # A primary structure far softer than the real one costs digits, which closing the remaining gaps wins back.
    R -= np.linalg.solve(flexibility, bR.T @ (f @ (P0 + bR @ R) + p0))
    P = P0 + bR @ R
    q = b0.T @ (f @ P + p0)
    differences = {"q": unknowns.equations.difference(q), "P": unknowns.difference(P)}
    sizes = f.diagonal() * unknowns.lever**2
    return ForceMethod(cut, b0, bR, P0, flexibility, gaps, R, P, q, differences, float(sizes.max() / sizes.min()))


def _preference(unknowns: Unknowns) -> Ints:
    """The forces from those that a person would keep to those that they would cut first.

    Frame members keep their axial force; hinges go at fixed ends, then over supports, then elsewhere. Before any
    hinge, torques are released; before those, bars and springs are cut, the last ones first.
    """
    table, turns = unknowns.geometry.members, unknowns.geometry.model.kind.turning
    member, component = unknowns.member, np.array(BASIC_COMPONENT)[unknowns.basic]
    node = table.ends[member, unknowns.basic % 2]
    held = unknowns.geometry.held[node]
    rank = 1 + np.sign(held.sum(axis=1)) + np.sign((held & turns).sum(axis=1))
    rank[component == N], rank[component == T] = 0, 4
    rank[table.of_type("truss")[member]], rank[table.of_type("spring", "isolator")[member]] = 5, 6
    return np.argsort(np.concatenate([rank, np.full(len(unknowns) - len(member), 7)]), kind="stable")


def _primary(A: Floats, preference: Ints) -> Ints:
    """One force for each equation of equilibrium, each resisting a movement that those before it leave free."""
    free = (A / np.linalg.norm(A, axis=0))[preference]
    kept = []
    for _ in range(A.shape[1]):
        restraint = np.linalg.norm(free, axis=1)
        row = int(np.argmax(restraint >= _FIRM * restraint.max()))
        stopped = free[row] / restraint[row]
        free -= np.outer(free @ stopped, stopped)
        kept.append(row)
    return np.sort(preference[kept])
