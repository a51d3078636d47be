"""From the loads to Q, and from the displacements to the members' forces: steps that the solution doesn't keep."""

from dataclasses import dataclass

import numpy as np

from rigidez.analysis.solution import Solution
from rigidez.arrays import Floats, Ints


@dataclass(frozen=True)
class LoadTerms:
    """Q = at_nodes + from_members + from_imposed, each of shape (coordinates, cases)."""

    at_nodes: Floats
    from_members: Floats
    from_imposed: Floats


def load_terms(solution: Solution, fixed_end: Floats) -> LoadTerms:
    """From the members' local fixed-end actions."""
    system, loading = solution.system, solution.loading
    fixed = system.T23.T @ fixed_end.reshape(-1, loading.Q.shape[1])
    p = system.A @ loading.u0
    p[system.member_rows :] -= loading.lifts
    imposed = system.A.T @ (system.k @ p)
    return LoadTerms(system.C.T @ loading.applied, -(system.C.T @ fixed), -(system.C.T @ imposed))


@dataclass(frozen=True)
class Recovery:
    """Some members' way from their nodes' displacements to their end forces, in one load case.

    Those of the ends have the shape (members, 2 ends, components or directions), and the basic ones (members, basic).
    """

    p3: Floats
    p2: Floats
    p: Floats
    P: Floats  # k₁ p
    complementary: Floats
    primary: Floats
    rigid: Floats  # what equilibrium gives the rigid modes
    final: Floats


def recovery(solution: Solution, chosen: Ints, case: int) -> Recovery:
    members = solution.system.members
    T12, shape = members.T12[chosen], (len(chosen), 2, len(members.components))
    p3 = solution.system.dofs.by_node(solution.u[:, case])[members.table.ends[chosen]]
    p2 = p3 @ members.rotation[chosen].mT
    p = (T12 @ p2.reshape(len(chosen), -1, 1))[..., 0]
    P, held, Z = (members.k1[chosen] @ p[..., None])[..., 0], members.primary.P[chosen, :, case], members.Z[chosen]
    rest = solution.P[chosen, :, case] - P - held
    rigid = (Z @ np.linalg.pinv(Z) @ rest[..., None])[..., 0] if Z.any() else 0 * rest
    P += rest - rigid  # the solver's own k₁ p, which keeps its digits in a very stiff member

    def at_ends(basic: Floats) -> Floats:
        return (basic[:, None] @ T12).reshape(shape)

    primary = at_ends(held) + members.primary.simple[chosen, :, case].reshape(shape)
    return Recovery(
        p3, p2, p, P, at_ends(P), primary, at_ends(rigid), solution.end_forces[chosen, :, case].reshape(shape)
    )


def residuals(K: Floats, q: Floats, Q: Floats) -> tuple[Floats, Floats]:
    """For each case the largest of |K q − Q|, and the largest sum of magnitudes that went into one of them."""
    return np.abs(K @ q - Q).max(axis=0, initial=0.0), (abs(K) @ np.abs(q) + np.abs(Q)).max(axis=0, initial=0.0)
