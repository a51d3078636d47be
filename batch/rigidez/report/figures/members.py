"""Members and their joints: lines, springs, isolators, varying depth, rigid parts, hinges and other releases."""

from collections.abc import Iterator

import numpy as np

from rigidez.analysis.arrays import Flags
from rigidez.analysis.members.signs import END, MY, MZ, START, T
from rigidez.model import Member, Section
from rigidez.model.shapes import section_properties
from rigidez.model.structures import END_FORCES
from rigidez.report.figures.labels import Label, around
from rigidez.report.figures.legend import stroke
from rigidez.report.figures.skeleton import scattered
from rigidez.report.figures.sketch import OVER, UNDER, WHITE, Ink, Sketch, unit
from rigidez.report.figures.stage import Stage
from rigidez.report.figures.symbols import HOLLOW, SOLID, spiral, zigzag
from rigidez.report.typeset.fonts import ITALIC
from rigidez.report.typeset.pen import BLACK, QUIET, RULE

_MOST_LINES = 4000
_PROFILE = Ink(0.4, QUIET, ".88 .88 .88", layer=UNDER)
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
    _joints(stage, full)
    if full:
        _profiles(stage)
    else:
        stage.entries = known


def draw_axes_only(stage: Stage, colour: str, weight: float, lines: Flags | None = None) -> None:
    """What results are drawn over: the members as plain lines (those marked in `lines`), with their hinges."""
    if stage.skeleton.large:
        bare_lines(stage, colour if lines is None or lines.all() else RULE)
        return
    ink, shown = Ink(weight * stage.size, colour), slice(None) if lines is None else lines
    stage.lines(stage.starts[shown], stage.ends[shown], ink)
    draw_lanes(stage, ink)
    known, size = dict(stage.entries), stage.size
    stage.size *= 0.8
    _joints(stage, named=False, springs=False)
    stage.entries, stage.size = known, size


def bare_lines(stage: Stage, colour: str) -> None:
    """A large model: one thin line for each straight run of members, and no more lines than a reader can use."""
    run, ends = stage.skeleton.runs
    if len(ends) > _MOST_LINES:
        shown = scattered(len(ends), _MOST_LINES)
        stage.explain("note.some_members", shown=int(np.bincount(run)[shown].sum()), count=len(run))
        ends = ends[shown]
    weight = 0.9 if len(ends) < 20 else 0.4 if len(ends) < 300 else 0.2
    stage.lines(stage.nodes[ends[:, 0]], stage.nodes[ends[:, 1]], Ink(weight, colour, solid=len(ends) < 300))


def draw_lanes(stage: Stage, ink: Ink) -> None:
    """Tie the members that are drawn apart to their nodes."""
    apart = stage.skeleton.lanes != 0
    for points, nodes in zip((stage.starts, stage.ends), stage.skeleton.ends.T, strict=True):
        stage.lines(points[apart], stage.nodes[nodes[apart]], ink)


def _stiff_parts(stage: Stage, colour: str) -> None:
    table = stage.table
    bending = table.rigid[table.make, MZ] & (MZ in stage.model.kind.dofs or stage.skeleton.spatial)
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


def _joints(stage: Stage, named: bool, springs: bool = True) -> None:
    """A node where every member is hinged is one open circle; otherwise each hinge is drawn on its member."""
    table, model, size = stage.table, stage.model, stage.size
    bending = [c for c in (MY, MZ) if c in model.kind.components]
    joints = table.joints[table.make][:, [START, END]]
    hinged = np.isinf(joints[:, :, bending]).all(axis=2) & bool(bending)
    faces = table.faces / table.length[:, None]
    at_node = hinged & (faces == [0, 1])
    pins = np.bincount(table.ends[~at_node], minlength=len(stage.nodes)) == 0
    pins &= np.bincount(table.ends.ravel(), minlength=len(stage.nodes)) > 0
    pins[[node for node, rows in stage.skeleton.supports.items() if _clamps(stage, rows)]] = False
    for at, pin in zip(stage.nodes.tolist(), pins.tolist(), strict=True):
        if pin or named or not bending:
            stage.circle(at, (2.1 if pin else 1.5) * size, HOLLOW if pin else SOLID)
    frames = table.of_type("frame")
    if hinged[frames].any() or (hinged.any() and frames.any()):
        stage.explain("key.hinge", lambda sketch, at: _hinge(sketch, at, 1))
    joints[~frames, :, T] = 0
    joints[np.isfinite(joints)] *= springs
    joints[at_node & pins[table.ends]] *= np.where(np.isin(range(6), bending), np.nan, 1)
    for m, end in np.argwhere((joints > 0).any(axis=2)).tolist():
        start, stop = stage.member(m)
        inward = unit(stop - start) * (1 - 2 * end)
        at = start + float(faces[m, end]) * (stop - start)
        at += inward * min(4.6 * size, 0.2 * abs(stop - start))
        _joint(stage, at, inward, joints[m, end].tolist(), bending, named)


def _clamps(stage: Stage, rows: list) -> bool:
    return any(direction[0] == "R" for row in rows for direction in stage.model.held(row))


def _joint(
    stage: Stage, at: complex, inward: complex, flexibility: list[float], bending: list[int], named: bool
) -> None:
    released = [c for c, value in enumerate(flexibility) if value == np.inf]
    sprung = [c for c, value in enumerate(flexibility) if 0 < value < np.inf]
    if any(c > 2 for c in released):
        _hinge(stage, at, stage.size)
        stage.explain("key.hinge", lambda sketch, at: _hinge(sketch, at, 1))
        at += 5.5 * stage.size * inward * (bool(sprung) or min(released) < 3)
    if any(c < 3 for c in released):
        _slide(stage, at, inward, stage.size)
        stage.explain("key.release", lambda sketch, at: _slide(sketch, at, 1, 1))
        at += 6 * stage.size * inward * bool(sprung)
    if sprung:
        _semi_rigid(stage, at, inward, stage.size)
        stage.explain("key.semi_rigid", lambda sketch, at: _semi_rigid(sketch, at, 1, 1))
    words = [END_FORCES[c] for c in released if released != bending]
    words += [f"k({END_FORCES[c]})" for c in sprung if sprung != [MZ]]
    if named and words:
        stage.label(Label(" ".join(words), around(at, inward * (1 + 1j), (3.0, 6.0)), 1.4, 6, ITALIC, QUIET))


def _hinge(sketch: Sketch, at: complex, size: float) -> None:
    sketch.circle(at, 2.1 * size, HOLLOW)


def _slide(sketch: Sketch, at: complex, along: complex, size: float) -> None:
    corners = [at + size * along * corner for corner in (1.1 + 3.6j, 1.1 - 3.6j, -1.1 - 3.6j, -1.1 + 3.6j)]
    sketch.polygon(corners, Ink(0, "", WHITE, layer=OVER))
    sketch.pairs(corners, Ink(0.8, layer=OVER))


def _semi_rigid(sketch: Sketch, at: complex, along: complex, size: float) -> None:
    sketch.circle(at, 3 * size, Ink(0, "", WHITE, layer=OVER))
    sketch.line(spiral(at, 3.6 * size, along), Ink(0.55, layer=OVER))


def _profiles(stage: Stage) -> None:
    """The outline of stepped and tapered members. Depths are in proportion to each other, not to the lengths."""
    varying = {m: list(_depths(stage, m, member)) for m, member in enumerate(stage.model.members) if member.segments}
    for m, depths in varying.items():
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
