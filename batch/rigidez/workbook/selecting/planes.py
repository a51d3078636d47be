"""Planes such as `Z = 0` or `X = 6 and Z = 3`, and what lies on them."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from rigidez.arrays import Floats, Ints
from rigidez.model import Member, Node
from rigidez.model.model import FLOOR_TOLERANCE
from rigidez.model.structures import StructureType
from rigidez.model.units import LENGTH_UNITS, UnitSystem
from rigidez.text import input_pattern
from rigidez.workbook.log import Refused
from rigidez.workbook.values import in_units, read_amount
from rigidez.workbook.words import shortened

ROUNDING = 0.000501  # m: of a coordinate that is typed to the millimetre
NEAR_MISS = 20  # times the tolerance

PLANE = re.compile(r"[XYZ]\s*[=<>≤≥]", re.IGNORECASE)  # how one starts, or an attempt at one
_AND = re.compile(rf" ?& ?| {input_pattern('and')} (?=[XYZ] ?=)", re.IGNORECASE)
_TERM = re.compile(r"([XYZ]) ?= ?([^=]+)", re.IGNORECASE)


class Planes:
    """Finds the nodes on planes or, with `of_members`, the members with both ends on them."""

    def __init__(
        self,
        nodes: Sequence[Node],
        members: Sequence[Member],
        of_members: bool,
        kind: StructureType | None,
        units: UnitSystem,
    ) -> None:
        self.nodes, self.members, self.of_members, self.units = nodes, members, of_members, units
        # A plane frame's Z would take every node.
        self.axes = [axis for axis in "XYZ" if kind is None or axis in kind.coordinates or axis == kind.up]

    def find(self, text: str) -> tuple[list[str], list[str]]:
        """The names of those on the planes, and of those just off them. Refuses planes with none on them."""
        things: Sequence[Node | Member] = self.members if self.of_members else self.nodes
        gaps = np.zeros(len(self._points))
        for axis, level in self._terms(text):
            along = self._points[:, "XYZ".index(axis)]
            gap = np.abs(along - level)
            if not (gap <= self._tolerance).any() and np.isfinite(gap).any():
                nearest = float(along[np.nanargmin(gap)])
                raise Refused("empty_selection.off_plane", text=shortened(text), axis=axis, nearest=nearest)
            gaps = np.maximum(gaps, gap)
        gaps = gaps[self._ends].max(axis=1) if self.of_members else gaps[:-1]
        on = gaps <= self._tolerance
        if not on.any():
            raise Refused(f"empty_selection.plane_{'members' if self.of_members else 'nodes'}", text=shortened(text))
        near = ~on & (gaps <= NEAR_MISS * self._tolerance)
        return [things[i].name for i in np.flatnonzero(on).tolist()], [
            things[i].name for i in np.flatnonzero(near).tolist()
        ]

    def has_level(self, text: str, number: float) -> bool:
        """Whether `number` is some node's coordinate along the last axis that the planes name."""
        axis, _ = list(self._terms(text))[-1]
        return bool((np.abs(self._points[:, "XYZ".index(axis)] - number) <= self._tolerance).any())

    def _terms(self, text: str) -> Iterator[tuple[str, float]]:
        for part in _AND.split(" ".join(text.split()), maxsplit=2):
            if not (term := _TERM.fullmatch(part)):
                raise Refused("not_a_plane.form", text=shortened(text))
            if (axis := term[1].upper()) not in self.axes:
                raise Refused("not_a_plane.axis", text=shortened(text), axis=axis, axes=self.axes)
            yield axis, in_units(read_amount(term[2]), "length", self.units)

    @cached_property
    def _points(self) -> Floats:
        """A last one, which lies nowhere, stands for the nodes that members name in error."""
        return np.array([*((node.x, node.y, node.z) for node in self.nodes), (np.nan,) * 3], dtype=float)

    @cached_property
    def _ends(self) -> Ints:
        index = {node.name: i for i, node in enumerate(self.nodes)}
        ends = [(index.get(member.start, -1), index.get(member.end, -1)) for member in self.members]
        return np.array(ends, dtype=np.intp).reshape(-1, 2)

    @cached_property
    def _tolerance(self) -> float:
        """Enough for rounding, and never so much that a short member's far end is taken."""
        sound = self._points[np.isfinite(self._points).all(axis=1)]
        size = float(np.ptp(sound, axis=0).max()) if len(sound) else 0.0
        lengths = np.linalg.norm(np.diff(self._points[self._ends], axis=1), axis=2)
        shortest = float(lengths[lengths > 0].min(initial=size or np.inf))
        return min(max(FLOOR_TOLERANCE * size, ROUNDING / LENGTH_UNITS[self.units.length]), shortest / 100)
