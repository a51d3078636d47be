"""Tables that repeat their header, wrap long names, fold when narrow, and part into blocks of columns when wide."""

from collections.abc import Sequence, Sized
from copy import copy
from dataclasses import KW_ONLY, dataclass
from math import ceil

from rigidez.report.typeset.blocks import GUTTER, SMALL, Block, Paragraph, Style
from rigidez.report.typeset.columns import Cells, Numbers, Text, written
from rigidez.report.typeset.fonts import BOLD, REGULAR
from rigidez.report.typeset.lines import Line, break_lines
from rigidez.report.typeset.markup import Markup, bold, plain, width_of
from rigidez.report.typeset.numbers import ZERO
from rigidez.report.typeset.pen import BLACK, FAINT, QUIET, RULE, Pen

_FITS = ((7.5, 1.5), (7.5, 1.0), (7.0, 0.9), (6.5, 0.8))  # font size, and the space between columns in units of it
_WORDS_WIDTH = 11.0  # in units of the font size: words wrap to this before the font shrinks
_STEP = 1.42


@dataclass(frozen=True)
class Table:
    """The first `keys` columns name the rows, and are repeated in each block of a table too wide for the page.

    Rows come in groups of `group`, such as a member's two ends, which are ruled off and stay on one page.
    With `total`, the last row is ruled off. A long, narrow table is set in panels side by side, unless `fold` is off.
    """

    columns: Sequence[Text | Numbers]
    caption: str = ""
    _: KW_ONLY
    keys: int = 1
    group: int = 1
    total: bool = False
    fold: bool = True

    @property
    def empty(self) -> bool:
        return not self.columns or not isinstance(rows := self.columns[0].values, Sized) or not len(rows)

    def blocks(self, style: Style) -> list[Block]:
        if self.empty:
            return []
        cells = written(self.columns, style.digits)
        for size, gap in _FITS:
            if widths := _widths(cells, style.width / size, gap):
                return [_TableBlock(self, _Body(cells, widths, size, gap), self.caption, style)]
        return self._column_blocks(cells[: self.keys], cells[self.keys :], style)

    def _column_blocks(self, keys: list[Cells], rest: list[Cells], style: Style) -> list[Block]:
        (size, gap), caption = _FITS[-2], self.caption
        blocks: list[Block] = []
        while rest:
            count = 1
            while count < len(rest) and _widths(keys + rest[: count + 1], style.width / size, gap):
                count += 1
            cells, rest = keys + rest[:count], rest[count:]
            widths = _widths(cells, style.width / size, gap) or [style.width / size / len(cells) - gap] * len(cells)
            blocks.append(_TableBlock(self, _Body(cells, widths, size, gap), caption, style))
            caption = Markup("{} {}").format(self.caption, style.words("continued"))
        return blocks


def _widths(cells: Sequence[Cells], room: float, gap: float) -> list[float] | None:
    """Each column's width in units of the font size, or None if they can't fit. The widest words give way first."""
    room -= gap * len(cells)
    heads = [min(width_of(column.header, 1.0, BOLD), _WORDS_WIDTH) for column in cells]
    for headers_wrap in (False, True):
        if headers_wrap:
            words = [max(width_of(word, 1.0, BOLD) for word in plain(c.header).split(" ")) for c in cells]
            heads = list(map(min, heads, words))
        natural = [max(c.width, head, width_of(c.unit, 1.0)) + 0.01 for c, head in zip(cells, heads, strict=True)]
        if sum(natural) <= room:
            return natural
    wrapping = sorted((k for k, column in enumerate(cells) if column.offsets is None), key=natural.__getitem__)
    free = room - sum(natural) + sum(natural[k] for k in wrapping)
    for done, k in enumerate(wrapping):
        share = free / (len(wrapping) - done)
        if share < min(natural[k], _WORDS_WIDTH):
            return None
        natural[k] = min(natural[k], share)
        free -= natural[k]
    return natural if wrapping else None


