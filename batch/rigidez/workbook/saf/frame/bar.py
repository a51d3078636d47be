"""A member as the file has it. Positions run from its begin node along the line between its nodes.

Axes, offsets and joints are already ours: local y is the section's "up".
"""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from math import inf

from rigidez.workbook.saf.sections.profiles import Profile
from rigidez.workbook.saf.sections.tapers import Taper
from rigidez.workbook.saf.table import Row
from rigidez.workbook.saf.vectors import Vector

Joint = tuple[float, ...]  # six stiffnesses, for translations and then rotations: 0 is free and inf is rigid
RIGID: Joint = (inf,) * 6

SNAP = 1e-4  # of a bar's length: a cut this near another is the same one
OVERSHOOT = 1e-3  # of a bar's length: a position this far past an end is a rounded one


@dataclass(frozen=True)
class Leg:
    """A straight line of a polyline. `axes` has the rows x, y and z."""

    start: float
    end: float
    point: Vector
    axes: Vector


@dataclass(frozen=True)
class Stretch:
    """A prismatic or tapered length. `offsets` go from the line of the nodes to the centroid, at its two ends."""

    start: float
    end: float
    taper: Taper
    offsets: tuple[Vector, Vector]

    def fraction(self, x: float) -> float:
        return (x - self.start) / (self.end - self.start)

    def offset(self, x: float) -> Vector:
        return self.offsets[0] + (self.offsets[1] - self.offsets[0]) * self.fraction(x)


@dataclass(eq=False)
class Station:
    """Where a bar ends or is cut. It has a `node` if something else may be joined there."""

    x: float
    node: str | None = None
    changes: bool = False  # the material, the line of centroids or a thermal load


@dataclass(eq=False)
class Bar:
    name: str
    row: Row
    legs: list[Leg]
    stations: list[Station]
    axial_only: bool
    stretches: list[Stretch] = field(default_factory=list)
    hinges: list[Joint] = field(default_factory=lambda: [RIGID, RIGID])
    spans: list[float] = field(default_factory=list)  # the positions of the file's own nodes
    jumps: list[float] = field(default_factory=list)  # where point loads act
    acts: str | None = None  # one way, as `Member.acts`

    @property
    def length(self) -> float:
        return self.legs[-1].end

    @property
    def is_eccentric(self) -> bool:
        return any(offset.any() for stretch in self.stretches for offset in stretch.offsets)

    def leg(self, x: float) -> Leg:
        """At a corner, the one that starts there."""
        return self.legs[max(0, bisect_right(self.legs, x, key=lambda leg: leg.start) - 1)]

    def point(self, x: float) -> Vector:
        leg = self.leg(x)
        return leg.point + (x - leg.start) * leg.axes[0]

    def cut(self, x: float) -> Station:
        """The station at x, which is added unless there is one."""
        after = bisect_left(self.stations, x, key=lambda station: station.x)
        nearest = min(self.stations[max(0, after - 1) : after + 1], key=lambda station: abs(station.x - x))
        if abs(nearest.x - x) > SNAP * self.length:
            self.stations.insert(after, nearest := Station(x))
        return nearest

    def within(self, start: float, end: float) -> list[Stretch]:
        """The stretches between two stations, without the slivers that snapping leaves."""
        overlaps = [(min(end, s.end) - max(start, s.start), s) for s in self.stretches]
        least = min(SNAP * self.length, max(overlap for overlap, _ in overlaps))
        return [stretch for overlap, stretch in overlaps if overlap >= least]

    def profiles(self, start: float = 0.0, end: float = inf) -> list[Profile]:
        tapers = [stretch.taper for stretch in self.within(start, end)]
        return list(dict.fromkeys(profile for taper in tapers for profile in (taper.first, taper.last)))
