"""Points along members at which their exact curves are drawn."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from rigidez.analysis.results.modes import Modes
from rigidez.analysis.results.states import States
from rigidez.arrays import Flags, Floats, Ints, ranges
from rigidez.report.figures.labels import Points
from rigidez.report.figures.stage import Stage

_STEP = 2.8  # between stations, on the page
_MOST = 12_000  # stations, as far as the pieces allow


@dataclass(frozen=True)
class Stations:
    """Both ends of every piece are stations, so that a jump has one on each side of it."""

    member: Ints
    x: Floats
    side: Ints
    page: Points
    step: Ints  # counted from the start of its piece
    cuts: Flags  # the first station of a piece, but for the member's first
    spans: list[slice]  # each member's stations


def stations(stage: Stage, shapes: States | Modes, members: Ints) -> Stations:
    pieces, length = shapes.pieces, stage.table.length
    ids = stage.skeleton.member_ids[members]
    piece, which = ranges(pieces.first[ids], pieces.first[ids + 1])
    owner = members[which]
    on_page = pieces.length[piece] / length[owner] * stage.lengths[owner]
    steps = np.clip(np.ceil(on_page / max(_STEP, on_page.sum() / _MOST)), 1, 160).astype(np.intp)
    k, at = ranges(np.zeros_like(steps), steps + 1)
    member, x = owner[at], pieces.start[piece[at]] + pieces.length[piece[at]] * k / steps[at]
    first = np.flatnonzero(np.diff(member, prepend=-1))
    cuts = k == 0
    cuts[first] = False
    spans = [slice(a, b) for a, b in pairwise([*first.tolist(), len(member)])]
    return Stations(member, x, np.where(k == steps[at], -1, 1), on_member(stage, member, x), k, cuts, spans)


def on_member(stage: Stage, member: Ints, x: Floats) -> Points:
    return stage.starts[member] + (stage.ends[member] - stage.starts[member]) * x / stage.table.length[member]


def polylines(points: Points, spans: list[slice]) -> list[list[complex]]:
    """Each member's curve, without the stations that lie on a straight stretch."""
    keep = np.ones(len(points), dtype=bool)
    keep[1:-1] = np.abs(np.diff(points, 2)) > 1e-4
    keep[[end for span in spans for end in (span.start, span.stop - 1)]] = True
    return [points[span][keep[span]].tolist() for span in spans]
