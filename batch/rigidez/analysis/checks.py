"""Checks of the finished results: equilibrium as a whole and at each joint, and work against energy."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from rigidez.analysis.arrays import Floats, peak
from rigidez.analysis.energy import Energy, energy
from rigidez.analysis.floors.building import plan_size
from rigidez.analysis.floors.levels import centres_of_mass
from rigidez.analysis.members.pieces import mean, multiply
from rigidez.analysis.solution import Solution
from rigidez.model.axes import cos_sin

if TYPE_CHECKING:
    from rigidez.analysis.results import Results

__all__ = ["TOLERANCE", "Check", "Energy", "checks", "energy", "resultants"]

TOLERANCE = 1e-6


@dataclass(frozen=True)
class Check:
    """One check of one load case. Combinations are sums of the cases, so they need none."""

    kind: str  # "equilibrium", "joint" or "energy"
    case: str
    residual: float  # a force or a moment, as `component` says, or an energy
    relative: float  # over the size of the terms that it is left of
    component: str = ""  # FX … MZ
    place: str = ""  # of the worst joint: "node" or "floor"
    name: str = ""

    @property
    def passed(self) -> bool:
        return self.relative <= TOLERANCE


def checks(results: "Results") -> list[Check]:
    found = [*_overall(results), *_joints(results)]
    balance = results.energy
    for i, case in enumerate(results.model.case_names):
        found.append(Check("energy", case, float(balance.residual[i]), _ratio(balance.residual[i], balance.scale[i])))
    return found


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


def resultants(results: "Results") -> tuple[Floats, Floats]:
    """FX … MZ about the origin, of shape (6, cases): of all the loads, and of the reactions."""
    model = results.model
    centres = np.array([(floor.x or 0.0, floor.y or 0.0, floor.level) for floor in model.floors]).reshape(-1, 3)
    if building := results.building:
        resisted = np.zeros((6, len(model.case_names)))
        for placed in building.frames:
            frame, (c, s) = placed.frame, cos_sin(placed.frame.angle)
            on_line = np.array([(frame.x, frame.y, floor.level) for floor in model.floors], dtype=float)
            resisted -= _about_origin(on_line, _six(np.stack([c * placed.forces, s * placed.forces], axis=1), (0, 1)))
        loads = _six(building.Q.reshape(3, len(centres), -1).swapaxes(0, 1), (0, 1, 5))
        return _about_origin(centres, loads), resisted
    solution = results.solution
    dofs, points = solution.system.dofs, solution.system.members.table.points
    loads = _about_origin(points, _six(dofs.by_node(solution.loading.applied), model.kind.dofs)) + _span_loads(solution)
    if model.floors:
        applied = solution.loading.applied[dofs.of_nodes :].reshape(len(dofs.floor_directions), len(centres), -1)
        at = np.array([points[nodes].mean(axis=0) for nodes in dofs.floor_nodes])
        if model.kind.up == "Z":
            at[:, :2] = centres[:, :2]
        loads += _about_origin(at, _six(applied.swapaxes(0, 1), dofs.floor_directions))
    return loads, _about_origin(points, _six(dofs.by_node(solution.reactions), model.kind.dofs))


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
        if c in (1, 2):
            local[:, 6 - c] += first_moment if c == 1 else -first_moment
    by_member = pieces.total(local).reshape(len(members), 2, 3, members.loads.columns)
    actions = (table.axes.mT[:, None] @ by_member).reshape(len(members), 6, members.loads.columns)
    return _about_origin(table.points[table.ends[:, 0]], actions)


def balanced_components(results: "Results") -> tuple[int, ...]:
    """The equations of overall equilibrium: those of moments too, even where no node or floor turns that way."""
    by_structure = {"plane truss": (0, 1, 5), "space truss": (0, 1, 2, 3, 4, 5), "building": (0, 1, 3, 4, 5)}
    return by_structure.get(results.model.project.structure, results.model.kind.dofs)


def _overall(results: "Results") -> list[Check]:
    """Moments are judged about the middle of the structure, so that far-off coordinates hide nothing."""
    model, cases = results.model, results.model.case_names
    if results.building:
        middle, size = np.append(centres_of_mass(model).mean(axis=(1, 2)), 0.0), plan_size(model)
        force = np.sum([np.abs(placed.forces).sum(axis=0) for placed in results.building.frames], axis=0)
    else:
        middle, size = results.solution.system.members.table.points.mean(axis=0), model.size
        reactions = results.solution.reactions / results.solution.system.dofs.lever[:, None]
        force = results.scales["force"][: len(cases)] + np.abs(reactions).sum(axis=0)
    residual = np.add(*resultants(results))
    centred = residual.copy()
    centred[3:] = (residual[3:] - np.cross(middle, residual[:3], axis=0)) / size
    present = np.array(balanced_components(results))
    worst = present[np.abs(centred[present]).argmax(axis=0)]
    return [
        Check("equilibrium", case, float(residual[c, i]), _ratio(centred[c, i], force[i]), "FM"[c // 3] + "XYZ"[c % 3])
        for i, (case, c) in enumerate(zip(cases, worst.tolist(), strict=True))
    ]


def _joints(results: "Results") -> list[Check]:
    cases = results.model.case_names
    if building := results.building:
        residual = building.Q - np.sum([placed.A.T @ placed.forces for placed in building.frames], axis=0)
        arm = max(peak(placed.r) for placed in building.frames)
        lever, label = np.repeat([1.0, 1.0, arm], len(results.model.floors)), results.coordinates.__getitem__
        force = np.max([peak(placed.forces, 0) for placed in building.frames], axis=0)
    else:
        solution = results.solution
        system = solution.system
        on_members = system.T23.T @ solution.end_forces.reshape(-1, len(cases))
        residual = solution.loading.applied + solution.reactions + solution.floor_forces - on_members
        lever, label, force = system.dofs.lever, system.dofs.label, results.scales["force"]  # type: ignore[assignment]
    found = []
    for i, dof in enumerate(np.abs(residual / lever[:, None]).argmax(axis=0).tolist() if len(residual) else ()):
        place, name, direction = label(dof)
        component = {"U": "F", "R": "M"}[direction[0]] + direction[1]
        left = float(residual[dof, i])
        found.append(Check("joint", cases[i], left, _ratio(left / lever[dof], force[i]), component, place, name))
    return found
