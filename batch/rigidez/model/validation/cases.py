"""Families and what they expand to, combinations that combine nothing, and cases that no combination takes."""

from collections import Counter
from collections.abc import Sequence

from rigidez.model.combinations import MOST_COMBINATIONS, Families, expand, families_of, first_past_limit
from rigidez.model.records import Case, Combination, Seismic
from rigidez.model.validation.context import Context
from rigidez.model.validation.findings import Findings, shown
from rigidez.model.validation.names import case_entries, check_unique, first_uses
from rigidez.model.validation.tables import Tables

_STEEP_SWAY = 0.05  # codes ask for a tenth of this


def check_combinations(tables: Tables, found: Findings) -> None:
    combinations, cases = tables.sound(Combination), case_entries(tables)
    families = families_of(tables.every(Case), tables.every(Seismic))
    _check_families(tables, found)
    for combination in combinations:
        if not any(combination.factors.values()):
            found.warning("empty_combination", combination, "name")
        for key in combination.plus_minus:
            if key not in combination.factors:
                found.error("unsigned_factor", combination, "name", name=shown(key))
    if tables.is_sound(*tables.every(Case)) and len(cases) >= len(tables.every(Case)):
        _check_expansions(combinations, families, list(cases), found)
    if not combinations or len(combinations) < len(tables.every(Combination)):
        return
    keys = {key for combination in combinations for key, factor in combination.factors.items() if factor}
    if keys <= cases.keys() | families.keys():  # otherwise the case left out is likely the one misspelt
        for record, field, name in cases.values():
            if name not in keys and not (
                isinstance(record, Case) and tables.is_sound(record) and record.family in keys
            ):
                found.warning("uncombined_case", record, field, name=shown(name))


def check_sway(context: Context) -> None:
    kind, found = context.kind, context.found
    for combination in context.tables.sound(Combination):
        for field, axis in (("sway_x", "X"), ("sway_y", "Y")):
            if not (sway := float(getattr(combination, field))):
                continue
            if context.is_building or kind.up in (None, axis) or f"U{axis}" not in kind.directions:
                found.error("ignored_option.sway", combination, field, axis=axis, structure=context.structure)
            elif abs(sway) >= 1:
                found.error("steep_sway.refused", combination, field, value=sway)
            elif abs(sway) > _STEEP_SWAY:
                found.warning("steep_sway.doubted", combination, field, value=sway)


def _check_families(tables: Tables, found: Findings) -> None:
    named = first_uses(tables.every(Case), "family")
    check_unique(named.values(), found)
    cases = {name.casefold(): name for name in case_entries(tables)}
    for record, field, name in named.values():
        if other := cases.get(name.casefold()):
            found.error("duplicate_name.family", record, field, name=shown(name), other=shown(other))


def _check_expansions(rows: Sequence[Combination], families: Families, cases: list[str], found: Findings) -> None:
    if last := first_past_limit(rows, families):
        found.error("too_large.combinations", last, "name", limit=f"{MOST_COMBINATIONS:,}".replace(",", " "))
        return
    typed = Counter(name.casefold() for name in (*cases, *(row.name for row in rows)))
    taken, family_of = set(typed), {case: family for family, own in families.items() for case in own}
    for row, sums in zip(rows, expand(rows, families), strict=True):
        for case, factor in row.factors.items() if families else ():
            if factor and (family := family_of.get(case, case)) != case and row.factors.get(family):
                found.warning("case_twice", row, f"factors.{case}", name=shown(case), family=shown(family))
        if typed[row.name.casefold()] == 1:  # otherwise the row's own name is refused
            for name in (each.name for each in sums if each.name != row.name):
                if name.casefold() in taken:
                    found.error("duplicate_name.expanded", row, "name", name=shown(name))
                taken.add(name.casefold())
