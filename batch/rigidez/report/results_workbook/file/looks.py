"""Cell styles, number formats and column widths."""

from math import ceil, floor, log10
from typing import Any

import numpy as np

from rigidez.arrays import peak
from rigidez.report.results_workbook.file.rows import cell_text
from rigidez.report.results_workbook.tables import Column, Words

_HEADER = {"bold": True, "font_color": "#FFFFFF", "bg_color": "#24405F", "text_wrap": True, "valign": "top"}
_WRAPPED = {"text_wrap": True, "valign": "top"}
STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 15, **_WRAPPED},
    "heading": {"bold": True, "font_color": "#24405F", "bg_color": "#E1EDFB"},
    "header": {**_HEADER, "align": "left", "indent": 1},
    "number_header": {**_HEADER, "align": "right", "indent": 2},  # clear of the filter's button
    "label": {"font_color": "#5B6675", **_WRAPPED},
    "text": {"align": "left", "indent": 1},
    "wrapped": _WRAPPED,
    "link": {"font_color": "#1A56A0", "underline": 1, "valign": "top"},
    "date": {"num_format": "yyyy-mm-dd", "align": "left"},
    "passed": {"font_color": "#1B6B3A", **_WRAPPED},
    "failed": {"bold": True, "font_color": "#FFFFFF", "bg_color": "#B3261E", **_WRAPPED},
    "warning": {"font_color": "#8A5A00", "bg_color": "#FFF7E3", **_WRAPPED},
    "input": {"bold": True, "bg_color": "#FFF7E3", "border": 1},
    "found": {"bold": True, "num_format": "0.00E+00", "align": "right"},
    "whole": {"num_format": "0", "align": "right", "indent": 2},
}
_WIDEST, _HEADER_LINE = 45, 16  # characters


class Looks:
    """A workbook's formats, each made when first used."""

    def __init__(self, book: Any, digits: int) -> None:
        self._book, self._digits, self._made = book, digits, dict[str, Any]()

    def __getitem__(self, name: str) -> Any:
        """One of STYLES, or a number format."""
        if name not in self._made:
            self._made[name] = self._book.add_format(STYLES.get(name, {"num_format": name}))
        return self._made[name]

    def column(self, column: Column) -> tuple[Any, int]:
        """Its format and width, which leaves room for the filter's button beside the header."""
        name, width = self._body(column)
        longest_word = max(map(len, column.header.split()), default=0)
        heading = max(longest_word, min(len(column.header), _HEADER_LINE), ceil(len(column.header) / 2))
        return self[name], min(max(width + 3, heading + 5), _WIDEST)

    def _body(self, column: Column) -> tuple[str, int]:
        if isinstance(column, Words):
            return "text", max(map(len, column.texts))
        largest = float(peak(column.values[np.isfinite(column.values)]))
        if column.style == "whole":
            return "whole", len(f"{largest:.0f}")
        if column.style == "term" or largest >= 1e10 or 0 < largest < 1e-4:
            mantissa = "0." + "0" * (self._digits - 1)
            return f"{mantissa}E+00;-{mantissa}E+00;0", self._digits + 6
        decimals = max(0, self._digits - 1 - floor(log10(largest))) if largest else 0
        return f"0.{'0' * decimals}".rstrip("."), len(f"-{largest:.{decimals}f}")

    def write(self, sheet: Any, row: int, column: int, text: str, style: str) -> None:
        """Always as text, whatever it looks like."""
        text = cell_text(text)
        if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for the markup of rich text
            sheet.write_rich_string(row, column, text[0], text[1], text[2:], self[style])
        else:
            sheet.write_string(row, column, text, self[style])


def height(text: str, width: float, line: float = 15.0) -> float:
    """Of a row that wraps this text: not every program fits rows by itself."""
    return min(line * sum(ceil(len(part) / width) or 1 for part in text.split("\n")), 400.0)
