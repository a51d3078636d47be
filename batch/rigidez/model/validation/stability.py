"""What second order and buckling are for: plane and space trusses and frames, whose members don't slide across."""

from rigidez.model.keywords import BUCKLING_STRUCTURES
from rigidez.model.records import Member, Project
from rigidez.model.validation.context import Context

_SHEARS = ("fy", "fz")


def check_stability(context: Context) -> None:
    found = context.found
    for project in context.tables.sound(Project):
        asked = ["analysis"] * (project.analysis == "second order") + ["buckling_modes"] * bool(project.buckling_modes)
        if context.kind.name not in BUCKLING_STRUCTURES:
            for field in asked:
                found.error("second_order.structure", project, field, structure=context.structure)
        elif asked:
            for member in context.tables.sound(Member):
                _check_member(context, member)


def _check_member(context: Context, member: Member) -> None:
    """A step in the deflection has no slope for N to work on, so its share of P-Δ would be lost."""
    shears = [component for component in _SHEARS if component in context.kind.end_forces]
    for field in ("release_start", "release_end"):
        if released := [component for component in shears if component in getattr(member, field)]:
            context.found.error("shear_release.release", member, field, components=released)
    for spring in member.joint_springs:
        if context.tables.is_sound(spring) and spring.component in shears:
            context.found.error("shear_release.spring", spring, "stiffness", component=spring.component)
