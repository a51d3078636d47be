"""Matrices that look like matrices: brackets, labels, aligned digits, a common power of ten and quiet zeros."""

from collections.abc import Sequence
from copy import copy
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rigidez.report.typeset.blocks import BODY, SMALL, Block, Paragraph, Style
from rigidez.report.typeset.fonts import REGULAR, printable, shortened
from rigidez.report.typeset.markup import Markup, escape, runs_of, width_of
from rigidez.report.typeset.numbers import ZERO, Aligned, aligned, common_power, denoised, number, power_of_ten
from rigidez.report.typeset.pen import ACCENT, BLACK, FAINT, QUIET, Pen

# Font size, space between columns in units of it, and whether decimal points line up: tried in turn until all fits.
_FITS = ((7.5, 1.2, True), (7.0, 0.9, True), (6.5, 0.7, True), (6.5, 0.7, False), (6.0, 0.6, False), (5.4, 0.5, False))
_BLOCK_FIT = (6.5, 0.9, True)  # for a matrix in blocks of columns
_LABEL_SIZE, _LABEL_WIDTH = 0.88, 9.0  # in units of the font size
_STEP = 1.42


@dataclass(frozen=True)
class Matrix:
    """`values` is an array (one dimension is a column), or rows of formulas as `Markup`.

    `name` stands before the equals sign. `caption` says what it is, and its units. Every entry keeps the report's
    significant digits, whatever power of ten is taken out. `scale` is that of like quantities, one number or one per
    entry: see `numbers.denoised`, and `numbers.symmetric_scale` for a stiffness or flexibility matrix.
    `divide` draws a partition after so many rows and columns. `power` is the power of ten to take out, where several
    matrices must have the same.
    """

    name: str
    values: Any
    rows: Sequence[str] = ()
    columns: Sequence[str] = ()
    _: KW_ONLY
    caption: str = ""
    scale: ArrayLike | None = None
    divide: tuple[int, int] = (0, 0)
    power: int | None = None

    def blocks(self, style: Style) -> list[Block]:
        """One block if it fits the page's width, or else blocks of columns, each without its rows of zeros."""
        texts, power = self._texts(style.digits)
        if not texts or not texts[0]:
            return []
        lead = (escape(self.name) + " =" if self.name else Markup()) + (f" {power_of_ten(power)} ×" if power else "")
        every_row = range(len(texts[0]))
        by_alignment: dict[bool, list[Aligned]] = {}
        for size, gap, on_point in _FITS if len(texts) <= 12 else _FITS[:3] if len(texts) <= 24 else ():
            if on_point not in by_alignment:
                by_alignment[on_point] = [_column(column, on_point) for column in texts]
            grid = _Grid(self, by_alignment[on_point], 0, every_row, size, gap)
            if grid.width <= style.width:
                return [_MatrixBlock(grid, lead, self.caption, style)]
        return self._column_blocks([_column(column, True) for column in texts], lead, style)

    def _texts(self, digits: int) -> tuple[list[list[str]], int]:
        """By column."""
        if isinstance(self.values, list) and self.values and isinstance(np.ravel(self.values[0])[0], str):
            return [list(column) for column in zip(*self.values, strict=True)], 0
        values = denoised(self.values.toarray() if hasattr(self.values, "toarray") else self.values, self.scale)
        power = common_power(values, digits) if self.power is None else self.power
        columns = np.atleast_2d((values / 10.0**power).T).tolist()
        return [[number(value, digits) for value in column] for column in columns], power

    def _column_blocks(self, columns: list[Aligned], lead: str, style: Style) -> list[Block]:
        size, gap, _ = _BLOCK_FIT
        count = len(columns[0].texts)
        numbers = [str(k + 1) for k in range(max(count, len(columns)))]
        labelled = replace(self, rows=self.rows or numbers[:count], columns=self.columns or numbers)
        whole = _Grid(labelled, columns, 0, range(count), size, gap)
        room = style.width - (whole.width - sum(whole.widths))
        blocks: list[Block] = []
        spans = _spans(whole.widths, room)
        for first, last in spans:
            part = columns[first:last]
            rows = [r for r in range(count) if count <= 18 or any(column.texts[r] != ZERO for column in part)] or [0]
            entry = "columns" if len(rows) == count else "columns_without_zeros"
            ends = {"first": escape(whole.heads[first]), "last": escape(whole.heads[last - 1])}
            note = style.words(entry, part=len(blocks) + 1, parts=len(spans), **ends)
            caption = escape(self.caption) + "; " + note if self.caption else note
            blocks.append(_MatrixBlock(_Grid(labelled, part, first, rows, size, gap), lead, caption, style))
        return blocks


def _column(texts: list[str], on_point: bool) -> Aligned:
    if not any(isinstance(text, Markup) for text in texts):
        return aligned(texts, on_point)
    widths = [width_of(text, 1.0) for text in texts]
    return Aligned(texts, [(max(widths) - width) / 2 for width in widths], max(widths))


def _spans(widths: Sequence[float], room: float) -> list[tuple[int, int]]:
    """The fewest runs of columns that fit, made about equally wide."""

    def cut(limit: float) -> list[tuple[int, int]]:
        starts, used = [0], 0.0
        for k, width in enumerate(widths):
            if used and used + width > limit:
                starts.append(k)
                used = 0.0
            used += width
        return list(zip(starts, [*starts[1:], len(widths)], strict=True))

    fewest = len(cut(room))
    return next(spans for share in (0.6, 0.7, 0.8, 0.9, 1.0) if len(spans := cut(share * room)) == fewest)


