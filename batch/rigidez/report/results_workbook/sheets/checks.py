"""The list of cases, and the checks of each."""

from collections.abc import Iterator

import numpy as np

from rigidez.analysis.results.checks import Check
from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.tables import Column, Figures, SheetTable, product, whole, words


def cases(context: Context) -> SheetTable:
    results, model = context.results, context.results.model
    combinations = model.signed_combinations
    described = {c.name: c.description for c in model.cases} | {c.name: c.description for c in combinations}
    described |= {whole: described[case] for case, whole in model.wholes.items()}
    count = len(results.names) - len(combinations)
    kinds = [context.say("word.case")] * count + [context.say("word.combination")] * len(combinations)
    columns: list[Column] = [
        whole(context.head("number"), np.arange(len(results.names)) + 1),
        *product(context.cases),
        words(context.head("kind"), kinds),
        words(context.head("description"), [described.get(name, "") for name in results.names]),
    ]
    if any(combination.group for combination in combinations):
        columns.append(words(context.head("group"), [""] * count + [c.group for c in combinations]))
    typed = [
        *({case: 1.0} for case in model.case_names[:count]),
        *(combination.factors for combination in combinations),
    ]
    for case in model.case_names if combinations else ():
        factors = np.array([row.get(case) or np.nan for row in typed], dtype=float)
        columns.append(Figures(context.head("factor", case=case), factors))
    for axis, sways in (("X", [c.sway_x for c in combinations]), ("Y", [c.sway_y for c in combinations])):
        if any(sways):
            values = np.array([np.nan] * count + [sway or np.nan for sway in sways], dtype=float)
            columns.append(Figures(context.head("sway", along=axis), values))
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
