"""Cases and their combinations."""

import re
from collections.abc import Collection
from dataclasses import replace

from rigidez.model import Case, Combination
from rigidez.workbook.cells import address
from rigidez.workbook.log import Refused, at
from rigidez.workbook.schema import keywords
from rigidez.workbook.schema import sheets as schema
from rigidez.workbook.schema.loading import USE
from rigidez.workbook.sheets.signs import is_signed, with_signed_numbers
from rigidez.workbook.sheets.workbook import Workbook
from rigidez.workbook.tables.rows import BAD, Row
from rigidez.workbook.values import read_keyword
from rigidez.workbook.words import fold, shortened

_NOTE = re.compile(r"(\S+\s+){2}.*|.*:.*", re.DOTALL)
_NOT_A_CASE = re.compile(rf".*\d|{_NOTE.pattern}", re.DOTALL)  # the next of a series, or a note
_TERM = re.compile(r"(?:\d+(?:[.,]\d+)?\s*[*·×]?\s*)?(.+)", re.DOTALL)  # a factor, if any, and a name


def read_cases(book: Workbook, loaded: Collection[str], own: list[str]) -> tuple[list[Case], list[Combination]]:
    """`loaded` are the cases that the loads name, and `own` those of earthquakes and moving loads."""
    rows = list(book.rows(schema.CASES))
    typed = [values for _, values in rows if values["name"] is not BAD]
    while (
        typed and len(typed[-1]) == 1 and typed[-1]["name"] not in loaded and _NOTE.fullmatch(typed[-1]["name"][:200])
    ):
        typed.pop()
    names = [*([values["name"] for values in typed] or loaded), *own] or ["1"]
    families = [values["family"] for _, values in rows if isinstance(values.get("family"), str)]
    combinations = _combinations(book, dict.fromkeys([*names, *families]))
    used = {*loaded, *own, *(case for combination in combinations for case in combination.factors)}
    while rows and len(rows[-1][1]) == 1 and (name := rows[-1][1]["name"]) is not BAD:
        if name in used or not _NOT_A_CASE.fullmatch(name[:200]):
            break
        rows.pop()
    return [Case(**values, origin=origin) for origin, values in rows], combinations


def _combinations(book: Workbook, cases: Collection[str]) -> list[Combination]:
    """`cases` include the families. Any other header is kept, with its own address, for validation to refuse."""
    sheets = book.contents.sheets
    if book.context.format >= 2 and schema.COMBINATIONS in sheets:
        sheets[schema.COMBINATIONS] = with_signed_numbers(book, sheets[schema.COMBINATIONS], cases)
    rows = list(book.rows(schema.COMBINATIONS, cases))
    _tell_of_written_sums(book, cases, refuse=not rows)
    if not rows:
        return []
    reader = book.readers[schema.COMBINATIONS]
    headed = {field: field.removeprefix("factors.") for field in reader.headers if field.startswith("factors.")}
    unknown = {field: reader.headers[field] for field, case in headed.items() if case not in cases}
    columns = reader.letters | {field: address(header.row, header.place) for field, header in unknown.items()}
    places = {case: reader.headers[field].place for field, case in headed.items()}
    combinations = []
    _read_earlier_uses(book, rows)
    for origin, values in rows:
        factors = {
            case: values.pop(field, 0.0) for field, case in headed.items() if field in values or field in unknown
        }
        cells = reader.rows[origin.row]
        both = {case: places[case] for case in factors if is_signed(cells.get(places[case], 0.0), book)}
        if book.context.format >= 2:
            values["plus_minus"] = tuple(both)
            factors |= {case: abs(factors[case]) for case in both}
        else:
            for place in both.values():
                book.log.warning("later_format.factor", at(origin.sheet, origin.row, place), format=2)
        combinations.append(Combination(**values, factors=factors, origin=replace(origin, columns=columns)))
    return combinations


def _read_earlier_uses(book: Workbook, rows: list[Row]) -> None:
    """In format 1 a column headed Use may hold anything, so only its keywords count."""
    reader = book.readers[schema.COMBINATIONS]
    if USE.field in reader.table.columns:
        return
    unread = (h for h in reader.heading.headers.values() if not h.column and not h.is_apart)
    for header in [h for h in unread if fold(h.text) in USE.spellings][:1]:
        for origin, values in rows:
            if isinstance(cell := reader.sheet.cell(origin.row, header.place), str):
                try:
                    values[USE.field] = read_keyword(cell, keywords.USE, book.context.language)
                except Refused as refused:
                    if "near" in refused.values:
                        place = at(origin.sheet, origin.row, header.place)
                        book.log.warning("passed_over.use", place, **refused.values)


def _tell_of_written_sums(book: Workbook, cases: Collection[str], refuse: bool) -> None:
    """`1.2D + 1.6L` in a row without factors. It is refused if there would be no combination at all."""
    if (reader := book.readers.get(schema.COMBINATIONS)) is None:
        return
    tell = book.log.error if refuse else book.log.warning
    for row, cells in reader.sheet.rows.items():
        if row > reader.heading.last and row not in reader.rows:
            for place, text in [(p, c) for p, c in cells.items() if isinstance(c, str) and _is_sum(c, cases)][:1]:
                tell("written_combination", at(reader.sheet.name, row, place), text=shortened(text))


def _is_sum(text: str, cases: Collection[str]) -> bool:
    terms = [_TERM.fullmatch(term.strip()) for term in re.split("[-+±−]", text[:200].rpartition("=")[2])]
    return len(terms) > 1 and all(term and term[1] in cases for term in terms)
