"""Models that are valid, but were likely typed by another program's or another country's conventions."""

from collections import defaultdict
from collections.abc import Iterator
from math import cos, hypot, radians

from rigidez.model.model import Model, sections_of
from rigidez.model.records import AreaLoad, Floor, MemberLoad, NodeLoad, Project, Record, Section, Settlement, Support
from rigidez.model.structures import DIRECTIONS
from rigidez.model.validation.context import Context, Line
from rigidez.model.validation.findings import shown
from rigidez.model.validation.names import LOADS
from rigidez.model.validation.needed_properties import weighing_cases
from rigidez.model.validation.rules import LINE_FORCES

STRONGER = 1.2  # Iy over Iz, from which a section has a strong axis
LEVEL = 1e-3  # of the structure's size: supports this near the lowest node are at the base


def check_conventions(context: Context) -> None:
    if context.is_saf or not context.tables.sound(Project):
        return
    is_y_up = context.is_space and _check_up(context)
    if 5 in context.kind.components and not is_y_up:
        _check_inertias(context)
    if not context.is_building:
        _check_flags(context)


def _check_inertias(context: Context) -> None:
    """European tables call the strong axis y. A column may stand either way, so it is told only with a beam."""
    swapped = {id(section) for section in context.tables.sound(Section) if _is_swapped(section)}
    found = [
        (line, section)
        for line in (context.lines.values() if swapped else ())
        if context.type_of(line.member) == "frame" and "bending" in context.flexible_modes(line.member)
        if context.tables.is_sound(*line.member.segments) and abs(cos(radians(line.member.roll))) > 0.75
        for section in sections_of(line.member)
        if id(section) in swapped
    ]
    if context.is_space and not any(_is_beam(line) for line, _ in found):
        return
    for line, section in found:
        if context.found.first("weak_axis", section.name, section.Iy, section.Iz):
            values = {"member": shown(line.member.name), "ratio": (section.Iy or 0) / (section.Iz or 1)}
            context.found.warning("weak_axis.space" if context.is_space else "weak_axis.plane", section, "Iy", **values)


def _is_swapped(section: Section) -> bool:
    """One that is said to be wider than deep lies flat on purpose."""
    is_flat = section.b and section.h and section.b > section.h
    return bool(section.Iy and section.Iz and section.Iy > STRONGER * section.Iz and not is_flat)


def _is_beam(line: Line) -> bool:
    dx, dy, dz = line.span
    return hypot(dx, dy) > abs(dz) / 2


def _check_up(context: Context) -> bool:
    """Whether the model stands and is loaded as if Y were up, and has something that takes Z to be."""
    if (blamed := next(_taking_z_up(context), None)) is None or _stands_on(context, "z"):
        return False
    down: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for case, axis, force in _forces(context):
        down[case][axis] -= force
    along_y = {case for case, total in down.items() if total["Y"] > 2 * abs(total["Z"])}
    along_z = {case for case, total in down.items() if total["Z"] > abs(total["Y"])}
    weighed = {case.name for case in weighing_cases(context)}
    stands = _stands_on(context, "y") and len({support.node for support in context.tables.sound(Support)}) > 1
    if weighed & along_z or not (weighed & along_y or (stands and (along_y or (weighed and not along_z)))):
        return False
    context.found.warning("y_up.weight" if weighed else "y_up.axes", *blamed)
    return True


def _taking_z_up(context: Context) -> Iterator[tuple[Record, str]]:
    """With none of these, a model may have any axis up. Whoever sets a Roll knows the local axes."""
    tables = context.tables
    yield from ((case, "self_weight") for case in weighing_cases(context))
    yield from ((floor, "level") for floor in tables.sound(Floor))
    yield from ((support, "type") for support in tables.sound(Support) if support.type == "roller")
    if not any(member.roll for member in context.members.values()):
        for member in context.members.values():
            known = tables.properties.get(id(member.section), {})
            if context.type_of(member) == "frame" and known.get("Iz", 0) > STRONGER * known.get("Iy", 0):
                yield member, "name"


def _stands_on(context: Context, axis: str) -> bool:
    """Whether the structure rises along an axis from supports that are all at its foot."""
    heights = {name: getattr(node, axis) for name, node in context.nodes.items()}
    supported = [heights[support.node] for support in context.tables.sound(Support) if support.node in heights]
    foot = min(heights.values(), default=0) + LEVEL * context.size
    return bool(supported) and max(supported) <= foot < max(heights.values())


def _forces(context: Context) -> Iterator[tuple[str, str, float]]:
    """The case, the global axis and about the size of each."""
    for load in context.tables.sound(NodeLoad):
        yield from ((load.case, "Y", load.FY), (load.case, "Z", load.FZ))
    for area in context.tables.sound(AreaLoad):
        yield area.case, "Y" if area.direction == "Y" else "Z", area.value * context.size**2
    for on in context.tables.sound(MemberLoad):
        if on.type in ("point", *LINE_FORCES) and on.axes != "local" and (line := context.lines.get(on.member)):
            yield (
                on.case,
                on.direction or "",
                (on.value or on.end_value or 0) * (1 if on.type == "point" else line.length),
            )


def _check_flags(context: Context) -> None:
    """Some programs type 0 for a held direction and 1 for a free one, so that here the loads stand on supports."""
    tables, held_by, every = context.tables, Model(context.tables.project).held, set(context.kind.directions)
    held: dict[str, set[str]] = defaultdict(set)
    for support in tables.sound(Support):
        is_turned = support.angle or support.angle_y or support.angle_x
        held[support.node].update(() if is_turned and set(held_by(support)) != every else held_by(support))
        held[support.node] -= {way[:2] for way in support.one_way}
    loads = [load for load in tables.sound(NodeLoad) if any(load.values)]
    for load in loads:
        if any(
            value and direction not in held[load.node] for direction, value in zip(DIRECTIONS, load.values, strict=True)
        ):
            return
    locked = {support.node for support in tables.sound(Support) if support.held and held[support.node] == every}
    is_mostly_locked = len(context.nodes) / 2 <= len(locked) < len(context.nodes) and not tables.every(Settlement)
    has_others = weighing_cases(context) or any(tables.every(table) for table in LOADS if table is not NodeLoad)
    if loads and (is_mostly_locked or not has_others):
        context.found.warning("loads_on_supports", loads[0], "node")
    elif is_mostly_locked and (spans := tables.sound(MemberLoad)):
        members = (context.members.get(load.member) for load in spans)
        if all(member and {member.start, member.end} <= locked for member in members):
            context.found.warning("loads_on_supports", spans[0], "member")
