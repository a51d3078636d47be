"""The six states of a support, a hinge or a link, and RelConnectsStructuralMember."""

from math import inf
from typing import Any

import numpy as np

from rigidez.model import JointSpring
from rigidez.model.structures import END_FORCES
from rigidez.workbook.saf.frame.bar import RIGID, Joint
from rigidez.workbook.saf.frame.bars import Bars
from rigidez.workbook.saf.settings import Units
from rigidez.workbook.saf.sheets import STATES, STIFFNESSES
from rigidez.workbook.saf.table import Row, SafSheet
from rigidez.workbook.saf.vectors import Vector

ENDS = {"None": (), "Begin": (0,), "End": (1,), "Both": (0, 1)}
_ONE_WAY = ("Compression only", "Tension only", "Flexible compression only", "Flexible tension only")


def read_joint(row: Row, units: Units, one_way: bool = False) -> Joint:
    """In the file's axes. With `one_way`, the translations may act so."""
    scales = (units.spring,) * 3 + (units.rotational_spring,) * 3
    may = (one_way,) * 3 + (False,) * 3
    return tuple(_stiffness(row, *columns) for columns in zip(STATES, STIFFNESSES, scales, may, strict=True))


def read_pushes(row: Row) -> list[tuple[int, float]]:
    """A support's one-way axes, each with the sign of its force: compression resists a negative movement."""
    keys = [row.key(state) for state in STATES[:3]]
    return [(k, 1.0 if "compression" in key else -1.0) for k, key in enumerate(keys) if key.endswith("only")]


def _stiffness(row: Row, state: str, header: str, scale: float, one_way: bool) -> float:
    if row.key(state).endswith("nonlinear") or (row.key(state).endswith("only") and not one_way):
        row.refuse("saf.unsupported.nonlinear", state)
        return inf
    chosen = row.choice(state, ("Rigid", "Free", "Flexible", *_ONE_WAY * one_way))
    if not chosen.startswith("Flexible"):
        return 0.0 if chosen == "Free" else inf
    if (stiffness := row.number(header)) < 0:
        row.refuse("saf.negative", header)
    return stiffness * scale


def is_isotropic(joint: Joint) -> bool:
    return len(set(joint[:3])) == len(set(joint[3:])) == 1


def turned(joint: Joint, turn: Vector) -> Joint | None:
    """The same joint in other axes, the rows of `turn`; None if these would mix directions of different stiffness."""
    along = [np.flatnonzero(np.abs(axis) > 1e-9).tolist() for axis in turn]
    stiffnesses = [{joint[first + k] for k in parts} for first in (0, 3) for parts in along]
    return tuple(min(found) for found in stiffnesses) if all(len(found) == 1 for found in stiffnesses) else None


def member_fields(start: Joint, end: Joint) -> dict[str, Any]:
    """The releases and joint springs of a Member."""
    fields: dict[str, Any] = {}
    springs = []
    for side, joint in (("start", start), ("end", end)):
        if joint != RIGID:
            free = [component for component, k in zip(END_FORCES, joint, strict=True) if k == 0]
            fields[f"release_{side}"] = (*free[:-2], "hinge") if free[-2:] == ["my", "mz"] else tuple(free)
            fields[f"spring_{side}"] = joint[5] if 0 < joint[5] < inf else None
            springs += [JointSpring(side, c, k) for c, k in zip(END_FORCES[:5], joint, strict=False) if 0 < k < inf]
    return fields | {"joint_springs": tuple(springs)}


def read_hinges(table: SafSheet, bars: Bars) -> None:
    given: dict[tuple[str, int], Joint] = {}
    for row in table.rows:
        bar, position = bars.get(row, "Member"), row.choice("Position", list(ENDS)[1:])
        joint = turned(read_joint(row, bars.settings.units), bars.settings.local)
        if bar and joint and not row.failed:
            for end in ENDS[position]:
                if given.setdefault((bar.name, end), joint) != joint:
                    row.refuse("saf.hinge_twice", "Position")
                bar.hinges[end] = joint
