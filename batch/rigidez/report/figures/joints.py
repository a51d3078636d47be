"""Nodes and the ends of members: hinges, other releases and semi-rigid joints."""

import numpy as np

from rigidez.analysis.results.geometry import END, MY, MZ, START, T
from rigidez.arrays import Flags
from rigidez.model.structures import END_FORCES
from rigidez.report.figures.labels import Label, around
from rigidez.report.figures.sketch import OVER, WHITE, Ink, Sketch, unit
from rigidez.report.figures.stage import Stage
from rigidez.report.figures.symbols import HOLLOW, SOLID, spiral
from rigidez.report.typeset.fonts import ITALIC
from rigidez.report.typeset.pen import QUIET


def draw_joints(stage: Stage, named: bool, springs: bool = True) -> None:
    """A node where every member is hinged is one open circle; otherwise each release is drawn on its member."""
    table, bending = stage.table, [c for c in (MY, MZ) if c in stage.model.kind.components]
    joints, frames = table.joints[table.make][:, [START, END]], table.of_type("frame")
    faces = table.faces / table.length[:, None]
    hinged = np.all(np.isinf(joints[:, :, bending]), axis=2) & (faces == [0, 1]) & bool(bending)
    pins = _pins(stage, hinged)
    for at, pin in zip(stage.nodes.tolist(), pins.tolist(), strict=True):
        if pin or named or not bending:
            stage.circle(at, (2.1 if pin else 1.5) * stage.size, HOLLOW if pin else SOLID)
    if pins.any() and frames.any():
        stage.explain("key.hinge", lambda sketch, at: _hinge(sketch, at, 1))
    joints[~frames, :, T] = 0
    joints[np.isfinite(joints)] *= springs
    joints[pins[table.ends][:, :, None] & (np.arange(6) >= MY)] = 0
    for m, end in np.argwhere(joints.any(axis=2)).tolist():
        start, stop = stage.member(m)
        inward = unit(stop - start) * (1 - 2 * end)
        at = start + float(faces[m, end]) * (stop - start) + inward * min(4.6 * stage.size, 0.2 * abs(stop - start))
        _joint(stage, at, inward, joints[m, end].tolist(), bending, named)


def _pins(stage: Stage, hinged: Flags) -> Flags:
    """The nodes where every member's end is `hinged`, and no support is drawn as a clamp."""
    ends, count = stage.table.ends, len(stage.nodes)
    pins = (np.bincount(ends[~hinged], minlength=count) == 0) & (np.bincount(ends.ravel(), minlength=count) > 0)
    for node, rows in stage.skeleton.supports.items():
        pins[node] &= not any(direction[0] == "R" for row in rows for direction in stage.model.held(row))
    return pins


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
