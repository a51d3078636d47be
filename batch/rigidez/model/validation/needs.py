"""The properties that each member needs, for its stiffness and its weight."""

from collections.abc import Collection, Sequence

from rigidez.model.model import sections_of
from rigidez.model.problems import Phrase
from rigidez.model.records import Case, Material, Member, Record, Section
from rigidez.model.validation.findings import column_title, shown
from rigidez.model.validation.survey import Survey

_BENDING = {5: ("Iz", "Avy"), 4: ("Iy", "Avz")}  # by local component


def check_needs(survey: Survey, twisted: Collection[str]) -> None:
    """`twisted` names the members that a load along their span twists."""
    checked: set[object] = set()
    for member in survey.tables.sound(Member):
        kind = survey.type_of(member)
        if kind in ("spring", "isolator"):
            continue
        jointed = member.release_start or member.release_end or member.joint_springs
        torsion = kind == "frame" and (not jointed or member.name in twisted or not _is_free_to_twist(survey, member))
        alike = kind, torsion, member.rigid, id(member.material), id(member.section), id(member.segments)
        if alike not in checked or member.material is None or not (member.section or member.segments):
            checked.add(alike)
            _check_stiffness(survey, member, kind, torsion)


def _is_free_to_twist(survey: Survey, member: Member) -> bool:
    return (
        "mx" in member.release_start
        or "mx" in member.release_end
        or any(survey.tables.is_sound(s) and s.component == "mx" and s.stiffness == 0 for s in member.joint_springs)
    )


def _check_stiffness(survey: Survey, member: Member, kind: str, torsion: bool) -> None:
    modes = survey.flexible_modes(member)
    bending = kind == "frame" and "bending" in modes
    planes = [pair for component, pair in _BENDING.items() if bending and component in survey.kind.components]
    properties = ["A"] * ("axial" in modes) + [inertia for inertia, _ in planes]
    if properties:
        need_material(survey, member, "E", "stiffness")
    if torsion and "torsion" in modes:
        properties.append("J")
        need_material(survey, member, "G", "torsion")
    elif any(area in known for _, known in _sound_sections(survey, member) for _, area in planes):
        need_material(survey, member, "G", "shear")
    for name in properties:
        need_section(survey, member, name, "torsion" if name == "J" else "stiffness")


def need_material(survey: Survey, member: Member, field: str, purpose: str) -> None:
    material = member.material
    if material is None:
        _refuse_blank(survey, member, "material", field, purpose)
    elif survey.tables.is_sound(material):
        value = material.nu if field == "G" and material.G is None else getattr(material, field)
        if value is None:
            _refuse_missing(survey, member, material, field, purpose, "G" if field == "G" else "material")
        elif field == "G" and material.G == 0:
            survey.found.error("not_positive", material, field, value=0.0)
        elif field == "G" and material.shear_modulus is None:
            need_material(survey, member, "E", purpose)


def need_section(survey: Survey, member: Member, name: str, purpose: str) -> None:
    """`name` is a key of `section_properties`."""
    field = {"depth": "h", "width": "b"}.get(name, name)
    if not (member.section or member.segments):
        _refuse_blank(survey, member, "section", field, purpose)
    for section, known in _sound_sections(survey, member):
        if name not in known:
            _refuse_missing(survey, member, section, field, purpose, "section" if field == name else "dimension")
        elif known[name] == 0:
            survey.found.error("not_positive", section, field, value=0.0)


def _sound_sections(survey: Survey, member: Member) -> list[tuple[Section, dict[str, float]]]:
    if not survey.tables.is_sound(*member.segments):
        return []
    known = survey.tables.properties
    return [(section, known[id(section)]) for section in sections_of(member) if id(section) in known]


def _refuse_blank(survey: Survey, member: Member, part: str, field: str, purpose: str) -> None:
    """At the Material or Section cell, or at the property's where the sheet has the properties instead."""
    columns = getattr(member.origin, "columns", ())
    cell = field if field in columns and part not in columns else part
    if survey.found.first(id(member), cell):
        values = {"property": column_title(field), "purpose": Phrase(f"model.purpose.{purpose}")}
        survey.found.error(f"missing_property.no_{part}", member, cell, **values)


def _refuse_missing(survey: Survey, member: Member, part: Record, field: str, purpose: str, variant: str) -> None:
    if survey.found.first(id(part), field):
        values = {"member": shown(member.name), "purpose": Phrase(f"model.purpose.{purpose}")}
        survey.found.error(f"missing_property.{variant}", part, field, **values)


def weighing_cases(survey: Survey) -> Sequence[Case]:
    return [case for case in survey.tables.sound(Case) if case.self_weight]


def check_self_weight(survey: Survey) -> None:
    cases = weighing_cases(survey)
    if survey.is_building or survey.kind.up is None:
        for case in cases:
            key = "building.self_weight" if survey.is_building else "absent_direction.self_weight"
            survey.found.error(key, case, "self_weight")
    elif cases:
        for member in survey.tables.sound(Member):
            if survey.tables.is_sound(member.material):
                _check_weight(survey, member, member.material or Material())


def _check_weight(survey: Survey, member: Member, material: Material) -> None:
    if survey.type_of(member) in ("spring", "isolator") or material.weight == 0:
        return
    has_area = bool(member.section or member.segments) and all(p.get("A") for _, p in _sound_sections(survey, member))
    if material.weight is not None and has_area:
        return
    if set(member.rigid) - {"torsion"}:
        survey.found.warning("weightless_member", member, "rigid")
    else:
        need_material(survey, member, "weight", "self_weight")
        need_section(survey, member, "A", "self_weight")
