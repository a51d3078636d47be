"""One-way members and supports: which are out of action in each combination, and their gaps."""

import numpy as np

from rigidez.report.chapters.context import Report
from rigidez.report.chapters.names import listing
from rigidez.report.typeset.document import Markup, Numbers, Table, Text, math


def write_states(report: Report) -> None:
    """A section of the `results` chapter."""
    results, say = report.results, report.say
    if not results.one_way:
        return
    report.section(say("one_way.title"))
    report.text("one_way.states")
    names, most = report.typed(results.names), None if report.extent.at_length else 40
    slack = [listing(report, results.slack(name), most) for name in names]
    lifted = [
        listing(report, [f"{node} {' '.join(ways)}" for node, ways in results.lifted(name).items()], most)
        for name in names
    ]
    columns = [Text(say("report.case_header"), names)]
    for entry, texts, present in (
        ("slack", slack, results.one_way.members),
        ("lifted", lifted, results.one_way.supports),
    ):
        if present:
            columns.append(Text(say(f"one_way.{entry}"), [text or say("one_way.none") for text in texts]))
    report.show(Table(columns, say("one_way.table")))
    report.cases_left_out(len(names), len(results.names))


def explain_gaps(report: Report) -> None:
    if found := report.results.one_way:
        parts = ["method", *["members"] * bool(found.members), *["supports"] * bool(found.supports)]
        report.paragraph(Markup(" ").join(report.say(f"one_way.gaps.{part}") for part in parts))


def gap_tables(report: Report, column: int) -> list[Table]:
    """The open gaps of one combination, as a part of its loads."""
    found, say = report.results.one_way, report.say
    if not found:
        return []
    every = np.flatnonzero(found.gaps[:, column])
    rows = every[: report.caps.rows]
    labels = [say("report.at.member", name=name) for name in found.members]
    labels += [say("report.at.node", name=dof.name) + f", {dof.direction}" for dof in found.supports]
    columns: list[Text | Numbers] = [
        Text(say("one_way.gaps.where"), [labels[i] for i in rows.tolist()]),
        Numbers(math("g"), found.gaps[rows, column], report.units.length),
    ]
    entry = "table" if len(rows) == len(every) else "some"
    return [Table(columns, say(f"one_way.gaps.{entry}", shown=len(rows), count=len(every)))]
