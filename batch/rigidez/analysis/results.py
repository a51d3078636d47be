"""The results of an analysis."""

from collections.abc import Iterator
from dataclasses import fields, replace
from functools import cached_property

import numpy as np

from rigidez.analysis.arrays import Floats, Ints, Sparse, positions
from rigidez.analysis.checks import Check, Energy, checks, energy
from rigidez.analysis.condensation import Condensation
from rigidez.analysis.dofs import Dof
from rigidez.analysis.envelope import Envelope, envelope
from rigidez.analysis.floors.building import Building, PlacedFrame
from rigidez.analysis.floors.levels import Floors
from rigidez.analysis.members.along import Diagrams, diagrams
from rigidez.analysis.members.extremes import Extremes, extremes
from rigidez.analysis.members.pieces import evaluate
from rigidez.analysis.review import review
from rigidez.analysis.scales import scales
from rigidez.analysis.solution import Solution, floor_loads, load, solve
from rigidez.analysis.working.matrices import MemberMatrices, member_matrices
from rigidez.model import FloorLoad, Model, Problem
from rigidez.model.structures import INTERNAL_FORCES

_ROUND_OFF = 1e-12
_BATCH = 200_000  # pieces × columns: values along members are worked out this many at a time


class Results:
    """Public: `model`, `names`, `warnings`, `displacement`, `reaction`, `end_force`, `along`, `extreme`, `member`,
    `K`, `Q`, `q`, `coordinates` and `frames`. The other attributes serve the report, and may change.

    Results run over `names`, the cases and then the combinations, and hold the components that the structure has.
    The working (`solution`, `building`) has the load cases alone; `factors` takes it to all the names.
    """

    def __init__(
        self,
        model: Model,
        working: Solution | Building,
        *,
        condensed: Condensation | None = None,
        floor_condensation: Condensation | None = None,
        warnings: tuple[Problem, ...] = (),
    ) -> None:
        self.model, self._working, self._warnings = model, working, warnings
        self.building = working if isinstance(working, Building) else None
        self.condensed = condensed  # the Coordinates sheet's
        self.floor_condensation = floor_condensation  # KL or KE of a plane or space frame
        cases = model.case_names
        self.names = (*cases, *(combination.name for combination in model.combinations))
        combined = [[combination.factors.get(case, 0.0) for combination in model.combinations] for case in cases]
        self.factors: Floats = np.hstack([np.eye(len(cases)), np.array(combined, dtype=float)])
        self._column = positions(self.names)
        self._latest: tuple[slice, Diagrams] | None = None  # the batch that `at` last needed
        if isinstance(working, Solution):
            dofs, size = working.system.dofs, len(model.kind.components)
            self.displacements = self._by_name(dofs.by_node(working.u))  # (names, nodes, directions)
            self.reactions = self._by_name(dofs.by_node(working.reactions))  # (names, nodes, forces)
            self.end_forces = self._by_name(working.end_forces).reshape(len(self.names), -1, 2, size)

    def _by_name(self, values: Floats) -> Floats:
        if self.model.combinations:
            values = (values.reshape(-1, values.shape[-1]) @ self.factors).reshape(*values.shape[:-1], len(self.names))
        return np.moveaxis(values, -1, 0)

    def column(self, case: str | None) -> int:
        """The place of a case or combination in `names`; None will do where there is only one."""
        if case is None and len(self.names) == 1:
            return 0
        if case not in self._column:
            raise KeyError(f"name one of the cases or combinations {list(self.names)}, not {case!r}")
        return self._column[case]

    # One result at a time

    def displacement(self, node: str, case: str | None = None) -> dict[str, float]:
        """In global axes, by direction: UX … RZ. In a building, `node` is a floor."""
        if self.building and self.floors:
            floor = positions(floor.name for floor in self.model.floors)[node]
            return _named(self.floors.directions, self.floors.displacements[:, floor, self.column(case)])
        return _named(self.model.kind.directions, self.displacements[self.column(case), self.model.node_index[node]])

    def reaction(self, node: str, case: str | None = None) -> dict[str, float]:
        """In global axes, springs included: FX … MZ."""
        reactions = self.solution.system.dofs.by_node(self.solution.reactions)[self.model.node_index[node]]
        return _named(self.model.kind.forces, reactions @ self.factors[:, self.column(case)])

    def end_force(self, member: str, end: str, case: str | None = None) -> dict[str, float]:
        """What the "start" or "end" node exerts on the member, in local axes: fx … mz."""
        forces = self.solution.end_forces[self.model.member_index[member]] @ self.factors[:, self.column(case)]
        return _named(self.model.kind.end_forces, forces.reshape(2, -1)[{"start": 0, "end": 1}[end]])

    def along(self, member: str, x: float, case: str | None = None) -> dict[str, float]:
        """N, Vy, Vz, T, My, Mz, dy and dz at x from the member's start; at a jump, the value just after it."""
        m = self.model.member_index[member]
        if not 0 <= x <= self.solution.system.members.table.length[m] * (1 + 1e-9):
            raise ValueError(f"x = {x} is not on member {member!r}")
        values = self.at(self.column(case), np.array([m]), np.array([x], dtype=float))
        return {name: float(values[name][0]) for name in self.quantities}

    def extreme(self, member: str, quantity: str, case: str | None = None) -> dict[str, float]:
        """The `max`, `max_at`, `min` and `min_at` of one of the quantities of `along`."""
        at = self.column(case), self.model.member_index[member]
        return {part.name: float(getattr(self.extremes[quantity], part.name)[at]) for part in fields(Extremes)}

    def member(self, name: str) -> MemberMatrices:
        """Its f, k1, T12, k2, T23 and k3."""
        return member_matrices(self.solution.system.members, self.model.member_index[name])

    # K q = Q

    @property
    def solution(self) -> Solution:
        if isinstance(self._working, Building):
            raise TypeError("a building's nodes and members have results by frame, not as a whole")
        return self._working

    @cached_property
    def K(self) -> Sparse:
        """The stiffness matrix of the free coordinates, as a SciPy sparse array."""
        return Sparse(self.building.K) if self.building else self.solution.system.K

    @cached_property
    def Q(self) -> Floats:
        """The generalized loads: a column for each of `names`."""
        return (self.building.Q if self.building else self.solution.loading.Q) @ self.factors

    @cached_property
    def q(self) -> Floats:
        return self._working.q @ self.factors

    @cached_property
    def coordinates(self) -> list[Dof]:
        """What each q is: ("node" or "floor", its name, the direction)."""
        if self.building and self.floors:
            return [Dof("floor", *coordinate) for coordinate in self.floors.coordinates]
        return self.solution.system.labels

    @property
    def condition(self) -> float:
        return self.building.condition if self.building else self.solution.solver.condition

    # Along the members

    @property
    def quantities(self) -> tuple[str, ...]:
        components = self.model.kind.components
        return (*(INTERNAL_FORCES[c] for c in components), *(f"d{'xyz'[c]}" for c in components if c in (1, 2)))

    def diagrams(self, columns: slice) -> Diagrams:
        solution, factors = self.solution, self.factors[:, columns]
        members = solution.system.members
        local = (solution.system.T23 @ (solution.u @ factors)).reshape(*solution.end_forces.shape[:2], factors.shape[1])
        return diagrams(members, factors, solution.end_forces @ factors, local)

    def batches(self, count: int) -> Iterator[slice]:
        """The first `count` columns, few enough at a time to bound the memory that their diagrams take."""
        step = max(1, _BATCH // max(len(self.solution.system.members.pieces), 1))
        return (slice(start, min(start + step, count)) for start in range(0, count, step))

    def at(self, column: int, members: Ints, x: Floats, side: Ints | int = 1) -> dict[str, Floats]:
        """`quantities`, and `dx` where there is one, at many points. At a jump, `side` −1 is before it and +1 after."""
        if self._latest is None or not self._latest[0].start <= column < self._latest[0].stop:
            batch = next(b for b in self.batches(len(self.names)) if column < b.stop)
            self._latest = batch, self.diagrams(batch)
        batch, found = self._latest
        pieces = self.solution.system.members.pieces
        piece = pieces.locate(members, x, side)
        t = np.clip((x - pieces.start[piece]) / pieces.length[piece], 0, 1)
        names = (*self.quantities, *(["dx"] if "N" in self.quantities else []))
        return {name: evaluate(found.polynomial(name)[:, piece, column - batch.start], t) for name in names}

    @cached_property
    def extremes(self) -> dict[str, Extremes]:
        pieces = self.solution.system.members.pieces
        shape = len(self.names), len(self.model.members)
        found = {name: Extremes(*np.zeros((4, *shape))) for name in self.quantities}
        for batch in self.batches(len(self.names)) if self.model.members else ():
            curves = self.diagrams(batch)
            for name, whole in found.items():
                part = extremes(pieces, curves.polynomial(name), self.noise(name)[batch])
                for field in fields(Extremes):
                    getattr(whole, field.name)[batch] = getattr(part, field.name)
        return found

    @cached_property
    def scales(self) -> dict[str, Floats]:
        """For each of `names`, the size of the forces, moments, lengths and rotations that went into its results."""
        return {dimension: size @ np.abs(self.factors) for dimension, size in scales(self.solution).items()}

    def noise(self, component: str) -> Floats:
        """For each of `names`, the round-off in a component such as UX, MZ, fy, Vy or dy: anything smaller is zero."""
        dimension = {"U": "length", "D": "length", "R": "rotation", "M": "moment", "T": "moment"}
        return _ROUND_OFF * self.scales[dimension.get(component[0].upper(), "force")]

    # Over all the cases

    @cached_property
    def enveloped(self) -> dict[str, Ints]:
        """The columns of each envelope. That named "" has every combination, or else every case; others are groups."""
        cases, groups = len(self.model.case_names), [combination.group for combination in self.model.combinations]
        found = {"": np.arange(cases if groups else 0, len(self.names))}
        return found | {
            name: cases + np.flatnonzero(np.array(groups) == name) for name in dict.fromkeys(groups) if name
        }

    @cached_property
    def envelopes(self) -> dict[str, Envelope]:
        return {group: envelope(self, columns) for group, columns in self.enveloped.items()}

    @cached_property
    def energy(self) -> Energy:
        """By load case."""
        return energy(self)

    @cached_property
    def checks(self) -> list[Check]:
        return checks(self)

    @cached_property
    def warnings(self) -> tuple[Problem, ...]:
        """Everything that the reader should know, failed checks first."""
        return (*review(self), *self._warnings)

    # Floors and frames

    @cached_property
    def floors(self) -> Floors | None:
        if not self.model.floors:
            return None
        moved = self.q if self.building else self.solution.u[self.solution.system.dofs.of_nodes :] @ self.factors
        moved = moved.reshape(-1, len(self.model.floors), len(self.names))
        source = self.building or self.floor_condensation
        return Floors(self.model, moved, floor_loads(self.model)[: len(moved)] @ self.factors, source)

    @cached_property
    def frames(self) -> dict[str, "Results"]:
        """Each modelled frame of a building, as a plane frame under the floor forces that the building gives it."""
        placed = self.building.frames if self.building else []
        return {p.frame.name: _frame_results(p, p.layout.condensation) for p in placed if p.layout.condensation}


def _frame_results(placed: PlacedFrame, condensation: Condensation) -> Results:
    system, reached = condensation.system, placed.layout.reached
    layout = system.model
    loads = [
        FloorLoad(floor.name, case=case, FX=force)
        for floor, forces in zip(layout.floors, placed.forces[reached].tolist(), strict=True)
        for case, force in zip(layout.case_names, forces, strict=True)
    ]
    moved = system.C @ (condensation.Ta @ placed.displacements[reached])
    solution = solve(system, condensation.held_solver(), load(system, placed.forces[None, reached]), moved)
    return Results(replace(layout, floor_loads=loads), solution, floor_condensation=condensation)


def _named(names: tuple[str, ...], values: Floats) -> dict[str, float]:
    return dict(zip(names, (values + 0.0).tolist(), strict=True))
