"""The list of cases, and the checks of each."""

from collections.abc import Iterator

import numpy as np

from rigidez.analysis.results.checks import Check
from rigidez.model import Combination
from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.tables import Column, Figures, SheetTable, product, whole, words


def cases(context: Context) -> SheetTable:
    """The states, then the ranges."""
    results, model = context.results, context.results.model
    sums = {c.name: c for c in (*model.signed_combinations, *model.expanded_combinations)}
    case_of, described = (
        {whole: case for case, whole in model.wholes.items()},
        {c.name: c.description for c in model.cases},
    )
    alone = ((name, case_of.get(name, name)) for name in results.labels)
    rows = [
        sums.get(name) or Combination(name, {case: 1.0}, description=described.get(case, "")) for name, case in alone
    ]
    kinds = ["combination" if row.name in sums else "case" for row in rows]
    for column, part in enumerate(results.ranged.bases, len(results.names)):
        kinds[column] = f"ranged_{kinds[column]}"
        if part is not None:
            kinds[part] = "signed_part"
    columns: list[Column] = [
        whole(context.head("number"), np.arange(len(rows)) + 1),
        words(context.head("case"), results.labels),
        words(context.head("kind"), [context.say(f"word.{kind}") for kind in kinds]),
        words(context.head("description"), [row.description for row in rows]),
    ]
    if any(row.group for row in rows):
        columns.append(words(context.head("group"), [row.group for row in rows]))
    for case in dict.fromkeys((*model.case_names, *model.ranged_cases)) if sums else ():
        factors = np.array([row.factors.get(case) or np.nan for row in rows], dtype=float)
        columns.append(Figures(context.head("factor", case=case), factors))
    for axis, sways in (("X", [row.sway_x for row in rows]), ("Y", [row.sway_y for row in rows])):
        if any(sways):
            values = np.array([sway or np.nan for sway in sways], dtype=float)
            columns.append(Figures(context.head("sway", along=axis), values))
    if results.ranges:
        context.notes.append(context.say("note.ranges"))
    return SheetTable("cases", columns)


def tables(context: Context) -> Iterator[SheetTable]:
    found, units = context.results.checks, context.units
    yield SheetTable(
        "checks",
        [
            words(context.head("check"), [context.say(f"check.{check.kind}") for check in found]),
            words(context.head("case"), [check.case for check in found]),
            words(context.head("where"), [where(context, check) for check in found]),
            Figures(context.head("residual"), np.array([check.residual for check in found]), style="term"),
            words(context.head("unit"), [units.of(check.component or "M") for check in found]),
            Figures(context.head("relative"), np.array([check.relative for check in found]), style="term"),
            words(context.head("verdict"), [verdict(context, check) for check in found]),
        ],
    )
    energy = context.results.balance.energy
    columns = product(context.load_cases)
    for name, values in (*energy.work.items(), *energy.strain.items()):
        columns.append(Figures(f"{context.say(f'energy.{name}')} [{units.moment}]", values))
    yield SheetTable("energy", columns, 1)


def where(context: Context, check: Check) -> str:
    place = f"{context.say(f'word.{check.place}')} {check.name}, " if check.place else ""
    return place + check.component


def verdict(context: Context, check: Check) -> str:
    return context.say("word.passed" if check.passed else "word.failed")
