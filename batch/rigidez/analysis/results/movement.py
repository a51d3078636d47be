"""How a mechanism moves."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from rigidez.analysis.members.signs import END, PLANES, START, N
from rigidez.analysis.members.table import MemberTable
from rigidez.analysis.results.modes import Modes
from rigidez.arrays import Floats
from rigidez.model import Model, ModelError, Problem


@dataclass(frozen=True)
class Movement:
    """How a mechanism moves, to any scale. The model of a building's unstable layout is that plane frame."""

    model: Model
    nodes: Floats | None = None  # (nodes, 6), global axes
    floors: Floats | None = None  # (floors, 3): a building's UX, UY and RZ
    members: tuple[str, ...] = ()  # those that move while their nodes stay
    case: str = ""  # the combination that buckles, or that nothing holds
    buckled: Modes | None = None  # its shape, where that bends the members
    slack: tuple[str, ...] = ()  # the one-way members whose gaps open without limit
    lifted: tuple[str, ...] = ()  # and the nodes of such supports


class MechanismError(ModelError):
    def __init__(self, problems: Iterable[Problem], language: str | None = None, movement: Any = None) -> None:
        super().__init__(problems, language)
        self.movement: Movement = movement


def face_shifts(table: MemberTable, moved: Floats) -> Floats:
    """The translations, of shape (members, 2, 3), just inside both faces. At a sliding release they are not the
    node's, but follow from the other face.
    """
    local = np.einsum("mij,mekj->meki", table.axes, moved[table.ends].reshape(-1, 2, 2, 3))
    shift, turn, along = local[:, :, 0], local[:, :, 1], np.array([1.0, 0.0, 0.0])
    shift += np.cross(turn, along) * (table.faces - np.outer(table.length, [0, 1]))[:, :, None]
    released = np.isinf(table.joints[table.make][:, [START, END]])
    across = np.cross(np.where(released[:, 0, 3:], turn[:, 1], turn[:, 0]), along) * table.span[:, None]
    following = np.stack([shift[:, 1] - across, shift[:, 0] + across], axis=1)
    return np.where(released[:, :, :3], following, shift) @ table.axes


def slip(table: MemberTable, m: int) -> tuple[int, tuple[bool, bool]] | None:
    """The local axis along which a loose member slides or swings, and whether its start and its end go along.

    None where it can only spin.
    """
    released = np.isinf(table.joints[table.make[m]][[START, END]])
    for plane in PLANES:
        start, end = released[:, plane.shear].tolist()
        if (start and end) or (released[:, plane.moment].all() and (start or end)):
            return plane.shear, (start, end)
    return (N, (True, True)) if released[:, N].all() else None
