"""Saint-Venant's torsion constant of any outline, by quadratic finite elements.

Prandtl's stress function solves ∇²φ = −2, is zero on the outside and constant over each hole; then J = 2 ∫ φ dA.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import spsolve
from scipy.spatial import Delaunay, KDTree

from rigidez.model.shapes.polygons import Floats, ImpossibleShape, edges, wedge, winding

Indices = NDArray[np.intp]

ACROSS = 4  # elements across a wall of the mean thickness
MOST_POINTS = 20_000  # along the contours


def _gradients_at_midsides() -> Floats:
    """∂N/∂L of the three corner and three midside functions, at the middle of the side that faces each corner."""
    table = np.zeros((3, 6, 3))
    for point, L in enumerate((1 - np.eye(3)) / 2):
        for i in range(3):
            j, k = (i + 1) % 3, (i + 2) % 3
            table[point, i, i] = 4 * L[i] - 1
            table[point, 3 + i, [j, k]] = 4 * L[k], 4 * L[j]
    return table


def torsion_constant(contours: list[Floats], area: float) -> float:
    """Of contours about their centroid, scaled to a size of 1. Raises ImpossibleShape if too intricate to mesh."""
    p, q = edges(contours)
    perimeter = np.hypot(*(q - p).T).sum()
    spacing = max(min(2 * area / perimeter / ACROSS, 1 / 16), perimeter / 2000)
    while perimeter / spacing < MOST_POINTS:
        points, triangles = _mesh(contours, spacing)
        corners = points[triangles]
        areas = np.abs(wedge(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])) / 2
        solid = (winding(corners.mean(axis=1), contours) > 0) & (areas > 1e-9 * spacing**2)
        if abs(areas[solid].sum() - area) < 1e-4 * area:  # the triangles follow the contours
            return _solve(corners, triangles, areas, solid)
        spacing /= 2
    raise ImpossibleShape


def _mesh(contours: list[Floats], spacing: float) -> tuple[Floats, Indices]:
    """Points along the contours and on a lattice between them, in a frame of four points that come first."""
    sides = zip(*edges(contours), strict=True)
    rim = np.vstack([np.linspace(p, q, int(np.hypot(*(q - p)) / spacing) + 1, endpoint=False) for p, q in sides])
    rim = np.unique(np.round(rim, 10), axis=0)
    step = max(spacing, 1 / 150)
    right, up = np.meshgrid(*(np.arange(axis.min(), axis.max(), step) for axis in rim.T))
    right[::2] += step / 2
    lattice = np.column_stack([right.ravel(), up.ravel()])
    lattice = lattice[winding(lattice, contours) > 0]
    lattice = lattice[KDTree(rim).query(lattice)[0] > 0.75 * spacing]
    points = np.vstack([[(-3, -3), (3, -3), (3, 3), (-3, 3)], rim, lattice])
    return points, Delaunay(points).simplices.astype(np.intp)


def _unknowns(triangles: Indices, solid: NDArray[np.bool_]) -> tuple[Indices, int]:
    """The unknown of each triangle's six nodes, and that of the outside. All the nodes of a void share one."""
    count = triangles.max() + 1
    first, second = np.roll(triangles, -1, axis=1), np.roll(triangles, -2, axis=1)
    sides = np.unique(np.minimum(first, second) * count + np.maximum(first, second), return_inverse=True)[1]
    nodes = np.hstack([triangles, count + sides.reshape(-1, 3)])
    void, size = nodes[~solid], nodes.max() + 1
    ties = coo_array((np.ones(void.size), (np.repeat(void[:, 0], 6), void.ravel())), shape=(size, size))
    labels = connected_components(ties, directed=False)[1]
    return labels[nodes], int(labels[0])


def _solve(corners: Floats, triangles: Indices, areas: Floats, solid: NDArray[np.bool_]) -> float:
    unknowns, outside = _unknowns(triangles, solid)
    size, own = unknowns.max() + 1, unknowns[solid]
    facing = (np.roll(corners, -1, axis=1) - np.roll(corners, -2, axis=1))[solid]  # 2 A ∇L, turned by 90°
    gradients = np.einsum("pnl,tld->tnpd", _gradients_at_midsides(), facing).reshape(-1, 6, 6)
    k = gradients @ gradients.transpose(0, 2, 1) / (12 * areas[solid, None, None])
    K = coo_array((k.ravel(), (np.repeat(own, 6), np.tile(own, 6).ravel())), shape=(size, size)).tocsc()
    loads = np.bincount(unknowns[:, 3:].ravel(), np.repeat(2 * areas / 3, 3), size)
    free = np.setdiff1d(own, [outside])
    return float(loads[free] @ spsolve(K[free][:, free], loads[free]))
