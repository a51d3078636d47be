"""The loads of each combination: those of its cases, factored, and the horizontal forces of its sway."""

from dataclasses import replace

import numpy as np

from rigidez.analysis.members.loads import SpanLoads
from rigidez.analysis.members.pieces import add
from rigidez.analysis.solution import floor_loads, node_actions
from rigidez.analysis.system import System
from rigidez.arrays import Floats
from rigidez.model import Combination, Model


def solved_combinations(model: Model) -> tuple[Combination, ...]:
    """A load case stands among them as itself times 1: where cases superpose, or where there is no combination."""
    cases = tuple(Combination(model.wholes.get(case, case), {case: 1.0}) for case in model.case_names)
    return (*cases, *model.signed_combinations) if model.superposes else model.signed_combinations or cases


def factored(system: System, combinations: tuple[Combination, ...]) -> tuple[System, Floats, Floats]:
    """The system with a column for each combination; and its node and floor loads, and its settlements."""
    model = system.model
    factors = np.array([[c.factors.get(case, 0.0) for c in combinations] for case in model.case_names], dtype=float)
    applied, settlements = (values @ factors for values in node_actions(system, floor_loads(model)))
    on_members = system.members.loads.combined(factors)
    sway = np.array([(c.sway_x, c.sway_y, 0.0) for c in combinations], dtype=float).T
    on_members = sway_loads(system, applied, on_members, sway)
    return system.under(tuple(c.name for c in combinations), on_members), applied, settlements


def sway_loads(system: System, applied: Floats, on_members: SpanLoads, sway: Floats) -> SpanLoads:
    """Adds the horizontal forces to those `applied`, and returns the members' loads with theirs."""
    if not sway.any():
        return on_members
    up = "XYZ".index(system.model.kind.up or "Y")
    forces = system.dofs.by_node(applied)  # the translations come first, from UX on
    forces[:, :up] -= forces[:, up, None] * sway[:up]
    return _swayed(system, on_members, sway, up)


def _swayed(system: System, loads: SpanLoads, sway: Floats, up: int) -> SpanLoads:
    """`sway` has the shape (3 global axes, combinations)."""
    members = system.members
    axes = members.table.axes[members.pieces.member]
    local, forces = axes @ sway, [c for c in members.components if c < 3]

    def with_sway(part: dict[int, Floats]) -> dict[int, Floats]:
        vertical = [part[c] * axes[:, c, up, None] for c in forces if c in part]
        if not vertical:
            return part
        down = -add(*vertical)
        return part | {c: add(down * local[:, c], part.get(c, down[:0])) for c in forces}

    return replace(loads, line=with_sway(loads.line), point=with_sway(loads.point))
