"""Where in a workbook a problem lies, and the refusal of a cell."""

from typing import Any

from rigidez.model.problems import Origin, Place, ProblemLog
from rigidez.workbook.cells import address


class Refused(Exception):
    """A cell can't be used. Whoever knows its address tells the log."""

    def __init__(self, key: str, /, **values: Any) -> None:
        self.key, self.values = key, values

    def tell(self, log: ProblemLog, place: Place) -> None:
        log.error(self.key, place, **self.values)


def at(sheet: str, row: int, column: int) -> Place:
    return sheet, address(row, column)


def of(origin: Origin, field: str) -> Place:
    return origin.sheet, origin.cell(field)
