"""The tributary areas of a slab, a roof or a wall, seen square to its plane."""

from collections.abc import Sequence

import numpy as np

from rigidez.model import Model
from rigidez.model.areas.planar import area, cross, round_trip
from rigidez.model.areas.surfaces import Surface
from rigidez.report.figures.drawing import Drawing
from rigidez.report.figures.labels import Label, beside, box_at
from rigidez.report.figures.legend import Icon, axes_mark, legend, stroke
from rigidez.report.figures.sketch import UNDER, Ink, Sketch, unit, upward, writing
from rigidez.report.figures.stage import name_text
from rigidez.report.figures.symbols import arrow
from rigidez.report.typeset.fonts import BOLD, ITALIC
from rigidez.report.typeset.pen import ACCENT, FAINT, QUIET
from rigidez.text import say

_TINTS = (".87 .91 .96", ".98 .95 .86", ".88 .94 .88", ".95 .89 .92", ".92 .92 .92")
_DIVIDE = Ink(0.35, QUIET, layer=UNDER, solid=False)
_MEMBER, _IDLE, _SPAN = Ink(1.2), Ink(0.7, FAINT, dash="3 2"), Ink(0.5, ACCENT)
_MOST_LABELLED = 600  # shares
_PANEL_SIZE = 85.0  # points: a few panels are drawn no larger than this each


def tributary_figure(
    model: Model, surface: Surface, kinds: Sequence[int], width: float, language: str, max_height: float
) -> Drawing:
    """`kinds` has a number for each of the surface's shares, which equal ones have in common."""
    points = np.array([point for part in (*surface.panels, *surface.lines.values()) for point in part])
    extent = complex(np.ptp(points.real), np.ptp(points.imag))
    largest = max(_PANEL_SIZE * (len(surface.panels) / surface.area) ** 0.5, 260 / abs(extent))
    scale = min((width - 30) / extent.real, (max_height - 50) / extent.imag, largest)
    sketch, labelled = Sketch(), len(kinds) <= _MOST_LABELLED
    for share, kind in zip(surface.shares, kinds, strict=True):
        outline = [scale * point for point in share.outline]
        sketch.polygon(outline, _DIVIDE._replace(fill=_TINTS[kind % len(_TINTS)]))
        if labelled and abs(area(outline)) > 50:
            middle, along = _centroid(outline), outline[-1] - outline[0]
            spots = [(middle + shift * along, 0j) for shift in (0, 0.15, -0.15, 0.3, -0.3)]
            sketch.label(Label(mark(kind), spots, 3, 7.0, BOLD, ACCENT))
    entries: dict[str, Icon | None] = {}
    loaded, idle = {share.member for share in surface.shares}, set(surface.doubts.get("idle", ()))
    for member, (start, end) in surface.lines.items():
        start, end = scale * start, scale * end
        sketch.line((start, end), _IDLE if member in idle else _MEMBER if member in loaded else Ink(0.5))
        if labelled and member in loaded:
            along = writing(unit(end - start))
            spots = beside(start, end, upward(along), (0.5, 0.3, 0.7))
            name = name_text(model.members[member].name)
            sketch.label(Label(name, spots, 1, 5.5, ITALIC, along=along, gap=1.8, shy=True))
    if idle:
        entries[say(language, "areas.key.idle")] = stroke(_IDLE)
    if way := surface.way:
        entries[say(language, "areas.key.span")] = lambda icon, at: _span(icon, at, way)
    box = sketch.bounds()
    if not (sketch.settle(box_at(box.centre, box.width + 26, box.height + 26)) and labelled):
        entries[say(language, "figures.note.some_labels")] = None
    x, y, z = (axis if abs(axis) > 0.02 else 0j for axis in surface.plane.axes.tolist())
    hidden = [name for name, axis in (("X", x), ("Y", y)) if abs(cross(axis, z)) < 0.02 < abs(z) and axis]
    shown = "".join(name for name in "XYZ" if name not in hidden)  # of two axes that point up the slope, Z
    return Drawing(width, [sketch, legend(axes_mark((x, y, z), shown), entries, width - 3)], max_height)


def mark(kind: int) -> str:
    """a … z, aa, ab …"""
    return (mark(kind // 26 - 1) if kind >= 26 else "") + chr(ord("a") + kind % 26)


def _span(sketch: Sketch, at: complex, way: complex) -> None:
    for tip in (at + 6.5 * way, at - 6.5 * way):
        arrow(sketch, at, tip, _SPAN, 3.2)


def _centroid(ring: Sequence[complex]) -> complex:
    fan = [(cross(a - ring[0], b - ring[0]), (ring[0] + a + b) / 3) for a, b in round_trip(ring)]
    return sum(size * centre for size, centre in fan) / sum(size for size, _ in fan)
