"""What a limit's `under` may name."""

from collections.abc import Iterable, Sequence

from rigidez.model.combinations import expand, families_of
from rigidez.model.records import Case, Combination


def taken_by_name(names: Iterable[str], cases: Iterable[Case], rows: Sequence[Combination]) -> dict[str, list[str]]:
    """The cases or combinations that each name takes. `names` are those of the cases, declared in `cases` or not.

    A row's name takes all that it stands for. A group that is named like one of them takes that one too.
    """
    taken = {name: [name] for name in names}
    for row, sums in zip(rows, expand(rows, families_of(cases)), strict=True):
        for combination in sums:
            for name in dict.fromkeys((row.name, combination.name, row.group)):
                if name:
                    taken.setdefault(name, []).append(combination.name)
    return taken
