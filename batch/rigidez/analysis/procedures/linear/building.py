"""Linear statics of a `building`, and of each of its modelled frames."""

from dataclasses import replace
from functools import cached_property

from rigidez.analysis import findings
from rigidez.analysis.checks import check_building
from rigidez.analysis.dofs import Dof
from rigidez.analysis.floors.building import Building
from rigidez.analysis.procedures.linear.structure import StructureResults
from rigidez.analysis.procedures.linear.superposition import Superposed
from rigidez.analysis.results import Results
from rigidez.analysis.results.building import BuildingStates, plan_size
from rigidez.analysis.results.checks import Balance
from rigidez.analysis.results.floors import Floors, above
from rigidez.analysis.results.storeys import Storeys, storeys
from rigidez.analysis.solution import floor_loads, load, solve
from rigidez.analysis.stability import near_mechanisms
from rigidez.analysis.straightening import solved_in_line
from rigidez.arrays import Floats, Sparse
from rigidez.model import FloorLoad, Model, Problem


def analyze_building(model: Model) -> Results:
    building = Building(model)
    systems = [condensation.system for condensation in building.condensations.values()]
    warnings = [problem for system in systems for problem in findings.structural_warnings(system)]
    for condensation in building.condensations.values():
        warnings += near_mechanisms(condensation.held_solver(), condensation.Kbb)
    in_line = solved_in_line(model, warnings, analyze_building)
    return in_line or BuildingResults(building, (*building.warnings, *warnings, *model.problems))


class BuildingResults(Superposed):
    def __init__(self, building: Building, warnings: tuple[Problem, ...]) -> None:
        super().__init__(building.model, building.model.case_names, warnings)
        self._building = building

    @cached_property
    def K(self) -> Sparse:
        return Sparse(self._building.K)

    @cached_property
    def Q(self) -> Floats:
        return self._by_name(self._building.Q)

    @cached_property
    def q(self) -> Floats:
        return self._by_name(self._building.q)

    @cached_property
    def coordinates(self) -> list[Dof]:
        return [Dof("floor", *coordinate) for coordinate in self.floors.coordinates]

    @property
    def condition(self) -> float:
        return self._building.condition

    @cached_property
    def balance(self) -> Balance:
        return check_building(self._building, self.coordinates, [f.balance.energy for f in self.frames.values()])

    @cached_property
    def floors(self) -> Floors:
        moved = self.q.reshape(3, len(self.model.floors), len(self.names))
        return Floors(self.model, moved, self._by_name(floor_loads(self.model)), self._building.K)

    @cached_property
    def storeys(self) -> Storeys:
        return storeys(self.floors, plan_size(self.model))

    @cached_property
    def building(self) -> BuildingStates:
        solved = self._building
        by_case = solved.displacements, solved.drifts, solved.forces, above(solved.forces)
        return BuildingStates(self.model, solved.layouts, solved.frames, *map(self._by_name, by_case))

    @cached_property
    def frames(self) -> dict[str, Results]:
        return {p.frame.name: self._frame(i) for i, p in enumerate(self._building.frames) if p.layout.model}

    def _frame(self, i: int) -> Results:
        building, layout = self._building, self._building.frames[i].layout
        condensation, forces = building.condensations[layout.name], building.forces[i, layout.reached]
        system, model = condensation.system, condensation.system.model
        loads = [
            FloorLoad(floor.name, case=case, FX=force)
            for floor, by_case in zip(model.floors, forces.tolist(), strict=True)
            for case, force in zip(model.case_names, by_case, strict=True)
        ]
        moved = system.C @ (condensation.Ta @ building.displacements[i, layout.reached])
        solution = solve(system, condensation.held_solver(), load(system, forces[None]), moved)
        return StructureResults(replace(model, floor_loads=loads), solution, to_floors=condensation)
