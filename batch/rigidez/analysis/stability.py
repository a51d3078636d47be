"""The factorization of K, and the proof that the structure is stable.

A factorization can succeed on a mechanism, and a small pivot can belong to a sound but slender structure. So K's
softest movement is found by inverse iteration; if it is suspiciously soft, geometry decides: a mechanism is a
movement that deforms nothing, whatever the members' stiffnesses.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rigidez.analysis import findings
from rigidez.analysis.near_mechanisms import locked_movements, loose_movements, sizes
from rigidez.analysis.solvers import Factor, LinAlgError, factorize
from rigidez.analysis.system import System
from rigidez.arrays import Floats, Ints, Sparse, diagonal, peak
from rigidez.model import Problem

_SUSPECT = 1e-11  # softness
_UNDEFORMED = 1e-8  # deformation over displacement
LOSES_DIGITS, UNSOLVABLE = 1e8, 1e15  # condition numbers
_SMALL = 500  # unknowns: further solves cost next to nothing


@dataclass(frozen=True)
class Solver:
    """Finds equilibrium in the coordinates whose displacement patterns are the columns of C."""

    system: System
    C: Sparse
    factor: Factor
    condition: float  # an estimate, for K scaled to a unit diagonal
    softness: float  # the stiffness of the softest movement, over that of the members that it moves

    def balance(self, loads: Floats, u: Floats, P: Floats, strained: bool = False) -> tuple[Floats, Floats]:
        """From the state u, P to the one where Cᵀ (loads − Aᵀ P) = 0.

        The step is repeated where K is ill-conditioned, or where imposed deformations leave the start `strained` by
        forces that may dwarf the final ones. The residual comes from the members' forces and not from K q, which wins
        back most of the digits lost.
        """
        A, k, lever = self.system.A, self.system.k, self.system.dofs.lever[:, None]
        steps = 40 if self.condition > LOSES_DIGITS else 2 if strained or self.C.shape[1] <= _SMALL else 1
        for _ in range(steps):
            change = self.C @ self.factor.solve(self.C.T @ (loads - A.T @ P))
            u, P = u + change, P + k @ (A @ change)
            if steps > 2 and (peak(change * lever, 0) <= 1e-14 * peak(u * lever, 0)).all():
                break
        return u, P


def stable_solver(system: System, C: Sparse, K: Sparse, free: Ints) -> Solver:
    """Raises MechanismError, or ModelError where a sound structure is beyond double precision."""
    places = system.places(free)
    reference = _reference(system, C, system.A, system.k.diagonal())
    try:
        factor = factorize(K, *places)
    except LinAlgError:
        factor, softness, condition = _shifted(K, reference, places), 0.0, np.inf
    else:
        softness, condition = _softest(K, factor, reference)
    solver = Solver(system, C, factor, condition, softness)
    if softness < _SUSPECT or condition > UNSOLVABLE:
        mode = C @ _iterate(factor, reference)
        for candidate in (lambda: mode, lambda: C @ _loosest(system, C, places)):
            if _deforms_nothing(system, movement := candidate()):
                raise findings.mechanism(system, movement)
        if condition > UNSOLVABLE:
            if (loose := loose_movements(solver, K)).size:
                raise findings.mechanism(system, loose[:, 0] * (sizes(system, loose[:, :1]) > 0))
            raise findings.ill_conditioned(system, mode)
    return solver


def near_mechanisms(solver: Solver, K: Sparse) -> Iterator[Problem]:
    """Warnings that rounding decides the results. K is the matrix that the solver has factorized."""
    for key, movements in (("nodes", loose_movements(solver, K)), ("rigid", locked_movements(solver))):
        if movements.size:
            yield findings.near_mechanism(solver.system, sizes(solver.system, movements), key)


def _reference(system: System, C: Sparse, A: Sparse, k: Floats) -> Floats:
    """The stiffness around each coordinate: in any direction at the nodes that it moves, and without cancellation.

    K's own diagonal won't do: across two bars in line it is round-off, and would make round-off look stiff.
    """
    dofs = system.dofs
    around = A.power(2).T @ k
    by_node = dofs.by_node(around)
    for kind in (system.model.kind.turning, system.model.kind.translating):
        by_node[:, kind] = by_node[:, kind].sum(axis=1, keepdims=True)
    reference = C.power(2).T @ around
    return np.where(reference > 0, reference, reference.max(initial=0.0) or 1.0)


def _shifted(K: Sparse, reference: Floats, places: tuple[Ints, Floats]) -> Factor:
    for shift in (1e-14, 1e-11):
        try:
            return factorize(K + diagonal(shift * reference), *places)
        except LinAlgError:
            continue
    return factorize(K + diagonal(1e-6 * reference), *places)


def _random(size: int, columns: int) -> Floats:
    return np.random.default_rng(0).standard_normal((size, columns))


def _softest(K: Sparse, factor: Factor, reference: Floats) -> tuple[float, float]:
    """K's smallest eigenvalue against the reference, and its condition number, by Rayleigh quotients."""
    if not K.shape[0]:
        return 1.0, 1.0
    roots = np.sqrt(np.column_stack([reference, K.diagonal()]))
    x = _random(*roots.shape)
    for _ in range(4 if K.shape[0] <= _SMALL else 1):
        before = x / np.linalg.norm(x, axis=0)
        x = roots * factor.solve(roots * before)
    with np.errstate(over="ignore", invalid="ignore"):
        smallest = np.nan_to_num((x * before).sum(axis=0) / (x * x).sum(axis=0))
    largest = (abs(K) @ (1 / roots[:, 1]) / roots[:, 1]).max()
    return float(smallest[0]), float(largest / smallest[1]) if smallest[1] > 0 else np.inf


def _iterate(factor: Factor, reference: Floats, steps: int = 2) -> Floats:
    """From a random start, inverse iteration ends in a blend of all the mechanisms, so that each one is named."""
    x = _random(len(reference), 1) / np.sqrt(reference)[:, None]
    for _ in range(steps):
        x = factor.solve(reference[:, None] * x)
        x /= peak(x)
    return x[:, 0]


def _loosest(system: System, C: Sparse, places: tuple[Ints, Floats]) -> Floats:
    """The softest movement if every deformation had the same stiffness."""
    weights = system.deformation_levers**2
    B = system.deforming @ C
    reference = _reference(system, C, system.deforming, weights)
    return _iterate(_shifted(B.T.tocsr() @ (diagonal(weights) @ B), reference, places), reference, steps=12)


def _deforms_nothing(system: System, u: Floats) -> bool:
    deformation = np.linalg.norm(system.deformation_levers * (system.deforming @ u))
    return bool(deformation <= max(_UNDEFORMED, system.rounding.noise) * np.linalg.norm(system.dofs.lever * u))
