"""The numbering that a person assembles by: the free displacements first, then those that supports hold."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from rigidez.analysis.system import System
from rigidez.arrays import Ints, Sparse, diagonal, selection

_ROUND_OFF = 1e-11
_AT_ONCE = 64  # support movements


@dataclass(frozen=True)
class Numbering:
    """`number` has an entry for every displacement, in global axes.

    From 1 up, it equals that numbered displacement. From −1 down, it is a sum of several: see `terms`.
    At 0 it doesn't move.
    """

    free: int
    dofs: Ints  # what each number stands for, in support axes
    terms: Sparse  # every displacement in terms of the numbered ones
    number: Ints
    of_nodes: Ints  # (nodes, directions): where each node's displacements are among them all; the floors' follow
    vectors: Ints  # VC of each member: the numbers of its start node, then of its end node

    @property
    def held(self) -> int:
        return len(self.dofs) - self.free

    @property
    def sums(self) -> Ints:
        return np.flatnonzero(self.number < 0)


def numbering(system: System) -> Numbering:
    dofs, numbered = system.dofs, np.concatenate([system.constraints.free, system.restrained])
    terms = sparse.hstack([system.C, *_support_movements(system)], format="csr")
    as_lengths = diagonal(dofs.lever) @ terms @ diagonal(1 / dofs.lever[numbered])
    terms = Sparse(terms.multiply(abs(as_lengths) > _ROUND_OFF))
    terms.eliminate_zeros()
    terms.sort_indices()
    counts, number = np.diff(terms.indptr), np.zeros(len(dofs), dtype=np.intp)
    single = np.flatnonzero(counts == 1)
    same = single[np.abs(terms.data[terms.indptr[single]] - 1) < _ROUND_OFF]
    number[same] = terms.indices[terms.indptr[same]] + 1
    sums = np.flatnonzero((counts > 0) & (number == 0))
    number[sums] = -1 - np.arange(len(sums))
    of_nodes = dofs.by_node(np.arange(len(dofs)))
    vectors = number[of_nodes][system.members.table.ends].reshape(-1, 2 * dofs.per_node)
    return Numbering(len(system.constraints.free), numbered, terms, number, of_nodes, vectors)


def _support_movements(system: System) -> list[Sparse]:
    """In blocks of columns, how everything moves when each held displacement is 1. Rigid members pass it on."""
    constraints, dofs = system.constraints, system.dofs
    tied = np.zeros(len(dofs), dtype=bool)
    tied[constraints.rows.indices] = True
    step = _AT_ONCE if tied[system.restrained].any() else max(len(system.restrained), 1)
    blocks = []
    for first in range(0, len(system.restrained), step):
        held = system.restrained[first : first + step]
        unit = selection(held, len(dofs)).T.tocsr()
        blocks.append(Sparse(constraints.offset(unit.toarray())[0]) if tied[held].any() else dofs.turn @ unit)
    return blocks


def half_bandwidth(K: Sparse) -> int:
    """With the diagonal."""
    rows, columns = K.nonzero()
    return int(np.abs(rows - columns).max(initial=0)) + 1
