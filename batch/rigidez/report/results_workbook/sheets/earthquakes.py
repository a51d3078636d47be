"""The earthquakes' working, and the bounds of each range's floors, storeys and frames."""

from collections.abc import Iterator
from operator import attrgetter

import numpy as np

from rigidez.report.chapters.context import Report
from rigidez.report.chapters.earthquakes import modes_table, overview_table, static_table
from rigidez.report.results_workbook.context import Context, Level
from rigidez.report.results_workbook.sheets.design import sheet_of
from rigidez.report.results_workbook.tables import Column, Figures, SheetTable, product, stacked


def tables(context: Context) -> Iterator[SheetTable]:
    results = context.results
    if not results.seismic:
        return
    report, parts = Report(results, context.language, "full"), dict[str, dict[str, SheetTable]]()
    yield sheet_of("earthquakes", overview_table(report))
    for name, earthquake in results.seismic.items():
        if found := earthquake.response:
            modes = context.head("mode"), [str(n + 1) for n in range(len(found.periods))]
            storeys, shear = context.level("storey", results.model.floors), f"V [{context.units.force}]"
            own = [
                sheet_of("spectrum_modes", modes_table(report, found, np.arange(len(found.periods)))),
                SheetTable("modal_shears", [*product(modes, storeys), Figures(shear, found.storey_shears.T.ravel())]),
                SheetTable(
                    "correlation", [*product(("i", modes[1]), ("j", modes[1])), Figures("ρ", found.correlation.ravel())]
                ),
            ]
        else:
            own = [sheet_of("static_method", static_table(report, earthquake))]
        for table in own:
            parts.setdefault(table.key, {})[name] = table
    yield from (stacked(context.head("case"), by_case) for by_case in parts.values())


def floor_ranges(context: Context) -> Iterator[SheetTable]:
    results, units = context.results, context.units
    if not (results.ranges and results.floors):
        return
    names: Level = context.head("case"), results.ranges
    floors, directions = context.level("floor", results.model.floors), results.floors.directions

    def pair(key: str, use: str, label: str, unit: str, index: int | slice = slice(None)) -> list[Column]:
        found = (bound[index][..., len(results.names) :] for bound in results.ranged.bounds(attrgetter(key), use, -1))
        headers = (context.head(bound, unit, component=label) for bound in ("max", "min"))
        return [Figures(head, np.moveaxis(values, -1, 0).ravel()) for head, values in zip(headers, found, strict=True)]

    columns = product(names, floors)
    for k, (direction, force) in enumerate(zip(directions, ("FX", "FY", "MZ"), strict=False)):
        unit, drift = units.of(direction), context.head("drift", along=direction)
        columns += pair("floors.displacements", "displacements", direction, unit, k)
        columns += pair("storeys.drifts", "displacements", drift, unit, k)
        columns += pair("storeys.top", "forces", context.head("storey_force", along=force), units.of(force), k)
    yield SheetTable("range_floors", columns)
    if results.building:
        columns = product(names, context.level("frame", results.model.frames), floors)
        for name, use in {"displacements": 0, "drifts": 0, "forces": 1, "shears": 1}.items():
            unit, label = (units.length, units.force)[use], context.head(f"frame_{name}")
            columns += pair(f"building.{name}", ("displacements", "forces")[use], label, unit)
        yield SheetTable("range_frames", columns, 3).only(np.isfinite(columns[5].values))
