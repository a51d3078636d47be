"""Blocks: measured rectangles that the pages are filled with, from the top down."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from typing import Any

from rigidez.report.typeset.fonts import REGULAR
from rigidez.report.typeset.lines import break_lines
from rigidez.report.typeset.markup import Markup
from rigidez.report.typeset.pen import BLACK, SHADE, Pen
from rigidez.text import say

BODY, SMALL = 9.0, 7.5  # font sizes
LEADING = 1.36
GUTTER = 18.0


@dataclass(frozen=True)
class Style:
    """What tables and matrices need to know of their report. `width` and `height` are those of a page's text."""

    width: float
    height: float
    digits: int = 6
    language: str = "en"

    def words(self, entry: str, **values: Any) -> Markup:
        return Markup(say(self.language, f"typeset.{entry}", **values))


class Block:
    width = 0.0
    height = 0.0
    space_before = 8.0
    keep_with_next = False
    floats = False  # may wait for the next page while what follows fills this one

    @property
    def least_height(self) -> float:
        """The least room that `split` can use."""
        return self.height

    def split(self, room: float) -> "tuple[Block, Block | None]":
        """What fits in `room`, which is at least `least_height`, and the rest."""
        return self, None

    def draw(self, pen: Pen, x: float, top: float) -> None:
        raise NotImplementedError


class PageBreak(Block):
    """Starts a new page, unless the present one has at least the fraction `unless_free` of its room left."""

    def __init__(self, unless_free: float = 1.0) -> None:
        self.unless_free = unless_free


class Paragraph(Block):
    """`align` is 0 for left, 0.5 for centred and 1 for right. A `bar` colour sets it in a shaded box."""

    def __init__(
        self,
        text: str,
        width: float,
        size: float = BODY,
        *,
        font: str = REGULAR,
        colour: str = BLACK,
        align: float = 0.0,
        bar: str | None = None,
        space_before: float = 5.0,
        keep_with_next: bool = False,
    ) -> None:
        self.width, self.size, self.colour, self.align, self.bar = width, size, colour, align, bar
        self.space_before, self.keep_with_next = space_before, keep_with_next
        self.padding = 4.0 if bar else 0.0
        self.lines = break_lines(text, width - 4 * self.padding, size, font)
        self.height = self._height(len(self.lines))

    def _height(self, lines: int) -> float:
        return lines * LEADING * self.size + 2 * self.padding

    @property
    def least_height(self) -> float:
        return self.height if len(self.lines) < 5 else self._height(2)

    def split(self, room: float) -> tuple[Block, Block | None]:
        count = min(int((room - 2 * self.padding) / (LEADING * self.size) + 1e-6), len(self.lines) - 2)
        head, tail = copy(self), copy(self)
        for part, lines in ((head, self.lines[:count]), (tail, self.lines[count:])):
            part.lines, part.height = lines, self._height(len(lines))
        return head, tail

    def draw(self, pen: Pen, x: float, top: float) -> None:
        if self.bar:
            pen.shade(x, top, self.width, self.height, SHADE)
            pen.shade(x, top, 2.0, self.height, self.bar)
        for k, line in enumerate(self.lines):
            indent = 2 * self.padding + self.align * (self.width - 4 * self.padding - line.width)
            y = top - self.padding - self.size * (1 + k * LEADING)
            pen.runs(x + indent, y, line.runs, self.size, self.colour)


class Row(Block):
    """Blocks side by side, with their tops level."""

    def __init__(self, blocks: Sequence[Block], gutter: float = GUTTER) -> None:
        self.blocks, self.gutter = blocks, gutter
        self.width = sum(block.width for block in blocks) + gutter * (len(blocks) - 1)
        self.height = max(block.height for block in blocks)

    def draw(self, pen: Pen, x: float, top: float) -> None:
        for block in self.blocks:
            block.draw(pen, x, top)
            x += block.width + self.gutter


def shelved(blocks: Sequence[Block], style: Style) -> list[Block]:
    """In order, as many to a row as fit. A tall block stands alone, so that it can be split over pages."""
    rows: list[list[Block]] = []
    free = 0.0
    for block in blocks:
        tall = block.height > 0.3 * style.height and block.least_height < block.height
        if tall or not rows or block.width > free:
            rows.append([])
            free = style.width
        rows[-1].append(block)
        free = -1.0 if tall else free - block.width - GUTTER
    return [row[0] if len(row) == 1 else Row(row) for row in rows]
