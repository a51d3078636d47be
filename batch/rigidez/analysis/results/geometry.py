"""Where the nodes, members, supports and loads are. It needs no analysis, so a mechanism has one too."""

from functools import cached_property

import numpy as np

from rigidez.analysis.dofs import Dof, Dofs
from rigidez.analysis.members.loads import LoadRows, load_rows
from rigidez.analysis.members.rounding import shifts
from rigidez.analysis.members.signs import END, MY, MZ, START, VY, VZ, N, T
from rigidez.analysis.members.table import MemberTable, tabulate
from rigidez.arrays import Flags, Floats, Ints
from rigidez.model import Model
from rigidez.model.axes import NEAR_VERTICAL
from rigidez.model.units import LENGTH_UNITS

__all__ = ["END", "MY", "MZ", "START", "VY", "VZ", "Dof", "Geometry", "LoadRows", "MemberTable", "N", "T"]


class Geometry:
    def __init__(self, members: MemberTable, dofs: Dofs | None = None) -> None:
        self.model, self.members, self._known = members.model, members, dofs

    @classmethod
    def of(cls, model: Model) -> "Geometry":
        return cls(tabulate(model))

    @cached_property
    def _dofs(self) -> Dofs:
        return self._known or Dofs(self.members)

    @property
    def supported(self) -> Ints:
        """The nodes that have a reaction."""
        return self._dofs.supported

    @property
    def held(self) -> Flags:
        """By node and direction, in the support's axes."""
        return self._dofs.by_node(self._dofs.held)

    @property
    def restrained(self) -> Flags:
        """Likewise, held or sprung."""
        return self._dofs.by_node(self._dofs.held | (self._dofs.springs > 0))

    @property
    def turned(self) -> dict[int, Floats]:
        """The axes, as rows, of each node's support where they are not the global ones."""
        return self._dofs.turned

    @cached_property
    def loads(self) -> LoadRows:
        return load_rows(self.members)

    @property
    def millimetre(self) -> float:
        return 0.001 / LENGTH_UNITS[self.model.project.length_unit]

    @cached_property
    def rounding(self) -> float:
        """How far off a line a node may lie: 2 mm, or more where the coordinates are typed to a coarser step."""
        shift = float(shifts(self.model, self.members.points, np.array(self.members.typical_length)))
        return max(4 * shift, 2 * self.millimetre)

    @property
    def heights(self) -> Floats:
        """Of the nodes."""
        return self.members.points[:, 2 if self.model.kind.up == "Z" else 1]

    @cached_property
    def members_at(self) -> Ints:
        """How many meet at each node."""
        return np.bincount(self.members.ends.ravel(), minlength=len(self.model.nodes))

    @cached_property
    def tops(self) -> Ints:
        """Each member's higher node."""
        start, end = self.members.ends.T
        return np.where(self.heights[start] > self.heights[end], start, end)

    @cached_property
    def vertical(self) -> Flags:
        """By member, but for `rounding`."""
        length, rise = self.members.length, np.diff(self.heights[self.members.ends])[:, 0]
        return length**2 - rise**2 <= np.clip(self.rounding, NEAR_VERTICAL * length, 0.02 * length) ** 2