class _Body:
    """The header and the printed lines of a table. A line is a row, and which of that row's lines it is."""

    def __init__(self, cells: Sequence[Cells], widths: Sequence[float], size: float, gap: float) -> None:
        self.cells, self.size, self.step, self.gap = cells, size, _STEP * size, gap * size
        self.widths = [width * size for width in widths]
        self.width = sum(self.widths) + self.gap * len(cells)
        self.heads = [break_lines(c.header, w, size, BOLD)[:6] for c, w in zip(cells, self.widths, strict=True)]
        self.head_lines = max(map(len, self.heads))
        self.above = (self.head_lines + any(column.unit for column in cells)) * 1.25 * size + 5
        if not any(column.header for column in cells):
            self.above = 0.0
        self.words: dict[int, list[tuple[Line, ...]]] = {
            k: [break_lines(text, self.widths[k], size) for text in column.texts]
            for k, column in enumerate(cells)
            if column.offsets is None
        }
        self.count = len(cells[0].texts)
        depths = [max((len(column[row]) for column in self.words.values()), default=1) for row in range(self.count)]
        self.lines = [(row, line) for row, depth in enumerate(depths) for line in range(depth)]

    def draw(self, pen: Pen, x: float, top: float, lines: Sequence[tuple[int, int]], table: Table) -> None:
        size, lefts = self.size, [x + self.gap / 2]
        for width in self.widths:
            lefts.append(lefts[-1] + width + self.gap)
        if self.above:
            self._header(pen, x, top, lefts)
        top -= self.above
        pen.rule(x, top, self.width, 0.4)
        starts = [left + w - c.width * size for left, w, c in zip(lefts, self.widths, self.cells, strict=False)]
        for row, line in lines:
            if line == 0 and (row, line) != lines[0]:
                if table.total and row == self.count - 1:
                    pen.rule(x, top - 1, self.width, 0.4)
                elif row % table.group == 0:
                    pen.rule(x, top - 1, self.width, 0.2, RULE)
            top -= self.step
            y = top + 0.36 * size - 1
            for k, (_, _, texts, offsets, _) in enumerate(self.cells):
                if offsets is None:
                    if line < len(wrapped := self.words[k][row]):
                        pen.runs(lefts[k], y, wrapped[line].runs, size)
                elif line == 0 and (text := texts[row]):
                    pen.text(starts[k] + offsets[row] * size, y, text, size, REGULAR, FAINT if text == ZERO else BLACK)
        pen.rule(x, top - 2, self.width, 0.6)

    def _header(self, pen: Pen, x: float, top: float, lefts: Sequence[float]) -> None:
        pen.shade(x, top, self.width, self.above)
        pen.rule(x, top, self.width, 0.6)
        for column, head, left, width in zip(self.cells, self.heads, lefts, self.widths, strict=False):
            unit = break_lines(column.unit, width, self.size)[:1] if column.unit else ()
            for k, line in enumerate((*head, *unit)):
                # Over numbers, a header is centred if they are the wider, and flush right with them if not.
                spare = width - line.width
                indent = (
                    0.0 if column.offsets is None else min(spare, width - (column.width * self.size + line.width) / 2)
                )
                y = top - 2 - self.size * (1 + 1.25 * (k + self.head_lines - len(head)))
                pen.runs(left + indent, y, line.runs, self.size, BLACK if k < len(head) else QUIET)


class _TableBlock(Block):
    def __init__(self, table: Table, body: _Body, caption: str, style: Style) -> None:
        self.table, self.body, self.lines, self.style = table, body, body.lines, style
        across = int((style.width + GUTTER) / (body.width + GUTTER)) if table.fold else 1
        self.across = max(1, min(across, len(self.lines) // 9))
        panels = self.across * (body.width + GUTTER) - GUTTER
        self.width = max(panels, min(width_of(caption, SMALL, BOLD) + 1, 200.0))
        self.title = caption
        self._arrange(bold(caption) if caption else "")

    def _arrange(self, caption: str) -> None:
        self.caption = Paragraph(caption, self.width, SMALL) if caption else None
        self.above = self.caption.height + 2 if self.caption else 0.0
        depth = ceil(len(self.lines) / self.across)
        while (panels := self._panels(depth))[-1][1] < len(self.lines):
            depth += 1
        self.panels = panels
        self.height = self._height(max(last - first for first, last in panels))

    def _height(self, lines: int) -> float:
        return self.above + self.body.above + lines * self.body.step + 2

    def _panels(self, depth: int) -> list[tuple[int, int]]:
        """The lines of each panel, up to `depth` deep. A panel ends with a group of rows, unless that is very deep."""
        panels: list[tuple[int, int]] = []
        first = 0
        while first < len(self.lines) and len(panels) < self.across:
            last = min(first + depth, len(self.lines))
            if last < len(self.lines):
                ends = range(last, max(first, last - 12), -1)
                last = next((k for k in ends if not self.lines[k][1] and not self.lines[k][0] % self.table.group), last)
            panels.append((first, last))
            first = last
        return panels

    @property
    def least_height(self) -> float:
        return self.height if self.height <= self._height(9) else self._height(max(4, min(self.table.group, 9)))

    def split(self, room: float) -> tuple[Block, Block | None]:
        depth = int((room - self._height(0)) / self.body.step + 1e-6)
        head, tail = copy(self), copy(self)
        head.panels = self._panels(max(1, min(depth, (len(self.lines) - 3) // self.across)))
        head.height = self._height(max(last - first for first, last in head.panels))
        tail.lines = self.lines[head.panels[-1][1] :]
        if not tail.lines:
            return head, None
        continued = self.style.words("continued")
        title = self.title if continued in self.title else Markup("<b>{}</b> {}").format(self.title, continued)
        tail._arrange(title if self.title else "")
        return head, tail

    def draw(self, pen: Pen, x: float, top: float) -> None:
        if self.caption:
            self.caption.draw(pen, x, top)
        for k, (first, last) in enumerate(self.panels):
            self.body.draw(
                pen, x + k * (self.body.width + GUTTER), top - self.above, self.lines[first:last], self.table
            )
