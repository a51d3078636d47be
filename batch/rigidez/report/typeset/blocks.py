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
    space_after = 8.0  # the larger of this and the next block's space before it counts
    keep_with_next = False
    under: tuple[Any, ...] = ()  # the headings that it comes under, from its chapter's inward
    floats = False  # may wait for the next page while what follows fills this one

    @property
    def least_height(self) -> float:
        """The least room that `split` can use."""
        return self.height

    def split(self, room: float) -> "tuple[Block, Block | None]":
        """What fits in `room`, which is at least `least_height`, and the rest."""
        return self, None

    @property
    def axis(self) -> float | None:
        """How far below its top lies the line that it shares with its neighbours in a row: a matrix's equals sign."""
        return None

    def tightened(self) -> "Block":
        """The same in less width, to share a row."""
        return self

    def widen(self, spare: float) -> None:
        """Take up to so much more width, where that reads better."""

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
        self.padding = self.space_after = 4.0 if bar else 0.0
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
    """Blocks side by side: on their common axis if they all have one, or else with their tops level."""

    def __init__(self, blocks: Sequence[Block]) -> None:
        self.blocks = blocks
        axes = [block.axis for block in blocks if block.axis is not None]
        self.drops = [max(axes) - axis for axis in axes] if len(axes) == len(blocks) else [0.0] * len(blocks)
        self.width = sum(block.width for block in blocks) + GUTTER * (len(blocks) - 1)
        self.height = max(drop + block.height for drop, block in zip(self.drops, blocks, strict=True))

    @property
    def least_height(self) -> float:
        return self.height if any(self.drops) else max(block.least_height for block in self.blocks)

    def split(self, room: float) -> tuple[Block, Block | None]:
        parts = [block.split(room) if block.height > room else (block, None) for block in self.blocks]
        head, rests = copy(self), [rest for _, rest in parts if rest]
        head.blocks, head.height = [first for first, _ in parts], max(first.height for first, _ in parts)
        return head, Row(rests) if rests else None

    def draw(self, pen: Pen, x: float, top: float) -> None:
        for drop, block in zip(self.drops, self.blocks, strict=True):
            block.draw(pen, x, top - drop)
            x += block.width + GUTTER


def _fits(row: Sequence[Block], width: float) -> bool:
    return sum(block.width + GUTTER for block in row) <= width + GUTTER


def shelved(blocks: Sequence[Block], style: Style) -> list[Block]:
    """In order, as many to a row as fit, and spread towards the full width."""
    rows: list[list[Block]] = []
    for block in blocks:
        if rows and _fits([*rows[-1], block], style.width):
            rows[-1].append(block)
        elif rows and len(rows[-1]) == 1 and _fits(pair := [rows[-1][0].tightened(), block.tightened()], style.width):
            rows[-1] = pair
        else:
            rows.append([block])
    for row in rows:
        taken = sum(block.width for block in row)
        share = max(0.0, style.width - GUTTER * (len(row) - 1) - taken) / taken
        for block in row:
            block.widen(share * block.width)
    return [row[0] if len(row) == 1 else Row(row) for row in rows]
