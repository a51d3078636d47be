"""The `data` chapter's tables of materials, sections and members."""

from collections.abc import Sequence

import numpy as np

from rigidez.model import Member, Section
from rigidez.model.catalogue import GRADES, grade_of
from rigidez.model.shapes import PROPERTIES, SHAPE_DIMENSIONS, profile_of, section_properties
from rigidez.model.shapes.rolled import FORM_DIMENSIONS
from rigidez.model.shapes.sections import profile_sizes
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.names import labels, listing
from rigidez.report.chapters.symbols import symbol
from rigidez.report.typeset.document import Markup, Numbers, Table, Text, math

# Each property, the component of the end forces that it resists, and its power of length.
_PROPERTIES = (("A", 0, "²"), ("Iz", 5, "⁴"), ("Iy", 4, "⁴"), ("J", 3, "⁴"), ("Avy", 5, "²"), ("Avz", 4, "²"))


def write_properties(report: Report) -> None:
    report.show(_materials(report), _sections(report), _sources(report))
    for table in (report.model.materials, report.model.sections):
        report.input_left_out(len(report.typed(table)), len(table))


def _materials(report: Report) -> Table:
    units, materials, names = report.units, report.typed(report.model.materials), labels(report.model.materials)
    stress = f"{units.force}/{units.length}²"
    fields = (
        ("E", "E", stress),
        ("G", "shear_modulus", stress),
        ("ν", "nu", ""),
        ("α", "alpha", f"/{units.temperature}"),
        ("γ", "weight", f"{units.force}/{units.length}³"),
    )
    columns = [
        Numbers(math(letter), [getattr(m, field) for m in materials], unit, digits=report.typed_digits, optional=True)
        for letter, field, unit in fields
    ]
    first = Text(report.say("data.members.material"), [names[material] for material in materials])
    sources = [
        report.say(f"data.sources.{GRADES[grade].source}") if grade else "" for grade in map(grade_of, materials)
    ]
    source = Text(report.say("data.sources.header"), sources, optional=True)
    return Table([first, *columns, source], report.say("data.members.materials"))


def _sections(report: Report) -> Table:
    model, length = report.model, report.units.length
    sections, names = report.typed(model.sections), labels(model.sections)
    properties = [section_properties(section, model.project.shear_deformation) for section in sections]
    columns = [
        Numbers(symbol(name), [found.get(name) for found in properties], length + power, optional=True, scale=0.0)
        for name, component, power in _PROPERTIES
        if component in model.kind.components or name == "A"
    ]
    first = Text(report.say("data.members.section"), [names[section] for section in sections])
    shapes = Text(report.say("data.members.shape", unit=length), [_shape(report, s) for s in sections], optional=True)
    return Table([first, shapes, *columns], report.say("data.members.sections"))


def _shape(report: Report, section: Section) -> str:
    if profile := profile_of(section):
        parts: list[str] = [profile.name] * (profile.name != section.name)
        sizes = {name: profile_sizes(section)[name] for name in FORM_DIMENSIONS[profile.form]}
    else:
        parts = [report.say(f"data.shapes.{section.shape}")] if section.shape else []
        sizes = {name: getattr(section, name) for name in SHAPE_DIMENSIONS.get(section.shape or "", "bhd")}
    for name, size in sizes.items():
        if size is not None:
            letter = f"{name[0]}_{name[1]}" if name[1:] else name
            parts.append(math(f"{letter} = {report.number(size, digits=report.typed_digits)}"))
    return Markup(", ").join(parts)


def _sources(report: Report) -> Table:
    """Sections with the same source share a row."""
    say, names = report.say, labels(report.model.sections)
    groups: dict[str, list[str]] = {}
    for section in report.first(report.model.sections):
        if profile := profile_of(section):
            words = [say(f"data.sources.{profile.source}")]
            if profile.form == "angle":
                words.append(say("data.sources.principal"))
            if any(getattr(section, name) is not None for name in FORM_DIMENSIONS[profile.form]):
                words.append(say("data.sources.resized"))
            if typed := [symbol(name) for name in PROPERTIES if getattr(section, name) is not None]:
                words.append(say("data.sources.typed", properties=typed))
            groups.setdefault(Markup("; ").join(words), []).append(names[section])
    first = Text(say("data.members.section"), [", ".join(group) for group in groups.values()])
    return Table([first, Text(say("data.sources.header"), list(groups))], say("data.sources.table"))


