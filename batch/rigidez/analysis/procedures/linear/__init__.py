"""Linear statics: the load cases are solved together, and each combination is a factored sum of them.

Nothing outside this package knows that.
"""

from rigidez.analysis.procedures.linear.building import analyze_building
from rigidez.analysis.procedures.linear.structure import analyze_structure

__all__ = ["analyze_building", "analyze_structure"]
