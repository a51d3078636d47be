"""The problems found while reading."""

from collections import Counter
from typing import Any, Literal

from rigidez.model import Origin, Problem
from rigidez.workbook.cells import address

MOST_OF_A_KIND = 200  # the rest are counted

Place = tuple[str | None, str | None]
NOWHERE: Place = None, None


class Refused(Exception):
    """A cell can't be used. Whoever knows its address tells the log."""

    def __init__(self, key: str, /, **values: Any) -> None:
        self.key, self.values = key, values


def at(sheet: str, row: int, column: int) -> Place:
    return sheet, address(row, column)


def of(origin: Origin, field: str) -> Place:
    return origin.sheet, origin.cell(field)


class Log:
    """Keys are relative to the topic `workbook`. A problem is told once per cell."""

    def __init__(self) -> None:
        self.failed = False
        self._problems: dict[object, Problem] = {}
        self._counts: Counter[tuple[Literal["error", "warning"], str, str | None]] = Counter()

    def error(self, key: str, place: Place = NOWHERE, /, **values: Any) -> None:
        self.failed = True
        self._add(Problem("error", f"workbook.{key}", values, *place))

    def warning(self, key: str, place: Place = NOWHERE, /, **values: Any) -> None:
        self._add(Problem("warning", f"workbook.{key}", values, *place))

    def refuse(self, refused: Refused, place: Place) -> None:
        self.error(refused.key, place, **refused.values)

    def is_full(self, code: str, sheet: str | None) -> bool:
        return self._counts["error", code, sheet] >= MOST_OF_A_KIND

    def problems(self) -> list[Problem]:
        more = [
            Problem(severity, "workbook.more_problems", {"count": count - MOST_OF_A_KIND, "code": code}, sheet)
            for (severity, code, sheet), count in self._counts.items()
            if count > MOST_OF_A_KIND
        ]
        return [*self._problems.values(), *more]

    def _add(self, problem: Problem) -> None:
        identity = problem.key, problem.place, repr(problem.values)
        if identity not in self._problems:
            kind = problem.severity, problem.code, problem.sheet
            self._counts[kind] += 1
            if self._counts[kind] <= MOST_OF_A_KIND:
                self._problems[identity] = problem
