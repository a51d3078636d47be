"""Filling pages with blocks, and writing them as a PDF."""

import os
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime
from io import BytesIO
from math import inf

from reportlab.lib.pagesizes import A4, LETTER
from reportlab.pdfgen.canvas import Canvas

from rigidez.report.typeset.blocks import SMALL, Block, PageBreak, Style
from rigidez.report.typeset.fonts import REGULAR, cut_short, printable, register_fonts, text_width
from rigidez.report.typeset.headings import Heading
from rigidez.report.typeset.pen import QUIET, RULE, Pen

PAPERS = {"A4": A4, "Letter": LETTER}
LEFT, RIGHT, TOP, BOTTOM = 54.0, 40.0, 58.0, 52.0  # margins of the text, in points; header and footer lie in them
_MUCH = 0.3  # of a page's height, to leave free

Page = list[tuple[Block, float]]  # each block with its distance below the top of the text


def page_style(paper: str, digits: int, language: str) -> Style:
    width, height = PAPERS[paper]
    return Style(width - LEFT - RIGHT, height - TOP - BOTTOM, digits, language)


def report_date() -> date:
    """Today, or the day of SOURCE_DATE_EPOCH."""
    try:
        return datetime.fromtimestamp(int(os.environ["SOURCE_DATE_EPOCH"]), UTC).date()
    except (KeyError, ValueError, OverflowError, OSError):
        return date.today()


def paginate(blocks: Iterable[Block], height: float) -> list[Page]:
    queue = deque(blocks)
    pages: list[Page] = []
    while queue:
        if page := _fill(queue, height):
            pages.append(page)
            for block, _ in page:
                if isinstance(block, Heading):
                    block.page = len(pages)
    return pages


def _fill(queue: deque[Block], height: float) -> Page:
    """Take one page's blocks from the queue. Figures that don't fit wait for the next page while the text goes on."""
    page: Page = []
    waiting: list[Block] = []
    used = 0.0
    while queue and not (waiting and _stops_figures(queue[0], 1 - used / height)):
        block = queue[0]
        if isinstance(block, PageBreak):
            queue.popleft()
            if height - used < block.unless_free * height:
                break
            continue
        top = used + max(block.space_before, page[-1][0].space_after) if page else 0.0
        if page and ((block.floats and waiting) or top + _needed(queue, height, bool(waiting)) > height):
            if not block.floats:
                break
            waiting.append(queue.popleft())
            continue
        queue.popleft()
        block, rest = block.split(height - top) if top + block.height > height else (block, None)
        page.append((block, top))
        used = top + block.height
        if rest:
            waiting.insert(0, rest)  # no figure comes between the parts of a table
            break
    queue.extendleft(reversed(waiting))
    return page


def _stops_figures(block: Block, free: float) -> bool:
    """A waiting figure stays in its chapter, and under its own heading unless that leaves much of the page `free`."""
    return isinstance(block, PageBreak) or (isinstance(block, Heading) and (block.level == 1 or free < _MUCH))


def _needed(queue: deque[Block], height: float, waiting: bool) -> float:
    """The room for the first block and the start of what it must stay with: a figure, or else what follows that.

    What goes before a `waiting` figure must fit whole, unless that leaves much of the page free.
    """
    needed, after, with_figure = 0.0, None, 0.0
    for block in queue:
        gap = 0.0 if after is None else max(after, block.space_before)
        if block.floats and after is not None:
            with_figure = with_figure or needed + gap + block.least_height
        elif with_figure and isinstance(block, Heading):
            return with_figure
        elif not block.keep_with_next or needed + gap + block.height > 0.4 * height:
            whole = min(block.height, _MUCH * height) if waiting or with_figure else 0.0
            return min(with_figure or inf, needed + gap + max(block.least_height, whole))
        else:
            needed, after = needed + gap + block.height, block.space_after
    return with_figure or needed


@dataclass(frozen=True)
class Running:
    """What every page says, and the file's properties."""

    title: str
    author: str
    footer: str
    program: str


def render(blocks: Sequence[Block], style: Style, running: Running) -> bytes:
    """The PDF. The same blocks give the same bytes all day."""
    register_fonts()
    _place_under_headings(blocks)
    pages = paginate(blocks, style.height)
    file, day = BytesIO(), report_date()
    size = (LEFT + style.width + RIGHT, BOTTOM + style.height + TOP)
    canvas = Canvas(file, size, invariant=1, pageCompression=1, initialFontName=REGULAR, lang=style.language)
    canvas.setTitle(printable(running.title))
    canvas.setAuthor(printable(running.author))
    canvas.setSubject("")
    canvas.setCreator(running.program)
    canvas.setDateFormatter(lambda *_: f"D:{day:%Y%m%d}")
    pen = Pen(canvas)
    for number, (page, here) in enumerate(zip(pages, _places(pages), strict=True), 1):
        if number > 1:
            _margin_line(pen, style, BOTTOM + style.height + 18, -5, running.title, here)
        for block, top in page:
            block.draw(pen, LEFT + (style.width - block.width) / 2, BOTTOM + style.height - top)
        _margin_line(pen, style, BOTTOM - 22, 10, running.footer, style.words("page", page=number, pages=len(pages)))
        pen.flush()
        canvas.showPage()
    canvas.showOutline()
    canvas.save()
    return file.getvalue()


def _places(pages: Sequence[Page]) -> Iterator[str]:
    """For each page, its first chapter, and the innermost heading that all of the page is under: a load case, say."""
    under: tuple[Heading, ...] = ()
    for page in pages:
        places = []
        for block, _ in page:
            under = block.under or under  # the rest of a split block may have none of its own
            places.append(under)
        shared = [heading for heading in places[0] if all(heading in place for place in places)]
        chapter = f"{places[0][0].number}  {places[0][0].title}" if places[0] else ""
        yield f"{chapter}  ·  {shared[-1].title}" if shared[1:] else chapter


def _place_under_headings(blocks: Sequence[Block]) -> None:
    """Before figures drift to later pages."""
    under: tuple[Heading, ...] = ()
    for block in blocks:
        if isinstance(block, Heading):
            under = (*(heading for heading in under if heading.level < block.level), block)
        block.under = under


def _margin_line(pen: Pen, style: Style, y: float, rule: float, left: str, right: str) -> None:
    right = cut_short(right, 0.6 * style.width, REGULAR, SMALL)
    start = style.width - text_width(right, REGULAR, SMALL)
    pen.text(LEFT, y, cut_short(printable(left), start - 20, REGULAR, SMALL), SMALL, colour=QUIET)
    pen.text(LEFT + start, y, right, SMALL, colour=QUIET)
    pen.rule(LEFT, y + rule, style.width, 0.4, RULE)
