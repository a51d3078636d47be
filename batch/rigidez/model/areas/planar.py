"""Geometry in a plane. A ring is a polygon's corners, in order."""

from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Points: TypeAlias = NDArray[np.complex128]
T = TypeVar("T")


class Unshared(Exception):
    """A load can't be shared. `why` names the message, and `places` are the points that it speaks of."""

    def __init__(self, why: str, places: Sequence[complex] = (), **values: Any) -> None:
        super().__init__(why)
        self.why, self.places, self.values = why, places, values


def cross(a: Any, b: Any) -> Any:
    return a.real * b.imag - a.imag * b.real


def round_trip(ring: Sequence[T]) -> Iterator[tuple[T, T]]:
    """Each with the next, and the last with the first."""
    return zip(ring, [*ring[1:], *ring[:1]], strict=True)


def area(ring: Sequence[complex]) -> float:
    """Positive counter-clockwise."""
    return sum(cross(a - ring[0], b - ring[0]) for a, b in round_trip(ring)) / 2


def perimeter(ring: Sequence[complex]) -> float:
    return sum(abs(b - a) for a, b in round_trip(ring))


def inside(points: Points, ring: Sequence[complex]) -> NDArray[np.bool_]:
    within = np.zeros(len(points), dtype=bool)
    for a, b in round_trip(ring) if len(points) else ():
        if a.imag != b.imag:
            level = (a.imag > points.imag) != (b.imag > points.imag)
            within ^= level & (cross(b - a, points - a) * (b.imag - a.imag) > 0)
    return within


def clipped(ring: Sequence[complex], heights: Sequence[float]) -> list[complex]:
    """The part of a polygon where a linear function, with these `heights` at its corners, is not negative."""
    kept = []
    for (a, above), (b, beyond) in round_trip(list(zip(ring, heights, strict=True))):
        if above >= 0:
            kept.append(a)
        if above * beyond < 0:
            kept.append(a + (b - a) * above / (above - beyond))
    return kept
