"""A structure of members under further forces, such as its modes' inertia, as ordinary results.

They are solved a few at a time. Loads along the members are of a high degree, so they are made anew when needed.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rigidez.analysis.condensation import Condensation
from rigidez.analysis.dofs import Dof
from rigidez.analysis.floors.actions import storey_actions
from rigidez.analysis.members.along import Diagrams, diagrams
from rigidez.analysis.members.interior import share_of_length
from rigidez.analysis.members.loads import SpanLoads
from rigidez.analysis.members.pieces import mean, multiply
from rigidez.analysis.members.stiffness import Members
from rigidez.analysis.results import Results
from rigidez.analysis.results.checks import Balance
from rigidez.analysis.results.floors import Floors
from rigidez.analysis.results.geometry import Geometry
from rigidez.analysis.results.states import States
from rigidez.analysis.results.storeys import Storeys, storeys
from rigidez.analysis.scales import scales
from rigidez.analysis.solution import Solution, loading_of, solve
from rigidez.analysis.stability import Solver
from rigidez.analysis.system import System
from rigidez.arrays import Flags, Floats, Ints, Sparse
from rigidez.model import Problem

_BATCH = 50_000  # pieces × columns


@dataclass(frozen=True)
class Forces:
    members: Members  # on the pieces that the `spans` are given on
    applied: Floats  # (dofs, states), global axes
    spans: Callable[[slice], SpanLoads] | None = None  # the loads along the members, in some of the states
    inertial: bool = True  # those are inertia, under which a truss bar stays straight

    def on_members(self, some: slice) -> Members:
        none = SpanLoads(self.applied[:, some].shape[1], {}, {}, {})
        return self.members.under(self.spans(some) if self.spans else none)


class ForcedResults(Results):
    """It has no combinations, working or checks of its own."""

    def __init__(self, solver: Solver, to_floors: Condensation | None, names: Sequence[str], forces: Forces) -> None:
        super().__init__(solver.system.model, tuple(names))
        self._solver, self._to_floors, self._forces, system = solver, to_floors, forces, solver.system
        count, members, step = len(names), forces.members, max(1, _BATCH // max(len(forces.members.pieces), 1))
        self._u, reactions = np.zeros((2, len(system.dofs), count))
        self._Q, self._actions = np.zeros((solver.C.shape[1], count)), np.zeros((3, 3, len(self.model.floors), count))
        end_forces, sizes = np.zeros((count, len(members), 2 * len(members.components))), []
        for some in (slice(start, start + step) for start in range(0, count, step)):
            solution = _solved(solver, self.names[some], forces, some)
            self._u[:, some], reactions[:, some], self._Q[:, some] = solution.u, solution.reactions, solution.loading.Q
            end_forces[some] = np.moveaxis(solution.end_forces, -1, 0)
            sizes.append(scales(solution))
            if self.model.floors:
                self._actions[..., some] = storey_actions(solution)
        joined = {dimension: np.concatenate([own[dimension] for own in sizes]) for dimension in sizes[0]}
        self._states = ForcedStates(system, forces, self._u, reactions, end_forces, joined)

    @property
    def states(self) -> States:
        return self._states

    @property
    def warnings(self) -> tuple[Problem, ...]:
        return ()

    @property
    def K(self) -> Sparse:
        return self._solver.system.K

    @property
    def Q(self) -> Floats:
        return self._Q

    @cached_property
    def q(self) -> Floats:
        return (self._solver.system.dofs.turn.T @ self._u)[self._solver.system.constraints.free]

    @property
    def coordinates(self) -> list[Dof]:
        return self._solver.system.labels

    @property
    def condition(self) -> float:
        return self._solver.condition

    @property
    def balance(self) -> Balance:
        raise TypeError("these states are checked with what they come from")

    @cached_property
    def enveloped(self) -> dict[str, Ints]:
        return {"": np.arange(len(self.names))}

    @cached_property
    def floors(self) -> Floors | None:
        if not self.model.floors:
            return None
        first, shape = self._solver.system.dofs.of_nodes, (-1, len(self.model.floors), len(self.names))
        moved, loads = (values[first:].reshape(shape) for values in (self._u, self._forces.applied))
        return Floors(self.model, moved, loads, self._to_floors.K if self._to_floors else None)

    @cached_property
    def storeys(self) -> Storeys:
        assert self.floors
        return storeys(
            self.floors, self.model.size, self._actions[:, : len(self.floors.directions)], self.states.scales
        )


class ForcedStates(States):
    def __init__(
        self, system: System, forces: Forces, u: Floats, reactions: Floats, ends: Floats, sizes: dict[str, Floats]
    ) -> None:
        self._system, self._forces, self._u, self._scales = system, forces, u, sizes
        members, dofs = forces.members, system.dofs
        super().__init__(
            Geometry(members.table, dofs),
            members.pieces,
            np.moveaxis(dofs.by_node(u), -1, 0),
            np.moveaxis(dofs.by_node(reactions), -1, 0),
            ends.reshape(len(ends), len(members), 2, len(members.components)),
        )

    def diagrams(self, columns: slice) -> Diagrams:
        members = self._forces.on_members(columns)
        pieces, size, count = members.pieces, len(members.components), members.loads.columns
        ends = np.moveaxis(self.end_forces[columns], 0, -1).reshape(len(members), 2 * size, count)
        local = (self._system.T23 @ self._u[:, columns]).reshape(ends.shape)
        found = diagrams(members, np.eye(count), ends, local)
        own = np.flatnonzero(_straight(members))
        for i, c in enumerate(members.components) if self._forces.spans and self._forces.inertial else ():
            if c < 3:
                first, last = (local[pieces.member[own], place] for place in (i, size + i))
                y = found.displacements[c].coefficients
                y[:, own] = 0.0
                y[:2, own] = share_of_length(members)[:, own] * (last - first)
                y[0, own] += first
        return found

    @property
    def scales(self) -> dict[str, Floats]:
        return self._scales

    @property
    def elongations(self) -> Floats:
        system = self._system
        return (system.A[: system.member_rows : len(system.members.basic)] @ self._u).T

    def spans_loaded(self, column: int) -> bool:
        return self.bent

    @property
    def bent(self) -> bool:
        return self._forces.spans is not None


def _straight(members: Members) -> Flags:
    """The pieces of trusses, springs and isolators."""
    return ~members.table.of_type("frame")[members.pieces.member]


def _solved(solver: Solver, names: tuple[str, ...], forces: Forces, some: slice) -> Solution:
    """A member that stays straight gives its inertia to its nodes by the lever rule, as its mass matrix has it."""
    members, applied = forces.on_members(some), forces.applied[:, some]
    system, loads, straight = solver.system.under(names, members.loads), members.loads, _straight(members)[:, None]
    system.members, still = members, np.zeros_like(applied)
    if not (forces.inertial and straight.any() and (loads.line or loads.point)):
        return solve(system, solver, loading_of(system, applied, still))
    pieces, share = members.pieces, share_of_length(members)
    levered = np.zeros((len(members), 2, len(members.components), loads.columns))
    for c in {*loads.line, *loads.point}:
        line = loads.line.get(c, np.zeros((1, 1, 1))) * pieces.length[:, None]
        point = loads.point.get(c, np.zeros((2, 1, 1)))
        whole = mean(line) + point.sum(axis=0)
        at_end = mean(multiply(share, line)) + (point * share.cumsum(axis=0)).sum(axis=0)
        for end, part in enumerate((whole - at_end, at_end)):
            levered[:, end, members.components.index(c)] = pieces.total(part * straight)
    lines, points = ({c: values * ~straight for c, values in part.items()} for part in (loads.line, loads.point))
    bare = system.under(names, SpanLoads(loads.columns, lines, points, {}))
    found = solve(bare, solver, loading_of(bare, applied + system.T23.T @ levered.reshape(-1, loads.columns), still))
    end_forces = found.end_forces - levered.reshape(found.end_forces.shape)
    return replace(found, system=system, loading=replace(found.loading, applied=applied), end_forces=end_forces)
