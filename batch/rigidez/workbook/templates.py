"""Workbooks to fill in: the sheets and columns of one structure type, with the everyday ones first."""

import os
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

from rigidez.model import Model, Project
from rigidez.model.units import QUANTITIES, unit_label
from rigidez.text import say
from rigidez.workbook.cells import address
from rigidez.workbook.schema.columns import Column, SheetSchema
from rigidez.workbook.schema.everyday import is_everyday, sheets_of
from rigidez.workbook.schema.keywords import STRUCTURE
from rigidez.workbook.sheet_writer import GREY, SILVER, SheetWriter, row_height
from rigidez.workbook.sheets.project import UNIT_NAMES
from rigidez.workbook.words import fold
from rigidez.workbook.writing import Row, settings_of, tables_of

ADVICE = ("start", "tables", "units", "names", "signs", "run")
GUIDE_WIDTH = 110
MATRIX_COLUMNS = 8  # blank headers, for the user's own cases or floors
_BASES = ("force", "length", "temperature")


def structure_named(text: str) -> str | None:
    """The structure type that `text` names, in any language and letter case."""
    return STRUCTURE.lookup.get(fold(text))


def write_template(path: str | os.PathLike[str], structure: str, language: str = "en") -> None:
    """`structure` is a key of STRUCTURES."""
    write_filled_template(Model(Project(structure, "kN", "m", language=language)), path, language)


def write_filled_template(model: Model, path: str | os.PathLike[str], language: str) -> None:
    """The template of a model's structure type, with its rows. What they use counts as everyday."""
    structure, filled = model.kind.name, tables_of(model, language)
    tables = sorted(sheets_of(structure), key=lambda table: not (is_everyday(table, structure) or table in filled))
    writer = SheetWriter(model.kind, language, tables)
    addresses = writer.project(settings_of(model, language) | {"temperature_unit": model.project.temperature_unit})
    for base in _BASES:
        writer.book.define_name(f"{base}_unit", f"={addresses[f'{base}_unit']}")
    for table in tables:
        _write_table(writer, table, *filled.get(table, ([], [])))
    _write_guide(writer, tables)
    writer.save(path)


def _write_table(writer: SheetWriter, table: SheetSchema, used: Sequence[Column], rows: Sequence[Row]) -> None:
    structure = writer.kind.name
    columns = list(dict.fromkeys([*(column for column in table.own if structure in column.structures), *used]))
    rare = [column for column in columns if not (is_everyday(table, structure, column) or column in used)]
    columns.sort(key=rare.__contains__)
    sheet = writer.table(table, {column: column.title.text(writer.language) for column in columns}, rows, rare)
    if not (rows or is_everyday(table, structure)):
        sheet.set_tab_color(SILVER)
    for place, column in enumerate(columns):
        if column.quantity != "number":
            _show_unit(writer, sheet, place, column, column in rare)
    if table.matrix:
        _leave_room(writer, sheet, len(columns), table.matrix)


def _show_unit(writer: SheetWriter, sheet: Any, place: int, column: Column, is_rare: bool) -> None:
    """The header shows the project's current unit through its format.

    Typed into the header, the unit would stay when the Project sheet changes, and would convert the numbers.
    """
    title = column.title.text(writer.language)
    general = unit_label(column.quantity, *(say(writer.language, f"guide.base.{base}") for base in _BASES))
    sheet.write_string(0, place, title, writer.header_style(column, is_rare, num_format=_with_unit(general)))
    labels = list(_labels(column.quantity))
    longest = max((len(label) for _, label in labels), default=len(general))
    width = max(24 if column.several else 10, len(title) + longest + 6)
    writer.set_width(sheet, place, width, writer.style("number"), is_rare)
    retyped = f"=LEN({address(1, place + 1)})<>{len(title)}", "@"  # its user has typed a unit into the header
    for test, code in (retyped, *((test, _with_unit(label)) for test, label in labels)):
        style = writer.style("plain", num_format=code)
        rule = {"type": "formula", "criteria": test, "format": style, "stop_if_true": True}
        sheet.conditional_format(0, place, 0, place, rule)


def _labels(quantity: str) -> Iterator[tuple[str, str]]:
    """For each choice of the units that a quantity depends on, a formula that tests for it, and the unit."""
    used = [base for base, power in zip(_BASES, QUANTITIES[quantity], strict=False) if power]
    for names in product(*(UNIT_NAMES[base] for base in used)) if used else ():
        chosen = dict.fromkeys(_BASES, "") | dict(zip(used, names, strict=True))
        tests = ",".join(f'{base}_unit="{chosen[base]}"' for base in used)
        yield f"=AND({tests})", unit_label(quantity, chosen["force"], chosen["length"], f"°{chosen['temperature']}")


def _with_unit(label: str) -> str:
    return f'@" [{label}]"'


def _leave_room(writer: SheetWriter, sheet: Any, first: int, matrix: Column) -> None:
    for place in range(first, first + MATRIX_COLUMNS):
        writer.set_width(sheet, place, 10, writer.style("number"))
        sheet.write_blank(0, place, None, writer.header_style(matrix))
    writer.explain(sheet, first, matrix)


def _write_guide(writer: SheetWriter, tables: Sequence[SheetSchema]) -> None:
    language, kind = writer.language, writer.kind
    sheet = writer.add_sheet(say(language, "schema.sheet.guide"), GREY)
    sheet.hide_gridlines(2)
    writer.set_width(sheet, 0, 22)
    writer.set_width(sheet, 1, GUIDE_WIDTH)
    sheet.set_row(0, 30)
    title = say(language, "guide.title", structure=STRUCTURE.name(kind.name, language))
    sheet.write_string(0, 0, title, writer.style("title"))
    axes = say(language, f"guide.axes.{kind.name.replace(' ', '_')}")
    lines = [(say(language, "guide.axes.name"), axes)]
    lines += [(say(language, f"guide.{topic}.name"), say(language, f"guide.{topic}.text")) for topic in ADVICE]
    lines += [("", ""), *((table.title.text(language), table.help.text(language)) for table in tables)]
    for row, (name, text) in enumerate(lines, 1):
        if name:
            sheet.set_row(row, row_height(text, GUIDE_WIDTH))
            sheet.write_string(row, 0, name, writer.style("label"))
            sheet.write_string(row, 1, text, writer.style("note", font_color="black"))
