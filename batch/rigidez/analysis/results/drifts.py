"""The drift of each storey at its worst column, which exceeds that at the centre of mass where the floors turn."""

from dataclasses import dataclass
from typing import cast

import numpy as np
from numpy.typing import NDArray

from rigidez.analysis.members.extremes import TIE
from rigidez.analysis.results.building import BuildingStates
from rigidez.analysis.results.floors import Floors
from rigidez.analysis.results.geometry import Geometry
from rigidez.analysis.results.results import Results
from rigidez.analysis.results.storeys import storey_heights
from rigidez.arrays import Flags, Floats, Ints

_STEEP = 0.7  # the sine of the least slope of a leaning column, about 45°


@dataclass(frozen=True)
class ColumnDrifts:
    """Of shape (directions, storeys, labels): along X, and along Y too in a space frame.

    In a building it is along each frame's own line, and counts under the axis that is nearer to that.
    """

    ratios: Floats  # signed drift over height; NaN where the storey has no column
    where: NDArray[np.object_]  # the name of the column's top node, or of the frame; empty where there is none


def column_drifts(results: Results) -> ColumnDrifts | None:
    """None where there are no floors."""
    model, floors = results.model, results.floors
    if floors is None:
        return None
    if results.building:
        frames = results.building.storeys
        known = frames.reached & ~np.isnan(frames.drift_ratios).any(axis=2)
        ratios = results.largest(lambda own: cast(BuildingStates, own.building).storeys.drift_ratios, "displacements")
        along_y = np.array([45 < frame.angle % 180 < 135 for frame in model.frames])[:, None]
        parts = []
        for own in (known & ~along_y, known & along_y):
            frame, storey = np.nonzero(own)
            names = [model.frames[f].name for f in frame.tolist()]
            parts.append(_worst(ratios[None, own], storey, names, len(model.floors)))
        return ColumnDrifts(np.vstack([part.ratios for part in parts]), np.vstack([part.where for part in parts]))
    geometry, count = results.geometry, len(floors.directions[:2])
    storey, top, foot, below = _column_lines(geometry).T
    line = geometry.members.points[top] - geometry.members.points[foot]

    def drifts(own: Results) -> Floats:
        moved = own.states.displacements.T[:count]
        found = moved[:, top] - moved[:, foot]
        if count > 1:  # a leaning column's is from the point right below its top
            turn = np.where(below[:, None] < 0, 0.0, cast(Floors, own.floors).displacements[2, below])
            found -= np.array([-line[:, 1], line[:, 0]])[:, :, None] * turn
        return found

    drift = results.largest(drifts, "displacements")
    drift[np.abs(drift) <= results.outcomes.noise("UX")] = 0.0
    heights = geometry.heights[top] - geometry.heights[foot]
    return _worst(drift / heights[:, None], storey, [model.nodes[n].name for n in top], len(model.floors))


def _worst(ratios: Floats, storey: Ints, names: list[str], storeys: int) -> ColumnDrifts:
    """`ratios` has the shape (directions, columns of all storeys, labels). The first of equals is named."""
    shape = len(ratios), storeys, ratios.shape[2]
    found = ColumnDrifts(np.full(shape, np.nan), np.full(shape, "", dtype=object))
    labels = np.array(names, dtype=object)
    for s in np.unique(storey).tolist():
        own = ratios[:, storey == s]
        worst = (np.abs(own) >= np.abs(own).max(axis=1, keepdims=True) * (1 - TIE)).argmax(axis=1)
        found.ratios[:, s] = np.take_along_axis(own, worst[:, None], axis=1)[:, 0]
        found.where[:, s] = labels[storey == s][worst]
    return found


def _column_lines(geometry: Geometry) -> Ints:
    """A row for each: its storey, its top and foot nodes, and the floor of its foot or −1.

    A line goes down from a floor's node by the steepest members, to a floor or to what it stands on. One that ends in
    the air, as a hanger does, is none.
    """
    model, table, height = geometry.model, geometry.members, geometry.heights
    slope = np.abs(np.diff(height[table.ends])[:, 0]) / table.length
    steep = np.flatnonzero(slope > _STEEP)
    steep = steep[np.argsort(slope[steep], kind="stable")]
    tops = geometry.tops[steep]
    under = dict(zip(tops.tolist(), (table.ends[steep].sum(axis=1) - tops).tolist(), strict=True))
    on_floors = [model.floor_nodes(floor) for floor in model.floors]
    floor_of = {node: i for i, nodes in enumerate(on_floors) for node in nodes}
    supported: Flags = np.isin(np.arange(len(height)), geometry.supported)
    lines = []
    for storey, (floor, rise) in enumerate(zip(model.floors, storey_heights(model), strict=True)):
        low = height <= floor.level - rise + geometry.rounding
        for top in filter(under.__contains__, on_floors[storey]):
            foot = under[top]
            while foot in under and foot not in floor_of and not (supported[foot] and low[foot]):
                foot = under[foot]
            if foot in floor_of or supported[foot] or (low[foot] and geometry.members_at[foot] > 1):
                lines.append((storey, top, foot, floor_of.get(foot, -1)))
    return np.array(lines, dtype=np.intp).reshape(-1, 4)
