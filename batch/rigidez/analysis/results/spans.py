"""Spans: members that continue each other in a straight line, and their deflection from the displaced chord."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import combinations
from math import dist

import numpy as np

from rigidez.analysis.members.pieces import add
from rigidez.analysis.results.geometry import END, MY, MZ, START, Geometry
from rigidez.analysis.results.outcomes import Outcomes
from rigidez.analysis.results.peaks import curves, gathered, longest
from rigidez.analysis.results.ranged import RangedCurve, largest, top_of_grid
from rigidez.analysis.results.restraints import loose_ends
from rigidez.analysis.results.states import States
from rigidez.arrays import Flags, Floats, Ints, ranges
from rigidez.model.axes import member_axes

_KINK = 0.02  # of the shorter member: however small the structure, a node this far off the line is a corner


@dataclass(frozen=True)
class Span:
    members: tuple[int, ...]  # in order
    nodes: tuple[int, ...]  # likewise, so there is one more
    length: float
    cantilever: bool  # its last node is free


def spans(geometry: Geometry, members: Ints) -> list[Span]:
    """Each of `members` is in one. A span ends at a hinge in them, at a support, and over a column.

    Where such an end holds it across in only one direction, the span that runs on past it is one more.
    """
    loose = loose_ends(geometry)
    return list(dict.fromkeys(s for past in (np.zeros_like(loose), loose) for s in _spans(geometry, members, past)))


def bays(geometry: Geometry, members: Ints) -> list[Span]:
    """The spans as they would be if every other member that meets them carried them."""
    return _spans(geometry, members, np.zeros(geometry.members.ends.shape, dtype=bool), geometry.members_at > 2)


def _spans(geometry: Geometry, members: Ints, past: Flags, stops: Flags | None = None) -> list[Span]:
    """`past` marks the members' ends at which no support or column counts, and `stops` further nodes that do."""
    table, links = geometry.members, _links(geometry, members, past, stops)
    ends, lengths = table.ends.tolist(), table.length.tolist()
    free = geometry.members_at == 1
    free[np.setdiff1d(geometry.supported, table.ends[past])] = False
    found: list[Span] = []
    seen: set[int] = set()
    for first in members.tolist():
        if first in seen:
            continue
        seen.add(first)
        chain, nodes = [first], ends[first][::-1]
        for backwards in (True, False):
            while (m := links.get((chain[-1], nodes[-1]))) is not None and m not in seen:
                seen.add(m)
                chain.append(m)
                nodes.append(sum(ends[m]) - nodes[-1])
            if backwards:
                chain, nodes = chain[::-1], nodes[::-1]
        for start, stop in _straight(table.points[nodes], geometry.rounding):
            sense = -1 if free[nodes[start]] else 1
            own, through = tuple(chain[start:stop][::sense]), tuple(nodes[start : stop + 1][::sense])
            found.append(Span(own, through, sum(lengths[m] for m in own), bool(free[through[-1]])))
    return found


def _links(geometry: Geometry, members: Ints, past: Flags, stops: Flags | None) -> dict[tuple[int, int], int]:
    """The member that continues a member beyond one of its nodes."""
    table = geometry.members
    hinged = np.isinf(table.joints[:, [START, END]][:, :, [MY, MZ]].max(axis=2))[table.make]
    hinged |= ~table.of_type("frame")[:, None]
    ends, points = table.ends.tolist(), table.points.tolist()
    carried = np.zeros(len(points), dtype=bool)
    carried[geometry.tops[geometry.vertical]] = True
    bare = (geometry.members_at == 2) & (np.bincount(table.ends[geometry.vertical].ravel(), None, len(points)) == 2)
    bare[[node for floor in geometry.model.floors for node in geometry.model.floor_nodes(floor)]] = False
    carried &= ~bare  # a column that is merely split doesn't carry itself
    carried[geometry.supported] = True
    if stops is not None:
        carried |= stops
    meeting, continued = defaultdict(list), (~hinged & (past | ~carried[table.ends])).tolist()
    for m in dict.fromkeys(members.tolist()):
        for node, joined in zip(ends[m], continued[m], strict=True):
            if joined:
                meeting[node].append(m)
    links: dict[tuple[int, int], int] = {}
    for node, own in meeting.items():
        for a, b in combinations(own, 2):
            before, after = points[sum(ends[a]) - node], points[sum(ends[b]) - node]
            if (a, node) not in links and (b, node) not in links and _in_line(before, points[node], after, geometry):
                links[a, node], links[b, node] = b, a
    return links


def _in_line(before: list[float], point: list[float], after: list[float], geometry: Geometry) -> bool:
    a, b = dist(before, point), dist(point, after)
    between = [(b * p + a * q) / (a + b) for p, q in zip(before, after, strict=True)]
    return dist(point, between) <= min(geometry.rounding, _KINK * min(a, b))


def _straight(points: Floats, tolerance: float) -> list[tuple[int, int]]:
    """The first and last point of each straight stretch. Many slight kinks make a curve, as in an arch."""
    if len(points) == 2:
        return [(0, 1)]
    along = np.concatenate([[0.0], np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum()])
    off = np.linalg.norm(points - points[0] - np.outer(along / along[-1], points[-1] - points[0]), axis=1)
    if off[far := int(off.argmax())] <= tolerance:
        return [(0, len(points) - 1)]
    later = [(far + start, far + stop) for start, stop in _straight(points[far:], tolerance)]
    return _straight(points[: far + 1], tolerance) + later


