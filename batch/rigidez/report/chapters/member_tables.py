"""What the tables of members have in common: their first columns, and groups of columns that stay together."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rigidez.arrays import Floats, Ints
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.symbols import BASIC, basic_rows, symbol
from rigidez.report.typeset.document import Numbers, Table, Text, math

Group = tuple[str, Sequence[Numbers]]  # a header over some columns, and those columns


def spread(names: Sequence[str], rows: int) -> list[str]:
    """Each name on the first of its `rows`."""
    return [name if k == 0 else "" for name in names for k in range(rows)]


def member_key(report: Report, members: Ints, rows: int = 1) -> Text:
    return Text(report.say("report.member"), spread([report.model.members[m].name for m in members.tolist()], rows))


def end_keys(report: Report, members: Ints) -> list[Text]:
    """For a row at each member's start and one at its end."""
    chosen = [report.model.members[m] for m in members.tolist()]
    nodes = [node for member in chosen for node in (member.start, member.end)]
    return [member_key(report, members, 2), Text(report.say("report.node"), nodes)]


def force_columns(report: Report, values: Floats, case: int) -> list[Numbers]:
    """From basic forces of shape (members, basic)."""
    rows = [BASIC[row] for row in basic_rows(report)]
    return [
        Numbers(math(head), values[:, k], report.units.of(like), scale=report.scale(like, case))
        for k, (head, _, like, _) in enumerate(rows)
    ]


def deformation_columns(report: Report, values: Floats, members: Ints, case: int) -> list[Numbers]:
    """Of these members. In a very stiff one, a deformation far below the displacements is still no round-off."""
    f, columns = report.working.members.f[members], []
    for k, (_, head, force, like) in enumerate(BASIC[row] for row in basic_rows(report)):
        usual = report.scale(like, case)
        scale = np.where(f[:, k, k] > 0, np.clip(f[:, k, k] * report.scale(force, case), 1e-4 * usual, usual), usual)
        columns.append(Numbers(math(head), values[:, k], report.units.of(like), scale=scale))
    return columns


def end_columns(report: Report, names: Sequence[str], values: Floats, case: int) -> list[Numbers]:
    """From forces or displacements of shape (members, 2 ends, components), each to its significant digits."""
    return [
        Numbers(symbol(name), values[..., k].ravel(), report.units.of(name), scale=report.scale(name, case) / 10)
        for k, name in enumerate(names)
        if not (report.bars and name[0] == "m")
    ]


def grouped_table(
    keys: Sequence[Text], groups: Sequence[Group], caption: str, *, rows: int = 1, zeros: bool = True
) -> Table:
    """An entry takes so many `rows`. Without `zeros`, columns that hold nothing else are left out."""
    columns = [replace(column, over=over, optional=not zeros) for over, own in groups for column in own]
    return Table([*keys, *columns], caption, keys=len(keys), group=rows)
