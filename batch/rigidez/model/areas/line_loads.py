"""From area loads to the member loads that stand for them."""

from collections.abc import Iterator, Sequence
from math import isclose
from typing import NamedTuple

import numpy as np

from rigidez.model.areas.shares import Share
from rigidez.model.areas.surfaces import Floats, Surface, places_of
from rigidez.model.model import Model
from rigidez.model.records import AreaLoad, MemberLoad


class Spread(NamedTuple):
    """An area load on one of its surfaces. `number` counts the model's area loads from 1."""

    number: int
    load: AreaLoad
    surface: Surface

    @property
    def direction(self) -> Floats:
        direction = self.load.direction
        return self.surface.plane.normal if direction == "normal" else np.eye(3)["XYZ".index(direction)]

    @property
    def projection(self) -> float:
        """The area that the load's value is given for, over the true area."""
        return abs(float(self.direction @ self.surface.plane.normal)) if self.load.axes == "projected" else 1.0

    @property
    def pressure(self) -> float:
        """Per true area, along `direction`."""
        return self.load.value * self.projection


def spreads(model: Model) -> list[Spread]:
    """Of a model without errors."""
    return [
        Spread(number, load, model.surfaces.shared(place, load.span))
        for number, load in enumerate(model.area_loads, 1)
        for place in places_of(load)
    ]


def line_loads(model: Model, some: Sequence[Spread] | None = None) -> Iterator[MemberLoad]:
    """Of all its spreads or `some`, in global axes. Those of one shape, member, case and direction are added up."""
    sums: dict[tuple, list[float]] = {}
    for spread in spreads(model) if some is None else some:
        forces = zip("XYZ", (spread.pressure * spread.direction).tolist(), strict=True)
        components = [(axis, force) for axis, force in forces if force]
        for share in spread.surface.shares:
            for kind, start, end, first, last in parts(share):
                shape = kind, round(start / share.length, 9), round(end / share.length, 9)
                for axis, force in components:
                    total = sums.setdefault((share.member, spread.load.case, axis, *shape), [start, end, 0.0, 0.0, 0.0])
                    total[2:] = (
                        total[2] + force * first,
                        total[3] + force * last,
                        total[4] + abs(force) * (first + last),
                    )
    for (member, case, axis, kind, *extent), (start, end, first, last, size) in sums.items():
        if abs(first) + abs(last) > 1e-9 * size:  # else an opening has taken the load off again
            yield MemberLoad(
                model.members[member].name,
                kind,
                first,
                axis,
                case=case,
                end_value=None if isclose(first, last, rel_tol=1e-9) else last,
                start=None if extent == [0, 1] else start,
                end=None if extent == [0, 1] or kind == "triangular" else end,
            )


def parts(share: Share) -> Sequence[tuple[str, float, float, float, float]]:
    """A share as types of member load: each with its From and To, and the widths there."""
    first, *top, last = share.widths
    if first == (0, 0) and last == (share.length, 0) and len(top) in (1, 2):
        (start, width), (end, other) = top[0], top[-1]
        if isclose(width, other, rel_tol=1e-9):
            return [("triangular" if len(top) == 1 else "trapezoidal", start, end, width, width)]
    return [("distributed", *ramp) for ramp in share.ramps]
