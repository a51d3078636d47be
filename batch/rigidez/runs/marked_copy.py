"""NAME.problems.xlsx: a refused workbook's values, with its problems marked on the cells and listed on a first sheet.

Mended and saved under another name, the copy is a workbook again: each cell means what it meant in the original, and
the reader skips the list, whose name starts with `_`.
"""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, time
from decimal import Decimal
from io import BytesIO
from itertools import count
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ERROR_CODES
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils.cell import coordinate_to_tuple, quote_sheetname
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.hyperlink import Hyperlink

from rigidez.runs.names import COPY_MARK
from rigidez.runs.outcome import Note
from rigidez.text import say
from rigidez.workbook.cells import Book, Cell, PlusMinus, Sheet, Suffixed, Unusable, address, column_letter
from rigidez.workbook.cells.book import UNKNOWN_UNIT

MOST_CELLS = 250_000  # a larger workbook gets the list alone: a part of it could pass for the whole
LAST_ROW, LAST_COLUMN, LONGEST_NAME = 1_048_576, 16_384, 31  # Excel's
LIST_COLUMNS = {"kind": 14, "sheet": 22, "cell": 9, "message": 90}
HEADER_ROW = 4

_FILLS = {"error": PatternFill("solid", fgColor="FFB4AB"), "warning": PatternFill("solid", fgColor="FFE08A")}
_WRAPPED = Alignment(wrap_text=True, vertical="top")
_ADDRESS = re.compile(r"[A-Z]{1,3}[1-9]\d*")
_ESCAPED = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")  # and what would read as an escape
_SURROGATES = re.compile("[\ud800-\udfff]")
_UNPRINTABLE = re.compile("[\x00-\x09\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def marked_copy(book: Book, notes: Sequence[Note], name: str, language: str, repeats: Sequence[Note] = ()) -> bytes:
    """`name` is the original's, and `language` that of the notes. `repeats` are marked, but not listed."""
    copy = Workbook()
    copy.properties.creator, copy.properties.keywords = "Rigidez", COPY_MARK
    whole = _fits(book)
    sheets = book.sheets if whole else []
    *titles, copy.active.title = _titles([*(sheet.name for sheet in sheets), "_" + say(language, "runs.copy.tab")])
    links: dict[Note, str] = {}
    for sheet, title in zip(sheets, titles, strict=True):
        target = copy.create_sheet(title)
        _copy_sheet(sheet, target)
        links |= _mark(sheet, target, [note for note in (*notes, *repeats) if note.sheet == sheet.name], language)
    texts = say(language, "runs.copy.title", name=name), say(language, f"runs.copy.{'about' if whole else 'too_large'}")
    _write_list(copy.active, texts, notes, links, language)
    file = BytesIO()
    copy.save(file)
    return file.getvalue()


def _fits(book: Book) -> bool:
    rows = [(row, cells) for sheet in book.sheets for row, cells in sheet.rows.items()]
    within = all(1 <= row <= LAST_ROW and max(cells) <= LAST_COLUMN for row, cells in rows)
    return within and sum(len(cells) for _, cells in rows) <= MOST_CELLS


def _titles(names: Sequence[str]) -> list[str]:
    """As near to the names as Excel allows, and all different whatever their letter case."""
    titles, taken = [], {"history"}  # which Excel keeps for itself
    for name in names:
        title = re.sub(r"[\[\]:*?/\\\n]", " ", _UNPRINTABLE.sub(" ", name))
        while len(title.encode("utf-16-le")) > 2 * LONGEST_NAME:
            title = title[: min(len(title) - 1, LONGEST_NAME)]
        title = stem = title.strip("'") or "-"
        numbers = count(2)
        while title.casefold() in taken:
            title = f"{stem[: LONGEST_NAME // 2 - 4]} ({next(numbers)})"
        titles.append(title)
        taken.add(title.casefold())
    return titles


def _copy_sheet(sheet: Sheet, target: Any) -> None:
    """Nothing is hidden in the copy, since what is hidden is read all the same."""
    widths: dict[int, int] = defaultdict(int)
    for row, cells in sheet.rows.items():
        for column, cell in cells.items():
            _put(target.cell(row, column), cell)
            width = len(cell) if isinstance(cell, str) else 10 + len(cell.suffix) if isinstance(cell, Suffixed) else 10
            widths[column] = max(widths[column], width if len(cells) > 1 else 10)  # a lone title may run over
    for column, width in widths.items():
        target.column_dimensions[column_letter(column)].width = min(max(width, 10) + 2, 40)
    for top, left, bottom, right in sheet.merges:
        if 1 <= top <= min(bottom, LAST_ROW) and 1 <= left <= min(right, LAST_COLUMN):
            merge = CellRange(None, left, top, min(right, LAST_COLUMN), min(bottom, LAST_ROW))
            target.merged_cells.ranges.add(merge)  # `merge_cells` would make an object of each cell covered


def _put(target: Any, cell: Cell) -> None:
    if isinstance(cell, str):
        _put_text(target, cell)
    elif isinstance(cell, Unusable):
        target.value = _stand_in(cell)
    elif not math.isfinite(cell):
        target.value = "#NUM!"
    elif isinstance(cell, Suffixed) and cell and UNKNOWN_UNIT in cell.doubts:
        _put_text(target, f"{cell:.15g} {cell.suffix} (?)")  # a plain format would settle a unit that is in doubt
    elif isinstance(cell, Suffixed):
        target.value, target.number_format = float(cell), '"±"' * isinstance(cell, PlusMinus) + _number_format(cell)
    else:
        target.value = cell


def _put_text(target: Any, text: str) -> None:
    target.value = _ESCAPED.sub(lambda found: f"_x{ord(found[0]):04X}_", _SURROGATES.sub("\ufffd", text))
    target.data_type = "s"
    if text.startswith(("=", "+", "-", "@")):
        target.quotePrefix = True  # so that it stays text when it is edited


def _stand_in(cell: Unusable) -> date | time | str:
    """A value that is refused wherever the cell was. Its text might pass for a name or a number."""
    if cell.kind == "date":
        for kind in (date, time):
            with suppress(ValueError):
                return kind.fromisoformat(cell.text)
    return cell.text if cell.text in ERROR_CODES else "#N/A"


def _number_format(cell: Suffixed) -> str:
    if cell.suffix == "%":
        decimals = -int(Decimal(f"{100 * cell:.12g}").as_tuple().exponent)
        return f"0.{'0' * min(decimals, 20)}".rstrip(".") + "%"
    quoted = (f'"{part}"' if part else "" for part in f" {_UNPRINTABLE.sub(' ', cell.suffix[:60])}".split('"'))
    return "General" + '\\"'.join(quoted) + "_)" * (not cell.tail) if cell.suffix else "General"


def _mark(sheet: Sheet, target: Any, notes: Sequence[Note], language: str) -> dict[Note, str]:
    """Colour the cells and attach their messages. Returns where each note's link leads."""
    links, by_cell = {}, defaultdict(list)
    for note in notes:
        if cell := _visible_cell(sheet, note.cell):
            by_cell[cell].append(note)
        links[note] = f"{quote_sheetname(target.title)}!{cell or 'A1'}"
    for cell, own in by_cell.items():
        lines = [f"{say(language, f'runs.page.kind.{note.severity}')}: {note.message}" for note in own]
        text, height = _UNPRINTABLE.sub(" ", "\n\n".join(lines))[:8000], sum(len(line) // 45 + 2 for line in lines)
        target[cell].comment = Comment(text, "Rigidez", height=20 * min(height, 30), width=360)
        target[cell].fill = _fill(own)
    if notes:
        target.sheet_properties.tabColor = _fill(notes).fgColor
    return links


def _visible_cell(sheet: Sheet, cell: str | None) -> str | None:
    """A merged range shows its first cell only."""
    if not (found := _ADDRESS.match(cell or "")):
        return None
    row, column = coordinate_to_tuple(found[0])
    around = ((m.top, m.left) for m in sheet.merges if m.top <= row <= m.bottom and m.left <= column <= m.right)
    return address(*next(around, (row, column))) if row <= LAST_ROW and column <= LAST_COLUMN else None


def _fill(notes: Sequence[Note]) -> Any:
    return _FILLS["error" if any(note.severity == "error" for note in notes) else "warning"]


def _write_list(sheet: Any, texts: Sequence[str], notes: Sequence[Note], links: dict[Note, str], language: str) -> None:
    widths = list(LIST_COLUMNS.values())

    def write(row: int, texts: Sequence[str | None], widths: Sequence[int]) -> list[Any]:
        """Not every program fits a row's height to wrapped text."""
        cells = [sheet.cell(row, column) for column in range(1, len(texts) + 1)]
        for cell, text in zip(cells, texts, strict=True):
            cell.alignment = _WRAPPED
            if text:
                _put_text(cell, text)
        lines = max(len(text or "") // (width - 2) + 1 for text, width in zip(texts, widths, strict=True))
        sheet.row_dimensions[row].height = 15 * min(lines, 20) + 3
        return cells

    for row, (text, size) in enumerate(zip(texts, (14, 11), strict=True), 1):
        write(row, [text], [sum(widths) * 11 // size])[0].font = Font("Calibri", size, bold=row == 1)
        sheet.merge_cells(None, row, 1, row, len(widths))
    for cell in write(HEADER_ROW, [say(language, f"runs.page.column.{name}") for name in LIST_COLUMNS], widths):
        cell.font, cell.fill = Font("Calibri", 11, bold=True, color="FFFFFF"), PatternFill("solid", fgColor="24405F")
        sheet.column_dimensions[cell.column_letter].width = widths[cell.column - 1]
    link_font = Font("Calibri", 11, color="1A56A0", underline="single")
    for row, note in enumerate(notes, HEADER_ROW + 1):
        kind = say(language, f"runs.page.kind.{note.severity}")
        cells = write(row, [kind, note.sheet, note.cell, note.message], widths)
        cells[0].fill = _fill([note])
        if note in links:
            link = cells[2 if note.cell else 1]
            link.hyperlink, link.font = Hyperlink(link.coordinate, location=links[note]), link_font
    sheet.freeze_panes = f"A{HEADER_ROW + 1}"
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
