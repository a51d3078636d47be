"""Units that stand near the headers rather than in them: in a row of their own, over a group, or in a title."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, pairwise

from rigidez.model.problems import ProblemLog
from rigidez.model.units import QUANTITIES, UnitSystem, parse_unit
from rigidez.text import input_pattern
from rigidez.workbook.cells import Cell, Sheet
from rigidez.workbook.log import at
from rigidez.workbook.tables.headers import SEARCHED_ROWS, Header, HeaderFinder, Heading, split_unit
from rigidez.workbook.values import DASHES, as_text, looks_numeric
from rigidez.workbook.words import folded, shortened, words_of

_OR = re.compile(rf"\s*[,;|]\s*|\s+{input_pattern('or')}\s+")
_ABOUT_UNITS = folded("in", "units")


def take_units(finder: HeaderFinder, heading: Heading, units: UnitSystem, log: ProblemLog) -> None:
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
    for header in _measures(heading):
        if _is_reminder(header, units):
            heading.headers[header.place] = replace(header, unit="")
    _warn_of_notes(sheet, heading, units, log)
    _warn_of_lone_unit(sheet, heading, units, log)
    _refuse_units_beside(sheet, heading, units, log)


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
    return not numbers and (hints or any(parse_unit(_OR.split(text)[0]) for text in texts))


def _is_hint(cell: Cell) -> bool:
    return isinstance(cell, str) and (cell in DASHES or cell[0] + cell[-1] in ("[]", "()"))


def _take(heading: Heading, header: Header, row: int, unit: str, sheet: Sheet, log: ProblemLog) -> None:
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


def _is_reminder(header: Header, units: UnitSystem) -> bool:
    """`kN or kN/m` and `m or %` only recall the project's own units."""
    choices = _OR.split(header.unit)
    if len(choices) == 1 or header.column is None or header.column.kind != "amount":
        return False
    found = [parse_unit(choice, units.metric) for choice in choices if choice != "%"]
    return all(unit and any(units.ratio(unit, quantity) == 1 for quantity in QUANTITIES) for unit in found)


def _notes(sheet: Sheet, heading: Heading) -> Iterator[tuple[int, int, str]]:
    """The texts over the table, those set apart beside it, and those in rows without a number."""
    known = heading.known
    first, last = min(known, default=0), max(known, default=0)
    for row, cells in sheet.rows.items():
        is_text = row < heading.row or (row > heading.last and float not in map(type, cells.values()))
        if not is_text and cells.keys() <= known.keys():
            continue
        for place, cell in cells.items():
            if isinstance(cell, str) and (row < heading.row or " " in cell):
                is_apart = not first <= place <= last + 1 and (row == heading.row or place not in heading.headers)
                if is_text or (is_apart and not split_unit(cell)[1]):
                    yield row, place, cell


def _warn_of_notes(sheet: Sheet, heading: Heading, units: UnitSystem, log: ProblemLog) -> None:
    """`Coordinates in mm` near a table changes nothing, which its writer may not expect."""
    bare = [header for header in _measures(heading) if not header.unit]
    for row, place, note in islice(_notes(sheet, heading), SEARCHED_ROWS if bare else 0):
        for unit in _units_in(note):
            if header := next((h for h in bare if _ratio(unit, h, units) not in (None, 1)), None):
                log.warning("unit_in_note", at(sheet.name, row, place), unit=unit, column=header.text)
                break


def _units_in(text: str) -> list[str]:
    words = text[:400].split()
    after = [word for before, word in pairwise(words) if set(words_of(before)) & _ABOUT_UNITS]
    return [split_unit(text)[1], *(word.strip("()[].,;") for word in after)]


def _refuse_units_beside(sheet: Sheet, heading: Heading, units: UnitSystem, log: ProblemLog) -> None:
    """A unit in the cell after a number, under no header, must be the one that the number is read in."""
    for header in _measures(heading):
        if (place := header.place + 1) in heading.headers or not any(place in cells for cells in sheet.rows.values()):
            continue
        own = _ratio(header.unit, header, units) or 1
        for row, cells in sheet.rows.items():
            text = cells.get(place)
            is_pair = row > heading.last and isinstance(text, str) and looks_numeric(cells.get(header.place, ""))
            if is_pair and _ratio(_bare(cells[place]), header, units) not in (None, own):
                log.error("unit_column", at(sheet.name, row, place), unit=text)


def _warn_of_lone_unit(sheet: Sheet, heading: Heading, units: UnitSystem, log: ProblemLog) -> None:
    """Under `Value [kgf/m]`, a plain `End value` is still in the project's units."""
    amounts = {header.column.field: header for header in _measures(heading) if header.column}
    value, end = amounts.get("value"), amounts.get("end_value")
    if value and end and value.unit and not end.unit:
        differs = _ratio(value.unit, end, units) not in (None, 1)
        if differs and any(type(cells.get(end.place)) is float for cells in sheet.rows.values()):
            log.warning("lone_unit", at(sheet.name, end.row, end.place), unit=value.unit, column=end.text)
