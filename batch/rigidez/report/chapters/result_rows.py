"""Which nodes and members the tables of results have, and their columns."""

import numpy as np

from rigidez.arrays import Floats, Ints
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.symbols import symbol
from rigidez.report.typeset.document import Numbers, Text


def extreme_rows(high: Floats, low: Floats) -> Ints:
    """Those that hold a column's largest or smallest value."""
    return np.union1d(high.argmax(axis=0), low.argmin(axis=0))


def chosen(report: Report, values: Floats) -> Ints:
    """Every row; or, of too many, the extreme ones."""
    return np.arange(len(values)) if len(values) <= report.caps.rows else extreme_rows(values, values)


def moving_nodes(report: Report, displacements: Floats) -> Ints:
    """All but the supported nodes whose rows are zeros, unless no other is left."""
    supported, every = report.results.geometry.supported, np.arange(len(displacements))
    moving = np.setdiff1d(every, supported[~displacements[supported].any(axis=1)])
    return moving if len(moving) else every


def caption(report: Report, text: str, shown: Ints, count: int) -> str:
    """It says so where the table has only some of its `count` rows."""
    return text if len(shown) == count else report.say("results.governing_rows", caption=text)


def node_key(report: Report, nodes: Ints) -> Text:
    return Text(report.say("report.node"), [report.model.nodes[n].name for n in nodes.tolist()])


def result_column(report: Report, name: str, values: Floats, columns: int | Ints) -> Numbers:
    """Of the component `name`, in one case or combination or in several."""
    return Numbers(symbol(name), values.ravel(), report.units.of(name), scale=report.scale(name, columns), fixed=True)


def quantities(report: Report, columns: int | Ints) -> list[str]:
    """Those along the members that these cases don't leave at zero throughout. A truss has no deflections here."""
    names = [name for name in report.states.quantities if not (report.bars and name[0] == "d")]
    return [name for name in names if report.results.outcomes.has(name, columns)]
