"""What the tables of members have in common: their first columns, and groups of columns that stay together."""

from collections.abc import Sequence
from dataclasses import replace

from rigidez.analysis.arrays import Floats, Ints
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


def basic_columns(report: Report, values: Floats, case: int, *, deformations: bool = False) -> list[Numbers]:
    """From basic forces or deformations of shape (members, basic)."""
    columns = []
    for k, row in enumerate(basic_rows(report)):
        head, like = BASIC[row][deformations], BASIC[row][2 + deformations]
        columns.append(Numbers(math(head), values[:, k], report.units.of(like), scale=report.scale(like, case)))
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
