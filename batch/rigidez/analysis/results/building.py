"""A building's layouts and frames, and each frame's results floor by floor."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rigidez.analysis.results.floors import centres_of_mass
from rigidez.analysis.results.storeys import storey_heights
from rigidez.arrays import Flags, Floats, Ints, peak
from rigidez.model import Frame, Model
from rigidez.model.axes import cos_sin

UNRESISTED = 1e-7  # a frame's deformation over the floors' displacement


@dataclass(frozen=True)
class Layout:
    name: str
    KL: Floats  # a row for every floor of the building, zero where the layout does not reach
    reached: Ints
    resisted: Floats  # orthonormal rows that span the displacements of the floors reached that it resists
    storey_stiffness: Floats | None = None  # as typed, for the floors reached
    model: Model | None = None  # the plane frame of a modelled layout

    @property
    def own_KL(self) -> Floats:
        """KL for the floors reached."""
        return self.KL[np.ix_(self.reached, self.reached)]

    @property
    def singular(self) -> bool:
        """Whether it would be a mechanism on its own, as a pinned gravity frame is."""
        return len(self.resisted) < len(self.reached)


@dataclass(frozen=True)
class PlacedFrame:
    frame: Frame
    layout: Layout
    A: Floats  # (floors, 3 × floors)

    @property
    def r(self) -> Floats:
        return self.A[:, 2 * len(self.A) :].diagonal()

    @property
    def K(self) -> Floats:
        """Its part of KE."""
        return self.A.T @ self.layout.KL @ self.A


@dataclass(frozen=True)
class FrameStoreys:
    """Along each frame's angle, of shape (frames, floors, cases and combinations); 0 where it does not reach."""

    reached: Flags  # (frames, floors)
    displacements: Floats
    drifts: Floats  # from the floor before, of those that it reaches
    drift_ratios: Floats  # NaN where the storey has no height
    forces: Floats
    shears: Floats

    @property
    def loaded(self) -> Flags:
        """(frames, cases and combinations): whether it moves by more than round-off."""
        return peak(self.displacements, 1) > 1e-10 * peak(self.displacements, (0, 1))


@dataclass(frozen=True)
class BuildingStates:
    """Results are along each frame's angle, of shape (frames, floors, cases and combinations)."""

    model: Model
    layouts: dict[str, Layout]
    frames: list[PlacedFrame]
    displacements: Floats  # of the floors, whether it reaches them or not
    drifts: Floats  # at each floor that it reaches, from the one before; NaN at the others
    forces: Floats
    shears: Floats

    @cached_property
    def storeys(self) -> FrameStoreys:
        heights, shape = storey_heights(self.model), self.forces.shape[:2]
        reached, spans = np.zeros(shape, dtype=bool), np.ones(shape)
        for i, own in enumerate(placed.layout.reached for placed in self.frames):
            reached[i, own] = True
            spans[i, own] = np.add.reduceat(heights[: own[-1] + 1], np.concatenate([[0], own[:-1] + 1]))
        parts = self.displacements, self.drifts, self.forces, self.shears
        moved, drifts, forces, shears = np.where(reached[:, :, None], parts, 0.0)
        return FrameStoreys(reached, moved, drifts, drifts / spans[:, :, None], forces, shears)


def plan_size(model: Model) -> float:
    """The lever that makes a floor's rotation comparable with its translations.

    It is the longest arm of any frame, since the point that places a frame may lie anywhere along its line; or the
    building's height, where all the arms are next to nothing.
    """
    arm = max(peak(arms(model, frame)) for frame in model.frames)
    return float(max(arm, *(abs(floor.level) for floor in model.floors))) or 1.0


def arms(model: Model, frame: Frame) -> Floats:
    """r, from each floor's centre of mass."""
    (c, s), (x, y) = cos_sin(frame.angle), centres_of_mass(model)[:, :, 0]
    dx, dy = frame.x - x, frame.y - y
    r = dx * s - dy * c
    return np.where(np.abs(r) > 1e-15 * np.hypot(dx, dy), r, 0.0)  # a skew frame may pass through the centre
