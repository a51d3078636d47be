"""Storeys: shears, torques, drifts and stiffnesses. A storey lies below the floor that it is named after.

A storey's shear is the sum of all that acts above it: floor, node and span loads, and the reactions of higher supports.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from rigidez.analysis.arrays import Floats, Ints, peak, ranges
from rigidez.analysis.floors.building import plan_size
from rigidez.analysis.floors.levels import Floors, above, drifts
from rigidez.analysis.members.pieces import evaluate
from rigidez.analysis.solution import Solution
from rigidez.model import Model
from rigidez.model.model import FLOOR_TOLERANCE

if TYPE_CHECKING:
    from rigidez.analysis.results import Results

_ROUND_OFF = 1e-11
_GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)  # exact for the force and moment of a linear load


@dataclass(frozen=True)
class Storeys:
    """Arrays have the shape (directions, storeys, cases and combinations), as in `Floors`.

    Forces are FX, or FX, FY and the MZ about the centre of mass of the storey's own floor.
    """

    heights: Floats  # (storeys); NaN for a first floor that is not above the base
    at_floor: Floats  # the loads at the floor's level; for the top floor, also those above it
    between: Floats  # the loads between the floor and the one below
    supports: Floats  # the reactions at the floor's level, and above it short of the next floor
    top: Floats  # the shears and torque just below the floor
    drifts: Floats
    uniform_drifts: Floats | None  # (directions, storeys): under a unit load on every floor, in that direction alone

    @property
    def shears(self) -> Floats:
        """At the storey's foot."""
        return self.top + self.between

    @property
    def drift_ratios(self) -> Floats:
        """Drift over height, for the translations."""
        return self.drifts[:2] / self.heights[:, None]

    @property
    def stiffness(self) -> Floats:
        """Shear over drift, for the translations; NaN without a shear, or where the drift opposes it.

        The shear is the mean of top and foot, which is what sways a column under a uniform load.
        """
        shear, drift = (self.top + self.between / 2)[:2], self.drifts[:2]
        sheared = (shear * drift > 0) & (np.abs(shear) > _ROUND_OFF * np.abs(self.between[:2]))
        return np.divide(shear, drift, out=np.full_like(shear, np.nan), where=sheared)

    @property
    def uniform_stiffness(self) -> Floats | None:
        """Shear or torque over drift under equal loads at all floors, of shape (directions, storeys)."""
        return None if self.uniform_drifts is None else stiffness_under_equal_forces(self.uniform_drifts)


def stiffness_under_equal_forces(drift: Floats) -> Floats:
    """From the drifts under a unit force at each floor; NaN where a storey drifts against its shear."""
    shear = np.arange(drift.shape[-1], 0, -1.0)
    return np.divide(shear, drift, out=np.full_like(drift, np.nan), where=drift > 0)


def storey_heights(model: Model) -> Floats:
    """The first storey rises from the highest support below its floor; in a building without supports, from 0."""
    levels = np.array([floor.level for floor in model.floors], dtype=float)
    supported = [model.nodes[model.node_index[support.node]] for support in model.supports]
    feet = np.array([node.z if model.kind.up == "Z" else node.y for node in supported] or [0.0])
    feet = feet[feet < levels[0] - FLOOR_TOLERANCE * model.size]
    return np.diff(levels, prepend=feet.max() if len(feet) else np.nan)


def storeys(results: "Results") -> Storeys:
    """Of a building, or of a plane or space frame with floors."""
    floors = results.floors
    assert floors
    at_floor, between, supports = floors.loads, np.zeros_like(floors.loads), np.zeros_like(floors.loads)
    if not results.building:
        others, between, supports = _other_actions(results.solution, floors)[:, : len(at_floor)] @ results.factors
        at_floor = at_floor + others
    top = _carried(at_floor + between + supports, floors.centres) - between
    model = results.model
    levers = np.array([1.0, 1.0, plan_size(model) if results.building else model.size])[: len(top), None, None]
    force = results.scales["force"] if not results.building else peak(floors.loads / levers, (0, 1))
    at_floor, between, supports, top = (_cleaned(part, force * levers) for part in (at_floor, between, supports, top))
    moved = _cleaned(floors.drifts, peak(floors.displacements * levers, (0, 1)) / levers)
    return Storeys(storey_heights(model), at_floor, between, supports, top, moved, _uniform(floors))


def _cleaned(values: Floats, scale: Floats) -> Floats:
    """Without round-off, whose ratios would pass for stiffnesses."""
    return np.where(np.abs(values) > 1e-13 * scale, values, 0.0)


def _carried(forces: Floats, centres: Floats) -> Floats:
    """Sums over each floor and those above it, with the torques moved to that floor's centre of mass."""
    total = above(forces)
    if len(total) > 1:
        x, y = centres - centres[:, :1]
        total[2] += above(x * forces[1] - y * forces[0]) - (x * total[1] - y * total[0])
    return total


