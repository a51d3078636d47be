"""Loads as they lie on a bar, and the loads that they put on its parts."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from rigidez.model import MemberLoad
from rigidez.model.model import POSITION_TOLERANCE
from rigidez.workbook.saf.frame.bar import Bar
from rigidez.workbook.saf.frame.parts import Part
from rigidez.workbook.saf.table import Row
from rigidez.workbook.saf.vectors import Vector, cleaned, cross, norm

_COLUMNS = {"direction": "Direction", "start": "Start point", "end": "End point"}


@dataclass(frozen=True)
class Action:
    row: Row
    case: str
    bar: Bar

    def on(self, parts: list[Part]) -> Iterator[MemberLoad]:
        raise NotImplementedError

    def _load(self, part: Part, kind: str, value: float, direction: str | None = None, **fields: Any) -> MemberLoad:
        return MemberLoad(
            part.name, kind, value, direction, case=self.case, origin=self.row.origin(**_COLUMNS), **fields
        )


def _resolved(part: Part, vectors: Vector, local: bool) -> tuple[Vector, str]:
    """The file's local axes are those of the line between the nodes, which a tilted part doesn't share."""
    if local and part.is_tilted:
        return cleaned(vectors @ part.nominal @ part.axes.T), "local"
    return cleaned(vectors), "local" if local else "global"


@dataclass(frozen=True)
class PointAction(Action):
    """`kind` is point or moment."""

    kind: str
    vector: Vector
    local: bool
    x: float

    def on(self, parts: list[Part]) -> Iterator[MemberLoad]:
        part = next((part for part in parts if self.x < part.end - 1e-9 * self.bar.length), parts[-1])
        vector, axes = _resolved(part, self.vector, self.local)
        for direction, value in zip("XYZ", vector.tolist(), strict=True):
            if value:
                yield self._load(part, self.kind, value, direction, axes=axes, start=part.position(self.x))


@dataclass(frozen=True)
class LineAction(Action):
    """`kind` is distributed or distributed moment. `vectors` has a row for each end of the `extent`."""

    kind: str
    vectors: Vector
    local: bool
    projected: bool
    extent: tuple[float, float]
    lever: Vector  # from the centroid, in local axes

    def on(self, parts: list[Part]) -> Iterator[MemberLoad]:
        start, end = self.extent
        for part in parts:
            a, b = max(start, part.start), min(end, part.end)
            if b - a > 4 * POSITION_TOLERANCE * (part.end - part.start):
                shares = (np.array([[a], [b]]) - start) / (end - start)
                vectors = self.vectors[0] + shares * (self.vectors[1] - self.vectors[0])
                yield from self._between(
                    part, a, b, vectors * ((part.end - part.start) / part.length if part.is_tilted else 1)
                )

    def _between(self, part: Part, a: float, b: float, vectors: Vector) -> Iterator[MemberLoad]:
        """A tilted part is a little longer than its share of the bar, and takes the same total."""
        true = vectors * self._projection(part)
        if self.projected and self.kind == "distributed" and not part.is_tilted and vectors.any(axis=0).sum() == 1:
            yield from self._components(part, a, b, self.kind, vectors, "projected")
        else:
            yield from self._components(part, a, b, self.kind, *_resolved(part, true, self.local))
        if self.lever.any():
            moments = np.cross(self.lever, true if self.local else true @ part.nominal.T)
            moments = cleaned(moments, norm(self.lever) * np.abs(true).max())
            yield from self._components(part, a, b, "distributed moment", *_resolved(part, moments, True))

    def _projection(self, part: Part) -> float:
        """Across a force's own direction. A moment's axis says nothing of how it is spread, so that is on plan."""
        direction = max(self.vectors, key=norm) if self.kind == "distributed" else np.array([0.0, 0.0, 1.0])
        return norm(cross(part.nominal[0], direction)) / norm(direction) if self.projected and direction.any() else 1.0

    def _components(
        self, part: Part, a: float, b: float, kind: str, vectors: Vector, axes: str
    ) -> Iterator[MemberLoad]:
        start, end = part.position(a) if a > part.start else None, part.position(b) if b < part.end else None
        for direction, (first, last) in zip("XYZ", vectors.T.tolist(), strict=True):
            if first or last:
                end_value = None if last == first else last
                yield self._load(part, kind, first, direction, axes=axes, end_value=end_value, start=start, end=end)


@dataclass(frozen=True)
class Heat(Action):
    """Between two stations: the mean rise, and how much warmer the + face is than the − face, along local y and z."""

    extent: tuple[float, float]
    rise: float
    gradients: tuple[float, float]

    def on(self, parts: list[Part]) -> Iterator[MemberLoad]:
        for part in parts:
            share = (min(self.extent[1], part.end) - max(self.extent[0], part.start)) / (part.end - part.start)
            if share > 0 and self.rise:
                yield self._load(part, "temperature", self.rise * share)
            for direction, gradient in zip("YZ", self.gradients, strict=True):
                if share > 0 and gradient:
                    yield self._load(part, "gradient", gradient, direction, axes="local")
