"""Idle movements: those that nothing resists and that translate no node of the structure.

They are the rotation of a node where every member is hinged, a bar spinning about its axis, and the movements of
a node that no member reaches. They are found from geometry alone, and set to zero.
"""

import numpy as np

from rigidez.analysis.constraints.elimination import eliminate
from rigidez.analysis.dofs import Dofs
from rigidez.arrays import Flags, Ints, Sparse, diagonal, selection, stack

_ALIGNED = 1e-7  # axes that differ by less than this many radians are one
_FEW = 200  # rows: any order will do


def idle_movements(dofs: Dofs, resisted: Sparse, connected: Flags) -> tuple[Sparse, Ints]:
    """A basis, as rows in support axes, and for each movement a displacement that no other has.

    `resisted` has a row for everything that resists: deformations, constraints and springs.
    """
    of_node = np.arange(len(dofs)) < dofs.of_nodes
    open_ = ~dofs.held & of_node
    open_[: dofs.of_nodes] &= (dofs.direction[of_node] > 2) | np.repeat(~connected, dofs.per_node)
    if open_.any():
        open_ &= ~_anchored(dofs, resisted @ diagonal(open_.astype(float)), open_)
    candidates = np.flatnonzero(open_)
    if not len(candidates):
        return Sparse((0, len(dofs))), candidates
    rows = resisted[:, candidates]
    found = eliminate(*_in_a_front(rows[np.flatnonzero(np.diff(rows.indptr))]), _ALIGNED, patient=True)
    free = np.setdiff1d(np.arange(len(candidates)), found.pivot)
    basis = stack(selection(free, len(candidates)) + found.dependent[:, free].T.tocsr())
    return basis @ selection(candidates, len(dofs)), candidates[free]


def _in_a_front(rows: Sparse) -> tuple[Sparse, Ints]:
    """The rows and the unknowns' ranks, ordered to sweep across the structure so that few are unresolved at a time."""
    rank = np.arange(rows.shape[1])
    if rows.shape[0] <= _FEW:
        return rows, rank
    from scipy.sparse.csgraph import reverse_cuthill_mckee

    rank[reverse_cuthill_mckee(abs(rows.T).tocsr() @ abs(rows), symmetric_mode=True)[::-1]] = rank.copy()
    return rows[np.argsort(np.maximum.reduceat(rank[rows.indices], rows.indptr[:-1]), kind="stable")], rank


def _anchored(dofs: Dofs, rows: Sparse, open_: Flags) -> Flags:
    """A shortcut for most nodes: the rows that concern one node alone already stop it."""
    size, counts = dofs.per_node, np.diff(rows.indptr)
    starts = rows.indptr[:-1][counts > 0]
    node = rows.indices // size
    alone = np.minimum.reduceat(node, starts) == np.maximum.reduceat(node, starts) if len(starts) else starts > 0
    local = rows[np.flatnonzero(counts)[alone]]
    product = (local.T @ local).tocoo()
    blocks = np.eye(size) * dofs.by_node(~open_)[:, None]
    blocks[product.row // size, product.row % size, product.col % size] += product.data
    scale = np.maximum(np.einsum("nii->ni", blocks), 1.0).prod(axis=1)
    anchored = np.zeros(len(dofs), dtype=bool)
    anchored[: dofs.of_nodes] = np.repeat(np.linalg.det(blocks) > 1e-6 * scale, size)
    return anchored
