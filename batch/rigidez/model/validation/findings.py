"""Problems of records, put into the log with their cells and with the words that name them."""

import re
from math import inf
from typing import Any

from rigidez.model.problems import NOWHERE, Origin, Phrase, Problem, ProblemLog, Severity
from rigidez.model.records import Member, Record
from rigidez.text import catalogue

MOST_WARNINGS = 20  # of a kind; the rest are counted
MOST_AT_A_CELL = 3  # a cell that says `all` stands for many records
LONGEST_NAME = 80

_SUBJECTS = ("name", "member", "node", "layout", "floor")  # the first that a record has names it in messages


class Findings:
    """Keys are relative to the topic `model`. Every text may use `what` (the record) and `column` (its field)."""

    def __init__(self) -> None:
        self.owners: dict[int, Member] = {}  # by id: the first member to use a material, section, segment or spring
        self._log = ProblemLog("model", most_warnings=MOST_WARNINGS)
        self._at_cell: dict[object, list[dict[str, Any]]] = {}
        self._once: set[object] = set()

    def error(self, key: str, record: Record | None = None, field: str = "", /, **values: Any) -> None:
        self._add("error", key, record, field, values)

    def warning(self, key: str, record: Record | None = None, field: str = "", /, **values: Any) -> None:
        self._add("warning", key, record, field, values)

    def first(self, *cause: object) -> bool:
        """Whether a cause that many records share is met for the first time."""
        new = cause not in self._once
        self._once.add(cause)
        return new

    @property
    def failed(self) -> bool:
        return self._log.failed

    def is_full(self, key: str) -> bool:
        """Whether further errors of this kind are only counted."""
        return self._log.is_full(("error", key.partition(".")[0]))

    def problems(self) -> list[Problem]:
        """Errors, then warnings; each down one sheet after another."""
        problems = self._log.problems()
        sheets = list(dict.fromkeys(problem.sheet for problem in problems))
        return sorted(problems, key=lambda problem: (problem.severity, sheets.index(problem.sheet), _row(problem)))

    def _add(self, severity: Severity, key: str, record: Record | None, field: str, values: dict[str, Any]) -> None:
        origin = self._origin(record)
        sheet, cell = (origin.sheet, origin.cell(field)) if origin else NOWHERE
        where = key, field, sheet, cell or id(record)
        told = self._at_cell.setdefault(where, [])
        if len(told) == MOST_AT_A_CELL or values in told:
            return
        told.append(values)
        kind = severity, key.partition(".")[0]
        context = {} if self._log.is_full(kind) else {"what": self._describe(record), "column": column_title(field)}
        self._log.add(Problem(severity, f"model.{key}", context | values, sheet, cell), (where, len(told)), kind)

    def _origin(self, record: Record | None) -> Origin | None:
        for source in (record, self.owners.get(id(record))):
            if source is not None and isinstance(source.origin, Origin):
                return source.origin
        return None

    def _describe(self, record: Record | None) -> Phrase | str:
        if record is None:
            return ""
        kind = next(base for base in type(record).__mro__ if Record in base.__bases__).__name__
        name = shown(next((getattr(record, field) for field in _SUBJECTS if hasattr(record, field)), ""))
        if not name and id(record) in self.owners:
            return Phrase(f"model.part.{kind}", {"name": shown(self.owners[id(record)].name)})
        return Phrase(f"model.record.{kind}", {"name": name or "?"})


def _row(problem: Problem) -> float:
    digits = re.search(r"\d+$", problem.cell or "")
    return int(digits[0]) if digits else inf


def column_title(field: str) -> Phrase | str:
    """The header that users know a field by. That of `factors.CASE` or `row.FLOOR` is the case or the floor."""
    for topic in ("model", "schema"):
        if f"column.{field}" in catalogue("en", topic):
            return Phrase(f"{topic}.column.{field}")
    return field.upper() if field in ("x", "y", "z") else field.partition(".")[2] or field


def shown(value: object) -> str:
    """Any value as a short text."""
    if isinstance(value, int) and value.bit_length() > 1000:  # Python refuses to print the longest integers
        return "…"
    text = str(value)
    return text if len(text) <= LONGEST_NAME else f"{text[:LONGEST_NAME]}…"
