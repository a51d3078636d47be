"""The few results that sum a model up."""

from dataclasses import dataclass
from math import isclose
from typing import cast

import numpy as np

from rigidez.analysis.members.extremes import TIE
from rigidez.analysis.results.building import BuildingStates
from rigidez.analysis.results.floors import Floors
from rigidez.analysis.results.ranged import largest
from rigidez.analysis.results.results import Results
from rigidez.arrays import Floats
from rigidez.model.structures import dimension_of


@dataclass(frozen=True)
class Governing:
    value: float
    component: str
    where: str
    place: str  # "node", "member", "floor" or "frame"
    case: str
    dimension: str  # "length", "force" or "moment"
    at: float | None = None  # along a member
    frame: str = ""  # the frame of a building that the member belongs to


def governing(results: Results, group: str = "") -> dict[str, Governing]:
    """The largest "displacement", "moment", "axial_force" and "reaction" of an envelope, with its sign.

    Each comes from the combinations that are used for it. A group with none leaves it out; the whole takes all.
    """
    found = _of_building(results, group) if results.building else _of_members(results, group)
    best: dict[str, Governing] = {}
    for kind, candidate in found:
        if candidate and (kind not in best or _beats(results, candidate, best[kind])):
            best[kind] = candidate
    return {kind: best[kind] for kind in ("displacement", "moment", "axial_force", "reaction") if kind in best}


def _beats(results: Results, one: Governing, other: Governing) -> bool:
    """Of equals, that of the earlier case governs."""
    if isclose(abs(one.value), abs(other.value), rel_tol=1e-9):
        return results.place[one.case] < results.place[other.case]
    return abs(one.value) > abs(other.value)


def _largest(
    results: Results,
    group: str,
    values: Floats,
    component: str,
    names: list[str],
    place: str,
    at: Floats | None = None,
    frame: str = "",
) -> Governing | None:
    """`values` has the shape (cases and combinations, names). Round-off governs nothing."""
    dimension = dimension_of(component)
    columns = results.used_for("displacements" if dimension == "length" else "forces", group)
    if not len(columns) and not group:
        columns = results.enveloped[""]
    size = np.abs(values[columns])
    if not size.size:
        return None
    row, i = np.unravel_index((size >= size.max() * (1 - TIE)).argmax(), size.shape)
    column = columns[row]
    value = (
        float(values[column, i])
        if results.building or size[row, i] > results.outcomes.noise(component)[column]
        else 0.0
    )
    x = None if at is None else float(at[column, i])
    return Governing(value, component, names[i], place, results.labels[column], dimension, x, frame)


def _along(results: Results, group: str, kinds: dict[str, str], frame: str = "") -> list[tuple[str, Governing | None]]:
    names = [member.name for member in results.model.members]
    return [
        (kinds[quantity], _largest(results, group, values, quantity, names, "member", at, frame))
        for quantity, e in results.outcomes.extremes.items()
        if quantity in kinds
        for values, at in ((e.max, e.max_at), (e.min, e.min_at))
    ]


def _of_members(results: Results, group: str) -> list[tuple[str, Governing | None]]:
    kind, nodes = results.model.kind, [node.name for node in results.model.nodes]
    supported = results.geometry.supported
    moved, reactions = largest(*results.outcomes.displacements), largest(*results.outcomes.reactions)
    found: list[tuple[str, Governing | None]] = []
    for i, (direction, force) in enumerate(zip(kind.directions, kind.forces, strict=True)):
        if direction[0] == "U":
            held = [nodes[n] for n in supported]
            found.append(
                (
                    "displacement",
                    _largest(results, group, moved[:, :, i], direction, nodes, "node"),
                )
            )
            found.append(("reaction", _largest(results, group, reactions[:, supported, i], force, held, "node")))
    kinds = {"N": "axial_force"}
    if kind.nodes_turn:  # a truss is summed up by its joints and its axial forces
        kinds |= {"Mz": "moment", "My": "moment", "dy": "displacement", "dz": "displacement"}
    return found + _along(results, group, kinds)


def _of_building(results: Results, group: str) -> list[tuple[str, Governing | None]]:
    floors, frames = [floor.name for floor in results.model.floors], [frame.name for frame in results.model.frames]
    moved = results.largest(lambda own: cast(Floors, own.floors).displacements, "displacements")
    base_shears = results.largest(lambda own: cast(BuildingStates, own.building).shears[:, 0], "forces")
    found = [("displacement", _largest(results, group, moved[i].T, f"U{'XY'[i]}", floors, "floor")) for i in range(2)]
    found.append(("reaction", _largest(results, group, base_shears.T, "V", frames, "frame")))
    for name, frame in results.frames.items():
        found += _along(frame, group, {"Mz": "moment", "N": "axial_force"}, name)
    return found
