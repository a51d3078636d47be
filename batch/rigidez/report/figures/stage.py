"""A structure on the page at some scale, and the choice of the scale at which a whole figure fits."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from rigidez.arrays import Floats
from rigidez.report.figures.drawing import EDGE, ROW_GAP, Drawing
from rigidez.report.figures.labels import Points, box_at
from rigidez.report.figures.legend import Icon, axes_mark, legend
from rigidez.report.figures.projections import Projection, project, widened
from rigidez.report.figures.skeleton import Skeleton, usual
from rigidez.report.figures.sketch import Sketch, unit
from rigidez.report.typeset.fonts import printable, shortened
from rigidez.report.typeset.numbers import number
from rigidez.text import say

MAX_HEIGHT = 440.0
DIGITS = 4
_FOR_LABELS = 18 + 16j
_MODEST = 150.0  # the height of a structure that needs no more to be read


class Stage(Sketch):
    """`nodes`, `starts` and `ends` are on the page. `room` is a usual member's length there; symbols go by `size`."""

    def __init__(self, skeleton: Skeleton, view: Projection, scale: float, language: str, lane: float) -> None:
        super().__init__()
        self.skeleton, self.model, self.table = skeleton, skeleton.model, skeleton.table
        self.view, self.scale, self.language = view, scale, language
        self.origin = skeleton.points[0] if len(skeleton.points) else np.zeros(3)
        self.nodes = self.at(skeleton.points)
        self.starts, self.ends = self.nodes[skeleton.ends[:, 0]], self.nodes[skeleton.ends[:, 1]]
        self.lengths: Floats = np.abs(self.ends - self.starts)
        self.room = usual(self.lengths) or 100.0
        self.size = 1.0 if skeleton.linear and not skeleton.large else min(1.0, max(0.4, 0.3 + self.room / 75))
        self.entries: dict[str, Icon | None] = {}
        if skeleton.lanes.any():
            self._part(lane)

    def _part(self, lane: float) -> None:
        """Move overlapping members apart. On a line, each node goes midway between its members."""
        skeleton, ends = self.skeleton, self.skeleton.ends
        across = 1j * np.sign(ends[:, 1] - ends[:, 0]) * (self.ends - self.starts) / np.maximum(self.lengths, 1e-9)
        shift = skeleton.lanes * (1j * lane if skeleton.linear else 8 * self.size * across)
        self.starts, self.ends = self.starts + shift, self.ends + shift
        for node in np.unique(ends).tolist() if skeleton.linear else ():
            own = shift.imag[(ends == node).any(axis=1)]
            self.nodes[node] += 0.5j * (own.min() + own.max()) * bool(own.min() * own.max())

    def at(self, points: Floats) -> Points:
        return self.scale * project(points - self.origin, self.view)

    def toward(self, vector: Sequence[float] | Floats) -> complex:
        """A global direction on the page; 0 if it points at the reader."""
        way = complex(sum(float(part) * axis for part, axis in zip(vector, self.view, strict=True)))
        return 0 if self.skeleton.flat and abs(way) < 0.3 else unit(way, 0)

    def facing(self, vector: Floats) -> float:
        """How far a global vector points at the reader."""
        x, y, z = self.view
        return float(vector @ [(y.conjugate() * z).imag, (z.conjugate() * x).imag, (x.conjugate() * y).imag])

    def member(self, m: int) -> tuple[complex, complex]:
        return complex(self.starts[m]), complex(self.ends[m])

    @cached_property
    def meeting(self) -> list[list[complex]]:
        """The directions in which members leave each node."""
        meeting: list[list[complex]] = [[] for _ in self.nodes]
        for (i, j), chord in zip(self.skeleton.ends.tolist(), (self.ends - self.starts).tolist(), strict=True):
            if along := unit(chord, 0):
                meeting[i].append(along)
                meeting[j].append(-along)
        return meeting

    @cached_property
    def taken(self) -> list[list[complex]]:
        """Those directions, and the ones in which something has been drawn there since."""
        return [list(directions) for directions in self.meeting]

    @cached_property
    def middle(self) -> complex:
        x, y = self.nodes.real, self.nodes.imag
        return complex(x.min() + x.max(), y.min() + y.max()) / 2

    @cached_property
    def extent(self) -> float:
        """The structure's larger side on the page."""
        return float(max(np.ptp(self.nodes.real), np.ptp(self.nodes.imag)))

    def words(self, entry: str, **values: Any) -> str:
        return say(self.language, f"figures.{entry}", **values)

    def explain(self, entry: str, icon: Icon | None = None, **values: Any) -> None:
        """Add a note, or the meaning of a symbol, to the legend."""
        self.entries[self.words(entry, **values)] = icon


