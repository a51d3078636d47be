"""Each line's tributary area in a panel, as a width that varies linearly between points along the line."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from rigidez.model.areas.panels import Edge, Pair, Panel, Stretch, corners
from rigidez.model.areas.planar import Unshared, area, clipped, cross, perimeter, round_trip

NOISE = 1e-5  # of the tolerance: lengths that differ by less differ by round-off
_ALONG = 0.01  # the greatest slope that rounding gives to an edge along the strips


class Share(NamedTuple):
    """`widths` are pairs of a distance from the member's start and the area per length there. A step has two."""

    member: int
    panel: int
    length: float  # the member's
    widths: tuple[tuple[float, float], ...]
    outline: tuple[complex, ...]

    @property
    def ramps(self) -> list[tuple[float, float, float, float]]:
        """From, to, and the widths there."""
        return [(x0, x1, b0, b1) for (x0, b0), (x1, b1) in pairwise(self.widths) if x1 > x0]

    @property
    def area(self) -> float:
        return sum((x1 - x0) * (b0 + b1) / 2 for x0, x1, b0, b1 in self.ramps)


class _Band(NamedTuple):
    """Neighbouring strips that an edge carries. Each pair is for the first of them and the last."""

    edge: Edge
    places: tuple[float, ...]  # fractions of the edge
    reaches: tuple[complex, ...]  # from the edge to the far end of what it carries
    breadth: float


class _Station(NamedTuple):
    x: float
    width: float
    foot: complex
    top: complex


def panel_area(panel: Panel) -> float:
    return sum(area(corners(ring)) for ring in panel)


class Sharer:
    """Panels that differ only in where they lie are worked out once."""

    def __init__(self, tolerance: float) -> None:
        self.tolerance = tolerance
        self._known: dict[tuple, tuple[complex, list[Share]]] = {}

    def shares(self, panels: Sequence[Panel], way: complex | None, members: Sequence[tuple[int, float]]) -> list[Share]:
        """One-way along the unit vector `way`, or two-way. `members` are each line's place in the model, and length."""
        found, step = [], NOISE * self.tolerance / 100
        for number, panel in enumerate(panels):
            origin = panel[0][0].start
            bounding = dict.fromkeys(stretch.line for ring in panel for edge in ring for stretch in edge.on)
            lines = {line: k for k, line in enumerate(bounding)}
            lengths = [members[line][1] for line in lines]
            own = [
                [Edge(a, b, tuple(Stretch(lines[k], s, t) for k, s, t in on)) for a, b, on in ring] for ring in panel
            ]
            form = [(edge.start - origin, edge.on) for ring in own for edge in ring]
            key = (
                way,
                *map(len, own),
                *(round(length / step) for length in lengths),
                *((round(p.real / step), round(p.imag / step), on) for p, on in form),
            )
            if key not in self._known:
                self._known[key] = origin, _shares(own, way, lengths, self.tolerance)
            first, shares = self._known[key]
            indices = [members[line][0] for line in lines]
            for line, _, length, widths, outline in shares:
                found.append(Share(indices[line], number, length, widths, tuple(p - first + origin for p in outline)))
        return sorted(found, key=lambda share: (share.panel, share.member))


def _shares(panel: Panel, way: complex | None, lengths: Sequence[float], tolerance: float) -> list[Share]:
    """Of one panel, with the numbers of its lines in place of the members'."""
    noise = NOISE * tolerance
    bands = _two_way(panel, tolerance) if way is None else _one_way(panel, way, tolerance)
    ramps: dict[int, list[list[_Station]]] = defaultdict(list)
    total = 0.0
    for edge, places, reaches, breadth in bands:
        feet = [edge.start + place * (edge.end - edge.start) for place in places]
        for line, start, end in edge.on:
            x = [lengths[line] * (start + place * (end - start)) for place in places]
            if x[0] != x[1]:
                spread = breadth / abs(x[1] - x[0]) / len(edge.on)
                ends = [_Station(x[k], abs(reaches[k]) * spread, feet[k], feet[k] + reaches[k]) for k in (0, 1)]
                ramps[line].append(ends if x[0] < x[1] else ends[::-1])
                total += (ends[0].width + ends[1].width) / 2 * abs(x[1] - x[0])
    whole, outline = panel_area(panel), corners(panel[0])
    if not total or abs(total - whole) > tolerance * perimeter(outline):
        raise Unshared("tangled", outline)
    shares = []
    for line, own in sorted(ramps.items()):
        length = lengths[line]
        for run in _runs(sorted(own, key=lambda ramp: ramp[0].x), noise):
            # The ratio restores what straightening an edge took from the panel.
            widths = tuple((_tidy(at.x, length, noise), at.width * whole / total * (at.width > noise)) for at in run)
            shares.append(Share(line, 0, length, widths, (run[0].foot, *(at.top for at in run), run[-1].foot)))
    return shares


def _one_way(panel: Panel, way: complex, tolerance: float) -> Iterator[_Band]:
    """Each end of a strip takes half of it."""
    edges = [edge for ring in panel for edge in ring]
    lines = [line for ring in panel for line in round_trip(_upright([p * 1j / way for p in corners(ring)], tolerance))]
    for cuts, ends, lengths in _strips(lines, NOISE * tolerance):
        for k, sense in zip(ends, (0.5, -0.5), strict=True):
            if not edges[k].on:
                raise Unshared("strip", edges[k][:2])
            reaches = tuple(sense * length * way for length in lengths)
            yield _Band(edges[k], _places(lines[k], cuts), reaches, cuts[1] - cuts[0])


