"""Stiffness and flexibility in chosen coordinates a = L q.

The change of coordinates q = T [a; b] keeps as b those q that the a don't replace. Then, with K′ = Tᵀ K T,

    K* = Kaa − Kab Kbb⁻¹ Kba        Q* = Qa − Kab Kbb⁻¹ Qb        K* (a − a₀) = Q*

A complete set has no b, so that K* = Tᵀ K T. Floors' KL and KE are the same with the floors' displacements as a.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rigidez.analysis.constraints.elimination import eliminate
from rigidez.analysis.findings import SLIGHT, listed
from rigidez.analysis.stability import Solver, stable_solver
from rigidez.analysis.system import System
from rigidez.arrays import Floats, Ints, Sparse, diagonal, positions, row_maxima, selection, stack
from rigidez.model import ModelError, error

_INDEPENDENT = 1e-7


class Dependent(Exception):
    """Some coordinates can't move on their own. `on` maps each to those that fix it: none, if it is restrained."""

    def __init__(self, on: dict[int, list[int]]) -> None:
        self.on = on


@dataclass(frozen=True)
class Condensation:
    system: System
    rows: Sparse  # a = rows · u
    L: Sparse  # rows · C
    replaced: Ints  # the q that the a take the place of

    @cached_property
    def kept(self) -> Ints:
        """The q that are the b; none for a complete set."""
        return np.setdiff1d(np.arange(self.L.shape[1]), self.replaced)

    @cached_property
    def Ta(self) -> Sparse:
        """The first columns of T: q when one a is 1, and the other a and every b are 0."""
        return self._spread @ Sparse(np.linalg.inv(self.L[:, self.replaced].toarray()))

    @cached_property
    def Tb(self) -> Sparse:
        return stack(selection(self.kept, self.L.shape[1]).T.tocsr() - self.Ta @ self.L[:, self.kept])

    @property
    def _spread(self) -> Sparse:
        return selection(self.replaced, self.L.shape[1]).T.tocsr()

    @cached_property
    def Kaa(self) -> Floats:
        return (self.Ta.T @ self.system.K @ self.Ta).toarray()

    @cached_property
    def Kab(self) -> Sparse:
        return self.Ta.T.tocsr() @ self.system.K @ self.Tb

    @cached_property
    def Kbb(self) -> Sparse:
        return self.Tb.T.tocsr() @ self.system.K @ self.Tb

    def held_solver(self) -> Solver:
        """For the structure with every a held."""
        system = self.system
        return stable_solver(system, system.C @ self.Tb, self.Kbb, system.constraints.free[self.kept])

    @cached_property
    def _unit_states(self) -> tuple[Floats, Floats]:
        """The displacements u under each unit a with the b unloaded, and K*.

        K* is taken as the work pᵀ k p of these states, which equals Kaa − Kab X without the cancellation.
        """
        system = self.system
        u = (system.C @ self.Ta).toarray()
        u, _ = self.held_solver().balance(np.zeros_like(u), u, system.k @ (system.A @ u))
        p = system.A @ u
        work = p.T @ (system.k @ p)
        return u, (work + work.T) / 2

    @property
    def K(self) -> Floats:
        return self._unit_states[1]

    @cached_property
    def X(self) -> Floats:
        """The solution of Kbb X = Kba."""
        system = self.system
        return -(system.dofs.turn.T @ self._unit_states[0])[system.constraints.free[self.kept]]

    def flexibility(self, solver: Solver) -> Floats:
        """F = L K⁻¹ Lᵀ, from unit loads on the whole structure."""
        unit = self.rows.T.toarray()
        u, _ = solver.balance(unit, np.zeros_like(unit), np.zeros((self.system.A.shape[0], unit.shape[1])))
        F = self.rows @ u
        return (F + F.T) / 2


def condense(system: System, rows: Sparse) -> Condensation:
    """Raises Dependent."""
    L, lever = rows @ system.C, system.dofs.lever
    largest = row_maxima(rows @ diagonal(1 / lever))
    scaled = diagonal(1 / np.where(largest > 0, largest, 1.0)) @ L @ diagonal(1 / lever[system.constraints.free])
    pivot = eliminate(scaled, np.arange(L.shape[1])[::-1], _INDEPENDENT).pivot
    if (pivot < 0).any():
        good = np.flatnonzero(pivot >= 0)
        square = scaled[:, pivot[good]].toarray()
        shares = np.linalg.solve(square[good].T, square[pivot < 0].T).T
        fixed = zip(np.flatnonzero(pivot < 0).tolist(), shares, strict=True)
        raise Dependent({i: good[np.abs(share) > 10 * _INDEPENDENT].tolist() for i, share in fixed})
    return Condensation(system, rows, L, pivot)


def coordinate_names(system: System) -> list[str]:
    return list(dict.fromkeys(term.name for term in system.model.coordinates))


def user_coordinates(system: System) -> Condensation:
    model, names = system.model, coordinate_names(system)
    row, offset = positions(names), positions(model.kind.directions)
    terms = model.coordinates
    at = [model.node_index[term.node] * system.dofs.per_node + offset[term.direction] for term in terms]
    factors = np.array([term.factor for term in terms], dtype=float)
    rows = Sparse((factors, ([row[term.name] for term in terms], at)), shape=(len(names), len(system.dofs)))
    origin = {term.name: term.origin for term in reversed(terms)}
    idle = row_maxima(rows @ (system.dofs.turn @ system.constraints.idle.T)) > SLIGHT * row_maxima(rows)
    if idle.any():
        loose = [names[i] for i in np.flatnonzero(idle)]
        raise ModelError(error("analysis.coordinate_unresisted", origin[name], "name", name=name) for name in loose)
    try:
        return condense(system, rows)
    except Dependent as found:
        raise ModelError(
            error(
                "analysis.coordinate_dependent" if on else "analysis.coordinate_restrained",
                origin[names[i]],
                "name",
                name=names[i],
                others=listed([names[j] for j in on]),
            )
            for i, on in found.on.items()
        ) from None


def floor_coordinates(system: System) -> Condensation:
    """Raises Dependent."""
    return condense(system, selection(np.arange(system.dofs.of_nodes, len(system.dofs)), len(system.dofs)))
