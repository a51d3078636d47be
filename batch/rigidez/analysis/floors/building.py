"""Buildings in floor coordinates: plane frames, each stiff only in its own plane, joined by rigid floors.

KE = Σ Aᵀ KL A        A's row for floor j:  cos α,  sin α,  r = (X − Xcm) sin α − (Y − Ycm) cos α
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rigidez.analysis.arrays import Floats, peak
from rigidez.analysis.floors.layouts import Layout, layouts
from rigidez.analysis.floors.levels import above, centres_of_mass
from rigidez.analysis.floors.plan_mechanisms import refuse_plan_mechanism
from rigidez.analysis.solution import floor_loads
from rigidez.analysis.stability import UNSOLVABLE
from rigidez.model import Frame, Model, ModelError, error
from rigidez.model.axes import cos_sin


@dataclass(frozen=True)
class PlacedFrame:
    """Results have the shape (floors, load cases), along the frame's angle."""

    frame: Frame
    layout: Layout
    A: Floats  # (floors, 3 × floors)
    r: Floats
    displacements: Floats
    forces: Floats

    @property
    def shears(self) -> Floats:
        return above(self.forces)

    @property
    def drifts(self) -> Floats:
        """At each floor that it reaches, from the one before; NaN at the others."""
        drifts, reached = np.full_like(self.displacements, np.nan), self.layout.reached
        drifts[reached] = np.diff(self.displacements[reached], axis=0, prepend=0)
        return drifts

    @property
    def K(self) -> Floats:
        """Its part of KE."""
        return self.A.T @ self.layout.KL @ self.A


class Building:
    def __init__(self, model: Model) -> None:
        self.model, self.layouts = model, layouts(model)
        self._parts = [(_compatibility(model, frame), self.layouts[frame.layout]) for frame in model.frames]
        resisted = np.vstack([layout.resisted @ A[layout.reached] for A, layout in self._parts])
        refuse_plan_mechanism(model, resisted, plan_size(model))
        K = np.sum([A.T @ layout.KL @ A for A, layout in self._parts], axis=0)
        self.K: Floats = (K + K.T) / 2
        root = np.sqrt(self.K.diagonal())
        self.condition = float(np.linalg.cond(self.K / np.outer(root, root)))
        if self.condition > UNSOLVABLE:
            raise ModelError([error("analysis.ill_conditioned_building", model.frames[0].origin)])
        self.Q: Floats = floor_loads(model).reshape(len(self.K), -1)
        self.q: Floats = np.linalg.solve(self.K, self.Q)

    @cached_property
    def frames(self) -> list[PlacedFrame]:
        count = len(self.model.floors)
        return [
            PlacedFrame(frame, layout, A, A[:, 2 * count :].diagonal(), A @ self.q, layout.KL @ (A @ self.q))
            for frame, (A, layout) in zip(self.model.frames, self._parts, strict=True)
        ]


def plan_size(model: Model) -> float:
    """The lever that makes a floor's rotation comparable with its translations.

    It is the longest arm of any frame, since the point that places a frame may lie anywhere along its line; or the
    building's height, where all the arms are next to nothing.
    """
    arm = max(peak(_arms(model, frame)) for frame in model.frames)
    return float(max(arm, *(abs(floor.level) for floor in model.floors))) or 1.0


def _arms(model: Model, frame: Frame) -> Floats:
    (c, s), (x, y) = cos_sin(frame.angle), centres_of_mass(model)[:, :, 0]
    dx, dy = frame.x - x, frame.y - y
    r = dx * s - dy * c
    return np.where(np.abs(r) > 1e-15 * np.hypot(dx, dy), r, 0.0)  # a skew frame may pass through the centre


def _compatibility(model: Model, frame: Frame) -> Floats:
    (c, s), r = cos_sin(frame.angle), _arms(model, frame)
    return np.hstack([c * np.eye(len(r)), s * np.eye(len(r)), np.diag(r)]) + 0.0
