"""One member's matrices and working, cut out of the stacks that gave the answer."""

from dataclasses import dataclass

import numpy as np

from rigidez.analysis.arrays import Floats
from rigidez.analysis.members.signs import BASIC_FORCES
from rigidez.analysis.solution import Solution
from rigidez.model.structures import END_FORCES


@dataclass(frozen=True)
class MemberMatrices:
    """Rows and columns are the start's then the end's. A truss structure's bars have the axial terms alone.

    The states have a column for each case and combination:  end_forces = k2 · local + fixed + rigid.
    """

    basic_forces: tuple[str, ...]  # the rows of f, k1 and T12
    components: tuple[str, ...]  # of each end, in local axes
    directions: tuple[str, ...]  # of each end, in global axes
    length: float
    f: Floats
    k1: Floats  # S (Sᵀ f S)⁻¹ Sᵀ
    T12: Floats
    T23: Floats
    S: Floats  # the basic forces that releases allow and that deform the member
    Z: Floats  # those that deform nothing: each is a constraint
    displacements: Floats  # of its nodes, in global axes
    p0: Floats  # the deformations that its loads cause when it is simply supported
    P: Floats  # basic forces
    fixed: Floats  # fixed-end actions, local axes
    rigid: Floats  # the end forces of its rigid modes, from equilibrium
    end_forces: Floats

    @property
    def k2(self) -> Floats:
        return self.T12.T @ self.k1 @ self.T12

    @property
    def k3(self) -> Floats:
        return self.T23.T @ self.k2 @ self.T23

    @property
    def local(self) -> Floats:
        """End displacements in local axes."""
        return self.T23 @ self.displacements

    @property
    def p(self) -> Floats:
        return self.T12 @ self.local


def member_matrices(solution: Solution, m: int, factors: Floats) -> MemberMatrices:
    members, dofs, kind = solution.system.members, solution.system.dofs, solution.system.model.kind
    primary, bars = members.primary, max(kind.dofs) < 3
    basic, own = (np.arange(1 if bars else len(names)) for names in (members.basic, members.components))
    ends, square = np.concatenate([own, own + len(members.components)]), np.ix_(basic, basic)
    T12, S, Z = members.T12[m], members.S[m][square], members.Z[m][square]
    u = dofs.by_node(solution.u)[members.table.ends[m]].reshape(2 * dofs.per_node, -1)
    T23 = np.kron(np.eye(2), members.rotation[m])
    elastic = primary.P[m] + members.k1[m] @ T12 @ T23 @ u
    rigid = members.Z[m] @ np.linalg.pinv(members.Z[m]) @ (solution.P[m] - elastic) if Z.any() else 0 * elastic
    return MemberMatrices(
        basic_forces=tuple(BASIC_FORCES[members.basic[i]] for i in basic),
        components=tuple(END_FORCES[members.components[i]] for i in own),
        directions=kind.directions,
        length=float(members.table.length[m]),
        f=members.f[m][square],
        k1=members.k1[m][square],
        T12=T12[np.ix_(basic, ends)],
        T23=T23[ends],
        S=S[:, S.any(axis=0)],
        Z=Z[:, Z.any(axis=0)],
        displacements=u @ factors,
        p0=primary.p0[m, basic] @ factors,
        P=solution.P[m, basic] @ factors,
        fixed=(primary.simple[m] + T12.T @ primary.P[m])[ends] @ factors,
        rigid=(T12.T @ rigid)[ends] @ factors,
        end_forces=solution.end_forces[m, ends] @ factors,
    )
