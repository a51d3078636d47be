"""What is given at nodes: supports, loads, settlements and generalized coordinates."""

from collections import defaultdict

from rigidez.model.model import Model
from rigidez.model.records import Coordinate, NodeLoad, Settlement, Support
from rigidez.model.structures import DIRECTIONS, FORCES
from rigidez.model.validation.findings import shown
from rigidez.model.validation.properties import check_signs
from rigidez.model.validation.rules import SPRINGS
from rigidez.model.validation.survey import Survey

_ANGLES = ("angle", "angle_y", "angle_x")


def check_nodal(survey: Survey) -> None:
    held = _check_supports(survey)
    if survey.is_building:
        return
    kind = survey.kind
    absent = [force for force in FORCES if force not in kind.forces]
    for load in survey.tables.sound(NodeLoad):
        survey.refuse_absent(load, absent, kind.forces)
    _check_settlements(survey, held)
    for term in survey.tables.sound(Coordinate):
        if term.direction not in kind.directions:
            values = {"direction": term.direction, "present": kind.directions, "structure": survey.structure}
            survey.found.error("absent_direction.coordinate", term, "direction", **values)


def _check_supports(survey: Survey) -> dict[str, set[str]]:
    """Returns the directions held at each supported node."""
    held: dict[str, set[str]] = defaultdict(set)
    first: dict[str, Support] = {}
    held_by = Model(survey.tables.project).held
    supports = survey.tables.sound(Support)
    for support in supports:
        directions = held_by(support)
        held[support.node].update(directions)
        _check_row(survey, support, holds=bool(directions))
        _check_angles(survey, support, first.setdefault(support.node, support))
    for support in supports:
        for field, direction in zip(SPRINGS, DIRECTIONS, strict=True):
            if getattr(support, field) > 0 and direction in held[support.node]:
                survey.found.error("support.spring_held", support, field, direction=direction)
    return held


def _check_row(survey: Survey, support: Support, holds: bool) -> None:
    present = [SPRINGS[dof] for dof in survey.kind.dofs]
    survey.refuse_absent(support, [field for field in SPRINGS if field not in present], present)
    check_signs(support, survey.found, or_zero=present)
    if support.type == "roller" and survey.kind.up is None:
        survey.found.error("support.roller", support, "type")
    elif not holds and not any(support.springs):
        survey.found.warning("idle_support", support, "node", present=survey.kind.directions)


def _check_angles(survey: Survey, support: Support, first: Support) -> None:
    allowed = {1: (), 2: _ANGLES[:1], 3: _ANGLES}[len(survey.kind.coordinates)]
    for field in _ANGLES:
        angle, other = float(getattr(support, field)), float(getattr(first, field))
        if field not in allowed and angle:
            survey.found.error("support.angle", support, field, structure=survey.structure)
        elif field in allowed and angle % 360 != other % 360:
            survey.found.error("support.angles_differ", support, field, angle=angle, other=other)


def _check_settlements(survey: Survey, held: dict[str, set[str]]) -> None:
    tables, directions = survey.tables, survey.kind.directions
    absent = [direction for direction in DIRECTIONS if direction not in directions]
    doubtful = {shown(support.node) for support in tables.every(Support) if not tables.is_sound(support)}
    for settlement in tables.sound(Settlement):
        survey.refuse_absent(settlement, absent, directions)
        if settlement.node in survey.nodes and settlement.node not in doubtful:
            for direction in directions:
                if getattr(settlement, direction) and direction not in held.get(settlement.node, ()):
                    survey.found.error("free_settlement", settlement, direction)
