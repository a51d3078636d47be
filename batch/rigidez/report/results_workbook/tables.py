"""A table as columns of arrays, whatever file it goes to."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from math import prod
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rigidez.arrays import Floats, Ints

MOST_ROWS, MOST_COLUMNS = 1_048_576, 16_384  # of a sheet


@dataclass(frozen=True)
class Words:
    """Row r holds `texts[values[r]]`."""

    header: str
    texts: Sequence[str]
    values: Ints


@dataclass(frozen=True)
class Figures:
    """NaN is a blank cell. With `formulas`, the values are their stored results."""

    header: str
    values: Floats
    _: KW_ONLY
    style: str = "result"  # or "whole", or "term": of a matrix, which keeps every digit and is shown in powers of ten
    formulas: Sequence[str] = ()


Column = Words | Figures


@dataclass(frozen=True)
class Line:
    """A labelled cell above a table. With `most`, the reader may type a whole number from 1 to that in it."""

    label: str
    value: float | str | None = None
    formula: str = ""
    most: int = 0


@dataclass(frozen=True)
class SheetTable:
    """`key` names its texts, which `about` fills in, and its CSV file. The first `keys` columns stay in view."""

    key: str
    columns: Sequence[Column]
    keys: int = 2
    _: KW_ONLY
    about: Mapping[str, Any] = field(default_factory=dict)
    lines: Sequence[Line] = ()

    def __len__(self) -> int:
        return len(self.columns[0].values)

    @property
    def header_row(self) -> int:
        """Counted from 0."""
        return len(self.lines) + 1 if self.lines else 0

    @property
    def fits(self) -> bool:
        return self.header_row + 1 + len(self) <= MOST_ROWS and len(self.columns) <= MOST_COLUMNS

    def only(self, rows: np.ndarray) -> "SheetTable":
        return replace(self, columns=picked(self.columns, rows))


def picked(columns: Sequence[Column], rows: np.ndarray) -> list[Column]:
    return [replace(column, values=column.values[rows]) for column in columns]


def words(header: str, texts: Sequence[str]) -> Words:
    """One for each row."""
    distinct: dict[str, int] = {}
    values = np.array([distinct.setdefault(text, len(distinct)) for text in texts], dtype=np.intp)
    return Words(header, list(distinct), values)


def whole(header: str, values: ArrayLike) -> Figures:
    return Figures(header, np.ravel(values).astype(float), style="whole")


def product(*levels: tuple[str, Sequence[str]]) -> list[Column]:
    """Columns, each a header and its texts, with a row for every combination; the last changes fastest."""
    shape = [len(texts) for _, texts in levels]
    indices = np.indices(shape).reshape(len(levels), prod(shape))
    return [Words(header, texts, index) for (header, texts), index in zip(levels, indices, strict=True)]


def stacked(header: str, parts: Mapping[str, SheetTable]) -> SheetTable:
    """Tables with the same columns, one below the other, with a first column that names each."""
    tables = list(parts.values())
    first = Words(header, list(parts), np.repeat(np.arange(len(tables)), [len(table) for table in tables]))
    columns = [_joined(same) for same in zip(*(table.columns for table in tables), strict=True)]
    return replace(tables[0], columns=[first, *columns], keys=tables[0].keys + 1)


def _joined(columns: Sequence[Any]) -> Column:
    if isinstance(columns[0], Figures):
        return replace(columns[0], values=np.concatenate([column.values for column in columns]))
    starts = np.cumsum([0, *(len(column.texts) for column in columns[:-1])])
    values = np.concatenate([column.values + start for column, start in zip(columns, starts, strict=True)])
    return Words(columns[0].header, [text for column in columns for text in column.texts], values)


def terms_of(matrix: Any) -> tuple[Ints, Ints, Floats]:
    """The row, column and value of each term that is not zero, row by row. The matrix may be dense or sparse."""
    if isinstance(matrix, np.ndarray):
        rows, columns = np.nonzero(matrix)
        return rows, columns, matrix[rows, columns]
    terms = matrix.tocsr().sorted_indices().tocoo()
    filled = terms.data != 0
    return terms.row[filled], terms.col[filled], terms.data[filled]
