"""Members: lines, springs, isolators, varying depth and rigid parts."""

from collections.abc import Iterator

import numpy as np

from rigidez.analysis.results.geometry import MZ
from rigidez.arrays import Flags
from rigidez.model import Member, Section
from rigidez.model.shapes import section_properties
from rigidez.report.figures.joints import draw_joints
from rigidez.report.figures.legend import stroke
from rigidez.report.figures.skeleton import scattered
from rigidez.report.figures.sketch import OVER, UNDER, Ink, Sketch, unit
from rigidez.report.figures.stage import Stage
from rigidez.report.figures.symbols import HOLLOW, zigzag
from rigidez.report.typeset.pen import BLACK, QUIET, RULE

_MOST_LINES = 4000
_PROFILE = Ink(0.4, QUIET, ".88 .88 .88", layer=UNDER)
_BEHIND = Ink(0.15, ".87 .87 .87", layer=UNDER - 1, solid=False)
_RIGID = Ink(3.0, ".4 .4 .4")


def draw_members(stage: Stage, colour: str = BLACK, weight: float = 1.3, full: bool = False) -> None:
    """`full` adds varying depths, and explains the symbols."""
    if stage.skeleton.large:
        bare_lines(stage, colour)
        return
    weight *= stage.size
    table, ink = stage.table, Ink(weight, colour)
    springs, frames = table.of_type("spring"), table.of_type("frame")
    stage.lines(stage.starts[frames], stage.ends[frames], ink)
    bars = ~frames & ~springs
    stage.lines(stage.starts[bars], stage.ends[bars], Ink((0.6 if frames.any() else 0.85) * weight, colour))
    for m in np.flatnonzero(springs).tolist():
        stage.line(zigzag(*stage.member(m), 3.6 * stage.size, 34), Ink(0.6 * weight, colour))
    draw_lanes(stage, ink)
    known = dict(stage.entries)
    _stiff_parts(stage, colour)
    for m in np.flatnonzero(table.of_type("isolator")).tolist():
        start, end = stage.member(m)
        _isolator(stage, (start + end) / 2, unit(end - start), stage.size)
        stage.explain("key.isolator", lambda sketch, at: _isolator(sketch, at, 1j, 0.8))
    draw_joints(stage, full)
    if full:
        _profiles(stage)
    else:
        stage.entries = known


def draw_axes_only(stage: Stage, colour: str, weight: float, lines: Flags | None = None) -> None:
    """What results are drawn over: the members as plain lines. Given `lines`, only those, and the hinges."""
    if stage.skeleton.large:
        bare_lines(stage, colour if len(stage.skeleton.runs[1]) < 20 else RULE)
        return
    ink, shown = Ink(weight * stage.size, colour), slice(None) if lines is None else lines
    stage.lines(stage.starts[shown], stage.ends[shown], ink)
    draw_lanes(stage, ink)
    if lines is None:
        return
    known, size = dict(stage.entries), stage.size
    stage.size *= 0.8
    draw_joints(stage, named=False, springs=False)
    stage.entries, stage.size = known, size


def bare_lines(stage: Stage, colour: str) -> None:
    """A large model: one thin line for each straight run of members, and no more lines than a reader can use."""
    run, ends = stage.skeleton.runs
    front = stage.skeleton.in_front
    shown = np.flatnonzero(front)[scattered(int(front.sum()), _MOST_LINES)]
    behind = np.flatnonzero(~front)[scattered(int((~front).sum()), _MOST_LINES - len(shown))]
    if len(shown) + len(behind) < len(ends):
        stage.explain("note.some_members", shown=int(np.bincount(run)[[*shown, *behind]].sum()), count=len(run))
    weight = 0.9 if len(ends) < 20 else 0.4 if stage.room > 8 else 0.2
    colour = QUIET if colour == BLACK and stage.room < 8 and len(ends) >= 20 else colour
    faint = _BEHIND._replace(colour=RULE) if len(behind) < 300 and colour != RULE else _BEHIND
    for lines, ink in ((behind, faint), (shown, Ink(weight, colour, solid=len(ends) < 20))):
        stage.lines(stage.nodes[ends[lines, 0]], stage.nodes[ends[lines, 1]], ink)


