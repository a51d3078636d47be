"""Our internal forces against those of the program that exported the model."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rigidez.analysis.results.results import Results
from rigidez.arrays import Flags, Floats, Ints

SLIGHT = 1e-3  # of the largest force or moment: the least that a difference is measured against
TURNED = 0.1  # resultants that differ by less than this share of their components' difference are the same


@dataclass(frozen=True)
class Comparison:
    """A row for each point that the file gives. `theirs` and `ours` have the columns N, Vy, Vz, T, My and Mz."""

    members: Ints
    columns: Ints  # of `Results.names`
    x: Floats
    theirs: Floats
    ours: Floats
    lever: float  # a typical length, by which forces and moments compare

    @cached_property
    def largest(self) -> Floats:
        """Of each force, anywhere and by either program."""
        return np.maximum(np.abs(self.theirs), np.abs(self.ours)).max(axis=0)

    @cached_property
    def scales(self) -> Floats:
        """What each force's differences are measured against: its largest value, unless that is next to nothing."""
        forces, moments = self.largest[:3].max(), self.largest[3:].max()
        least = np.repeat([max(forces, SLIGHT * moments / self.lever), max(moments, SLIGHT * forces * self.lever)], 3)
        return np.maximum(self.largest, SLIGHT * least)

    @cached_property
    def relative(self) -> Floats:
        return np.abs(self.ours - self.theirs) / np.where(self.scales > 0, self.scales, 1.0)

    @cached_property
    def worst_points(self) -> Ints:
        """The row of each member's largest relative difference, the largest first."""
        order = np.argsort(-self.relative.max(axis=1).round(9), kind="stable")
        return order[np.sort(np.unique(self.members[order], return_index=True)[1])]

    def by_member(self, values: Floats) -> Floats:
        """Each member's largest of some values by point, in the order of `worst_points`."""
        largest = np.zeros((self.members.max() + 1, *values.shape[1:]))
        np.maximum.at(largest, self.members, values)
        return largest[self.members[self.worst_points]]

    @cached_property
    def turned(self) -> Flags:
        """The members whose shears and moments differ by component but not in size, so that only the axes differ."""
        sizes, components = np.zeros((2, len(self.x)))
        for pair in ([1, 2], [4, 5]):
            theirs, ours, scale = self.theirs[:, pair], self.ours[:, pair], self.scales[pair].max() or 1.0
            sizes = np.maximum(sizes, np.abs(np.hypot(*ours.T) - np.hypot(*theirs.T)) / scale)
            components = np.maximum(components, np.hypot(*(ours - theirs).T) / scale)
        sizes, components = self.by_member(sizes), self.by_member(components)
        return (components > 10 * SLIGHT) & (sizes < TURNED * components)


def compare(results: Results) -> Comparison | None:
    """None if the model's file has no forces. At a jump whose side the file doesn't say, the nearer side is taken."""
    model, names = results.model, set(results.names)
    points = [p for p in model.source.reference_forces if p.member in model.member_index and p.case in names]
    if not points:
        return None
    members = np.array([model.member_index[point.member] for point in points])
    columns = np.array([results.column(point.case) for point in points])
    x, sides = np.array([point.x for point in points], dtype=float), np.array([point.side for point in points])
    theirs = np.array([point.values for point in points], dtype=float)
    forces_at = results.outcomes.forces_at
    before, after = (forces_at(columns, members, x, np.where(sides, sides, side))[0] for side in (-1, 1))
    ours = np.where(np.abs(before - theirs) < np.abs(after - theirs), before, after)
    return Comparison(members, columns, x, theirs, ours, results.geometry.members.typical_length)
