"""Conditional formatting that changes a number's format. Simple comparisons are worked out; others leave a doubt."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from rigidez.workbook.cells.book import Cell, Merge, Sheet, Suffixed, column_number
from rigidez.workbook.cells.formats import COMPARISONS, NumberFormat, one_of
from rigidez.workbook.limits import check_limit

OWN_VALUE = "@"

_OPERAND = r"""(?:"[^"]*"|'[^']*'|[^<>=!"']|!(?!=))+"""
_COMPARISON = re.compile(rf"({_OPERAND})(<=|>=|<>|!=|<|>|=)({_OPERAND})")
_REFERENCE = re.compile(r"\[?\$?(?:(?:'([^']+)'|([^'!.]*))[!.])?(\$?)([A-Z]{1,3})(\$?)(\d{1,7})\]?")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")


class Rule(NamedTuple):
    """`format` applies in `areas` where the `tests` all hold, or if `negated`, where they don't all hold.

    A test is a formula such as `@>1000` or `$B$2="kN"`, as written for the cell `base`. A rule with no format only
    keeps later ones from applying.
    """

    areas: Sequence[Merge]
    base: tuple[int, int]
    tests: Sequence[str]
    format: NumberFormat | None
    negated: bool = False


def value_tests(comparison: str, operands: Sequence[str]) -> list[str]:
    """For a rule on the cell's own value. Any `comparison` but a sign means between the two operands."""
    signs = [comparison] if comparison in COMPARISONS else [">=", "<="]
    return [OWN_VALUE + sign + operand for sign, operand in zip(signs, [*operands, "", ""], strict=False)]


def apply_rules(sheets: Sequence[Sheet], rules: Sequence[Sequence[Rule]]) -> None:
    """Each sheet has its rules, in order of priority."""
    by_name, visited = {sheet.name: sheet for sheet in sheets}, 0
    for sheet, own in zip(sheets, rules, strict=True):
        if all(rule.format is None for rule in own):
            continue
        numbers, covering = sorted(sheet.rows), defaultdict(list)
        for rule in own:
            for top, left, bottom, right in rule.areas:
                for row in numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]:
                    for column, cell in sheet.rows[row].items():
                        if left <= column <= right and isinstance(cell, float):
                            covering[row, column].append(rule)
                            visited += 1
                    visited += 1
                check_limit("cells", visited)
        for (row, column), found in covering.items():
            sheet.rows[row][column] = _Place(by_name, sheet, row, column).shown(found)


class _Place(NamedTuple):
    sheets: dict[str, Sheet]
    sheet: Sheet
    row: int
    column: int

    def shown(self, rules: Sequence[Rule]) -> Cell:
        cell = self.sheet.rows[self.row][self.column]
        assert isinstance(cell, float)
        stored = cell.stored if isinstance(cell, Suffixed) else cell
        possible: list[Cell] = []
        for rule in rules:
            results = [self._holds(test, rule) for test in rule.tests]
            holds = rule.negated if False in results else None if None in results else not rule.negated
            shown = rule.format.read(stored) if rule.format else cell
            if holds:
                return one_of([shown, *possible])
            if holds is None:
                possible.append(shown)
        return one_of([cell, *possible])

    def _holds(self, test: str, rule: Rule) -> bool | None:
        if test.upper() in ("1", "TRUE", "TRUE()"):
            return True
        if len(test) > 200 or not (found := _COMPARISON.fullmatch(test)):
            return None
        left, right = self._value(found[1], rule), self._value(found[3], rule)
        if left is None or type(left) is not type(right):
            return None
        return COMPARISONS[found[2]](left, right)

    def _value(self, operand: str, rule: Rule) -> float | str | None:
        operand = operand.strip()
        if _NUMBER.fullmatch(operand):
            return float(operand)
        if re.fullmatch('"[^"]*"', operand):
            return operand[1:-1].lower()
        if inner := re.fullmatch(r"ABS\((.*)\)", operand):
            return abs(value) if isinstance(value := self._value(inner[1], rule), float) else None
        cell = self.sheet.cell(self.row, self.column) if operand == OWN_VALUE else None
        if found := _REFERENCE.fullmatch(operand):
            sheet = self.sheets.get(found[1] or found[2] or self.sheet.name, Sheet(""))
            row = int(found[6]) + (0 if found[5] else self.row - rule.base[0])
            cell = sheet.cell(row, column_number(found[4]) + (0 if found[3] else self.column - rule.base[1]))
        if isinstance(cell, float):
            return cell.stored if isinstance(cell, Suffixed) else cell
        return cell.lower() if isinstance(cell, str) else None
