"""A section of any form: its area and inertias by Green's theorem, its principal axes and its torsion constant."""

from dataclasses import dataclass
from functools import cached_property
from math import atan2, degrees, hypot
from typing import NamedTuple

import numpy as np

from rigidez.model.shapes.fillets import Corners, rounded
from rigidez.model.shapes.polygons import Floats, edges, need, wedge


class PrincipalAxes(NamedTuple):
    major: float  # the largest inertia
    minor: float
    angle: float  # degrees, from z toward y, to the axis about which the inertia is largest


@dataclass(frozen=True)
class Outline:
    """Points are (z, y) from the centroid. `low` and `high` are the corners of the box around them."""

    contours: list[Floats]
    A: float
    Iz: float  # ∫ y² dA
    Iy: float  # ∫ z² dA
    Iyz: float  # ∫ y z dA
    low: Floats
    high: Floats

    @property
    def width(self) -> float:
        return float(self.high[0] - self.low[0])

    @property
    def depth(self) -> float:
        return float(self.high[1] - self.low[1])

    @property
    def principal_axes(self) -> PrincipalAxes:
        """Mohr's circle: I = (Iz + Iy)/2 ± √(((Iz − Iy)/2)² + Iyz²), and tan 2θ = −2 Iyz / (Iz − Iy)."""
        mean, half = (self.Iz + self.Iy) / 2, (self.Iz - self.Iy) / 2
        radius = hypot(half, self.Iyz)
        return PrincipalAxes(mean + radius, mean - radius, degrees(atan2(-self.Iyz, half)) / 2)

    @cached_property
    def J(self) -> float:
        """Saint-Venant's, by finite elements. Raises ImpossibleShape if the outline is too intricate to mesh."""
        from rigidez.model.shapes.torsion import torsion_constant  # here, since it loads SciPy

        size = max(self.width, self.depth)
        return torsion_constant([contour / size for contour in self.contours], self.A / size**2) * size**4


def from_corners(shape: list[Corners]) -> Outline:
    """Of a shape of parametric.py. Raises ImpossibleShape where its fillets don't fit."""
    return from_polygons([rounded(corners) for corners in shape])


def from_polygons(contours: list[Floats]) -> Outline:
    """Raises ImpossibleShape where the contours enclose nothing. Whether they cross is for `polygons.is_sound`."""
    contours = [contour - contours[0][0] for contour in contours]
    p, q = edges(contours)
    area = wedge(p, q).sum() / 2
    need(area > max(1e-9 * np.ptp(p, axis=0).max() ** 2, 1e-14))
    centroid = wedge(p, q) @ (p + q) / (6 * area)
    p, q = p - centroid, q - centroid
    Iy, Iz = (wedge(p, q) @ (p * p + p * q + q * q) / 12).tolist()
    Iyz = wedge(p, q) @ ((p + q).prod(axis=1) + p.prod(axis=1) + q.prod(axis=1)) / 24
    centred = [contour - centroid for contour in contours]
    return Outline(centred, float(area), Iz, Iy, float(Iyz), p.min(axis=0), p.max(axis=0))
