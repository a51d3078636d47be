"""Movements that only the rounding of the geometry resists.

The work W = Pᵀ A u of a mode's forces on its deformations vanishes at a mechanism. Its gradient with respect to the
coordinates, the rolls and the supports' angles tells how far off that mechanism is: if rounding could take all of W
away, the structure may be a mechanism typed inexactly. A shallow truss is half its rise away from one, and a slender
girder half its depth, however soft they are.
"""

from typing import TYPE_CHECKING

import numpy as np

from rigidez.analysis.members.rounding import MARGIN
from rigidez.analysis.solvers.modes import sparse_modes
from rigidez.analysis.system import System
from rigidez.arrays import Flags, Floats, Sparse, diagonal, peak, selection

if TYPE_CHECKING:
    from rigidez.analysis.stability import Solver

_MOST = 64  # modes


def loose_movements(solver: "Solver", K: Sparse) -> Floats:
    """As columns, in global axes."""
    system, C = solver.system, solver.C
    none = np.zeros((len(system.dofs), 0))
    if not C.shape[1] or len(system.model.kind.coordinates) == 1 or not len(system.members):
        return none
    tilt = max((system.rounding.tilt + system.rounding.roll).max(), system.rounding.support_tilt.max())
    if (solver.softness > 100 * tilt**2 and not len(system.rigid_member)) or _grounded(system):
        return none
    G = _lent(system)
    u = C @ sparse_modes(K, C.T.tocsr() @ G @ C, solver.factor, _MOST)
    if not u.shape[1]:
        return none
    P = system.k @ (system.A @ u)
    row_forces = system.constraints.multipliers(-(system.dofs.turn.T @ (system.A.T @ P)))
    return u[:, _by_rounding(system, u, P, row_forces)]


def locked_movements(solver: "Solver") -> Floats:
    """Those that rigid members prevent only by a kink within rounding: each follows from a misfit of one member."""
    system, constraints = solver.system, solver.system.constraints
    weak = np.flatnonzero(constraints.weak)[:_MOST]
    none = np.zeros((len(system.dofs), len(weak)))
    if not len(weak):
        return none
    misfits = selection(weak, len(constraints.scale)).T.toarray()[constraints.rigid_rows]
    u = constraints.offset(none, misfits)[0]
    u = solver.balance(none, u, system.k @ (system.A @ u), strained=True)[0]
    pulls = selection(constraints.dependent[np.searchsorted(constraints.independent, weak)], len(system.dofs))
    row_forces = constraints.multipliers(pulls.T.toarray())
    return u[:, _by_rounding(system, u, np.zeros((system.A.shape[0], len(weak))), row_forces)]


def _grounded(system: System) -> bool:
    """Whether every node is joined without a release to a fixed support, or to pins that it can't turn about."""
    dofs, body = system.dofs, system.rounding.bodies
    held = dofs.by_node(dofs.held)
    firm = np.bincount(body, held.all(axis=1)) > 0
    if not firm.all():
        pinned = np.asarray(held[:, dofs.model.kind.translating].all(axis=1))
        firm |= ~system.rounding.lines(pinned)[0] if dofs.model.kind.up == "Z" else np.bincount(body, pinned) > 1
    return bool(firm.all())


def _lent(system: System) -> Sparse:
    """G: about the most stiffness that the tilts of members and supports could lend to a mechanism."""
    members, dofs, rounding = system.members, system.dofs, system.rounding
    table, turning = members.table, np.array(dofs.model.kind.turning)
    stiffness = system.k.diagonal() / system.deformation_levers**2
    own = stiffness[: system.member_rows].reshape(len(members), -1).max(axis=1)
    own[system.rigid_member] = stiffness.max()
    lent = 4 * own * (rounding.tilt + rounding.roll) ** 2

    bent = lent * table.length**2 * ~table.fully_hinged[table.ends].all(axis=1)
    bending, around = (np.bincount(table.ends.reshape(-1), np.repeat(k, 2), len(table.points)) for k in (bent, 4 * own))
    on_nodes = np.zeros(len(dofs))
    dofs.by_node(on_nodes)[:] = np.outer(bending, turning)
    dofs.by_node(on_nodes)[:] += (around * rounding.support_tilt**2)[:, None] * dofs.by_node(dofs.lever) ** 2
    between = rounding.between_ends(lent, ~turning)
    between.resize((len(dofs), len(dofs)))
    return between + diagonal(on_nodes)


def _by_rounding(system: System, u: Floats, P: Floats, row_forces: Floats) -> Flags:
    """Which columns have a work W that rounding could undo. The constraints' forces are not yet in P."""
    constraints, dofs, rounding, table = system.constraints, system.dofs, system.rounding, system.members.table
    rigid = constraints.rigid_rows
    P = P.copy()
    P[: system.member_rows] += system.Z @ (row_forces[rigid] * constraints.scale[rigid, None])
    work = np.abs((P * (system.A @ u)).sum(axis=0))

    def vectors(values: Floats, present: tuple[int, ...]) -> Floats:
        """From (places × components, modes) to (modes, places, translation or rotation, 3)."""
        full = np.zeros((u.shape[1], len(values) // len(present), 6))
        full[:, :, present] = values.T.reshape(u.shape[1], -1, len(present))
        return full.reshape(u.shape[1], -1, 2, 3)

    moved = vectors(u[: dofs.of_nodes], dofs.model.kind.dofs)
    forces = vectors(system.T12.T @ P[: system.member_rows], system.members.components)
    forces = forces.reshape(len(moved), -1, 2, 2, 3) @ table.axes[:, None]  # by member and end, in global axes
    at_ends, along = moved[:, table.ends], table.axes[:, 0]
    turning = np.cross(forces, at_ends).sum(axis=(2, 3))  # what W gains as a member turns
    force, apart = forces[:, :, 1, 0], at_ends[:, :, 1, 0] - at_ends[:, :, 0, 0]
    shear_work = np.vecdot(force, apart) - np.vecdot(force, along) * np.vecdot(apart, along)
    by_chord = (np.cross(turning, along) - shear_work[:, :, None] * along) / table.length[:, None]
    by_node, on_node = np.zeros((len(moved), len(table.points), 3)), np.zeros_like(moved)
    for end, sense in enumerate((-1, 1)):
        np.add.at(by_node.swapaxes(0, 1), table.ends[:, end], sense * by_chord.swapaxes(0, 1))
        np.add.at(on_node.swapaxes(0, 1), table.ends[:, end], forces[:, :, end].swapaxes(0, 1))
    for nodes in dofs.floor_nodes if dofs.model.kind.up == "Z" else ():  # a node's arm on its floor changes too
        by_node[:, nodes] += np.cross(on_node[:, nodes, 0], moved[:, nodes, 1] * (0, 0, 1))
    by_support = np.linalg.norm(np.cross(on_node, moved).sum(axis=2), axis=2)
    typed = np.abs(by_node[:, :, : len(dofs.model.kind.coordinates)]).sum(axis=2)
    by_roll = np.abs(np.vecdot(turning, along))
    return work < MARGIN * (typed @ rounding.shift + by_roll @ rounding.roll + by_support @ rounding.support_tilt)


def sizes(system: System, movements: Floats) -> Floats:
    """One movement that has the large terms of them all."""
    size = np.abs(movements) * system.dofs.lever[:, None]
    size /= peak(size, 0)
    return (size * (size > 0.05)).max(axis=1) / system.dofs.lever
