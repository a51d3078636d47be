"""Where nodes and members lie, and what joins what."""

from math import hypot, isclose

from rigidez.model.axes import NEAR_VERTICAL, member_axes
from rigidez.model.model import sections_of
from rigidez.model.records import Coordinate, Mass, Member, MemberLoad, Node, NodeLoad, Support
from rigidez.model.validation.context import Context, Line
from rigidez.model.validation.findings import shown
from rigidez.model.validation.names import first_uses
from rigidez.model.validation.rules import SMALLEST, STRAINS

NO_LENGTH = 1e-9  # of the structure's size: what rounding leaves of a zero length
LEANING = 1 / 20


def check_geometry(context: Context) -> None:
    """Also takes the members without a length, or between two layouts, out of `context.lines`."""
    _check_not_empty(context)
    coordinates = context.kind.coordinates
    absent = [axis for axis in "xyz" if axis.upper() not in coordinates]
    for node in context.tables.sound(Node) if absent else ():
        context.refuse_absent(node, absent, coordinates)
    _check_connected(context)
    context.lines = {name: line for name, line in context.lines.items() if _check_line(context, line)}
    _check_duplicates(context)
    if context.is_space:
        loaded = {load.member for load in context.tables.sound(MemberLoad) if _is_across_local_axes(load)}
        for line in context.lines.values():
            _check_leaning(context, line, line.member.name in loaded)


def _check_not_empty(context: Context) -> None:
    if not context.is_building and not context.tables.every(Member):
        context.found.error("empty_model.members" if context.tables.every(Node) else "empty_model.nodes")


def _check_line(context: Context, line: Line) -> bool:
    member, start, end, length = line
    if context.is_building and start.layout != end.layout:
        if start.layout and end.layout:
            context.found.error("layout.crossed", member, "end", first=shown(start.layout), second=shown(end.layout))
        return False
    if length > max(NO_LENGTH * context.size, SMALLEST):
        return True
    key = "zero_length.same" if start is end else "zero_length.coincident"
    context.found.error(key, member, "end", start=shown(start.name), end=shown(end.name))
    return False


def _check_connected(context: Context) -> None:
    tables = context.tables
    if not context.lines or len(context.lines) < len(tables.every(Member)):
        return  # a member that is refused may be the one that joins the node
    joined = {name for member in context.members.values() for name in (member.start, member.end)}
    loose = [node for name, node in context.nodes.items() if name not in joined]
    if not loose:
        return
    used = {support.node for support in tables.sound(Support) if any(support.springs)}
    used.update(*(first_uses(tables.every(table), "node") for table in (NodeLoad, Coordinate, Mass)))
    for node in loose:
        context.found.warning("unconnected_node.used" if node.name in used else "unconnected_node.idle", node, "name")


def _check_duplicates(context: Context) -> None:
    seen: dict[tuple[str, str], Member] = {}
    for member, *_ in context.lines.values():
        ends = (member.start, member.end) if member.start < member.end else (member.end, member.start)
        if (first := seen.setdefault(ends, member)) is not member:
            context.found.warning("duplicate_member", member, "name", other=shown(first.name))


def _check_leaning(context: Context, line: Line, is_loaded: bool) -> None:
    """Just past the limit of "vertical", local y follows the lean, which may turn the section a quarter turn."""
    dx, dy, dz = line.span
    if not NEAR_VERTICAL * abs(dz) * (1 + 1e-9) < hypot(dx, dy) <= LEANING * abs(dz) * (1 + 1e-9):
        return
    member = line.member
    if not context.tables.is_sound(*member.segments, *member.joint_springs):
        return
    is_frame = context.type_of(member) == "frame"
    sections = [context.tables.properties.get(id(section), {}) for section in sections_of(member)]
    pairs = [(known.get(f"{name}y", 0), known.get(f"{name}z", 0)) for known in sections for name in ("I", "Av")]
    is_uneven = is_frame and any(not isclose(*pair, rel_tol=1e-9) for pair in pairs)
    if is_uneven or (not context.is_saf and (is_loaded or _has_uneven_joints(member, is_frame))):
        x, y, z = (round(float(part), 3) + 0.0 for part in member_axes(line.span, member.roll, "Z")[0, 1])
        context.found.warning("leaning_column", member, "name", slope=abs(dz) / hypot(dx, dy), x=x, y=y, z=z)


def _is_across_local_axes(load: MemberLoad) -> bool:
    is_local = load.type == "gradient" or (load.axes == "local" and load.type not in STRAINS)
    return is_local and load.direction in ("Y", "Z") and bool(load.value or load.end_value)


def _has_uneven_joints(member: Member, is_frame: bool) -> bool:
    """Whether an end is released or sprung otherwise along or about local y than z."""
    for end in ("start", "end"):
        releases = getattr(member, f"release_{end}")
        joint = {spring.component: spring.stiffness for spring in member.joint_springs if spring.end == end}
        joint["mz"] = getattr(member, f"spring_{end}")
        joint |= dict.fromkeys((*releases, "my", "mz") if "hinge" in releases or not is_frame else releases, 0.0)
        if joint.get("fy") != joint.get("fz") or joint.get("my") != joint.get("mz"):
            return True
    return False
