"""A table's rows as the XML of a sheet.

XlsxWriter spends some microseconds on each cell, and a large model has ten million. So it writes the workbook
without the tables' rows, which are formatted here a whole row at a time, and streamed into the archive.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
from xlsxwriter.utility import xl_rowcol_to_cell

from rigidez.report.results_workbook.tables import Column, Figures, SheetTable, Words

LONGEST_TEXT = 32_767  # UTF-16 units in a cell
CHUNK = 200_000  # cells formatted at a time
_SURROGATES = re.compile("[\ud800-\udfff]")
_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")  # and what would read as their escape
_DIMENSION = re.compile(rb'<dimension ref="[^"]*"/>')


def cell_text(text: str) -> str:
    """As much of it as a cell can hold."""
    text = _SURROGATES.sub("\ufffd", text)
    if 2 * len(text) > LONGEST_TEXT and len(units := text.encode("utf-16-le")) > 2 * LONGEST_TEXT:
        return units[: 2 * LONGEST_TEXT - 2].decode("utf-16-le", "ignore") + "…"
    return text


def fill(frame: BytesIO, bodies: Mapping[int, tuple[SheetTable, Sequence[int]]], path: Path) -> None:
    """Copy a workbook to `path`. `bodies` has, by sheet number, the table to add and the style of each column."""
    parts = {f"xl/worksheets/sheet{number}.xml": body for number, body in bodies.items()}
    with ZipFile(frame) as source, ZipFile(path, "w", ZIP_DEFLATED, compresslevel=1) as target:
        for name in source.namelist():
            xml, body = source.read(name), parts.get(name)
            with target.open(name, "w", force_zip64=body is not None and _most_bytes(body[0]) > 2e9) as part:
                for piece in _with_rows(xml, *body) if body else [xml]:
                    part.write(piece)


def _most_bytes(table: SheetTable) -> int:
    texts = [max(map(len, column.texts)) for column in table.columns if isinstance(column, Words)]
    formulas = sum(bool(column.formulas) for column in table.columns if isinstance(column, Figures))
    return len(table) * (50 * len(table.columns) + 7 * sum(texts) + 150 * formulas)


def _with_rows(xml: bytes, table: SheetTable, styles: Sequence[int]) -> Iterator[bytes]:
    corner = xl_rowcol_to_cell(table.header_row + len(table), len(table.columns) - 1)
    head, close, tail = _DIMENSION.sub(f'<dimension ref="A1:{corner}"/>'.encode(), xml).partition(b"</sheetData>")
    yield head
    texts = {k: _text_cells(c, styles[k]) for k, c in enumerate(table.columns) if isinstance(c, Words)}
    step = max(1, CHUNK // len(styles))
    for start in range(0, len(table), step):
        rows = slice(start, min(start + step, len(table)))
        patterns, cells = zip(
            *(_cells(c, rows, styles[k], texts.get(k)) for k, c in enumerate(table.columns)), strict=True
        )
        pattern, first = f'<row r="%d">{"".join(patterns)}</row>', table.header_row + 2
        numbered = zip(range(first + rows.start, first + rows.stop), *cells, strict=True)
        yield "".join(map(pattern.__mod__, numbered)).encode()
    yield close + tail


def _text_cells(column: Words, style: int) -> np.ndarray:
    def cell(text: str) -> str:
        safe = _NOT_XML.sub(lambda found: f"_x{ord(found[0]):04X}_", escape(cell_text(text), quote=False))
        space = ' xml:space="preserve"' if safe != safe.strip() else ""
        return f'<c s="{style}" t="inlineStr"><is><t{space}>{safe}</t></is></c>' if text else "<c/>"

    return np.array([cell(text) for text in column.texts], dtype=object)


def _cells(column: Column, rows: slice, style: int, texts: np.ndarray | None) -> tuple[str, list]:
    """A pattern for the % operator, and its value in each row."""
    if isinstance(column, Words):
        assert texts is not None
        return "%s", texts[column.values[rows]].tolist()
    values = column.values[rows] + 0.0
    number = "%r" if column.style == "term" else "%.14g"
    if column.formulas:
        pattern = f'<c s="{style}"><f>%s</f><v>{number}</v></c>'
        return "%s", [pattern % cell for cell in zip(column.formulas[rows], values.tolist(), strict=True)]
    pattern, known = f'<c s="{style}"><v>{number}</v></c>', np.isfinite(values)
    if known.all():
        return pattern, values.tolist()
    return "%s", [pattern % value if ok else "<c/>" for value, ok in zip(values.tolist(), known.tolist(), strict=True)]
