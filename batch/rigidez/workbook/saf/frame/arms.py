"""Weightless rigid members, which stand for eccentricities and rigid links."""

from functools import lru_cache
from itertools import pairwise
from math import atan2, degrees, inf

import numpy as np

from rigidez.model import Material, Member, Origin
from rigidez.model.axes import member_axes
from rigidez.workbook.saf.frame.bar import RIGID, Joint
from rigidez.workbook.saf.frame.joints import member_fields, turned
from rigidez.workbook.saf.frame.links import Link
from rigidez.workbook.saf.frame.nodes import Nodes
from rigidez.workbook.saf.names import Namer
from rigidez.workbook.saf.vectors import Vector, cleaned, cross, norm

DETOUR = 0.1  # how far a link between two nodes at one point goes out before it comes back
SAME_POINT = 1e-7


def axes_along(span: Vector, y: Vector) -> Vector:
    """The rows x, y and z, with x along `span` and y as near to the given one as can be."""
    x = span / norm(span)
    z = cross(x, y) / norm(cross(x, y))
    return cleaned(np.array([x, cross(z, x), z]))


def roll_of(axes: Vector) -> float:
    """The roll that gives a member these axes."""
    return _roll(*map(tuple, axes[:2].tolist()))


@lru_cache(maxsize=1 << 10)  # most members of a model run in a few directions
def _roll(x: tuple[float, ...], wanted: tuple[float, ...]) -> float:
    _, y, z = member_axes(x, 0.0, "Z")[0]
    roll = round(degrees(atan2(z @ wanted, y @ wanted)), 10) + 0.0
    return 180.0 if roll == -180 else roll


class Arms:
    def __init__(self, nodes: Nodes, namer: Namer, material_name: str) -> None:
        self.nodes, self.namer = nodes, namer
        self.members: list[Member] = []
        self._material = Material(material_name, weight=0.0)
        self._tips: dict[str, list[str]] = {}  # by node: those of its plain arms, which members may share
        self._counts: dict[str, int] = {}

    def tip(self, node: str, point: Vector, origin: Origin, axes: Vector, pivot: Joint) -> str:
        """A node at `point` that moves with `node` as a rigid body, but for the `pivot` there."""
        if pivot == RIGID:
            for tip in (node, *self._tips.setdefault(node, [])):
                if norm(self.nodes.points[tip] - point) < SAME_POINT:
                    return tip
        self._counts[node] = self._counts.get(node, 0) + 1
        tip = self.nodes.add(f"{node}.e{self._counts[node]}", point, origin)
        self._join(self.namer.new(f"arm {tip}"), (node, tip), axes, (pivot, RIGID), origin)
        if pivot == RIGID:
            self._tips[node].append(tip)
        return tip

    def link(self, link: Link) -> None:
        self._join(link.name, link.nodes, link.axes, link.joints, link.row.origin())

    def _join(
        self, name: str, ends: tuple[str, str], axes: Vector, joints: tuple[Joint, Joint], origin: Origin
    ) -> None:
        """One member where its own axes can hold the joints; otherwise a path of members along the given axes."""
        start, end = (self.nodes.points[node] for node in ends)
        steps = axes @ (end - start)
        if norm(steps) < SAME_POINT:
            corners, joints = [start + DETOUR * axes[0]], (_in_series(*joints), RIGID)
        elif all(turned(joint, _axes_near(end - start, axes) @ axes.T) for joint in joints):
            corners = []
        else:
            legs = [step * axis for step, axis in zip(steps, axes, strict=True) if abs(step) > 1e-6 * norm(steps)]
            corners = list(start + np.cumsum(legs, axis=0)[:-1])
        path = [ends[0], *(self.nodes.add(f"{name}@{k}", p, origin) for k, p in enumerate(corners, 1)), ends[1]]
        joints = _each_once(*joints)
        for k, (a, b) in enumerate(pairwise(path)):
            own = _axes_near(self.nodes.points[b] - self.nodes.points[a], axes)
            turn = own @ axes.T if not corners else np.round(own @ axes.T, 4)
            first, last = (
                turned(j, turn) if here else None for j, here in zip(joints, (k == 0, k == len(corners)), strict=True)
            )
            fields = member_fields(*_without_spare(first or RIGID, last or RIGID))
            leg = self.namer.new(f"{name}.{k + 1}") if corners else name
            self.members.append(
                Member(leg, a, b, self._material, roll=roll_of(own), rigid=("all",), origin=origin, **fields)
            )


def _axes_near(span: Vector, axes: Vector) -> Vector:
    return axes_along(span, axes[np.argmin(np.abs(axes @ span))])


def _in_series(first: Joint, second: Joint) -> Joint:
    return tuple(
        min(a, b) if inf in (a, b) or 0 in (a, b) else a * b / (a + b) for a, b in zip(first, second, strict=True)
    )


def _each_once(first: Joint, last: Joint) -> tuple[Joint, Joint]:
    """A force that is released at one end is zero at the other too, and a second release would let the arm slide."""
    return first, (*(inf if a == 0 else b for a, b in zip(first[:3], last, strict=False)), *last[3:])


def _without_spare(first: Joint, last: Joint) -> tuple[Joint, Joint]:
    """So too for a torque released twice, and for a shear where its moment is released at both ends."""
    start, end = list(first), list(last)
    if start[3] == 0:
        end[3] = inf
    for shear, moment in ((1, 5), (2, 4)):
        if start[moment] == end[moment] == 0:
            start[shear] = end[shear] = inf
    return tuple(start), tuple(end)
