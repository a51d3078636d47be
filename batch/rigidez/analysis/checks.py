"""Checks of the finished results: equilibrium as a whole and at each joint, and work against energy."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from rigidez.analysis.dofs import Dof
from rigidez.analysis.energy import Terms, building_energy, structure_energy
from rigidez.analysis.floors.building import Building
from rigidez.analysis.members.pieces import mean, multiply
from rigidez.analysis.members.signs import PLANES
from rigidez.analysis.results.building import plan_size
from rigidez.analysis.results.checks import Balance, Check, Energy, balanced_components
from rigidez.analysis.results.floors import centres_of_mass
from rigidez.analysis.results.states import States
from rigidez.analysis.solution import Solution
from rigidez.arrays import Floats, peak
from rigidez.model import Model
from rigidez.model.axes import cos_sin
from rigidez.model.structures import DIRECTIONS, FORCES


def check_structure(
    solution: Solution, states: States, couples: Floats | None = None, stored: Terms | None = None
) -> Balance:
    """The first of the `states` are those of the solution. Second order adds the `couples` of the axial forces on the
    displaced members, and `stored` energy.
    """
    system, cases = solution.system, solution.u.shape[1]
    model, dofs, points = system.model, system.dofs, system.members.table.points
    loads = _loads(solution)
    reactions = _about_origin(points, _six(dofs.by_node(solution.reactions), model.kind.dofs))
    force, energy = states.scales["force"][:cases], structure_energy(solution, states, stored or {})
    in_all = force + np.abs(solution.reactions / dofs.lever[:, None]).sum(axis=0)
    on_members = system.T23.T @ solution.end_forces.reshape(-1, cases)
    at_joints = (
        solution.loading.applied + solution.reactions + solution.floor_forces + solution.idle_moments - on_members
    )
    idle = _six(dofs.by_node(solution.idle_moments), model.kind.dofs).sum(axis=0)
    left = loads + reactions + idle + (0.0 if couples is None else couples)
    checks = [
        *_overall(model, system.cases, left, points.mean(axis=0), model.size, in_all),
        *_joints(system.cases, at_joints, dofs.lever, dofs.label, force),
        *_work(system.cases, energy),
    ]
    return Balance(checks, loads, reactions, energy, bool((peak(idle, 0) > 1e-9 * in_all * model.size).any()), couples)


def check_building(building: Building, coordinates: list[Dof], modelled: list[Energy]) -> Balance:
    """`modelled` has the energy of each modelled frame."""
    model, cases, frames, forces = building.model, building.model.case_names, building.frames, building.forces
    resisted = np.zeros((6, building.Q.shape[1]))
    for frame, own in zip(model.frames, forces, strict=True):
        c, s = cos_sin(frame.angle)
        on_line = np.array([(frame.x, frame.y, floor.level) for floor in model.floors], dtype=float)
        resisted -= _about_origin(on_line, _six(np.stack([c * own, s * own], axis=1), (0, 1)))
    on_floors = _six(building.Q.reshape(3, len(model.floors), -1).swapaxes(0, 1), (0, 1, 5))
    loads, energy = _about_origin(_centres(model), on_floors), building_energy(building, modelled)
    middle = np.append(centres_of_mass(model).mean(axis=(1, 2)), 0.0)
    at_floors = building.Q - np.sum([placed.A.T @ own for placed, own in zip(frames, forces, strict=True)], axis=0)
    lever = np.repeat([1.0, 1.0, max(peak(placed.r) for placed in frames)], len(model.floors))
    checks = [
        *_overall(model, cases, loads + resisted, middle, plan_size(model), np.abs(forces).sum(axis=1).sum(axis=0)),
        *_joints(cases, at_floors, lever, coordinates.__getitem__, peak(forces, (0, 1))),
        *_work(cases, energy),
    ]
    return Balance(checks, loads, resisted, energy)


def _overall(
    model: Model, cases: Sequence[str], residual: Floats, middle: Floats, size: float, force: Floats
) -> Iterator[Check]:
    """Moments are judged about the middle of the structure, so that far-off coordinates hide nothing."""
    centred = residual.copy()
    centred[3:] = (residual[3:] - np.cross(middle, residual[:3], axis=0)) / size
    present = np.array(balanced_components(model))
    for i, c in enumerate(present[np.abs(centred[present]).argmax(axis=0)].tolist()):
        relative = _ratio(centred[c, i], force[i])
        yield Check("equilibrium", cases[i], float(residual[c, i]), relative, FORCES[c])


def _joints(
    cases: Sequence[str], residual: Floats, lever: Floats, label: Callable[[int], Dof], force: Floats
) -> Iterator[Check]:
    for i, dof in enumerate(np.abs(residual / lever[:, None]).argmax(axis=0).tolist() if len(residual) else ()):
        (place, name, direction), left = label(dof), float(residual[dof, i])
        component = FORCES[DIRECTIONS.index(direction)]
        yield Check("joint", cases[i], left, _ratio(left / lever[dof], force[i]), component, place, name)


def _work(cases: Sequence[str], energy: Energy) -> Iterator[Check]:
    for case, residual, scale in zip(cases, energy.residual.tolist(), energy.scale, strict=True):
        yield Check("energy", case, residual, _ratio(residual, scale))


def _ratio(residual: float, scale: float) -> float:
    return float(abs(residual) / scale) if scale > 0 else 0.0 if residual == 0 else np.inf


def _about_origin(points: Floats, actions: Floats) -> Floats:
    """The resultant of actions of shape (places, 6, cases)."""
    total = actions.sum(axis=0)
    total[3:] += np.cross(points[:, :, None], actions[:, :3], axis=1).sum(axis=0)
    return total


def _six(values: Floats, present: tuple[int, ...]) -> Floats:
    full = np.zeros((len(values), 6, values.shape[2]))
    full[:, present] = values
    return full


def _centres(model: Model) -> Floats:
    return np.column_stack([model.centres, [floor.level for floor in model.floors]])


def _loads(solution: Solution) -> Floats:
    """FX … MZ of all the loads about the origin, of shape (6, cases)."""
    model, dofs, points = solution.system.model, solution.system.dofs, solution.system.members.table.points
    loads = _about_origin(points, _six(dofs.by_node(solution.loading.applied), model.kind.dofs)) + _span_loads(solution)
    if model.floors:
        applied = solution.loading.applied[dofs.of_nodes :].reshape(len(dofs.floor_directions), len(model.floors), -1)
        at = np.array([points[nodes].mean(axis=0) for nodes in dofs.floor_nodes])
        if model.kind.up == "Z":
            at[:, :2] = _centres(model)[:, :2]
        loads += _about_origin(at, _six(applied.swapaxes(0, 1), dofs.floor_directions))
    return loads


def _span_loads(solution: Solution) -> Floats:
    """Their resultant, straight from the loads and not from the fixed-end actions."""
    members = solution.system.members
    pieces, table = members.pieces, members.table
    local = np.zeros((len(pieces), 6, members.loads.columns))  # about each member's start
    x = np.array([pieces.start, pieces.length])[:, :, None]
    for c in {*members.loads.line, *members.loads.point}:
        total, first_moment = 0.0, 0.0
        if (line := members.loads.line.get(c)) is not None:
            total, first_moment = mean(line) * x[1], mean(multiply(x, line)) * x[1]
        if (point := members.loads.point.get(c)) is not None:
            total, first_moment = total + point.sum(axis=0), first_moment + (point * x.cumsum(axis=0)).sum(axis=0)
        local[:, c] += total
        for plane in (plane for plane in PLANES if plane.shear == c):
            local[:, plane.moment] += plane.sense * first_moment
    by_member = pieces.total(local).reshape(len(members), 2, 3, members.loads.columns)
    actions = (table.axes.mT[:, None] @ by_member).reshape(len(members), 6, members.loads.columns)
    return _about_origin(table.points[table.ends[:, 0]], actions)
