"""Free vibration of the linear, two-way structure, on the factorization that its statics made.

oscillator = oscillator_of(results)
oscillator.vibration                  the modes
oscillator.modal_results              each of them as a state, under its inertia forces
oscillator.under(names, on_floors)    further static cases of floor loads
"""

from collections.abc import Sequence

from rigidez.analysis.procedures.linear.structure import StructureResults
from rigidez.analysis.procedures.modal.building import BuildingOscillator
from rigidez.analysis.procedures.modal.oscillator import Oscillator
from rigidez.analysis.procedures.modal.structure import StructureOscillator
from rigidez.analysis.results import Results
from rigidez.arrays import Floats

__all__ = ["Oscillator", "oscillator_of"]


def oscillator_of(results: Results, directions: Sequence[Floats] = ()) -> Oscillator:
    """Where the project gives no number of modes, it has enough for these `directions`: unit vectors in X, Y, Z."""
    if isinstance(results, StructureResults):
        return StructureOscillator(results.model, directions, results._solution.solver, results._to_floors)
    return BuildingOscillator(results.model, directions, results.K, results.condition)
