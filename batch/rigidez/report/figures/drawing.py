"""Settled sketches with the `wrap` and `drawOn` of a ReportLab flowable."""

from collections.abc import Sequence
from functools import lru_cache
from math import inf

import numpy as np
from reportlab.pdfgen.canvas import Canvas

from rigidez.report.figures.labels import Placed
from rigidez.report.figures.sketch import WHITE, Ink, Shape, Sketch
from rigidez.report.typeset.markup import runs_of
from rigidez.report.typeset.pen import Pen

EDGE, ROW_GAP = 1.5, 6.0


class Drawing:
    """Sketches one below another, each centred in `width`. `sketch` holds them all, in the drawing's coordinates.

    As a last resort, what is too wide or too tall is drawn smaller, by `shrink`.
    """

    def __init__(self, width: float, rows: Sequence[Sketch], max_height: float = inf) -> None:
        boxes = [(row, row.bounds()) for row in rows]
        height = 2 * EDGE + max(sum(box.height + ROW_GAP for _, box in boxes) - ROW_GAP, 0.0)
        self.sketch, top = Sketch(), height - EDGE
        for row, box in boxes:
            self.sketch.paste(row, complex(width / 2 - box.centre.real, top - box.top))
            top -= box.height + ROW_GAP
        self.shrink = min(width / max([width, *(box.width for _, box in boxes)]), max_height / height)
        self.crowded = any(row.crowded for row in rows)
        self.width, self.height = width, min(self.shrink * height, max_height)

    def wrap(self, *_: float) -> tuple[float, float]:
        return self.width, self.height

    def drawOn(self, canvas: Canvas, x: float, y: float) -> None:
        canvas.saveState()
        canvas.translate(x, y)
        self._draw(canvas)
        canvas.restoreState()

    def _draw(self, canvas: Canvas) -> None:
        if self.shrink < 1:
            canvas.transform(self.shrink, 0, 0, self.shrink, (1 - self.shrink) * self.width / 2, 0)
        shapes = sorted(self.sketch.shapes, key=lambda shape: shape.ink.layer)
        shapes += [backdrop for placed in self.sketch.placed for backdrop in _backdrop(placed)]
        canvas.addLiteral(_operators(shapes))
        pen = Pen(canvas)
        for placed in self.sketch.placed:
            if placed.label.along == 1:
                _write(pen, placed, placed.centre)
        pen.flush()
        for placed in self.sketch.placed:
            if (along := placed.label.along) != 1:
                c, s, at = along.real, along.imag, placed.centre
                canvas.addLiteral(f"q {c:.4f} {s:.4f} {-s:.4f} {c:.4f} {at.real:.2f} {at.imag:.2f} cm")
                _write(pen, placed, 0j)
                pen.flush()
                canvas.addLiteral("Q")


def _write(pen: Pen, placed: Placed, centre: complex) -> None:
    label = placed.label
    x, y = centre.real - label.text_width / 2, centre.imag - 0.355 * label.size
    pen.runs(x, y, runs_of(label.text, label.font), label.size, label.colour)


def _backdrop(placed: Placed) -> list[Shape]:
    """A label's frame, or a white patch where it had to go over a line."""
    label, (width, height) = placed.label, placed.label.extent
    ink = Ink(0.45, label.colour if label.frame else "", WHITE)
    if label.frame == "round":
        r, c = height / 2, (width - height) / 2
        k = 0.5523 * r
        half = [c - r * 1j, c + k - r * 1j, c + r - k * 1j, c + r, c + r + k * 1j, c + k + r * 1j, c + r * 1j]
        half += [c + r * 1j, -c + r * 1j]
        return [Shape([placed.centre + p for p in (*half, *(-p for p in half), half[0])], ink, "curve")]
    if not label.frame and not placed.over_ink:
        return []
    x, y = (width / 2, height / 2) if label.frame else (width / 2 + 0.8, height / 2 + 0.5)
    corners = (complex(-x, -y), complex(x, -y), complex(x, y), complex(-x, y))
    return [Shape([placed.centre + corner * label.along for corner in corners], ink, "closed")]


def _operators(shapes: list[Shape]) -> str:
    out, current = ["q 1 J 1 j"], None
    for points, ink, form in shapes:
        if ink != current:
            out.append(_state(current := ink))
        paint = "S" if not ink.fill else "B" if ink.colour else "f"
        out.append(_pattern(form, len(points)) + paint)
    numbers = np.array([point for shape in shapes for point in shape.points], dtype=complex).view(float)
    return "\n".join([*out, "Q"]) % tuple(numbers.tolist())


@lru_cache(maxsize=256)
def _state(ink: Ink) -> str:
    stroke = f"{ink.colour} RG {ink.weight:.2f} w [{ink.dash}] 0 d" if ink.colour else ""
    return f"{stroke} {ink.fill} rg" if ink.fill else stroke


def _pattern(form: str, count: int) -> str:
    point = "%.2f %.2f " if count < 200 else "%.1f %.1f "
    if form == "pairs":
        return f"{point}m {point}l " * (count // 2)
    rest = f"{point * 3}c " * (count // 3) if form == "curve" else f"{point}l " * (count - 1)
    return f"{point}m {rest}" + ("" if form == "open" else "h ")
