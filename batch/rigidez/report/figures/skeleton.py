"""What every figure of a model needs to know of its geometry, worked out once."""

from collections import defaultdict
from functools import cached_property

import numpy as np

from rigidez.analysis.results.geometry import Geometry, LoadRows, MemberTable
from rigidez.arrays import Flags, Floats, Ints, positions
from rigidez.model import Member, Model, Node, Support
from rigidez.report.figures.projections import PLAN, Projection, clearest, project

DETAILED = 400  # members and nodes; a larger model is drawn as bare lines, without labels
_GOLDEN = 0.6180339887


def skeleton_of(model: Model) -> "Skeleton":
    """Kept with the model, as a cached property would be."""
    if "_skeleton" not in vars(model):
        geometry = Geometry.of(model)
        every = np.arange(len(model.nodes)), np.arange(len(model.members))
        vars(model)["_skeleton"] = Skeleton(geometry, geometry.members, *every)
    return vars(model)["_skeleton"]


def scattered(count: int, most: int) -> Ints:
    """At most `most` of range(count), spread evenly and in no step that could match a frame's bays."""
    return np.sort(np.argsort(np.arange(count) * _GOLDEN % 1, kind="stable")[:most])


def usual(lengths: Floats) -> float:
    seen = lengths[lengths > 1e-6 * lengths.max(initial=0.0)]
    return float(seen.mean()) if len(seen) else 0.0


