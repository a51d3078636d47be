"""One member's matrices, cut out of the stacks that gave the answer."""

from dataclasses import dataclass

import numpy as np

from rigidez.analysis.arrays import Floats
from rigidez.analysis.members.signs import BASIC_FORCES
from rigidez.analysis.members.stiffness import Members
from rigidez.model.structures import END_FORCES


@dataclass(frozen=True)
class MemberMatrices:
    """Rows and columns are the start's then the end's. A truss structure's bars have the axial terms alone."""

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

    @property
    def k2(self) -> Floats:
        return self.T12.T @ self.k1 @ self.T12

    @property
    def k3(self) -> Floats:
        return self.T23.T @ self.k2 @ self.T23


def member_matrices(members: Members, m: int) -> MemberMatrices:
    kind = members.table.model.kind
    bars = max(kind.dofs) < 3
    basic, own = (np.arange(1 if bars else len(names)) for names in (members.basic, members.components))
    ends, square = np.concatenate([own, own + len(members.components)]), np.ix_(basic, basic)
    T12, S, Z = members.T12[m], members.S[m][square], members.Z[m][square]
    return MemberMatrices(
        basic_forces=tuple(BASIC_FORCES[members.basic[i]] for i in basic),
        components=tuple(END_FORCES[members.components[i]] for i in own),
        directions=kind.directions,
        length=float(members.table.length[m]),
        f=members.f[m][square],
        k1=members.k1[m][square],
        T12=T12[np.ix_(basic, ends)],
        T23=np.kron(np.eye(2), members.rotation[m])[ends],
        S=S[:, S.any(axis=0)],
        Z=Z[:, Z.any(axis=0)],
    )
