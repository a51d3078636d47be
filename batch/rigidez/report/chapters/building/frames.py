"""Each frame's displacements, forces and storey shears: their working, and their tables of results."""

from dataclasses import replace

import numpy as np

from rigidez.analysis.results.building import FrameStoreys
from rigidez.analysis.results.ranges import bounds
from rigidez.arrays import Ints, peak
from rigidez.model.keywords import USES
from rigidez.report.chapters.building.data import floor_names
from rigidez.report.chapters.building.extent import (
    FrameRows,
    bounded_storeys,
    building_of,
    frame_rows,
    frames_left_out,
    within,
)
from rigidez.report.chapters.condensing import case_heads
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.envelope_table import bound_columns, envelope_table
from rigidez.report.chapters.floor_tables import Quantity, printed_columns
from rigidez.report.chapters.names import case_title, covered
from rigidez.report.typeset.document import Matrix, Numbers, Table, math


def write_frame_forces(report: Report) -> None:
    building, say = building_of(report), report.say
    report.chapter("forces", say("buildings.forces.title"))
    if not report.results.Q.any():
        report.text("buildings.forces.unloaded")
        return
    if report.results.frames:
        report.section(say("buildings.forces.floors"))
    report.text("buildings.forces.method")
    report.formula("a = A q", "H = K_L a")
    found, cases = building_of(report).storeys, report.extent.cases
    heads = case_heads(report, report.worked_cases)
    shown = within(building.frames, lambda placed: len(placed.layout.reached) + 3, report.caps.rows)
    matrices = []
    for i, placed in enumerate(shown):
        rows = floor_names(report, placed.layout)
        for name, values, unit in (
            ("a", found.displacements, report.units.length),
            ("H", found.forces, report.units.force),
        ):
            caption, scale = (
                say("buildings.forces.caption", name=placed.frame.name, unit=unit),
                peak(values, (0, 1))[cases],
            )
            matrices.append(
                Matrix(
                    math(name), values[i, placed.layout.reached][:, cases], rows, heads, caption=caption, scale=scale
                )
            )
    report.show(*matrices)
    frames_left_out(report, len(shown))
    report.cases_left_out(len(cases), len(report.model.case_names))


def _quantities(report: Report, found: FrameStoreys, rows: Ints) -> list[Quantity]:
    length, force = report.units.length, report.units.force
    parts = (
        ("a", found.displacements, length, 5),
        ("Δ", found.drifts, length, 5),
        ("Δ/h", found.drift_ratios, "", 4),
        ("H", found.forces, force, None),
        ("V", found.shears, force, None),
    )
    return [
        Quantity(math(name), values.reshape(-1, values.shape[2]), unit, digits=digits).rows(rows)
        for name, values, unit, digits in parts
    ]


def write_frame_results(report: Report) -> None:
    found, say, results = building_of(report).storeys, report.say, report.results
    loaded = found.loaded.any(axis=0)
    if not (loaded.any() or results.ranges):
        return
    report.section(say("buildings.frames.title"))
    report.lead_in(say("buildings.frames.text"))
    rows = frame_rows(report, found.reached)
    quantities, columns = _quantities(report, found, rows.flat), printed_columns(report, len(rows.flat), loaded)
    rows.left_out(report)
    write_by_case(report, rows, quantities, columns)
    report.cases_left_out(len(columns), int(loaded.sum()))
    high, low = (_quantities(report, bounded_storeys(report, pick), rows.flat) for pick in (np.maximum, np.minimum))
    for column in report.extent.ranged:
        numbers = [_pair(upper, lower, column) for upper, lower in zip(high, low, strict=True)]
        report.show(envelope_table(report, rows.keys, numbers, case_title(report, results.labels[column])))
    if results.loaded[results.enveloped[""]].sum() > 1:
        _write_envelope(report, rows, high[2:], low[2:])


def _pair(high: Quantity, low: Quantity, column: int) -> Numbers:
    values = np.column_stack([high.values[:, column], low.values[:, column]]).ravel()
    return replace(high.column([column]), values=values, scale=max(high.scale[column], low.scale[column]))


def _write_envelope(report: Report, rows: FrameRows, high: list[Quantity], low: list[Quantity]) -> None:
    uses, columns = {use: report.results.design_columns(use) for use in USES}, []
    for upper, lower, use in zip(high, low, ("displacements", "forces", "forces"), strict=True):
        scale = float(np.maximum(upper.scale, lower.scale)[uses[use]].max())
        found = bounds(np.nan_to_num(upper.values.T), np.nan_to_num(lower.values.T), uses[use], 1e-12 * scale)
        columns += bound_columns(report, upper.header, found, ..., upper.unit, scale)
    report.lead_in(report.say("buildings.frames.uses", **{use: covered(report, own) for use, own in uses.items()}))
    report.show(envelope_table(report, rows.keys, columns, report.say("buildings.frames.envelope")))


def write_by_case(report: Report, rows: FrameRows, quantities: list[Quantity], columns: list[int]) -> None:
    """A table for each of the cases and combinations `columns`."""
    titles = (case_title(report, report.results.names[column]) for column in columns)
    numbers = ([quantity.column([column]) for quantity in quantities] for column in columns)
    report.show(*(Table([*rows.keys, *own], title, keys=2) for own, title in zip(numbers, titles, strict=True)))
