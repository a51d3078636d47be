"""A structure of members, with each combination as a column of the solution."""

from rigidez.analysis.procedures.factored.loads import factored, solved_combinations
from rigidez.analysis.procedures.factored.one_way import find_state
from rigidez.analysis.procedures.linear.structure import StructureResults, solve_linear
from rigidez.analysis.results import Results
from rigidez.analysis.solution import loading_of
from rigidez.analysis.straightening import solved_in_line
from rigidez.analysis.system import System
from rigidez.model import Model


def analyze_factored(model: Model) -> Results:
    """The linear, two-way solution comes first. Whatever is not linear then corrects it."""
    system, applied, settlements = factored(System(model), solved_combinations(model))
    solution, condensations, warnings = solve_linear(system, lambda: loading_of(system, applied, settlements))
    if in_line := solved_in_line(model, warnings, analyze_factored):
        return in_line
    one_way = None
    if model.acts_one_way:
        solution, one_way, own = find_state(solution)
        warnings += own
    results = StructureResults(model, solution, *condensations, (*warnings, *model.problems))
    results.one_way = one_way
    return results
