"""Contours: closed polygons of points (z, y), anticlockwise around solids and clockwise around holes."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


class ImpossibleShape(Exception):
    """The dimensions or the contours describe no section that can be worked out."""


def need(*conditions: bool) -> None:
    if not all(conditions):
        raise ImpossibleShape


def edges(contours: list[Floats]) -> tuple[Floats, Floats]:
    """The start and the end of every side."""
    return np.vstack(contours), np.vstack([np.roll(contour, -1, axis=0) for contour in contours])


def wedge(a: Floats, b: Floats) -> Floats:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def signed_area(contour: Floats) -> float:
    return float(wedge(*edges([contour - contour[0]])).sum() / 2)


def winding(points: Floats, contours: list[Floats]) -> Floats:
    """How many times the contours go around each point: 1 in the solid, 0 outside it and in its holes."""
    turns = np.zeros(len(points))
    for p, q in zip(*edges(contours), strict=True):
        side = wedge(q - p, points - p)
        turns += (p[1] <= points[:, 1]) & (points[:, 1] < q[1]) & (side > 0)
        turns -= (q[1] <= points[:, 1]) & (points[:, 1] < p[1]) & (side < 0)
    return turns


def is_sound(contours: list[Floats]) -> bool:
    """Whether no contour crosses itself or overlaps another, and every hole lies in a solid."""
    p, q = edges(contours)
    beside = 1e-6 * (q - p)[:, ::-1] * [1, -1]
    probes = np.vstack([p + t * (q - p) + side * beside for t in (0.03, 0.47, 0.97) for side in (-1, 1)])
    return bool(np.isin(winding(probes[np.tile(beside.any(axis=1), 6)], contours), (0, 1)).all())
