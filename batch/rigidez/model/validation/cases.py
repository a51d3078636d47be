"""Combinations that combine nothing, and cases that no combination takes."""

from rigidez.model.records import Combination
from rigidez.model.validation.findings import Findings, shown
from rigidez.model.validation.names import case_entries
from rigidez.model.validation.tables import Tables


def check_combinations(tables: Tables, found: Findings) -> None:
    combinations = tables.sound(Combination)
    for combination in combinations:
        if not any(combination.factors.values()):
            found.warning("empty_combination", combination, "name")
    if not combinations or len(combinations) < len(tables.every(Combination)):
        return
    cases = case_entries(tables)
    combined = {case for combination in combinations for case, factor in combination.factors.items() if factor}
    if combined <= cases.keys():  # otherwise the case left out is likely the one misspelt
        for record, field, name in cases.values():
            if name not in combined:
                found.warning("uncombined_case", record, field, name=shown(name))
