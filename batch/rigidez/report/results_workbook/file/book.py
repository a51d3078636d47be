"""The workbook: its properties, and each table's sheet."""

from collections.abc import Mapping, Sequence
from datetime import datetime, time
from io import BytesIO
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook

from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.file.looks import Looks, height
from rigidez.report.results_workbook.file.opening import write_opening
from rigidez.report.results_workbook.file.rows import fill
from rigidez.report.results_workbook.tables import SheetTable, Words
from rigidez.report.typeset.pages import report_date

_PAPERS = {"A4": 9, "Letter": 1}


def write_book(context: Context, tables: Sequence[SheetTable], beside: Mapping[str, str], path: Path) -> None:
    """`beside` has the CSV file of each table that doesn't fit a sheet."""
    project, frame, formats = context.results.model.project, BytesIO(), {}
    day = datetime.combine(report_date(), time())
    with Workbook(frame, {"in_memory": True}) as book:
        title = _one_line(project.title)
        book.set_properties({"title": title, "created": day})
        book.set_custom_property("Rigidez", "results")
        looks = Looks(book, project.digits)
        write_opening(book.add_worksheet(context.say("sheet.opening")), looks, context, day, tables, beside)
        for number, table in enumerate(tables, 2):
            sheet = book.add_worksheet(context.say(f"sheet.{table.key}"))
            if table.key in beside:
                sheet.set_column(0, 0, 100)
                looks.write(sheet, 0, 0, context.say("note.csv", rows=len(table), file=beside[table.key]), "warning")
                sheet.set_row(0, 45)
            else:
                formats[number] = _lay_out(sheet, looks, table)
        for sheet in book.worksheets():
            sheet.set_paper(_PAPERS[project.paper])
            sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    fill(frame, {n: (tables[n - 2], [style.xf_index for style in own]) for n, own in formats.items()}, path)


def _one_line(text: str) -> str:
    """For a property or a formula's stored result, which have no way to hold control characters."""
    return "".join(filter(str.isprintable, text[:255]))


def _lay_out(sheet: Any, looks: Looks, table: SheetTable) -> list[Any]:
    """Everything but the rows of data. Returns each column's format."""
    formats, widths = zip(*map(looks.column, table.columns), strict=True)
    top = table.header_row
    for k, column in enumerate(table.columns):
        sheet.set_column(k, k, widths[k], formats[k])
        looks.write(sheet, top, k, column.header, "header" if isinstance(column, Words) else "number_header")
    sheet.set_row(top, min(max(height(c.header, w - 4) for c, w in zip(table.columns, widths, strict=True)), 45) + 2)
    _lines_above(sheet, looks, table, sum(widths[: table.keys]))
    sheet.autofilter(top, 0, top + len(table), len(table.columns) - 1)
    sheet.freeze_panes(top + 1, table.keys if sum(widths[: table.keys]) < 80 else 0)
    sheet.set_landscape()
    sheet.set_margins(0.4, 0.4, 0.7, 0.5)
    sheet.set_header("&C&A")
    sheet.repeat_rows(top)
    sheet.fit_to_pages(-(-sum(widths) // 190), 0)
    return list(formats)


def _lines_above(sheet: Any, looks: Looks, table: SheetTable, width: float) -> None:
    """Labels span the key columns, and their values stand in the next."""
    for row, line in enumerate(table.lines):
        sheet.merge_range(row, 0, row, table.keys - 1, "", looks["label"])
        looks.write(sheet, row, 0, line.label, "label")
        sheet.set_row(row, height(line.label, width))
        if line.formula:
            value = _one_line(line.value) if isinstance(line.value, str) else line.value
            sheet.write_formula(row, table.keys, line.formula, looks["found"], value)
        elif line.most:
            sheet.write_number(row, table.keys, line.value, looks["input"])
            rule = {"validate": "integer", "criteria": "between", "minimum": 1, "maximum": line.most}
            sheet.data_validation(row, table.keys, row, table.keys, rule)
