"""What a combination with families or ± factors stands for: one plain sum for each choice of case and sign."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from math import prod
from typing import NamedTuple

from rigidez.model.records import Case, Combination

MOST_COMBINATIONS = 10_000

Families = Mapping[str, Sequence[str]]


class Choice(NamedTuple):
    label: str
    case: str
    factor: float


def families_of(cases: Iterable[Case]) -> dict[str, list[str]]:
    """The cases of each family, in order."""
    families: dict[str, list[str]] = {}
    for case in cases:
        if isinstance(case.family, str) and case.family:
            families.setdefault(case.family, []).append(case.name)
    return families


def choosing(row: Combination, families: Families) -> list[str]:
    """The keys of the factors that offer a choice, in order. A zero offers none."""
    signed = set(row.plus_minus)
    return [key for key, factor in row.factors.items() if factor and (key in families or key in signed)]


def first_past_limit(rows: Iterable[Combination], families: Families) -> Combination | None:
    """Found by counting alone. Plain combinations are never too many by themselves."""
    count, expands = 0, False
    for row in rows:
        keys, signed = choosing(row, families), set(row.plus_minus)
        count += prod(len(families.get(key, (key,))) * (2 if key in signed else 1) for key in keys)
        expands |= bool(keys)
        if expands and count > MOST_COMBINATIONS:
            return row
    return None


def expand(rows: Sequence[Combination], families: Families) -> list[tuple[Combination, ...]]:
    """What each row stands for. Past the limit, which validation refuses, they stay as they are."""
    if first_past_limit(rows, families):
        return [(row,) for row in rows]
    return [tuple(_sums(row, families)) for row in rows]


def _sums(row: Combination, families: Families) -> Iterator[Combination]:
    keys = choosing(row, families)
    if not (keys or row.plus_minus) and families.keys().isdisjoint(row.factors):
        yield row
        return
    for choices in product(*(_choices(row, key, families) for key in keys)):
        chosen = dict(zip(keys, choices, strict=True))
        factors: dict[str, float] = {}
        for key, typed in row.factors.items():
            if typed:
                _, case, factor = chosen.get(key, ("", key, typed))
                factors[case] = factors.get(case, 0.0) + factor
        name = f"{row.name} ({', '.join(choice.label for choice in choices)})" if choices else row.name
        yield replace(row, name=name, factors=factors, plus_minus=())


def _choices(row: Combination, key: str, families: Families) -> list[Choice]:
    factor = row.factors[key]
    signs = (("+", abs(factor)), ("-", -abs(factor))) if key in row.plus_minus else (("", factor),)
    return [Choice(f"{sign}{case}", case, signed) for case in families.get(key, (key,)) for sign, signed in signs]