def _uniform(floors: Floors) -> Floats | None:
    if floors.K is None:
        return None
    directions, count = floors.displacements.shape[:2]
    moved = np.linalg.solve(floors.K, np.repeat(np.eye(directions), count, axis=0)).astype(float)
    return np.einsum("djd->dj", drifts(moved.reshape(directions, count, directions), floors.centres))


def _other_actions(solution: Solution, floors: Floors) -> Floats:
    """All but the floor loads, as `at_floor`, `between` and `supports`: of shape (3, 3, floors, load cases)."""
    model, dofs, points = floors.model, solution.system.dofs, solution.system.members.table.points
    up, count, tolerance = "XYZ".index(model.kind.up or "Y"), len(model.floors), FLOOR_TOLERANCE * model.size
    levels = np.array([floor.level for floor in model.floors], dtype=float)
    # Zone 2j + 1 is floor j's level, and zone 2j the storey below it.
    edges = (levels[:, None] + [-tolerance, tolerance]).reshape(-1)
    found = np.zeros((3, count, 3, solution.u.shape[1]))
    applied, reactions = np.zeros((2, len(points), 6, solution.u.shape[1]))
    applied[:, model.kind.dofs] = dofs.by_node(solution.loading.applied)
    reactions[:, model.kind.dofs] = dofs.by_node(solution.reactions)
    base = points[dofs.supported, up].min()  # what acts there goes straight to the ground

    def add(kind: Ints | int, floor: Ints, at: Floats, actions: Floats) -> None:
        x, y = at.T[:2, :, None] - floors.centres[:, floor]
        fx, fy, mz = actions[:, 0], actions[:, 1], actions[:, 5]
        np.add.at(
            found.reshape(3 * count, 3, -1), kind * count + floor, np.stack([fx, fy, mz + x * fy - y * fx], axis=1)
        )

    for at, actions in ((points, applied), *_span_loads(solution, up, levels)):
        zone = np.minimum(np.searchsorted(edges, at[:, up]), 2 * count - 1)
        carried = (zone > 0) | (np.abs(at[:, up] - base) > tolerance)
        add(1 - zone[carried] % 2, zone[carried] // 2, at[carried], actions[carried])
    zone = np.searchsorted(edges, points[:, up])
    high = zone > (1 if base >= edges[0] else 0)  # a first floor on the base has its supports for a storey
    add(2, (zone[high] - 1) // 2, points[high], reactions[high])
    return found.swapaxes(1, 2)


def _span_loads(solution: Solution, up: int, levels: Floats) -> list[tuple[Floats, Floats]]:
    """The loads on members as equivalent point actions, each on one side of every level: places, and FX … MZ."""
    members = solution.system.members
    pieces, table, loads = members.pieces, members.table, members.loads
    axes = table.axes[pieces.member]
    first = table.points[table.ends[pieces.member, 0]] + pieces.start[:, None] * axes[:, 0]
    chord = pieces.length[:, None] * axes[:, 0]

    def placed(piece: Ints, t: Floats, values: dict[int, Floats]) -> tuple[Floats, Floats]:
        actions = np.zeros((len(piece), 2, 3, loads.columns))
        for c, value in values.items():
            actions[:, c // 3] += axes[piece, c % 3, :, None] * value[:, None]
        return first[piece] + t[:, None] * chord[piece], actions.reshape(len(piece), 6, loads.columns)

    every = np.arange(len(pieces))
    found = [
        placed(every, np.full(len(every), float(end)), {c: point[end] for c, point in loads.point.items()})
        for end in (range(2) if loads.point else ())
    ]
    piece, start, stop = _portions(first[:, up], chord[:, up], levels)
    weight = ((stop - start) * pieces.length[piece] / 2)[:, None]
    for place in _GAUSS if loads.line else ():
        t = start + place * (stop - start)
        values = {c: weight * evaluate(line[:, piece], t[:, None]) for c, line in loads.line.items()}
        found.append(placed(piece, t, values))
    return found


def _portions(height: Floats, rise: Floats, levels: Floats) -> tuple[Ints, Floats, Floats]:
    """Pieces cut at the levels that they cross: each portion's piece, and its range within 0 to 1."""
    low, high = np.minimum(height, height + rise), np.maximum(height, height + rise)
    lowest = np.searchsorted(levels, low, side="right")
    storey, piece = ranges(lowest, np.maximum(np.searchsorted(levels, high), lowest) + 1)
    bounds = np.concatenate([[-np.inf], levels, [np.inf]])
    flat = rise[piece] == 0
    t = (bounds[np.stack([storey, storey + 1])] - height[piece]) / np.where(flat, 1.0, rise[piece])
    start, stop = np.sort(np.clip(t, 0, 1), axis=0)
    return piece, np.where(flat, 0.0, start), np.where(flat, 1.0, stop)
