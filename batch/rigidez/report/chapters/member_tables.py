"""What the tables of members have in common: their first columns, and groups of columns that stay together."""

from collections.abc import Sequence

from rigidez.analysis.arrays import Floats, Ints
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.symbols import BASIC, basic_rows
from rigidez.report.typeset.document import Markup, Numbers, Table, Text, math
from rigidez.report.typeset.markup import capitalised

Group = tuple[str, Sequence[Numbers]]  # what some columns are, for a caption, and those columns

_MOST_COLUMNS = 9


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


def printed(report: Report, values: Floats) -> Floats:
    """Of an array whose last axis has the structure's local components, those of `report.components`."""
    return values[..., : len(report.components)]


def basic_columns(
    report: Report, values: Floats, case: int, *, deformations: bool = False, mark: str = ""
) -> list[Numbers]:
    """From basic forces or deformations of shape (members, basic). `mark` is a superscript for their symbols."""
    columns = []
    for k, row in enumerate(basic_rows(report)):
        head, like = BASIC[row][deformations], BASIC[row][2 + deformations]
        columns.append(Numbers(math(head + mark), values[:, k], report.units.of(like), scale=report.scale(like, case)))
    return columns


def grouped_tables(keys: Sequence[Text], groups: Sequence[Group], rows: int = 1) -> list[Table]:
    """As few tables as the width allows, each with whole groups. An entry takes so many `rows`."""
    tables: list[list[Group]] = [[]]
    for group in groups:
        if tables[-1] and sum(len(columns) for _, columns in (*tables[-1], group)) > _MOST_COLUMNS:
            tables.append([])
        tables[-1].append(group)
    return [
        Table(
            [*keys, *(column for _, columns in own for column in columns)],
            capitalised(Markup("; ").join(words for words, _ in own)),
            keys=len(keys),
            group=rows,
        )
        for own in tables
    ]
