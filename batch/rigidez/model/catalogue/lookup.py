"""A model's sections and materials, with what the catalogue has under their names, in the project's units.

A section keeps its fields as typed, and carries its profile beside them; a material's fields are filled in. A copy made
by `dataclasses.replace` loses what was looked up, and the model that it is put in looks it up again.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, fields, replace
from operator import is_
from typing import Any, TypeVar

from rigidez.model.catalogue.grades import grade_named, grade_values, nearest_grade
from rigidez.model.catalogue.profiles import find_profile, nearest_profile
from rigidez.model.fields import field_types
from rigidez.model.records import Material, Member, Project, Section, Segment
from rigidez.model.shapes.sections import ProfileSection, profile_of
from rigidez.model.units import FORCE_UNITS, LENGTH_UNITS, UnitSystem

Part = TypeVar("Part", Material, Section)


@dataclass(frozen=True, slots=True)
class GradeMaterial(Material):
    grade: str | None = field(default=None, init=False, repr=False)


def grade_of(material: Material) -> str | None:
    """The key of GRADES that a material's values are from."""
    return getattr(material, "grade", None)


def is_bare(part: Material | Section) -> bool:
    """Whether it is a name and no more."""
    names = field_types(Material if isinstance(part, Material) else Section)
    return isinstance(part.name, str) and all(getattr(part, name) is None for name in names if name != "name")


def listed_name(part: Material | Section) -> str | None:
    """The catalogue's own spelling of what was looked up."""
    if isinstance(part, Material):
        return grade_of(part)
    profile = profile_of(part)
    return profile.spelt if profile else None


def suggestion(kind: type, name: str) -> str | None:
    """The catalogue's nearest name, for a Material or a Section."""
    return nearest_grade(name) if issubclass(kind, Material) else nearest_profile(name)


def looked_up(part: Part, units: UnitSystem) -> Part:
    """The part itself, where the catalogue adds nothing."""
    found: Any
    if isinstance(part, Material):
        grade = grade_of(part) or (grade_named(part.name) if is_bare(part) else None)
        found = _as(GradeMaterial, part, **grade_values(grade, units), grade=grade) if grade else _as(Material, part)
    else:
        name = part.name if is_bare(part) else part.profile
        profile = find_profile(name, units.length) if isinstance(name, str) else None
        found = _as(ProfileSection, part, listed=profile) if profile else _as(Section, part)
    return found


def _as(kind: type, part: Any, **values: Any) -> Any:
    if not values and not isinstance(part, GradeMaterial | ProfileSection):
        return part
    if type(part) is kind and all(getattr(part, name) == value for name, value in values.items()):
        return part
    made = kind()
    for name in (own.name for own in fields(kind)):
        object.__setattr__(made, name, values[name] if name in values else getattr(part, name))
    return made


def with_catalogue(members: Sequence[Any], project: Any) -> Sequence[Any]:
    """The same members, where none names anything in the catalogue. What is wrong is left for validation."""
    if (units := _units(project)) is None:
        return members
    done: dict[int, Any] = {}

    def completed(item: Any) -> Any:
        if id(item) not in done:
            if isinstance(item, Material | Section):
                done[id(item)] = looked_up(item, units)  # type: ignore[type-var]
            elif isinstance(item, Segment):
                done[id(item)] = with_parts(item, "section", "end_section")
            elif isinstance(item, tuple) and all(isinstance(segment, Segment) for segment in item):
                segments = tuple(map(completed, item))
                done[id(item)] = item if all(map(is_, segments, item)) else segments
            else:
                done[id(item)] = item
        return done[id(item)]

    def with_parts(record: Any, *names: str) -> Any:
        new = {name: part for name in names if (part := completed(old := getattr(record, name))) is not old}
        return replace(record, **new) if new else record

    sound = [member for member in members if isinstance(member, Member)]
    parts = {id(part): part for m in sound for part in (m.material, m.section, m.segments)}.values()
    if all(completed(part) is part for part in parts):
        return members
    return tuple(with_parts(m, "material", "section", "segments") if isinstance(m, Member) else m for m in members)


def _units(project: Any) -> UnitSystem | None:
    if not isinstance(project, Project):
        return None
    names = project.force_unit, project.length_unit, project.temperature_unit
    known = zip(names, (FORCE_UNITS, LENGTH_UNITS, ("C", "F")), strict=True)
    return UnitSystem(*names) if all(isinstance(name, str) and name in units for name, units in known) else None
