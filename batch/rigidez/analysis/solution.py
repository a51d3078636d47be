"""The solution for all load cases at once: loads, displacements, member forces and reactions."""

from dataclasses import dataclass

import numpy as np

from rigidez.analysis import findings
from rigidez.analysis.constraints.sharing import constraint_forces
from rigidez.analysis.members.rounding import COUPLE_TILT
from rigidez.analysis.stability import Solver
from rigidez.analysis.system import System
from rigidez.arrays import Floats, peak, positions
from rigidez.model import Model


@dataclass(frozen=True)
class Loading:
    """The primary problem, with every q held at zero. Arrays have a column for each load case."""

    applied: Floats  # (dofs, cases): node and floor loads, global axes
    settlements: Floats  # (dofs, cases), support axes
    loads: Floats  # applied, less the members' simply supported end forces
    u0: Floats  # the displacements that settlements and rigid members' own deformations impose
    P: Floats  # (rows of A, cases): the basic forces in this state
    Q: Floats  # Cᵀ (loads − Aᵀ P)
    lifts: Floats  # (springs, cases): how far the foot of each follows its node, where that has lifted off


@dataclass(frozen=True)
class Solution:
    system: System
    solver: Solver
    loading: Loading
    q: Floats
    u: Floats  # (dofs, cases), global axes
    P: Floats  # (members, basic, cases), with the rigid modes' forces
    spring_forces: Floats  # (springs, cases): stiffness × displacement
    end_forces: Floats  # (members, 2 × components, cases), local axes
    reactions: Floats  # (dofs, cases), global axes
    floor_forces: Floats  # (dofs, cases): what floors exert on their nodes, and the nodes on the floors
    idle_moments: Floats  # (dofs, cases): what holds the idle movements at zero; nothing, but for rounding


def floor_loads(model: Model) -> Floats:
    """FX, FY and MZ at each floor's centre of mass, of shape (3, floors, cases)."""
    floor, case = positions(floor.name for floor in model.floors), positions(model.case_names)
    loads = np.zeros((3, len(floor), len(case)))
    for load in model.all_floor_loads:
        loads[:, floor[load.floor], case[load.case]] += load.FX, load.FY, load.MZ
    return loads


def node_actions(system: System, on_floors: Floats) -> tuple[Floats, Floats]:
    """The node and floor loads, and the settlements, of the model's load cases."""
    model, dofs = system.model, system.dofs
    applied = dofs.node_table(tuple(model.all_node_loads), model.case_names)
    applied[dofs.of_nodes :] = on_floors[: len(dofs.floor_directions)].reshape(-1, applied.shape[1])
    return applied, dofs.node_table(tuple(model.settlements), model.case_names)


def load(system: System, on_floors: Floats) -> Loading:
    return loading_of(system, *node_actions(system, on_floors))


def loading_of(system: System, applied: Floats, settlements: Floats, lifts: Floats | None = None) -> Loading:
    dofs, primary, cases = system.dofs, system.members.primary, applied.shape[1]
    lifts = np.zeros((len(system.springs), cases)) if lifts is None else lifts
    loads = applied - system.T23.T @ primary.simple.reshape(-1, cases)
    u0 = _imposed(system, settlements)
    P = np.vstack([primary.P.reshape(-1, cases), -dofs.springs[system.springs, None] * lifts])
    if u0.any():
        P += system.k @ (system.A @ u0)
    unbalanced = loads - system.A.T @ P
    if system.constraints.idle.shape[0]:
        scale = peak(loads / dofs.lever[:, None], 0) + peak(P / system.deformation_levers[:, None], 0)
        findings.refuse_loaded_idle(
            system, loads, _moment_errors(system, applied) + 1e-10 * dofs.lever[:, None] * scale
        )
    return Loading(applied, settlements, loads, u0, P, system.C.T @ unbalanced, lifts)


