"""Modes: shapes without a size of their own, of buckling and of vibration alike."""

from dataclasses import dataclass, replace

import numpy as np

from rigidez.analysis.members.pieces import Pieces, evaluate
from rigidez.analysis.results.geometry import Geometry
from rigidez.arrays import Floats, Ints, peak

_TIE = 1e-5


@dataclass(frozen=True)
class Modes:
    """Solutions of K φ = λ B φ, the lowest first. Every array's last axis runs over them."""

    geometry: Geometry
    values: Floats  # λ: a load factor, or ω²
    q: Floats
    u: Floats  # every displacement in global axes: node by node, then the floors'
    pieces: Pieces
    along: dict[int, Floats]  # dx, dy and dz by component, as polynomials on the pieces

    def __len__(self) -> int:
        return len(self.values)

    @property
    def displacements(self) -> Floats:
        """(modes, nodes, directions), as in `States`."""
        shape = len(self.geometry.model.nodes), len(self.geometry.model.kind.dofs)
        return self.u[: shape[0] * shape[1]].T.reshape(len(self), *shape)

    def combined(self, factors: Floats) -> "Modes":
        """Scaled by a diagonal matrix, or turned within sets of equal values."""
        along = {c: polynomial @ factors for c, polynomial in self.along.items()}
        return replace(self, q=self.q @ factors, u=self.u @ factors, along=along)

    def translations(self, column: int, members: Ints, x: Floats, side: Ints | int = 1) -> Floats:
        """Of points along members, in global axes: (points, 3)."""
        pieces, axes = self.pieces, self.geometry.members.axes[members]
        piece = pieces.locate(members, x, side)
        t = np.clip((x - pieces.start[piece]) / pieces.length[piece], 0, 1)
        return np.sum([evaluate(y[:, piece, column], t)[:, None] * axes[:, c] for c, y in self.along.items()], axis=0)

    def largest_translation(self, column: int) -> tuple[float, int]:
        """Along X, Y or Z, with its sign, and the member that has it: the first of equals."""
        axes = self.geometry.members.axes[self.pieces.member]
        moved = np.sum([y[:, :, column, None] * axes[:, c] for c, y in self.along.items()], axis=0)
        moved = moved.reshape(len(moved), -1)
        t, reach = np.full(moved.shape[1], 0.5), 0.5
        for _ in range(4):  # a piece holds less than half a wave, so its peak is beside the best point
            tried = np.clip(t + reach * np.linspace(-1, 1, 17)[:, None], 0, 1)
            t, reach = tried[np.abs(evaluate(moved[:, None], tried)).argmax(axis=0), np.arange(len(t))], reach / 8
        values = evaluate(moved, t)
        first = int((np.abs(values) >= peak(values) * (1 - _TIE)).argmax())
        return float(np.copysign(peak(values), values[first])), int(self.pieces.member[first // 3])
