"""Workbooks for the tests, from rows of plain values: in memory, or as the bytes of each file format."""

import copy
import datetime
import io
import zipfile
from dataclasses import dataclass
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

import pytest
import xlsxwriter
import xlwt

from rigidez.model import ModelError, Source
from rigidez.workbook.cells import Book, Merge, Sheet, open_book
from rigidez.workbook.cells.book import text_cell
from rigidez.workbook.reading import read_book

ROOT = Path(__file__).parents[2]

PORTAL = {
    "Project": [["Structure", "plane frame"], ["Force unit", "kN"], ["Length unit", "m"]],
    "Nodes": [["Node", "X", "Y"], [1, 0, 0], [2, 0, 3.5], [3, 6, 3.5], [4, 6, 0]],
    "Materials": [["Material", "E"], ["steel", 2e8]],
    "Sections": [["Section", "A", "Iz"], ["column", 0.005, 8e-5], ["girder", 0.008, 2e-4]],
    "Members": [
        ["Member", "Start", "End", "Material", "Section"],
        [1, 1, 2, "steel", "column"],
        [2, 2, 3, "steel", "girder"],
        [3, 4, 3, "steel", "column"],
    ],
    "Supports": [["Node", "Type"], [1, "fixed"], [4, "pinned"]],
    "Node loads": [["Case", "Node", "FX", "FY"], ["W", 2, 12.5, None], ["W", 3, None, -4]],
    "Member loads": [
        ["Case", "Member", "Type", "Direction", "Value", "From"],
        ["D", 2, "distributed", "Y", -10, None],
        ["D", 2, "point", "Y", -25, 1.5],
    ],
    "Combinations": [["Combination", "D", "W"], ["U", 1.2, 1.6]],
}


def portal(changes=None):
    """A key is a sheet, whose rows are replaced or (by None) removed, or a cell such as `Nodes!B3`."""
    sheets = copy.deepcopy(PORTAL)
    for key, value in (changes or {}).items():
        name, _, cell = key.partition("!")
        if cell:
            rows, row, column = sheets[name], int(cell[1:]) - 1, ord(cell[0]) - ord("A")
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [None] * (column + 1 - len(rows[row]))
            rows[row][column] = value
        elif value is None:
            del sheets[name]
        else:
            sheets[name] = copy.deepcopy(value)
    return sheets


def book_of(sheets, merges=None):
    """Cells as a file would give them. `merges` are by sheet: top, left, bottom, right."""
    book = Book("xlsx", [])
    for name, rows in sheets.items():
        cells = {
            r: {c: _cell(v) for c, v in enumerate(row, 1) if _cell(v) is not None} for r, row in enumerate(rows, 1)
        }
        merged = [Merge(*merge) for merge in (merges or {}).get(name, ())]
        book.sheets.append(Sheet(name, {row: found for row, found in cells.items() if found}, merged))
    return book


def _cell(value):
    return float(value) if type(value) is int else text_cell(value) if isinstance(value, str) else value


def model_of(sheets, merges=None):
    return read_book(book_of(sheets, merges), Source())


def rows_of(path):
    return {
        sheet.name: [[cells.get(c) for c in range(1, max(sheet.rows[1]) + 1)] for cells in sheet.rows.values()]
        for sheet in open_book(path.read_bytes()).sheets
    }


def refusal(read, *arguments):
    """The errors raised. Every message must be sayable in both languages."""
    with pytest.raises(ModelError) as raised:
        read(*arguments)
    assert all(problem.message(language) for problem in raised.value.problems for language in ("en", "es"))
    return [problem for problem in raised.value.problems if problem.severity == "error"]


def told(problems):
    assert all(problem.message(language) for problem in problems for language in ("en", "es"))
    return [f"{problem.code} {problem.place}".strip() for problem in problems]


def errors(changes, merges=None):
    """`code Sheet!cell` of each error in a changed portal."""
    return told(refusal(model_of, portal(changes), merges))


@dataclass(frozen=True)
class Formatted:
    value: float
    code: str


@dataclass(frozen=True)
class Formula:
    """`stored` None is what the writing library stores when it is given no value."""

    text: str
    stored: object = None


def xlsx(sheets, touch=None):
    """`touch` gets XlsxWriter's workbook before it is closed."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True, "default_date_format": "d-mmm"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for r, c, value in _cells(rows):
                if isinstance(value, Formatted):
                    sheet.write(r, c, value.value, book.add_format({"num_format": value.code}))
                elif isinstance(value, Formula):
                    sheet.write_formula(r, c, value.text, None, 0 if value.stored is None else value.stored)
                else:
                    sheet.write(r, c, value)
        if touch:
            touch(book)
    return stream.getvalue()


def xls(sheets):
    book, stream = xlwt.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for r, c, value in _cells(rows):
            if isinstance(value, datetime.date):
                value = Formatted(value, "D-MMM")
            if isinstance(value, Formatted):
                sheet.write(r, c, value.value, xlwt.easyxf(num_format_str=value.code))
            elif isinstance(value, Formula) and value.stored:
                sheet.row(r).set_cell_error(c, value.stored)
            else:
                sheet.write(r, c, xlwt.Formula(value.text[1:]) if isinstance(value, Formula) else value)
    book.save(stream)
    return stream.getvalue()


def ods(sheets):
    """A row may also be its own XML."""
    tables = "".join(
        f"<table:table table:name={quoteattr(name)}>{''.join(map(_ods_row, rows))}</table:table>"
        for name, rows in sheets.items()
    )
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    content = f"<office:document-content {spaces}><office:body>{tables}</office:body></office:document-content>"
    return zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})


def _ods_row(row):
    cells = "".join(f"<table:table-cell {_ods_cell(value)}</table:table-cell>" for value in row)
    return row if isinstance(row, str) else f"<table:table-row>{cells}</table:table-row>"


def _ods_cell(value):
    if isinstance(value, Formula):
        stored = f'office:value-type="float" office:value="0"><text:p>{value.stored}</text:p>' if value.stored else ">"
        return f"table:formula={quoteattr('of:' + value.text)} {stored}"
    if isinstance(value, Formatted):
        return f'office:value-type="percentage" office:value="{value.value}">'
    if isinstance(value, str):
        return f'office:value-type="string"><text:p>{escape(value)}</text:p>'
    if isinstance(value, bool | datetime.date):
        kind = "boolean" if isinstance(value, bool) else "date"
        return f'office:value-type="{kind}" office:{kind}-value="{str(value).lower()}">'
    return ">" if value is None else f'office:value-type="float" office:value="{value}">'


def _cells(rows):
    return ((r, c, value) for r, row in enumerate(rows) for c, value in enumerate(row) if value is not None)


def zipped(parts):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}