def value_text(value: float, signed: bool = False, digits: int = DIGITS) -> str:
    """To so many digits, but with every digit before the point."""
    text = number(value, digits if not 10**digits <= abs(value) < 1e7 else len(f"{abs(value):.0f}"))
    return f"+{text}" if signed and value > 0 else text


def name_text(name: str, width: float = 46.0) -> str:
    return shortened(printable(name), width, size=6.5)


def staged(
    skeleton: Skeleton,
    paint: Callable[[Stage], None],
    language: str,
    width: float,
    max_height: float,
    *,
    margin: complex = 60 + 50j,
    room: float = 60.0,
    lane: float = 30.0,
    widen: bool = True,
) -> list[Sketch]:
    """The painted stage with its labels placed, and its legend.

    `margin` is a guess at what symbols add to the structure's width and height: where it is too small, the stage is
    painted again. The figure is no taller than it takes to give a usual member the length `room`. `lane` is the
    distance between members that lie on top of each other along a line. With `widen`, a slender structure is
    stretched sideways, to make room for its labels.
    """
    extent, width, max_height = skeleton.extent, width - 2 * EDGE, max_height - 2 * EDGE - ROW_GAP
    across = max(width - margin.real, width / 2)
    enough, wider = _enough(skeleton, extent, room), skeleton.widening if widen else 1
    view, extent = widened(skeleton.view, wider), complex(wider * extent.real, extent.imag)
    scale = min(_fit(extent, across, max(max_height - margin.imag - 22, max_height / 3)), enough)
    lane = min(lane, 0.3 * max_height / (skeleton.lanes.max(initial=0.0) + 0.5))
    seen = "".join(name for name, axis in zip("XYZ", view, strict=True) if abs(axis) > 0.9 or not skeleton.flat)
    axes = axes_mark(view, "X" if skeleton.model.kind.up is None else seen)
    for _ in range(5):
        paint(stage := Stage(skeleton, view, scale, language, lane))
        if wider > 1:
            stage.explain("note.widened", factor=number(wider))
        strip, box = legend(axes, stage.entries, width), stage.bounds()
        over = complex(box.width - width, box.height + strip.bounds().height - max_height) + _FOR_LABELS
        if (over.real <= 0 or not extent.real) and (over.imag <= 0 or not extent.imag):
            break
        fitting = scale * extent - over - (2 + 2j)
        scale = max(min(scale, _fit(extent, fitting.real, fitting.imag)), 0.4 * scale)

    def settle() -> bool:
        height = min(max(max_height - strip.bounds().height, box.height), box.height + 60)
        return stage.settle(box_at(box.centre, min(width, box.width + 160), height))

    for label in stage.labels:
        label.patch |= skeleton.large
    waiting, written = stage.labels, list(stage.placed)
    if not settle():
        stage.explain("note.some_labels")
        before, strip = strip.bounds().height, legend(axes, stage.entries, width)
        if strip.bounds().height > before and stage.bounds().height + strip.bounds().height > max_height:
            stage.labels, stage.placed = waiting, written
            settle()
    return [stage, strip]


def _enough(skeleton: Skeleton, extent: complex, room: float) -> float:
    """The scale past which a structure gets no clearer."""
    return max(
        _fit(
            extent,
            340.0 if extent.imag else np.inf,
            _MODEST * (1.4 if skeleton.spatial else 0.6 if skeleton.flat else 1),
        ),
        room / skeleton.usual if skeleton.usual else 0.0,
    )


def _fit(extent: complex, width: float, height: float) -> float:
    scales = [room / size for room, size in ((width, extent.real), (height, extent.imag)) if size > 1e-9 * abs(extent)]
    return min(scales, default=1.0)


def figure(
    skeleton: Skeleton, paint: Callable[[Stage], None], language: str, width: float, max_height: float, **options: Any
) -> Drawing:
    """A drawing of one stage; the options are those of `staged`."""
    return Drawing(width, staged(skeleton, paint, language, width, max_height, **options), max_height)
