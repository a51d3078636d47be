"""A section's outermost fibres, among which its normal stress is largest."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from rigidez.model.records import Section
from rigidez.model.shapes.formulas import SHAPE_DIMENSIONS, Values
from rigidez.model.shapes.rolled import closed_form
from rigidez.model.shapes.sections import profile_of, profile_sizes

TOE = np.linspace(0, np.pi / 2, 7)  # the points of an angle's rounded toe


class Fibres(NamedTuple):
    """The convex outline: the `points` (z, y), from the centroid in the member's axes, each grown by `radius`.

    A circle is its centre and its radius. Along a taper the numbers are arrays.
    """

    points: list[tuple[Any, Any]]
    radius: Any = 0.0


def fibres(section: Section) -> Fibres | None:
    """None where the outline is unknown. Typed properties don't move it."""
    return taper_fibres(section, section, 0.0)


def taper_fibres(start: Section, end: Section, at: Any) -> Fibres | None:
    """At the fractions `at` of a taper, along which the dimensions vary linearly."""
    if (profile := profile_of(start)) and profile_of(end):
        return _of_profile(profile.form, profile_sizes(start, end, at))
    if start.shape is None or start.shape != end.shape:
        return None
    sizes = ((getattr(start, name), getattr(end, name)) for name in SHAPE_DIMENSIONS[start.shape])
    return _OUTLINES[start.shape](*(first + (last - first) * at for first, last in sizes))


def _of_profile(form: str, sizes: Values) -> Fibres:
    """A tee's flange is on +y, a channel opens toward +z, and an angle lies in its principal axes."""
    if form == "pipe":
        return _round(sizes["d"])
    b, h, r = sizes["b"], sizes["h"], sizes["r"]
    if form == "box":
        return Fibres(_corners(b - 2 * r, h - 2 * r).points, r)
    if form == "I":
        return _corners(b, h)
    found = closed_form(form, sizes)
    if form == "channel":
        return Fibres([(z + b / 2 - found["z"], y) for z, y in _corners(b, h).points])
    if form == "T":
        edges = ((sizes["tw"], 0), (b, h - sizes["tf"]), (b, h))
        return Fibres([(side * z / 2, y - found["y"]) for z, y in edges for side in (-1, 1)])
    t, toe, cos, sin = sizes["t"], np.minimum(sizes["toe"], sizes["t"]), np.cos(found["turn"]), np.sin(found["turn"])
    toes = [(z - toe * (1 - np.cos(a)), y - toe * (1 - np.sin(a))) for z, y in ((b, t), (t, h)) for a in TOE]
    points = [(z - found["z"], y - found["y"]) for z, y in ((0, 0), (b, 0), (0, h), *toes)]
    return Fibres([(z * cos + y * sin, y * cos - z * sin) for z, y in points])


def _corners(b: Any, h: Any, *_: Any) -> Fibres:
    return Fibres([(z * b / 2, y * h / 2) for y in (-1, 1) for z in (-1, 1)])


def _round(d: Any, *_: Any) -> Fibres:
    return Fibres([(0.0, 0.0)], d / 2)


def _t(b: Any, h: Any, tf: Any, tw: Any) -> Fibres:
    """The flange is on +y."""
    web = (h - tf) * tw
    top = tf / 2 + web / (web + b * tf) * h / 2
    return Fibres([(side * z / 2, y) for z, y in ((tw, top - h), (b, top - tf), (b, top)) for side in (-1, 1)])


def _inverted_t(*sizes: Any) -> Fibres:
    return Fibres([(z, -y) for z, y in _t(*sizes).points])


_OUTLINES: Mapping[str, Callable[..., Fibres]] = {
    "rectangle": _corners,
    "circle": _round,
    "pipe": _round,
    "box": _corners,
    "I": _corners,
    "T": _t,
    "inverted T": _inverted_t,
}
