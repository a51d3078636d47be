"""Factors that take both signs: `±0.3`, `+-0.3`, `0.3+-`, or a number whose format shows ±."""

import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace

from rigidez.workbook.cells import Cell, PlusMinus, Sheet
from rigidez.workbook.cells.formats import PLUS_MINUS
from rigidez.workbook.log import Refused
from rigidez.workbook.schema import sheets as schema
from rigidez.workbook.sheets.workbook import Workbook
from rigidez.workbook.tables.headers import HeaderFinder
from rigidez.workbook.values import in_units, read_amount

_SIGNED = re.compile(rf"(?:{PLUS_MINUS.pattern})\s*([\d.,].*)|([\d.,].*?)\s*(?:{PLUS_MINUS.pattern})")


def with_signed_numbers(book: Workbook, sheet: Sheet, names: Collection[str]) -> Sheet:
    """Combinations, with each such text made a number, so that a misspelt header over it is judged as over any other.

    `names` are the cases and families.
    """
    heading = HeaderFinder(sheet, schema.COMBINATIONS, names).find()
    if heading is None:
        return sheet
    texts = {place for place, column in heading.known.items() if column.kind != "number"}
    rows = {
        row: {p: c if row <= heading.last or p in texts else _as_number(c, book) for p, c in cells.items()}
        for row, cells in sheet.rows.items()
    }
    return replace(sheet, rows=rows)


def is_signed(cell: Cell, book: Workbook) -> bool:
    return type(cell) is not float and cell != 0 and isinstance(_as_number(cell, book), PlusMinus)


def _as_number(cell: Cell, book: Workbook) -> Cell:
    """Any other cell stays as it is."""
    if isinstance(cell, str) and len(cell) < 100 and (found := _SIGNED.fullmatch(cell)):
        with suppress(Refused):
            return PlusMinus.of(in_units(read_amount(found[1] or found[2]), "number", book.context.units), "")
    return cell
