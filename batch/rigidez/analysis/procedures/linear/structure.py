"""Linear statics of a structure of members."""

from collections.abc import Callable
from functools import cached_property

from rigidez.analysis import findings
from rigidez.analysis.checks import check_structure
from rigidez.analysis.condensation import Condensation, Dependent, coordinate_names, floor_coordinates, user_coordinates
from rigidez.analysis.dofs import Dof
from rigidez.analysis.floors.actions import storey_actions
from rigidez.analysis.procedures.linear.superposition import Superposed, SuperposedStates
from rigidez.analysis.results import Results
from rigidez.analysis.results.checks import Balance
from rigidez.analysis.results.floors import Floors
from rigidez.analysis.results.matrices import Condensed, MemberMatrices
from rigidez.analysis.results.stability import Buckling
from rigidez.analysis.results.states import States
from rigidez.analysis.results.storeys import Storeys, storeys
from rigidez.analysis.solution import Loading, Solution, floor_loads, load, solve
from rigidez.analysis.stability import near_mechanisms, stable_solver
from rigidez.analysis.straightening import solved_in_line
from rigidez.analysis.system import System
from rigidez.analysis.working import Working
from rigidez.arrays import Floats, Sparse
from rigidez.model import Model, ModelError, Problem, warning


def analyze_structure(model: Model) -> Results:
    system = System(model)
    solution, condensations, warnings = solve_linear(system, lambda: load(system, floor_loads(model)))
    if in_line := solved_in_line(model, warnings, analyze_structure):
        return in_line
    buckling: dict[str, Buckling] = {}
    if model.project.buckling_modes:
        from rigidez.analysis.procedures.buckling import find_buckling

        buckling, low = find_buckling(solution)
        warnings += low
    results = StructureResults(model, solution, *condensations, (*warnings, *model.problems))
    results.buckling = buckling
    return results


def solve_linear(
    system: System, loaded: Callable[[], Loading]
) -> tuple[Solution, tuple[Condensation | None, Condensation | None], list[Problem]]:
    """With the condensations to the user's coordinates and to the floors', and the warnings."""
    model = system.model
    findings.refuse_loose_members(system)
    findings.refuse_held_floors(system)
    warnings: list[Problem] = [*findings.structural_warnings(system)]
    refusals: list[ModelError] = []
    with findings.collected(refusals):
        solver = stable_solver(system, system.C, system.K, system.constraints.free)
    with findings.collected(refusals):
        loading = loaded()
    with findings.collected(refusals):
        condensed = user_coordinates(system) if model.coordinates else None
    if refusals:
        refusals[0].problems = tuple(problem for refusal in refusals for problem in refusal.problems)
        raise refusals[0]
    warnings += near_mechanisms(solver, system.K)
    try:
        floors = floor_coordinates(system) if model.floors else None
    except Dependent as found:
        floors, held = None, [model.floors[i % len(model.floors)] for i in found.on]
        names = findings.listed(list(dict.fromkeys(floor.name for floor in held)))
        warnings.append(warning("analysis.floor_held.once", held[0].origin, "level", floors=names))
    return solve(system, solver, loading), (condensed, floors), warnings


class StructureResults(Superposed):
    """The condensations are to the user's coordinates, and to the floors'."""

    def __init__(
        self,
        model: Model,
        solution: Solution,
        to_coordinates: Condensation | None = None,
        to_floors: Condensation | None = None,
        warnings: tuple[Problem, ...] = (),
    ) -> None:
        super().__init__(model, solution.system.cases, warnings)
        self._solution, self._to_coordinates, self._to_floors = solution, to_coordinates, to_floors
        self._states = SuperposedStates(solution, self._factors)

    @property
    def states(self) -> States:
        return self._states

    @cached_property
    def working(self) -> Working:
        return Working(self, self._solution, self._by_name, (self._to_coordinates, self._to_floors))

    def member(self, name: str) -> MemberMatrices:
        return self.working.members.matrices(self.model.member_index[name])

    @property
    def K(self) -> Sparse:
        return self._solution.system.K

    @cached_property
    def Q(self) -> Floats:
        return self._by_name(self._solution.loading.Q)

    @cached_property
    def q(self) -> Floats:
        return self._by_name(self._solution.q)

    @property
    def coordinates(self) -> list[Dof]:
        return self._solution.system.labels

    @property
    def condition(self) -> float:
        return self._solution.solver.condition

    @cached_property
    def balance(self) -> Balance:
        return check_structure(self._solution, self.states)

    @cached_property
    def condensed(self) -> Condensed | None:
        found, steps, solution = self._to_coordinates, self.working.condensation, self._solution
        if not (found and steps):
            return None
        values, loads = self._by_name(steps.a), self._by_name(steps.loads(solution.loading.Q)[2])
        return Condensed(coordinate_names(solution.system), found.K, found.flexibility(solution.solver), values, loads)

    @cached_property
    def floors(self) -> Floors | None:
        if not self.model.floors:
            return None
        solution, shape = self._solution, (-1, len(self.model.floors), len(self.names))
        own = slice(solution.system.dofs.of_nodes, None)
        moved, loads = (self._by_name(values[own]).reshape(shape) for values in (solution.u, solution.loading.applied))
        return Floors(self.model, moved, loads, self._to_floors.K if self._to_floors else None)

    @cached_property
    def storeys(self) -> Storeys:
        assert self.floors
        actions = self._by_name(storey_actions(self._solution)[:, : len(self.floors.directions)])
        return storeys(self.floors, self.model.size, actions, self.states.scales)