class Skeleton:
    """Some or all of a model's nodes and members, counted from 0. Their places in the model are their `ids`.

    A structure `in_space` is `spatial` where it is seen obliquely, and `flat` in an elevation or a plan.
    """

    def __init__(self, geometry: Geometry, table: MemberTable, node_ids: Ints, member_ids: Ints) -> None:
        self.model, self.geometry, self.table = geometry.model, geometry, table
        self.node_ids, self.member_ids, self.points, self.ends = node_ids, member_ids, table.points, table.ends
        self.in_space = self.spatial = self.model.kind.up == "Z"
        self.flat, self.linear = False, self.model.kind.coordinates == "X"
        self.large = max(len(node_ids), len(member_ids)) > DETAILED

    @cached_property
    def nodes(self) -> list[Node]:
        return [self.model.nodes[node] for node in self.node_ids.tolist()]

    @cached_property
    def members(self) -> list[Member]:
        return [self.model.members[m] for m in self.member_ids.tolist()]

    @cached_property
    def node_index(self) -> dict[str, int]:
        return positions(node.name for node in self.nodes)

    @cached_property
    def member_index(self) -> dict[str, int]:
        return positions(member.name for member in self.members)

    @cached_property
    def tolerance(self) -> float:
        """How far off its plane or line a node may be."""
        return min(4 * self.geometry.millimetre, 0.01 * float(np.median(self.geometry.members.length)))

    @cached_property
    def extent(self) -> complex:
        """Its width and height as it is seen, at a scale of 1."""
        page = project(self.points, self.view)
        return complex(np.ptp(page.real), np.ptp(page.imag)) if len(page) else 0j

    @cached_property
    def usual(self) -> float:
        """A usual member's length as it is seen, at a scale of 1."""
        return usual(np.abs(np.diff(project(self.points, self.view)[self.ends])))

    @cached_property
    def widening(self) -> float:
        """The round factor by which a slender framework's figures are stretched sideways, to make room for labels."""
        width, height = self.extent.real, self.extent.imag
        if self.flat or self.large or not self.framework or width <= 0.02 * height:
            return 1
        return max(factor for factor in (1, 1.5, 2, 2.5, 3) if factor <= max(0.85 * height / width, 1))

    @cached_property
    def onward(self) -> Ints:
        """At each end of each member, the one that carries straight on, where nothing else is there; or else −1."""
        ends, along = self.ends.ravel(), self.table.axes[:, 0]
        order = np.argsort(ends, kind="stable")
        passing = np.bincount(ends, minlength=len(self.points)) == 2
        passing[list(self.supports)] = False
        pairs = order[passing[ends[order]]].reshape(-1, 2)
        a, b = pairs[np.abs((along[pairs[:, 0] // 2] * along[pairs[:, 1] // 2]).sum(axis=1)) > 0.999].T
        found = np.full(len(ends), -1)
        found[a], found[b] = b // 2, a // 2
        return found.reshape(-1, 2)

    @cached_property
    def framework(self) -> bool:
        """Whether it has many joints of three members or more, as against a few long members in many parts."""
        joints = int((np.bincount(self.ends.ravel()) > 2).sum())
        return len(self.ends) > 5 and 5 * joints > len(self.ends)

    @cached_property
    def view(self) -> Projection:
        if not self.spatial:
            return PLAN
        return clearest(self.points, self.ends, self.table.axes[:, 1], self.model.kind.name == "grid")

    @property
    def loads(self) -> LoadRows:
        return self.geometry.loads

    @cached_property
    def supports(self) -> dict[int, list[Support]]:
        """Each supported node's rows."""
        rows = defaultdict(list)
        for support in self.model.supports:
            if support.node in self.node_index and (self.model.held(support) or any(support.springs)):
                rows[self.node_index[support.node]].append(support)
        return dict(rows)

    @cached_property
    def floor_nodes(self) -> list[list[int]]:
        return [self.model.floor_nodes(floor) for floor in self.model.floors]

    @cached_property
    def lanes(self) -> Floats:
        """Members that would hide each other are drawn side by side: each one's place, counted from the middle."""
        lanes = np.zeros(len(self.ends))
        if not self.large:
            for group in self._overlapping() if self.linear else self._twins():
                for lane, members in enumerate(group):
                    lanes[members] = (len(group) - 1) / 2 - lane
        return lanes

    def _twins(self) -> list[list[list[int]]]:
        between = defaultdict(list)
        for m, pair in enumerate(np.sort(self.ends, axis=1).tolist()):
            between[tuple(pair)].append([m])
        return [group for group in between.values() if len(group) > 1]

    def _overlapping(self) -> list[list[list[int]]]:
        """Each stretch of the line that overlaps tie together, as lanes of members. Longer ones pass on the outside."""
        spans = np.sort(self.points[self.ends, 0], axis=1).tolist()
        stretches: list[list[int]] = []
        reached = -np.inf
        for m in sorted(range(len(spans)), key=spans.__getitem__):
            if spans[m][0] >= reached:
                stretches.append([])
            stretches[-1].append(m)
            reached = max(reached, spans[m][1])
        return [_lanes(stretch, spans) for stretch in stretches]

    @cached_property
    def runs(self) -> tuple[Ints, Ints]:
        """Members that follow each other in a straight line: each member's run, and each run's two end nodes."""
        along = self.table.axes[:, 0]
        forward = along @ [1.0, 1e-2 * _GOLDEN, 1e-4] > 0
        along = np.where(forward[:, None], along, -along)
        ends = np.where(forward[:, None], self.ends, self.ends[:, ::-1])
        start = self.points[ends[:, 0]]
        line = np.round(np.hstack([along, np.cross(start - start[:1], along) / self.model.size]), 5)
        order = np.lexsort(((start * along).sum(axis=1), *line.T))
        line, ends = line[order], ends[order]
        first = np.append(True, (line[1:] != line[:-1]).any(axis=1) | (ends[1:, 0] != ends[:-1, 1]))[: len(ends)]
        run = np.empty(len(order), dtype=np.intp)
        run[order] = first.cumsum() - 1
        return run, np.column_stack([ends[first, 0], ends[np.roll(first, -1), 1]])

    @cached_property
    def in_front(self) -> Flags:
        """The runs on the faces that are in view, of a box-like space structure; of any other, every run."""
        run, ends = self.runs
        faces = [self.points[:, 0].max(), self.points[:, 1].min(), self.points[:, 2].max()]
        on_face = (np.abs(self.points[ends] - faces) < 1e-3 * self.model.size).all(axis=1)
        boxed = self.spatial and self.model.kind.coordinates == "XYZ" and (on_face[run].mean(axis=0) > 0.01).all()
        return on_face.any(axis=1) | (not boxed)

    def some_members(self, most: int) -> Ints:
        """Of a large model, at most `most` members that show the whole: entire runs, of those in front."""
        if not self.large:
            return np.arange(len(self.ends))
        run, _ = self.runs
        members = np.flatnonzero(self.in_front[run])
        return np.sort(members[np.argsort(run[members] * _GOLDEN % 1, kind="stable")[:most]])


def _lanes(members: list[int], spans: list[list[float]]) -> list[list[int]]:
    lanes: list[list[int]] = []
    for m in sorted(members, key=lambda m: spans[m][1] - spans[m][0]):
        low, high = spans[m]
        lane = next((own for own in lanes if all(spans[k][1] <= low or high <= spans[k][0] for k in own)), None)
        if lane is None:
            lanes.append(lane := [])
        lane.append(m)
    return lanes[1::2][::-1] + lanes[::2]
