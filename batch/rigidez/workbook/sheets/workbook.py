"""A workbook while its sheets are being read."""

from collections.abc import Collection, Iterable, Iterator
from itertools import islice

from rigidez.model import Origin
from rigidez.workbook.log import of
from rigidez.workbook.schema.columns import SheetSchema
from rigidez.workbook.tables.rows import BAD, Context, Row, TableReader
from rigidez.workbook.tables.sheet_names import Contents
from rigidez.workbook.words import nearest, shortened

COMPARED = 2000  # names, at most, when one is suggested


class Workbook:
    def __init__(self, contents: Contents, context: Context) -> None:
        self.contents, self.context, self.log = contents, context, context.log
        self.readers: dict[SheetSchema, TableReader] = {}
        self.expanded = 0  # the records that selections have stood for
        self.searched = 0  # the names that they have gone through
        self.typed_sections: dict[str, str] = {}  # by member, since a section with values of its own loses its name
        self.section_spellings: dict[str, str] = {}  # from each name found in the catalogue, to its section's
        self._nearest: dict[tuple[SheetSchema, str], str | None] = {}

    def rows(self, table: SheetSchema, names: Collection[str] = ()) -> Iterator[Row]:
        """No rows if the sheet is absent. `names` head the columns of a matrix."""
        if table not in self.contents.sheets:
            return
        reader = self.readers[table] = TableReader(self.contents.sheets[table], table, self.context, names)
        if not reader.is_whole:
            self.contents.doubtful.add(table)
        key = table.labels[0]
        for origin, values in reader:
            if values.get(key) is BAD:
                self.contents.doubtful.add(table)
            yield origin, values

    def refuse_name(
        self, origin: Origin, field: str, name: str, table: SheetSchema, names: Iterable[str], listed: str | None = None
    ) -> None:
        """For a name that `table` lacks, unless it may be in a row of that table which couldn't be read.

        `listed` is the catalogue's nearest name, which is suggested where the table has none as near.
        """
        if table in self.contents.doubtful:
            return
        if (table, name) not in self._nearest and not self.log.is_full(("error", "unknown_name", origin.sheet)):
            self._nearest[table, name] = nearest(name, [*filter(None, [listed]), *islice(names, COMPARED)])
        near = self._nearest.get((table, name)) or listed
        variant = "near" if near else "far" if table in self.contents.sheets else "no_sheet"
        variant = "catalogue" if listed and near == listed else variant
        self.log.error(f"unknown_name.{variant}", of(origin, field), name=shortened(name), sheet=table.title, near=near)
