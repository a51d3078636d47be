"""A spreadsheet as addressed cells, whatever its file format. Rows and columns count from 1."""

import re
import unicodedata
from dataclasses import dataclass, field
from functools import cache
from typing import Literal, NamedTuple, Self

from rigidez.model import ModelError, error
from rigidez.text import input_pattern, input_words
from rigidez.workbook.limits import LIMITS, check_limit

WIDEST = 16_384  # columns, up to XFD
TALLEST = 1 << 24  # rows, in LibreOffice's largest sheets
UNKNOWN_UNIT = "?"
MULTIPLES = ("k", "K", "M", "MM")  # after a scaled number: thousands or kips, millions or metres
TRUTH_WORDS = input_words("truth_values")


@dataclass(frozen=True, slots=True)
class Unusable:
    """A cell that holds no number or text: an error value, a date, or a formula without a stored value."""

    kind: Literal["error", "date", "formula"]
    text: str = ""


class Suffixed(float):
    """A number as its format shows it, unrounded, with the unit shown: `cm`, `%` (50% is the number 0.5), or none.

    `stored` is the number in the file. Where the format is not understood, `suffix` is its text and `doubts` are the
    units in it. It is `surprising` where the format hides the number or its sign, or changes it with no unit to tell.
    `tail` is the unit that ends the format's first section, with not even padding after it.
    """

    __slots__ = ("doubts", "stored", "suffix", "surprising", "tail")
    suffix: str
    tail: str
    stored: float
    doubts: tuple[str, ...]
    surprising: bool

    @classmethod
    def of(
        cls,
        number: float,
        suffix: str,
        stored: float | None = None,
        doubts: tuple[str, ...] = (),
        surprising: bool = False,
        tail: str = "",
    ) -> Self:
        shown = cls(number)
        shown.suffix, shown.doubts, shown.surprising, shown.tail = suffix, doubts, surprising, tail
        shown.stored = float(number) if stored is None else stored
        return shown


class PlusMinus(Suffixed):
    """A number that is shown with ±. Its suffix may be empty."""

    __slots__ = ()


class Undecided(Suffixed):
    """A number that is shown as one of its `options`, with no telling which."""

    __slots__ = ("options",)
    options: tuple[Suffixed, ...]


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
    stale: list[tuple[int, int]] = field(default_factory=list)  # the formulas, if they were saved without recalculation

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
        if self.rows > LIMITS["rows"] or self.cells > LIMITS["cells"]:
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


def corners(reference: str) -> Merge | None:
    """Of a cell or a range, such as `B2`, `$B$2:$C$5`, or the whole columns or rows `B:C` and `2:5`."""
    if not (found := re.fullmatch(r"([A-Z]{0,3})(\d*)(?::([A-Z]{0,3})(\d*))?", reference.replace("$", "").upper())):
        return None
    left, top, right, bottom = found.groups() if ":" in reference else found.groups()[:2] * 2
    if not (left or top):
        return None
    return Merge(int(top or 1), column_number(left or "A"), int(bottom or TALLEST), column_number(right or "XFD"))


def address(row: int, column: int) -> str:
    return f"{column_letter(column)}{row}"
