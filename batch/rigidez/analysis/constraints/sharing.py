"""The forces in rigid members, which equilibrium alone gives unless the members are redundant.

Redundant ones share as they would if their typed stiffnesses all grew without limit in proportion, while supports
and floors were rigid already: their forces λ minimise the complementary energy ½ λᵀ F λ + λᵀ d.
"""

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse

from rigidez.analysis.members.signs import BASIC_COMPONENT, PLANES, N
from rigidez.arrays import Flags, Floats, Sparse, block_matrix, diagonal, selection

if TYPE_CHECKING:
    from rigidez.analysis.system import System


def constraint_forces(system: "System", unbalanced: Floats, P: Floats) -> Floats:
    """The force of each constraint row, from the node forces (support axes) that the basic forces P leave over."""
    constraints = system.constraints
    if not len(constraints.redundant):
        return constraints.multipliers(unbalanced)
    from scipy.sparse.linalg import splu

    shared = constraints.stressed[constraints.rigid_rows]
    f, p = _typed_flexibility(system, shared, P)
    rows = np.arange(len(constraints.scale))[constraints.rigid_rows]
    to_basic = system.Z @ diagonal(constraints.scale[rows]) @ selection(rows, len(constraints.scale))
    F, d = to_basic.T @ f @ to_basic, to_basic.T @ p
    unit = np.exp(np.log(F.diagonal()[rows[shared]]).mean())
    R = constraints.rows[:, constraints.dependent]
    equations = sparse.block_array([[F / unit, R], [R.T, None]], format="csc") if R.shape[1] else (F / unit).tocsc()
    factor = splu(equations, "MMD_AT_PLUS_A", diag_pivot_thresh=1e-3, options={"SymmetricMode": True})
    known = np.vstack([-d / unit, unbalanced[constraints.dependent]])
    found = factor.solve(known)
    found += factor.solve(known - equations @ found)  # makes up for the mild pivoting, which keeps the factor sparse
    return found[: F.shape[0]]


def _typed_flexibility(system: "System", shared: Flags, P: Floats) -> tuple[Sparse, Floats]:
    """f, and the deformations under the loads and P, as if the members were not rigid."""
    members = system.members
    along, member = members.profile[:6].copy(), members.pieces.member
    component = np.array(BASIC_COMPONENT)[members.basic][system.rigid_basic]
    blank = ~members.pieces.total(along[:, 0].T).astype(bool)[system.rigid_member, component]
    equal = np.zeros((len(members), 6), dtype=bool)
    chosen = _grouped_with(system, shared, shared & blank)
    equal[system.rigid_member[chosen], component[chosen]] = True
    flexible = members.pieces.within(members.table.flexible)
    axial = flexible / members.table.flexible_length[member]  # equal EA/L
    turning = flexible * 12 / members.table.typical_length**3  # equal GJ and EI
    for c in np.flatnonzero(equal.any(axis=0)):
        pieces = equal[member, c]
        along[c][:, pieces] = 0
        along[c, 0, pieces] = (axial if c == N else turning)[pieces]
        for shear in (plane.shear for plane in PLANES if plane.moment == c):
            along[shear][:, pieces] = 0
    typed = replace(members.compliance, along=along, joints=0 * members.compliance.joints)
    cantilever, carried = members.cantilever()
    f = typed.flexibility()
    p = typed.deformations(cantilever, {}, P.shape[2]) + f @ (P - carried)
    return block_matrix(f), p.reshape(-1, P.shape[2])


def _grouped_with(system: "System", shared: Flags, marked: Flags) -> Flags:
    """The shared rows that meet a marked one at free displacements, directly or through others."""
    from scipy.sparse.csgraph import connected_components

    constraints = system.constraints
    involved = constraints.stressed
    touches = diagonal(involved.astype(float)) @ abs(constraints.rows) @ diagonal((~constraints.stopped).astype(float))
    touches.data[touches.data < 1e-9] = 0
    touches.eliminate_zeros()
    group = connected_components(sparse.block_array([[None, touches], [touches.T, None]]), directed=False)[1]
    group = group[constraints.rigid_rows]
    return shared & np.isin(group, group[marked])
