"""Loads along members."""

from rigidez.model.model import POSITION_TOLERANCE
from rigidez.model.problems import Phrase
from rigidez.model.records import Member, MemberLoad
from rigidez.model.validation.context import Context
from rigidez.model.validation.findings import column_title
from rigidez.model.validation.needed_properties import need_material, need_section
from rigidez.model.validation.rules import LINE_FORCES, MOMENTS, STRAINS

TWIST_TOLERANCE = 1e-9  # the cosine between a moment and a member, below which it only bends

_UNUSED = {
    "distributed": (),
    "distributed moment": (),
    "trapezoidal": ("end_value",),
    **dict.fromkeys(("triangular", "point", "moment"), ("end_value", "end")),
    **dict.fromkeys(STRAINS, ("end_value", "start", "end")),
}
_TITLES = {"start": "from", "end": "to"}


def check_member_loads(context: Context) -> set[str]:
    """Returns the names of the members that the loads twist."""
    twisted: set[str] = set()
    if context.is_building:
        return twisted
    axes = {(kind, local): _directions(context, kind, local) for kind in _UNUSED for local in (False, True)}
    uniform = {name: _directions(context, "distributed", name == "local") for name in ("global", "local", "projected")}
    for load in context.tables.sound(MemberLoad):
        if load.type == "distributed" and load.start is None is load.end and load.direction in uniform[load.axes]:
            continue  # most loads of a large model: nothing else can be wrong with one over a whole member
        _check_cells(context, load)
        if (load.start is not None or load.end is not None) and load.type not in STRAINS:
            _check_position(context, load)
        if not (load.value or load.end_value) or not _check_direction(
            context, load, axes[load.type, load.axes == "local"]
        ):
            continue
        if load.type in MOMENTS and _twists(context, load):
            twisted.add(load.member)
        elif load.type in STRAINS and load.member in context.members:
            _check_thermal(context, load, context.members[load.member])
    return twisted


def _type_name(load: MemberLoad) -> Phrase:
    return Phrase(f"model.load.{load.type.replace(' ', '_')}")


def _title(field: str) -> Phrase | str:
    return column_title(_TITLES.get(field, field))


def _check_cells(context: Context, load: MemberLoad) -> None:
    found = context.found
    for field in _UNUSED[load.type]:
        if getattr(load, field) is not None and not _is_repeat(load, field):
            found.error("load_cell.unused", load, field, column=_title(field), type=_type_name(load))
    if load.start is None and load.type in ("point", "moment", "trapezoidal"):
        found.error("load_cell.position", load, "start", type=_type_name(load))
    if load.direction is None and load.type not in ("temperature", "misfit"):
        found.error("load_cell.direction", load, "direction", type=_type_name(load))
    if load.axes == "projected" and load.type not in LINE_FORCES:
        found.error("load_cell.projected", load, "axes", type=_type_name(load))


def _is_repeat(load: MemberLoad, field: str) -> bool:
    """A To equal to From, or an End value equal to Value, says nothing new."""
    if load.type in STRAINS or load.type == "triangular":
        return False
    return load.end == load.start if field == "end" else load.end_value == load.value


def _check_position(context: Context, load: MemberLoad) -> None:
    if (line := context.lines.get(load.member)) is None:
        return
    found, length, start = context.found, line.length, load.start
    end = None if "end" in _UNUSED[load.type] else load.end
    tolerance, inside = POSITION_TOLERANCE * length, True
    for field, at in (("start", start), ("end", end)):
        if at is not None and not -tolerance <= at <= length + tolerance:
            found.error("load_position.beyond", load, field, column=_title(field), value=float(at), length=length)
            inside = False
    if not inside:
        return
    if start is not None and end is not None and start > end + tolerance:
        found.error("load_position.reversed", load, "end", start=float(start), end=float(end))
    elif load.type == "trapezoidal":
        if start is not None and end is None and 2 * start > length + tolerance:
            found.error("load_position.past_middle", load, "start", start=float(start), length=length)
    elif load.type.startswith("distributed"):
        extent = (length if end is None else min(end, length)) - max(start or 0, 0)
        if extent <= 2 * tolerance:  # both ends could snap to one point
            found.error("load_position.no_extent", load, "start" if end is None else "end")


def _directions(context: Context, load_type: str, local: bool) -> list[str]:
    """Those of X, Y and Z that a load may take."""
    kind = context.kind
    if load_type == "gradient":
        return [axis for axis, component in (("Y", 5), ("Z", 4)) if component in kind.components]
    if load_type not in MOMENTS:
        present = kind.components if local else kind.dofs
        return [axis for i, axis in enumerate("XYZ") if i in present]
    if context.is_space:
        return ["X", "Y", "Z"]  # a bar bends about any axis; whether it is twisted depends on the member
    present = kind.components if local or kind.up != "Z" else kind.dofs
    return [axis for i, axis in enumerate("XYZ") if i + 3 in present]


def _check_direction(context: Context, load: MemberLoad, present: list[str]) -> bool:
    if load.type in ("temperature", "misfit"):
        present = ["X"] * ("axial" in context.modes)
        if present:
            return True
    elif load.direction is None or load.direction in present:
        return load.direction is not None
    values = {"type": _type_name(load), "structure": context.structure}
    if present:
        local = load.axes == "local" or load.type == "gradient"
        key = "absent_direction.local" if local else "absent_direction.global"
        context.found.error(key, load, "direction", direction=load.direction, present=present, **values)
    else:
        context.found.error("absent_direction.type", load, "type", **values)
    return False


def _twists(context: Context, load: MemberLoad) -> bool:
    """Refused where the member carries no torsion."""
    if (line := context.lines.get(load.member)) is None:
        return False
    if load.axes == "local":
        twists = load.direction == "X"
    else:
        twists = abs(line.span["XYZ".index(load.direction or "")]) > TWIST_TOLERANCE * line.length
    if twists and (kind := context.type_of(line.member)) != "frame":
        context.found.error("twisting_load", load, "direction", type=Phrase(f"model.type.{kind}"))
    return twists


def _check_thermal(context: Context, load: MemberLoad, member: Member) -> None:
    if load.type != "misfit":
        need_material(context, member, "alpha", "temperature")
    if load.type == "gradient":
        need_section(context, member, "depth" if load.direction == "Y" else "width", "gradient")