def _upright(ring: list[complex], tolerance: float) -> list[complex]:
    """With the sides that run along the strips but for rounding made to do so exactly."""
    along = [abs((b - a).real) <= min(tolerance, _ALONG * abs(b - a)) for a, b in round_trip(ring)]
    first = along.index(False) if False in along else 0
    for is_along, side in groupby(range(first - len(ring), first), along.__getitem__):
        points = [*side]
        points.append(points[-1] + 1)
        across = [ring[k].real for k in points]
        if is_along and max(across) - min(across) <= 2 * tolerance:
            for k in points:
                ring[k] = complex((across[0] + across[-1]) / 2, ring[k].imag)
    return ring


def _two_way(panel: Panel, tolerance: float) -> Iterator[_Band]:
    """Each side takes what is nearer to it than to any other, square to itself."""
    sides = straight_sides(panel[0], tolerance)
    starts = [side[0].start for side in sides]
    ways = [(b - a) / abs(b - a) for a, b in round_trip(starts)]
    if bare := [edge for ring in panel for edge in ring if not edge.on]:
        raise Unshared("side", bare[0][:2])
    if len(panel) > 1 or any(cross(a, b) < -1e-9 for a, b in round_trip(ways)):
        raise Unshared("concave", starts)
    for i, (side, start, way) in enumerate(zip(sides, starts, ways, strict=True)):
        cell = [(point - start) / way for point in corners(panel[0])]  # the side is now the real axis
        for step in sorted(range(1, len(sides)), key=lambda step: min(step, len(sides) - step)):
            j = (i + step) % len(sides)
            origin, turn = (starts[j] - start) / way, way / ways[j]
            nearer = [((point - origin) * turn).imag - point.imag for point in cell]
            if min(nearer, default=0.0) < 0:
                cell = clipped(cell, nearer)
        lines = [((edge.start - start) / way, (edge.end - start) / way) for edge in side]
        stops = [end.real for _, end in lines[:-1]]
        for cuts, _, lengths in _strips(list(round_trip(cell)), NOISE * tolerance):
            k = bisect_left(stops, sum(cuts) / 2)
            yield _Band(side[k], _places(lines[k], cuts), tuple(1j * way * b for b in lengths), cuts[1] - cuts[0])


def straight_sides(ring: list[Edge], tolerance: float) -> list[list[Edge]]:
    """The runs of edges that are straight but for rounding."""
    first = max(range(len(ring)), key=lambda k: abs(ring[k].start - ring[0].start))  # surely at a corner
    sides: list[list[Edge]] = []
    for edge in ring[first:] + ring[:first]:
        if sides and _is_straight([*corners(sides[-1]), edge.start, edge.end], tolerance):
            sides[-1].append(edge)
        else:
            sides.append([edge])
    return sides if len(sides) > 2 else [[edge] for edge in ring]


def _is_straight(points: Sequence[complex], tolerance: float) -> bool:
    chord = points[-1] - points[0]
    onward = abs(chord) > abs(points[-2] - points[0])
    return onward and all(abs(cross(chord, point - points[0])) <= tolerance * abs(chord) for point in points[1:-1])


def _strips(lines: Sequence[Pair], noise: float) -> Iterator[tuple[Sequence[float], Sequence[int], Sequence[float]]]:
    """A polygon in upright bands: each one's two abscissae, the lines below and above it, and its two heights."""
    cuts = sorted({a.real for a, _ in lines})
    spanning: list[list[int]] = [[] for _ in cuts]
    for k, (a, b) in enumerate(lines):
        for band in range(bisect_left(cuts, min(a.real, b.real)), bisect_right(cuts, max(a.real, b.real)) - 1):
            spanning[band].append(k)
    for pair, across in zip(pairwise(cuts), spanning, strict=False):
        if pair[1] - pair[0] > noise:
            heights = {
                k: [(a + t * (b - a)).imag for t in _places((a, b), pair)] for k in across for a, b in [lines[k]]
            }
            across.sort(key=lambda k: sum(heights[k]))
            for below, above in zip(across[::2], across[1::2], strict=True):
                yield (
                    pair,
                    (below, above),
                    [high - low for low, high in zip(heights[below], heights[above], strict=True)],
                )


def _places(line: Pair, cuts: Sequence[float]) -> tuple[float, float]:
    start, run = line[0].real, line[1].real - line[0].real
    return (cuts[0] - start) / run, (cuts[1] - start) / run


def _runs(ramps: Sequence[Sequence[_Station]], noise: float) -> list[list[_Station]]:
    """Ramps that adjoin, with only the stations where the width steps or bends."""
    runs: list[list[_Station]] = []
    for first, last in ramps:
        if not runs or first.x - runs[-1][-1].x > 1e3 * noise:
            runs.append([first])
        elif abs(first.width - runs[-1][-1].width) > 10 * noise:
            runs[-1].append(first._replace(x=runs[-1][-1].x))
        run = runs[-1]
        if len(run) > 1 and (a := run[-2]).x < (b := run[-1]).x:
            straight = a.width + (last.width - a.width) * (b.x - a.x) / (last.x - a.x)
            if abs(straight - b.width) <= noise:
                run.pop()
        run.append(last)
    return runs


def _tidy(x: float, length: float, noise: float) -> float:
    return 0.0 if x < 10 * noise else length if x > length - 10 * noise else x
