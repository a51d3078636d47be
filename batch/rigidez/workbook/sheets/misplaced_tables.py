"""Tables that stand in another table's sheet, over it or beside it, where nothing is read."""

from collections.abc import Iterator
from itertools import islice

from rigidez.workbook.cells import Sheet
from rigidez.workbook.log import at
from rigidez.workbook.schema.columns import SheetSchema, in_format
from rigidez.workbook.schema.sheets import PROJECT
from rigidez.workbook.sheets.workbook import Workbook
from rigidez.workbook.tables.headers import SEARCHED_ROWS, split_unit
from rigidez.workbook.values import looks_numeric
from rigidez.workbook.words import fold


def find_misplaced_tables(book: Workbook) -> None:
    """Loads that name their cases are refused. Any other such table may be a hand check, and gets a warning."""
    adding_up = [table for table in book.contents.tables if table.adds_up]  # nothing else would show rows missing
    for own, sheet in book.contents.sheets.items():
        for row, texts in islice(_unread_texts(book, own, sheet), SEARCHED_ROWS):
            for table in adding_up:
                if fields := _headed(sheet, row, texts, in_format(table, book.context.format)):
                    is_lost = "case" in fields and (table is own or table not in book.contents.sheets)
                    tell = book.log.error if is_lost and table.key.endswith("loads") else book.log.warning
                    tell("lodged_table", at(sheet.name, row, min(fields.values())), near=table.title)
                    break


def _unread_texts(book: Workbook, own: SheetSchema, sheet: Sheet) -> Iterator[tuple[int, dict[int, str]]]:
    """The rows with several texts outside the sheet's own table."""
    reader = book.readers.get(own)
    if reader is None and own is not PROJECT:
        return
    known = reader.heading.known if reader else {}
    for row, cells in sheet.rows.items():
        if reader is None or row < reader.heading.row - 1:
            unread = set(cells)
        elif row == reader.heading.row:  # its unknown columns have their own warnings
            continue
        else:
            unread = cells.keys() - known.keys()
        if len(unread) > 1 and len(texts := {p: c for p in unread if isinstance(c := cells[p], str)}) > 1:
            yield row, texts


def _headed(sheet: Sheet, row: int, texts: dict[int, str], table: SheetSchema) -> dict[str, int]:
    """The place of each field, if the texts are headers enough for `table` and have a number under them."""
    columns = {place: table.lookup.get(fold(split_unit(text)[0])) for place, text in texts.items()}
    fields = {column.field: place for place, column in columns.items() if column}
    needed = {column.field for column in table.own if column.required}
    enough = table.key == "combinations" or fields.keys() - set(table.labels)
    if not (enough and needed <= fields.keys() and table.has_a_form(fields)):
        return {}
    under = (sheet.cell(below, place) for below in (row + 1, row + 2) for place in texts)
    return fields if any(cell is not None and looks_numeric(cell) for cell in under) else {}
