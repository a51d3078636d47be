"""Which nodes and members the tables of results have, and their columns."""

from collections.abc import Sequence

import numpy as np

from rigidez.arrays import Floats, Ints
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.member_tables import spread
from rigidez.report.chapters.symbols import symbol
from rigidez.report.typeset.document import Numbers, Table, Text

Pair = tuple[Numbers, Text | Numbers]  # values, and where or in which case they occur


def abridged(report: Report) -> bool:
    return max(len(report.model.nodes), len(report.model.members)) > report.limits.rows


def chosen(report: Report, high: Floats, low: Floats | None = None) -> Ints:
    """Every row; or, in a large model, those that hold a component's largest or smallest value.

    The first axis has the rows, and the last one the components.
    """
    if not abridged(report) or len(high) <= 12:
        return np.arange(len(high))
    top, bottom = (values.reshape(len(values), -1, values.shape[-1]) for values in (high, high if low is None else low))
    return np.union1d(top.max(axis=1).argmax(axis=0), bottom.min(axis=1).argmin(axis=0))


def moving_nodes(report: Report, displacements: Floats) -> Ints:
    """All but the supported nodes whose rows are zeros, unless no other is left."""
    supported, every = report.results.geometry.supported, np.arange(len(displacements))
    moving = np.setdiff1d(every, supported[~displacements[supported].any(axis=1)])
    return moving if len(moving) else every


def envelope_groups(report: Report) -> list[str]:
    """The whole envelope, then each group's, unless that is the whole one again or has just one loaded case."""
    enveloped = report.results.enveloped
    return [
        group
        for group, columns in enveloped.items()
        if report.results.loaded[columns].sum() > 1 and (not group or len(columns) < len(enveloped[""]))
    ]


def caption(report: Report, key: str, shown: Ints, count: int) -> str:
    """It says so where the table has only some of its `count` rows."""
    text = report.say(key)
    return text if len(shown) == count else report.say("results.governing_rows", caption=text)


def node_key(report: Report, nodes: Ints, rows: int = 1) -> Text:
    return Text(report.say("report.node"), spread([report.model.nodes[n].name for n in nodes.tolist()], rows))


def bound_key(report: Report, count: int) -> Text:
    return Text("", [report.say("results.max"), report.say("results.min")] * count)


def result_column(report: Report, name: str, values: Floats, columns: int | Ints) -> Numbers:
    """Of the component `name`, in one case or combination or in several."""
    return Numbers(symbol(name), values.ravel(), report.units.of(name), scale=report.scale(name, columns), fixed=True)


def quantities(report: Report, columns: int | Ints) -> list[str]:
    """Those along the members that these cases don't leave at zero throughout. A truss has no deflections here."""
    names = [name for name in report.states.quantities if not (report.bars and name[0] == "d")]
    return [name for name in names if report.states.has(name, columns)]


def paired_tables(keys: Sequence[Text], pairs: Sequence[Pair], title: str, rows: int) -> list[Table]:
    """In one table, or shared evenly between two where there are more than five pairs."""
    size = len(pairs) if len(pairs) <= 5 else (len(pairs) + 1) // 2
    return [
        Table([*keys, *(c for pair in pairs[k : k + size] for c in pair)], title, keys=len(keys), group=rows)
        for k in range(0, len(pairs), size or 1)
    ]
