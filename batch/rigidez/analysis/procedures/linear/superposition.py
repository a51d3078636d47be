"""From the load cases to the cases and combinations."""

from functools import cached_property

import numpy as np

from rigidez.analysis.members.along import Diagrams, diagrams
from rigidez.analysis.results import Results
from rigidez.analysis.results.geometry import Geometry
from rigidez.analysis.results.states import States
from rigidez.analysis.review import review
from rigidez.analysis.scales import scales
from rigidez.analysis.solution import Solution
from rigidez.arrays import Floats
from rigidez.model import Model, Problem
from rigidez.model.problems import SERIOUS


class Superposed(Results):
    """`cases` are what was solved. The combinations that are not among them are their sums."""

    combines = True

    def __init__(self, model: Model, cases: tuple[str, ...], warnings: tuple[Problem, ...]) -> None:
        solved = set(cases)
        combinations = [c for c in model.signed_combinations if self.combines and c.name not in solved]
        super().__init__(model, (*cases, *(combination.name for combination in combinations)))
        self.solved = cases
        combined = [[combination.factors.get(case, 0.0) for combination in combinations] for case in cases]
        self._factors: Floats = np.hstack([np.eye(len(cases)), np.array(combined, dtype=float)])
        self._warnings = warnings

    def _by_name(self, by_case: Floats) -> Floats:
        return by_case @ self._factors

    @cached_property
    def warnings(self) -> tuple[Problem, ...]:
        found = (*review(self), *self._warnings)
        return tuple(sorted(found, key=lambda problem: problem.code not in SERIOUS))


class SuperposedStates(States):
    """`factors` has a row for each load case, and a column for each state."""

    def __init__(self, solution: Solution, factors: Floats) -> None:
        self._solution, self._factors = solution, factors
        self._members, dofs = solution.system.members, solution.system.dofs
        super().__init__(
            Geometry(self._members.table, dofs),
            self._members.pieces,
            self._stacked(dofs.by_node(solution.u)),
            self._stacked(dofs.by_node(solution.reactions)),
            self._stacked(solution.end_forces).reshape(factors.shape[1], -1, 2, len(self._members.components)),
        )

    def _stacked(self, by_case: Floats) -> Floats:
        cases, states = self._factors.shape
        if states > cases:
            by_case = (by_case.reshape(-1, cases) @ self._factors).reshape(*by_case.shape[:-1], states)
        return np.moveaxis(by_case, -1, 0)

    def diagrams(self, columns: slice) -> Diagrams:
        solution, factors = self._solution, self._factors[:, columns]
        local = (solution.system.T23 @ (solution.u @ factors)).reshape(*solution.end_forces.shape[:2], factors.shape[1])
        return diagrams(self._members, factors, solution.end_forces @ factors, local)

    @cached_property
    def scales(self) -> dict[str, Floats]:
        return {dimension: size @ np.abs(self._factors) for dimension, size in scales(self._solution).items()}

    @property
    def elongations(self) -> Floats:
        system = self._solution.system
        return (system.A[: system.member_rows : len(self._members.basic)] @ self._solution.u @ self._factors).T

    def spans_loaded(self, column: int) -> bool:
        return bool((self._members.primary.simple @ self._factors[:, column]).any())

    @cached_property
    def bent(self) -> bool:
        loads = self._members.loads
        return any(c and values.any() for part in (loads.line, loads.point, loads.strain) for c, values in part.items())

    def multiple(self, column: int, quantity: str) -> tuple[int, float] | None:
        """A combination's diagram is a multiple of a case's where none of its other cases has that quantity."""
        factors = self._factors[:, column]
        cases = [case for case in np.flatnonzero(factors).tolist() if self.has(quantity, case)]
        return (cases[0], float(factors[cases[0]])) if len(cases) == 1 and cases[0] != column else None
