"""What is given at nodes: supports, loads, settlements and generalized coordinates."""

from collections import defaultdict

from rigidez.model.model import Model
from rigidez.model.records import Coordinate, NodeLoad, Settlement, Support
from rigidez.model.structures import DIRECTIONS, FORCES
from rigidez.model.validation.context import Context
from rigidez.model.validation.findings import shown
from rigidez.model.validation.properties import check_signs
from rigidez.model.validation.rules import SPRINGS

_ANGLES = ("angle", "angle_y", "angle_x")


def check_nodal(context: Context) -> None:
    held = _check_supports(context)
    if context.is_building:
        return
    kind = context.kind
    absent = [force for force in FORCES if force not in kind.forces]
    for load in context.tables.sound(NodeLoad):
        context.refuse_absent(load, absent, kind.forces)
    _check_settlements(context, held)
    for term in context.tables.sound(Coordinate):
        if term.direction not in kind.directions:
            values = {"direction": term.direction, "present": kind.directions, "structure": context.structure}
            context.found.error("absent_direction.coordinate", term, "direction", **values)


def _check_supports(context: Context) -> dict[str, set[str]]:
    """Returns the directions held at each supported node."""
    held: dict[str, set[str]] = defaultdict(set)
    first: dict[str, Support] = {}
    held_by = Model(context.tables.project).held
    supports = context.tables.sound(Support)
    for support in supports:
        directions = held_by(support)
        held[support.node].update(directions)
        _check_row(context, support, holds=bool(directions))
        _check_angles(context, support, first.setdefault(support.node, support))
    for support in supports:
        for field, direction in zip(SPRINGS, DIRECTIONS, strict=True):
            if getattr(support, field) > 0 and direction in held[support.node]:
                context.found.error("support.spring_held", support, field, direction=direction)
    return held


def _check_row(context: Context, support: Support, holds: bool) -> None:
    present = [SPRINGS[dof] for dof in context.kind.dofs]
    context.refuse_absent(support, [field for field in SPRINGS if field not in present], present)
    check_signs(support, context.found, or_zero=present)
    if support.type == "roller" and context.kind.up is None:
        context.found.error("support.roller", support, "type")
    elif not (holds or any(support.springs) or support.one_way):
        context.found.warning("idle_support", support, "node", present=context.kind.directions)


def _check_angles(context: Context, support: Support, first: Support) -> None:
    allowed = {1: (), 2: _ANGLES[:1], 3: _ANGLES}[len(context.kind.coordinates)]
    for field in _ANGLES:
        angle, other = float(getattr(support, field)), float(getattr(first, field))
        if field not in allowed and angle:
            context.found.error("support.angle", support, field, structure=context.structure)
        elif field in allowed and angle % 360 != other % 360:
            context.found.error("support.angles_differ", support, field, angle=angle, other=other)


def _check_settlements(context: Context, held: dict[str, set[str]]) -> None:
    tables, directions = context.tables, context.kind.directions
    absent = [direction for direction in DIRECTIONS if direction not in directions]
    doubtful = {shown(support.node) for support in tables.every(Support) if not tables.is_sound(support)}
    for settlement in tables.sound(Settlement):
        context.refuse_absent(settlement, absent, directions)
        if settlement.node in context.nodes and settlement.node not in doubtful:
            for direction in directions:
                if getattr(settlement, direction) and direction not in held.get(settlement.node, ()):
                    context.found.error("free_settlement", settlement, direction)
