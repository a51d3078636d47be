"""The report's drawings of a building. Each is a flowable `width` wide, and as tall as its content."""

from rigidez.report.plans.loads import load_figure
from rigidez.report.plans.plan import plan_figure
from rigidez.report.plans.torsion import torsion_figure

__all__ = ["load_figure", "plan_figure", "torsion_figure"]
