"""The envelope over all the combinations, and over each group of them. A single case needs none."""

from collections.abc import Iterator, Sequence

import numpy as np

from rigidez.analysis.results.ranges import Bounds
from rigidez.arrays import Floats, Ints
from rigidez.report.results_workbook.context import Context, Level
from rigidez.report.results_workbook.tables import Column, Figures, SheetTable, Words, product


def of_structure(context: Context) -> Iterator[SheetTable]:
    results = context.results
    if len(results.names) == 1:
        return
    model, kind, found = results.model, results.model.kind, list(results.envelopes.values())
    supported = results.geometry.supported
    nodes, members = context.level("node", model.nodes), context.level("member", model.members)
    yield _table(context, "envelope_displacements", [nodes], kind.directions, [e.displacements for e in found])
    table = _table(context, "envelope_reactions", [nodes], kind.forces, [e.reactions for e in found])
    yield table.only(np.isin(table.columns[1].values, supported))
    yield _table(
        context, "envelope_end_forces", [members, context.ends], kind.end_forces, [e.end_forces for e in found]
    )
    columns = product(_groups(context), members)
    for name in results.states.quantities:
        for bound in ("max", "min"):
            at = np.array([getattr(e.extremes[name], f"{bound}_at") for e in found])
            values, cases = _bound([e.extremes[name] for e in found], bound)
            value, case = _pair(context, name, bound, values, cases)
            header = context.head("at", context.units.length, value=context.head(bound, component=name))
            columns += [value, Figures(header, at.ravel()), case]
    yield SheetTable("envelope_extremes", columns)


def of_floors(context: Context) -> Iterator[SheetTable]:
    results = context.results
    if (floors := results.floors) and len(results.names) > 1:
        level = context.level("floor", results.model.floors)
        found = results.floor_envelopes.values()
        yield _table(context, "envelope_floors", [level], floors.directions, [e.displacements for e in found])
        yield _table(context, "envelope_drifts", [level], floors.directions, [e.drifts for e in found])


def _groups(context: Context) -> Level:
    return context.head("envelope"), [group or context.everything for group in context.results.enveloped]


def _table(
    context: Context, key: str, levels: list[Level], components: Sequence[str], found: list[Bounds]
) -> SheetTable:
    columns = product(_groups(context), *levels)
    both = {bound: _bound(found, bound) for bound in ("max", "min")}
    for i, name in enumerate(components):
        for bound, (values, cases) in both.items():
            columns += _pair(context, name, bound, values[..., i], cases[..., i])
    return SheetTable(key, columns, 1 + len(levels))


def _bound(found: list[Bounds], bound: str) -> tuple[Floats, Ints]:
    return np.array([getattr(b, bound) for b in found]), np.array([getattr(b, f"{bound}_case") for b in found])


def _pair(context: Context, component: str, bound: str, values: Floats, cases: Ints) -> tuple[Column, Column]:
    """A bound, and the case that gives it."""
    results, label = context.results, context.head(bound, component=component)
    if not results.building:
        values = np.where(np.abs(values) <= results.states.noise(component)[cases], 0.0, values)
    return (
        Figures(context.with_unit(component, label), values.ravel()),
        Words(context.head("case_of", value=label), results.names, cases.ravel()),
    )
