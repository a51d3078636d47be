"""From a model to its results."""

from rigidez.analysis import findings
from rigidez.analysis.condensation import Dependent, floor_coordinates, user_coordinates
from rigidez.analysis.floors.building import Building
from rigidez.analysis.results import Results
from rigidez.analysis.solution import floor_loads, load, solve
from rigidez.analysis.stability import stable_solver
from rigidez.analysis.system import System
from rigidez.model import Model, ModelError, Problem, warning


def analyze(model: Model) -> Results:
    """Solve every load case and combination. Raises ModelError where the model is wrong or unstable."""
    if any(problem.severity == "error" for problem in model.problems):
        raise ModelError(model.problems, model.project.language)
    try:
        return _building(model) if model.project.structure == "building" else _members(model)
    except ModelError as refusal:
        refusal.problems += model.problems
        refusal.language = model.project.language
        raise


def _members(model: Model) -> Results:
    system = System(model)
    findings.refuse_loose_members(system)
    findings.refuse_held_floors(system)
    warnings: list[Problem] = [*findings.structural_warnings(system)]
    refusals: list[ModelError] = []
    with findings.collected(refusals):
        solver = stable_solver(system, system.C, system.K, system.constraints.free)
    with findings.collected(refusals):
        loading = load(system, floor_loads(model))
    with findings.collected(refusals):
        condensed = user_coordinates(system) if model.coordinates else None
    if refusals:
        refusals[0].problems = tuple(problem for refusal in refusals for problem in refusal.problems)
        raise refusals[0]
    try:
        floors = floor_coordinates(system) if model.floors else None
    except Dependent as found:
        floors, held = None, [model.floors[i % len(model.floors)] for i in found.on]
        names = findings.listed(list(dict.fromkeys(floor.name for floor in held)))
        warnings.append(warning("analysis.floor_held.once", held[0].origin, "level", floors=names))
    solution = solve(system, solver, loading)
    return Results(
        model, solution, condensed=condensed, floor_condensation=floors, warnings=(*warnings, *model.problems)
    )


def _building(model: Model) -> Results:
    building = Building(model)
    systems = [layout.condensation.system for layout in building.layouts.values() if layout.condensation]
    warnings = [problem for system in systems for problem in findings.structural_warnings(system)]
    return Results(model, building, warnings=(*warnings, *model.problems))
