"""The report's design tables, whole."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from rigidez.report.chapters.context import Report
from rigidez.report.chapters.design import group_name
from rigidez.report.chapters.design_tables import beam_table, largest_table, sets_table, support_table, weight_table
from rigidez.report.chapters.drifts import storey_table, storey_values
from rigidez.report.chapters.names import labels
from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.tables import Column, Figures, SheetTable, words
from rigidez.report.typeset.document import Table, Text
from rigidez.report.typeset.markup import Markup, plain
from rigidez.report.typeset.numbers import denoised


def of_structure(context: Context) -> Iterator[SheetTable]:
    results = context.results
    report, members = Report(results, context.language, "full"), np.arange(len(results.model.members))
    sections, group = labels(results.model.sections), dict[str, str]()
    for key, own in results.design.groups.items():
        group |= dict.fromkeys((results.model.members[m].name for m in own.tolist()), group_name(report, key, sections))

    def grouped(key: str, table: Table) -> SheetTable:
        sheet, names = sheet_of(key, table), table.columns[0].values
        column = words(context.head("group"), [_plain(group[name]) for name in names])  # type: ignore[union-attr, index]
        return replace(sheet, columns=[column, *sheet.columns], keys=sheet.keys + 1)

    yield grouped("design_members", largest_table(report, members))
    if results.model.kind.nodes_turn:
        yield grouped("design_beams", beam_table(report, members))
    yield grouped("design_sets", sets_table(report, members))
    yield sheet_of("design_supports", support_table(report, results.geometry.supported))
    yield sheet_of("weights", weight_table(report))


def of_storeys(context: Context) -> Iterator[SheetTable]:
    if context.results.floors:
        report = Report(context.results, context.language, "full")
        yield sheet_of("design_storeys", storey_table(report, storey_values(report)))


def _plain(text: str) -> str:
    """Users' own text is kept to the letter."""
    return plain(text) if isinstance(text, Markup) else text


def sheet_of(key: str, table: Table) -> SheetTable:
    columns: list[Column] = []
    for column in table.columns:
        header = ": ".join(plain(part) for part in (column.over, column.header) if part)
        if isinstance(column, Text):
            columns.append(words(header or "±", [_plain(text) for text in column.values]))
        else:
            values = denoised(np.array(column.values, dtype=float).ravel(), column.scale)
            columns.append(Figures(f"{header} [{column.unit}]" if column.unit else header, values))
    return SheetTable(key, columns, table.keys)
