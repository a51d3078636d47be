"""From a model to its results."""

from rigidez.analysis.limits import check_limits
from rigidez.analysis.procedures import linear
from rigidez.analysis.results import Results
from rigidez.model import Model, ModelError


def analyze(model: Model) -> Results:
    """Solve every load case and combination of a `model`. The results are in its project's units, and radians.

    Raises ModelError where the model is wrong or unstable.
    """
    if any(problem.severity == "error" for problem in model.problems):
        raise ModelError(model.problems, model.project.language)
    try:
        procedure = linear.analyze_building if model.project.structure == "building" else linear.analyze_structure
        results = procedure(model)
        results.limits = check_limits(results)
    except ModelError as refusal:
        refusal.problems += model.problems
        refusal.language = model.project.language
        raise
    return results
