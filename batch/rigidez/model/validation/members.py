"""A member's type and options."""

from collections.abc import Iterator
from dataclasses import fields
from operator import attrgetter

from rigidez.model.model import POSITION_TOLERANCE
from rigidez.model.problems import Phrase
from rigidez.model.records import Member, Record
from rigidez.model.validation.context import Context
from rigidez.model.validation.properties import check_signs

_NOT_NEGATIVE = ("rigid_start", "rigid_end", "spring_start", "spring_end", "stiffness", "shear_stiffness")
_OF_BARS = ("segments", "release_start", "release_end", "joint_springs", "rigid_start", "rigid_end", "rigid")
_IGNORED = {
    "frame": ("stiffness", "shear_stiffness"),
    "truss": ("stiffness", "shear_stiffness"),
    "spring": ("shear_stiffness", *_OF_BARS),
    "isolator": _OF_BARS,
}
_OPTIONS = attrgetter(*(field.name for field in fields(Member) if field.kw_only and field.compare))
_UNAVAILABLE = {
    "plane truss": ("frame", "isolator"),
    "space truss": ("frame", "isolator"),
    "beam": ("spring",),
    "grid": ("spring",),
}


def check_members(context: Context) -> None:
    """Also sets aside the members whose type is refused, or whose flexible length is unknown."""
    found = context.found
    plain = _OPTIONS(Member("", "", ""))
    for member in context.tables.sound(Member):
        if _OPTIONS(member) == plain:
            continue
        kind = context.type_of(member)
        signs = check_signs(member, found, positive=("inertia_factor",), or_zero=_NOT_NEGATIVE)
        if kind in _UNAVAILABLE.get(context.kind.name, ()):
            key = "member_type.no_axial" if kind == "spring" else "member_type.no_rotations"
            found.error(key, member, "type", type=_type_name(kind), structure=context.structure)
            context.tables.set_aside(member)
            continue
        for field in _IGNORED[kind]:
            if getattr(member, field):
                _refuse_option(context, member, field, kind)
        if member.roll and not context.is_space:
            found.error("ignored_option.roll", member, "roll", structure=context.structure)
        if member.spring_start is not None or member.spring_end is not None or member.joint_springs:
            _check_joint_springs(context, member, kind)
        if kind in ("spring", "isolator"):
            _check_stiffness(context, member, kind)
        elif not (signs and _check_zones(context, member)):
            context.lines.pop(member.name, None)


def _type_name(kind: str) -> Phrase:
    return Phrase(f"model.type.{kind}")


def _refuse_option(context: Context, record: Record, field: str, kind: str) -> None:
    if field == "segments" and isinstance(record, Member):
        context.found.error("ignored_option.segments", record.segments[0], type=_type_name(kind))
    else:
        context.found.error("ignored_option.type", record, field, type=_type_name(kind))


def _check_stiffness(context: Context, member: Member, kind: str) -> None:
    for field, mode in (("stiffness", "axial"), ("shear_stiffness", "bending")):
        if mode in context.modes and field not in _IGNORED[kind]:
            if getattr(member, field) is None:
                context.found.error("missing_property.stiffness", member, field, type=_type_name(kind))
            elif getattr(member, field) == 0:
                context.found.error("not_positive", member, field, value=0.0)


def _check_zones(context: Context, member: Member) -> bool:
    zones = member.rigid_start + member.rigid_end
    line = context.lines.get(member.name)
    if line is None or line.member is not member or zones < line.length * (1 - POSITION_TOLERANCE):
        return True
    field = "rigid_start" if member.rigid_start > member.rigid_end else "rigid_end"
    context.found.error("rigid_zones", member, field, zones=float(zones), length=line.length)
    return False


def _joint_springs(context: Context, member: Member) -> Iterator[tuple[Record, str, str, str, float]]:
    """The record and field of each, with its end, component and stiffness."""
    for end, stiffness in (("start", member.spring_start), ("end", member.spring_end)):
        if stiffness is not None:
            yield member, f"spring_{end}", end, "mz", stiffness
    for spring in member.joint_springs:
        if context.tables.is_sound(spring) and check_signs(spring, context.found, or_zero=("stiffness",)):
            yield spring, "stiffness", spring.end, spring.component, spring.stiffness


def _check_joint_springs(context: Context, member: Member, kind: str) -> None:
    found, seen = context.found, set()
    for record, field, end, component, stiffness in _joint_springs(context, member):
        releases = member.release_start if end == "start" else member.release_end
        if kind in ("spring", "isolator"):
            if record is member:
                _refuse_option(context, member, field, kind)
        elif (end, component) in seen:
            found.error("joint_spring.twice", record, field, component=component)
        elif stiffness <= 0:
            pass  # a release, which may be redundant
        elif kind == "truss" and component.startswith("m"):
            _refuse_option(context, record, field, kind)
        elif component not in context.kind.end_forces:
            found.error("joint_spring.absent", record, field, component=component, structure=context.structure)
        elif component in releases or ("hinge" in releases and component in ("my", "mz")):
            found.error("joint_spring.released", record, field, component=component)
        seen.add((end, component))
