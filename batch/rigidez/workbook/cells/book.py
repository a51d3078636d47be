"""A spreadsheet as addressed cells, whatever its file format. Rows and columns count from 1."""

import re
import unicodedata
from dataclasses import dataclass, field
from functools import cache
from typing import Literal, NamedTuple

from rigidez.model import ModelError, error
from rigidez.text import input_pattern
from rigidez.workbook.limits import check_limit

WIDEST = 16_384  # columns, up to XFD


@dataclass(frozen=True, slots=True)
class Unusable:
    """A cell that holds no number or text: an error value, a date, or a formula without a stored value."""

    kind: Literal["error", "date", "formula"]
    text: str = ""


class Suffixed(float):
    """A number whose format shows something after it: `%` (50% is the number 0.5), or a text such as `cm`."""

    __slots__ = ("suffix",)
    suffix: str

    @classmethod
    def of(cls, number: float, suffix: str) -> "Suffixed":
        shown = cls(number)
        shown.suffix = suffix
        return shown


Cell = float | str | bool | Unusable


class Merge(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Sheet:
    """`rows[row][column]` is a cell, in order of rows. Blank cells and rows are absent, and text is trimmed.

    A merged range has its value in its first cell only. Every number is a float.
    """

    name: str
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    merges: list[Merge] = field(default_factory=list)
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)  # of those with a value
    hidden_columns: list[range] = field(default_factory=list)

    def cell(self, row: int, column: int) -> Cell | None:
        return self.rows.get(row, {}).get(column)


@dataclass
class Book:
    """`format` is xlsx, xls or ods. `sheets` are in the file's order."""

    format: str
    sheets: list[Sheet]


class Tally:
    """Counts what a reader keeps, and stops it at the limits."""

    def __init__(self) -> None:
        self.rows = self.cells = 0

    def add(self, cells: int, rows: int = 1) -> None:
        self.rows += rows
        self.cells += cells * rows
        check_limit("rows", self.rows)
        check_limit("cells", self.cells)


def refusal(reason: str) -> ModelError:
    """For a file that can't be read at all."""
    return ModelError([error(f"workbook.{reason}")])


_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\u00ad"))
_ERROR_VALUE = re.compile(rf"#[¡¿]?{input_pattern('errors')}[!?]|#{input_pattern('not_available')}|Err:\d{{3}}")


def text_cell(text: str) -> Cell | None:
    """Trimmed text; None if blank. An error value that was pasted as text is still an error."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    text = text.strip()
    if text[:1] in "#E" and _ERROR_VALUE.fullmatch(text):
        return Unusable("error", text)
    return text or None


@cache
def column_letter(column: int) -> str:
    quotient, rest = divmod(column - 1, 26)
    return (column_letter(quotient) if quotient else "") + chr(ord("A") + rest)


@cache
def column_number(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(f"{letters!r} is not a column")
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters.upper())))


def address(row: int, column: int) -> str:
    return f"{column_letter(column)}{row}"
