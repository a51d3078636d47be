"""What every figure of a model needs to know of its geometry, worked out once."""

from collections import defaultdict
from functools import cached_property

import numpy as np

from rigidez.analysis.results.geometry import Geometry, LoadRows
from rigidez.arrays import Flags, Floats, Ints
from rigidez.model import Model, Support
from rigidez.report.figures.views import PLAN, View, clearest

DETAILED = 400  # members and nodes; a larger model is drawn as bare lines, without labels
_GOLDEN = 0.6180339887


def skeleton_of(model: Model) -> "Skeleton":
    """Kept with the model, as a cached property would be."""
    if "_skeleton" not in vars(model):
        vars(model)["_skeleton"] = Skeleton(model)
    return vars(model)["_skeleton"]


def scattered(count: int, most: int) -> Ints:
    """At most `most` of range(count), spread evenly and in no step that could match a frame's bays."""
    return np.sort(np.argsort(np.arange(count) * _GOLDEN % 1, kind="stable")[:most])


class Skeleton:
    def __init__(self, model: Model) -> None:
        self.model, self.geometry = model, Geometry.of(model)
        self.table = self.geometry.members
        self.points, self.ends = self.table.points, self.table.ends
        self.spatial = model.kind.up == "Z"
        self.linear = model.kind.coordinates == "X"
        self.large = max(len(model.members), len(model.nodes)) > DETAILED

    @cached_property
    def framework(self) -> bool:
        """Whether it has many joints of three members or more, as against a few long members in many parts."""
        joints = int((np.bincount(self.ends.ravel()) > 2).sum())
        return len(self.ends) > 5 and 5 * joints > len(self.ends)

    @cached_property
    def view(self) -> View:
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
            if self.model.held(support) or any(support.springs):
                rows[self.model.node_index[support.node]].append(support)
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
        boxed = self.model.kind.coordinates == "XYZ" and (on_face[run].mean(axis=0) > 0.01).all()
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
