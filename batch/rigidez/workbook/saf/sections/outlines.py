"""SAF's parametric shapes as contours, drawn upright: anticlockwise around solids, clockwise around holes.

Each function takes the shape's parameters in SAF's order. A corner is (right, up), or (right, up, radius).
"""

from collections.abc import Callable, Sequence
from inspect import signature
from math import acos, atan2, cos, pi, sin, tan

import numpy as np

from rigidez.workbook.saf.table import key_of
from rigidez.workbook.saf.vectors import Vector, norm

Corners = list[tuple[float, ...]]

CHORDS = 24  # of a rounded corner


class Impossible(Exception):
    """The parameters describe no section."""


def _need(*conditions: bool) -> None:
    if not all(conditions):
        raise Impossible


def _block(left: float, bottom: float, right: float, top: float, radius: float = 0.0) -> Corners:
    _need(left < right, bottom < top)
    return [(left, bottom, radius), (right, bottom, radius), (right, top, radius), (left, top, radius)]


def _mirrored(half: Corners) -> list[Corners]:
    """From the right half, bottom to top."""
    return [half + [(-corner[0], *corner[1:]) for corner in reversed(half)]]


def _upside_down(contours: list[Corners]) -> list[Corners]:
    return [[(corner[0], -corner[1], *corner[2:]) for corner in reversed(contour)] for contour in contours]


def _tube(h: float, b: float, t: float, outer: float, inner: float) -> list[Corners]:
    _need(t > 0)
    return [_block(0, 0, b, h, outer), _block(t, t, b - t, h - t, inner)[::-1]]


def _box(b: float, side: float, h: float, bottom: float, top: float) -> list[Corners]:
    _need(min(side, bottom, top) > 0)
    return [_block(0, 0, b, h), _block(side, bottom, b - side, h - top)[::-1]]


def _i(h: float, tw: float, top: float, bottom: float, tt: float, tb: float, r: float) -> list[Corners]:
    _need(min(tw, tt, tb) > 0, tw <= min(top, bottom), tt + tb < h)
    web = [(tw / 2, tb, r), (tw / 2, h - tt, r)]
    return _mirrored([(bottom / 2, 0), (bottom / 2, tb), *web, (top / 2, h - tt), (top / 2, h)])


def _haunched_i(h: float, b: float, tf: float, tw: float, rise: float, run: float) -> list[Corners]:
    _need(min(tf, tw) > 0, tw + 2 * run <= b, 2 * (tf + rise) <= h)
    lower = [(b / 2, 0), (b / 2, tf), (tw / 2 + run, tf), (tw / 2, tf + rise)]
    return _mirrored([*lower, *((right, h - up) for right, up in reversed(lower))])


def _tee(h: float, b: float, tf: float, tw: float, r: float) -> list[Corners]:
    _need(0 < tf < h, 0 < tw <= b)
    return _mirrored([(b / 2, 0), (b / 2, tf), (tw / 2, tf, r), (tw / 2, h)])


def _angle(h: float, b: float, flat: float, upright: float, root: float = 0.0, toe: float = 0.0) -> list[Corners]:
    _need(0 < flat < h, 0 < upright < b)
    toe = min(toe, flat, upright)
    return [[(0, 0), (b, 0), (b, flat, toe), (upright, flat, root), (upright, h, toe), (0, h)]]


def _channel(h: float, b: float, tf: float, tw: float, root: float, back: float = 0.0) -> list[Corners]:
    _need(0 < 2 * tf < h, 0 < tw < b)
    return [[(0, 0, back), (b, 0), (b, tf), (tw, tf, root), (tw, h - tf, root), (b, h - tf), (b, h), (0, h, back)]]


def _lipped(b: float, tw: float, tl: float, h: float, tf: float, lip: float, r: float, back: float) -> list[Corners]:
    _need(min(tw, tl, tf) > 0, tw + tl < b, tf <= lip < h / 2)
    lower: Corners = [(0, 0, back), (b, 0, back), (b, lip), (b - tl, lip), (b - tl, tf, r), (tw, tf, r)]
    return [lower + [(corner[0], h - corner[1], *corner[2:]) for corner in reversed(lower)]]


def _zed(h: float, b: float, tf: float, tw: float, root: float, toe: float) -> list[Corners]:
    _need(0 < 2 * tf < h, 0 < tw < b)
    half: Corners = [(0, 0), (b, 0), (b, tf, min(toe, tf)), (tw, tf, root)]
    return [half + [(tw - corner[0], h - corner[1], *corner[2:]) for corner in half]]


