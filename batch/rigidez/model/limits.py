"""What a limit's `under` may name."""

from collections.abc import Iterable, Sequence

from rigidez.model.combinations import Families, expand
from rigidez.model.records import Combination


def taken_by_name(names: Iterable[str], families: Families, rows: Sequence[Combination]) -> dict[str, list[str]]:
    """The cases or combinations that each name takes. `names` are those of the cases.

    A row's name takes all that it stands for. A group that is named like one of them takes that one too.
    A family takes its cases, unless a group has its name.
    """
    taken = {name: [name] for name in names}
    for row, sums in zip(rows, expand(rows, families), strict=True):
        for combination in sums:
            for name in dict.fromkeys((row.name, combination.name, row.group)):
                if name:
                    taken.setdefault(name, []).append(combination.name)
    return {**families, **taken}
