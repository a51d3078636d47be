"""Headings, their bookmarks, and the linked list of contents."""

from collections.abc import Sequence
from copy import copy

from rigidez.report.typeset.blocks import GUTTER, Block, Paragraph
from rigidez.report.typeset.fonts import BOLD, REGULAR, cut_short, text_width
from rigidez.report.typeset.markup import plain
from rigidez.report.typeset.pen import ACCENT, BLACK, RULE, Pen

_SIZES = {1: 14.0, 2: 10.5, 3: 9.0}
_SPACES = {1: 22.0, 2: 13.0, 3: 10.0}


class Heading(Paragraph):
    """Level 1 is a chapter and 2 a section: these are numbered and bookmarked. `page` is set by the layout."""

    def __init__(self, text: str, width: float, level: int, number: str = "") -> None:
        if len(text) > 600:
            text = cut_short(plain(text), 5 * width, BOLD, _SIZES[level])
        title = f"{number}  " + text if number else text
        colour = ACCENT if level < 3 else BLACK
        super().__init__(title, width, _SIZES[level], font=BOLD, colour=colour, space_before=_SPACES[level])
        self.level, self.number, self.title, self.page = level, number, plain(text), 0
        self.keep_with_next = True
        self.height += 3 * (level == 1)

    @property
    def least_height(self) -> float:
        return self.height

    def draw(self, pen: Pen, x: float, top: float) -> None:
        super().draw(pen, x, top)
        if self.level == 1:
            pen.rule(x, top - self.height + 1, self.width, 0.8, ACCENT)
        if self.number:
            pen.canvas.bookmarkHorizontalAbsolute(self.number, top + 6)
            pen.canvas.addOutlineEntry(f"{self.number} {self.title[:200]}", self.number, self.level - 1, closed=True)


class Contents(Block):
    """In two columns. Its height is known before the pages are, so one pass of layout is enough."""

    SIZE, STEP, MOST = 8.0, 11.0, 90

    def __init__(self, headings: Sequence[Heading], width: float) -> None:
        """Where the sections are too many, the chapters with the most are listed without their last."""
        chapters: dict[str, list[Heading]] = {}
        for heading in headings:
            chapters.setdefault(heading.number.split(".")[0], []).append(heading)
        while sum(map(len, chapters.values())) > self.MOST:
            del max(chapters.values(), key=len)[-1]
        self.width = width
        self._list([heading for chapter in chapters.values() for heading in chapter])

    def _list(self, entries: list[Heading]) -> None:
        self.entries, self.rows = entries, (len(entries) + 1) // 2
        self.height = self.rows * self.STEP

    @property
    def least_height(self) -> float:
        return self.height if self.rows < 14 else 8 * self.STEP

    def split(self, room: float) -> tuple[Block, Block | None]:
        count = 2 * min(int(room / self.STEP + 1e-6), self.rows - 6)
        head, tail = copy(self), copy(self)
        head._list(self.entries[:count])
        tail._list(self.entries[count:])
        return head, tail

    def draw(self, pen: Pen, x: float, top: float) -> None:
        width = (self.width - GUTTER) / 2
        for k, heading in enumerate(self.entries):
            column, row = divmod(k, self.rows)
            self._entry(pen, heading, x + column * (width + GUTTER), top - self.SIZE - row * self.STEP, width)

    def _entry(self, pen: Pen, heading: Heading, x: float, y: float, width: float) -> None:
        font, indent, tab = (BOLD, 0, 15) if heading.level == 1 else (REGULAR, 15, 38)
        title, page = cut_short(heading.title, width - tab - 26, font, self.SIZE), str(heading.page)
        end, right = x + tab + text_width(title, font, self.SIZE), x + width - text_width(page, font, self.SIZE)
        for left, text in ((x + indent, heading.number), (x + tab, title), (right, page)):
            pen.text(left, y, text, self.SIZE, font)
        pen.rule(end + 3, y, right - end - 6, 0.25, RULE)
        pen.canvas.linkAbsolute("", heading.number, (x, y - 2, x + width, y + self.SIZE))
