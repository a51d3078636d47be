"""What a limit's `under` may name."""

from collections.abc import Iterable

from rigidez.model.records import Combination


def taken_by_name(cases: Iterable[str], combinations: Iterable[Combination]) -> dict[str, list[str]]:
    """The cases or combinations that each name takes. A group that is named like one of them takes that one too."""
    taken = {case: [case] for case in cases}
    for combination in combinations:
        for name in dict.fromkeys((combination.name, combination.group)):
            if name:
                taken.setdefault(name, []).append(combination.name)
    return taken
