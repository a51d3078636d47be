"""What the tables of floors, storeys and frames have in common."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from rigidez.arrays import Floats, Ints, peak
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.member_tables import spread
from rigidez.report.typeset.document import Numbers, Table, Text


@dataclass(frozen=True)
class Quantity:
    """`values` has the shape (rows, cases and combinations). `like` is all that it is judged beside for round-off."""

    header: str
    values: Floats
    unit: str = ""
    like: Floats | None = None
    over: str = ""
    optional: bool = False
    digits: int | None = None

    @property
    def scale(self) -> Floats:
        like = np.nan_to_num(self.values if self.like is None else self.like)
        return peak(like.reshape(-1, like.shape[-1]), 0)

    def column(self, columns: Sequence[int], fixed: bool = True) -> Numbers:
        """Case after case."""
        values, scale = self.values[:, columns].T, self.scale[columns].repeat(len(self.values))
        return Numbers(
            self.header,
            values.ravel(),
            self.unit,
            scale=scale,
            fixed=fixed,
            optional=self.optional,
            over=self.over,
            digits=self.digits,
        )

    def rows(self, rows: Ints) -> "Quantity":
        return replace(self, values=self.values[rows], like=self.values if self.like is None else self.like)


def printed_columns(report: Report, rows: int, wanted: ArrayLike) -> list[int]:
    """The printed cases and combinations that `wanted` marks; the first few, if their `rows` would be too many."""
    columns: list[int] = np.intersect1d(np.flatnonzero(wanted), report.extent.printed).tolist()
    most = report.caps.rows
    return columns if rows * len(columns) <= 3 * most else columns[: max(2, most // rows)]


def floor_key(report: Report, floors: Sequence[int] | Ints, header: str = "report.floor") -> Text:
    return Text(report.say(header), [report.model.floors[j].name for j in floors])


def centre_sources(report: Report) -> Text:
    """Whether each floor's centre was typed; blank where all were."""
    kinds = ["found" if floor.x is None else "typed" for floor in report.model.floors]
    words = [report.say(f"modes.centre.{kind}") if "found" in kinds else "" for kind in kinds]
    return Text(report.say("modes.centre.header"), words, optional=True)


def case_table(
    report: Report, columns: Sequence[int], numbers: Sequence[Numbers], caption: str, header: str = "report.floor"
) -> Table:
    """With a row for each floor in each of the cases and combinations `columns`."""
    count = len(report.model.floors)
    cases = Text(report.say("report.case_header"), spread([report.results.names[c] for c in columns], count))
    floors = floor_key(report, list(range(count)) * len(columns), header)
    return Table([cases, floors, *numbers], caption, keys=2, group=count)
