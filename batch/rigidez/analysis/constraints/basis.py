"""The free coordinates q, and every displacement in terms of them: u = C q + u₀."""

from functools import cached_property
from typing import Any

import numpy as np

from rigidez.analysis.constraints.elimination import eliminate
from rigidez.analysis.dofs import Dofs
from rigidez.arrays import Flags, Floats, Ints, Sparse, diagonal, row_maxima, selection, stack

_ROUND_OFF = 1e-9
_WEAK = 0.05  # what is left of a row that the others nearly imply
_WIDE = 300  # terms: as a constraint, an idle movement with more would fill K, so it is taken out after the solve


class Constraints:
    """Supports hold their displacements outright; then come the rows of floors, idle movements and rigid members.

    `rows` are in support axes, scaled so that the largest term of each is 1 when rotations count as lengths.
    `noise` is the relative error of their terms.
    """

    def __init__(self, dofs: Dofs, floors: Sparse, rigid: Sparse, idle: Sparse, idle_dofs: Ints, noise: float) -> None:
        self.dofs, self.idle = dofs, idle
        terms = np.diff(idle.indptr)
        self.wide = bool((terms > _WIDE).any())
        self.stopped: Flags = dofs.held.copy()
        self.stopped[idle_dofs[(terms == 1) | (terms > _WIDE)]] = True
        self.floor_rows = slice(0, floors.shape[0])
        narrow = idle[np.flatnonzero((terms > 1) & (terms <= _WIDE))]
        self.idle_rows = slice(floors.shape[0], floors.shape[0] + narrow.shape[0])
        self.rigid_rows = slice(self.idle_rows.stop, self.idle_rows.stop + rigid.shape[0])
        rows = stack(floors @ dofs.turn, narrow, rigid @ dofs.turn)
        largest = row_maxima(rows @ diagonal(1 / dofs.lever))
        self.scale: Floats = 1 / np.where(largest > 0, largest, 1.0)
        self.rows: Sparse = diagonal(self.scale) @ rows
        found = eliminate(self.rows @ diagonal(~self.stopped / dofs.lever), self._rank(), max(_ROUND_OFF, noise))
        self.strength = found.strength
        self.weak: Flags = (found.strength > 0) & (found.strength < _WEAK)
        self.weak[: self.rigid_rows.start] = False
        self.independent, self.redundant = np.flatnonzero(found.pivot >= 0), np.flatnonzero(found.pivot < 0)
        self.dependent: Ints = found.pivot[self.independent]
        self.free: Ints = self._numbered(found.dependent)  # the displacement that each q is
        C = selection(self.free, len(dofs)).T.tocsr()
        if found.dependent.nnz:
            C = C + diagonal(1 / dofs.lever) @ found.dependent @ diagonal(dofs.lever) @ C
        self.C: Sparse = dofs.turn @ C if dofs.turned else C

    def _sways(self) -> Flags:
        up = self.dofs.model.kind.up
        return (self.dofs.direction < 3) & (self.dofs.direction != ("XYZ".index(up) if up else -1))

    def _rank(self) -> Ints:
        """Eliminate vertical displacements first, then rotations, then sways; later nodes before earlier ones."""
        size = len(self.dofs)
        rank = np.arange(size) + size * np.where(self._sways(), 0, np.where(self.dofs.direction > 2, 1, 2))
        rank[self.dofs.of_nodes :] -= 3 * size
        return rank

    def _numbered(self, dependent: Sparse) -> Ints:
        """Floors first, then the sways that carry other nodes along, then the rest node by node."""
        free = ~self.stopped
        free[self.dependent] = False
        precedence = np.full(len(free), 2)
        precedence[dependent.indices[self._sways()[dependent.indices]]] = 1
        precedence[self.dofs.of_nodes :] = 0
        return np.flatnonzero(free)[np.argsort(precedence[free], kind="stable")]

    @cached_property
    def _factor(self) -> Any:
        from scipy.sparse.linalg import splu

        return splu(self.rows[self.independent][:, self.dependent].tocsc())

    def offset(self, settlements: Floats, stretch: Floats | None = None) -> tuple[Floats, Floats]:
        """u₀ in global axes, from settlements and the rigid members' own deformations; and what each row misses by."""
        wanted = np.zeros((len(self.scale), settlements.shape[1]))
        if stretch is not None:
            wanted[self.rigid_rows] = stretch * self.scale[self.rigid_rows, None]
        moved = settlements.copy()
        gap = wanted - self.rows @ moved
        if gap[self.independent].any():
            moved[self.dependent] = self._factor.solve(gap[self.independent])
            gap = wanted - self.rows @ moved
        return self.dofs.turn @ moved, gap

    def multipliers(self, forces: Floats) -> Floats:
        """Row forces λ with rowsᵀ λ = forces (support axes) wherever no support holds; redundant rows take none."""
        found = np.zeros((len(self.scale), forces.shape[1]))
        if len(self.independent):
            found[self.independent] = self._factor.solve(forces[self.dependent], trans="T")
        return found

    def self_stress(self, redundant: Ints) -> Flags:
        """The rows that can be stressed against these redundant ones without any load."""
        state = np.zeros((len(self.scale), 1))
        state[redundant, 0] = np.random.default_rng(0).uniform(1, 2, len(redundant))
        state -= self.multipliers(self.rows.T @ state)
        return np.abs(state[:, 0]) > 1e-7

    @cached_property
    def stressed(self) -> Flags:
        """The rows whose forces equilibrium alone does not give."""
        return self.self_stress(self.redundant)

    def idle_part(self, u: Floats) -> Floats:
        """Of u. There is some only where idle movements were too wide to be constraints."""
        from scipy.sparse.linalg import splu

        modes = self.idle @ self.dofs.turn.T
        return modes.T @ splu((modes @ modes.T).tocsc()).solve(modes @ u)
