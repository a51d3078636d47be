"""The planes that a space structure's members lie in, found from coordinates that may be rounded to the millimetre."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array

from rigidez.arrays import Flags, Floats, Ints
from rigidez.report.figures.skeleton import Skeleton

UP = np.array([0.0, 0.0, 1.0])
_FEW, _FEW_IN_GRID = 8, 30  # members: so few are read best all together
_TRIALS = 400  # of planes, in each search
_STRAY = 0.25  # the share of the members that may lie in no plane


class Plane(NamedTuple):
    """`kind` is "frame" (upright), "face" (steep), "floor", "roof" (of one slope or more) or "rest" (no plane)."""

    kind: str
    members: Ints
    normal: Floats


def find_planes(skeleton: Skeleton) -> list[Plane]:
    """Between them they hold every member. There are none for a structure that is not made of planes."""
    count, grid = len(skeleton.ends), skeleton.model.kind.name == "grid"
    if not skeleton.spatial or count <= (_FEW_IN_GRID if grid else _FEW):
        return []
    search = _Search(skeleton)
    search.frames(grid)
    if not grid:
        search.floors()
        search.slopes()
    rest = np.flatnonzero(~search.held())
    if len(rest) > _STRAY * count or 2 * len(search.found) > count:
        return []
    return _roofs_joined(skeleton, search.found) + [Plane("rest", rest, UP)] * bool(len(rest))


class _Search:
    def __init__(self, skeleton: Skeleton) -> None:
        self.table, self.ends, self.tolerance = skeleton.table, skeleton.ends, skeleton.tolerance
        self.points = skeleton.points - skeleton.points[0]
        self.along = self.table.axes[:, 0]
        self.longest_first = np.argsort(-self.table.length, kind="stable")
        self.found: list[Plane] = []

    def held(self, *kinds: str) -> Flags:
        """The members of the planes found so far, or of those of some kinds."""
        held = np.zeros(len(self.ends), dtype=bool)
        for plane in self.found:
            held[plane.members] |= not kinds or plane.kind in kinds
        return held

    def frames(self, lines: bool) -> None:
        """The upright plane of each beam. With `lines`, a row of beams needs no columns to be one."""
        waiting = self.table.of_type("frame") & (np.abs(self.along[:, 2]) < 0.9)
        for _ in range(_TRIALS):
            if not waiting.any():
                return
            m = self._first(waiting)
            members, normal = self._through(m, np.cross(self.along[m], UP), self.table.length[m], upright=True)
            waiting[members] = waiting[m] = False
            if len(members := members if lines else self._framed(members)) >= 3 - lines:
                self.found.append(Plane("frame", members, normal))

    def floors(self) -> None:
        heights = self.points[self.ends, 2]
        level = np.flatnonzero(np.ptp(heights, axis=1) <= self.tolerance)
        storey = ranks(heights[level, 0], self.tolerance)
        for k in np.flatnonzero(np.bincount(storey) >= 3).tolist():
            if len(members := self._framed(level[storey == k])) >= 3:
                self.found.append(Plane("floor", members, UP))

    def slopes(self) -> None:
        """For each member that is in no plane yet, and each rafter, the fullest plane through it and a neighbour."""
        rise = np.abs(self.along[:, 2])
        rafters = self.table.of_type("frame") & (rise < 0.5) & (rise * self.table.length > self.tolerance)
        tried, trials = np.zeros(len(self.ends), dtype=bool), 0
        while trials < _TRIALS and (waiting := ~tried & (~self.held() | (rafters & ~self.held("roof", "face")))).any():
            m = self._first(waiting)
            tried[m], planes = True, self._around(m)
            trials += 1 + len(planes)
            planes = [p for p in planes if p.kind == "roof" or not self.held()[m]]
            planes = [p for p in planes if len(p.members) >= len(np.unique(self.ends[p.members])) >= 6]
            if planes:
                self.found.append(max(planes, key=lambda plane: len(plane.members)))

    def _first(self, waiting: Flags) -> int:
        return int(self.longest_first[waiting[self.longest_first].argmax()])

    def _around(self, m: int) -> list[Plane]:
        planes: list[Plane] = []
        for other in np.flatnonzero(np.isin(self.ends, self.ends[m]).any(axis=1))[:24].tolist():
            normal = np.cross(self.along[m], self.along[other])
            if (sine := float(np.linalg.norm(normal))) > 0.1 and not any(other in plane.members for plane in planes):
                members, normal = self._through(m, normal, sine * self.table.length[[m, other]].min())
                members = self._framed(members, m) if len(members) >= 6 else members
                tilt = abs(normal[2])
                planes.append(Plane("frame" if tilt < 2e-3 else "face" if tilt < 0.65 else "roof", members, normal))
        return planes

    def _through(self, m: int, normal: Floats, base: float, upright: bool = False) -> tuple[Ints, Floats]:
        """The members in a plane through member `m`, and its normal.

        The normal given was measured over the length `base`, so its error grows with distance: it is fitted again.
        """
        points, normal = self.points - self.points[self.ends[m, 0]], normal / np.linalg.norm(normal)
        near = np.abs(points @ normal) <= self.tolerance * (1 + np.linalg.norm(points, axis=1) / (2 * base))
        near[self.ends[m]] = True
        own = points[self.ends[near[self.ends].all(axis=1)].ravel()]
        centre, size = own.mean(axis=0), 2 if upright else 3
        spread = (own - centre)[:, :size]
        normal = np.append(np.linalg.eigh(spread.T @ spread)[1][:, 0], [0.0] * upright)
        near = np.abs((points - centre) @ normal) <= self.tolerance
        return np.flatnonzero(near[self.ends].all(axis=1)), normal

    def _framed(self, members: Ints, joined_to: int | None = None) -> Ints:
        """Without the connected pieces that are mere straight lines; or only the piece with the member `joined_to`."""
        from scipy.sparse.csgraph import connected_components  # slow to load, and a plane model needs none

        if len(members) < 3:
            return members[:0]
        start, end = self.ends[members].T
        links = coo_array((np.ones(len(members)), (start, end)), shape=(len(self.points),) * 2)
        piece = connected_components(links, directed=False)[1]
        if joined_to is not None:
            return members[piece[start] == piece[self.ends[joined_to, 0]]]
        _, first, own = np.unique(piece[start], return_index=True, return_inverse=True)
        bent = np.abs((self.along[members] * self.along[members[first]][own]).sum(axis=1)) < 0.995
        return members[np.isin(own, own[bent])]


def ranks(values: Floats, tolerance: float) -> Ints:
    """0 for the least values, 1 for the next, and so on. Those within `tolerance` of each other rank alike."""
    order = np.argsort(values, kind="stable")
    found = np.empty(len(values), dtype=np.intp)
    found[order] = np.cumsum(np.diff(values[order], prepend=values[order[:1]]) > tolerance)
    return found


def _roofs_joined(skeleton: Skeleton, planes: list[Plane]) -> list[Plane]:
    """Slopes that meet make one roof, unless one would hide the other in plan."""

    def beside(one: Ints, other: Ints) -> bool:
        own, others = (np.unique(skeleton.ends[members]) for members in (one, other))
        a, b = (skeleton.points[nodes, :2] @ [1, 1j] for nodes in (own, np.setdiff1d(others, own)))
        meet = len(b) < len(others)
        return meet and np.abs(a[:, None] - b).min(initial=np.inf) > 0.1 * skeleton.table.length[other].min()

    roofs: list[Ints] = []
    for members in (plane.members for plane in planes if plane.kind == "roof"):
        for k in reversed(range(len(roofs))):
            if beside(roofs[k], members):
                members = np.union1d(members, roofs.pop(k))
        roofs.append(members)
    return [plane for plane in planes if plane.kind != "roof"] + [Plane("roof", members, UP) for members in roofs]
