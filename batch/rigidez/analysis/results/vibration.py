"""The modes of vibration: their periods, shapes and participation, and the checks of them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rigidez.analysis.results.modes import Modes
from rigidez.arrays import Floats, Sparse
from rigidez.model import Model, Problem

if TYPE_CHECKING:
    from rigidez.model.weights import FloorWeight

TOLERANCE = 1e-4  # of the checks: a tenth of what the modes are converged to


class Weighed(NamedTuple):
    """All the `weight`, that on supports included; and by name, that of each of the `floors`."""

    weight: float
    floors: dict[str, "FloorWeight"]


@dataclass(frozen=True)
class ModeChecks:
    """Each is relative, and fails above TOLERANCE."""

    products: Floats  # Φᵀ M Φ, which is to be the identity
    residuals: Floats  # by mode: the largest of |K φ − ω² M φ|, over the largest sum of magnitudes in one of them
    masses: Floats  # along X, Y and Z: the effective masses' excess over the moving mass; with every mode, any lack

    @property
    def worst(self) -> dict[str, float]:
        orthogonality = np.abs(self.products - np.eye(len(self.products)))
        found = {"orthogonality": orthogonality, "residual": self.residuals, "effective_mass": self.masses}
        return {kind: float(values.max(initial=0.0)) for kind, values in found.items()}

    @property
    def failed(self) -> list[str]:
        return [kind for kind, relative in self.worst.items() if not relative <= TOLERANCE]


@dataclass(frozen=True, eq=False)
class Vibration:
    """Solutions of K φ = ω² M φ with φᵀ M φ = 1, the lowest first. Mass is weight over `model.gravity`.

    The r are unit translations of everything, supports included, along X, Y and Z.
    """

    model: Model
    values: Floats  # ω²; those of one set of equal periods are the same number
    q: Floats  # (coordinates, modes)
    u: Floats  # (every displacement, modes), in global axes: node by node, then the floors'. A building has no nodes
    participation: Floats  # (modes, 3): φᵀ M r
    total: Floats  # (3): rᵀ M r
    moving: Floats  # (3, 3): the sum of the participations' products over every mode that there is
    M: Sparse  # in the q. Members with distributed mass add `interior` coordinates of their own
    inertia: Floats  # (coordinates, 3): M r, with what moving the supports adds
    interior: int
    from_interior: Callable[[int], Floats]  # what one mode's interior coordinates add to M φ, in the q
    complete: bool  # whether more modes were sought than there are
    checks: ModeChecks
    warnings: tuple[Problem, ...]
    shapes: Callable[[slice], Modes] | None  # some of the modes along the members, to draw; None in a building

    def __len__(self) -> int:
        return len(self.values)

    @property
    def periods(self) -> Floats:
        return 2 * np.pi / np.sqrt(self.values)

    @property
    def axes(self) -> list[int]:
        """Those of X, Y and Z that the structure moves along."""
        return [0, 1] if self.model.project.structure == "building" else [d for d in self.model.kind.dofs if d < 3]

    @property
    def effective_weights(self) -> Floats:
        """(modes, 3)."""
        return self.model.gravity * self.participation**2

    def shares(self, direction: Floats) -> Floats:
        return cumulative_shares(self.participation, self.moving, self.total, direction)

    @property
    def displacements(self) -> Floats:
        """(modes, nodes, directions), as in `States`."""
        nodes, size = (len(self.u) - self.floors[:, :, :1].size) // len(self.model.kind.dofs), len(self.model.kind.dofs)
        return self.u[: nodes * size].T.reshape(len(self), nodes, size)

    @property
    def floors(self) -> Floats:
        """(directions, floors, modes), as in `Floors`."""
        directions, count = 1 if self.model.project.structure == "plane frame" else 3, len(self.model.floors)
        return self.u[len(self.u) - directions * count :].reshape(directions, count, len(self))

    @cached_property
    def modes(self) -> tuple["Mode", ...]:
        weights = ({"XYZ"[axis]: row[axis] for axis in self.axes} for row in self.effective_weights.tolist())
        rows = zip(self.periods.tolist(), weights, strict=True)
        return tuple(Mode(period, 1 / period, own, self, i) for i, (period, own) in enumerate(rows))


def cumulative_shares(participation: Floats, moving: Floats, total: Floats, direction: Floats) -> Floats:
    """Of the mass that moves along a unit vector, what each mode and those before it hold; 1 where none moves."""
    whole = direction @ moving @ direction
    if whole <= 1e-9 * total.max():
        return np.ones(len(participation))
    return np.cumsum((participation @ direction) ** 2) / whole


@dataclass(frozen=True)
class Mode:
    """A mode of vibration: its `period` [s], its `frequency` [Hz], and its `effective_weight` [force] along each of
    "X", "Y" and "Z" that the structure has.
    """

    period: float
    frequency: float
    effective_weight: dict[str, float]
    _of: Vibration = field(repr=False)
    _column: int = field(repr=False)

    @property
    def shape(self) -> dict[str, dict[str, float]]:
        """By node: UX … RZ in global axes, with φᵀ M φ = 1. Empty in a building."""
        model, rows = self._of.model, (self._of.displacements[self._column] + 0.0).tolist()
        named = zip(model.nodes, rows, strict=False)
        return {node.name: dict(zip(model.kind.directions, row, strict=True)) for node, row in named}

    @property
    def floors(self) -> dict[str, dict[str, float]]:
        """Likewise by floor: UX in a plane frame, and otherwise UX, UY and RZ."""
        named = zip(self._of.model.floors, (self._of.floors[:, :, self._column].T + 0.0).tolist(), strict=True)
        return {floor.name: dict(zip(("UX", "UY", "RZ"), row, strict=False)) for floor, row in named}
