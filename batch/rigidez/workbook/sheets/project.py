"""The Project sheet: rows of setting and value, anywhere on the sheet."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

from rigidez.model import Origin, Project
from rigidez.model.problems import ProblemLog
from rigidez.model.units import FORCE_UNITS, LENGTH_UNITS, UnitSystem, unit_named
from rigidez.text import LANGUAGES, say
from rigidez.workbook import values as v
from rigidez.workbook.cells import Cell, Sheet, address
from rigidez.workbook.log import Refused, at
from rigidez.workbook.schema.columns import Column, SheetSchema, in_format
from rigidez.workbook.schema.keywords import FLAG, LANGUAGE, MASS, STRUCTURE
from rigidez.workbook.schema.sheets import FORMAT, GRAVITY, PROJECT, WORKING
from rigidez.workbook.sheets.selections import Selector
from rigidez.workbook.tables.headers import SEARCHED_ROWS, split_unit
from rigidez.workbook.tables.rows import BAD, Context
from rigidez.workbook.tables.sheet_names import Contents
from rigidez.workbook.words import fold, is_typo, shortened, words_of

UNIT_NAMES = {"force": list(FORCE_UNITS), "length": list(LENGTH_UNITS), "temperature": ["C", "F"]}


class Entry(NamedTuple):
    """A setting, and where its value is or belongs."""

    setting: Column
    row: int
    place: int
    cell: Cell | None


def read_format(sheet: Sheet) -> int:
    """1 unless the Project sheet names another. `read_project` tells what is wrong with it."""
    entry = _distinct(sheet, in_format(PROJECT, 1), ProblemLog("workbook")).get("format")
    with suppress(Refused):
        if entry and entry.cell is not None:
            return _value(entry.setting, entry.cell, "en", True)
    return 1


def read_project(contents: Contents, log: ProblemLog) -> tuple[Project, Context]:
    sheet = contents.sheets.get(PROJECT, Sheet(""))
    if PROJECT not in contents.sheets:
        log.error("missing_sheet", (PROJECT.title.text("en"), None), name=PROJECT.title)
    settings = in_format(PROJECT, contents.format)
    entries = _distinct(sheet, settings, log)
    _warn_of_later(sheet, contents.format, log)
    language, spoken = _language(entries, contents)
    found: dict[str, Any] = {"language": language}
    for setting in sorted(settings.own, key=lambda setting: setting.field == "force_unit"):
        entry = entries.get(setting.field)
        metric = found.get("length_unit") not in ("in", "ft")
        if entry and entry.cell is not None:
            try:
                if setting is GRAVITY:
                    found[setting.field] = _acceleration(entry.cell, found.get("length_unit", "m"))
                else:
                    found[setting.field] = _value(setting, entry.cell, spoken, metric)
            except Refused as refused:
                refused.tell(log, at(sheet.name, entry.row, entry.place))
        elif entry and setting.required:
            log.error("blank_cell", at(sheet.name, entry.row, entry.place), column=setting.title)
        elif setting.required and sheet.name:
            log.error("missing_setting", at(sheet.name, next(iter(sheet.rows), 1), 1), setting=setting.title)
    found.pop("format", None)
    found.pop("working", None)  # `read_working` needs the members
    units = UnitSystem(found.get("force_unit", "kN"), found.get("length_unit", "m"), found.get("temperature_unit", "C"))
    addresses = {name: address(entry.row, entry.place) for name, entry in entries.items()}
    origin = Origin(sheet.name, 1, addresses) if sheet.name else None
    blanks = {setting.field: BAD for setting in PROJECT.own if setting.required}
    return Project(**blanks | found, origin=origin), Context(
        log, units, found.get("structure"), spoken, contents.format
    )


def read_working(members: Selector) -> tuple[str, ...]:
    """In format 1 the cell may be an old note, so one that doesn't name members is passed over with a warning."""
    book = members.book
    sheet = book.contents.sheets.get(PROJECT, Sheet(""))
    entry = _distinct(sheet, PROJECT, ProblemLog("workbook")).get(WORKING.field)
    if entry is None or entry.cell is None:
        return ()
    origin, text = Origin(sheet.name, entry.row, {"working": address(entry.row, entry.place)}), v.as_text(entry.cell)
    if book.context.format >= WORKING.since:
        return tuple(members.select(origin, "working", text))
    if not (names := members.attempt(origin, "working", text)):
        book.log.warning("passed_over.working", at(sheet.name, entry.row, entry.place), text=shortened(text))
    return tuple(names)


def _warn_of_later(sheet: Sheet, number: int, log: ProblemLog) -> None:
    for setting, row, place, cell in _distinct(sheet, PROJECT, ProblemLog("workbook")).values():
        if setting.since > number and not setting.any_format and cell is not None:
            log.warning("later_format.setting", at(sheet.name, row, place), name=setting.title, format=setting.since)


def _language(entries: dict[str, Entry], contents: Contents) -> tuple[str | None, str]:
    """The project's language, and that of its keywords. Without a setting, the sheets' names decide."""
    typed = {name: fold(v.as_text(entry.cell)) for name, entry in entries.items() if entry.cell is not None}
    votes = {language: contents.votes(language) for language in LANGUAGES}
    if structure := STRUCTURE.lookup.get(typed.get("structure", "")):
        for language in LANGUAGES:
            votes[language] += typed["structure"] == fold(STRUCTURE.name(structure, language))
    spoken = max(votes, key=lambda language: votes[language])
    return LANGUAGE.lookup.get(typed.get("language", "")) or (None if spoken == "en" else spoken), spoken


