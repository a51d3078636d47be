"""Units that stand near the headers rather than in them: in a row of their own, over a group, or in a title."""

import re
from dataclasses import replace
from itertools import pairwise, takewhile

from rigidez.model.units import UnitSystem, parse_unit
from rigidez.workbook.cells import Cell, Sheet
from rigidez.workbook.log import Log, at
from rigidez.workbook.tables.headers import Header, HeaderFinder, Heading, split_unit
from rigidez.workbook.values import DASHES, as_text, looks_numeric
from rigidez.workbook.words import shortened, words_of

_ABOUT_UNITS = {"in", "en", "unit", "units", "unidad", "unidades"}


def take_units(finder: HeaderFinder, heading: Heading, units: UnitSystem, log: Log) -> None:
    """Completes the heading. A row of units may stand under the header or over it."""
    sheet = finder.sheet
    below = next((row for row in sheet.rows if row > heading.row), 0)
    for row in (below, heading.row - 1):
        if _is_units_row(sheet.rows.get(row, {}), heading, under_header=row == below):
            heading.last = max(heading.last, row)
            for header in _measures(heading):
                _take(heading, header, row, _bare(sheet.rows[row].get(header.place, "")), sheet, log)
    above = finder.above(heading.row)
    for header in _measures(heading):
        text = above.get(header.place, "")
        spans = text in (above.get(header.place - 1), above.get(header.place + 1))
        if spans and not header.unit and _ratio(split_unit(text)[1], header, units):
            heading.headers[header.place] = replace(header, unit=split_unit(text)[1])
    _warn_of_titles(sheet, heading, units, log)
    _warn_of_lone_unit(sheet, heading, units, log)


def _measures(heading: Heading) -> list[Header]:
    return [h for h in heading.headers.values() if h.column and h.column.kind in ("number", "amount")]


def _bare(cell: Cell) -> str:
    text = as_text(cell)
    name, unit = split_unit(text if text[:1] in "[({" else f"[{text}]")
    return text if name else unit


def _is_units_row(cells: dict[int, Cell], heading: Heading, under_header: bool) -> bool:
    """Some column of numbers has a unit here, or the row is all dashes and brackets; and no column has a number."""
    under = [cells[header.place] for header in _measures(heading) if header.place in cells]
    if not all(isinstance(cell, str) for cell in under):
        return False
    texts = [_bare(cell) for cell in under]
    numbers = [text for text in texts if looks_numeric(text) and not re.match(r"10[\^⁻⁰¹²³⁴-⁹]|1/", text)]
    hints = under_header and any(cell in DASHES for cell in cells.values()) and all(map(_is_hint, cells.values()))
    return not numbers and (hints or any(map(parse_unit, texts)))


def _is_hint(cell: Cell) -> bool:
    return isinstance(cell, str) and (cell in DASHES or cell[0] + cell[-1] in ("[]", "()"))


def _take(heading: Heading, header: Header, row: int, unit: str, sheet: Sheet, log: Log) -> None:
    if not unit:
        span = next((m for m in sheet.merges if m.top == row and m.left < header.place <= m.right), None)
        unit = _bare(sheet.rows[row].get(span.left, "")) if span else ""
    if unit and header.unit and parse_unit(unit) != parse_unit(header.unit):
        log.error("two_units", at(sheet.name, row, header.place), unit=shortened(unit), other=header.unit)
    elif unit:
        heading.headers[header.place] = replace(header, unit=unit, unit_row=row)


def _ratio(text: str, header: Header, units: UnitSystem) -> float | None:
    """None unless `text` is a unit that fits the column."""
    unit = parse_unit(text, units.metric)
    if unit is None or header.column is None:
        return None
    is_load = header.column.kind == "amount" and header.column.quantity == "number"
    quantities = ("line_force", "force", "moment") if is_load else {header.column.quantity} - {"number"}
    return next((float(ratio) for quantity in quantities if (ratio := units.ratio(unit, quantity))), None)


def _warn_of_titles(sheet: Sheet, heading: Heading, units: UnitSystem, log: Log) -> None:
    """`Coordinates in mm` above a table changes nothing, which its writer may not expect."""
    bare = [header for header in _measures(heading) if not header.unit]
    for row in takewhile(lambda row: row < heading.row, sheet.rows):
        for place, cell in sheet.rows[row].items():
            for unit in _units_in(cell) if isinstance(cell, str) else ():
                if header := next((h for h in bare if _ratio(unit, h, units) not in (None, 1)), None):
                    log.warning("unit_in_note", at(sheet.name, row, place), unit=unit, column=header.text)
                    break


def _units_in(text: str) -> list[str]:
    words = text[:400].split()
    after = [word for before, word in pairwise(words) if set(words_of(before)) & _ABOUT_UNITS]
    return [split_unit(text)[1], *(word.strip("()[].,;") for word in after)]


def _warn_of_lone_unit(sheet: Sheet, heading: Heading, units: UnitSystem, log: Log) -> None:
    """Under `Value [kgf/m]`, a plain `End value` is still in the project's units."""
    amounts = {header.column.field: header for header in _measures(heading) if header.column}
    value, end = amounts.get("value"), amounts.get("end_value")
    if value and end and value.unit and not end.unit:
        differs = _ratio(value.unit, end, units) not in (None, 1)
        if differs and any(type(cells.get(end.place)) is float for cells in sheet.rows.values()):
            log.warning("lone_unit", at(sheet.name, end.row, end.place), unit=value.unit, column=end.text)
