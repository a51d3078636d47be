"""From a contour's corners to its points, with each rounded corner as an arc of chords."""

from math import acos, atan2, pi, sin, tan

import numpy as np
from numpy.linalg import norm

from rigidez.model.shapes.polygons import Floats, need

Corners = list[tuple[float, ...]]  # each is (z, y), or (z, y, radius)

CHORDS = 24  # of a rounded corner


def rounded(corners: Corners) -> Floats:
    corners = [corner for k, corner in enumerate(corners) if corner[:2] != corners[k - 1][:2]]
    need(len(corners) > 2)
    points = np.array([corner[:2] for corner in corners], dtype=float)
    after, before = np.roll(points, -1, axis=0), np.roll(points, 1, axis=0)
    arcs = [_arc(before[k], points[k], after[k], *corner[2:]) for k, corner in enumerate(corners)]
    for k, arc in enumerate(arcs):  # the arcs at the two ends of a side may meet, but not overlap
        side = points[k] - before[k]
        need((arc[0] - arcs[k - 1][-1]) @ side >= -1e-9 * (side @ side))
    return np.vstack(arcs)


def _arc(before: Floats, corner: Floats, after: Floats, radius: float = 0.0) -> Floats:
    if not radius:
        return corner[None]
    u, v = ((other - corner) / norm(other - corner) for other in (before, after))
    opening = acos(min(1.0, max(-1.0, float(u @ v))))
    need(radius > 0, 1e-6 < opening < pi - 1e-6)
    centre = corner + (u + v) / norm(u + v) * radius / sin(opening / 2)
    first = corner + u * radius / tan(opening / 2) - centre
    sweep = (pi - opening) * np.sign(v[0] * u[1] - v[1] * u[0])
    angles = atan2(first[1], first[0]) + np.linspace(0, sweep, CHORDS + 1)
    return centre + radius * np.column_stack([np.cos(angles), np.sin(angles)])
