"""A table's rows of data, as values by field."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from rigidez.model import Origin
from rigidez.model.problems import Place, Problem, ProblemLog
from rigidez.model.units import UnitSystem
from rigidez.workbook import values as v
from rigidez.workbook.cells import Cell, Sheet, Suffixed, address, column_letter
from rigidez.workbook.earlier_formats import earlier_value
from rigidez.workbook.limits import check_limit
from rigidez.workbook.log import Refused, at
from rigidez.workbook.numerals import DECIMAL_COMMA, MAY_BE_THOUSANDS
from rigidez.workbook.schema.columns import Column, SheetSchema, in_format
from rigidez.workbook.schema.limits import LIMIT
from rigidez.workbook.schema.structure import ONE_WAY
from rigidez.workbook.tables.header_units import take_units
from rigidez.workbook.tables.headers import Header, HeaderFinder, Heading
from rigidez.workbook.tables.row_filter import RowFilter
from rigidez.workbook.tables.side_tables import set_apart
from rigidez.workbook.tables.unknown_columns import UnknownColumns
from rigidez.workbook.words import shortened


class _Bad(float):
    """Stands for a refused cell, in a field of any type. Validation sets its record aside, so nothing follows on."""

    def __str__(self) -> str:
        return "?"


BAD: Any = _Bad("nan")

Row = tuple[Origin, dict[str, Any]]


@dataclass
class Context:
    """What every table is read with. `structure` is None where the Project sheet doesn't tell."""

    log: ProblemLog
    units: UnitSystem
    structure: str | None
    language: str
    format: int = 1
    decimal_commas: bool = False
    dotted: list[tuple[tuple[str | None, str | None], str]] = field(default_factory=list)  # texts such as 1.234
    total_names: set[str] = field(default_factory=set)  # of the nodes, members and floors named like a row of totals

    def doubt(self, key: str, place: Place, /, **values: Any) -> None:
        """Of likely input that would be lost: refused from Format 2, and before it a warning."""
        (self.log.error if self.format > 1 else self.log.warning)(key, place, **values)


