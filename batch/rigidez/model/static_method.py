"""The static method: a base shear C · W, shared out by weight and height as ordinary loads.

F = C · W · w hᵏ / Σ w hᵏ
"""

from functools import cached_property

import numpy as np

from rigidez.model.areas.surfaces import Floats
from rigidez.model.axes import cos_sin
from rigidez.model.model import FLOOR_TOLERANCE, Model
from rigidez.model.records import FloorLoad, NodeLoad, Seismic


class Shaken:
    """The weights above the base, under one earthquake. Arrays run over the nodes, then over the floors' parts."""

    def __init__(self, model: Model, row: Seismic) -> None:
        self.model, self.row, self._parts = model, row, model.weights.parts
        is_building = model.project.structure == "building"
        nodes = () if is_building else model.nodes
        self._points = np.array([(n.x, n.y, n.z) for n in nodes], dtype=float).reshape(-1, 3)
        self.direction: Floats = np.eye(3)["XYZ".index(row.direction)] if row.direction else _in_plan(row.angle or 0.0)
        levels = self._points[:, "XYZ".index(model.kind.up or "Y")]
        held = () if is_building else (levels[model.node_index[support.node]] for support in model.supports)
        self.base = float(min(held, default=0.0))
        self.h: Floats = np.append(levels, [model.floors[part.floor].level for part in self._parts]) - self.base
        lumped = np.append(model.weights.lumped[: len(levels)], [part.weight for part in self._parts])
        self.w: Floats = np.where(self.h > FLOOR_TOLERANCE * model.size, lumped, 0.0)
        self.weight = float(self.w.sum())
        self.floor = np.append(np.full(len(levels), -1), [part.floor for part in self._parts]).astype(np.intp)
        for j, floor in enumerate(() if is_building else model.floors):
            self.floor[model.floor_nodes(floor)] = j

    @cached_property
    def extents(self) -> Floats:
        """Of each floor across the direction: that of its nodes or, in a building, of its parts."""
        across, count = np.array([-self.direction[1], self.direction[0]]), len(self._points)
        if self.model.project.structure == "building":
            middle = np.array([(part.x, part.y) for part in self._parts]).reshape(-1, 2) @ across
            half = np.array([(part.size_x, part.size_y) for part in self._parts]).reshape(-1, 2) @ np.abs(across) / 2
            places, floor = np.append(middle - half, middle + half), np.tile(self.floor, 2)
        else:
            places, floor = self._points[:, :2] @ across, self.floor[:count]
        found = np.array([np.ptp(places[floor == j]) if j in floor else 0.0 for j in range(len(self.model.floors))])
        return np.where(found > 1e-9 * np.abs(places).max(initial=0.0), found, 0.0)

    @property
    def eccentricities(self) -> Floats:
        """Of each floor."""
        share = self.row.eccentricity_share
        return share * self.extents if share else np.full(len(self.model.floors), float(self.row.eccentricity))

    @cached_property
    def whk(self) -> Floats:
        return self.w * np.maximum(self.h, 0.0) ** self.row.exponent

    @cached_property
    def forces(self) -> Floats:
        return (self.row.coefficient or 0.0) * self.weight * self.whk / (self.whk.sum() or 1.0)

    def by_floor(self, values: Floats) -> Floats:
        return np.bincount(self.floor + 1, values, len(self.model.floors) + 1)[1:].astype(float)

    def node_loads(self) -> list[NodeLoad]:
        vectors = np.outer(self.forces, self.direction).tolist()
        return [
            NodeLoad(node.name, case=self.row.name, FX=fx, FY=fy, origin=self.row.origin)
            for node, (fx, fy, _) in zip(self.model.nodes[: len(self._points)], vectors, strict=False)
            if fx or fy
        ]

    def floor_loads(self) -> list[FloorLoad]:
        """The parts' forces, moved from their own centres to the floor's; and the eccentricity's torque."""
        model, (c, s, _), own = self.model, self.direction.tolist(), self.forces.copy()
        own[: len(self._points)] = 0.0
        arms = np.zeros(len(own))
        for i, part in enumerate(self._parts if model.project.structure != "plane frame" else (), len(self._points)):
            x, y = model.centres[part.floor]
            arms[i] = (part.x - x) * s - (part.y - y) * c
        torques = self.by_floor(own * arms)
        torques[np.abs(torques) <= 1e-12 * self.by_floor(np.abs(own * arms))] = 0.0
        torques += self.eccentricities * self.by_floor(self.forces)
        return [
            FloorLoad(floor.name, case=self.row.name, FX=c * force, FY=s * force, MZ=torque, origin=self.row.origin)
            for floor, force, torque in zip(model.floors, self.by_floor(own).tolist(), torques.tolist(), strict=True)
            if force or torque
        ]


def _in_plan(angle: float) -> Floats:
    return np.array([*cos_sin(angle), 0.0])
