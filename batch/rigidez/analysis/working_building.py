"""A building's overturning moments, which its floor coordinates leave out."""

from typing import TYPE_CHECKING

import numpy as np

from rigidez.analysis.arrays import Floats
from rigidez.model.axes import cos_sin

if TYPE_CHECKING:
    from rigidez.analysis.results import Results


def overturning(results: "Results") -> Floats:
    """MX and MY about level 0, of the floor loads and of the frames' resistance: shape (2, 2, cases)."""
    assert results.building
    levels = np.array([floor.level for floor in results.model.floors])
    loads = results.building.Q.reshape(3, len(levels), -1)[:2]
    resisted = -np.sum([np.multiply.outer(cos_sin(p.frame.angle), p.forces) for p in results.building.frames], axis=0)
    return np.array([[-levels @ fy, levels @ fx] for fx, fy in (loads, resisted)])
