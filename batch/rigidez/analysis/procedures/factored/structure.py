"""A structure of members, with each combination as a column of the solution."""

from dataclasses import replace

import numpy as np

from rigidez.analysis.procedures.buckling import find_buckling
from rigidez.analysis.procedures.factored.deformed import DeformedResults
from rigidez.analysis.procedures.factored.held import Coordinates, Opened, leaned
from rigidez.analysis.procedures.factored.loads import factored, solved_combinations
from rigidez.analysis.procedures.factored.one_way import OneWay, find_state
from rigidez.analysis.procedures.factored.second_order import Deformed
from rigidez.analysis.procedures.linear.structure import StructureResults, solve_linear
from rigidez.analysis.results import Results
from rigidez.analysis.results.stability import Buckling
from rigidez.analysis.solution import loading_of
from rigidez.analysis.straightening import solved_in_line
from rigidez.analysis.system import System
from rigidez.arrays import Floats
from rigidez.model import Model


def analyze_factored(model: Model) -> Results:
    """The linear, two-way solution comes first. Whatever is not linear then corrects it."""
    system, applied, settlements = factored(System(model), solved_combinations(model))
    solution, condensations, warnings = solve_linear(system, lambda: loading_of(system, applied, settlements))
    if in_line := solved_in_line(model, warnings, analyze_factored):
        return in_line
    first, items, one_way = solution, None, None
    gaps: Floats = np.zeros((0, len(system.cases)))
    if model.acts_one_way:
        first, one_way, own, play = find_state(solution, items := OneWay(system))
        warnings += own
        if model.second_order or model.project.buckling_modes:
            gaps = leaned(first, items, one_way.gaps, play)
    coordinates, buckling = Coordinates(solution.solver, items), dict[str, Buckling]()
    deformed = Deformed(solution, first, coordinates, gaps) if model.second_order else None
    if model.project.buckling_modes:
        buckling, low = find_buckling(first, [Opened(coordinates, own) for own in gaps.T] if items else None)
        warnings += low
    if one_way and buckling:
        held = replace(one_way, gaps=gaps)
        for column, name in enumerate(buckling):
            buckling[name] = replace(buckling[name], slack=held.slack(column), lifted=list(held.lifted(column)))
    if deformed:
        results: Results = DeformedResults(model, deformed, condensations, (*warnings, *model.problems))
        if items and one_way:
            one_way = replace(one_way, gaps=deformed.gaps, forces=items.forces(deformed.solution))
    else:
        results = StructureResults(model, first, *condensations, (*warnings, *model.problems))
    results.one_way, results.buckling = one_way, buckling
    return results
