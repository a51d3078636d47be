"""Where nodes and members lie, and what joins what."""

from math import hypot, isclose

from rigidez.model.axes import NEAR_VERTICAL, member_axes
from rigidez.model.model import sections_of
from rigidez.model.records import Coordinate, Member, Node, NodeLoad, Support
from rigidez.model.validation.context import Context, Line
from rigidez.model.validation.findings import shown
from rigidez.model.validation.names import first_uses
from rigidez.model.validation.rules import SMALLEST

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
        for line in context.lines.values():
            _check_leaning(context, line)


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
    used.update(first_uses(tables.every(NodeLoad), "node"), first_uses(tables.every(Coordinate), "node"))
    for node in loose:
        context.found.warning("unconnected_node.used" if node.name in used else "unconnected_node.idle", node, "name")


def _check_duplicates(context: Context) -> None:
    seen: dict[tuple[str, str], Member] = {}
    for member, *_ in context.lines.values():
        ends = (member.start, member.end) if member.start < member.end else (member.end, member.start)
        if (first := seen.setdefault(ends, member)) is not member:
            context.found.warning("duplicate_member", member, "name", other=shown(first.name))


def _check_leaning(context: Context, line: Line) -> None:
    """Just past the limit of "vertical", local y follows the lean, which may turn the section a quarter turn."""
    dx, dy, dz = line.span
    if not NEAR_VERTICAL * abs(dz) * (1 + 1e-9) < hypot(dx, dy) <= LEANING * abs(dz) * (1 + 1e-9):
        return
    member = line.member
    if context.type_of(member) != "frame" or not context.tables.is_sound(*member.segments):
        return
    sections = [context.tables.properties.get(id(section), {}) for section in sections_of(member)]
    if any(not isclose(section.get("Iy", 0), section.get("Iz", 0), rel_tol=1e-9) for section in sections):
        x, y, z = (round(float(part), 3) + 0.0 for part in member_axes(line.span, member.roll, "Z")[0, 1])
        context.found.warning("leaning_column", member, "name", slope=abs(dz) / hypot(dx, dy), x=x, y=y, z=z)
