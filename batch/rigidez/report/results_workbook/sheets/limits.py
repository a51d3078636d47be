"""The user's limits."""

import numpy as np

from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.tables import Column, Figures, SheetTable, whole, words
from rigidez.text import say


def table(context: Context) -> SheetTable:
    found, language = context.results.limits, context.language

    def figures(entry: str, values: list[float]) -> Figures:
        return Figures(context.head(entry), np.array(values, dtype=float))

    columns: list[Column] = [
        whole(context.head("number"), np.arange(len(found)) + 1),
        words(context.head("check"), [say(language, f"analysis.limit_check.{row.check}") for row in found]),
        words(context.head("where"), [row.place.text(language) for row in found]),
        words(context.head("case"), [row.case for row in found]),
        figures("limit_factor", [row.record.factor for row in found]),
        figures("value", [row.value for row in found]),
        figures("limit", [row.limit for row in found]),
        words(context.head("unit"), [row.unit(context.results.model.project) for row in found]),
        figures("ratio", [row.ratio for row in found]),
        words(context.head("verdict"), [context.say("word.exceeded" if row.exceeded else "word.met") for row in found]),
    ]
    return SheetTable("limits", columns)