def write_members(report: Report) -> None:
    model, say = report.model, report.say
    members = report.listed(model.members, report.worked)
    points = np.array([(node.x, node.y, node.z) for node in model.nodes])
    ends = np.array([(model.node_index[m.start], model.node_index[m.end]) for m in members], dtype=int).reshape(-1, 2)
    spans = points[ends[:, 1]] - points[ends[:, 0]]
    lengths = np.linalg.norm(spans, axis=1)
    materials, sections = labels(model.materials), labels(model.sections)
    types = [say(f"data.types.{model.member_type(member)}") for member in members]
    mixed = any(model.member_type(member) != model.kind.default_member for member in members)
    stepped = say("data.members.segmented")
    columns: list[Text | Numbers] = [
        Text(say("report.member"), [member.name for member in members]),
        Text(say("report.start"), [member.start for member in members]),
        Text(say("report.end"), [member.end for member in members]),
        *([Text(say("data.members.type"), types)] if mixed else []),
        Text(
            say("data.members.material"), [materials[m.material] if m.material else "" for m in members], optional=True
        ),
        Text(
            say("data.members.section"),
            [stepped if m.segments else sections[m.section] if m.section else "" for m in members],
            optional=True,
        ),
        Numbers(math("L"), lengths, report.units.length),
        *(
            Numbers(math(f"c_{axis}"), spans[:, k] / lengths, scale=1.0)
            for k, axis in enumerate(model.kind.coordinates)
        ),
        Numbers(say("data.members.roll"), [member.roll for member in members], "°", optional=True),
    ]
    report.show(Table(columns, say("data.members.table")))
    report.input_left_out(len(members), len(model.members))
    _write_groups(report)
    report.show(_options(report, members), _segments(report, members))


def _write_groups(report: Report) -> None:
    groups: dict[str, list[str]] = {}
    for member in report.model.members:
        for group in member.groups:
            groups.setdefault(group, []).append(member.name)
    shown = report.typed(list(groups))
    columns = [
        Text(report.say("data.combinations.group"), shown),
        Text(report.say("report.members"), [listing(report, groups[group]) for group in shown]),
    ]
    report.show(Table(columns, report.say("data.members.groups")))
    report.input_left_out(len(shown), len(groups))


def _options(report: Report, members: Sequence[Member]) -> Table:
    """Members with the same options share a row."""
    groups: dict[str, list[str]] = {}
    for member in members:
        if words := option_words(report, member):
            groups.setdefault(Markup("; ").join(words), []).append(member.name)
    names = Text(report.say("report.members"), [listing(report, group, None) for group in groups.values()])
    return Table([names, Text(report.say("data.options.header"), list(groups))], report.say("data.options.table"))


def option_words(report: Report, member: Member) -> list[str]:
    say, units = report.say, report.units
    per_length, per_turn = f"{units.force}/{units.length}", f"{units.moment}/rad"
    words: list[str] = [say(f"data.options.{member.acts.split()[0]}")] if member.acts else []
    for end in ("start", "end"):
        at = say(f"data.options.{end}")
        released, zone, spring = (getattr(member, f"{option}_{end}") for option in ("release", "rigid", "spring"))
        if "hinge" in released or spring == 0:
            words.append(say("data.options.hinge", at=at))
        if components := [symbol(component) for component in released if component != "hinge"]:
            words.append(say("data.options.release", at=at, components=components))
        springs = [("mz", spring)] if spring else []
        for component, stiffness in springs + [
            (s.component, s.stiffness) for s in member.joint_springs if s.end == end
        ]:
            unit = per_turn if component[0] == "m" else per_length
            words.append(say("data.options.spring", at=at, component=symbol(component), k=float(stiffness), unit=unit))
        if zone:
            words.append(say("data.options.zone", at=at, length=float(zone), unit=units.length))
    words += [say(f"data.options.rigid.{mode}") for mode in member.rigid]
    if member.inertia_factor != 1:
        words.append(say("data.options.inertia", factor=float(member.inertia_factor)))
    for option in ("stiffness", "shear_stiffness"):
        if (value := getattr(member, option)) is not None:
            words.append(say(f"data.options.{option}", k=float(value), unit=per_length))
    return words


def _segments(report: Report, members: Sequence[Member]) -> Table:
    say, sections = report.say, labels(report.model.sections)
    rows = []
    for member in members:
        if member.segments:
            typed = sum(segment.length or 0.0 for segment in member.segments)
            rest = report.model.length(member) - member.rigid_start - member.rigid_end - typed
            rows += [(member.name, rest if s.length is None else s.length, s) for s in member.segments]
    columns: list[Text | Numbers] = [
        Text(say("report.member"), [name for name, _, _ in rows]),
        Numbers(say("data.segments.length"), [length for _, length, _ in rows], report.units.length),
        Text(say("data.members.section"), [sections[s.section] for _, _, s in rows]),
        Text(
            say("data.segments.taper"),
            [sections[s.end_section] if s.end_section else "" for _, _, s in rows],
            optional=True,
        ),
    ]
    return Table(columns, say("data.segments.table"))
