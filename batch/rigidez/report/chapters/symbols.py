"""The symbols that label components, rows and columns."""

from collections.abc import Iterable

from rigidez.analysis.results.geometry import Dof
from rigidez.model.structures import END_FORCES, LOCAL_DISPLACEMENTS
from rigidez.report.chapters.context import Report
from rigidez.report.typeset.fonts import shortened
from rigidez.report.typeset.markup import Markup, math

# By basic force: its symbol, that of its deformation, and the end force and displacement that have their units.
BASIC = (
    ("N", "e", "fx", "dx"),
    ("T", "ψ", "mx", "rx"),
    ("M_zi", "θ_zi", "mz", "rz"),
    ("M_zj", "θ_zj", "mz", "rz"),
    ("M_yi", "θ_yi", "my", "ry"),
    ("M_yj", "θ_yj", "my", "ry"),
)

_SUBSCRIPTED = {*END_FORCES, *LOCAL_DISPLACEMENTS, "Vy", "Vz", "My", "Mz", "Iz", "Iy", "Avy", "Avz"}


def symbol(component: str, end: str = "") -> str:
    """`Mz` or `fx` with its subscript, and that of the `end` i or j. Global components stay as they are typed."""
    if component in _SUBSCRIPTED:
        return math(f"{component[0]}_{component[1:]}{end}")
    if len(component) == 1:
        return math(f"{component}_{end}" if end else component)
    return Markup("{}<sub>{}</sub>").format(component, end) if end else component


def both_ends(components: Iterable[str]) -> list[str]:
    names = list(components)
    return [symbol(name, end) for end in "ij" for name in names]


def basic_rows(report: Report) -> list[int]:
    """The basic forces that are printed, as rows of `BASIC`. They are the first of those that the analysis has."""
    return [0] if report.bars else report.working.members.basic


def number_labels(numbers: Iterable[int]) -> list[str]:
    """Entries of CG or VC: a displacement that is a sum of others is d1, d2, …"""
    return [f"d{-number}" if number < 0 else str(number) for number in numbers]


def dof_words(report: Report, dof: Dof) -> str:
    """`3 UX` or `floor 2 UX`; with a prime where it lies along a turned support's axes."""
    name = shortened(dof.name, 9.0)
    if dof.place == "floor":
        return report.say("report.floor_dof", name=name, direction=dof.direction)
    turned = report.model.node_index[dof.name] in report.results.geometry.turned
    turned &= report.model.kind.up == "Z" or dof.direction != "RZ"
    return Markup("{} {}").format(name, dof.direction + "′" * turned)
