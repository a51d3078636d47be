"""Sections that name a profile of the catalogue."""

from math import degrees

from rigidez.model.catalogue import suggestion
from rigidez.model.model import sections_of
from rigidez.model.problems import Phrase
from rigidez.model.records import Member, Section
from rigidez.model.shapes import DIMENSIONS, profile_of
from rigidez.model.shapes.fillets import rounded
from rigidez.model.shapes.polygons import ImpossibleShape
from rigidez.model.shapes.rolled import FORM_DIMENSIONS, closed_form, corners
from rigidez.model.shapes.sections import profile_sizes
from rigidez.model.validation.context import Context
from rigidez.model.validation.findings import Findings, shown


def check_profile(section: Section, found: Findings) -> bool:
    """Whether its profile, if it names one, exists and can take the dimensions that are typed."""
    if (profile := profile_of(section)) is None:
        if section.profile is not None and (near := suggestion(Section, section.profile)) != section.profile:
            key = "unknown_profile.near" if near else "unknown_profile.far"
            found.error(key, section, "profile", name=shown(section.profile), near=near)
        return section.profile is None  # a good name is not looked up only where the units are refused
    own = FORM_DIMENSIONS[profile.form]
    if section.shape:
        found.error("profile.shape", section, "shape")
        return False
    typed = [field for field in DIMENSIONS if getattr(section, field) is not None]
    for field in typed:
        if field not in own and getattr(section, field):
            found.error("profile.unused", section, field, name=profile.name, dimensions=list(own))
    if profile.is_turned:
        found.warning("turned_profile", section, "profile" if section.profile else "name", name=profile.name)
    changed = [field for field in own if field in typed]
    if misfits := [field for field in changed if not _can_be_drawn(section, profile.form)]:
        field = max(misfits, key=lambda name: abs(1 - _ratio(getattr(section, name), profile.sizes[name])))
        values = {"name": profile.name, "value": float(getattr(section, field)), "listed": profile.sizes[field]}
        found.error("profile.impossible", section, field, **values)
        return False
    for field in changed:
        if _ratio(getattr(section, field), profile.sizes[field]) < 0.1:
            values = {"name": profile.name, "value": float(getattr(section, field)), "listed": profile.sizes[field]}
            found.warning("implausible_size", section, field, **values)
    return True


def _ratio(a: float, b: float) -> float:
    return min(a, b) / max(a, b)


def _can_be_drawn(section: Section, form: str) -> bool:
    try:
        for contour in corners(form, profile_sizes(section)):
            rounded(contour)
    except ImpossibleShape:
        return False
    return True


def check_angles(context: Context) -> None:
    """Says how an angle lies, once for each section that a member bends."""
    tables = context.tables
    angles = {id(s) for s in tables.sound(Section) if (profile := profile_of(s)) and profile.form == "angle"}
    for member in tables.sound(Member) if angles else ():
        bends = context.type_of(member) == "frame" and "bending" in context.flexible_modes(member)
        for section in sections_of(member) if bends and tables.is_sound(*member.segments) else ():
            if id(section) in angles and context.found.first("angle", id(section)):
                turn = degrees(closed_form("angle", profile_sizes(section))["turn"])
                advice = Phrase("model.angle.roll", {"turn": turn}) if context.is_space else Phrase("model.angle.plane")
                field = "profile" if section.profile else "name"
                context.found.warning("principal_axes", section, field, turn=turn, advice=advice)