def _cross(b: float, upright: float, h: float, flat: float) -> list[Corners]:
    _need(0 < upright < b, 0 < flat < h)
    lower = [(upright / 2, -h / 2), (upright / 2, -flat / 2), (b / 2, -flat / 2)]
    return _mirrored([*lower, *((right, -up) for right, up in reversed(lower))])


def _regular(radius: float, sides: float) -> list[Corners]:
    _need(3 <= sides <= 1000, sides == int(sides))
    return [[(-radius * sin(2 * pi * k / sides), radius * cos(2 * pi * k / sides)) for k in range(int(sides))]]


_SHAPES: dict[str, Callable[..., list[Corners]]] = {
    "Rectangle": lambda h, b: [_block(0, 0, b, h)],
    "Circle": lambda d: [_block(0, 0, d, d, d / 2)],
    "Pipe": lambda d, t: _tube(d, d, t, d / 2, d / 2 - t),
    "Tube": _tube,
    "Box": _box,
    "I Section": lambda h, top, bottom, tb, tt, tw: _i(h, tw, top, bottom, tt, tb, 0),
    "I rolled": lambda h, b, tf, tw, r: _i(h, tw, b, b, tf, tf, r),
    "I rolled asymmetric": _i,
    "I Section with haunch": _haunched_i,
    "T Section": lambda h, b, tf, tw: _upside_down(_tee(h, b, tf, tw, 0)),
    "T tee": _tee,
    "L Section": lambda h, b, flat, upright: _angle(h, b, flat, upright),
    "L Section opposite": lambda h, b, flat, upright: _upside_down(_angle(h, b, flat, upright)),
    "Angle": lambda h, b, t, root, toe: _angle(h, b, t, t, root, toe),
    "U Section": lambda h, b, tf, tw: _channel(h, b, tf, tw, 0),
    "Channel": lambda h, b, tf, tw, r: _channel(h, b, tf, tw, r),
    "C Section": lambda b, tw, tl, h, tf, lip: _lipped(b, tw, tl, h, tf, lip, 0, 0),
    "Cold formed Channel": lambda h, b, t, r: _channel(h, b, t, t, r, r + t),
    "Cold formed Channel with lips": lambda h, b, t, r, lip: _lipped(b, t, t, h, t, lip, r, r + t),
    "Z zee": _zed,
    "X Section": _cross,
    "Trapezoid": lambda h, top, bottom: _mirrored([(bottom / 2, 0), (top / 2, h)]),
    "Polygon": _regular,
    "Oval": lambda h, straight: [_block(0, 0, h + straight, h, h / 2)],
    "Double rectangle": lambda b, h, gap: [_block(0, 0, b, h), _block(b + gap, 0, 2 * b + gap, h)],
}
SHAPES = {key_of(name): shape for name, shape in _SHAPES.items()}


def parameter_count(shape: str) -> int:
    return len(signature(SHAPES[shape]).parameters)


def outline(shape: str, parameters: Sequence[float]) -> list[Vector]:
    """The contours of a shape, given by its key. Raises Impossible."""
    _need(min(parameters) >= 0)
    return [_rounded(corners) for corners in SHAPES[shape](*parameters)]


def _rounded(corners: Corners) -> Vector:
    corners = [corner for k, corner in enumerate(corners) if corner[:2] != corners[k - 1][:2]]
    _need(len(corners) > 2)
    points = np.array([corner[:2] for corner in corners], dtype=float)
    after, before = np.roll(points, -1, axis=0), np.roll(points, 1, axis=0)
    arcs = [_arc(before[k], points[k], after[k], *corner[2:]) for k, corner in enumerate(corners)]
    for k, arc in enumerate(arcs):  # the arcs at the two ends of a side may meet, but not overlap
        side = points[k] - before[k]
        _need((arc[0] - arcs[k - 1][-1]) @ side >= -1e-9 * (side @ side))
    return np.vstack(arcs)


def _arc(before: Vector, corner: Vector, after: Vector, radius: float = 0.0) -> Vector:
    if not radius:
        return corner[None]
    u, v = ((other - corner) / norm(other - corner) for other in (before, after))
    opening = acos(min(1.0, max(-1.0, float(u @ v))))
    _need(1e-6 < opening < pi - 1e-6)
    centre = corner + (u + v) / norm(u + v) * radius / sin(opening / 2)
    first = corner + u * radius / tan(opening / 2) - centre
    sweep = (pi - opening) * np.sign(v[0] * u[1] - v[1] * u[0])
    angles = atan2(first[1], first[0]) + np.linspace(0, sweep, CHORDS + 1)
    return centre + radius * np.column_stack([np.cos(angles), np.sin(angles)])
