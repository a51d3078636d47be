"""The problems and notes of one file."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from rigidez.model import Phrase, Problem

MOST_ERRORS = 50  # of one kind in one sheet; the rest are counted
LISTED = 8  # names in one message

Place = tuple[str | None, str | None]


def listed(names: Sequence[Any]) -> list[Any]:
    more = [Phrase("saf.more", {"count": len(names) - LISTED})] if len(names) > LISTED else []
    return [*names[:LISTED], *more]


class Log:
    """An error is told at each cell. A guess that repeats is told once, at its first cell, with all the `names`."""

    def __init__(self) -> None:
        self.notes: list[Phrase] = []
        self._errors: dict[object, Problem] = {}
        self._counts: Counter[tuple[str, str | None]] = Counter()
        self._guesses: dict[object, tuple[str, Place, dict[str, Any], dict[Any, None]]] = {}

    @property
    def failed(self) -> bool:
        return bool(self._errors)

    def refuse(self, key: str, place: Place, /, **values: Any) -> None:
        identity = key, place, values.get("column"), values.get("text")
        if identity not in self._errors:
            self._counts[key, place[0]] += 1
            if self._counts[key, place[0]] <= MOST_ERRORS:
                self._errors[identity] = Problem("error", key, values, *place)

    def warn(self, key: str, place: Place, name: str, /, **values: Any) -> None:
        self._guesses.setdefault((key, place[0], repr(values)), (key, place, values, {}))[3][name] = None

    def errors(self) -> list[Problem]:
        more = [
            Problem("error", "saf.more_problems", {"count": count - MOST_ERRORS, "code": key.split(".")[1]}, sheet)
            for (key, sheet), count in self._counts.items()
            if count > MOST_ERRORS
        ]
        return [*self._errors.values(), *more]

    def warnings(self) -> list[Problem]:
        return [
            Problem("warning", key, {**values, "names": listed(list(names))}, *place)
            for key, place, values, names in self._guesses.values()
        ]
