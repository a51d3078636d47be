"""Where nodes and members lie, and what joins what."""

from math import hypot, isclose

from rigidez.model.axes import NEAR_VERTICAL, member_axes
from rigidez.model.model import sections_of
from rigidez.model.records import Coordinate, Member, Node, NodeLoad, Support
from rigidez.model.validation.findings import shown
from rigidez.model.validation.names import first_uses
from rigidez.model.validation.rules import SMALLEST
from rigidez.model.validation.survey import Line, Survey

NO_LENGTH = 1e-9  # of the structure's size: what rounding leaves of a zero length
LEANING = 1 / 20


def check_geometry(survey: Survey) -> None:
    """Also takes the members without a length, or between two layouts, out of `survey.lines`."""
    _check_not_empty(survey)
    coordinates = survey.kind.coordinates
    absent = [axis for axis in "xyz" if axis.upper() not in coordinates]
    for node in survey.tables.sound(Node) if absent else ():
        survey.refuse_absent(node, absent, coordinates)
    _check_connected(survey)
    survey.lines = {name: line for name, line in survey.lines.items() if _check_line(survey, line)}
    _check_duplicates(survey)
    if survey.is_space:
        for line in survey.lines.values():
            _check_leaning(survey, line)


def _check_not_empty(survey: Survey) -> None:
    if not survey.is_building and not survey.tables.every(Member):
        survey.found.error("empty_model.members" if survey.tables.every(Node) else "empty_model.nodes")


def _check_line(survey: Survey, line: Line) -> bool:
    member, start, end, length = line
    if survey.is_building and start.layout != end.layout:
        if start.layout and end.layout:
            survey.found.error("layout.crossed", member, "end", first=shown(start.layout), second=shown(end.layout))
        return False
    if length > max(NO_LENGTH * survey.size, SMALLEST):
        return True
    key = "zero_length.same" if start is end else "zero_length.coincident"
    survey.found.error(key, member, "end", start=shown(start.name), end=shown(end.name))
    return False


def _check_connected(survey: Survey) -> None:
    tables = survey.tables
    if not survey.lines or len(survey.lines) < len(tables.every(Member)):
        return  # a member that is refused may be the one that joins the node
    joined = {name for member in survey.members.values() for name in (member.start, member.end)}
    loose = [node for name, node in survey.nodes.items() if name not in joined]
    if not loose:
        return
    used = {support.node for support in tables.sound(Support) if any(support.springs)}
    used.update(first_uses(tables.every(NodeLoad), "node"), first_uses(tables.every(Coordinate), "node"))
    for node in loose:
        survey.found.warning("unconnected_node.used" if node.name in used else "unconnected_node.idle", node, "name")


def _check_duplicates(survey: Survey) -> None:
    seen: dict[tuple[str, str], Member] = {}
    for member, *_ in survey.lines.values():
        ends = (member.start, member.end) if member.start < member.end else (member.end, member.start)
        if (first := seen.setdefault(ends, member)) is not member:
            survey.found.warning("duplicate_member", member, "name", other=shown(first.name))


def _check_leaning(survey: Survey, line: Line) -> None:
    """Just past the limit of "vertical", local y follows the lean, which may turn the section a quarter turn."""
    dx, dy, dz = line.span
    if not NEAR_VERTICAL * abs(dz) * (1 + 1e-9) < hypot(dx, dy) <= LEANING * abs(dz) * (1 + 1e-9):
        return
    member = line.member
    if survey.type_of(member) != "frame" or not survey.tables.is_sound(*member.segments):
        return
    sections = [survey.tables.properties.get(id(section), {}) for section in sections_of(member)]
    if any(not isclose(section.get("Iy", 0), section.get("Iz", 0), rel_tol=1e-9) for section in sections):
        x, y, z = (round(float(part), 3) + 0.0 for part in member_axes(line.span, member.roll, "Z")[0, 1])
        survey.found.warning("leaning_column", member, "name", slope=abs(dz) / hypot(dx, dy), x=x, y=y, z=z)
