"""Which sheet holds which table, and what to say of the other sheets."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice

from rigidez.model.problems import Place, ProblemLog
from rigidez.text import LANGUAGES
from rigidez.workbook.cells import Book, Sheet
from rigidez.workbook.log import at
from rigidez.workbook.schema.columns import SheetSchema, in_format
from rigidez.workbook.schema.sheets import PROJECT, TABLES
from rigidez.workbook.tables.headers import HeaderFinder
from rigidez.workbook.tables.unknown_columns import NOTES
from rigidez.workbook.values import looks_numeric
from rigidez.workbook.words import fold, folded, is_typo, words_of

SET_ASIDE = NOTES | folded("set_aside")
_LOADS = folded("loads")
GLANCE = 40  # the rows in which a sheet is looked at for a likeness
_NUMBERING = re.compile(r"^\d+[\s._)-]+")


@dataclass
class Contents:
    """`tables` are those of the workbook's `format`. `doubtful` are those of which a part could not be read.

    `strangers` are the sheets that are not read, of which nothing has been told yet.
    """

    format: int
    tables: Sequence[SheetSchema]
    sheets: dict[SheetSchema, Sheet] = field(default_factory=dict)
    doubtful: set[SheetSchema] = field(default_factory=set)
    strangers: list[Sheet] = field(default_factory=list)

    def votes(self, language: str) -> int:
        """How many sheets have their name in a language."""
        return sum(_bare(sheet)[:5] == fold(table.title.text(language))[:5] for table, sheet in self.sheets.items())

    def header_of(self, sheet: Sheet, table: SheetSchema) -> Place | None:
        return self.likeness(sheet, table)[1]

    def likeness(self, sheet: Sheet, table: SheetSchema) -> tuple[int, Place | None]:
        return _likeness(sheet, in_format(table, self.format))

    def lacks(self, table: SheetSchema) -> bool:
        return not self.header_of(self.sheets.get(table, Sheet("")), table)


def project_sheet(book: Book) -> Sheet:
    """It is found first, since its Format says which other sheets there are."""
    return _find(book, Contents(1, [PROJECT]), ProblemLog("workbook")).sheets.get(PROJECT, Sheet(""))


def find_sheets(book: Book, number: int, log: ProblemLog) -> Contents:
    """`number` is the workbook's Format."""
    return _find(book, Contents(number, [table for table in TABLES if table.since <= number]), log)


def _find(book: Book, contents: Contents, log: ProblemLog) -> Contents:
    by_name = {spelling: table for table in contents.tables for spelling in table.spellings}
    sheets = [sheet for sheet in book.sheets if not sheet.name.startswith(("_", "#"))]
    others = [sheet for sheet in sheets if _bare(sheet) not in by_name and sheet.rows]
    for table in contents.tables:
        named = [sheet for sheet in sheets if by_name.get(_bare(sheet)) is table]
        if len(named) > 1:
            named = [sheet for sheet in named if contents.header_of(sheet, table) or first_number(sheet)] or named[:1]
            named.sort(key=lambda sheet: not contents.header_of(sheet, table))
        for sheet in named[1:]:
            place = contents.header_of(sheet, table) or first_number(sheet) or (sheet.name, None)
            log.error("duplicate_sheet", place, other=named[0].name)
            contents.doubtful.add(table)
        if named:
            contents.sheets[table] = named[0]
        elif found := [s for s in others if _bare(s) in table.lookalikes and contents.header_of(s, table)]:
            contents.sheets[table] = found[0]
            others.remove(found[0])
    for sheet in others:
        _judge(sheet, contents, log)
    return contents


def _bare(sheet: Sheet) -> str:
    return fold(_NUMBERING.sub("", sheet.name))


def _likeness(sheet: Sheet, table: SheetSchema) -> tuple[int, Place | None]:
    """How many of a table's columns a sheet has, over some data, and where they start."""
    if table.key == "project":
        found = [
            at(sheet.name, row, place)
            for row, cells in islice(sheet.rows.items(), GLANCE)
            for place, cell in cells.items()
            if isinstance(cell, str) and (setting := table.lookup.get(fold(cell))) and setting.required
        ]
        return (len(found), found[0]) if len(found) > 1 else (0, None)
    heading = HeaderFinder(sheet, table).find(GLANCE)
    if heading is None or heading.row == next(reversed(sheet.rows)):
        return 0, None
    needed = {column.field for column in table.own if column.required and column.field not in ("y", "z")}
    enough = len(heading.fields - set(table.labels)) > 0 or table.matrix or table.key == "cases"
    if not (enough and needed <= heading.fields and table.has_a_form(heading.fields)):
        return 0, None
    return len(heading.fields), at(sheet.name, heading.row, min(heading.known))


def _judge(sheet: Sheet, contents: Contents, log: ProblemLog) -> None:
    """A sheet is refused if both its name and its headers are like a table's, and its data would be lost."""
    words = set(words_of(sheet.name))
    related = [] if words & SET_ASIDE else [table for table in contents.tables if is_related(sheet, table)]
    likeness = {table: contents.likeness(sheet, table) for table in related}
    for table in sorted(related, key=lambda table: (not _is_misspelt(sheet, table), -likeness[table][0])):
        place, missing = likeness[table][1], contents.lacks(table)
        if place is None and missing and _is_misspelt(sheet, table) and len(_bare(sheet)) > 6:
            place = first_number(sheet)
        if place is None:
            continue
        if missing:
            log.error("misspelt_sheet", place, name=sheet.name, near=table.title)
            contents.sheets[table] = sheet
        else:
            tell = log.error if table.adds_up or contents.format > 1 else log.warning
            tell("second_sheet", place, name=sheet.name, other=contents.sheets[table].name)
        return
    if later := next((t for t in TABLES if t.since > contents.format and _bare(sheet) in t.spellings), None):
        if len(sheet.rows) > 1:
            place = first_number(sheet) or (sheet.name, None)
            log.warning("later_format.sheet", place, name=sheet.name, format=later.since)
        return
    contents.strangers.append(sheet)


def _is_misspelt(sheet: Sheet, table: SheetSchema) -> bool:
    return any(is_typo(_bare(sheet), spelling) for spelling in table.spellings)


def is_related(sheet: Sheet, table: SheetSchema) -> bool:
    words = set(words_of(sheet.name))
    titles = [set(words_of(table.title.text(language))) for language in LANGUAGES]
    contains = any(len(spelling) > 3 and spelling in fold(sheet.name) for spelling in table.spellings)
    about_loads = bool(words & _LOADS) and table.key.endswith("loads")
    return contains or about_loads or any(words < title for title in titles) or _is_misspelt(sheet, table)


def first_number(sheet: Sheet) -> Place | None:
    cells = ((row, place, cell) for row, cells in sheet.rows.items() for place, cell in cells.items())
    return next((at(sheet.name, row, place) for row, place, cell in cells if looks_numeric(cell)), None)
