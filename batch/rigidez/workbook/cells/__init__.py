"""From a file's bytes to sheets of addressed cells, for .xlsx, .xlsm, .saf, .xls and .ods.

    for sheet in open_book(data).sheets:
        for row, cells in sheet.rows.items():
            for column, cell in cells.items():
                print(sheet.name, address(row, column), cell)

A cell is a float (`Suffixed` where its number format matters), a text, a bool, or `Unusable`.
"""

from rigidez.workbook.cells.book import Book, Cell, Merge, PlusMinus, Sheet, Suffixed, Unusable, address, column_letter
from rigidez.workbook.cells.foreign import foreign_tables
from rigidez.workbook.cells.opening import open_book

__all__ = [
    "Book",
    "Cell",
    "Merge",
    "PlusMinus",
    "Sheet",
    "Suffixed",
    "Unusable",
    "address",
    "column_letter",
    "foreign_tables",
    "open_book",
]
