"""Arrows, springs and other small marks. Directions are complex numbers of size 1."""

from cmath import exp, pi
from collections.abc import Sequence

from rigidez.report.figures.sketch import OVER, WHITE, Ink, Sketch, unit
from rigidez.report.typeset.pen import BLACK

THIN = Ink(0.55)
HOLLOW = Ink(0.6, fill=WHITE, layer=OVER)
SOLID = Ink(0.3, fill=BLACK, layer=OVER)

_SPIRAL = tuple((0.12 + 0.88 * k / 28) * exp(1j * pi * (k - 28) / 7) for k in range(29))
_ARC = tuple(exp(1j * pi * (k / 12 - 0.25)) for k in range(15))


def head(sketch: Sketch, tip: complex, direction: complex, size: float, ink: Ink) -> None:
    """Filled, unless the ink has a fill of its own."""
    wings = (tip - size * direction * (1 + 0.3j), tip - size * direction * (1 - 0.3j))
    sketch.polygon(
        (tip, *wings), Ink(0.5 if ink.fill else 0.2, ink.colour, ink.fill or ink.colour, "", ink.layer, ink.solid)
    )


def arrow(sketch: Sketch, tail: complex, tip: complex, ink: Ink, size: float = 5.0, heads: int = 1) -> None:
    """Two heads mark a moment or a rotation about the arrow's line."""
    direction, size = unit(tip - tail), min(size, 0.8 * abs(tip - tail) / heads)
    sketch.line((tail, tip - 0.8 * size * direction), ink._replace(fill="") if ink.fill else ink)
    for k in range(heads):
        head(sketch, tip - 0.85 * k * size * direction, direction, size, ink)


def dart(sketch: Sketch, at: complex, sense: float, radius: float, colour: str) -> None:
    """An arrow seen end-on: its point, where `sense` is positive and it comes toward the reader, or its feathers."""
    sketch.circle(at, radius, Ink(0.5, colour, WHITE, layer=OVER))
    if sense > 0:
        sketch.circle(at, 0.3 * radius, Ink(0.2, colour, colour, layer=OVER))
    else:
        sketch.pairs(
            [at + 0.7 * radius * way for way in (1 + 1j, -1 - 1j, 1 - 1j, -1 + 1j)], Ink(0.5, colour, layer=OVER)
        )


def turning(
    sketch: Sketch, centre: complex, radius: float, sense: float, ink: Ink, middle: complex = 1j, size: float = 4.6
) -> None:
    """A curved arrow on the `middle` side of `centre`, counter-clockwise where `sense` is positive."""
    arc = [centre + radius * middle * point / _ARC[7] for point in (_ARC if sense > 0 else _ARC[::-1])]
    back = min(5, max(1, round(size / (radius * pi / 12))))
    sketch.line(arc[: len(arc) - back + 1], ink._replace(fill=""))
    head(sketch, arc[-1], unit(arc[-1] - arc[-1 - back]), size, ink)


def zigzag(start: complex, end: complex, width: float, longest: float = 26.0) -> list[complex]:
    """The line of a coil spring."""
    along = unit(end - start)
    coil = min(0.62 * abs(end - start), longest)
    first = (start + end - coil * along) / 2
    turns = 8 if coil > 14 else 6
    teeth = [first + along * complex(coil * (k + 0.5) / turns, width * (-1) ** k) for k in range(turns)]
    return [start, first, *teeth, first + coil * along, end]


def spiral(centre: complex, radius: float, towards: complex) -> list[complex]:
    """The line of a rotational spring, from its centre out to the side `towards`."""
    return [centre + radius * towards * point for point in _SPIRAL]


def ground(sketch: Sketch, at: complex, outward: complex, half: float, weight: float = 0.7) -> None:
    """A line across `outward`, hatched beyond."""
    across, depth = 1j * outward, min(3.2, 0.45 * half)
    sketch.line((at - half * across, at + half * across), Ink(weight))
    gaps = 5 if half > 6 else 3
    feet = [at + across * (depth - half + (2 * half - depth) * k / gaps) for k in range(gaps + 1)]
    sketch.pairs([point for foot in feet for point in (foot, foot + depth * (outward - across))], Ink(0.4))


def centre_of_mass(sketch: Sketch, at: complex, radius: float = 3.4) -> None:
    sketch.circle(at, radius, HOLLOW)
    for side in (radius, -radius):
        sketch.polygon([at, *(at + side * exp(1j * pi * k / 8) for k in range(5))], SOLID)


def freest(options: Sequence[complex], taken: Sequence[complex], enough: float = 0.7) -> complex:
    """The first direction with nothing `taken` near it (a cosine below `enough`), or else the least crowded."""
    return min(options, key=lambda option: round(max(crowding(option, taken), enough), 3))


def crowding(direction: complex, taken: Sequence[complex]) -> float:
    """The cosine of the angle to the nearest direction that is taken."""
    return max([direction.real * other.real + direction.imag * other.imag for other in taken], default=-1.0)
