"""The pattern behind each member's and each support's governing values."""

from collections.abc import Iterator

from rigidez.analysis.results.arrangements import arrangements, member_peaks, support_peaks
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.patterns import loaded_parts, main_peaks, peak_keys, together
from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.sheets.design import sheet_of
from rigidez.report.results_workbook.tables import SheetTable
from rigidez.report.typeset.document import Numbers, Table, Text

_MOST = 250_000  # members × parts


def tables(context: Context) -> Iterator[SheetTable]:
    results, model = context.results, context.results.model
    if not results.patterns:
        return
    report = Report(results, context.language, "full")
    if len(model.members) * sum(map(len, model.parts.values())) <= _MOST:
        peaks = [*member_peaks(results), *support_peaks(results)]
    else:
        peaks = main_peaks(results)
        context.notes.append(report.say("patterns.main_only"))
    every, say = arrangements(results, peaks), report.say
    for key, names in (("member_patterns", results.states.quantities), ("support_patterns", model.kind.forces)):
        if found := [one for one in every if one.peak.quantity in names]:
            others = [Numbers(say("patterns.values.others"), [one.others for one in found], scale=0.0)]
            columns: list[Text | Numbers] = [
                *peak_keys(report, found),
                Numbers(say("patterns.values.bound"), [one.peak.value for one in found], scale=0.0),
                *others * any(one.others for one in found),
                Text(say("report.unit"), [report.units.of(one.peak.quantity) for one in found]),
                *together(report, found, names),
                Text(say("patterns.loaded"), [loaded_parts(report, one) for one in found]),
            ]
            yield sheet_of(key, Table(columns, keys=2))
