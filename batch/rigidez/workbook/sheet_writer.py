"""The look of the workbooks that we write: templates and models alike."""

import io
import os
from collections.abc import Mapping, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

import xlsxwriter

from rigidez.model.model import LOAD_TABLES
from rigidez.model.structures import StructureType
from rigidez.text import say
from rigidez.workbook.schema import keywords
from rigidez.workbook.schema import sheets as schema
from rigidez.workbook.schema.columns import Column, SheetSchema
from rigidez.workbook.sheets.project import UNIT_NAMES

NAVY, PALE, RULE, GREY = "#1F3A5F", "#DCE6F1", "#B8C4D2", "#595959"
SPARE_ROWS = 1000  # under the data, with drop-down lists
NOTE_WIDTH = 90

_TABS = dict.fromkeys(("cases", *LOAD_TABLES, "combinations"), "#C77700")
_STYLES: dict[str, dict[str, Any]] = {
    "needed": {"bold": True, "font_color": "white", "bg_color": NAVY, "border": 1, "border_color": RULE},
    "optional": {"bold": True, "font_color": NAVY, "bg_color": PALE, "border": 1, "border_color": RULE},
    "plain": {},
    "word": {"align": "left", "indent": 1},
    "number": {"align": "right", "indent": 1},
    "label": {"bold": True, "font_color": NAVY, "bottom": 1, "bottom_color": RULE},
    "entry": {"bg_color": "#FFFBEA", "align": "left", "text_wrap": True, "bottom": 1, "bottom_color": RULE},
    "note": {"font_color": GREY, "text_wrap": True, "indent": 1, "bottom": 1, "bottom_color": RULE},
    "title": {"bold": True, "font_size": 14, "font_color": NAVY},
}


class _Exact(float):
    """XlsxWriter formats numbers to 16 digits, one fewer than it takes to read back the same."""

    def __format__(self, spec: str) -> str:
        return float.__repr__(self).removesuffix(".0").upper()


class SheetWriter:
    """`tables` are the sheets that the workbook will have. The same calls give the same bytes."""

    def __init__(self, kind: StructureType, language: str, tables: Sequence[SheetSchema]) -> None:
        self.kind, self.language, self.tables = kind, language, tables
        self._bytes = io.BytesIO()
        self.book = xlsxwriter.Workbook(self._bytes, {"in_memory": True, "nan_inf_to_errors": True})
        self.book.set_properties({"created": datetime(2000, 1, 1)})
        self._styles: dict[object, Any] = {}

    def style(self, name: str, **more: Any) -> Any:
        key = name, *more.items()
        if key not in self._styles:
            self._styles[key] = self.book.add_format({"valign": "vcenter"} | _STYLES[name] | more)
        return self._styles[key]

    def add_sheet(self, name: str, colour: str = NAVY) -> Any:
        sheet = self.book.add_worksheet(name)
        sheet.set_tab_color(colour)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_header("&C&A")
        return sheet

    def project(self, values: Mapping[str, Any]) -> dict[str, str]:
        """Returns the absolute address of each setting's value."""
        values = {**values, "format": schema.FORMAT}
        name = schema.PROJECT.title.text(self.language)
        sheet = self.add_sheet(name)
        sheet.hide_gridlines(2)
        for place, (key, width) in enumerate((("setting", 27), ("value", 44), ("description", NOTE_WIDTH))):
            sheet.set_column(place, place, width)
            sheet.write_string(0, place, say(self.language, f"schema.column.{key}"), self.style("needed"))
        sheet.set_row(0, 22)
        settings = [s for s in schema.PROJECT.own if self.kind.name in s.structures or values.get(s.field) is not None]
        for row, setting in enumerate(settings, 1):
            note, value = setting.help.text(self.language), values.get(setting.field)
            sheet.set_row(row, max(row_height(note, NOTE_WIDTH), row_height(str(value), 44)))
            sheet.write_string(row, 0, setting.title.text(self.language), self.style("label"))
            entry = self.style("entry", num_format="@") if setting.kind == "text" else self.style("entry")
            write_cell(sheet, row, 1, value, entry)
            sheet.write_string(row, 2, note, self.style("note"))
            self._offer(sheet, range(row, row + 1), 1, setting)
        return {setting.field: f"'{name}'!$B${row}" for row, setting in enumerate(settings, 2)}

    def table(self, table: SheetSchema, headers: Mapping[Column, str], rows: Sequence[Mapping[str, Any]] = ()) -> Any:
        """`headers` are each column's text. `rows` hold the cells by field."""
        sheet = self.add_sheet(table.title.text(self.language), _TABS.get(table.key, NAVY))
        sheet.set_row(0, 22)
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        for place, (column, header) in enumerate(headers.items()):
            cells = [row.get(column.field) for row in rows]
            style = self.style("number" if column.kind in ("number", "amount") else "word")
            longest = max((min(len(str(cell)), 60 if isinstance(cell, str) else 12) for cell in cells[:500]), default=0)
            sheet.set_column(place, place, max(len(header) + 4, longest + 4, 11 if rows else 14), style)
            write_cell(sheet, 0, place, header, self.header_style(column))
            self.explain(sheet, place, column)
            self._offer(sheet, range(1, len(rows) + SPARE_ROWS), place, column)
            for row, cell in enumerate(cells, 1):
                if cell is not None:
                    write_cell(sheet, row, place, cell, style)
        return sheet

    def explain(self, sheet: Any, place: int, column: Column) -> None:
        note = column.help.text(self.language)
        sheet.write_comment(0, place, note, {"width": 320, "height": 40 + 17 * (len(note) // 42), "font_size": 9})

    def header_style(self, column: Column, **more: Any) -> Any:
        align = "right" if column.kind in ("number", "amount") else "left"
        return self.style("needed" if column.required else "optional", align=align, indent=1, **more)

    def save(self, path: str | os.PathLike[str]) -> None:
        self.book.close()
        Path(path).write_bytes(self._bytes.getvalue())

    def _offer(self, sheet: Any, rows: range, place: int, column: Column) -> None:
        """A drop-down list, which bars nothing: synonyms and lists of words are good too."""
        source: str | list[str] = self._choices(column)
        if table := next((table for table in self.tables if table.key == column.offers), None):
            source = f"='{table.title.text(self.language)}'!$A$2:$A${SPARE_ROWS}"
        if source:
            sheet.data_validation(
                rows[0],
                place,
                min(rows[-1], 1_048_575),
                place,
                {"validate": "list", "source": source, "show_error": False},
            )

    def _choices(self, column: Column) -> list[str]:
        words = keywords.FLAG if column.kind == "flag" else column.keywords
        if words is None:
            return UNIT_NAMES[column.quantity] if column.kind == "unit" else []
        return [words.name(value, self.language) for value in keywords.choices(words, self.kind)]


def row_height(text: str, width: int) -> float:
    return min(400, 6 + 14.5 * (1 + len(text) // width))


def write_cell(sheet: Any, row: int, place: int, value: Any, style: Any) -> None:
    """Text stays text, whether it looks like a formula, a link or XlsxWriter's own markup."""
    if value is None or value == "":
        sheet.write_blank(row, place, None, style)
    elif not isinstance(value, str):
        sheet.write_number(row, place, _Exact(value + 0.0), style)
    elif value.startswith("<r>") and value.endswith("</r>"):
        sheet.write_rich_string(row, place, value[0], value[1], value[2:], style)
    else:
        sheet.write_string(row, place, value, style)
