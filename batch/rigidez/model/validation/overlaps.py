"""Nodes that coincide, and nodes that lie on a member without joining it."""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from rigidez.model.records import Node
from rigidez.model.validation.context import Context, point
from rigidez.model.validation.findings import shown
from rigidez.model.validation.rules import SMALLEST

Points = NDArray[np.float64]
Indices = NDArray[np.intp]
Search = Callable[[Points, int], tuple[Points, Indices]]
Body = Callable[[str], str]

COINCIDENT = 1e-6  # of the structure's size
ON_MEMBER = 1e-3  # of the member's length: typed coordinates are rounded
NEIGHBOURS = 6
FEW_NODES = 150  # up to here, comparing all pairs is quicker than importing a search tree
PIECES_PER_MEMBER = 4  # on average; this bounds the search where long members cross crowds of nodes


def check_overlaps(context: Context) -> None:
    nodes = list(context.nodes.values())
    if len(nodes) < 2:
        return
    points = _points(nodes, context)
    body = _rigid_bodies(context)
    distinct = _check_same_cell(context, nodes, points, body)
    if len(distinct) < 2:
        return
    search = _searcher(points[distinct])
    distances, nearest = search(points[distinct], 2)
    for i in np.flatnonzero((distances[:, 1] <= COINCIDENT) & (nearest[:, 1] < np.arange(len(distinct)))).tolist():
        _warn_coincident(context, nodes[distinct[i]], nodes[distinct[nearest[i, 1]]], body)

    # A spring only links its two nodes, and often has to pass over others.
    members = [line.member for line in context.lines.values() if line.member.type != "spring"]
    index = {node.name: i for i, node in enumerate(nodes)}
    starts, ends = points[[index[m.start] for m in members]], points[[index[m.end] for m in members]]
    for i, j in sorted(set(_on_members(starts, ends - starts, points[distinct], search))):
        if body(nodes[distinct[j]].name) not in (body(members[i].start), body(members[i].end)):
            context.found.warning("node_on_member", nodes[distinct[j]], "name", member=shown(members[i].name))


def _rigid_bodies(context: Context) -> Body:
    """Gives one name to the nodes that wholly rigid members join. Such arms overlap other things on purpose."""
    parent: dict[str, str] = {}

    def body(name: str) -> str:
        while name in parent:
            parent[name] = name = parent.get(parent[name], parent[name])
        return name

    for member, *_ in context.lines.values():
        if "all" in member.rigid and (start := body(member.start)) != (end := body(member.end)):
            parent[end] = start
    return body


def _warn_coincident(context: Context, node: Node, other: Node, body: Body) -> None:
    if body(node.name) != body(other.name):
        context.found.warning("coincident_nodes", node, "name", other=shown(other.name))


def _points(nodes: list[Node], context: Context) -> Points:
    """In units of the structure's size, with each layout of a building in a plane of its own."""
    points = np.array([point(node) for node in nodes], dtype=float)
    points = (points - points.min(axis=0)) / max(context.size, SMALLEST)
    if context.is_building:
        planes: dict[str | None, int] = {}
        points[:, 2] = [2 * planes.setdefault(node.layout, len(planes)) for node in nodes]
    return points


def _check_same_cell(context: Context, nodes: list[Node], points: Points, body: Body) -> list[int]:
    """The first node in each cell of a fine grid. Repeats of one point would make a search tree quadratic."""
    cells = np.round(points / (COINCIDENT / 2))
    order = np.lexsort(cells.T)
    new = np.append(True, np.diff(cells[order], axis=0).any(axis=1))
    first = order[new][new.cumsum() - 1]
    for i, other in sorted(zip(order[~new].tolist(), first[~new].tolist(), strict=True)):
        _warn_coincident(context, nodes[i], nodes[other], body)
    return np.sort(order[new]).tolist()


def _searcher(points: Points) -> Search:
    """A function that gives the distances and indices of the k points nearest to each query, nearest first."""
    if len(points) > FEW_NODES:
        from scipy.spatial import KDTree

        return KDTree(points, balanced_tree=False).query

    def search(queries: Points, k: int) -> tuple[Points, Indices]:
        distances = np.sqrt(sum((queries[:, None, axis] - points[:, axis]) ** 2 for axis in range(3)))
        order = np.argsort(distances, axis=1)[:, :k]
        return np.take_along_axis(distances, order, axis=1), order

    return search


def _on_members(starts: Points, spans: Points, points: Points, search: Search) -> Iterator[tuple[int, int]]:
    """Pairs of member and point. A member is halved until each piece has only a few points around it."""
    lengths = np.linalg.norm(spans, axis=1)
    members, middles, half = np.arange(len(starts)), np.full(len(starts), 0.5), 0.5
    budget = PIECES_PER_MEMBER * len(starts) + 100_000
    while len(members) and (budget := budget - len(members)) >= 0 and half > ON_MEMBER / 2:
        start, span, length = starts[members], spans[members], lengths[members]
        distances, nearest = search(start + middles[:, None] * span, min(NEIGHBOURS, len(points)))
        within = distances <= ((half + ON_MEMBER) * length)[:, None]
        piece, rank = np.nonzero(within)
        candidates = nearest[piece, rank]
        hit = _is_on(points[candidates] - start[piece], span[piece], length[piece])
        yield from zip(members[piece[hit]].tolist(), candidates[hit].tolist(), strict=True)
        crowded = within[:, -1] & (len(points) > NEIGHBOURS)
        half /= 2
        members, middles = np.repeat(members[crowded], 2), (middles[crowded, None] + [-half, half]).ravel()


def _is_on(offset: Points, span: Points, length: Points) -> NDArray[np.bool_]:
    along = (offset * span).sum(axis=1) / length**2
    across = np.linalg.norm(offset - along[:, None] * span, axis=1) / length
    return (np.abs(along - 0.5) < 0.5 - ON_MEMBER) & (across <= ON_MEMBER)
