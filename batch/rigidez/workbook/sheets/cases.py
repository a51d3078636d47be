"""Cases and their combinations."""

import re
from collections.abc import Collection
from dataclasses import replace

from rigidez.model import Case, Combination
from rigidez.workbook.cells import address
from rigidez.workbook.schema import sheets as schema
from rigidez.workbook.sheets.workbook import Workbook
from rigidez.workbook.tables.rows import BAD

_NOT_A_CASE = re.compile(r".*\d|(\S+\s+){2}.*|.*:.*", re.DOTALL)  # the next of a series, or a note


def read_cases(book: Workbook, loaded: Collection[str]) -> tuple[list[Case], list[Combination]]:
    """`loaded` are the cases that the loads name."""
    rows = list(book.rows(schema.CASES))
    names = dict.fromkeys(values["name"] for _, values in rows if values["name"] is not BAD) or loaded or ["1"]
    combinations = _combinations(book, names)
    used = {*loaded, *(case for combination in combinations for case in combination.factors)}
    while rows and len(rows[-1][1]) == 1 and (name := rows[-1][1]["name"]) is not BAD:
        if name in used or not _NOT_A_CASE.fullmatch(name[:200]):
            break
        rows.pop()
    return [Case(**values, origin=origin) for origin, values in rows], combinations


def _combinations(book: Workbook, cases: Collection[str]) -> list[Combination]:
    """A header that is no case is kept, with its own address, for validation to refuse."""
    rows = list(book.rows(schema.COMBINATIONS, cases))
    if not rows:
        return []
    reader = book.readers[schema.COMBINATIONS]
    headed = {field: field.removeprefix("factors.") for field in reader.headers if field.startswith("factors.")}
    unknown = {field: reader.headers[field] for field, case in headed.items() if case not in cases}
    columns = reader.letters | {field: address(header.row, header.place) for field, header in unknown.items()}
    combinations = []
    for origin, values in rows:
        factors = {
            case: values.pop(field, 0.0) for field, case in headed.items() if field in values or field in unknown
        }
        combinations.append(Combination(**values, factors=factors, origin=replace(origin, columns=columns)))
    return combinations
