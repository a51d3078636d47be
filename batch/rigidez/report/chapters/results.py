"""The `results` chapter: the results of each case and combination, then the envelopes."""

import numpy as np

from rigidez.arrays import Floats, Ints
from rigidez.model.structures import END_FORCES
from rigidez.report.chapters import drawings
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.coordinates import write_coordinate_results
from rigidez.report.chapters.data_loads import factored_sum
from rigidez.report.chapters.envelopes import write_envelopes
from rigidez.report.chapters.floors import write_floor_results
from rigidez.report.chapters.member_tables import end_keys, member_key
from rigidez.report.chapters.names import case_title
from rigidez.report.chapters.result_rows import (
    Pair,
    abridged,
    bound_key,
    caption,
    chosen,
    moving_nodes,
    node_key,
    paired_tables,
    quantities,
    result_column,
)
from rigidez.report.typeset.document import Markup, Numbers, Table, Text, math

# By component of the end forces.
_INTERNAL = (
    "N = −f_xi − ∫ w_x dx",
    "V_y = f_yi + ∫ w_y dx",
    "V_z = f_zi + ∫ w_z dx",
    "T = −m_xi",
    "M_y = m_yi + ∫ V_z dx",
    "M_z = −m_zi + ∫ V_y dx",
)


def write_results(report: Report) -> None:
    report.chapter("results", report.say("results.title"))
    names, members = report.results.names, len(report.model.members)
    _explain(report)
    if abridged(report):
        report.note("results.abridged", nodes=len(report.model.nodes), members=members)
    shown = names[: report.limits.cases(members, not abridged(report))]
    report.cases_left_out(len(shown), len(names))
    drawn = drawings.cases_drawn(report, len(shown))
    for column, name in enumerate(shown):
        report.section(case_title(report, name))
        write_case(report, column, draw=column < drawn)
    write_envelopes(report)
    drawings.governing(report)
    write_coordinate_results(report)
    write_floor_results(report)


def _explain(report: Report) -> None:
    axial, springs = report.components == (0,), report.working.springs > 0
    entries = ["nodes", "held", *["springs"] * springs, "bars" if axial else "frames"]
    report.paragraph(Markup(" ").join(report.say(f"results.{entry}") for entry in entries))
    if not axial:
        report.formula(*(_INTERNAL[c] for c in report.components))
        report.text("results.reading")
    if report.model.floors:
        report.text("results.floors")


def write_case(report: Report, column: int, draw: bool = True) -> None:
    """The drawings and tables of a case or combination, by its place in `results.names`."""
    results, cases = report.results, len(report.model.case_names)
    if column >= cases:
        report.lead_in(
            f"{results.names[column]} = {factored_sum(report, report.model.combinations[column - cases].factors)}"
        )
    if not report.results.loaded[column]:
        report.text("results.unloaded")
        return
    found = quantities(report, column)
    if draw:
        drawings.case(report, column, found)
    report.show(
        displacement_table(report, column), reaction_table(report, column), *member_tables(report, column, found)
    )


def displacement_table(report: Report, column: int) -> Table:
    values = report.states.displacements[column]
    among = moving_nodes(report, values)
    nodes = among[chosen(report, values[among])]
    columns = [
        result_column(report, name, values[nodes, k], column) for k, name in enumerate(report.model.kind.directions)
    ]
    return Table([node_key(report, nodes), *columns], caption(report, "results.displacements", nodes, len(among)))


def reaction_table(report: Report, column: int) -> Table:
    supported = report.results.geometry.supported
    values = report.states.reactions[column]
    nodes = supported[chosen(report, values[supported])]
    columns = [result_column(report, name, values[nodes, k], column) for k, name in enumerate(report.model.kind.forces)]
    return Table([node_key(report, nodes), *columns], caption(report, "results.reactions", nodes, len(supported)))


def member_tables(report: Report, column: int, found: list[str]) -> list[Table]:
    """End forces, and the extremes of the quantities `found`. Bars without loads along them need only their N."""
    forces = report.states.end_forces[column]
    members = chosen(report, forces)
    if report.bars and not report.states.spans_loaded(column) and set(found) <= {"N"}:
        axial = result_column(report, "N", forces[members, 1, 0], column)
        state = Text("", _states(report, column, members, forces[members, 1:, 0]))
        return [
            Table([member_key(report, members), axial, state], caption(report, "results.axial", members, len(forces)))
        ]
    columns: list[Text | Numbers] = [*end_keys(report, members)]
    for k, c in enumerate(report.components):
        if c == 0 or not report.bars or np.abs(forces[..., k]).max() > 1e-10 * report.scale(END_FORCES[c], column):
            columns.append(result_column(report, END_FORCES[c], forces[members, :, k], column))
    if 0 in report.components:
        columns.append(Text("", _states(report, column, members, forces[members, :, 0] * (-1, 1)), optional=True))
    return [
        Table(columns, caption(report, "results.end_forces", members, len(forces)), keys=2, group=2),
        *_extremes(report, column, found),
    ]


def _states(report: Report, column: int, members: Ints, axial: Floats) -> list[str]:
    """Tension or compression, for the bars and springs among `members`. `axial` has N for each of a member's rows."""
    bars = report.results.geometry.members.of_type("truss", "spring")[members, None]
    sense = np.sign(axial) * (np.abs(axial) > 1e-10 * report.scale("N", column)) * bars
    words = {1: report.say("results.tension"), -1: report.say("results.compression"), 0: ""}
    return [words[int(value)] for value in sense.ravel()]


def _extremes(report: Report, column: int, found: list[str]) -> list[Table]:
    if not found:
        return []
    extremes = [report.states.extremes[name] for name in found]
    high, low = (np.column_stack([getattr(e, bound)[column] for e in extremes]) for bound in ("max", "min"))
    varies = high - low > 1e-10 * np.array([report.scale(name, column) for name in found])
    members = chosen(report, high, low)
    title = caption(report, "results.extremes", members, len(high))
    if report.bars and not abridged(report) and not varies.any(axis=1).all():  # the end forces say all of the others
        members, title = np.flatnonzero(varies.any(axis=1)), report.say("results.extremes_loaded")
    pairs: list[Pair] = []
    for k, (name, e) in enumerate(zip(found, extremes, strict=True)):
        values = np.column_stack([high[members, k], low[members, k]])
        at = np.column_stack([e.max_at[column, members], e.min_at[column, members]])
        at = np.where(varies[members, k, None], at, np.nan).ravel()
        head = report.say("results.at", x=math("x"))
        places = Numbers(head, at, report.units.length, fixed=True, digits=4, optional=True)
        pairs.append((result_column(report, name, values, column), places))
    keys = [member_key(report, members, 2), bound_key(report, len(members))]
    return paired_tables(keys, pairs, title, 2)
