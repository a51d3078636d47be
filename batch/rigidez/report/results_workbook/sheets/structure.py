"""Displacements, reactions, end forces and extremes, by case and combination."""

from collections.abc import Iterator

from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.tables import Figures, SheetTable, product


def tables(context: Context) -> Iterator[SheetTable]:
    results = context.results
    model, kind, supported = results.model, results.model.kind, results.geometry.supported
    rows = product(context.cases, context.level("node", model.nodes))
    yield SheetTable("displacements", [*rows, *context.figures(kind.directions, results.states.displacements)])
    rows = product(context.cases, context.level("node", [model.nodes[n] for n in supported]))
    yield SheetTable("reactions", [*rows, *context.figures(kind.forces, results.states.reactions[:, supported])])
    rows = product(context.cases, context.level("member", model.members), context.ends)
    yield SheetTable("end_forces", [*rows, *context.figures(kind.end_forces, results.states.end_forces)], 3)
    yield _extremes(context)


def _extremes(context: Context) -> SheetTable:
    columns = product(context.cases, context.level("member", context.results.model.members))
    for name, found in context.results.states.extremes.items():
        for bound, values, at in (("max", found.max, found.max_at), ("min", found.min, found.min_at)):
            label = context.head(bound, component=name)
            columns.append(Figures(context.with_unit(name, label), context.cleaned(name, values).ravel()))
            columns.append(Figures(context.head("at", context.units.length, value=label), at.ravel()))
    return SheetTable("extremes", columns)
