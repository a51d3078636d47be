"""What is wrong with a model, and where in the workbook."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from rigidez.text import Phrase, say

__all__ = ["ModelError", "Origin", "Phrase", "Problem", "error", "warning"]


@dataclass(frozen=True, slots=True)
class Origin:
    """The row that a record was read from.

    `columns` maps the record's field names to column letters, and is shared by a table's rows. Its first entry
    stands in for a field without a column. An entry may be a whole address, where fields lie in different rows.
    """

    sheet: str
    row: int
    columns: Mapping[str, str]

    def cell(self, name: str = "") -> str:
        column = self.columns.get(name) or next(iter(self.columns.values()), "A")
        return column if column[-1].isdigit() else f"{column}{self.row}"


@dataclass(frozen=True)
class Problem:
    """An error or a warning. `code` names its kind, and `message(language)` tells it in "en" or "es".

    Args:
        severity: "error" or "warning".
        key: Its text in the catalogues: `topic.code` or `topic.code.variant`.
        values: What fills in that text.
        sheet, cell: Where it is in the workbook, such as "Members" and "C7". None where there is no such place.
    """

    severity: Literal["error", "warning"]
    key: str
    values: Mapping[str, Any] = field(default_factory=dict)
    sheet: str | None = None
    cell: str | None = None

    @property
    def code(self) -> str:
        return self.key.split(".")[1]

    def message(self, language: str = "en") -> str:
        return say(language, self.key, **self.values)

    @property
    def place(self) -> str:
        """`Members!C7`, or as much of it as is known."""
        return "!".join(part for part in (self.sheet, self.cell) if part)

    def __str__(self) -> str:
        return f"{self.place}: {self.message()}" if self.place else self.message()


def error(key: str, origin: Origin | None = None, column: str = "", /, **values: Any) -> Problem:
    """An error at the cell that holds the field `column` of a record."""
    return Problem("error", key, values, *_place(origin, column))


def warning(key: str, origin: Origin | None = None, column: str = "", /, **values: Any) -> Problem:
    return Problem("warning", key, values, *_place(origin, column))


def _place(origin: Origin | None, column: str) -> tuple[str | None, str | None]:
    return (origin.sheet, origin.cell(column)) if origin else (None, None)


class ModelError(Exception):
    """A model is refused.

    Args:
        problems: Every error found, and the warnings.
        language: The workbook's own, "en" or "es", where it could be read.
    """

    def __init__(self, problems: Iterable[Problem], language: str | None = None) -> None:
        self.problems = tuple(problems)
        self.language = language
        super().__init__(self.problems, language)

    def __str__(self) -> str:
        return "\n".join(str(problem) for problem in self.problems)
