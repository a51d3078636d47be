"""What a SAF file adds to the log of problems: notes, and guesses that repeat."""

from typing import Any

from rigidez.model.problems import Phrase, Place, Problem, ProblemLog, listed

MOST_ERRORS = 50  # of one kind in one sheet; the rest are counted
LISTED = 8  # names in one message


class Log(ProblemLog):
    """An error is told at each cell. A guess that repeats is told once, at its first cell, with all the `names`."""

    def __init__(self) -> None:
        super().__init__("saf", MOST_ERRORS)
        self.notes: list[Phrase] = []
        self._guesses: dict[object, tuple[str, Place, dict[str, Any], dict[Any, None]]] = {}

    def refuse(self, key: str, place: Place, /, **values: Any) -> None:
        identity = key, place, values.get("column"), values.get("text")
        self.add(Problem("error", key, values, *place), identity, kind=(key, place[0]))

    def warn(self, key: str, place: Place, name: str, /, **values: Any) -> None:
        self._guesses.setdefault((key, place[0], repr(values)), (key, place, values, {}))[3][name] = None

    def warnings(self) -> list[Problem]:
        return [
            Problem("warning", key, {**values, "names": listed(list(names), LISTED)}, *place)
            for key, place, values, names in self._guesses.values()
        ]
