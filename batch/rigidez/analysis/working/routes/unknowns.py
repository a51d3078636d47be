"""The structure in terms of its unknown forces P: the basic forces that deform a member, and the support springs'.

    Aᵀ P = Q_S        equilibrium
    A q = f P + p₀    compatibility

With S the basic forces that releases and rigid modes leave, and the analysis' own matrices on the right,

    A = Sᵀ A C        f = Sᵀ f S        p₀ = Sᵀ (p₀ + f P₀ − A u₀)        Q_S = Cᵀ (loads − Aᵀ P₀)

The forces of rigid members and floors do no work on any q, so they are in neither equation.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from rigidez.analysis.results.geometry import Dof, Geometry
from rigidez.analysis.solution import Solution
from rigidez.analysis.working.routes.equations import Equations, relative
from rigidez.arrays import Floats, Ints, Sparse, block_matrix, diagonal


@dataclass(frozen=True)
class Unknowns:
    """Members' forces come first, then the springs'. States have a column for each load case."""

    geometry: Geometry
    equations: Equations
    springs: list[Dof]  # where each support spring acts
    member: Ints  # of each member's force
    basic: Ints  # which of signs.BASIC_FORCES it is
    paired: Ints  # ±1 where an end moment comes with ± as much at the other end, else 0
    lever: Floats  # makes each deformation a length, and each P a force
    A: Sparse
    f: Sparse
    k: Sparse
    p0: Floats
    Q: Floats  # Q_S: the node loads, and what the members put on the nodes when every P is zero
    P: Floats  # the main answer

    def __len__(self) -> int:
        return len(self.lever)

    def difference(self, P: Floats) -> float:
        return relative((P - self.P) / self.lever[:, None], self.P / self.lever[:, None], self.equations.force)


def unknowns(solution: Solution, geometry: Geometry, equations: Equations) -> Unknowns:
    system, loading = solution.system, solution.loading
    members, springs, cases = system.members, system.dofs.springs[system.springs], solution.u.shape[1]
    member, column = np.nonzero(system.unknown_forces)
    own = np.concatenate([member * len(members.basic) + column, system.member_rows + np.arange(len(springs))])
    S, f = _with_springs(members.S, np.ones(len(springs)))[:, own], _with_springs(members.f, 1 / springs)
    part = diagonal(1 / S.power(2).sum(axis=0)) @ S.T  # of any basic forces, the multiple of each column of S

    def by_row(of_members: Floats, of_springs: Floats | None = None) -> Floats:
        return np.vstack(
            [of_members.reshape(-1, cases), np.zeros((len(springs), cases)) if of_springs is None else of_springs]
        )

    released = by_row(members.primary.P0)
    return Unknowns(
        geometry=geometry,
        equations=equations,
        springs=[system.dofs.label(dof) for dof in system.springs.tolist()],
        member=member,
        basic=np.array(members.basic)[column],
        paired=np.rint(members.S[member, :, column].sum(axis=1) - 1).astype(np.intp),
        lever=system.deformation_levers[own],
        A=Sparse(S.T @ system.A @ system.C),
        f=Sparse(S.T @ f @ S),
        k=Sparse(part @ system.k @ part.T),
        p0=S.T @ (by_row(members.primary.p0, loading.lifts) + f @ released - system.A @ loading.u0),
        Q=system.C.T @ (loading.loads - system.A.T @ released),
        P=part @ by_row(solution.P, solution.spring_forces),
    )


def _with_springs(of_members: Floats, of_springs: Floats) -> Sparse:
    return sparse.block_diag([block_matrix(of_members), diagonal(of_springs)], format="csr")
