"""Which of the rows under a header hold data, and which only repeated headers, totals, notes or names."""

import re
from collections.abc import Collection
from functools import cache
from itertools import starmap

from rigidez.text import input_pattern
from rigidez.workbook.cells import Cell, Sheet, Unusable
from rigidez.workbook.schema.columns import Column, SheetSchema
from rigidez.workbook.schema.keywords import FLAG
from rigidez.workbook.tables.headers import Heading, split_unit
from rigidez.workbook.tables.unknown_columns import NOTES
from rigidez.workbook.values import DASHES, as_text, looks_numeric
from rigidez.workbook.words import fold

Cells = dict[int, Cell]

_TOTAL = re.compile(rf"{input_pattern('totals')}(?![\w-])|[Σ∑]", re.IGNORECASE)


class RowFilter:
    """`total_names` are the names such as `Total` that earlier tables gave to real things. This one adds its own."""

    def __init__(
        self, sheet: Sheet, table: SheetSchema, heading: Heading, required: Collection[str], total_names: set[str]
    ) -> None:
        self.sheet, self.table, self.known, self.total_names = sheet, table, heading.known, total_names
        places = {column.field: place for place, column in self.known.items()}
        self.key, self.case = places.get(table.labels[0], 0), places.get("case", 0)
        self.labels = {places[field] for field in table.labels if field in places}
        self.required = {places[field] for field in required if field in places}
        tiers = {row for h in heading.headers.values() for row in (h.row, h.unit_row)} | {heading.row, heading.last}
        self.repeats = [self._folded(sheet.rows.get(row, {})) for row in tiers]
        self._may_repeat = cache(self._is_header_cell)
        self.headers = heading.headers

    def data(self, rows: dict[int, Cells]) -> dict[int, Cells]:
        """`rows` hold only the cells of known columns."""
        kept: dict[int, Cells] = {}
        totals = {row for row, cells in rows.items() if self.key not in cells or _says_total(cells[self.key])}
        cases = {cells.get(self.case) for row, cells in rows.items() if row not in totals} if totals else set()
        in_notes = False
        for row, cells in rows.items():
            if not cells or self._is_repeat(cells):
                in_notes = False
            elif kept and self._is_footnote(cells, in_notes, after_gap=row - 1 not in kept):
                in_notes = True
            elif self._holds_data(cells) and not (kept and row in totals and self._is_total(row, cells, cases)):
                kept[row], in_notes = cells, False
        if self.table.key in ("nodes", "members", "floors"):
            self.total_names |= {as_text(kept[row].get(self.key, "")) for row in totals & kept.keys()}
        return kept

    def _folded(self, cells: Cells) -> dict[int, str]:
        return {p: _squeezed(c) for p, c in cells.items() if p in self.known and c not in DASHES}

    def _is_repeat(self, cells: Cells) -> bool:
        """The headers again, in any language, or their units."""
        place, cell = next(reversed(cells.items()))
        if (type(cell) is float and not self.table.matrix) or not self._may_repeat(place, cell):
            return False
        if not isinstance(cells.get(self.key, ""), str):
            return False
        return self._folded(cells) in self.repeats or (len(cells) > 1 and all(starmap(self._heads, cells.items())))

    def _is_header_cell(self, place: int, cell: Cell) -> bool:
        return any(tier.get(place) == _squeezed(cell) for tier in self.repeats) or self._heads(place, cell)

    def _heads(self, place: int, cell: Cell) -> bool:
        header, (name, unit) = self.headers[place], split_unit(as_text(cell))
        same_unit = unit == header.unit or (not unit and header.unit_row != header.row)
        return as_text(cell) == header.text or (same_unit and self.table.lookup.get(fold(name)) is header.column)

    def _is_total(self, row: int, cells: Cells, cases: Collection[Cell | None]) -> bool:
        """Says `Total` before its numbers, and couldn't be a row of the table. A combination may have that name."""
        if self.key in cells:
            if cells[self.key] in self.total_names:
                return False
            return not (self.table.defines and self.required <= cells.keys())
        first = min(
            (place for place, cell in cells.items() if not isinstance(cell, str) or looks_numeric(cell)), default=0
        )
        return any(
            not (place == self.case and cell in cases) if place in self.known else len(as_text(cell).split()) == 1
            for place, cell in self.sheet.rows[row].items()
            if place < first and _says_total(cell)
        )

    def _is_footnote(self, cells: Cells, in_notes: bool, after_gap: bool) -> bool:
        """`Notes:` and the sentences under it; or after a gap, a label such as `Drawn by:` with what follows it."""
        if not (in_notes or after_gap or self.table.key == "cases"):  # whose lone notes are still rows here
            return False
        (_, first), *rest = sorted(cells.items())
        if in_notes and rest and all(_is_prose(cell) and not _suits(cell, self.known[place]) for place, cell in rest):
            return self.table.key != "cases"
        if not isinstance(first, str) or not (first[-1] in ":=" or (not rest and _is_note(first))):
            return False
        if first[0].isdigit() or any(isinstance(cell, Unusable) and cell.kind != "date" for _, cell in rest):
            return False
        if self.table.key in ("materials", "sections"):  # if it was one after all, whatever names it is refused
            return first[-1] in ":="
        if self.table.key in ("nodes", "members"):
            return not self.required <= cells.keys() or not any(_suits(c, self.known[p]) for p, c in rest)
        if self.table.key == "cases" and (not rest or any(self.known[place].kind == "text" for place, _ in rest)):
            return False
        return not any(_suits(cell, self.known[place]) for place, cell in rest)

    def _holds_data(self, cells: Cells) -> bool:
        """Not a name filled in ahead, a subtitle, a note, or the zeros of formulas copied down."""
        if self.key in cells:
            name = cells[self.key]
            if cells.keys() <= self.labels:
                is_amount = self.known[self.key].kind == "number" and name != 0 and looks_numeric(name)
                return is_amount or self.table.key in ("cases", "masses")
            return not (
                len(cells) == 2 and isinstance(name, str) and _is_note(name) and any(map(_is_prose, cells.values()))
            )
        others = [(place, cell) for place, cell in cells.items() if place not in self.labels and cell != 0]
        if len(others) == 1 and isinstance(text := others[0][1], str) and not looks_numeric(text):
            column = self.known[others[0][0]]
            if column.keywords:
                return fold(text) in column.keywords.lookup
            return column.kind in ("name", "flag") and not (_is_prose(text) or _is_note(text))
        return bool(others)


def _suits(cell: Cell, column: Column) -> bool:
    """Whether a cell could be a value of its column."""
    if column.kind in ("number", "amount"):
        return looks_numeric(cell)
    words = FLAG if column.kind == "flag" else column.keywords
    return fold(as_text(cell)) in words.lookup if words else column.kind == "name" and not _is_prose(cell)


def _squeezed(cell: Cell) -> str:
    return "".join(as_text(cell).split()).upper()


def _says_total(cell: Cell | None) -> bool:
    return isinstance(cell, str) and _TOTAL.match(cell) is not None


def _is_prose(cell: Cell) -> bool:
    return isinstance(cell, str) and len(cell.split()) > 2 and not looks_numeric(cell)


def _is_note(text: str) -> bool:
    return text[-1] == ":" or fold(re.split("[:.]", text, maxsplit=1)[0]) in NOTES