def _label(text: str, size: float) -> str:
    return text if isinstance(text, Markup) else shortened(printable(text), _LABEL_WIDTH * size, REGULAR, size)


class _Grid:
    """Some rows of the columns from `first` on, in brackets, with labels above and to the right."""

    def __init__(
        self, matrix: Matrix, columns: Sequence[Aligned], first: int, rows: Sequence[int], size: float, gap: float
    ) -> None:
        self.matrix, self.columns, self.first, self.rows, self.size = matrix, columns, first, rows, size
        self.divide = matrix.divide[0], matrix.divide[1] - first
        self.small = small = _LABEL_SIZE * size
        self.heads = [_label(text, small) for text in matrix.columns[first : first + len(columns)]]
        self.labels = [_label(text, small) for text in matrix.rows]
        heads = [width_of(head, small) for head in self.heads] or [0.0] * len(columns)
        self.widths = [max(c.width * size, head, size) + gap * size for c, head in zip(columns, heads, strict=True)]
        self.inner = sum(self.widths) + 2
        self.width = self.inner + (3 + max(width_of(label, small) for label in self.labels) if self.labels else 0)
        self.step = (_STEP + 0.2 * any(isinstance(text, Markup) for text in columns[0].texts)) * size
        self.above = self.step if self.heads else 0.0

    def draw(self, pen: Pen, x: float, top: float, rows: Sequence[int]) -> None:
        size, edges = self.size, np.cumsum([x + 1, *self.widths]).tolist()
        for head, left, width in zip(self.heads, edges, self.widths, strict=False):
            start = left + (width - width_of(head, self.small)) / 2
            pen.runs(start, top - size, runs_of(head), self.small, ACCENT)
        top -= self.above
        bottom = top - len(rows) * self.step - 2
        lefts = [e + (w - c.width * size) / 2 for e, w, c in zip(edges, self.widths, self.columns, strict=False)]
        for k, row in enumerate(rows):
            y = top - 1 - (k + 0.5) * self.step - 0.35 * size
            for left, (texts, offsets, _) in zip(lefts, self.columns, strict=True):
                if isinstance(text := texts[row], Markup):
                    pen.runs(left + offsets[row] * size, y, runs_of(text), size)
                else:
                    pen.text(left + offsets[row] * size, y, text, size, REGULAR, FAINT if text == ZERO else BLACK)
            if self.labels:
                pen.runs(x + self.inner + 3, y, runs_of(self.labels[row]), self.small, ACCENT)
            if k and rows[k - 1] < self.divide[0] <= row:
                pen.rule(x + 2, top - 1 - k * self.step, self.inner - 4, 0.3, FAINT)
        if 0 < self.divide[1] < len(self.columns):
            pen.line((edges[self.divide[1]], top - 1), (edges[self.divide[1]], bottom + 1), weight=0.3, colour=FAINT)
        for edge, turn in ((x, 3), (x + self.inner, -3)):
            pen.line((edge + turn, top), (edge, top), (edge, bottom), (edge + turn, bottom), weight=0.6)


class _MatrixBlock(Block):
    """The name stands to the left of the brackets, or after the caption where there is no room for that."""

    def __init__(self, grid: _Grid, lead: str, caption: str, style: Style) -> None:
        self.grid, self.rows, self.style, self.words = grid, grid.rows, style, (lead, caption)
        self.lead, self.indent = lead, width_of(lead, BODY) + 4 if width_of(lead, 1.0) else 0.0
        if self.indent + grid.width > style.width:
            caption = Markup("<q>{}:</q>   {}").format(caption, lead) if caption else lead
            self.lead, self.indent = "", 0.0
        elif caption:
            caption = Markup("<q>{}</q>").format(caption)
        self.width = max(self.indent + grid.width, min(width_of(caption, SMALL), 150.0 if self.lead else style.width))
        self._caption(caption)

    def _caption(self, text: str) -> None:
        self.text = text
        self.caption = Paragraph(text, self.width, SMALL, colour=BLACK if not self.lead else QUIET) if text else None
        self.above = self.caption.height + 2 if self.caption else 0.0
        self.height = self._height(len(self.rows))

    def _height(self, rows: int) -> float:
        return self.above + self.grid.above + rows * self.grid.step + 2

    def tightened(self) -> Block:
        grid, (size, gap, _) = self.grid, _FITS[2]
        if grid.size <= size:
            return self
        return _MatrixBlock(_Grid(grid.matrix, grid.columns, grid.first, grid.rows, size, gap), *self.words, self.style)

    @property
    def axis(self) -> float | None:
        return (self.above + self.grid.above + self.height) / 2 if len(self.rows) <= 12 else None

    @property
    def least_height(self) -> float:
        return self.height if len(self.rows) <= 18 else self._height(6)

    def split(self, room: float) -> tuple[Block, Block | None]:
        count = max(1, min(int((room - self._height(0)) / self.grid.step + 1e-6), len(self.rows) - 3))
        head, tail = copy(self), copy(self)
        head.rows, tail.rows = self.rows[:count], self.rows[count:]
        head.height = self._height(count)
        continued = self.style.words("continued")
        tail._caption(self.text if continued in self.text else Markup("{} <q>{}</q>").format(self.text, continued))
        return head, tail

    def draw(self, pen: Pen, x: float, top: float) -> None:
        if self.caption:
            self.caption.draw(pen, x, top)
        middle = top - (self.above + self.grid.above + self.height) / 2
        if self.indent:
            pen.runs(x, middle - 0.35 * BODY, runs_of(self.lead), BODY)
        self.grid.draw(pen, x + self.indent, top - self.above, self.rows)
