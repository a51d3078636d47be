"""Which one-way members are slack and which supports have lifted, in each state."""

from dataclasses import dataclass

import numpy as np

from rigidez.analysis.dofs import Dof
from rigidez.arrays import Flags, Floats


@dataclass(frozen=True)
class OneWayStates:
    """Arrays have a row for each of the `members` and then of the `supports`, and a column for each state.

    Forces are positive where they have the sign that the member or support can carry.
    """

    members: list[str]
    supports: list[Dof]  # in the support's axes
    gaps: Floats  # lengths; 0 where it is active
    forces: Floats  # a member's is that of its elastic stretch
    two_way: Floats  # the forces with all of them active
    steps: list[list[Flags]]  # by state: those out of action in each solution that followed the two-way one
    matrix: Floats | None  # the first-order forces under unit gaps, where any state needed them

    @property
    def trials(self) -> list[int]:
        return [1 + len(steps) for steps in self.steps]

    def slack(self, column: int) -> list[str]:
        return [self.members[i] for i in np.flatnonzero(self.gaps[: len(self.members), column]).tolist()]

    def lifted(self, column: int) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for i in np.flatnonzero(self.gaps[len(self.members) :, column]).tolist():
            found.setdefault(self.supports[i].name, []).append(self.supports[i].direction)
        return found
