"""A bar's local axes, from its `LCS` columns."""

import numpy as np

from rigidez.model.axes import cos_sin, member_axes
from rigidez.workbook.saf.settings import Settings
from rigidez.workbook.saf.sheets import COORDINATES
from rigidez.workbook.saf.table import Row
from rigidez.workbook.saf.vectors import ALIGNED, Vector, across, cleaned, cross

_RULES = ("y by vector", "z by vector", "y by point", "z by point", "Standard")
_UP = np.array([0.0, 0.0, 1.0])


class Orientation:
    def __init__(self, row: Row, settings: Settings) -> None:
        self.row, self.settings = row, settings
        given = [row.optional(header) for header in COORDINATES]
        blank = given == [None] * 3
        if not row.has("LCS") and not blank and settings.version >= (1, 0, 8):
            row.warn("saf.blank_assumed", "LCS", column="LCS", assumed=_RULES[0])
        self.rule = row.choice("LCS", _RULES, _RULES[0])
        self.target = None if blank or self.rule == "Standard" else settings.to_global([v or 0.0 for v in given])
        self.rotation = row.optional("LCS Rotation") or 0.0

    def axes(self, start: Vector, x: Vector) -> Vector:
        """The rows x, y and z of our axes, for a straight line from `start` along the unit vector x."""
        target = self.target - start if self.target is not None and self.rule.endswith("point") else self.target
        named = None if target is None else across(target, x)
        if named is None:
            self.row.warn("saf.axes_assumed." + ("blank" if target is None else "parallel"), "LCS")
            axes = self._upright(x)
        else:
            axes = self._completed(x, named, self.rule[:1])
            self._doubt(axes)
        if not self.rotation:
            return axes
        c, s = cos_sin(self.rotation)
        return cleaned(np.array([[1, 0, 0], [0, c, s], [0, -s, c]]) @ axes)

    def _completed(self, x: Vector, named: Vector, axis: str) -> Vector:
        theirs = [x, named, cross(x, named)] if axis == "y" else [x, cross(named, x), named]
        return cleaned(self.settings.local @ np.array(theirs))

    def _upright(self, x: Vector) -> Vector:
        """The section stands upright. A vertical bar has the file's local y along its global Y, or else along Z."""
        if across(_UP, x) is not None:
            return member_axes(x, 0.0, "Z")[0]
        y = self.settings.to_global([0, 0, 1] if "Y" in self.settings.vertical else [0, 1, 0])
        return self._completed(x, cross(cross(x, y), x) / np.linalg.norm(cross(x, y)), "y")

    def _doubt(self, axes: Vector) -> None:
        """Dlubal's programs write one vector for every member, whatever its direction."""
        stock = self.rule == "y by vector" and [abs(self.row.optional(h) or 0) for h in COORDINATES] == [0, 1, 0]
        up = across(_UP, axes[0]) if stock and self.settings.from_dlubal else None
        if up is not None and axes[1] @ up < 1 - ALIGNED**2:
            self.row.warn("saf.axes_doubtful", "LCS")
