"""Matrices in the user's coordinates and in floor coordinates, and the condensation that gives them."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from rigidez.analysis.results.building import BuildingStates
from rigidez.analysis.working.condensation import CondensationSteps
from rigidez.arrays import Floats
from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.sheets.assembly import triplets
from rigidez.report.results_workbook.tables import Column, Figures, SheetTable, product, stacked, words

LARGEST_X = 100_000  # terms: X is full, however sparse K is


def tables(context: Context) -> Iterator[SheetTable]:
    results, units = context.results, context.units
    if condensed := results.condensed:
        names, values, loads = condensed.names, condensed.values.T.ravel(), condensed.loads.T.ravel()
        columns = product(context.cases, (context.head("coordinate"), names))
        columns.append(Figures(context.head("value", f"{units.length}, rad"), values, style="term"))
        yield SheetTable("coordinates", [*columns, Figures(f"Q* [{units.force}, {units.moment}]", loads, style="term")])
        corner = context.head("coordinate", units.system)
        yield _square("condensed_stiffness", corner, names, names, condensed.K)
        yield _square("condensed_flexibility", corner, names, names, condensed.F)
    if (floors := results.floors) and floors.K is not None:
        rows = [f"{name} {way} [{context.load_unit(way)}]" for name, way in floors.coordinates]
        heads = [context.with_unit(way, f"{name} {way}") for name, way in floors.coordinates]
        key = "lateral_stiffness" if len(floors.directions) == 1 else "floor_stiffness"
        yield _square(key, context.head("floor"), rows, heads, floors.K)
    if results.building:
        yield from _of_building(context, results.building)


def _square(key: str, corner: str, rows: Sequence[str], heads: Sequence[str], matrix: Floats) -> SheetTable:
    terms = [Figures(head, column, style="term") for head, column in zip(heads, matrix.T, strict=True)]
    return SheetTable(key, [words(corner, rows), *terms], 1)


def _of_building(context: Context, building: BuildingStates) -> Iterator[SheetTable]:
    model, units = building.model, context.units
    header, floors = context.level("floor", model.floors)
    heads = [f"{name} [{units.force}/{units.length}]" for name in floors]
    parts = {name: _square("layouts", header, floors, heads, layout.KL) for name, layout in building.layouts.items()}
    yield stacked(context.head("layout"), parts)
    count = len(floors)
    rows = np.array(
        [placed.A[:, k * count : (k + 1) * count].diagonal() for placed in building.frames for k in range(3)]
    )
    columns: list[Column] = [
        *product(context.level("frame", model.frames), (header, floors)),
        words(context.head("layout"), [frame.layout for frame in model.frames for _ in floors]),
        Figures("α [°]", np.repeat([float(frame.angle) for frame in model.frames], count)),
        *(Figures(name, rows[k::3].ravel()) for k, name in enumerate(("cos α", "sin α", f"r [{units.length}]"))),
    ]
    yield SheetTable("frame_lines", columns)


def working(context: Context) -> Iterator[SheetTable]:
    steps = context.working
    for key, found in (("coordinate_blocks", steps.condensation), ("floor_blocks", steps.floor_condensation)):
        if found:
            header, about = context.head("value"), {"most": LARGEST_X}
            parts = {
                name: SheetTable(key, triplets(context, a, header), about=about) for name, a in _blocks(found).items()
            }
            yield stacked(context.head("matrix"), parts)


def _blocks(found: CondensationSteps) -> dict[str, Any]:
    blocks = {"Ta": found.Ta, "Tb": found.Tb, "Kaa": found.Kaa, "Kab": found.Kab, "Kbb": found.Kbb}
    return blocks | ({"X": found.X} if len(found.kept) * len(found.replaced) <= LARGEST_X else {})
