"""The steps of the solution, laid out as a checker follows them, and other routes to the same answer."""

from rigidez.analysis.working.structure import Working, working_of

__all__ = ["Working", "working_of"]
