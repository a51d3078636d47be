"""The weights, the modes and their shapes, and M."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from rigidez.analysis.results.vibration import Vibration
from rigidez.arrays import Floats, Ints
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.modes.periods import chief_modes, mode_names, period_table
from rigidez.report.chapters.modes.weights import floor_table, member_table, node_table
from rigidez.report.results_workbook.context import Context, Level
from rigidez.report.results_workbook.sheets.assembly import triplets
from rigidez.report.results_workbook.sheets.design import sheet_of
from rigidez.report.results_workbook.sheets.equations import LARGEST_FULL
from rigidez.report.results_workbook.tables import Column, Figures, SheetTable, product, whole
from rigidez.report.typeset.numbers import denoised
from rigidez.text import say

MOST_SHAPES = 120_000  # nodes × modes


def tables(context: Context) -> Iterator[SheetTable]:
    results, model = context.results, context.results.model
    if not model.masses:
        return
    report = Report(results, context.language, "full")
    if model.floors:
        yield sheet_of("floor_masses", floor_table(report))
    yield sheet_of("node_masses", node_table(report, np.flatnonzero(model.weights.lumped)))
    yield sheet_of("member_masses", member_table(report, np.arange(len(model.members))))
    if not (found := results.vibration):
        return
    every = np.arange(len(found))
    periods = sheet_of("modes", period_table(report, found, every))
    residuals = Figures(context.head("relative"), found.checks.residuals, style="term")
    yield replace(periods, columns=[*periods.columns, residuals])
    if results.floors:
        level = context.level("floor", model.floors)
        yield _shapes(context, "mode_floors", every, level, results.floors.directions, found.floors.T)
    kept = every
    if not results.building:
        kept = chief_modes(found, max(1, MOST_SHAPES // len(model.nodes)))
        level = context.level("node", model.nodes)
        yield _shapes(context, "mode_shapes", kept, level, model.kind.directions, found.displacements[kept])
        if len(kept) < len(found):
            context.notes.append(context.say("note.some_shapes", shown=len(kept), count=len(found)))
    yield from _matrices(context, found, kept)


def _shapes(context: Context, key: str, modes: Ints, level: Level, ways: tuple[str, ...], moved: Floats) -> SheetTable:
    """`moved` has the shape (modes, places, directions)."""
    moved = denoised(moved, 1e-2 * np.abs(moved).max(axis=(1, 2), keepdims=True))
    columns = [Figures(way, moved[..., k].ravel()) for k, way in enumerate(ways)]
    return SheetTable(key, [*product((say(context.language, "modes.mode"), mode_names(modes)), level), *columns])


def _matrices(context: Context, found: Vibration, modes: Ints) -> Iterator[SheetTable]:
    """In the coordinates of K."""
    order, units = len(found.q), f"{context.units.force}, {context.units.length}, s, rad"
    labels: list[Column] = [
        whole(context.head("number"), np.arange(order) + 1),
        *context.places(context.results.coordinates),
    ]
    if order <= LARGEST_FULL:
        terms = [Figures(f"q{j}", column, style="term") for j, column in enumerate(found.M.toarray().T, 1)]
        yield SheetTable("mass", [*labels, *terms], len(labels), about={"units": units})
    else:
        *places, values = triplets(context, found.M)
        yield SheetTable("mass_triplets", [*places, replace(values, header=f"M [{units}]")])
    driven = [Figures(f"M r {'XYZ'[axis]}", found.inertia[:, axis], style="term") for axis in found.axes]
    vectors = [Figures(f"φ{n + 1}", found.q[:, n], style="term") for n in modes.tolist()]
    yield SheetTable("mode_vectors", [*labels, *driven, *vectors], len(labels))
    if found.interior:
        context.notes.append(context.say("note.interior"))
