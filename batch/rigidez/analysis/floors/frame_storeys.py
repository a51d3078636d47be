"""Each frame of a building, floor by floor, in every case and combination."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from rigidez.analysis.arrays import Flags, Floats, peak
from rigidez.analysis.floors.storeys import storey_heights

if TYPE_CHECKING:
    from rigidez.analysis.results import Results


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


def frame_storeys(results: "Results") -> FrameStoreys:
    assert results.building
    frames, heights = results.building.frames, storey_heights(results.model)
    reached, spans = np.zeros((len(frames), len(heights)), dtype=bool), np.ones((len(frames), len(heights)))
    for i, own in enumerate(placed.layout.reached for placed in frames):
        reached[i, own] = True
        spans[i, own] = np.add.reduceat(heights[: own[-1] + 1], np.concatenate([[0], own[:-1] + 1]))
    by_case = np.array([(placed.displacements, placed.drifts, placed.forces, placed.shears) for placed in frames])
    moved, drifts, forces, shears = np.where(reached[:, :, None], by_case.swapaxes(0, 1), 0.0) @ results.factors
    return FrameStoreys(reached, moved, drifts, drifts / spans[:, :, None], forces, shears)
