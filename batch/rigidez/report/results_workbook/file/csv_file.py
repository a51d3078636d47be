"""A table too large for a sheet, as a CSV file: UTF-8, commas, and decimal points."""

import csv
import re
from pathlib import Path

import numpy as np

from rigidez.report.results_workbook.file.rows import CHUNK, cell_text
from rigidez.report.results_workbook.tables import Column, SheetTable, Words

_CONTROL = re.compile("[\x00-\x1f\x7f]")
# Where the list separator is a semicolon, a spreadsheet starts a new cell after one, whatever the quotes around it.
_FORMULA = re.compile(r"""(^|;)(?=[\s"]*[=+\-@＝＋－＠])""")


def write_csv(table: SheetTable, path: Path) -> None:
    texts = [np.array(list(map(_inert, c.texts)) if isinstance(c, Words) else [], dtype=object) for c in table.columns]
    step = max(1, CHUNK // len(table.columns))
    with open(path, "w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow([_inert(column.header) for column in table.columns])
        for start in range(0, len(table), step):
            rows = slice(start, start + step)
            writer.writerows(
                zip(*(_cells(c, rows, own) for c, own in zip(table.columns, texts, strict=True)), strict=True)
            )


def _inert(text: str) -> str:
    """With an apostrophe before whatever a spreadsheet would run as a formula, and spaces for control characters."""
    return _FORMULA.sub(r"\1'", _CONTROL.sub(" ", cell_text(text)))


def _cells(column: Column, rows: slice, texts: np.ndarray) -> list:
    if isinstance(column, Words):
        return texts[column.values[rows]].tolist()
    values = column.values[rows] + 0.0
    known = np.isfinite(values)
    cells = np.where(known, values, 0).astype(np.int64 if column.style == "whole" else float).astype(object)
    cells[~known] = ""
    return cells.tolist()
