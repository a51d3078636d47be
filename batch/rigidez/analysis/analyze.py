"""From a model to its results."""

from rigidez.analysis.limits import check_limits
from rigidez.analysis.procedures import linear
from rigidez.analysis.results import Results
from rigidez.model import Model, ModelError


def analyze(model: Model) -> Results:
    """Solve every load case and combination of a `model`, and find any modes that it asks for.

    The results are in its project's units, and radians. Raises ModelError where the model is wrong or unstable.
    """
    if any(problem.severity == "error" for problem in model.problems):
        raise ModelError(model.problems, model.project.language)
    try:
        if model.seismic:
            from rigidez.analysis.procedures import seismic

            seismic.refuse_earthquakes(model)
        results = _solved(model)
        terms = seismic.add_earthquakes(results) if model.seismic else []
        if model.wholes:
            from rigidez.analysis.procedures.patterns import add_patterns

            terms += add_patterns(results)
        if model.moving_loads:
            from rigidez.analysis.procedures import moving

            terms += moving.moving_terms(results)
        if terms:
            from rigidez.analysis.procedures.ranges import add_ranges

            add_ranges(results, terms)
        if model.moving_loads:
            results.traffic = moving.traffic_of(results)
        if model.project.modes and results.vibration is None:
            from rigidez.analysis.procedures.modal import oscillator_of

            results.vibration = oscillator_of(results).vibration
        results.limits = check_limits(results)
    except ModelError as refusal:
        refusal.problems += model.problems
        refusal.language = model.project.language
        raise
    return results


def _solved(model: Model) -> Results:
    if model.project.structure == "building":
        return linear.analyze_building(model)
    if model.superposes and not model.sways:
        return linear.analyze_structure(model)
    from rigidez.analysis.procedures.factored import analyze_factored

    return analyze_factored(model)
