"""The load sheets."""

import re
from collections.abc import Sequence
from typing import Any

from rigidez.model import Member, MemberLoad, Node, Origin
from rigidez.model.keywords import LOAD_TYPES
from rigidez.model.model import LOAD_TABLES
from rigidez.text import input_pattern
from rigidez.workbook.log import Refused, at, of
from rigidez.workbook.schema import sheets as schema
from rigidez.workbook.schema.columns import SheetSchema
from rigidez.workbook.sheets.rounded_lengths import fitted_positions, lengths_of
from rigidez.workbook.sheets.selections import Selector
from rigidez.workbook.sheets.workbook import Workbook
from rigidez.workbook.tables.rows import BAD, Row
from rigidez.workbook.values import Amount, in_units
from rigidez.workbook.words import shortened

_CASE_TITLE = re.compile(rf"{input_pattern('case_titles')}\b", re.IGNORECASE)


class Loads:
    """The rows of all the load sheets, since a blank Case is judged by the cases that any of them name."""

    def __init__(self, book: Workbook) -> None:
        self.book = book
        tables = [schema.BY_KEY[key] for key in LOAD_TABLES]
        self.rows: dict[SheetSchema, list[Row]] = {table: list(book.rows(table)) for table in tables}
        cases = [values["case"] for rows in self.rows.values() for _, values in rows if "case" in values]
        self.cases = dict.fromkeys(case for case in cases if case is not BAD)
        if len(self.cases) < len(set(cases)):
            book.contents.doubtful.add(schema.CASES)
        for table in tables:
            self._check_blank_cases(table)
            self._warn_of_case_titles(table)
        if any("case" not in values for rows in self.rows.values() for _, values in rows):
            self.cases["1"] = None

    def _check_blank_cases(self, table: SheetSchema) -> None:
        blank = [row for row in self.rows[table] if "case" not in row[1]]
        if not (blank and self.cases):
            return
        reader = self.book.readers[table]
        if "case" in reader.headers:
            for origin, values in blank:
                self.book.log.error("blank_case", of(origin, "case"))
                values["case"] = BAD
        elif "1" not in self.cases:
            self.book.log.warning(
                "no_case_column", at(reader.sheet.name, reader.heading.row, min(reader.heading.known))
            )

    def _warn_of_case_titles(self, table: SheetSchema) -> None:
        """Blocks of loads under `Case: dead` and `Case: wind` are one case, since only a column names cases."""
        if not self.rows[table] or any("case" in values for _, values in self.rows[table]):
            return
        reader = self.book.readers[table]
        titles = [
            (row, place, cell)
            for row, cells in reader.sheet.rows.items()
            if row not in reader.rows and row != reader.heading.row and len(cells) < 3
            for place, cell in cells.items()
            if isinstance(cell, str) and _CASE_TITLE.match(cell)
        ]
        for row, place, text in titles[1:2]:
            self.book.log.warning("case_title", at(reader.sheet.name, row, place), text=shortened(text))

    def on_members(self, selector: Selector, nodes: Sequence[Node], members: Sequence[Member]) -> list[MemberLoad]:
        loads = []
        lengths: dict[str, float] = {}
        rows = self.rows[schema.MEMBER_LOADS]
        # Every row is counted against the limit before any record is made.
        selections = [selector.select(origin, "member", values.pop("member")) for origin, values in rows]
        for (origin, values), chosen in zip(rows, selections, strict=True):
            shares = self._resolve_amounts(origin, values)
            is_placed = shares or "start" in values or "end" in values
            lengths = lengths or (lengths_of(nodes, members) if is_placed else {})
            for name in chosen:
                places: dict[str, Any] = {field: lengths.get(name, 1.0) * share for field, share in shares.items()}
                if is_placed and name in lengths and BAD not in values.values():
                    places = fitted_positions(self.book, origin, values | places, lengths[name])
                loads.append(MemberLoad(name, **values | places, origin=origin))
        return loads

    def _resolve_amounts(self, origin: Origin, values: dict[str, Any]) -> dict[str, float]:
        """Puts them in the project's units. Positions typed as percentages are taken out, and returned as fractions."""
        shares: dict[str, float] = {}
        for field in ("value", "end_value", "start", "end"):
            if not isinstance(amount := values.get(field), Amount):
                continue
            quantity = "length" if field in ("start", "end") else LOAD_TYPES.get(values["type"])
            if amount.unit == "%" and field in ("start", "end"):
                shares[field] = values.pop(field).number / 100
                continue
            try:
                values[field] = in_units(amount, quantity, self.book.context.units) if quantity else BAD
            except Refused as refused:
                reader = self.book.readers[schema.MEMBER_LOADS]
                values[field] = reader.refuse_number(refused, origin.row, field, quantity or "")
        return shares
