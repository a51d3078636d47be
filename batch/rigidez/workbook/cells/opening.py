"""From a file's bytes to its cells. A spreadsheet's format is judged by content, never by the file's name."""

from bisect import bisect_left, bisect_right

from rigidez.model import ModelError
from rigidez.workbook.cells.archive import Archive
from rigidez.workbook.cells.book import Book, Sheet, refusal
from rigidez.workbook.cells.foreign import foreign_file
from rigidez.workbook.cells.ods import read_ods
from rigidez.workbook.cells.xlsx import read_xlsx
from rigidez.workbook.limits import MEGABYTE, check_limit

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def open_book(data: bytes, name: str = "") -> Book:
    """Raises ModelError for a file that is empty, protected, cut short, damaged, too large or no spreadsheet.

    The file's `name` only helps to tell what it is instead.
    """
    check_limit("file", len(data) / MEGABYTE)
    try:
        book = _by_content(data)
    except ModelError as refused:
        if data and refused.problems[0].code == "not_spreadsheet":
            raise foreign_file(data, name) or refused from None
        raise
    except MemoryError:
        raise
    except Exception as cause:  # zipfile, zlib, expat and xlrd each fail on corrupt bytes in many ways of their own
        raise refusal("damaged") from cause
    for sheet in book.sheets:
        sheet.rows = dict(sorted(sheet.rows.items()))
        _drop_covered(sheet)
    return book


def _by_content(data: bytes) -> Book:
    if data.startswith(_ZIP):
        archive = Archive(data)
        return read_ods(archive) if "mimetype" in archive else read_xlsx(archive)
    if data.startswith(_COMPOUND_FILE):
        from rigidez.workbook.cells.xls import read_xls

        return read_xls(data)
    if _ZIP.startswith(data) or _COMPOUND_FILE.startswith(data):
        raise refusal("truncated" if data else "not_spreadsheet.empty")
    binary = data.startswith(b"%PDF") or (b"\0" in data[:1000] and data[:2] not in (b"\xff\xfe", b"\xfe\xff"))
    raise refusal("not_spreadsheet.other" if binary else "not_spreadsheet.text")


def _drop_covered(sheet: Sheet) -> None:
    """A merge may hide old values under its first cell; nobody sees them, so they don't count."""
    numbers = list(sheet.rows) if sheet.merges else []
    visited = 0
    for top, left, bottom, right in sheet.merges:
        for number in numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]:
            cells = sheet.rows[number]
            columns = range(left, right + 1) if right - left < len(cells) else list(cells)
            visited += len(columns) + 1
            for column in columns:
                if left <= column <= right and (number, column) != (top, left):
                    cells.pop(column, None)
        check_limit("cells", visited)
    for number in numbers:
        if not sheet.rows[number]:
            del sheet.rows[number]
            sheet.hidden_rows.discard(number)
