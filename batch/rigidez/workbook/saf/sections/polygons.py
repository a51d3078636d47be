"""The area and inertias of contours, by Green's theorem."""

from dataclasses import dataclass

import numpy as np

from rigidez.workbook.saf.sections.outlines import Impossible
from rigidez.workbook.saf.vectors import Vector


@dataclass(frozen=True)
class Figure:
    """A section drawn upright. `low` and `high` are the corners of its box, as (right, up) from the centroid."""

    contours: list[Vector]
    area: float
    about_horizontal: float
    about_vertical: float
    product: float
    low: Vector
    high: Vector


def edges(contours: list[Vector]) -> tuple[Vector, Vector]:
    """The start and the end of every side."""
    return np.vstack(contours), np.vstack([np.roll(contour, -1, axis=0) for contour in contours])


def wedge(a: Vector, b: Vector) -> Vector:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def signed_area(contour: Vector) -> float:
    return float(wedge(*edges([contour - contour[0]])).sum() / 2)


def figure(contours: list[Vector]) -> Figure:
    """Raises Impossible where the contours enclose nothing."""
    contours = [contour - contours[0][0] for contour in contours]
    p, q = edges(contours)
    area = wedge(p, q).sum() / 2
    if not area > max(1e-9 * np.ptp(p, axis=0).max() ** 2, 1e-14):
        raise Impossible
    centroid = wedge(p, q) @ (p + q) / (6 * area)
    p, q = p - centroid, q - centroid
    vertical, horizontal = (wedge(p, q) @ (p * p + p * q + q * q) / 12).tolist()
    product = wedge(p, q) @ ((p + q).prod(axis=1) + p.prod(axis=1) + q.prod(axis=1)) / 24
    centred = [contour - centroid for contour in contours]
    return Figure(centred, float(area), horizontal, vertical, float(product), p.min(axis=0), p.max(axis=0))


def winding(points: Vector, contours: list[Vector]) -> Vector:
    """How many times the contours go around each point: 1 in the solid, 0 outside it and in its holes."""
    turns = np.zeros(len(points))
    for p, q in zip(*edges(contours), strict=True):
        side = wedge(q - p, points - p)
        turns += (p[1] <= points[:, 1]) & (points[:, 1] < q[1]) & (side > 0)
        turns -= (q[1] <= points[:, 1]) & (points[:, 1] < p[1]) & (side < 0)
    return turns


def is_sound(contours: list[Vector]) -> bool:
    """Whether no contour crosses itself or overlaps another, and every hole lies in a solid."""
    p, q = edges(contours)
    beside = 1e-6 * (q - p)[:, ::-1] * [1, -1]
    probes = np.vstack([p + t * (q - p) + side * beside for t in (0.03, 0.47, 0.97) for side in (-1, 1)])
    return bool(np.isin(winding(probes[np.tile(beside.any(axis=1), 6)], contours), (0, 1)).all())
