"""A building's mechanism: a plan of each floor that moves, at rest and moved, with the frames that reach it."""

from cmath import exp, rect
from math import ceil, radians

import numpy as np

from rigidez.arrays import Floats
from rigidez.model import Frame, Model
from rigidez.report.figures.drawing import Drawing
from rigidez.report.figures.labels import Box, Label, around
from rigidez.report.figures.legend import Icon, axes_mark, legend, stroke
from rigidez.report.figures.projections import PLAN
from rigidez.report.figures.sketch import OVER, UNDER, Ink, Sketch, dot, side_by_side
from rigidez.report.figures.stage import name_text
from rigidez.report.figures.structure import node_label
from rigidez.report.figures.symbols import arrow, centre_of_mass, turning
from rigidez.report.typeset.fonts import BOLD
from rigidez.report.typeset.pen import ALARM, FAINT
from rigidez.text import say

_MOST = 6  # floors
_SLAB, _FRAME = Ink(0.5, FAINT, ".94 .94 .95", layer=UNDER), Ink(1.5)
_MOVED, _ARROW = Ink(1.2, ALARM, dash="4 2.6", layer=OVER), Ink(1.1, ALARM, layer=OVER)


def moving_floors(model: Model, moved: Floats, width: float, language: str, max_height: float) -> Drawing:
    """`moved` has each floor's UX, UY and RZ. The workbook gives no outline, so a box around the frames stands in."""
    box = _outline(model)
    size = np.hypot(moved[:, 0], moved[:, 1]) + np.abs(moved[:, 2]) * max(box.width, box.height) / 2
    moving = np.flatnonzero(size > 1e-6 * size.max()).tolist()
    shown = moving[:_MOST]
    across = 1 if len(shown) == 1 else 2
    rows = ceil(len(shown) / across)
    room = complex(min(width / across, 400.0) - 84, min((max_height - 40) / rows, 360.0) - 76)
    scale = max(min(room.real / box.width, room.imag / box.height), 30 / max(box.width, box.height))
    moved = moved * 0.11 * max(box.width, box.height) / size.max()
    plans = [_plan(model, floor, box, scale, moved[floor].tolist(), language) for floor in shown]
    entries: dict[str, Icon | None] = {
        say(language, "figures.key.frame"): stroke(_FRAME),
        say(language, "figures.key.centre_of_mass"): centre_of_mass,
        say(language, "figures.key.moved_floor"): stroke(_MOVED),
    }
    if len(moving) > len(shown):
        entries[say(language, "figures.mechanism.more_floors", count=len(moving) - len(shown))] = None
    lines = [side_by_side(plans[k : k + across], 14.0) for k in range(0, len(plans), across)]
    return Drawing(width, [*lines, legend(axes_mark(PLAN), entries, width)], max_height)


def _foot(frame: Frame, point: complex) -> complex:
    """The point of a frame's line that is nearest to `point`."""
    at, along = complex(frame.x, frame.y), rect(1, radians(frame.angle))
    return at + along * dot(point - at, along)


def _outline(model: Model) -> Box:
    centres = [complex(*centre) for centre in model.centres]
    points = np.array([*centres, *(_foot(frame, sum(centres) / len(centres)) for frame in model.frames)])
    spans = np.array([np.ptp(points.real), np.ptp(points.imag)])
    x, y = (0.53 * np.maximum(spans, 0.6 * (spans.max() or 1.0))).tolist()
    middle = complex(points.real.min() + points.real.max(), points.imag.min() + points.imag.max()) / 2
    return Box(middle.real - x, middle.imag - y, middle.real + x, middle.imag + y)


def _reaching(model: Model, floor: int) -> list[Frame]:
    record = model.floors[floor]
    layouts = {row.layout for row in model.lateral_stiffness if row.floor == record.name}
    layouts |= {model.nodes[node].layout or "" for node in model.floor_nodes(record)}
    return [frame for frame in model.frames if frame.layout in layouts]


def _clipped(frame: Frame, box: Box) -> tuple[complex, complex]:
    at, along = _foot(frame, box.centre), rect(1, radians(frame.angle))
    limits = [
        sorted(((low - start) / step, (high - start) / step))
        for low, high, start, step in (
            (box.left, box.right, at.real, along.real),
            (box.bottom, box.top, at.imag, along.imag),
        )
        if abs(step) > 1e-9
    ]
    return at + along * max(limit[0] for limit in limits), at + along * min(limit[1] for limit in limits)


def _plan(model: Model, floor: int, box: Box, scale: float, moved: list[float], language: str) -> Sketch:
    sketch, record = Sketch(), model.floors[floor]
    centre = scale * (complex(record.x or 0.0, record.y or 0.0) - box.centre)
    shift, turn = scale * complex(*moved[:2]), moved[2]
    corners = [scale * complex(x * box.width, y * box.height) / 2 for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    sketch.polygon(corners, _SLAB)
    sketch.polygon([centre + shift + (corner - centre) * exp(1j * turn) for corner in corners], _MOVED)
    for frame in _reaching(model, floor):
        start, end = (scale * (point - box.centre) for point in _clipped(frame, box))
        along = rect(1, radians(frame.angle))
        sketch.line((start, end), _FRAME)
        spots = [(start - 2 * along, -along), (end + 2 * along, along), *around(start, -along, (3.0, 12.0))]
        sketch.label(node_label(name_text(frame.name), spots, 6.5))
    centre_of_mass(sketch, centre)
    if abs(shift) > 3:
        arrow(sketch, centre, centre + shift * max(1, 14 / abs(shift)), _ARROW, 5.5)
    if abs(turn) > 1e-3:
        turning(sketch, centre, 11, turn, _ARROW, size=5.5)
    drawn = sketch.bounds()
    sketch.settle(Box(drawn.left - 26, drawn.bottom - 16, drawn.right + 26, drawn.top + 16))
    title = say(language, "figures.mechanism.floor", name=name_text(record.name, 130))
    sketch.write(Label(title, [(1j * (sketch.bounds().bottom - 3), -1j)], size=8, font=BOLD))
    return sketch
