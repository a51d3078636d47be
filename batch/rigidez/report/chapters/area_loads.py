"""The `data` chapter's area loads: each one's total, the tributary areas, and the members' shares."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from rigidez.model.areas.line_loads import Spread, parts, spreads
from rigidez.model.areas.shares import Share
from rigidez.model.areas.surfaces import Surface
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.names import listing
from rigidez.report.plans.tributary import mark, tributary_figure
from rigidez.report.typeset.document import Markup, Numbers, Table, Text, math

Kinds = dict[Surface, list[int]]  # for each share, a number that equal ones have in common

_MOST_DRAWN = 12  # different surfaces
_MOST_TERMS = 8  # of a caption's sum
_SIDE_BY_SIDE = 100  # shares: a surface with more takes the page's width


def write_area_loads(report: Report) -> None:
    if not (found := spreads(report.model)):
        return
    report.section(report.say("areas.title"))
    ways = dict.fromkeys("one_way" if spread.load.span else "two_way" for spread in found)
    entries = ["method", *ways, *["projected"] * any(spread.load.axes == "projected" for spread in found)]
    report.paragraph(Markup(" ").join(report.say(f"areas.{entry}") for entry in entries))
    _totals(report, [list(own) for _, own in groupby(found, lambda spread: spread.number)])
    numbers: dict[tuple, int] = {}
    kinds = {
        surface: [numbers.setdefault(_shape(share), len(numbers)) for share in surface.shares]
        for surface in dict.fromkeys(spread.surface for spread in found)
    }
    _drawings(report, found, kinds)
    _shares(report, kinds)


def _shape(share: Share) -> tuple:
    return f"{share.length:.6g}", *(f"{x:.6g} {width:.6g}" for x, width in share.widths)


def _totals(report: Report, every: Sequence[Sequence[Spread]]) -> None:
    say, units, rows = report.say, report.units, report.first(every)
    firsts = [row[0] for row in rows]
    loads, areas = [first.load for first in firsts], [sum(spread.surface.area for spread in row) for row in rows]
    shared = [sum(spread.pressure * share.area for spread in row for share in spread.surface.shares) for row in rows]
    per_area = f"{units.force}/{units.length}²"
    columns: list[Text | Numbers] = [
        Text(say("areas.number"), [str(first.number) for first in firsts]),
        Text(say("report.case_header"), [load.case for load in loads]),
        Text(say("areas.place"), [_places(report, [spread.surface for spread in row]) for row in rows]),
        Text(say("areas.span"), [load.span or say("areas.two_ways") for load in loads]),
        Text(say("report.direction"), [_direction(report, first) for first in firsts]),
        Numbers(say("report.value"), [load.value for load in loads], per_area, digits=report.typed_digits),
        Numbers(math("c"), [f.projection if f.load.axes == "projected" else None for f in firsts], optional=True),
        Numbers(math("A"), areas, f"{units.length}²"),
        Numbers(math("q A"), [first.pressure * A for first, A in zip(firsts, areas, strict=True)], units.force),
        Numbers(say("areas.shared"), shared, units.force),
    ]
    report.show(Table(columns, say("areas.totals")))
    report.input_left_out(len(rows), len(every))


def _places(report: Report, surfaces: Sequence[Surface]) -> Markup:
    places = list(dict.fromkeys(surface.place for surface in surfaces))
    levels = [report.number(place, digits=report.typed_digits) for place in places if isinstance(place, float)]
    polygons = [report.say("areas.polygon", nodes=_some(place)) for place in places if isinstance(place, tuple)]
    return Markup("; ").join([report.say("areas.levels", levels=_some(levels))] * bool(levels) + _few(polygons, 3))


def _few(items: Sequence[Any], most: int) -> list[Any]:
    return list(items) if len(items) <= most else [*items[: most - 1], "…", items[-1]]


def _some(items: Sequence[str]) -> str:
    return "; ".join(_few(items, 12))


def _direction(report: Report, spread: Spread) -> str:
    if spread.load.direction != "normal":
        return spread.load.direction
    x, y, z = (report.number(round(part, 4) + 0.0, digits=4) for part in spread.direction.tolist())
    return report.say("areas.normal", x=x, y=y, z=z)


def _drawings(report: Report, found: Sequence[Spread], kinds: Kinds) -> None:
    """Surfaces that differ only in where they are share one, which has the first one's names."""
    layouts = {surface: _layout(surface, own, report.model.surfaces.tolerance) for surface, own in kinds.items()}
    equal: dict[Any, list[Spread]] = {}
    for spread in found:
        equal.setdefault(layouts[spread.surface], []).append(spread)
    groups = [group for group in equal.values() if len(group[0].surface.shares) <= report.caps.drawn // 4]
    groups = groups if report.detail == "full" else groups[:_MOST_DRAWN]
    for is_small, run in groupby(groups, lambda group: len(group[0].surface.shares) <= _SIDE_BY_SIDE):
        own = list(run)
        across = 2 if is_small and len(own) > 1 else 1
        width, height = report.figure_width(across), 330.0 if is_small else 480.0
        figures = [
            (
                tributary_figure(report.model, surface, kinds[surface], width, report.language, height),
                _caption(report, group, kinds[surface]),
            )
            for group in own
            for surface in [group[0].surface]
        ]
        report.figures(figures, across)
    if len(groups) < len(equal):
        report.note("areas.left_out.drawings", shown=len(groups), count=len(equal))


def _layout(surface: Surface, kinds: Sequence[int], tolerance: float) -> frozenset:
    middles = [sum(share.outline) / len(share.outline) for share in surface.shares]
    corner = complex(min(middle.real for middle in middles), min(middle.imag for middle in middles))
    places = [(middle - corner) / tolerance + 0.137 + 0.137j for middle in middles]  # clear of round numbers' ties
    return frozenset((kind, round(at.real), round(at.imag)) for kind, at in zip(kinds, places, strict=True))


def _caption(report: Report, group: Sequence[Spread], kinds: Sequence[int]) -> Markup:
    surfaces = list(dict.fromkeys(spread.surface for spread in group))
    counts = sorted(Counter(kinds).items())
    terms = " + ".join(f"{count}\u00a0" * (count > 1) + mark(kind) for kind, count in counts)
    caption = report.say(
        "areas.figure",
        loads=listing(report, list(dict.fromkeys(str(spread.number) for spread in group)), 12),
        places=_places(report, surfaces),
        sum=f"{terms} = " * (len(counts) <= _MOST_TERMS) + report.number(surfaces[0].area),
        unit=f"{report.units.length}²",
    )
    several = len({surface.place for surface in surfaces}) > 1
    return caption + " " + report.say("areas.each") if several else caption


def _shares(report: Report, kinds: Kinds) -> None:
    say, length = report.say, report.units.length
    equal: dict[int, list[Share]] = {}
    for surface, own in kinds.items():
        for share, kind in zip(surface.shares, own, strict=True):
            equal.setdefault(kind, []).append(share)
    shown = report.first(list(equal))
    most = max(6, report.caps.rows // len(shown))
    rows: list[tuple[Any, ...]] = []
    for kind in shown:
        first = equal[kind][0]
        members = sorted({share.member for share in equal[kind]})
        head: tuple[Any, ...] = mark(kind), first.length, first.area
        names: str = listing(report, [report.model.members[member].name for member in members], most)
        for shape, start, end, width, last in parts(first):
            ramp = (
                start,
                None if shape == "triangular" else end,
                width,
                last if abs(last - width) > 1e-7 * last else None,
            )
            rows.append((*head, say(f"data.load_types.{shape}"), *ramp, names))
            head, names = ("", None, None), ""
    marks, lengths, areas, shapes, starts, ends, widths, lasts, names_of = zip(*rows, strict=True)
    columns: list[Text | Numbers] = [
        Text(say("areas.share"), marks),
        Numbers(math("L"), lengths, length),
        Numbers(say("areas.area"), areas, f"{length}²"),
        Text(say("areas.shape"), shapes),
        Numbers(say("data.loads.start"), starts, length),
        Numbers(say("data.loads.end"), ends, length, optional=True),
        Numbers(math("b"), widths, length),
        *([Numbers(say("areas.end_width"), lasts, length)] if any(last is not None for last in lasts) else []),
        Text(say("report.members"), names_of),
    ]
    report.lead_in(say("areas.shapes"))
    report.show(Table(columns, say("areas.shares"), group=0, fold=False))
    if len(shown) < len(equal):
        report.note("areas.left_out.shares", shown=len(shown), count=len(equal))
