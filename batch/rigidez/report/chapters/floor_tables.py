"""What the tables of floors, storeys and frames have in common."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from rigidez.analysis.results.ranges import bounds
from rigidez.arrays import Floats, Ints, peak
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.member_tables import spread
from rigidez.report.chapters.names import listing
from rigidez.report.chapters.result_rows import Pair, bound_key, envelope_groups, paired_tables
from rigidez.report.typeset.document import Numbers, Table, Text

MOST_GROUPS = 4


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
    """The cases and combinations that `wanted` marks; the first few, if their `rows` would be too many."""
    columns: list[int] = np.flatnonzero(wanted).tolist()
    most = report.limits.rows
    return columns if rows * len(columns) <= 3 * most else columns[: max(2, most // rows)]


def floor_key(report: Report, floors: Sequence[int] | Ints, header: str = "report.floor") -> Text:
    return Text(report.say(header), [report.model.floors[j].name for j in floors])


def case_table(
    report: Report, columns: Sequence[int], numbers: Sequence[Numbers], caption: str, header: str = "report.floor"
) -> Table:
    """With a row for each floor in each of the cases and combinations `columns`."""
    count = len(report.model.floors)
    cases = Text(report.say("report.case_header"), spread([report.results.names[c] for c in columns], count))
    floors = floor_key(report, list(range(count)) * len(columns), header)
    return Table([cases, floors, *numbers], caption, keys=2, group=count)


def write_bounds(report: Report, keys: Sequence[Text], quantities: Sequence[Quantity], caption: str) -> None:
    enveloped, groups = report.results.enveloped, envelope_groups(report)
    most = min(MOST_GROUPS, max(1, report.limits.rows // (2 * len(keys[0].values))))
    keys = [*(Text(key.header, spread(key.values, 2)) for key in keys), bound_key(report, len(keys[0].values))]
    for group in groups[:most]:
        names = listing(report, [report.results.names[column] for column in enveloped[group]])
        text = report.say(f"results.envelope.{'combinations' if report.model.combinations else 'cases'}", names=names)
        report.lead_in(report.say("buildings.group", name=group) + " " + text if group else text)
        pairs = [_pair(report, quantity, enveloped[group]) for quantity in quantities]
        report.show(*paired_tables(keys, pairs, report.say(caption), 2))
    if groups[most:]:
        report.note("results.envelope.left_out", names=listing(report, groups[most:]))


def _pair(report: Report, quantity: Quantity, columns: Ints) -> Pair:
    """The largest above the smallest. A zero that is only round-off has no governing case."""
    scale, by_case = quantity.scale[columns].max(), np.nan_to_num(quantity.values.T)
    found = bounds(by_case, by_case, columns, 1e-12 * scale)
    values = np.where(np.isnan(quantity.values[:, :1]), np.nan, np.column_stack([found.max, found.min]))
    cases = np.column_stack([found.max_case, found.min_case]).ravel().tolist()
    real = (np.abs(values) > 1e-10 * scale).any(axis=1).repeat(2).tolist()
    names = [report.results.names[case] if shown else "" for case, shown in zip(cases, real, strict=True)]
    numbers = Numbers(quantity.header, values.ravel(), quantity.unit, scale=scale, fixed=True)
    return numbers, Text(report.say("report.case_header"), names)
