"""The members' matrices and fixed-end actions: the very arrays that gave the answer."""

from functools import cached_property

import numpy as np

from rigidez.analysis.members.pieces import mean
from rigidez.analysis.members.signs import BASIC_FORCES, PLANES, N
from rigidez.analysis.members.stiffness import Members
from rigidez.analysis.results.matrices import MemberMatrices
from rigidez.arrays import Floats, Ints
from rigidez.model.structures import END_FORCES

__all__ = ["BASIC_FORCES", "MemberWorking", "distinct"]

_BITS = 40  # matrices whose terms agree to so many are identical


class MemberWorking:
    """Stacks over all the members, in the basic forces `basic`, which index BASIC_FORCES."""

    def __init__(self, members: Members) -> None:
        self._members = members
        self.basic, self.primary = members.basic, members.primary
        self.f, self.k1, self.S, self.Z = members.f, members.k1, members.S, members.Z
        self.T12, self.rotation = members.T12, members.rotation

    def matrices(self, m: int) -> MemberMatrices:
        members = self._members
        kind = members.table.model.kind
        bars = not kind.nodes_turn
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

    def rigidities(self, m: int) -> dict[int, float]:
        """EA, GAvy, GAvz, GJ, EIy and EIz by component, where the flexible length starts: those that deform."""
        members = self._members
        piece = members.pieces.locate(np.array([m]), members.table.flexible[m, :1])[0]
        compliances = members.compliance.along[:, 0, piece]
        return {c: float(1 / compliances[c]) for c in members.components if compliances[c] > 0}

    def shear_parameters(self, m: int) -> dict[int, float]:
        """Φ = 12 EI / (G Av ℓ²) of a prismatic member, by the component of its bending moment."""
        members = self._members
        rigidity, span = self.rigidities(m), members.table.span[m]
        return {
            plane.moment: float(12 * rigidity[plane.moment] / (rigidity[plane.shear] * span**2))
            for plane in PLANES
            if plane.moment in rigidity and plane.shear in rigidity
        }

    def bending_coefficients(self, m: int) -> dict[int, tuple[Floats, Floats]]:
        """The terms ii, ij and jj of f in units of ℓ/EI₀, and of k₁ in units of EI₀/ℓ, with I₀ at the start."""
        members = self._members
        rigidity, found = self.rigidities(m), {}
        for plane in PLANES:
            if plane.moment in rigidity:
                i, j = map(members.basic.index, plane.basic)
                unit, terms = rigidity[plane.moment] / members.table.span[m], ([i, i, j], [i, j, j])
                found[plane.moment] = members.f[m][terms] * unit, members.k1[m][terms] / unit
        return found

    @cached_property
    def free_elongations(self) -> Floats:
        """Those of temperature, misfit and one-way gaps: (members, cases)."""
        pieces, loads = self._members.pieces, self._members.loads
        strain = loads.strain.get(N, np.zeros((1, len(pieces), loads.columns)))
        return pieces.total(mean(strain) * pieces.length[:, None])

    @cached_property
    def fixed_end_actions(self) -> tuple[Floats, Floats]:
        """In local and in global axes, of shape (members, 2 ends, components or directions, cases)."""
        members = self._members
        primary = members.primary
        local = primary.simple + members.T12.mT @ primary.P
        local = local.reshape(len(members), 2, len(members.components), local.shape[-1])
        return local, members.rotation.mT[:, None] @ local


def distinct(*stacks: Floats) -> tuple[Ints, Ints]:
    """Of stacks of matrices: the first of each kind, in order, and the kind of each."""
    terms = np.hstack([stack.reshape(len(stack), -1) for stack in stacks])
    mantissa, exponent = np.frexp(terms)
    rounded = np.ldexp(np.round(np.ldexp(mantissa, _BITS)), exponent - _BITS) + 0.0
    seen: dict[bytes, int] = {}
    return np.unique([seen.setdefault(row.tobytes(), m) for m, row in enumerate(rounded)], return_inverse=True)
