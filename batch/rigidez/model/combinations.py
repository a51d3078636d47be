"""What a combination with families or ± factors stands for: one plain sum for each choice of case and sign."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import product
from math import prod
from typing import NamedTuple

from rigidez.model.records import Case, Combination, Seismic

MOST_COMBINATIONS = 10_000


class Families(dict[str, list[str]]):
    """The cases of each family, in order. On those that are `signless`, as a spectrum is, ± offers no choice."""

    signless: frozenset[str] = frozenset()

    def signs(self, row: Combination, key: str, case: str) -> tuple[str, ...]:
        return ("+", "-") if key in row.plus_minus and case not in self.signless else ("",)

    def count(self, row: Combination, key: str) -> int:
        """Of the choices that a factor offers."""
        return sum(len(self.signs(row, key, case)) for case in self.get(key, (key,)))


class Choice(NamedTuple):
    label: str
    case: str
    factor: float


def families_of(cases: Iterable[Case], seismic: Iterable[Seismic]) -> Families:
    families = Families()
    families.signless = frozenset(row.name for row in seismic if row.spectrum and isinstance(row.name, str))
    for case in cases:
        if isinstance(case.family, str) and case.family:
            families.setdefault(case.family, []).append(case.name)
    return families


def choosing(row: Combination, families: Families) -> list[str]:
    """The keys of the factors that offer a choice, in order. A zero offers none."""
    signed = set(row.plus_minus) - families.signless
    return [key for key, factor in row.factors.items() if factor and (key in families or key in signed)]


def first_past_limit(rows: Iterable[Combination], families: Families) -> Combination | None:
    """Found by counting alone. Plain combinations are never too many by themselves."""
    count, expands = 0, False
    for row in rows:
        keys = choosing(row, families)
        count += prod(families.count(row, key) for key in keys)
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
    factors = {"+": abs(row.factors[key]), "-": -abs(row.factors[key]), "": row.factors[key]}
    cases = families.get(key, (key,))
    return [Choice(sign + case, case, factors[sign]) for case in cases for sign in families.signs(row, key, case)]


def signed_parts(sums: Sequence[Combination], ranged: Collection[str], cases: Iterable[str]) -> tuple[Combination, ...]:
    """Each without its `ranged` cases. One that had any is named for that, as `U5 (EX = EY = 0)`."""
    if not ranged:
        return tuple(sums)
    taken, parts = {*cases, *ranged, *(each.name for each in sums)}, []
    for each in sums:
        held, name = [case for case in ranged if each.factors.get(case)], each.name
        if held:
            name = f"{name} ({' = '.join(held)} = 0)"
            while name in taken:
                name += "′"
        taken.add(name)
        parts.append(replace(each, name=name, factors={c: f for c, f in each.factors.items() if c not in ranged}))
    return tuple(parts)
