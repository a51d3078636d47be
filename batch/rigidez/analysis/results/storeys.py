"""Storeys: shears, torques, drifts and stiffnesses. A storey lies below the floor that it is named after.

A storey's shear is the sum of all that acts above it: floor, node and span loads, and the reactions of higher supports.
"""

from dataclasses import dataclass

import numpy as np

from rigidez.analysis.results.floors import Floors, above, drifts
from rigidez.arrays import Floats, peak
from rigidez.model import Model
from rigidez.model.model import FLOOR_TOLERANCE

_ROUND_OFF = 1e-11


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


def storeys(
    floors: Floors, size: float, actions: Floats | None = None, scales: dict[str, Floats] | None = None
) -> Storeys:
    """`size` is the plan's. A building has floor loads alone; a plane or space frame has its other `actions` too,
    as `at_floor`, `between` and `supports`, and the `scales` of its states.
    """
    at_floor, between, supports = floors.loads, np.zeros_like(floors.loads), np.zeros_like(floors.loads)
    if actions is not None:
        at_floor, between, supports = at_floor + actions[0], actions[1], actions[2]
    top = _carried(at_floor + between + supports, floors.centres) - between
    levers = np.array([1.0, 1.0, size])[: len(top), None, None]
    force = scales["force"] if scales else peak(floors.loads / levers, (0, 1))
    length = scales["length"] if scales else peak(floors.displacements * levers, (0, 1))
    at_floor, between, supports, top = (_cleaned(part, force * levers) for part in (at_floor, between, supports, top))
    moved = _cleaned(floors.drifts, length / levers)
    return Storeys(storey_heights(floors.model), at_floor, between, supports, top, moved, _uniform(floors))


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