def _moment_errors(system: System, applied: Floats) -> Floats:
    """How much of the couples on a node, and on its members, may be about another axis than was meant."""
    dofs, members, turning = system.dofs, system.members, np.array(system.model.kind.turning)
    couples = np.linalg.norm(dofs.by_node(applied)[:, turning], axis=1)
    from_members, tilt = np.zeros_like(couples), np.zeros(len(couples))
    simple = members.primary.simple.reshape(len(members), 2, len(members.components), applied.shape[1])
    from_zones = np.linalg.norm(simple[:, :, np.array(members.components) > 2], axis=2)
    for end, nodes in enumerate(members.table.ends.T):
        np.add.at(from_members, nodes, members.couple_errors / 2 + system.rounding.tilt[:, None] * from_zones[:, end])
        np.maximum.at(tilt, nodes, system.rounding.tilt)
    errors = np.zeros_like(applied)
    dofs.by_node(errors)[:, turning] = ((COUPLE_TILT + tilt)[:, None] * couples + from_members)[:, None]
    return errors


def _imposed(system: System, settlements: Floats) -> Floats:
    constraints, p0 = system.constraints, system.members.primary.p0.reshape(-1, settlements.shape[1])
    u0, gap = constraints.offset(settlements, system.Z.T @ p0)
    if len(constraints.redundant):
        own = (abs(system.Z.T) @ np.abs(p0)) * constraints.scale[constraints.rigid_rows, None]
        size = peak(u0 * system.dofs.lever[:, None], 0) + peak(own, 0)
        missed = (
            np.abs(gap) > max(1e-7, 10 * system.rounding.noise) * size + 1e-15 * system.members.table.typical_length
        )
        missed[constraints.independent] = False
        findings.refuse_conflicts(system, missed)
    return u0


def solve(system: System, solver: Solver, loading: Loading, moved: Floats | None = None) -> Solution:
    """`moved` is imposed on top of u₀, where the solver has only some of the coordinates."""
    dofs, constraints, members = system.dofs, system.constraints, system.members
    u, P = loading.u0, loading.P
    if moved is not None:
        u, P = u + moved, P + system.k @ (system.A @ moved)
    u, P = solver.balance(loading.loads, u, P, strained=bool(u.any() or members.loads.strain or loading.lifts.any()))
    q, cases = (dofs.turn.T @ u)[constraints.free], u.shape[1]
    if constraints.wide:
        spin = constraints.idle_part(u)
        u, P = solver.balance(loading.loads, u - spin, P - system.k @ (system.A @ spin))
    basic, spring_forces = (
        P[: system.member_rows].reshape(len(members), len(members.basic), cases),
        P[system.member_rows :],
    )
    unbalanced, floor_forces = dofs.turn.T @ (loading.loads - system.A.T @ P), np.zeros_like(u)
    idle_moments = np.zeros_like(u)
    if len(constraints.scale):
        forces = constraint_forces(system, unbalanced, basic)
        rigid, floors = constraints.rigid_rows, constraints.floor_rows
        basic = basic + (system.Z @ (forces[rigid] * constraints.scale[rigid, None])).reshape(basic.shape)
        floor_forces = -(dofs.turn @ (constraints.rows[floors].T @ forces[floors]))
        idle_moments -= constraints.rows[constraints.idle_rows].T @ forces[constraints.idle_rows]
        unbalanced -= constraints.rows.T @ forces
    idle_moments -= unbalanced * (constraints.stopped & ~dofs.held)[:, None]
    reactions = np.where(dofs.held[:, None], -unbalanced, 0.0)
    reactions[system.springs] -= spring_forces
    end_forces = (system.T12.T @ basic.reshape(-1, cases)).reshape(members.primary.simple.shape)
    end_forces += members.primary.simple
    return Solution(
        system=system,
        solver=solver,
        loading=loading,
        q=q,
        u=u,
        P=basic,
        spring_forces=spring_forces,
        end_forces=end_forces,
        reactions=dofs.turn @ reactions,
        floor_forces=floor_forces,
        idle_moments=dofs.turn @ idle_moments,
    )
