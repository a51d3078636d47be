"""Tables that repeat their header, wrap long names, fold when narrow, and part into blocks of columns when wide."""

from collections.abc import Sequence, Sized
from copy import copy
from dataclasses import KW_ONLY, dataclass, replace
from math import ceil

from rigidez.report.typeset.blocks import GUTTER, SMALL, Block, Paragraph, Style
from rigidez.report.typeset.columns import Cells, Numbers, Text, written
from rigidez.report.typeset.fonts import BOLD
from rigidez.report.typeset.markup import Markup, bold, plain, width_of
from rigidez.report.typeset.pen import Pen
from rigidez.report.typeset.table_body import Body, spanned

_FITS = ((7.5, 1.0), (7.0, 0.9), (6.5, 0.8))  # font size, and the space between columns in units of it
_WORDS_WIDTH = 11.0  # in units of the font size: words wrap to this before the font shrinks
_WIDEST_GAP = 4.0  # between columns, in units of the font size


@dataclass(frozen=True)
class Table:
    """The first `keys` columns name the rows, and are repeated in each block of a table too wide for the page.

    Rows come in groups of `group`, such as a member's two ends, which are ruled off and stay on one page.
    With a `group` of 0, a group starts at each row that has a name in the first column.
    With `total`, the last row is ruled off. A long, narrow table is set in panels side by side, unless `fold` is off.
    Without `repeats`, a row's keys are left blank as far as they repeat those of the row above.
    """

    columns: Sequence[Text | Numbers]
    caption: str = ""
    _: KW_ONLY
    keys: int = 1
    group: int = 1
    total: bool = False
    fold: bool = True
    repeats: bool = True

    @property
    def empty(self) -> bool:
        return not self.columns or not isinstance(rows := self.columns[0].values, Sized) or not len(rows)

    def blocks(self, style: Style) -> list[Block]:
        if self.empty:
            return []
        cells = written(self.columns if self.repeats else self._without_repeats(), style.digits)
        for size, gap in _FITS:
            if widths := _widths(cells, style.width / size, gap):
                return [
                    _TableBlock(self.fold, Body(cells, widths, size, gap, self.group, self.total), self.caption, style)
                ]
        return self._column_blocks(cells[: self.keys], cells[self.keys :], style)

    def _without_repeats(self) -> list[Text | Numbers]:
        keys = [column for column in self.columns[: self.keys] if isinstance(column, Text)]
        rows = list(zip(*(key.values for key in keys), strict=True))
        pairs = list(zip(rows, [(), *rows], strict=False))
        blanked = (
            replace(key, values=[row[k] if row[: k + 1] != above[: k + 1] else "" for row, above in pairs])
            for k, key in enumerate(keys)
        )
        return [*blanked, *self.columns[len(keys) :]]

    def _column_blocks(self, keys: list[Cells], rest: list[Cells], style: Style) -> list[Block]:
        (size, gap), caption = _FITS[-2], self.caption
        blocks: list[Block] = []
        while rest:
            count = 1
            while count < len(rest) and _widths(keys + rest[: count + 1], style.width / size, gap):
                count += 1
            edges = [first for _, first, _ in spanned(rest) if 0 < first <= count < len(rest)]
            count = max(edges, default=count)
            while 1 < count < len(rest) and rest[count].tied:
                count -= 1
            cells, rest = keys + rest[:count], rest[count:]
            widths = _widths(cells, style.width / size, gap) or [style.width / size / len(cells) - gap] * len(cells)
            blocks.append(
                _TableBlock(self.fold, Body(cells, widths, size, gap, self.group, self.total), caption, style)
            )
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
        for over, first, count in spanned(cells):
            lacking = width_of(over, 1.0) + 0.01 - sum(natural[first : first + count]) - gap * (count - 1)
            natural[first : first + count] = [w + max(lacking, 0.0) / count for w in natural[first : first + count]]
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


class _TableBlock(Block):
    def __init__(self, fold: bool, body: Body, caption: str, style: Style) -> None:
        self.body, self.lines, self.style = body, body.lines, style
        across = int((style.width + GUTTER) / (body.width + GUTTER)) if fold else 1
        self.across = max(1, min(across, len(self.lines) // (5 if body.width < style.width / 4 else 8)))
        self.width = max(self._panels_width, min(width_of(caption, SMALL, BOLD) + 1, 200.0))
        self.title = caption
        self._arrange(bold(caption) if caption else "")

    def widen(self, spare: float) -> None:
        body, width = self.body, self.width + spare
        columns = self.across * len(body.cells)
        body.gap += max(0.0, min((width - self._panels_width) / columns, _WIDEST_GAP * body.size - body.gap))
        self.width = max(self._panels_width, min(width_of(self.title, SMALL, BOLD) + 1, width))
        self._arrange(bold(self.title) if self.title else "")

    @property
    def _panels_width(self) -> float:
        return self.across * (self.body.width + GUTTER) - GUTTER

    def _arrange(self, caption: str) -> None:
        self.caption = Paragraph(caption, self.width, SMALL, align=0.5) if caption else None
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
                last = next((k for k in ends if not self.lines[k][1] and self.body.starts[self.lines[k][0]]), last)
            panels.append((first, last))
            first = last
        return panels

    @property
    def least_height(self) -> float:
        return self.height if self.height <= self._height(12) else self._height(max(4, min(self.body.group, 9)))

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
        x += (self.width - self._panels_width) / 2
        for k, (first, last) in enumerate(self.panels):
            self.body.draw(pen, x + k * (self.body.width + GUTTER), top - self.above, self.lines[first:last])
