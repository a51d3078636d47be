"""Buildings in floor coordinates: plane frames, each stiff only in its own plane, joined by rigid floors.

KE = Σ Aᵀ KL A        A's row for floor j:  cos α,  sin α,  r = (X − Xcm) sin α − (Y − Ycm) cos α
"""

from functools import cached_property

import numpy as np

from rigidez.analysis.floors.layouts import layouts
from rigidez.analysis.floors.plan_mechanisms import check_plan
from rigidez.analysis.results.building import PlacedFrame, arms, plan_size
from rigidez.analysis.solution import floor_loads
from rigidez.analysis.stability import UNSOLVABLE
from rigidez.arrays import Floats
from rigidez.model import Frame, Model, ModelError, error
from rigidez.model.axes import cos_sin


class Building:
    """The frames' results have the shape (frames, floors, load cases), along each frame's angle."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.layouts, self.condensations = layouts(model)
        self.frames = [PlacedFrame(f, self.layouts[f.layout], _compatibility(model, f)) for f in model.frames]
        self.warnings = check_plan(model, self.frames, plan_size(model))
        K = np.sum([placed.K for placed in self.frames], axis=0)
        self.K: Floats = (K + K.T) / 2
        root = np.sqrt(self.K.diagonal())
        self.condition = float(np.linalg.cond(self.K / np.outer(root, root)))
        if self.condition > UNSOLVABLE:
            raise ModelError([error("analysis.ill_conditioned_building", model.frames[0].origin)])
        self.Q: Floats = floor_loads(model).reshape(len(self.K), -1)
        self.q: Floats = np.linalg.solve(self.K, self.Q)

    @cached_property
    def displacements(self) -> Floats:
        return np.array([placed.A @ self.q for placed in self.frames])

    @cached_property
    def forces(self) -> Floats:
        return np.array([placed.layout.KL @ a for placed, a in zip(self.frames, self.displacements, strict=True)])

    @property
    def drifts(self) -> Floats:
        """At each floor that a frame reaches, from the one before; NaN at the others."""
        drifts = np.full_like(self.displacements, np.nan)
        for i, reached in enumerate(placed.layout.reached for placed in self.frames):
            drifts[i, reached] = np.diff(self.displacements[i, reached], axis=0, prepend=0)
        return drifts


def _compatibility(model: Model, frame: Frame) -> Floats:
    (c, s), r = cos_sin(frame.angle), arms(model, frame)
    return np.hstack([c * np.eye(len(r)), s * np.eye(len(r)), np.diag(r)]) + 0.0
