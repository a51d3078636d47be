"""Floors and storeys; and a building's frames and its torsion."""

from collections.abc import Iterator

import numpy as np

from rigidez.analysis.results.building import BuildingStates
from rigidez.analysis.results.floors import Floors
from rigidez.analysis.results.torsion import Torsion, torsion
from rigidez.arrays import Floats
from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.tables import Column, Figures, SheetTable, product

_FORCES = ("FX", "FY", "MZ")


def tables(context: Context) -> Iterator[SheetTable]:
    if floors := context.results.floors:
        columns = product(context.cases, context.level("floor", floors.model.floors))
        columns += context.figures(floors.directions, floors.displacements.T)
        for name, loads in zip(_FORCES, floors.loads, strict=False):
            columns.append(_column(context, "floor_load", context.units.of(name), loads, force=name))
        yield SheetTable("floors", columns)
        yield _storeys(context, floors)
    if building := context.results.building:
        found = torsion(context.results)
        yield _frames(context, building)
        yield from (_storey_centres(context, found), _frame_stiffness(context, found), _frame_shares(context, found))


def _column(context: Context, entry: str, unit: str, values: Floats, **words: str) -> Figures:
    """From an array whose last axis runs over the cases, which change slowest in the table."""
    return Figures(context.head(entry, unit, **words), np.moveaxis(values, -1, 0).ravel())


def _storeys(context: Context, floors: Floors) -> SheetTable:
    results, units, found = context.results, context.units, context.results.storeys
    columns = product(context.cases, context.level("storey", floors.model.floors))
    columns.append(Figures(context.head("height", units.length), np.tile(found.heights, len(results.names))))
    parts = [
        ("drift", floors.directions, found.drifts, [units.length, units.length, "rad"]),
        ("drift_ratio", "XY", found.drift_ratios, ["", ""]),
        ("storey_force", _FORCES, found.shears, [units.force, units.force, units.moment]),
        ("storey_stiffness", "XY", found.stiffness, [f"{units.force}/{units.length}"] * 2),
    ]
    if len(floors.directions) > 1:
        parts.append(("centre_of_rigidity", "XY", floors.centres_of_rigidity, [units.length] * 2))
    for entry, names, arrays, own in parts:
        columns += [_column(context, entry, u, a, along=name) for name, a, u in zip(names, arrays, own, strict=False)]
    if results.building:
        columns.append(_column(context, "centre_torque", units.moment, torsion(results).centre_torques))
    return SheetTable("storeys", columns)


def _frames(context: Context, building: BuildingStates) -> SheetTable:
    model, units = building.model, context.units
    columns = product(context.cases, context.level("frame", model.frames), context.level("floor", model.floors))
    for name, unit in (
        ("displacements", units.length),
        ("drifts", units.length),
        ("forces", units.force),
        ("shears", units.force),
    ):
        columns.append(_column(context, f"frame_{name}", unit, getattr(building, name)))
    return SheetTable("frames", columns, 3).only(np.isfinite(columns[4].values))


def _storey_centres(context: Context, found: Torsion) -> SheetTable:
    length, stiffness = context.units.length, f"{context.units.force}/{context.units.length}"
    columns = product(context.level("storey", context.results.model.floors))
    for entry, names, unit, arrays in (
        ("centre_of_mass", "XY", length, found.centres_of_mass),
        ("centre_of_stiffness", "XY", length, found.centres),
        ("eccentricity", "XY", length, found.eccentricities),
        ("sum_stiffness", ("XX", "XY", "YY"), stiffness, found.K[:, [0, 0, 1], [0, 1, 1]].T),
        ("principal_stiffness", "12", stiffness, found.principal_stiffnesses),
    ):
        columns += [Figures(context.head(entry, unit, along=name), a) for name, a in zip(names, arrays, strict=True)]
    columns.append(Figures(context.head("principal_angle", "°"), found.principal_angle))
    columns.append(Figures(context.head("torsional_stiffness", f"{context.units.moment}/rad"), found.J))
    return SheetTable("torsion_storeys", columns, 1)


def _frame_stiffness(context: Context, found: Torsion) -> SheetTable:
    model, units = context.results.model, context.units
    columns: list[Column] = [
        *product(context.level("frame", model.frames), context.level("storey", model.floors)),
        Figures(f"k [{units.force}/{units.length}]", found.k.ravel()),
        Figures(f"r [{units.length}]", found.r.ravel()),
        Figures(f"d [{units.length}]", found.arms.ravel()),
        *(
            Figures(context.head("unit_shear", along=a), v.ravel())
            for a, v in zip("XY", found.unit_shears, strict=True)
        ),
        Figures(context.head("unit_torque", f"1/{units.length}"), found.unit_torsional.ravel()),
        Figures(context.head("unit_largest"), found.unit_largest.ravel()),
        Figures(context.head("worst_angle", "°"), found.worst_angle.ravel()),
    ]
    return SheetTable("torsion_frames", columns).only(found.k.ravel() != 0)


def _frame_shares(context: Context, found: Torsion) -> SheetTable:
    model = context.results.model
    columns = product(context.cases, context.level("frame", model.frames), context.level("storey", model.floors))
    for entry, values in (
        ("direct_shear", found.direct),
        ("torsional_shear", found.torsional),
        ("total_shear", found.direct + found.torsional),
        ("matrix_shear", found.matrix_shears),
        ("largest_shear", found.largest),
    ):
        columns.append(_column(context, entry, context.units.force, values))
    return SheetTable("torsion_shears", columns, 3).only(np.tile(found.k.ravel() != 0, len(context.results.names)))
