"""Members that act only in tension or in compression, and supports that push only one way."""

from rigidez.model.model import Model
from rigidez.model.problems import Phrase
from rigidez.model.records import Member, Support
from rigidez.model.structures import DIRECTIONS
from rigidez.model.validation.context import Context


def check_one_way(context: Context) -> None:
    for member in context.tables.sound(Member):
        if member.acts:
            _check_member(context, member)
    supports = context.tables.sound(Support)
    by_node: dict[str, list[Support]] = {support.node: [] for support in supports if support.one_way}
    for support in supports:
        by_node.get(support.node, []).append(support)
    for rows in by_node.values():
        _check_node(context, rows)


def _check_member(context: Context, member: Member) -> None:
    found, kind = context.found, context.type_of(member)
    springs = [spring for spring in member.joint_springs if context.tables.is_sound(spring)]
    if context.is_building:
        found.error("bad_one_way.building", member, "acts")
    elif "axial" not in context.modes:
        found.error("bad_one_way.no_axial", member, "acts", structure=context.structure)
    elif kind not in ("truss", "spring"):
        found.error("bad_one_way.type", member, "acts", type=Phrase(f"model.type.{kind}"))
    elif "fx" in (*member.release_start, *member.release_end, *(s.component for s in springs if not s.stiffness)):
        found.error("bad_one_way.released", member, "acts")


def _check_node(context: Context, rows: list[Support]) -> None:
    """Rows add up, so all that restrain a direction must agree on it."""
    found, held = context.found, Model(context.tables.project).held
    for row in rows:
        for way in row.one_way:
            direction = way[:2]
            restraining = [r for r in rows if direction in held(r) or r.springs[DIRECTIONS.index(direction)]]
            if context.is_building:
                found.error("bad_one_way.building", row, "one_way")
            elif direction not in context.kind.directions:
                found.error("bad_one_way.absent", row, "one_way", direction=direction, structure=context.structure)
            elif not restraining:
                found.error("bad_one_way.free", row, "one_way", direction=direction)
            elif any(other[:2] == direction and other != way for r in rows for other in r.one_way):
                found.error("bad_one_way.opposed", row, "one_way", direction=direction)
            elif row in restraining and any(way not in r.one_way for r in restraining):
                found.error("bad_one_way.two_way", row, "one_way", direction=direction, way=way)
