"""The members of a building's modelled frames: their design values and their cases, in the `results` chapter."""

import numpy as np

from rigidez.report.chapters.building.frame_groups import SLIGHT, affordable, frame_groups, others_left_out
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.design import write_design
from rigidez.report.chapters.envelopes import write_envelope_diagrams, write_envelope_tables
from rigidez.report.chapters.names import case_heading, listing
from rigidez.report.chapters.results import explain_selection, write_case


def write_member_results(report: Report) -> None:
    groups, names, extent = frame_groups(report), report.results.labels, report.extent
    if not groups:
        return
    printed = [*extent.printed.tolist(), *extent.ranged] if extent.at_length or report.detail != "summary" else []
    by_case, count = affordable(report, groups, len(printed), report.caps.member_cases / 4)
    shown = groups if extent.members <= report.caps.listed else affordable(report, groups, len(names), 500)[0]
    report.section(report.say("buildings.members.title"))
    report.paragraph(report.say("results.held") + " " + report.say("buildings.members.results"))
    others_left_out(report, shown, groups)
    if printed and not extent.at_length:
        explain_selection(report)
        report.note("buildings.left_out.by_case", share=SLIGHT)
    for group in shown:
        own = group.about(report)
        report.section(group.title(report))
        if not group.loaded.all():
            report.text(
                "buildings.members.idle", names=listing(report, [names[c] for c in np.flatnonzero(~group.loaded)])
            )
        write_envelope_diagrams(own)
        write_design(own, explain=group is shown[0])
        if extent.at_length:
            write_envelope_tables(own)
        columns = [column for column in printed if group.loaded[column] and not group.slight[column]]
        for column in columns[:count] if any(group is other for other in by_case) else ():
            case_heading(own, names[column])
            write_case(own, column)
