"""Lengths along a member that were typed to a few decimals, where its own length has many."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from rigidez.model import Member, Node, Origin
from rigidez.model.model import POSITION_TOLERANCE
from rigidez.workbook.log import Refused, of
from rigidez.workbook.schema import sheets as schema
from rigidez.workbook.schema.columns import SheetSchema
from rigidez.workbook.sheets.workbook import Workbook
from rigidez.workbook.values import in_units, read_amount

MOST = 1e-3  # of the member's length: what rounding may account for

Typed = tuple[SheetSchema, Origin | None, str]  # a cell, by its sheet, row and field


def lengths_of(nodes: Sequence[Node], members: Sequence[Member]) -> dict[str, float]:
    """Of the members whose ends are known; the others are refused anyway."""
    points = {node.name: (node.x, node.y, node.z) for node in nodes}
    ends = ((m.name, points[m.start], points[m.end]) for m in members if m.start in points and m.end in points)
    return {name: math.dist(start, end) for name, start, end in ends}


def fitted_positions(book: Workbook, origin: Origin, values: Mapping[str, Any], length: float) -> dict[str, float]:
    """A load's From and To, where only their rounding takes them past the end, the middle or each other."""
    fitted = {field: values[field] for field in ("start", "end") if field in values}

    def fit(field: str, limit: float, *others: str) -> None:
        cells = [(schema.MEMBER_LOADS, origin, name) for name in (field, *others)]
        if field in fitted and _is_rounding(book, fitted[field] - limit, length, cells):
            fitted[field] = limit

    fit("start", length)
    fit("end", length)
    if values["type"] == "trapezoidal":
        fit("start", fitted.get("end", length / 2), "end")
    return fitted


def fit_members(book: Workbook, nodes: Sequence[Node], members: Sequence[Member]) -> list[Member]:
    """With segments that add up to the flexible length, where they did but for rounding."""
    lengths = lengths_of(nodes, [m for m in members if m.segments or m.rigid_start or m.rigid_end])
    return [_fitted(book, member, lengths[member.name]) if member.name in lengths else member for member in members]


def _fitted(book: Workbook, member: Member, length: float) -> Member:
    zones: list[Typed] = [(schema.MEMBERS, member.origin, field) for field in ("rigid_start", "rigid_end")]
    flexible = length - member.rigid_start - member.rigid_end
    if member.origin and _is_rounding(book, flexible, length, zones):
        field = "rigid_start" if member.rigid_start > member.rigid_end else "rigid_end"
        book.context.doubt("rigid_sliver", of(member.origin, field), flexible=flexible, length=length)
    typed = [segment.length for segment in member.segments if segment.length is not None]
    if not typed or len(typed) < len(member.segments):
        return member
    cells: list[Typed] = [(schema.SEGMENTS, segment.origin, "length") for segment in member.segments]
    lack = flexible - sum(typed)
    if not _is_rounding(book, abs(lack), length, cells + zones):
        return member
    # The length with the most decimals is the one that was worked out.
    i = min(reversed(range(len(typed))), key=lambda i: _rounding(book, cells[i])[0] + length * (typed[i] <= abs(lack)))
    segments = (*member.segments[:i], replace(member.segments[i], length=typed[i] + lack), *member.segments[i + 1 :])
    return replace(member, segments=segments)


def _is_rounding(book: Workbook, excess: float, length: float, cells: Sequence[Typed]) -> bool:
    """Beside a number with decimals, a whole one is taken to be exact."""
    if not POSITION_TOLERANCE * length < excess <= MOST * length:
        return False
    found = [_rounding(book, cell) for cell in cells]
    allowed = sum(half for half, is_whole in found if not is_whole) or sum(half for half, _ in found)
    return excess <= allowed * (1 + 1e-9)


def _rounding(book: Workbook, typed: Typed) -> tuple[float, bool]:
    """Half of a cell's last decimal, in the project's unit, and whether it has no decimals."""
    table, origin, field = typed
    reader = book.readers[table]
    header = reader.headers.get(field)
    if origin is None or header is None or (cell := reader.rows[origin.row].get(header.place)) is None:
        return 0.0, True
    amount = read_amount(cell, header.unit)
    if amount.unit == "%" or amount.number == 0:
        return 0.0, True
    last = min(int(Decimal(f"{amount.number:.12g}").as_tuple().exponent), 0)
    try:
        return in_units(amount._replace(number=0.5 * 10.0**last), "length", book.context.units), last == 0
    except Refused:  # format 1 read it in spite of its number format
        return 0.0, True
