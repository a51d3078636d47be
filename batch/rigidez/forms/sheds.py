"""Pitched portals on pinned feet, with a ridge in each span: one alone, or a row with purlins and braced bays."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil, hypot
from typing import NamedTuple

from rigidez.forms.draft import Draft, line, stations
from rigidez.forms.options import Options
from rigidez.forms.stand_ins import BEAMS, TUBES, StandIns

FLATTEST = 100  # the span over the rise
HIGHEST, LONGEST_PURLIN = 30, 20  # m
MOST_SPACES = 20  # between the purlins of one slope


class Portal(NamedTuple):
    """The names of its nodes. Each slope runs the way of X, from an eave to a ridge or from a ridge to an eave."""

    columns: list[tuple[str, str]]
    slopes: list[list[str]]


class Gables:
    """What the portals share."""

    def __init__(self, options: Options) -> None:
        self.spans = options.lengths("bays")
        (self.height,) = options.lengths("storeys", 1, min(3 * min(self.spans), HIGHEST * options.metre))
        rise = options.length("rise", max(self.spans) / FLATTEST, min(self.spans))
        self.rises = [rise or span / 10 for span in self.spans]
        self.slopes = [hypot(span / 2, rise) for span, rise in zip(self.spans, self.rises, strict=True)]
        self.stand_ins = StandIns(options, needs_steel=True)
        self.column = self.stand_ins.steel("column", BEAMS, max(max(self.spans) / 48, self.height / 18))
        self.rafter = self.stand_ins.steel("rafter", BEAMS, max(self.slopes) / 25)

    def add_portal(self, draft: Draft, spaces: Sequence[int], number: str = "", *y: float) -> Portal:
        """`spaces` counts the members of each span's slopes. A portal in space has its line's `number`, and a `y`."""
        xs, portal = stations(self.spans), Portal([], [])
        for i, x in enumerate(xs):
            foot = draft.node(f"{line(i)}{number}-0", x, *y, 0, support="pinned")
            eave = draft.node(f"{line(i)}{number}-1", x, *y, self.height)
            draft.member(foot, eave, self.column, "columns", name=f"{draft.letter('column')}-{eave}")
            portal.columns.append((foot, eave))
        for i, ((_, left), (_, right)) in enumerate(pairwise(portal.columns)):
            n, half, nodes = spaces[i], self.spans[i] / 2, [left]
            for k in range(1, 2 * n):
                share = round(min(k, 2 * n - k) / n, 3)  # rounding this, not the coordinates, keeps the rafter straight
                x = xs[i] + half * (share if k < n else 2 - share)
                name = f"{line(i)}{number}-{draft.letter('ridge')}" if k == n else f"{left}.{k}"
                nodes.append(draft.node(name, x, *y, self.height + self.rises[i] * share))
            nodes.append(right)
            for start, end in pairwise(nodes):
                draft.member(start, end, self.rafter, "rafters", name=f"{draft.letter('rafter')}-{start}")
            portal.slopes.extend((nodes[: n + 1], nodes[n:]))
        return portal


def plane_shed(options: Options) -> Draft:
    gables = Gables(options)
    draft = Draft(options, gables.stand_ins.material)
    gables.add_portal(draft, [1] * len(gables.spans))
    return draft


def space_shed(options: Options) -> Draft:
    """Purlins are hinged frame members, so that they take area loads. The bracing is of single diagonals."""
    gables, bays = Gables(options), options.lengths("bays_y", longest=LONGEST_PURLIN * options.metre)
    stand_ins, longest = gables.stand_ins, max(gables.slopes)
    usual = (1.5 if options.units.metric else 1.524) * options.metre
    least = longest / MOST_SPACES
    spacing = options.length("purlins", least, max(longest, *gables.spans, usual)) or max(usual, least)
    braced = set(options.whole_numbers("braced", 1, len(bays)) or (1, len(bays)))
    draft = Draft(options, stand_ins.material)

    spaces = [min(MOST_SPACES, ceil(slope / spacing - 1e-9)) for slope in gables.slopes]
    rows, lines = 2 * sum(spaces) + 1, len(spaces) + 1
    diagonals = [max(1, min(n, round(slope / max(bays)))) for n, slope in zip(spaces, gables.slopes, strict=True)]
    members = (rows - 1 + lines) * (len(bays) + 1) + rows * len(bays) + (2 * sum(diagonals) + lines) * len(braced)
    draft.expect((rows + lines) * (len(bays) + 1), members)

    purlin = stand_ins.steel("purlin", BEAMS, max(bays) / 40)
    reach = max(gables.height, *(slope / count for slope, count in zip(gables.slopes, diagonals, strict=True)))
    brace = stand_ins.steel("brace", TUBES, hypot(max(bays), reach) / 75)
    portals = [gables.add_portal(draft, spaces, str(j), y) for j, y in enumerate(stations(bays), 1)]
    for bay, (near, far) in enumerate(pairwise(portals), 1):
        ends = (pair for slopes in zip(near.slopes, far.slopes, strict=True) for pair in zip(*slopes, strict=True))
        for start, end in dict.fromkeys(ends):
            name = f"{draft.letter('purlin')}-{start}"
            draft.member(start, end, purlin, "purlins", name=name, release_start="hinge", release_end="hinge")
        if bay in braced:
            outer, inner = (near, far) if 2 * bay <= len(bays) + 1 else (far, near)
            for k, (start, end) in enumerate(_bracing(outer, inner, diagonals), 1):
                draft.member(start, end, brace, "bracing", name=f"{draft.letter('brace')}-{bay}.{k}", type="truss")
    return draft


def _bracing(outer: Portal, inner: Portal, diagonals: Sequence[int]) -> list[tuple[str, str]]:
    """One in each line of columns, then a zigzag up each slope, of as many as `diagonals` has for its span."""
    pairs = [(foot, eave) for (foot, _), (_, eave) in zip(outer.columns, inner.columns, strict=True)]
    for s, sides in enumerate(zip(inner.slopes, outer.slopes, strict=True)):
        upward, count = [side[::-1] if s % 2 else side for side in sides], diagonals[s // 2]
        pairs += pairwise(upward[k % 2][round(k * (len(sides[0]) - 1) / count)] for k in range(count + 1))
    return pairs
