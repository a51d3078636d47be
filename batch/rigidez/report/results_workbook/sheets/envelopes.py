"""The envelope over all the combinations, and over each group of them. A single case needs none."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from rigidez.analysis.results.ranges import Bounds, Range, envelope
from rigidez.arrays import Floats, Ints
from rigidez.report.results_workbook.context import Context, Level
from rigidez.report.results_workbook.tables import Column, Figures, SheetTable, Words, product


def of_structure(context: Context) -> Iterator[SheetTable]:
    if len(context.results.labels) > 1:
        yield from _tables(context, "envelope", _groups(context), list(context.results.envelopes.values()))


def of_ranges(context: Context) -> Iterator[SheetTable]:
    """Each ranged case and combination, in the tables of an envelope but for their columns of cases."""
    results = context.results
    found = [envelope(results.outcomes, np.array([results.place[name]])) for name in results.ranges]
    for table in _tables(context, "range", (context.head("case"), results.ranges), found) if found else ():
        figures = (column for column in table.columns[table.keys :] if isinstance(column, Figures))
        yield replace(table, columns=[*table.columns[: table.keys], *figures])


def _tables(context: Context, kind: str, first: Level, found: list[Range]) -> Iterator[SheetTable]:
    results, model = context.results, context.results.model
    nodes, members = [first, context.level("node", model.nodes)], [first, context.level("member", model.members)]
    yield _table(context, f"{kind}_displacements", nodes, model.kind.directions, [e.displacements for e in found])
    table = _table(context, f"{kind}_reactions", nodes, model.kind.forces, [e.reactions for e in found])
    yield table.only(np.isin(table.columns[1].values, results.geometry.supported))
    ends = [*members, context.ends]
    yield _table(context, f"{kind}_end_forces", ends, model.kind.end_forces, [e.end_forces for e in found])
    columns = product(*members)
    for name in results.states.quantities:
        for bound in ("max", "min"):
            at = np.array([getattr(e.extremes[name], f"{bound}_at") for e in found])
            values, cases = _bound([e.extremes[name] for e in found], bound)
            value, case = _pair(context, name, bound, values, cases)
            header = context.head("at", context.units.length, value=context.head(bound, component=name))
            columns += [value, Figures(header, at.ravel()), case]
    yield SheetTable(f"{kind}_extremes", columns)


def of_floors(context: Context) -> Iterator[SheetTable]:
    results = context.results
    if (floors := results.floors) and len(results.labels) > 1:
        levels = [_groups(context), context.level("floor", results.model.floors)]
        found = results.floor_envelopes.values()
        yield _table(context, "envelope_floors", levels, floors.directions, [e.displacements for e in found])
        yield _table(context, "envelope_drifts", levels, floors.directions, [e.drifts for e in found])


def _groups(context: Context) -> Level:
    return context.head("envelope"), [group or context.everything for group in context.results.enveloped]


def _table(
    context: Context, key: str, levels: list[Level], components: Sequence[str], found: list[Bounds]
) -> SheetTable:
    columns = product(*levels)
    both = {bound: _bound(found, bound) for bound in ("max", "min")}
    for i, name in enumerate(components):
        for bound, (values, cases) in both.items():
            columns += _pair(context, name, bound, values[..., i], cases[..., i])
    return SheetTable(key, columns, len(levels))


def _bound(found: list[Bounds], bound: str) -> tuple[Floats, Ints]:
    return np.array([getattr(b, bound) for b in found]), np.array([getattr(b, f"{bound}_case") for b in found])


def _pair(context: Context, component: str, bound: str, values: Floats, cases: Ints) -> tuple[Column, Column]:
    """A bound, and the case that gives it."""
    results, label = context.results, context.head(bound, component=component)
    if not results.building:
        values = np.where(np.abs(values) <= results.outcomes.noise(component)[cases], 0.0, values)
    return (
        Figures(context.with_unit(component, label), values.ravel()),
        Words(context.head("case_of", value=label), results.labels, cases.ravel()),
    )
