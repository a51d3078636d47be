"""The influence lines, and where the moving loads stand for each governing value."""

from collections.abc import Iterator

import numpy as np

from rigidez.report.chapters.context import Report
from rigidez.report.chapters.traffic import lines_table, ordinate_unit, positions_table
from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.sheets.design import sheet_of
from rigidez.report.results_workbook.tables import Figures, SheetTable, Words


def tables(context: Context) -> Iterator[SheetTable]:
    if not (traffic := context.results.traffic):
        return
    report = Report(context.results, context.language, "full")
    for place in ("members", "supports"):
        if not (table := positions_table(report, traffic, place, spread=True)).empty:
            yield sheet_of(f"moving_{place}", table)
    if lines := traffic.influence_lines:
        every = lines.values()
        line = np.repeat(np.arange(len(lines)), [len(own.value) for own in every])
        distance = f"{report.say('traffic.distance')} [{context.units.length}]"
        yield sheet_of("influence_lines", lines_table(report, lines))
        columns: list[Words | Figures] = [
            Words(str(report.say("traffic.lines.name")), list(lines), line),
            Figures(distance, np.concatenate([own.distance for own in every])),
            Figures(str(report.say("traffic.ordinate")), np.concatenate([own.value for own in every])),
            Words(str(report.say("report.unit")), [ordinate_unit(report, own.spot) for own in every], line),
        ]
        yield SheetTable("influence_ordinates", columns)
