"""Excel 97-2003 files, through xlrd. Password-protected .xlsx files come in the same container."""

import io
import struct
from collections.abc import Iterator
from typing import Any

import olefile
import xlrd

from rigidez.workbook.cells.book import Book, Cell, Merge, Sheet, Tally, Unusable, refusal, text_cell
from rigidez.workbook.cells.formats import Reading, format_reading
from rigidez.workbook.limits import check_limit

_FORMULA, _FILE_PASSWORD, _END = 0x0006, 0x002F, 0x000A
_EMPTY_TEXT_TOKENS = (b"\x17\x00\x00", b"\x17\x00\x01")


def read_xls(data: bytes) -> Book:
    stream = _workbook_stream(data)
    uncalculated = _never_calculated(stream)
    book = xlrd.open_workbook(
        file_contents=stream, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
    )
    check_limit("sheets", book.nsheets)
    codes = {number: known.format_str for number, known in book.format_map.items()}
    readings = [format_reading(xf.format_key, codes.get(xf.format_key), bool(book.datemode)) for xf in book.xf_list]
    tally = Tally()
    sheets = []
    for index in range(book.nsheets):
        sheets.append(_sheet(book.sheet_by_index(index), readings, uncalculated, tally))
        book.unload_sheet(index)
    return Book("xls", sheets)


def _workbook_stream(data: bytes) -> bytes:
    try:
        container = olefile.OleFileIO(io.BytesIO(data))
        if container.exists("EncryptedPackage"):
            raise refusal("password")
        name = next((name for name in ("Workbook", "Book") if container.exists(name)), None)
        stream = container.openstream(name).read() if name else b""
    except (OSError, ValueError, IndexError, struct.error):
        raise refusal("truncated") from None
    if name is None:
        raise refusal("not_spreadsheet.other" if container.listdir() else "truncated")
    if len(stream) < container.get_size(name):
        raise refusal("truncated")
    return stream


def _records(stream: bytes) -> Iterator[tuple[int, int, int]]:
    """Each record's code, and where its content starts and ends."""
    end = 0
    while end + 4 <= len(stream):
        code, size = struct.unpack_from("<HH", stream, end)
        if code == 0:
            return
        start, end = end + 4, end + 4 + size
        yield code, start, end


def _never_calculated(stream: bytes) -> bool:
    """Whether the formulas lack their values. Refuses a stream that is encrypted or cut short.

    A program that can't calculate stores an empty text for each formula. So does Excel for `=IF(A1, 1, "")`, but then
    some formula has another result, or spells that empty text.
    """
    formulas, calculated, code = 0, False, 0
    for code, start, end in _records(stream):
        if code == _FILE_PASSWORD:
            raise refusal("password")
        if code == _FORMULA and not calculated:
            formulas += 1
            empty = stream[start + 6] == 3 and stream[start + 12 : start + 14] == b"\xff\xff"
            by_excel = stream[start + 16 : start + 20] != bytes(4)
            calculated = not empty or (by_excel or _spells_empty_text(stream[start + 22 : end]))
    if code != _END:
        raise refusal("truncated")
    return formulas > 0 and not calculated


def _spells_empty_text(tokens: bytes) -> bool:
    """An empty text as an argument of IF is followed by a jump token."""
    return any(tokens == empty or empty + b"\x19\x08" in tokens for empty in _EMPTY_TEXT_TOKENS)


def _sheet(source: Any, readings: list[Reading | None], uncalculated: bool, tally: Tally) -> Sheet:
    sheet = Sheet(source.name, hidden=bool(source.visibility))
    for row in range(source.nrows):
        cells = {}
        for column, (kind, value) in enumerate(zip(source.row_types(row), source.row_values(row), strict=True)):
            if kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                reading = readings[source.cell_xf_index(row, column)]
                cells[column + 1] = reading(value) if reading else value
            elif kind != xlrd.XL_CELL_EMPTY and (cell := _other_cell(kind, value, uncalculated)) is not None:
                cells[column + 1] = cell
        if cells:
            tally.add(len(cells))
            sheet.rows[row + 1] = cells
    sheet.merges = [Merge(top + 1, left + 1, bottom, right) for top, bottom, left, right in source.merged_cells]
    sheet.hidden_rows = {row + 1 for row, info in source.rowinfo_map.items() if info.hidden and row + 1 in sheet.rows}
    sheet.hidden_columns = [range(c + 1, c + 2) for c, info in source.colinfo_map.items() if info.hidden]
    return sheet


def _other_cell(kind: int, value: Any, uncalculated: bool) -> Cell | None:
    if kind == xlrd.XL_CELL_ERROR:
        return Unusable("error", xlrd.error_text_from_code.get(value, "#N/A"))
    if kind == xlrd.XL_CELL_BOOLEAN:
        return bool(value)
    if kind == xlrd.XL_CELL_TEXT and not value and uncalculated:
        return Unusable("formula", "=…")
    return text_cell(value)
