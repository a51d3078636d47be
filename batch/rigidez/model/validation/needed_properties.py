"""The properties that each member needs, for its stiffness and its weight."""

from collections.abc import Collection, Sequence

from rigidez.model.catalogue import suggestion
from rigidez.model.model import sections_of
from rigidez.model.problems import Phrase
from rigidez.model.records import Case, Material, Member, Section
from rigidez.model.validation.context import Context
from rigidez.model.validation.findings import column_title, shown

_BENDING = {5: ("Iz", "Avy"), 4: ("Iy", "Avz")}  # by local component


def check_needed_properties(context: Context, twisted: Collection[str]) -> None:
    """`twisted` names the members that a load along their span twists."""
    checked: set[object] = set()
    for member in context.tables.sound(Member):
        kind = context.type_of(member)
        if kind in ("spring", "isolator"):
            continue
        jointed = member.release_start or member.release_end or member.joint_springs
        torsion = kind == "frame" and (not jointed or member.name in twisted or not _is_free_to_twist(context, member))
        make = kind, torsion, member.rigid, id(member.material), id(member.section), id(member.segments)
        if make not in checked or member.material is None or not (member.section or member.segments):
            checked.add(make)
            _check_stiffness(context, member, kind, torsion)


def _is_free_to_twist(context: Context, member: Member) -> bool:
    return (
        "mx" in member.release_start
        or "mx" in member.release_end
        or any(context.tables.is_sound(s) and s.component == "mx" and s.stiffness == 0 for s in member.joint_springs)
    )


def _check_stiffness(context: Context, member: Member, kind: str, torsion: bool) -> None:
    modes = context.flexible_modes(member)
    bending = kind == "frame" and "bending" in modes
    planes = [pair for component, pair in _BENDING.items() if bending and component in context.kind.components]
    properties = ["A"] * ("axial" in modes) + [inertia for inertia, _ in planes]
    if properties:
        need_material(context, member, "E", "stiffness")
    if torsion and "torsion" in modes:
        properties.append("J")
        need_material(context, member, "G", "torsion")
    elif any(area in known for _, known in _sound_sections(context, member) for _, area in planes):
        need_material(context, member, "G", "shear")
    for name in properties:
        need_section(context, member, name, "torsion" if name == "J" else "stiffness")


def need_material(context: Context, member: Member, field: str, purpose: str) -> None:
    material = member.material
    if material is None:
        _refuse_blank(context, member, "material", field, purpose)
    elif context.tables.is_sound(material):
        value = material.nu if field == "G" and material.G is None else getattr(material, field)
        if value is None:
            _refuse_missing(context, member, material, field, purpose, "G" if field == "G" else "material")
        elif field == "G" and material.G == 0:
            context.found.error("not_positive", material, field, value=0.0)
        elif field == "G" and material.shear_modulus is None:
            need_material(context, member, "E", purpose)


def need_section(context: Context, member: Member, name: str, purpose: str) -> None:
    """`name` is a key of `section_properties`."""
    field = {"depth": "h", "width": "b"}.get(name, name)
    if not (member.section or member.segments):
        _refuse_blank(context, member, "section", field, purpose)
    for section, known in _sound_sections(context, member):
        if name not in known:
            _refuse_missing(context, member, section, field, purpose, "section" if field == name else "dimension")
        elif known[name] == 0:
            context.found.error("not_positive", section, field, value=0.0)


def _sound_sections(context: Context, member: Member) -> list[tuple[Section, dict[str, float]]]:
    if not context.tables.is_sound(*member.segments):
        return []
    known = context.tables.properties
    return [(section, known[id(section)]) for section in sections_of(member) if id(section) in known]


def _refuse_blank(context: Context, member: Member, part: str, field: str, purpose: str) -> None:
    """At the Material or Section cell, or at the property's where the sheet has the properties instead."""
    columns = getattr(member.origin, "columns", ())
    cell = field if field in columns and part not in columns else part
    if context.found.first(id(member), cell):
        values = {"property": column_title(field), "purpose": Phrase(f"model.purpose.{purpose}")}
        context.found.error(f"missing_property.no_{part}", member, cell, **values)


def _refuse_missing(
    context: Context, member: Member, part: Material | Section, field: str, purpose: str, variant: str
) -> None:
    is_empty = part == type(part)(part.name)
    if context.found.first(id(part), is_empty or field):
        variant = "no_values" if is_empty and variant != "G" else variant
        values = {"member": shown(member.name), "purpose": Phrase(f"model.purpose.{purpose}")}
        if is_empty and (near := suggestion(type(part), part.name)) and near != part.name:
            context.found.error("missing_property.near", part, "name", near=near, **values)
        else:
            context.found.error(f"missing_property.{variant}", part, field, **values)


def weighing_cases(context: Context) -> Sequence[Case]:
    return [case for case in context.tables.sound(Case) if case.self_weight]


def check_self_weight(context: Context) -> None:
    cases = weighing_cases(context)
    if context.is_building or context.kind.up is None:
        for case in cases:
            key = "building.self_weight" if context.is_building else "absent_direction.self_weight"
            context.found.error(key, case, "self_weight")
    elif cases:
        for member in context.tables.sound(Member):
            if context.tables.is_sound(member.material):
                _check_weight(context, member, member.material or Material())


def _check_weight(context: Context, member: Member, material: Material) -> None:
    if context.type_of(member) in ("spring", "isolator") or material.weight == 0:
        return
    has_area = bool(member.section or member.segments) and all(p.get("A") for _, p in _sound_sections(context, member))
    if material.weight is not None and has_area:
        return
    if set(member.rigid) - {"torsion"}:
        context.found.warning("weightless_member", member, "rigid")
    else:
        need_material(context, member, "weight", "self_weight")
        need_section(context, member, "A", "self_weight")
