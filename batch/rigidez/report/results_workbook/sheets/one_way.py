"""The state of each one-way member and support."""

from collections.abc import Iterator

import numpy as np

from rigidez.report.chapters.context import Report
from rigidez.report.chapters.stability.one_way import steps_table
from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.sheets.design import sheet_of
from rigidez.report.results_workbook.tables import Figures, SheetTable, Words, product


def tables(context: Context) -> Iterator[SheetTable]:
    if not (found := context.results.one_way):
        return
    context.notes.append(context.say("note.one_way"))
    places = [f"{context.say('word.member')} {name}" for name in found.members]
    places += [f"{context.say('word.node')} {dof.name}, {dof.direction}" for dof in found.supports]
    state = (found.gaps.T > 0) * np.repeat([1, 2], [len(found.members), len(found.supports)])
    columns = [
        *product(context.cases, (context.head("where"), places)),
        Words(context.head("state"), [context.say(f"word.{w}") for w in ("active", "slack", "lifted")], state.ravel()),
        Figures(context.head("gap", context.units.length), found.gaps.T.ravel()),
        Figures(context.head("one_way_force", context.units.force), context.cleaned("N", found.forces.T).ravel()),
        Figures(context.head("two_way_force", context.units.force), context.cleaned("N", found.two_way.T).ravel()),
    ]
    yield SheetTable("one_way", columns)
    report = Report(context.results, context.language, "full")
    yield sheet_of("one_way_steps", steps_table(report, found, list(range(len(found.steps)))))
