"""StructuralPointSupport, and the displacements that StructuralPointSupportDef imposes."""

from dataclasses import dataclass, field
from math import atan2, degrees, hypot, inf

import numpy as np

from rigidez.model import Settlement, Support
from rigidez.model.structures import DIRECTIONS
from rigidez.workbook.saf.frame.bar import Joint
from rigidez.workbook.saf.frame.bars import Bars
from rigidez.workbook.saf.frame.joints import read_joint, read_pushes, turned
from rigidez.workbook.saf.frame.positions import Ruler
from rigidez.workbook.saf.names import Index
from rigidez.workbook.saf.table import Row, SafSheet
from rigidez.workbook.saf.vectors import Vector, cleaned
from rigidez.workbook.words import shortened

_GLOBAL = np.eye(3)
_IMPOSED = ("X", "Y", "Z", "Rx", "Ry", "Rz")


@dataclass
class Restraint:
    """All the supports of one node. The rows of `axes` are the directions of `joint`."""

    row: Row
    axes: Vector
    joint: Joint
    pushes: list[Vector] = field(default_factory=list)  # the one-way directions, in global axes

    def ways(self, axes: Vector) -> list[str] | None:
        """The `pushes` as `Support.one_way` in these axes; None if one lies along none of them."""
        along = [(int(np.abs(local).argmax()), local) for local in (axes @ push for push in self.pushes)]
        ways = [DIRECTIONS[k] + ("+" if local[k] > 0 else "-") for k, local in along if abs(local[k]) > 1 - 1e-12]
        return ways if len(ways) == len(along) else None

    def support(self, node: str) -> Support:
        held = tuple(direction for direction, k in zip(DIRECTIONS, self.joint, strict=True) if k == inf)
        KX, KY, KZ, KRX, KRY, KRZ = (0.0 if k == inf else k for k in self.joint)
        z, y, x = _angles(self.axes)
        return Support(
            node, held=held, KX=KX, KY=KY, KZ=KZ, KRX=KRX, KRY=KRY, KRZ=KRZ, angle=z, angle_y=y, angle_x=x,
            one_way=tuple(sorted({*(self.ways(self.axes) or ())})), origin=self.row.origin(),
        )  # fmt: skip


def _angles(axes: Vector) -> list[float]:
    """The inverse of `support_axes`. Where x is vertical, the turn about Z does for the one about x."""
    x, y, z = axes.tolist()
    level = hypot(x[0], x[1])
    about_z, about_x = (atan2(x[1], x[0]), atan2(y[2], z[2])) if level > 1e-9 else (atan2(-y[0], y[1]), 0.0)
    return [round(degrees(angle), 11) + 0.0 for angle in (about_z, atan2(-x[2], level), about_x)]


class Supports:
    """Rows on one node add up, so rigid wins."""

    def __init__(self, table: SafSheet, bars: Bars) -> None:
        self.bars, self.settings, self.sheet = bars, bars.settings, table.sheet.name
        self.restraints: dict[str, Restraint] = {}
        self._nodes: dict[str, set[str | None]] = {}  # by support; None stands for a refused row
        for row in table.rows:
            node, axes = self._place(row)
            joint = read_joint(row, self.settings.units, one_way=True)
            self._nodes.setdefault(row.text("Name"), set()).add(None if row.failed else node)
            if node and not row.failed:
                pushes = [(sign, sign * axes[k]) for k, sign in read_pushes(row) if joint[k]]
                if any(sign > 0 and push[2] < -0.5 for sign, push in pushes):
                    row.warn("saf.one_way.downward")
                self._add(node, Restraint(row, axes, joint, [push for _, push in pushes]))

    def records(self) -> list[Support]:
        return [restraint.support(node) for node, restraint in self.restraints.items() if any(restraint.joint)]

    def settlements(self, table: SafSheet, cases: Index[str]) -> list[Settlement]:
        found = []
        for row in table.rows:
            case, node, direction = cases.get(row, "Load case"), self._node(row), row.choice("Direction", _IMPOSED)
            if not direction:
                continue
            turns, axis = divmod(_IMPOSED.index(direction), 3)
            units = self.settings.units
            value = (
                row.number("Rotation value") * units.rotation
                if turns
                else row.number("Translation value") * units.small
            )
            if case and node and not row.failed:
                restraint = self.restraints[node]
                moved = cleaned(restraint.axes @ self.settings.turn[:, axis] * value).tolist()
                values = {DIRECTIONS[3 * turns + k]: part for k, part in enumerate(moved) if part}
                if any(restraint.joint[DIRECTIONS.index(name)] != inf for name in values):
                    row.refuse("saf.free_settlement", "Direction")
                found.append(Settlement(node, case=case, origin=row.origin(), **values))
        return found

    def _node(self, row: Row) -> str | None:
        name = row.required("Point support")
        nodes = self._nodes.get(name, set())
        if name and not nodes:
            row.refuse("saf.unknown_name", "Point support", sheet=self.sheet)
        elif len(nodes - {None}) > 1:
            row.refuse("saf.ambiguous_support", "Point support")
        return next(iter(nodes)) if len(nodes) == 1 else None

    def _place(self, row: Row) -> tuple[str | None, Vector]:
        """The node, and the file's axes of the support in our global ones."""
        blank = "On beam" if row.has("Member") and not row.has("Node") else "In node"
        where = row.choice("Boundary condition", ("In node", "On beam"), blank)
        if where != "On beam":
            if row.key("Coordinate system") == "local":
                row.warn("saf.local_at_node", "Coordinate system")
            return self.bars.nodes.get(row, "Node") if where else None, self.settings.turn.T
        bar, system = self.bars.get(row, "Member"), row.guess("Coordinate system", ("Global", "Local"))
        x = Ruler(row, bar, "Position x").position(row.number("Position x"), "Position x") if bar else 0.0
        if bar is None or row.failed:
            return None, _GLOBAL
        axes = self.settings.local.T @ bar.leg(bar.cut(x).x).axes if system == "Local" else self.settings.turn.T
        return self.bars.node_at(bar, x, row), axes

    def _add(self, node: str, new: Restraint) -> None:
        if (joint := turned(new.joint, new.axes.T)) and new.ways(_GLOBAL) is not None:
            new = Restraint(new.row, _GLOBAL, joint, new.pushes)
        if (old := self.restraints.setdefault(node, new)) is new:
            return
        new.row.warn("saf.supports_merged")
        for kept, other in ((old, new), (new, old)):
            if (joint := turned(other.joint, kept.axes @ other.axes.T)) and (ways := other.ways(kept.axes)) is not None:
                for way in {*ways} ^ {*(kept.ways(kept.axes) or ())}:
                    if joint[k := DIRECTIONS.index(way[:2])] and kept.joint[k]:
                        new.row.refuse("saf.one_way.merged", other=shortened(old.row.name))
                total = tuple(a + b for a, b in zip(kept.joint, joint, strict=True))
                self.restraints[node] = Restraint(old.row, kept.axes, total, old.pushes + new.pushes)
                return
        new.row.refuse("saf.support_axes", "Coordinate system", other=shortened(old.row.name))
