"""The storeys' design values: one table and one plot of their drifts and shears."""

from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from rigidez.analysis.results.drifts import column_drifts
from rigidez.analysis.results.ranges import bounds
from rigidez.arrays import Floats, Ints, peak
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.envelope_table import Column, case_column, value_column
from rigidez.report.chapters.floor_tables import floor_key
from rigidez.report.chapters.names import covered
from rigidez.report.plans.drifts import drift_figure
from rigidez.report.typeset.document import Numbers, Table, Text, math

_STILL = 1e-9  # a drift over its height


@dataclass(frozen=True)
class Largest:
    """Magnitudes and their cases, of shape (directions, storeys)."""

    size: Floats
    case: Ints


@dataclass(frozen=True)
class StoreyValues:
    centre: Largest  # drift over height
    column: Largest
    where: np.ndarray
    shear: Largest


def _largest(values: Floats, columns: Ints, least: float = 0.0) -> Largest:
    by_name = np.moveaxis(np.nan_to_num(np.abs(values)), -1, 0)
    found = bounds(by_name, by_name, columns)
    size = np.where(found.max > least, found.max, 0.0)
    return Largest(np.where(np.isnan(values).all(axis=-1), np.nan, size), found.max_case)


def storey_values(report: Report) -> StoreyValues:
    results, columns = report.results, column_drifts(report.results)
    assert columns
    displacements, forces = results.design_columns("displacements"), results.design_columns("forces")
    worst = _largest(columns.ratios, displacements, _STILL)
    where = np.take_along_axis(columns.where, worst.case[..., None], axis=2)[..., 0]
    top, foot = (results.largest(attrgetter(f"storeys.{name}"), "forces")[:2] for name in ("top", "shears"))
    shears = np.where(np.abs(top) > np.abs(foot), top, foot)
    centre = _largest(results.largest(attrgetter("storeys.drift_ratios"), "displacements"), displacements, _STILL)
    return StoreyValues(centre, worst, np.where(worst.size > 0, where, ""), _largest(shears, forces))


def storey_table(report: Report, found: StoreyValues, caption: str = "") -> Table:
    """From the top down, along X and then along Y."""
    say, (directions, count) = report.say, found.shear.size.shape
    rows = np.arange(directions).repeat(count), np.tile(np.arange(count)[::-1], directions)
    columns: list[Column] = [
        Text(say("report.direction"), ["XY"[k] for k in rows[0]]),
        floor_key(report, rows[1], "buildings.storey"),
        Numbers(math("h"), report.results.storeys.heights[rows[1]], report.units.length),
    ]
    centre = say("design.storeys.centre" if directions > 1 else "design.storeys.floor")
    worst = say("design.storeys.frame" if report.results.building else "design.storeys.column")
    for over, own in ((centre, found.centre), (worst, found.column)):
        drift = 100 * own.size[rows]
        columns += [
            Numbers(
                say("design.storeys.drift"),
                drift,
                "%",
                scale=0.0,
                digits=4,
                fixed=bool((drift >= 0.1).any()),
                over=over,
            ),
            case_column(report, own.case[rows], drift, 0.0, over),
        ]
    ratio = np.divide(found.column.size, found.centre.size, out=found.centre.size * np.nan, where=found.centre.size > 0)
    place, shear = say("buildings.frame" if report.results.building else "report.node"), found.shear.size[rows]
    over, scale = say("buildings.storeys.shear.header"), peak(shear)
    columns += [
        Text(place, found.where[rows].tolist(), over=worst),
        Numbers(say("design.storeys.ratio"), ratio[rows], fixed=True, digits=4, optional=True),
        value_column(report, math("V"), shear, report.units.force, scale, over=over),
        case_column(report, found.shear.case[rows], shear, scale, over),
    ]
    return Table(columns, caption, keys=2, group=count, repeats=False, fold=False)


def write_drifts(report: Report) -> None:
    found, results, say = storey_values(report), report.results, report.say
    if not (np.nan_to_num(found.column.size).any() or found.shear.size.any()):
        return
    uses = {use: covered(report, results.design_columns(use)) for use in ("forces", "displacements")}
    report.lead_in(say("design.storeys.method", **uses))
    report.show(storey_table(report, found, say("design.storeys.table")))
    if len(report.model.floors) > 1:
        sizes = 100 * found.centre.size, 100 * found.column.size, found.shear.size
        drawing = drift_figure(report.model, results.storeys.heights, *sizes, report.width, report.language)
        report.figures([(drawing, say("design.storeys.figure"))])
