"""One mistake in a column, told once and not on each of its rows."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

from rigidez.model import Problem

ALIKE = 3  # cells with the same message, from which they are told as one
WHOLE = 5  # likewise for one kind of error, whatever it quotes, if no row of the table is without it


def without_repeats(problems: Iterable[Problem], rows: Mapping[str, int]) -> list[Problem]:
    """The first of each such run of errors, with the others' cells. `rows` counts each sheet's rows of data."""
    told: list[Problem | None] = [*problems]
    columns: dict[tuple[str | None, str, str], dict[int, Problem]] = defaultdict(dict)
    for i, problem in enumerate(told):
        if problem and problem.severity == "error" and problem.cell:
            columns[problem.sheet, problem.cell.rstrip("0123456789"), problem.key][i] = problem
    for (sheet, *_), column in columns.items():
        is_whole = len({problem.cell for problem in column.values()}) >= max(WHOLE, rows.get(sheet or "", 0))
        runs: dict[str, list[int]] = defaultdict(list)
        for i, problem in column.items():
            runs["" if is_whole else repr({**problem.values, "what": None})].append(i)
        for first, *rest in runs.values():
            cells = tuple(dict.fromkeys(column[i].cell or "" for i in (first, *rest)))
            if len(cells) >= ALIKE:
                told[first] = replace(column[first], also=cells[1:])
                for i in rest:
                    told[i] = None
    return [problem for problem in told if problem]
