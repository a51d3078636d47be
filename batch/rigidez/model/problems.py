"""What is wrong with a model, and where in the workbook."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from rigidez.text import Phrase, say

__all__ = ["SERIOUS", "ModelError", "Origin", "Phrase", "Problem", "ProblemLog", "error", "listed", "warning"]

Severity = Literal["error", "warning"]
Place = tuple[str | None, str | None]  # a sheet and a cell

NOWHERE: Place = None, None
# The codes of the warnings that stand out like errors
SERIOUS = ("check_failed", "near_mechanism", "low_buckling_factor", "limit_exceeded")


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
        also: The other cells of that column that have the same fault.
    """

    severity: Severity
    key: str
    values: Mapping[str, Any] = field(default_factory=dict)
    sheet: str | None = None
    cell: str | None = None
    also: tuple[str, ...] = ()

    @property
    def code(self) -> str:
        return self.key.split(".")[1]

    def message(self, language: str = "en") -> str:
        text = say(language, self.key, **self.values)
        return say(language, "model.also", text=text, cells=listed(self.also, 6)) if self.also else text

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


def _place(origin: Origin | None, column: str) -> Place:
    return (origin.sheet, origin.cell(column)) if origin else NOWHERE


def listed(items: Sequence[Any], most: int) -> list[Any]:
    """For a message: the first `most` items, then how many more there are."""
    return [*items[:most], Phrase("model.more", {"count": len(items) - most})][: len(items)]


class ProblemLog:
    """The problems found so far, each told once. Past the most of a kind, the rest are only counted.

    The keys of `error` and `warning` are relative to `topic`, whose entry `more_problems` tells the count.
    """

    def __init__(self, topic: str, most_errors: int = 200, most_warnings: int = 200) -> None:
        self.topic, self.failed = topic, False
        self._most = {"error": most_errors, "warning": most_warnings}
        self._told: dict[Hashable, Problem] = {}
        self._counts: Counter[Hashable] = Counter()
        self._last: dict[Hashable, Problem] = {}

    def error(self, key: str, place: Place = NOWHERE, /, **values: Any) -> None:
        self.add(Problem("error", f"{self.topic}.{key}", values, *place))

    def warning(self, key: str, place: Place = NOWHERE, /, **values: Any) -> None:
        self.add(Problem("warning", f"{self.topic}.{key}", values, *place))

    def add(self, problem: Problem, identity: Hashable = None, kind: Hashable = None) -> None:
        """Of the problems with one `identity` the first is told, and those of one `kind` are counted together.

        By default an identity is a message at a cell, and a kind is a severity, a code and a sheet.
        """
        self.failed |= problem.severity == "error"
        identity = identity or (problem.key, problem.place, repr(problem.values))
        if identity not in self._told:
            kind = kind or (problem.severity, problem.code, problem.sheet)
            if not self.is_full(kind):
                self._told[identity] = self._last[kind] = problem
            self._counts[kind] += 1

    def is_full(self, kind: Hashable) -> bool:
        """Whether further problems of a kind are only counted."""
        return kind in self._last and self._counts[kind] >= self._most[self._last[kind].severity]

    def problems(self) -> list[Problem]:
        """In the order found, and then a count for each kind that has more."""
        problems = list(self._told.values())
        for kind, last in self._last.items():
            if (more := self._counts[kind] - self._most[last.severity]) > 0:
                values = {"count": more, "code": last.code, "last": Phrase(last.key, last.values)}
                problems.append(Problem(last.severity, f"{self.topic}.more_problems", values, last.sheet))
        return problems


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
