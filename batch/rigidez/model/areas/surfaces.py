"""The plane of an area load, the members that lie in it, and their shares of it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from rigidez.model.areas.panels import Edge, corners, divide
from rigidez.model.areas.planar import Points, Unshared, area, cross, inside, perimeter
from rigidez.model.areas.shares import Share, Sharer, panel_area, straight_sides
from rigidez.model.model import Model
from rigidez.model.records import AreaLoad
from rigidez.model.units import LENGTH_UNITS

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.intp]
Place: TypeAlias = tuple[str, ...] | float  # a polygon's corners, or a level

ROUNDING = 0.01  # metres: what lies this near a plane, a line or a point is on it
ROUNDING_SHARE = 1 / 500  # of the structure's size, where that is less
NEAR_MISS = 1 / 20  # of a member's length: so near a plane, it may be meant to lie in it


class Plane(NamedTuple):
    """Its first axis is horizontal, and its second points up the slope. If it is level, they are X and Y."""

    origin: Floats
    axes: Points  # (3,): X, Y and Z as they project on it
    normal: Floats  # by the right-hand rule round the corners

    def flat(self, points: Floats) -> Points:
        return (points - self.origin) @ self.axes


@dataclass(frozen=True, eq=False)
class Surface:
    """A polygon or a level, shared out. Members are given by their places in the model."""

    place: Place
    plane: Plane
    way: complex | None  # of the strips
    area: float
    panels: list[list[complex]]  # their outlines
    shares: list[Share]
    lines: dict[int, tuple[complex, complex]]  # where its frame members lie
    doubts: dict[str, list[int]]  # by the name of a warning, the members that it is about


def places_of(load: AreaLoad) -> Sequence[Place]:
    return [load.nodes] if load.nodes else [float(level) for level in load.levels]


class Surfaces:
    """Those of a model with sound nodes and members. Each is shared out once, however many rows load it."""

    def __init__(self, model: Model) -> None:
        self.index, self.names = model.node_index, [node.name for node in model.nodes]
        self.tolerance = min(ROUNDING / float(LENGTH_UNITS[model.project.length_unit]), ROUNDING_SHARE * model.size)
        self.points = np.array([(node.x, node.y, node.z) for node in model.nodes], dtype=float)
        self.nodes = np.array([(self.index[member.start], self.index[member.end]) for member in model.members])
        self.ends = self.points[self.nodes]
        self.lengths = np.linalg.norm(self.ends[:, 1] - self.ends[:, 0], axis=1)
        self.carries = np.array([model.member_type(member) == "frame" for member in model.members])
        self._supported = [self.index[row.node] for row in model.supports if row.node in self.index]
        # To find the members near a box: their middles in order along each axis, and how far from those they reach.
        self._order = np.argsort(self.ends.mean(axis=1), axis=0, kind="stable").T
        self._middles = np.sort(self.ends.mean(axis=1), axis=0).T.copy()
        self._reach = np.ptp(self.ends, axis=1).max(axis=0) / 2
        self._miss = NEAR_MISS * self.lengths + self.tolerance
        self._sharer = Sharer(self.tolerance)
        self._found: dict[Place, tuple[Plane, Ints, Ints]] = {}
        self._shared: dict[tuple[Place, str | None], Surface | Unshared] = {}

    def count(self, place: Place) -> int:
        """How many members may take a share. It is found without sharing."""
        try:
            return int(self.carries[self._find(place)[1]].sum()) or 1
        except Unshared:
            return 1

    def shared(self, place: Place, span: str | None) -> Surface:
        """Raises Unshared, whose `values` have the `nodes` that it is about."""
        if (place, span) not in self._shared:
            try:
                self._shared[place, span] = self._share(place, span)
            except Unshared as refusal:
                refusal.values["nodes"] = self._nearest_nodes(place, refusal.places) if refusal.places else []
                self._shared[place, span] = refusal
        if isinstance(found := self._shared[place, span], Unshared):
            raise found.with_traceback(None)
        return found

    def _corners(self, place: Place) -> list[int]:
        return [self.index[name] for name in place] if isinstance(place, tuple) else []

    def _find(self, place: Place) -> tuple[Plane, Ints, Ints]:
        """The plane, the members in it, and those that are nearly so."""
        if place not in self._found:
            if isinstance(place, tuple):
                points = self.points[self._corners(place)]
                plane, low, high = _fitted(points, self.tolerance), points.min(axis=0), points.max(axis=0)
            else:
                plane = Plane(np.array([*self.points[0, :2], place]), np.array([1, 1j, 0]), np.eye(3)[2])
                low, high = np.array([-np.inf, -np.inf, place]), np.array([np.inf, np.inf, place])
            near = self._near(low, high)
            off = np.abs((self.ends[near] - plane.origin) @ plane.normal).max(axis=1)
            lying = off <= self.tolerance
            self._found[place] = plane, near[lying], near[~lying & (off <= self._miss[near]) & self.carries[near]]
        return self._found[place]

    def _near(self, low: Floats, high: Floats) -> Ints:
        reach = self._reach + NEAR_MISS * 4 * self._reach.max() + self.tolerance
        windows = [self._middles[k].searchsorted((low[k] - reach[k], high[k] + reach[k])) for k in range(3)]
        near = np.sort(min((self._order[k][a:b] for k, (a, b) in enumerate(windows)), key=len))
        ends, margin = self.ends[near], self._miss[near, None]
        return near[((ends.max(axis=1) >= low - margin) & (ends.min(axis=1) <= high + margin)).all(axis=1)]

    def _share(self, place: Place, span: str | None) -> Surface:
        plane, lying, missing = self._find(place)
        polygon = self.points[self._corners(place)]
        way = None
        if span:
            axis = "XYZ".index(span)
            if not plane.axes[axis] or (len(polygon) and np.ptp(polygon[:, axis]) <= self.tolerance):
                raise Unshared("span", axis=span)
            way = complex(plane.axes[axis] / abs(plane.axes[axis]))
        members, border = lying[self.carries[lying]], plane.flat(polygon).tolist()
        lines = [(a, b) for a, b in plane.flat(self.ends[members]).tolist()]
        panels, outlines, idle, crossing = divide(lines, border, self.tolerance)
        whole = sum(map(panel_area, panels))
        if border and abs(whole - abs(area(border))) > self.tolerance * perimeter(border):
            raise Unshared("tangled", border)
        if not panels:
            raise Unshared("no_panel")
        sized = list(zip(members.tolist(), self.lengths[members].tolist(), strict=True))
        shares = self._sharer.shares(panels, way, sized)
        doubts = {"idle": members[idle], "crossing": members[crossing], "off_plane": missing}
        if isinstance(place, tuple):
            doubts["off_plane"] = missing[self._within(plane, missing, outlines)]
        else:
            bars = lying[~self.carries[lying]]
            doubts["bars"] = bars[~self._within(plane, bars, outlines)]
            doubts["open_bay"] = members[sorted(set(self._open_bays(plane, place, outlines)))]
        told = {why: found.tolist() for why, found in doubts.items() if len(found)}
        bounding = {stretch.line for panel in panels for ring in panel for edge in ring for stretch in edge.on}
        by_member = {sized[line][0]: lines[line] for line in sorted({*bounding, *idle})}
        return Surface(place, plane, way, whole, [corners(panel[0]) for panel in panels], shares, by_member, told)

    def _within(self, plane: Plane, members: Ints, outlines: Sequence[list[Edge]]) -> NDArray[np.bool_]:
        """Whether each member's middle is in an outline or on it."""
        start, end = plane.flat(self.ends[members]).T
        aside = 2j * self.tolerance * (end - start) / self.lengths[members]
        rings = map(corners, outlines)
        return np.any([inside((start + end) / 2 + side, ring) for ring in rings for side in (aside, -aside)], axis=0)

    def _open_bays(self, plane: Plane, level: float, outlines: Sequence[list[Edge]]) -> Iterator[int]:
        """The lines round each recess that one edge beam would close: it has columns at its mouth, and none between."""
        heights = self.points[:, 2]
        on_level = np.abs(heights - level) <= self.tolerance
        from_below = self.nodes[heights[self.nodes].min(axis=1) < level - self.tolerance].ravel()
        held = np.array([*from_below, *self._supported], dtype=np.intp)
        columns = plane.flat(self.points[held[on_level[held]]])

        def stands(edge: Edge) -> bool:
            return bool((np.abs(columns - edge.start) <= self.tolerance).any())

        for sides in (straight_sides(ring, self.tolerance) for ring in outlines):
            ways = [side[-1].end - side[0].start for side in sides]
            hollow = [cross(ways[k - 1], way) > 0 for k, way in enumerate(ways)]  # the corner at each side's start
            for k in range(len(sides)):
                if len(sides) > 4 and [hollow[k - back] for back in range(4)] == [False, True, True, False]:
                    around = [sides[k - back] for back in (3, 2, 1)]
                    is_one_bay = not any(stands(edge) for side in around for edge in side[1:])
                    if is_one_bay and stands(around[0][0]) and stands(sides[k][0]):
                        yield from (stretch.line for side in around for edge in side for stretch in edge.on)

    def _nearest_nodes(self, place: Place, points: Sequence[complex]) -> list[str]:
        plane, lying, _ = self._find(place)
        nodes = np.array([*self._corners(place), *self.nodes[lying].ravel()])
        flat = plane.flat(self.points[nodes])
        return list(dict.fromkeys(self.names[nodes[np.abs(flat - point).argmin()]] for point in points[:200]))


def _fitted(points: Floats, tolerance: float) -> Plane:
    """The plane that passes nearest to a polygon's corners."""
    origin = points[0] + (points - points[0]).mean(axis=0)
    _, across, normal = np.linalg.svd(points - origin, full_matrices=False)[2]
    if np.abs((points - origin) @ across).max() <= tolerance:
        raise Unshared("no_area")
    if (warp := float(np.ptp((points - origin) @ normal))) > tolerance:
        raise Unshared("warped", distance=warp)
    normal = np.where(np.abs(normal) < 1e-9, 0.0, normal)
    facing = next(part for part in (normal[2], -normal[1], normal[0]) if abs(part) > 1e-3)  # seen from above, or before
    normal = normal * np.sign(facing) + 0.0
    is_level = np.ptp(points[:, 2]) <= tolerance
    first = np.cross([0, 1, 0] if is_level else [0, 0, 1], normal)
    first /= np.linalg.norm(first)
    axes = first + 1j * np.cross(normal, first)
    return Plane(origin, axes, normal if area(((points - origin) @ axes).tolist()) > 0 else 0.0 - normal)
