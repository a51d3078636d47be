"""Parallel projections. A projection is the three global axes as they lie on the page."""

from math import cos, radians, sin
from typing import TypeAlias

import numpy as np

from rigidez.arrays import Floats, Ints
from rigidez.report.figures.labels import Points

Projection: TypeAlias = tuple[complex, complex, complex]

PLAN: Projection = (1, 1j, 0)


def axonometric(azimuth: float, elevation: float) -> Projection:
    """From the front (−Y), turned toward +X and raised, in degrees."""
    a, e = radians(azimuth), radians(elevation)
    return complex(cos(a), -sin(a) * sin(e)), complex(sin(a), cos(a) * sin(e)), 1j * cos(e)


_ANGLES = ((32, 24), (25, 20), (38, 20), (20, 26), (28, 32), (56, 24), (65, 20), (36, 36), (16, 16), (24, 44))
_SPACE = [axonometric(*angles) for angles in _ANGLES]
_GRID: list[Projection] = [(1, y, 1j) for y in (0.5 + 0.7j, 0.7 + 0.65j, 0.35 + 0.7j, 0.9 + 0.6j, -0.5 + 0.7j)]
_JUDGED = 120  # nodes and members


def widened(view: Projection, factor: float) -> Projection:
    x, y, z = (complex(factor * axis.real, axis.imag) for axis in view)
    return x, y, z


def project(points: Floats, view: Projection) -> Points:
    return points @ np.array(view, dtype=complex)


def clearest(points: Floats, ends: Ints, ordinates: Floats, grid: bool) -> Projection:
    """The view in which fewest nodes fall on other nodes or on members, and no member hides its diagram."""
    views = _GRID if grid else _SPACE
    if not len(ends):
        return views[0]
    step = -(-len(ends) // _JUDGED)
    ends, ordinates = ends[::step], ordinates[::step]
    faults = [_faults(project(points, view), ends, project(ordinates, view)) for view in views]
    return views[int(np.argmin(np.round(faults, 6) + 0.012 * np.arange(len(views))))]


def _faults(page: Points, ends: Ints, ordinates: Points) -> float:
    nodes = np.unique(ends)
    start, chord = page[ends[:, 0]], page[ends[:, 1]] - page[ends[:, 0]]
    length = np.maximum(np.abs(chord), 1e-12 * np.abs(chord).max() + 1e-150)
    near = 0.3 * np.median(length)
    apart = np.abs(page[nodes, None] - page[nodes]) + np.diag(np.full(len(nodes), np.inf))
    own = (page[nodes, None] - start) * chord.conj() / length
    off = np.hypot(own.real - np.clip(own.real, 0, length), own.imag)
    off[(nodes[:, None] == ends[:, 0]) | (nodes[:, None] == ends[:, 1])] = np.inf
    flat = np.abs((ordinates * chord.conj()).imag) / length

    def close(distance: Floats, enough: float) -> float:
        return float((np.maximum(0, 1 - distance / enough) ** 2).mean())

    return 2 * close(apart.min(axis=1), near) + close(off.min(axis=1), near / 3) + 2 * close(flat, 0.4)
