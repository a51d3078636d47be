"""A SAF sheet as rows of cells by header. A cell that can't be used is logged, and marks its row as failed."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

from rigidez.model import Origin
from rigidez.workbook.cells import Cell, Sheet, Suffixed, Unusable, address, column_letter
from rigidez.workbook.saf.log import Log, Place
from rigidez.workbook.words import shortened

LARGEST = 1e20

_DECORATION = re.compile(r"\[[^\]]{0,40}\]|\([^)]{0,40}\)|[\W_]")
_NUMBER = re.compile(r"[-+]?(\d+(\.\d*)?|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_SPELLINGS = {"center": "centre", "behavior": "behaviour", "colour": "color", "loadmultiplier": "multiplier"}
_SPELLINGS |= {"metricunits": "metric", "imperialunits": "imperial", "crosssections": "crosssection"}


@lru_cache(maxsize=1 << 12)
def key_of(text: str) -> str:
    """A header or a keyword without its brackets, letter case, spaces and punctuation. A leading minus counts."""
    key = ("minus" if text.startswith(("-", "−")) else "") + _DECORATION.sub("", text.casefold())
    for variant, spelling in _SPELLINGS.items():
        key = key.replace(variant, spelling)
    return key


@cache
def _by_key(options: tuple[str, ...]) -> dict[str, str]:
    return {key_of(option): option for option in options}


def _stored(number: float) -> float:
    """SAF sets the unit of every number, whatever its format shows."""
    return number.stored if isinstance(number, Suffixed) and number.suffix != "%" else number


def text_of(cell: Cell | None) -> str:
    if isinstance(cell, float):
        return f"{_stored(cell):.15g}"
    return cell.text if isinstance(cell, Unusable) else "" if cell is None else str(cell)


def number_of(cell: Cell | None) -> float | None:
    if isinstance(cell, str) and _NUMBER.fullmatch(text := cell.strip().replace("−", "-")):
        cell = float(text)
    return _stored(cell) + 0.0 if isinstance(cell, float) and abs(_stored(cell)) < LARGEST else None


class SafSheet:
    """The first row holds the headers. `span` keeps to some of the sheet's columns."""

    def __init__(self, sheet: Sheet, log: Log, span: range = range(1, 1 << 20)) -> None:
        self.sheet, self.log = sheet, log
        self.top = next(iter(sheet.rows), 1)
        self.headers = {c: text_of(cell) for c, cell in sorted(sheet.rows.get(self.top, {}).items()) if c in span}
        self.columns = {key_of(header): c for c, header in reversed(self.headers.items())}
        self.rows = [
            Row(self, number, cells)
            for number, cells in sheet.rows.items()
            if number != self.top and any(c in span for c in cells)
        ]
        self._letters: dict[object, dict[str, str]] = {}

    def has(self, header: str) -> bool:
        return key_of(header) in self.columns

    def numbered(self, header: str) -> list[int]:
        """The indices of a repeated column, such as `Span 1`, `Span 2`."""
        found = (re.fullmatch(rf"{key_of(header)}([0-9]{{1,4}})", key) for key in self.columns)
        return sorted(int(match[1]) for match in found if match)

    def alias(self, header: str, column: int) -> str:
        """A header by which to reach a column whose own is wrong."""
        alias = f"{header}, {column_letter(column)}"
        self.columns[key_of(alias)] = column
        return alias

    def place(self, row: int, header: str) -> Place:
        return self.sheet.name, address(row, self.columns.get(key_of(header), 1))

    def letters(self, headers: dict[str, str]) -> dict[str, str]:
        if (known := tuple(headers.items())) not in self._letters:
            columns = {field: self.columns.get(key_of(h)) for field, h in {"": "Name", **headers}.items()}
            self._letters[known] = {field: column_letter(c) for field, c in columns.items() if c}
        return self._letters[known]


class Listing(SafSheet):
    """A sheet with keys in column A and values in column B, as a table of one row."""

    def __init__(self, sheet: Sheet, log: Log) -> None:
        keys = {row: cells[1] for row, cells in sheet.rows.items() if 1 in cells}
        values = {row: cells[2] for row, cells in sheet.rows.items() if 2 in cells}
        super().__init__(Sheet(sheet.name, {1: keys, 2: values}), log)
        self.row = Row(self, 2, values)

    def place(self, row: int, header: str) -> Place:
        return self.sheet.name, f"B{self.columns[key_of(header)]}" if self.has(header) else "A1"


