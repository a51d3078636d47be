"""Vectors of three components, one at a time."""

from math import sqrt

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]

ALIGNED = 1e-3  # radians: directions this close are one, since a file's coordinates are rounded


def cross(a: Vector, b: Vector) -> Vector:
    (ax, ay, az), (bx, by, bz) = a.tolist(), b.tolist()
    return np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])


def norm(a: Vector) -> float:
    return sqrt(a @ a)


def across(vector: Vector, x: Vector) -> Vector | None:
    """The unit vector along what is left of `vector` without its part along the unit `x`; None if they are parallel."""
    rest = vector - (vector @ x) * x
    return rest / norm(rest) if norm(rest) > ALIGNED * norm(vector) else None


def cleaned(vector: Vector, scale: float = 0.0) -> Vector:
    """Without the round-off that turning it leaves in the components that are zero."""
    return np.where(np.abs(vector) > 1e-12 * (scale or np.abs(vector).max()), vector, 0.0)
