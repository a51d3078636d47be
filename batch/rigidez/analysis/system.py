"""Assembly: the structure's compatibility and stiffness matrices.

    p = A u        P = k p + P_held        u = C q + u₀        K = Cᵀ Aᵀ k A C

The rows of A are every member's T₁₂ T₂₃, then one for each support spring. Aᵀ k A is the sum of the members' k₃.
"""

from copy import copy
from functools import cached_property

import numpy as np

from rigidez.analysis.constraints.basis import Constraints
from rigidez.analysis.constraints.floors import floor_rows
from rigidez.analysis.constraints.idle import idle_movements, unturned
from rigidez.analysis.dofs import Dof, Dofs
from rigidez.analysis.members.loads import SpanLoads
from rigidez.analysis.members.signs import BASIC_COMPONENT, N, T
from rigidez.analysis.members.stiffness import Members
from rigidez.arrays import Flags, Floats, Ints, Sparse, block_matrix, diagonal, selection, stack
from rigidez.model import Model


class System:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.cases = model.state_names  # the columns of the loads
        self.members = members = Members(model)
        self.dofs = dofs = Dofs(members.table)
        self.rounding = members.rounding
        self.T12 = block_matrix(members.T12)
        self.T23 = block_matrix(np.repeat(members.rotation, 2, axis=0), members.table.ends.reshape(-1), len(dofs))
        self.member_rows = self.T12.shape[0]
        self.springs: Ints = np.flatnonzero(dofs.springs)
        member_A, spring_A = self.T12 @ self.T23, selection(self.springs, len(dofs)) @ dofs.turn.T
        self.A: Sparse = stack(member_A, spring_A)
        self.k: Sparse = self._with_springs(block_matrix(members.k1), dofs.springs[self.springs])

        self.rigid_member, self.rigid_basic = np.nonzero(members.Z.any(axis=1))
        self.Z: Sparse = block_matrix(members.Z)[:, self.rigid_member * len(members.basic) + self.rigid_basic]
        floors, rigid = floor_rows(dofs, members.table.points), self.Z.T.tocsr() @ member_A
        self.deforming: Sparse = stack(block_matrix(members.S.mT) @ member_A, spring_A)  # Sᵀ A
        self._unturned = unturned(members, dofs)
        self.constraints = Constraints(dofs, floors, rigid, *self._idle(floors, rigid), self.rounding.noise)
        self.C = self.constraints.C
        self.K = self.stiffness(self.C)

    def under(self, cases: tuple[str, ...], loads: SpanLoads) -> "System":
        """The same structure and matrices, with other loads on its members."""
        other = copy(self)
        other.cases, other.members = cases, self.members.under(loads)
        return other

    def _idle(self, floors: Sparse, rigid: Sparse) -> tuple[Sparse, Ints]:
        resisted, size = stack(self.deforming, floors, rigid), len(self.members.basic)
        bends = np.array(BASIC_COMPONENT)[self.members.basic] > T
        owner = np.where(bends, np.arange(len(self.members))[:, None], -1).reshape(-1)
        others = np.full(len(self.springs) + floors.shape[0], -1)
        owner = np.concatenate([owner, others, owner[self.rigid_member * size + self.rigid_basic]])
        resisted = resisted @ self.dofs.turn if self.dofs.turned else resisted
        return idle_movements(self.dofs, self.rounding, resisted, owner, self._unturned)

    def _with_springs(self, of_members: Sparse, of_springs: Floats) -> Sparse:
        size = self.member_rows + len(of_springs)
        of_members.resize((self.member_rows, size))
        return stack(of_members, diagonal(of_springs) @ selection(np.arange(self.member_rows, size), size))

    def stiffness(self, C: Sparse) -> Sparse:
        """K in the coordinates whose displacement patterns are the columns of C."""
        A = self.A @ C
        return A.T.tocsr() @ (self.k @ A)

    @cached_property
    def labels(self) -> list[Dof]:
        """What each q is."""
        return [self.dofs.label(dof) for dof in self.constraints.free.tolist()]

    @cached_property
    def restrained(self) -> Ints:
        """The displacements that supports hold."""
        return np.flatnonzero(self.dofs.held)

    def restrained_blocks(self) -> tuple[Sparse, Sparse]:
        """K_fr and K_rr: the forces at the free and restrained displacements when each restrained one moves by 1."""
        unit = selection(self.restrained, len(self.dofs)).T.tocsr()
        moved = Sparse(self.constraints.offset(unit.toarray())[0]) if len(self.constraints.scale) else None
        A = self.A @ (self.dofs.turn @ unit if moved is None else moved)
        return (self.A @ self.C).T.tocsr() @ (self.k @ A), A.T.tocsr() @ (self.k @ A)

    @property
    def unknown_forces(self) -> Flags:
        """By member and column of S. Where rotations stay out of K, so do the torques between them."""
        torque = np.array(BASIC_COMPONENT)[self.members.basic] == T
        return self.members.S.any(axis=1) & ~np.outer(self._unturned[self.members.table.ends[:, 0]], torque)

    @property
    def static_indeterminacy(self) -> int:
        """Unknown forces (deforming, in springs, and of redundant rigid modes) less the equations of equilibrium."""
        return int(self.unknown_forces.sum()) + len(self.springs) + len(self.constraints.redundant) - self.K.shape[0]

    @cached_property
    def deformation_levers(self) -> Floats:
        """What turns each row of A into a length."""
        table, component = self.members.table, np.array(BASIC_COMPONENT)[self.members.basic]
        levers = np.where(component == N, 1.0, np.where(component == T, table.typical_length, table.span[:, None]))
        return np.concatenate([levers.reshape(-1), self.dofs.lever[self.springs]])

    def places(self, free: Ints) -> tuple[Ints, Floats]:
        """For the solver: a group for each of these displacements, and where each group lies."""
        dofs, points = self.dofs, self.members.table.points
        centres = [points[nodes].mean(axis=0) for nodes in dofs.floor_nodes] * len(dofs.floor_directions)
        at = np.vstack([np.repeat(points, dofs.per_node, axis=0), *centres])
        own = np.arange(len(dofs))
        group = np.where(own < dofs.of_nodes, own - own % dofs.per_node, own)
        # One that carries several nodes along is a group of its own.
        shared = self.constraints.free[np.bincount(self.C.indices, minlength=self.C.shape[1]) > dofs.per_node]
        group[shared] = shared + len(dofs)
        return group[free], np.vstack([at, at])