class Row:
    """Every message may use `name` (the row's), `column` and `text` (the cell's)."""

    __slots__ = ("cells", "failed", "index", "table")

    def __init__(self, table: SafSheet, index: int, cells: dict[int, Cell]) -> None:
        self.table, self.index, self.cells, self.failed = table, index, cells, False

    @property
    def name(self) -> str:
        return shortened(text_of(self.cell("Name"))) or f"#{self.index}"

    def cell(self, header: str) -> Cell | None:
        return self.cells.get(self.table.columns.get(key_of(header), 0))

    def has(self, header: str) -> bool:
        return self.cell(header) is not None

    def key(self, header: str) -> str:
        return key_of(text_of(self.cell(header)))

    def origin(self, **headers: str) -> Origin:
        """For a record whose fields come from these columns."""
        return Origin(self.table.sheet.name, self.index, self.table.letters(headers))

    def refuse(self, key: str, header: str = "Name", /, **values: Any) -> None:
        self.failed = True
        context = {"name": self.name, "column": header, "text": shortened(text_of(self.cell(header)))}
        self.table.log.refuse(key, self.table.place(self.index, header), **(context | values))

    def warn(self, key: str, header: str = "Name", /, **values: Any) -> None:
        self.table.log.warn(key, self.table.place(self.index, header), self.name, **values)

    def require(self, header: str) -> bool:
        if self.has(header):
            return True
        if self.table.has(header):
            self.refuse("saf.blank_cell", header)
        else:
            self.failed = True
            self.table.log.refuse("saf.missing_column", self.table.place(self.table.top, header), column=header)
        return False

    def text(self, header: str) -> str:
        if isinstance(self.cell(header), Unusable):
            self.refuse("saf.unusable_cell", header)
            return ""
        return text_of(self.cell(header))

    def required(self, header: str) -> str:
        return self.text(header) if self.require(header) else ""

    def items(self, header: str, separator: str = ";") -> list[str]:
        return [item.strip() for item in self.text(header).split(separator) if item.strip()]

    def optional(self, header: str) -> float | None:
        if (cell := self.cell(header)) is not None and number_of(cell) is None:
            self.refuse("saf.unusable_cell" if isinstance(cell, Unusable) else "saf.not_a_number.one", header)
        elif isinstance(cell, Suffixed) and cell.suffix != "%":
            title = text_of(self.table.sheet.cell(self.table.top, self.table.columns[key_of(header)]))
            if cell != cell.stored or (cell.suffix and f"[{cell.suffix}]" not in title):
                self.warn("saf.number_format", header, column=header)
        return number_of(cell)

    def number(self, header: str) -> float:
        return (self.optional(header) or 0.0) if self.require(header) else 0.0

    def vector(self, header: str) -> list[float]:
        numbers = numbers_in(self.required(header).strip("()"))
        if numbers is not None and len(numbers) == 3:
            return numbers
        if self.has(header):
            self.refuse("saf.not_a_number.vector", header)
        return [0.0] * 3

    def choice(self, header: str, options: Sequence[str], blank: str | None = None) -> str:
        """One of the options; a blank cell means `blank`, or is refused. A refused cell gives an empty text."""
        if not self.has(header) and (blank is not None or not self.require(header)):
            return blank or ""
        if (option := _by_key(tuple(options)).get(self.key(header))) is None:
            self.refuse("saf.unknown_keyword", header, words=list(options))
        return option or ""

    def guess(self, header: str, options: Sequence[str]) -> str:
        """As `choice`, for a cell that SAF requires: if it is blank, the first option is taken, with a warning."""
        if not self.has(header):
            self.warn("saf.blank_assumed", header, column=header, assumed=options[0])
        return self.choice(header, options, options[0])


def numbers_in(text: str) -> list[float] | None:
    """A list such as `300; 200.5`; None unless every item is a number."""
    numbers = [number_of(item) for item in text.strip("; ").split(";")]
    return None if None in numbers else [number for number in numbers if number is not None]
