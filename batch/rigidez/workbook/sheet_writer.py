"""The look of the workbooks that we write: templates and models alike."""

import io
import os
from collections.abc import Collection, Mapping, Sequence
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
from rigidez.workbook.schema.everyday import is_everyday
from rigidez.workbook.sheets.project import UNIT_NAMES

NAVY, PALE, RULE, GREY, SILVER = "#1F3A5F", "#DCE6F1", "#B8C4D2", "#595959", "#BFBFBF"
SPARE_ROWS = 1000  # under the data, with drop-down lists
NOTE_WIDTH = 80
RARE_WIDTH = 17  # its header takes two lines
PAGE_WIDTH = 120  # characters between the margins of a landscape page, with room for a wider font than Calibri
LEAST_SCALE = 0.75  # of a print, whose letters are then of 8 points

_TABS = dict.fromkeys(("cases", *LOAD_TABLES, "combinations"), "#C77700")
_LEAST_WIDTHS = {"flag": 8, "number": 11, "amount": 11, "selection": 20, "text": 20, "name": 12}
_STYLES: dict[str, dict[str, Any]] = {
    "needed": {"bold": True, "font_color": "white", "bg_color": NAVY, "border": 1, "border_color": RULE},
    "optional": {"bold": True, "font_color": NAVY, "bg_color": PALE, "border": 1, "border_color": RULE},
    "rare": {"font_color": GREY, "text_wrap": True, "bg_color": "#F2F2F2", "border": 1, "border_color": RULE},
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
        self._widths: dict[Any, dict[int, float]] = {}
        self._paper = "A4"

    def style(self, name: str, **more: Any) -> Any:
        key = name, *more.items()
        if key not in self._styles:
            self._styles[key] = self.book.add_format({"valign": "vcenter"} | _STYLES[name] | more)
        return self._styles[key]

    def add_sheet(self, name: str, colour: str = NAVY) -> Any:
        sheet = self.book.add_worksheet(name)
        sheet.set_tab_color(colour)
        self._widths[sheet] = {}
        return sheet

    def set_width(self, sheet: Any, place: int, width: float, style: Any = None, is_rare: bool = False) -> None:
        """Rare columns are grouped, for the user to fold. They start unfolded, since a hidden value gets a warning."""
        width = min(width, RARE_WIDTH) if is_rare else width
        sheet.set_column(place, place, width, style, {"level": int(is_rare)})
        self._widths[sheet][place] = width

    def project(self, values: Mapping[str, Any]) -> dict[str, str]:
        """Returns the absolute address of each setting's value."""
        values = {**values, "format": schema.FORMAT}
        self._paper = values.get("paper", self._paper)
        name = schema.PROJECT.title.text(self.language)
        sheet = self.add_sheet(name)
        sheet.hide_gridlines(2)
        for place, (key, width) in enumerate((("setting", 27), ("value", 36), ("description", NOTE_WIDTH))):
            self.set_width(sheet, place, width)
            sheet.write_string(0, place, say(self.language, f"schema.column.{key}"), self.style("needed"))
        sheet.set_row(0, 22)
        settings = [s for s in schema.PROJECT.own if self.kind.name in s.structures or values.get(s.field) is not None]
        rare = [setting for setting in settings if not is_everyday(schema.PROJECT, self.kind.name, setting)]
        settings.sort(key=rare.__contains__)
        for row, setting in enumerate(settings, 1):
            note, value = setting.help.text(self.language), values.get(setting.field)
            sheet.set_row(row, max(row_height(note, NOTE_WIDTH), row_height(str(value), 36)))
            label = self.style("label", bold=False, font_color=GREY) if setting in rare else self.style("label")
            sheet.write_string(row, 0, setting.title.text(self.language), label)
            entry = self.style("entry", num_format="@") if setting.kind == "text" else self.style("entry")
            write_cell(sheet, row, 1, value, entry)
            sheet.write_string(row, 2, note, self.style("note"))
            self._offer(sheet, range(row, row + 1), 1, setting)
        return {setting.field: f"'{name}'!$B${row}" for row, setting in enumerate(settings, 2)}

    def table(
        self,
        table: SheetSchema,
        headers: Mapping[Column, str],
        rows: Sequence[Mapping[str, Any]] = (),
        rare: Collection[Column] = (),
    ) -> Any:
        """`headers` are each column's text. `rows` hold the cells by field. The `rare` columns are grey."""
        sheet = self.add_sheet(table.title.text(self.language), _TABS.get(table.key, NAVY))
        sheet.set_row(0, 34 if rare else 22)
        sheet.freeze_panes(1, 1 if rare else 0)
        sheet.hide_gridlines(0)
        sheet.repeat_rows(0)
        for place, (column, header) in enumerate(headers.items()):
            cells = [row.get(column.field) for row in rows]
            style = self.style("number" if column.kind in ("number", "amount") else "word")
            longest = max((min(len(str(cell)), 60 if isinstance(cell, str) else 12) for cell in cells[:500]), default=0)
            width = max(len(header) + 4, longest + 4, _LEAST_WIDTHS.get(column.kind, 14))
            self.set_width(sheet, place, width, style, column in rare)
            write_cell(sheet, 0, place, header, self.header_style(column, column in rare))
            self.explain(sheet, place, column)
            self._offer(sheet, range(1, len(rows) + SPARE_ROWS), place, column)
            for row, cell in enumerate(cells, 1):
                if cell is not None:
                    write_cell(sheet, row, place, cell, style)
        return sheet

    def explain(self, sheet: Any, place: int, column: Column) -> None:
        note = column.help.text(self.language)
        sheet.write_comment(0, place, note, {"width": 320, "height": 40 + 17 * (len(note) // 42), "font_size": 9})

    def header_style(self, column: Column, is_rare: bool = False, **more: Any) -> Any:
        align = "right" if column.kind in ("number", "amount") else "left"
        name = "rare" if is_rare else "needed" if column.required else "optional"
        return self.style(name, align=align, indent=1, **more)

    def save(self, path: str | os.PathLike[str]) -> None:
        for sheet, widths in self._widths.items():
            self._set_up_print(sheet, sum(width + 1 for width in widths.values()))
        self.book.close()
        Path(path).write_bytes(self._bytes.getvalue())

    def _set_up_print(self, sheet: Any, width: float) -> None:
        """One page wide while that is legible; past it, several that each repeat the first column."""
        sheet.set_landscape()
        sheet.set_paper(1 if self._paper == "Letter" else 9)
        sheet.set_margins(left=0.4, right=0.4)
        sheet.set_header("&C&A")
        if width * LEAST_SCALE <= PAGE_WIDTH:
            sheet.fit_to_pages(1, 0)
        else:
            sheet.set_print_scale(round(100 * LEAST_SCALE))
            sheet.repeat_columns(0)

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
