"""An ordinary sheet: each row becomes the record that the model's table of the same key holds."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from rigidez.model.fields import FieldType, field_types
from rigidez.model.model import DEFINED_IN, RECORDS
from rigidez.workbook.schema.columns import SheetSchema
from rigidez.workbook.schema.sheets import BY_KEY
from rigidez.workbook.sheets.selections import Selector
from rigidez.workbook.sheets.workbook import Workbook
from rigidez.workbook.tables.rows import Row


class RecordReader:
    """`tables` are the model's tables read so far. Those of the sheets with readers of their own are put there too."""

    def __init__(self, book: Workbook) -> None:
        self.book = book
        self.tables: dict[str, Sequence[Any]] = {}
        self._selectors: dict[str, Selector] = {}

    def read(self, table: SheetSchema, rows: Iterable[Row] | None = None) -> Sequence[Any]:
        """The sheet's records, made only once. `rows` are its own, where they were taken already."""
        if table.key not in self.tables:
            self.tables[table.key] = self._records(table, self._rows(table) if rows is None else rows)
        return self.tables[table.key]

    def selector(self, thing: str | None) -> Selector:
        """Among the names of a kind of thing, such as `node`."""
        assert thing, "the field of a selection or a matrix must refer to something"
        if thing not in self._selectors:
            table = BY_KEY[DEFINED_IN[thing]]
            self._selectors[thing] = Selector(self.book, table, (record.name for record in self.read(table)))
            if thing in ("node", "member"):
                self._selectors[thing].know_structure(self.tables["nodes"], self.tables["members"])
        return self._selectors[thing]

    def _rows(self, table: SheetSchema) -> Iterable[Row]:
        """The cells of a matrix are gathered into one mapping."""
        if table.matrix is None:
            return self.book.rows(table)
        field = table.matrix.field
        rows = list(self.book.rows(table, self.selector(field_types(RECORDS[table.key])[field].refers_to).names))
        for _, values in rows:
            if keys := [key for key in values if key.startswith(f"{field}.")]:
                values[field] = {key.removeprefix(f"{field}."): values.pop(key) for key in keys}
        return rows

    def _records(self, table: SheetSchema, rows: Iterable[Row]) -> list[Any]:
        record = RECORDS[table.key]
        for column in table.own:
            if column.kind == "selection":
                rows = self._selected(list(rows), column.field, field_types(record)[column.field])
        return [record(**values, origin=origin) for origin, values in rows]

    def _selected(self, rows: Sequence[Row], field: str, kind: FieldType) -> Iterator[Row]:
        """A selection fills a field that is a tuple, and otherwise gives a row for each name.

        Every row is counted against the limit before any record is made.
        """
        select = self.selector(kind.refers_to).select
        chosen = [select(origin, field, values[field]) if field in values else () for origin, values in rows]
        for (origin, values), names in zip(rows, chosen, strict=True):
            if not names:
                yield origin, values
            elif kind.holds == "tuple":
                yield origin, values | {field: tuple(names)}
            else:
                yield from ((origin, values | {field: name}) for name in names)