def draw_lanes(stage: Stage, ink: Ink) -> None:
    """Tie the members that are drawn apart to their nodes."""
    for points, nodes in zip((stage.starts, stage.ends), stage.skeleton.ends.T, strict=True):
        apart = points != stage.nodes[nodes]
        stage.lines(points[apart], stage.nodes[nodes[apart]], ink)
        for at in points[apart].tolist():
            stage.circle(at, ink.weight + 0.3, Ink(0, "", ink.colour))


def _stiff_parts(stage: Stage, colour: str) -> None:
    table = stage.table
    bending = table.rigid[table.make, MZ] & (MZ in stage.model.kind.dofs or stage.skeleton.in_space)
    if bending.any():
        stage.lines(stage.starts[bending], stage.ends[bending], _RIGID._replace(weight=3 * stage.size))
    zones, chord = table.flexible / table.length[:, None], stage.ends - stage.starts
    for tips, fraction, present in ((stage.starts, 0, zones[:, 0] > 0), (stage.ends, 1, zones[:, 1] < 1)):
        if present.any():
            faces = stage.starts + zones[:, fraction] * chord
            stage.lines(tips[present], faces[present], Ink(3.4 * stage.size, colour))
            stage.explain("key.rigid_zone", _zone_icon)


def _zone_icon(sketch: Sketch, at: complex) -> None:
    stroke(Ink(1.1))(sketch, at)
    sketch.line((at - 5.5, at), Ink(3.2))


def _isolator(sketch: Sketch, at: complex, along: complex, size: float) -> None:
    sketch.polygon([at + size * along * corner for corner in (4 + 5j, -4 + 5j, -4 - 5j, 4 - 5j)], HOLLOW)
    plates = [at + size * along * complex(x, y) for x in (-2, 0, 2) for y in (-5, 5)]
    sketch.pairs(plates, Ink(0.5, layer=OVER))


def _profiles(stage: Stage) -> None:
    """The outline of stepped and tapered members. Depths are in proportion to each other, not to the lengths."""
    varying = {m: list(_depths(stage, m, member)) for m, member in enumerate(stage.skeleton.members) if member.segments}
    for m, depths in varying.items():
        if not stage.toward(stage.table.axes[m, 1]):  # its depth points at the reader
            continue
        start, end = stage.member(m)
        across = 1j * unit(end - start) * min(6.0, 0.07 * stage.room + 1.5) / max(depth for _, depth in depths)
        sides = [[start + t * (end - start) + side * depth * across for t, depth in depths] for side in (1, -1)]
        stage.polygon(sides[0] + sides[1][::-1], _PROFILE)
        stage.explain("key.varying", _profile_icon)


def _profile_icon(sketch: Sketch, at: complex) -> None:
    sketch.polygon([at + corner for corner in (-6.5 + 3j, 6.5 + 1j, 6.5 - 1j, -6.5 - 3j)], _PROFILE)


def _depths(stage: Stage, m: int, member: Member) -> Iterator[tuple[float, float]]:
    """The fraction of the length and a measure of depth, at both ends of each segment."""
    x, stop = stage.table.flexible[m].tolist()
    length, rest = float(stage.table.length[m]), stop - x - sum(segment.length or 0.0 for segment in member.segments)
    for segment in member.segments:
        yield x / length, _depth(segment.section)
        x += rest if segment.length is None else segment.length
        yield x / length, _depth(segment.end_section or segment.section)


def _depth(section: Section) -> float:
    found = section_properties(section)
    return found.get("depth") or (12 * found.get("Iz", 0.0)) ** 0.25 or found.get("A", 0.0) ** 0.5 or 1.0
