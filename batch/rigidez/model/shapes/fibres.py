"""A section's outermost fibres, among which its normal stress is largest."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from rigidez.model.records import Section
from rigidez.model.shapes.formulas import SHAPE_DIMENSIONS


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
    if start.shape is None or start.shape != end.shape:
        return None
    sizes = ((getattr(start, name), getattr(end, name)) for name in SHAPE_DIMENSIONS[start.shape])
    return _OUTLINES[start.shape](*(first + (last - first) * at for first, last in sizes))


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
