"""A table's header and rows, at given widths."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, groupby

from rigidez.report.typeset.columns import Cells
from rigidez.report.typeset.fonts import BOLD, REGULAR
from rigidez.report.typeset.lines import Line, break_lines
from rigidez.report.typeset.numbers import ZERO
from rigidez.report.typeset.pen import BLACK, FAINT, QUIET, RULE, Pen

_STEP, _HEAD_STEP, _OVER_STEP = 1.42, 1.25, 1.8  # in units of the font size


def spanned(cells: Sequence[Cells]) -> Iterator[tuple[str, int, int]]:
    """Each header over several columns, with the first of them and their number."""
    first = 0
    for over, columns in groupby(cells, lambda column: column.over):
        count = len(list(columns))
        if over:
            yield over, first, count
        first += count


class Body:
    """A printed line is a row, and which of that row's lines it is. Rows are ruled off in groups of `group`."""

    def __init__(
        self, cells: Sequence[Cells], widths: Sequence[float], size: float, gap: float, group: int, total: bool
    ) -> None:
        self.cells, self.size, self.step, self.gap = cells, size, _STEP * size, gap * size
        self.group, self.total, self.count = group, total, len(cells[0].texts)
        self.starts = [row % group == 0 if group else bool(name) for row, name in enumerate(cells[0].texts)]
        self.widths = [width * size for width in widths]
        self.heads = [break_lines(c.header, w, size, BOLD)[:6] for c, w in zip(cells, self.widths, strict=True)]
        self.head_lines = max(map(len, self.heads))
        self.over = _OVER_STEP * size * any(column.over for column in cells)
        lines = self.head_lines + any(column.unit for column in cells)
        self.above = self.over + lines * _HEAD_STEP * size + 5 if any(column.header for column in cells) else 0.0
        self.words: dict[int, list[tuple[Line, ...]]] = {
            k: [break_lines(text, self.widths[k], size) for text in column.texts]
            for k, column in enumerate(cells)
            if column.offsets is None
        }
        depths = [max(map(len, row)) for row in zip(*self.words.values(), strict=True)] or [1] * self.count
        self.lines = [(row, line) for row, depth in enumerate(depths) for line in range(depth)]

    @property
    def width(self) -> float:
        return sum(self.widths) + self.gap * len(self.cells)

    def draw(self, pen: Pen, x: float, top: float, lines: Sequence[tuple[int, int]]) -> None:
        size, width = self.size, self.width
        lefts = list(accumulate((w + self.gap for w in self.widths), initial=x + self.gap / 2))
        if self.above:
            self._header(pen, x, top, lefts)
        top -= self.above
        pen.rule(x, top, width, 0.4)
        starts = [left + (w - c.width * size) / 2 for left, w, c in zip(lefts, self.widths, self.cells, strict=False)]
        for row, line in lines:
            if line == 0 and (row, line) != lines[0]:
                if self.total and row == self.count - 1:
                    pen.rule(x, top - 1, width, 0.4)
                elif self.starts[row]:
                    pen.rule(x, top - 1, width, 0.2, RULE)
            top -= self.step
            y = top + 0.36 * size - 1
            for k, (_, _, texts, offsets, *_) in enumerate(self.cells):
                if offsets is None:
                    if line < len(wrapped := self.words[k][row]):
                        pen.runs(lefts[k], y, wrapped[line].runs, size)
                elif line == 0 and (text := texts[row]):
                    pen.text(starts[k] + offsets[row] * size, y, text, size, REGULAR, FAINT if text == ZERO else BLACK)
        pen.rule(x, top - 2, width, 0.6)

    def _header(self, pen: Pen, x: float, top: float, lefts: Sequence[float]) -> None:
        size = self.size
        pen.shade(x, top, self.width, self.above)
        pen.rule(x, top, self.width, 0.6)
        for over, first, count in spanned(self.cells):
            left, width = lefts[first], lefts[first + count] - lefts[first] - self.gap
            line = break_lines(over, width, size)[0]
            pen.runs(left + (width - line.width) / 2, top - 3 - size, line.runs, size)
            pen.rule(left, top - self.over - 0.5, width, 0.3, QUIET)
        for column, head, left, width in zip(self.cells, self.heads, lefts, self.widths, strict=False):
            unit = break_lines(column.unit, width, size)[:1] if column.unit else ()
            for k, line in enumerate((*head, *unit)):
                indent = 0.0 if column.offsets is None else (width - line.width) / 2
                y = top - self.over - 2 - size * (1 + _HEAD_STEP * (k + self.head_lines - len(head)))
                pen.runs(left + indent, y, line.runs, size, BLACK if k < len(head) else QUIET)
