"""The table of an envelope: each entry's largest value above its smallest, each with the case that gives it."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from rigidez.analysis.results.ranges import Bounds
from rigidez.arrays import Floats, Ints
from rigidez.report.chapters.context import Report
from rigidez.report.typeset.document import Numbers, Table, Text
from rigidez.report.typeset.numbers import NOISE

Column = Text | Numbers

DIGITS = 5  # at most: these tables are wide, and no further step is derived from them


def case_column(report: Report, cases: Ints, values: Floats, scale: float, over: str = "") -> Text:
    """A zero that is only round-off has no governing case."""
    shown = (np.abs(values) > NOISE * scale).ravel().tolist()
    names = [
        report.results.labels[case] if real else "" for case, real in zip(cases.ravel().tolist(), shown, strict=True)
    ]
    return Text(report.say("design.under"), names, optional=True, over=over, tied=True)


def value_column(report: Report, header: str, values: Any, unit: str, scale: float, **options: Any) -> Numbers:
    options["digits"] = min(report.style.digits, options.get("digits", DIGITS))
    return Numbers(header, np.ravel(values), unit, scale=scale, fixed=True, **options)


def both(found: Bounds, part: str, at: Any) -> Any:
    """A `part` of the bounds at `at`, such as "_case": the largest's, then the smallest's."""
    return np.stack([getattr(found, bound + part)[at] for bound in ("max", "min")], axis=-1)


def bound_columns(
    report: Report, header: str, found: Bounds, at: Any, unit: str, scale: float, over: str = ""
) -> list[Column]:
    values = both(found, "", at)
    return [
        value_column(report, header, values, unit, scale, over=over),
        case_column(report, both(found, "_case", at), values, scale, over),
    ]


def bound_key(report: Report, count: int) -> Text:
    return Text("", [report.say("results.max"), report.say("results.min")] * count)


def envelope_table(report: Report, keys: Sequence[Text], columns: Sequence[Column], caption: str) -> Table:
    """`keys` name each entry once, and `columns` have two rows for it."""
    doubled = [Text(key.header, [text for name in key.values for text in (name, name)]) for key in keys]
    every = [*doubled, bound_key(report, len(keys[0].values)), *columns]
    return Table(every, caption, keys=len(keys) + 1, group=2, repeats=False)