def _value(setting: Column, cell: Cell, language: str, metric: bool) -> Any:
    if setting.kind in ("text", "selection"):
        return v.read_text(cell)
    if setting.kind == "flag":
        return v.read_flag(cell)
    if setting.keywords:
        return v.read_keyword(cell, setting.keywords, language)
    if setting.kind == "unit":
        v.refuse_unusable(cell)
        if unit := unit_named(v.as_text(cell).strip("[]()"), setting.quantity, metric):
            return unit
        raise Refused("unknown_unit.project", unit=shortened(v.as_text(cell)), units=UNIT_NAMES[setting.quantity])
    number = v.in_units(v.read_amount(cell), "number", UnitSystem("N", "m"))
    if setting.field == "format" and number not in range(1, FORMAT + 1):
        raise Refused("format.newer" if number > FORMAT else "format.unknown", number=number, newest=FORMAT)
    return int(number) if number.is_integer() else number


def _acceleration(cell: Cell, length_unit: str) -> float:
    """Per s², so that a unit typed with it need only be converted as a length."""
    amount = v.read_amount(cell)
    length, per_second = re.subn(r"\s*/\s*(s|sec|seg)\^?[2²]$", "", amount.unit)
    return v.in_units(amount._replace(unit=length), "length" if per_second else "number", UnitSystem("N", length_unit))


def _distinct(sheet: Sheet, settings: SheetSchema, log: ProblemLog) -> dict[str, Entry]:
    entries: dict[str, Entry] = {}
    for entry in _entries(sheet, settings, log):
        entry = entry._replace(cell=None) if entry.cell in v.DASHES else entry
        first = entries.get(entry.setting.field)
        if first is None or first.cell is None:
            entries[entry.setting.field] = entry
        elif entry.cell not in (None, first.cell):
            place = at(sheet.name, entry.row, entry.place)
            log.error("duplicate_setting", place, setting=entry.setting.title, other=address(first.row, first.place))
        if entry.cell is not None and entry.row in sheet.hidden_rows:
            log.warning("hidden_rows", at(sheet.name, entry.row, entry.place), rows=str(entry.row))
    return entries


def _setting(cell: Cell, settings: SheetSchema) -> Column | None:
    return settings.lookup.get(fold(split_unit(cell)[0])) if isinstance(cell, str) else None


def _entries(sheet: Sheet, settings: SheetSchema, log: ProblemLog) -> Iterator[Entry]:
    rows = dict(islice(sheet.rows.items(), SEARCHED_ROWS))
    labels = {
        (row, place): s for row, cells in rows.items() for place, c in cells.items() if (s := _setting(c, settings))
    }
    if not labels:
        return
    across = Counter(row for (row, _), setting in labels.items() if setting.required).most_common(1)
    if across and across[0][1] == 3:  # the settings head columns, with their values beneath
        for (row, place), setting in labels.items():
            if row == across[0][0]:
                yield Entry(setting, row + 1, place, sheet.cell(row + 1, place))
        return
    main = Counter(place for (_, place), s in labels.items() for _ in range(1 + 9 * s.required)).most_common(1)[0][0]
    beside = _value_column(rows, [(row, s) for (row, place), s in labels.items() if place == main], main)
    in_main = {setting for (_, place), setting in labels.items() if place == main}
    for row, cells in rows.items():
        if (row, main) in labels:
            place = beside if beside in cells else next((p for p in sorted(cells) if main < p < beside), beside)
            yield Entry(labels[row, main], row, place, cells.get(place))
        elif main in cells and beside in cells and not _setting(cells[main], PROJECT):
            yield from _unknown(sheet, settings, row, main, beside, log)
    for (row, place), setting in labels.items():
        if place not in (main, beside) and setting not in in_main and place + 1 in rows[row]:
            yield Entry(setting, row, place + 1, rows[row][place + 1])


def _value_column(rows: dict[int, dict[int, Cell]], settings: list[tuple[int, Column]], main: int) -> int:
    """Where the structure's type or the header Value stands, so that a note beside a blank isn't taken for a value."""
    first = min(row for row, _ in settings)
    sought = [(row, STRUCTURE.lookup) for row, setting in settings if setting.keywords is STRUCTURE]
    value_headers = {fold(say(language, "schema.column.value")) for language in LANGUAGES}
    for row, words in [*sought, (first - 1, value_headers)]:
        for place, cell in rows.get(row, {}).items():
            if place != main and isinstance(cell, str) and fold(cell) in words:
                return place
    return min((place for row, s in settings if s.required for place in rows[row] if place > main), default=main + 1)


def _unknown(sheet: Sheet, settings: SheetSchema, row: int, main: int, beside: int, log: ProblemLog) -> Iterator[Entry]:
    label, cell = v.as_text(sheet.rows[row][main]), sheet.rows[row][beside]
    for setting in settings.own:
        if _is_near(label, cell, setting):
            tell = log.warning if setting.kind == "text" else log.error
            tell("misspelt_setting", at(sheet.name, row, main), name=shortened(label), near=setting.title)
            if setting.required:
                yield Entry(setting, row, beside, cell)
            return
    if v.looks_numeric(cell) or fold(v.as_text(cell)) in FLAG.lookup:
        log.warning("unknown_setting", at(sheet.name, row, main), name=shortened(label))


def _is_near(label: str, cell: Cell, setting: Column) -> bool:
    """A slip of the hand, or `Shear: yes` for `Shear deformation`."""
    if setting.kind == "flag" and fold(v.as_text(cell)) in FLAG.lookup:
        words = {word for language in LANGUAGES for word in words_of(setting.title.text(language)) if len(word) > 3}
        if words & set(words_of(label)):
            return True
    if setting.field in ("modes", "mass") and not (v.looks_numeric(cell) or fold(v.as_text(cell)) in MASS.lookup):
        return False  # as `Model: north wing` is no slip
    return any(len(word) > 3 and is_typo(fold(label), word) for word in setting.spellings)