def chord_deflections(outcomes: Outcomes, spans: list[Span], columns: Ints) -> Floats:
    """The largest distance of each span from its displaced chord, across it: (columns, spans).

    A cantilever's chord keeps its direction, and moves with the held end.
    """
    found, states = np.zeros((len(columns), len(spans))), outcomes.states
    if not spans or "dy" not in states.quantities:
        return found
    signed = np.flatnonzero(columns < len(states))
    for rows, parts, _, first in _off_chord(states, spans, columns[signed]):
        found[signed[rows]] = longest(parts, first).T
    ranged = np.flatnonzero(columns >= len(states))
    for layer in _apart(spans) if len(ranged) else ():
        found[ranged[:, None], layer] = _of_ranges(outcomes, [spans[i] for i in layer], columns[ranged] - len(states))
    return np.where(found > outcomes.noise("dy")[columns, None], found, 0.0)


def _apart(spans: list[Span]) -> list[list[int]]:
    """Their places, in layers within which no two share a member."""
    layers: list[tuple[set[int], list[int]]] = []
    for i, span in enumerate(spans):
        if all(taken.intersection(span.members) for taken, _ in layers):
            layers.append((set(), []))
        taken, own = next(layer for layer in layers if layer[0].isdisjoint(span.members))
        taken.update(span.members)
        own.append(i)
    return [own for _, own in layers]


def _of_ranges(outcomes: Outcomes, spans: list[Span], ranges: Ints) -> list[Floats]:
    """Each direction across is combined by itself. The resultant of their largest values is safe."""
    across = range(1 + ("dz" in outcomes.states.quantities))
    ways = [RangedCurve(outcomes.ranged, partial(_across, spans, way), "displacements") for way in across]
    members, first = [m for span in spans for m in span.members], np.cumsum([0, *(len(s.members) for s in spans)])
    sizes = (np.linalg.norm([largest(*way.on_grid(k)) for way in ways], axis=0) for k in ranges.tolist())
    return [np.maximum.reduceat(top_of_grid(outcomes.states.pieces, size)[0][members], first[:-1]) for size in sizes]


def _across(spans: list[Span], way: int, states: States, columns: Ints) -> Floats:
    """One direction of `_off_chord`, on all the pieces."""

    def batches() -> Iterator[tuple[Ints, Floats]]:
        for rows, parts, own, _ in _off_chord(states, spans, columns):
            whole = np.zeros((len(parts[way]), len(states.pieces), len(rows)))
            whole[:, own] = parts[way]
            yield rows, whole

    return gathered(len(columns), batches())


def _off_chord(states: States, spans: list[Span], columns: Ints) -> Iterator[tuple[Ints, list[Floats], Ints, Ints]]:
    """A few of `columns` at a time: their places in it, and the polynomials of the distance in each direction across.

    With them come the pieces that they are on, and where each span begins among those.
    """
    table, pieces = states.geometry.members, states.pieces
    members = np.array([m for span in spans for m in span.members])
    entered = np.array([node for span in spans for node in span.nodes[:-1]])
    counts = np.array([len(span.members) for span in spans])
    own, place = ranges(pieces.first[members], pieces.first[members + 1])
    span, member = np.repeat(np.arange(len(spans)), counts)[place], members[place]
    forward = table.ends[member, 0] == entered[place]

    # How far along its span each piece is at t = 0 and t = 1, from 0 to 1
    before = table.length[members].cumsum() - table.length[members]
    before -= np.repeat(before[counts.cumsum() - counts], counts)
    x = pieces.start[own] + np.outer([0, 1], pieces.length[own])
    share = (before[place] + np.where(forward, x, table.length[member] - x)) / np.array([s.length for s in spans])[span]
    first = np.searchsorted(span, np.arange(len(spans)))
    by_share = np.lexsort((share.sum(axis=0), span))
    head, tail = by_share[first], by_share[np.append(first[1:], len(own)) - 1]
    share = np.where(np.array([s.cantilever for s in spans])[span], 0.0, share)
    ramp = np.array([share[0], share[1] - share[0]])[:, :, None]

    chords = np.diff(table.points[[(s.nodes[0], s.nodes[-1]) for s in spans]], axis=1)
    across = member_axes(chords, np.zeros(len(spans)), states.model.kind.up)[span, 1 : 2 + ("dz" in states.quantities)]
    local = [c for c in states.model.kind.components if c < 3]
    turned = np.einsum("pak,pck->acp", across, table.axes[member][:, local])
    for rows, moved in curves(states, columns, [f"d{'xyz'[c]}" for c in local], own):
        parts = []
        for cosines in turned:
            y = add(*(curve * cosine[:, None] for curve, cosine in zip(moved, cosines, strict=True)))
            start = np.where(forward[head, None], y[0, head], y[:, head].sum(axis=0))
            end = np.where(forward[tail, None], y[:, tail].sum(axis=0), y[0, tail])
            parts.append(add(y, -start[None, span], -ramp * (end - start)[span]))
        yield rows, parts, own, first
