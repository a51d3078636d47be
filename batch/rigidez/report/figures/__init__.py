"""The report's drawings of member structures. Each is a flowable `width` wide, and as tall as its content."""

from rigidez.report.figures.deflected import deflected_figure, mode_figure
from rigidez.report.figures.dofs import dof_figure
from rigidez.report.figures.pattern import pattern_figure
from rigidez.report.figures.structure import structure_figure

__all__ = [
    "deflected_figure",
    "dof_figure",
    "mode_figure",
    "pattern_figure",
    "structure_figure",
]
