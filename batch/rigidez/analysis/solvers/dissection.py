"""Nested dissection: an order of elimination that keeps the factor sparse.

Each part of the structure is cut in two by the plane that needs the lightest separator, and the separator is
eliminated after both halves. All parts of one depth are cut at once.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np

from rigidez.arrays import Floats, Ints, Sparse, selection

_LEAF = 192  # unknowns: a part this small is not cut


@dataclass(frozen=True)
class Dissection:
    """Fronts are numbered children first. Front i eliminates order[starts[i]:starts[i + 1]]."""

    order: Ints
    starts: Ints
    parent: Ints  # −1 at the root


def dissect(K: Sparse, group: Ints, points: Floats) -> Dissection:
    used, group, weight = np.unique(group, return_inverse=True, return_counts=True)
    gather = selection(group, len(used))
    pattern = Sparse((np.ones(K.nnz), K.indices, K.indptr), shape=K.shape)
    graph = (gather.T.tocsr() @ pattern @ gather).tocoo()
    edges = np.array([graph.row, graph.col], dtype=np.intp)[:, graph.row < graph.col]
    part, parent = _split(edges, weight.astype(float), _heights(points[used], edges))
    rank = _children_first(parent)
    front = rank[part]
    # Within a separator, follow the fronts that it borders, so that each front's border is a few unbroken runs.
    beside = front.copy()
    np.minimum.at(beside, edges.reshape(-1), front[edges[::-1]].reshape(-1))
    order = np.lexsort((group, beside[group], front[group]))
    parents = np.empty_like(rank)
    parents[rank] = np.where(parent < 0, -1, rank[parent])
    return Dissection(order, np.searchsorted(front[group][order], np.arange(len(rank) + 1)), parents)


def _heights(points: Floats, edges: Ints) -> Floats:
    """Each vertex's height across the planes to try, shape (planes, vertices).

    Measured in typical bays, a diagonal plane cuts a regular frame through fewer nodes than a square one.
    """
    steps = np.abs(points[edges[0]] - points[edges[1]])
    axes = [points[:, i] / np.median(step[step > 0]) for i, step in enumerate(steps.T) if step.any()]
    diagonals = [np.dot((1, *signs), axes) for signs in product((1, -1), repeat=len(axes) - 1)] if axes[1:] else []
    return np.round([*axes, *diagonals, np.arange(len(points), dtype=float)], 6)


def _split(edges: Ints, weight: Floats, heights: Floats) -> tuple[Ints, Ints]:
    """The part in which each vertex ends up, as a separator or a leaf, and each part's parent."""
    reach = np.bincount(edges.reshape(-1), minlength=len(weight)) / weight
    edges = np.where(reach[edges[0]] >= reach[edges[1]], edges, edges[::-1])
    hub = reach[edges[0]] > 3 * reach[edges[1]]  # a hub or a floor: one vertex that separates many edges
    final, parent = np.zeros(len(weight), dtype=np.intp), [np.array([-1])]
    vertex, part, base = np.arange(len(weight)), np.zeros(len(weight), dtype=np.intp), 0
    while len(vertex):
        final[vertex] = base + part
        side, separator, divided = _bisect(edges, hub, weight[vertex], heights[:, vertex], part)
        going = divided[part] & ~separator
        halves, part = np.unique((2 * part + side)[going], return_inverse=True)
        parent.append(base + halves // 2)
        base += len(divided)
        kept = going[edges].all(axis=0)
        vertex, edges, hub = vertex[going], (going.cumsum() - 1)[edges[:, kept]], hub[kept]
    return final, np.concatenate(parent)


def _bisect(edges: Ints, hub: np.ndarray, weight: Floats, heights: Floats, part: Ints) -> tuple[np.ndarray, ...]:
    """Each vertex's side and whether it is in the separator, for the best plane of its part; and which parts divide."""
    total = np.bincount(part, weight)
    sides, separators, costs = [], [], []
    for height in heights:
        side = height > (np.bincount(part, weight * height) / total)[part] + 1e-3
        crossing = np.flatnonzero(side[edges[0]] != side[edges[1]])
        first, second = edges[:, crossing]
        separator = np.zeros(len(part), dtype=bool)
        separator[np.where(hub[crossing] | side[second], first, second)] = True
        size, above = np.bincount(part, weight * separator), np.bincount(part, weight * (side & ~separator))
        balance = above * (total - size - above)
        costs.append(np.where(balance > 0, (size + 1) / np.maximum(balance, 1), np.inf))
        sides.append(side)
        separators.append(separator)
    best = np.argmin(costs, axis=0)[part], np.arange(len(part))
    return np.array(sides)[best], np.array(separators)[best], (total > _LEAF) & np.isfinite(np.min(costs, axis=0))


def _children_first(parent: Ints) -> Ints:
    """Each part's place in a walk that finishes one branch before the next, so that few fronts wait at a time."""
    children: list[list[int]] = [[] for _ in parent]
    for child, above in enumerate(parent.tolist()[1:], 1):
        children[above].append(child)
    rank, waiting = np.empty(len(parent), dtype=np.intp), [0]
    for place in reversed(range(len(parent))):
        part = waiting.pop()
        rank[part] = place
        waiting += children[part]
    return rank
