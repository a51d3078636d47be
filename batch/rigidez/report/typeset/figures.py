"""Drawings with their captions."""

from collections.abc import Sequence
from copy import copy
from typing import Any

from rigidez.report.typeset.blocks import GUTTER, SMALL, Block, Paragraph, Style
from rigidez.report.typeset.pen import Pen

LEAST_SCALE = 0.82  # a drawing shrinks this far rather than leave a gap at a page's foot


def figure_width(style: Style, across: int) -> float:
    return (style.width - GUTTER * (across - 1)) / across


class FigureRow(Block):
    """ReportLab flowables in `across` equal places, each centred over its caption."""

    floats = True

    def __init__(self, figures: Sequence[tuple[Any, str]], style: Style, across: int = 1) -> None:
        self.width, self.place, self.scale = style.width, figure_width(style, across), 1.0
        self.drawings = [(drawing, *drawing.wrap(self.place, style.height)) for drawing, _ in figures]
        self.captions = [Paragraph(caption, self.place, SMALL, align=0.5) for _, caption in figures]
        self.below = 3 + max(caption.height for caption in self.captions)
        self.above = max(height for _, _, height in self.drawings)
        self.height = self.above + self.below

    @property
    def least_height(self) -> float:
        return LEAST_SCALE * self.above + self.below

    def split(self, room: float) -> tuple[Block, Block | None]:
        smaller = copy(self)
        smaller.scale, smaller.height = (room - self.below) / self.above, room
        return smaller, None

    def draw(self, pen: Pen, x: float, top: float) -> None:
        x += (self.width + GUTTER - len(self.drawings) * (self.place + GUTTER)) / 2
        base = top - self.scale * self.above
        for (drawing, width, height), caption in zip(self.drawings, self.captions, strict=True):
            pen.flush()
            pen.canvas.saveState()
            pen.canvas.translate(x + (self.place - self.scale * width) / 2, (top + base - self.scale * height) / 2)
            pen.canvas.scale(self.scale, self.scale)
            drawing.drawOn(pen.canvas, 0, 0)
            pen.canvas.restoreState()
            caption.draw(pen, x, base - 3)
            x += self.place + GUTTER