class TableReader:
    """Iterating gives each row's origin, and the values of its filled cells. A missing or refused value is BAD."""

    def __init__(self, sheet: Sheet, table: SheetSchema, context: Context, names: Collection[str] = ()) -> None:
        table = in_format(table, context.format)
        self.sheet, self.table, self.context, self.log = sheet, table, context, context.log
        finder = HeaderFinder(sheet, table, names)
        self.heading = finder.find() or Heading(0, 0)
        if self.heading.headers:
            finder.take_strong_and_weak(self.heading, context.format)
            set_apart(sheet, table, self.heading, self.log)
            take_units(finder, self.heading, context.units, self.log)
            UnknownColumns(finder, self.heading, context.structure, self.log, context.doubt).judge(context.units)
        self.headers = {h.column.field: h for h in self.heading.headers.values() if h.column}
        ordered = sorted(self.headers, key=lambda name: name != table.labels[0])
        self.letters = {name: column_letter(self.headers[name].place) for name in ordered}
        self.required = [
            column.field
            for column in table.own
            if column.required and (context.structure or "axial") in column.structures
        ]
        self.rows = self._data_rows()
        self.is_whole = self._check_columns()

    def __iter__(self) -> Iterator[Row]:
        readers: dict[int, tuple[str, Callable[[Cell], Any], dict[Cell, Any]]] = {
            h.place: (name, self._reader(h, h.column), {}) for name, h in self.headers.items() if h.column
        }
        plain = {h.place for h in self.headers.values() if h.column and h.column.kind == "number" and not h.unit}
        plain -= {h.place for h in self.headers.values() if h.column and h.column.several}
        for row, cells in self.rows.items():
            found: dict[str, Any] = {}
            for place, cell in cells.items():
                name, read, seen = readers[place]
                if type(cell) is float and place in plain and math.isfinite(cell):
                    found[name] = cell
                elif type(cell) is str and seen.get(cell) is not None:
                    found[name] = seen[cell]
                elif (value := self._read(read, cell, row, place, seen)) is not None:
                    found[name] = value
            for name in self.required:
                if name not in found:
                    found[name] = BAD
                    self.refuse_blank(row, name)
            yield Origin(self.sheet.name, row, self.letters), found

    def lone_names(self) -> dict[str, Origin]:
        """The rows that were skipped since they hold nothing but a name."""
        key = self.headers.get(self.table.labels[0])
        return {
            v.as_text(cells[key.place]): Origin(self.sheet.name, row, self.letters)
            for row, cells in reversed(self.sheet.rows.items())
            if key and row > self.heading.last and row not in self.rows and key.place in cells
        }

    def refuse_blank(self, row: int, name: str) -> None:
        title = self.table.columns[name].title
        if name in self.headers:
            self.log.error("blank_cell", at(self.sheet.name, row, self.headers[name].place), column=title)
        else:
            first = min(self.heading.known, default=1)
            self.log.error("missing_column", at(self.sheet.name, self.heading.row, first), column=title)

    def refuse_number(self, refused: Refused, row: int, name: str, quantity: str) -> float:
        """BAD, or in format 1 the value that the cell always had, if that may be right."""
        header = self.headers[name]
        cell, place = self.rows[row][header.place], at(self.sheet.name, row, header.place)
        if self.context.format > 1 or (value := earlier_value(cell, header.unit, quantity, self.context.units)) is None:
            refused.tell(self.log, place)
            return BAD
        assert isinstance(cell, Suffixed)
        values = {"text": shortened(cell.suffix), "taken": f"{value:.15g} {self.context.units.label(quantity)}".strip()}
        once = "earlier_format", self.sheet.name, name
        self.log.add(Problem("warning", "workbook.number_format.earlier", values, *place), once)
        return value

    def _read(self, read: Callable[[Cell], Any], cell: Cell, row: int, place: int, seen: dict[Any, Any]) -> Any:
        try:
            value = read(cell)
        except Refused as refused:
            if (column := self.heading.headers[place].column) and column.kind == "number":
                return self.refuse_number(refused, row, column.field, column.quantity)
            refused.tell(self.log, at(self.sheet.name, row, place))
            return BAD
        if isinstance(cell, Suffixed) and cell.surprising and isinstance(value, float | tuple):
            if seen.setdefault(Suffixed, row) == row:  # once in a column
                taken = f"{cell:.15g} {cell.suffix}".removesuffix("%").strip()
                values = {"stored": v.as_text(cell), "taken": taken}
                self.log.warning("number_format.surprising", at(self.sheet.name, row, place), **values)
        elif isinstance(cell, str):
            seen[cell] = value
            if isinstance(value, float | v.Amount):
                self.context.decimal_commas |= bool(DECIMAL_COMMA.match(cell))
                if MAY_BE_THOUSANDS.match(cell):
                    self.context.dotted.append((at(self.sheet.name, row, place), cell))
        return value

    def _reader(self, header: Header, column: Column) -> Callable[[Cell], Any]:
        units, language = self.context.units, self.context.language
        if column.kind in ("number", "amount"):
            if not self._check_unit(header, column):
                return lambda cell: BAD
            if column.kind == "amount":
                return partial(v.read_limit if column is LIMIT else v.read_amount, header_unit=header.unit)
            if column.several:
                return partial(v.read_numbers, header_unit=header.unit, quantity=column.quantity, units=units)
            return lambda cell: v.in_units(v.read_amount(cell, header.unit), column.quantity, units)
        if column is ONE_WAY:
            return v.read_ways
        if column.keywords:
            read = v.read_keywords if column.kind == "keywords" else v.read_keyword
            return partial(read, keywords=column.keywords, language=language)
        return v.read_flag if column.kind == "flag" else v.read_text if column.kind == "text" else v.read_name

    def _check_unit(self, header: Header, column: Column) -> bool:
        """The unit of an amount is checked for its dimension row by row."""
        if not header.unit or not any(header.place in cells for cells in self.rows.values()):
            return True
        try:
            v.unit_ratio(header.unit, column.quantity, self.context.units)
        except Refused as refused:
            if column.kind == "amount" and refused.key.startswith("wrong_dimension"):
                return True
            key = "unknown_unit.any" if column.kind == "amount" else refused.key
            self.log.error(key, at(self.sheet.name, header.unit_row, header.place), **refused.values)
            return False
        return True

    def _data_rows(self) -> dict[int, dict[int, Cell]]:
        """The known cells of the rows that hold data, with merged values filled in."""
        known, heading = self.heading.known, self.heading
        texts = {place for place, column in known.items() if column.kind == "text"}
        rows = {}
        for row, cells in self.sheet.rows.items():
            if row > heading.last:
                own = {
                    p: c
                    for p, c in cells.items()
                    if p in known and (type(c) is not str or c not in v.DASHES or p in texts)
                }
                if own:
                    rows[row] = own
        self._fill_merges(rows)
        rows = RowFilter(self.sheet, self.table, heading, self.required, self.context.total_names).data(rows)
        for row in list(rows)[-1:]:
            check_limit(self.table.limit, len(rows), Origin(self.sheet.name, row, self.letters))
        self._warn_of_hidden(rows)
        return rows

    def _fill_merges(self, rows: dict[int, dict[int, Cell]]) -> None:
        """A value merged down holds for each row. Merged across columns, only a flag or a zero is clear."""
        numbers, known = list(rows), self.heading.known
        for top, left, bottom, right in self.sheet.merges:
            if (cell := rows.get(top, {}).get(left)) is None:
                continue
            places = [place for place in known if left <= place <= right]
            if len(places) > 1 and cell != 0 and any(known[place].kind != "flag" for place in places):
                if not isinstance(cell, str) or len(rows[top]) > 1 or v.looks_numeric(cell):
                    self.log.error("merged_across", at(self.sheet.name, top, left), last=address(bottom, right))
                else:
                    rows[top].clear()
                    continue
            for row in numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]:
                rows[row].update(dict.fromkeys(places, cell))

    def _warn_of_hidden(self, rows: dict[int, dict[int, Cell]]) -> None:
        sheet = self.sheet
        if hidden := sorted(sheet.hidden_rows & rows.keys()):
            place = at(sheet.name, hidden[0], min(rows[hidden[0]]))
            self.log.warning("hidden_rows", place, rows=shortened(", ".join(map(str, hidden[:40]))))
        for header in self.headers.values():
            is_hidden = any(header.place in span for span in sheet.hidden_columns)
            if is_hidden and any(header.place in cells for cells in rows.values()):
                self.log.warning("hidden_column", at(sheet.name, header.row, header.place), column=header.text)
        for row, column in [(row, column) for row, column in sheet.stale if column in rows.get(row, ())][:1]:
            self.log.warning("stale_formulas", at(sheet.name, row, column))
        if sheet.hidden and rows:
            self.log.warning("hidden_sheet", (sheet.name, None))

    def _check_columns(self) -> bool:
        """Whether the rows can be told apart. A sheet with no more than a title is an empty table."""
        name, key = self.sheet.name, self.table.labels[0]
        before = {row: cells for row, cells in self.sheet.rows.items() if row < self.heading.row or not self.headers}
        filled = [row for row, cells in before.items() if len(cells) > 1 and any(map(v.looks_numeric, cells.values()))]
        if not self.headers:
            for row in (filled or [row for row, cells in before.items() if len(cells) > 1][1:])[:1]:
                titles = [self.table.columns[field].title for field in self.required or self.table.forms[-1]]
                self.log.error("no_header", at(name, next(iter(before)), min(before[row])), columns=titles)
                return False
        elif key in self.headers and (last := self.heading.row - 1) in filled:
            cells, known = before[last], self.heading.known
            fits = all(self.headers[field].place in cells for field in self.required if field in self.headers)
            if fits and len(cells.keys() & known.keys()) >= min(3, len(known)):
                tell = self.log.warning if self.rows else self.log.error
                tell("above_header", at(name, last, self.headers[key].place), row=self.heading.row)
        return key in self.headers or not self.rows or bool(self.table.forms)
