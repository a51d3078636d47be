"""What stands between the procedures and all that is written: geometry, states and ranges.

Nothing here solves anything, or knows whether results superpose.
"""

from rigidez.analysis.results.results import Results

__all__ = ["Results"]
