"""Excel 97-2003 files, through xlrd. Password-protected .xlsx files come in the same container."""

import io
import struct
from dataclasses import dataclass, field
from typing import Any

import olefile
import xlrd

from rigidez.workbook.cells.book import Book, Cell, Merge, Sheet, Tally, Unusable, refusal, text_cell
from rigidez.workbook.cells.conditional import Rule, apply_rules, value_tests
from rigidez.workbook.cells.formats import NumberFormat, excel_format
from rigidez.workbook.limits import check_limit

_FORMULA, _FILE_PASSWORD, _END = 0x0006, 0x002F, 0x000A
_START, _UNCALCULATED, _CALCULATION_MODE, _CALCULATE_ON_SAVE = 0x0809, 0x005E, 0x000D, 0x005F
_RULE_AREAS, _RULE = 0x01B0, 0x01B1
_NOTED = {
    _START,
    _END,
    _FILE_PASSWORD,
    _FORMULA,
    _UNCALCULATED,
    _CALCULATION_MODE,
    _CALCULATE_ON_SAVE,
    _RULE_AREAS,
    _RULE,
}
_HEAD = struct.Struct("<HH")  # a record's code and size
_NUMBERS = xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE
_SIGNS = {3: "=", 4: "<>", 5: ">", 6: "<", 7: ">=", 8: "<="}
_EMPTY_TEXT_TOKENS = (b"\x17\x00\x00", b"\x17\x00\x01")


def read_xls(data: bytes) -> Book:
    stream = _workbook_stream(data)
    parts = _parts(stream)
    uncalculated = _never_calculated(stream, [place for part in parts.values() for place in part.formulas])
    book = xlrd.open_workbook(
        file_contents=stream, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
    )
    check_limit("sheets", book.nsheets)
    codes = {number: known.format_str for number, known in book.format_map.items()}
    used = (excel_format(xf.format_key, codes.get(xf.format_key), bool(book.datemode)) for xf in book.xf_list)
    styles = [None if found.is_plain else found for found in used]
    stale = any(part.is_stale for part in parts.values())
    tally = Tally()
    sheets, rules = [], []
    for index in range(book.nsheets):
        sheets.append(_sheet(book.sheet_by_index(index), styles, uncalculated, tally))
        book.unload_sheet(index)
        part = parts.get(book._sh_abs_posn[index], _Part())
        rules.append([rule for areas, record in part.rules if (rule := _rule(areas, record, codes))])
        for start, _ in part.formulas if stale else ():
            row, column = struct.unpack_from("<HH", stream, start)
            sheets[-1].stale.append((row + 1, column + 1))
    apply_rules(sheets, rules)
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


@dataclass
class _Part:
    """What xlrd passes over in a sheet. `formulas` are where their records' contents start and end."""

    formulas: list[tuple[int, int]] = field(default_factory=list)
    rules: list[tuple[bytes, bytes]] = field(default_factory=list)
    settings: dict[int, bytes] = field(default_factory=dict)

    @property
    def is_stale(self) -> bool:
        by_hand = self.settings.get(_CALCULATION_MODE) == self.settings.get(_CALCULATE_ON_SAVE) == bytes(2)
        return by_hand or _UNCALCULATED in self.settings


def _parts(stream: bytes) -> dict[int, _Part]:
    """By where each starts. Refuses a stream that is encrypted or cut short."""
    parts: dict[int, _Part] = {}
    part, depth, end, last, last_head = _Part(), 0, 0, 0, len(stream) - _HEAD.size
    while end <= last_head:
        code, size = _HEAD.unpack_from(stream, end)
        if code == 0:
            break
        start, end, last = end + 4, end + 4 + size, code
        if code not in _NOTED:
            continue
        if code == _FILE_PASSWORD:
            raise refusal("password")
        if code == _START and not depth:  # a chart lies within its sheet
            part = parts[start - 4] = _Part()
        depth = max(depth + (code == _START) - (code == _END), 0)
        if code == _FORMULA:
            part.formulas.append((start, end))
        elif code == _RULE:
            part.rules.append((part.settings.get(_RULE_AREAS, b""), stream[start:end]))
        else:
            part.settings[code] = stream[start:end]
    if last != _END:
        raise refusal("truncated")
    return parts


def _rule(header: bytes, record: bytes, codes: dict[int, str]) -> Rule | None:
    """A rule of conditional formatting, if it sets a number format. Only a comparison with numbers is understood."""
    kind, comparison, first, second, changes, own_code = struct.unpack_from("<BBHHIH", record.ljust(12, b"\0"))
    if not changes & 1 << 25:
        return None
    number, code = record[13], codes.get(record[13])
    if own_code & 1:
        length, wide = struct.unpack_from("<H?", record, 14)
        number, code = 0, record[17 : 17 + length * (1 + wide)].decode("utf-16-le" if wide else "latin-1", "replace")
    areas = [Merge(t + 1, l + 1, b + 1, r + 1) for t, b, l, r in struct.iter_unpack("<4H", header[14:])]
    formulas = record[len(record) - first - second :]
    tests = value_tests(_SIGNS.get(comparison, ""), [_constant(formulas[:first]), _constant(formulas[first:])])
    return Rule(areas, (1, 1), tests if kind == 1 else [""], excel_format(number, code, False), comparison == 2)


def _constant(tokens: bytes) -> str:
    layout = {(b"\x1e", 3): "<xH", (b"\x1f", 9): "<xd"}.get((tokens[:1], len(tokens)))
    return repr(struct.unpack(layout, tokens)[0]) if layout else ""


def _never_calculated(stream: bytes, formulas: list[tuple[int, int]]) -> bool:
    """Whether the formulas lack their values.

    A program that can't calculate stores an empty text for each formula. So does Excel for `=IF(A1, 1, "")`, but then
    some formula has another result, or spells that empty text.
    """
    for start, end in formulas:
        empty = stream[start + 6] == 3 and stream[start + 12 : start + 14] == b"\xff\xff"
        by_excel = stream[start + 16 : start + 20] != bytes(4)
        if not empty or by_excel or _spells_empty_text(stream[start + 22 : end]):
            return False
    return bool(formulas)


def _spells_empty_text(tokens: bytes) -> bool:
    """An empty text as an argument of IF is followed by a jump token."""
    return any(tokens == empty or empty + b"\x19\x08" in tokens for empty in _EMPTY_TEXT_TOKENS)


def _sheet(source: Any, styles: list[NumberFormat | None], uncalculated: bool, tally: Tally) -> Sheet:
    sheet = Sheet(source.name, hidden=bool(source.visibility))
    styled, text_units = any(styles), any(style and style.text_unit for style in styles)
    for row in range(source.nrows):
        cells: dict[int, Cell] = {}
        for column, (kind, value) in enumerate(zip(source.row_types(row), source.row_values(row), strict=True)):
            if kind in _NUMBERS:
                style = styles[source.cell_xf_index(row, column)] if styled else None
                cells[column + 1] = style.read(value) if style else value
            elif kind != xlrd.XL_CELL_EMPTY and (cell := _other_cell(kind, value, uncalculated)) is not None:
                style = styles[source.cell_xf_index(row, column)] if text_units else None
                cells[column + 1] = style.read_text(cell) if style else cell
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
