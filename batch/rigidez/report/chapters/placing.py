"""How large drawings are, and how many share a row."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, NamedTuple

from rigidez.report.chapters.context import Report
from rigidez.report.figures.skeleton import Skeleton, skeleton_of
from rigidez.report.figures.views import views_of

WIDE, HALF = 300.0, 215.0  # the greatest height of a drawing across the page, and of one of two side by side
_CROWDED, _FEW = 30, 12  # members: with more, a drawing needs the whole width; and even a plain one of a framework
TALLEST = 620.0


class Drawing(NamedTuple):
    draw: Callable[..., Any]  # given a width, a language and a max_height
    caption: str
    across: int = 1  # how many may share its row
    height: float = WIDE
    tries: int = 0  # how often it may be made larger, where its labels don't fit


def oblique(draw: Callable[..., Any], caption: str, on: Skeleton) -> Drawing:
    """One with few labels: half as wide as the page, unless the structure is long or large."""
    return Drawing(draw, caption, 1 if on.large or on.extent.imag < 0.55 * on.extent.real else 2)


def sized(report: Report, draw: Callable[..., Any], caption: str, on: Skeleton, room: float, around: float) -> Drawing:
    """A view, as small as leaves a usual member the length `room`. Its marks and labels take `around` of the width."""
    if not on.flat:
        return Drawing(draw, caption)
    rows = len(on.ends) - (on.onward >= 0).sum() / 2  # a straight row of members has fewer labels than as many apart
    needed = on.extent * room / on.usual / ((len(on.ends) / rows) ** 0.75 if rows > 1 else 1)
    across = next((n for n in (3, 2) if needed.real + around <= report.figure_width(n)), 1)
    return Drawing(draw, caption, across, min(max(needed.imag + 102, 260 if across < 3 else 230), TALLEST), 2)


def flow(report: Report, drawings: Sequence[Drawing]) -> None:
    """In order, with as many in each row as may share it. A drawing that is too crowded gets more room."""
    waiting = list(drawings)

    @cache
    def drawn(draw: Callable[..., Any], across: int, height: float) -> Any:
        return draw(width=report.figure_width(across), language=report.language, max_height=height)

    while waiting:
        count = max(n for n in (1, 2, 3) if n <= min(len(waiting), *(own.across for own in waiting[:n])))
        row = waiting[:count]
        across, height = max(count, min(2, row[0].across)), max(own.height for own in row)
        made = [drawn(own.draw, across, height) for own in row]
        larger = [_larger(own, one, across, height) for own, one in zip(row, made, strict=True)]
        if larger == row:
            report.figures([(one, own.caption) for one, own in zip(made, row, strict=True)], across)
        waiting[:count] = larger * (larger != row)


def _larger(drawing: Drawing, made: Any, across: int, height: float) -> Drawing:
    """Taller where its height holds it back, or else wider; the same where it needs neither, or can be neither."""
    if not (drawing.tries and made.crowded):
        return drawing
    if made.height > height - 45 and height < TALLEST:
        return drawing._replace(height=min(1.18 * height, TALLEST), tries=drawing.tries - 1)
    return drawing._replace(across=across - 1, tries=drawing.tries - 1) if across > 1 else drawing


def place(report: Report, drawings: Sequence[Drawing], plain: int = 0) -> None:
    """Two across where the structure is simple or tall, and one where it is crowded or long; views by their own sizes.

    The first `plain` drawings have few labels, so a small framework's may share a row too.
    """
    if views_of(report.model):
        flow(report, drawings)
        return
    table = report.results.geometry.members
    spans = table.points.max(axis=0) - table.points.min(axis=0)
    width, height = (spans[0] + spans[1], spans[2] + spans[1] / 2) if report.model.kind.up == "Z" else spans[:2]
    count = len(table.length)
    tall = height > 1.3 * width
    across = 2 if tall or (count <= _CROWDED and (count <= 2 or height > (0.2 if count <= 6 else 0.3) * width)) else 1
    framework = skeleton_of(report.model).framework
    paired = len(drawings) - (count > 8 and len(drawings) % 2)  # one left over gets the whole width
    if across == 1:
        paired = 0
    elif framework and not tall:
        paired = 2 if plain >= 2 and count <= _FEW else 0
    in_rows(report, drawings[:paired], 2, WIDE if tall and (framework or count > 10) else HALF)
    in_rows(report, drawings[paired:], 1, WIDE)


def in_rows(report: Report, drawings: Sequence[Drawing], across: int, most: float) -> None:
    size = {"width": report.figure_width(across), "language": report.language, "max_height": most}
    report.figures([(drawing.draw(**size), drawing.caption) for drawing in drawings], across)
