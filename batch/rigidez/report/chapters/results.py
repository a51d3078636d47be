"""The `results` chapter: the design values, and the cases and combinations one by one."""

import numpy as np

from rigidez.arrays import Floats, Ints
from rigidez.model.structures import END_FORCES
from rigidez.report.chapters import drawings
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.coordinates import write_coordinate_results
from rigidez.report.chapters.criteria import write_all_limits
from rigidez.report.chapters.data_loads import write_sum
from rigidez.report.chapters.design import write_design
from rigidez.report.chapters.envelope_table import envelope_table
from rigidez.report.chapters.envelopes import write_envelope_diagrams, write_envelope_tables, write_range
from rigidez.report.chapters.floors import write_floor_results
from rigidez.report.chapters.member_tables import end_keys, member_key
from rigidez.report.chapters.names import case_heading, listing
from rigidez.report.chapters.one_way import write_states
from rigidez.report.chapters.result_rows import caption, chosen, moving_nodes, node_key, quantities, result_column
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
_DEFORMED = (*_INTERNAL[:4], "M_y = m_yi + ∫ (V_z + N d_z′) dx", "M_z = −m_zi + ∫ (V_y + N d_y′) dx")


def write_results(report: Report) -> None:
    """A small model goes from its cases to its design values; a job leads with what is designed."""
    report.chapter("results", report.say("results.title"))
    _explain(report)
    explain_ranges(report)
    write_all_limits(report)
    write_states(report)
    cases_first = report.extent.small
    if cases_first:
        _write_cases(report)
    write_envelope_diagrams(report)
    write_design(report)
    write_envelope_tables(report)
    write_floor_results(report)
    write_coordinate_results(report)
    if not cases_first:
        _write_cases(report)


def _write_cases(report: Report) -> None:
    extent, results, names = report.extent, report.results, report.results.names
    if not extent.at_length:
        report.section(report.say(f"results.one_by_one.{report.detail}.title"))
        explain_selection(report)
    else:
        report.cases_left_out(len(extent.printed), len(names))
    for column in (*extent.printed.tolist(), *extent.ranged):
        if column in results.aids and not results.loaded[column]:
            continue
        case_heading(report, results.labels[column], minor=not extent.at_length)
        write_case(report, column)


def explain_ranges(report: Report) -> None:
    if names := report.results.ranges:
        entries = ["ranges", *["signed_parts"] * (len(names) > len(report.model.ranged_cases))]
        entries += [] if report.model.superposes else ["added"]
        cases = listing(report, report.model.ranged_cases)
        report.conclusion(Markup(" ").join(report.say(f"earthquakes.{entry}", names=cases) for entry in entries))


def explain_selection(report: Report) -> None:
    """Of a model that is not small."""
    shown, count = len(report.extent.printed) + len(report.extent.ranged), len(report.results.labels)
    entry = "all" if shown == count else f"{report.detail}.some"
    key = f"results.one_by_one.{entry}"
    report.note(
        key if entry == "summary.some" else report.worded(key, entry.rpartition(".")[2]), shown=shown, count=count
    )


def _explain(report: Report) -> None:
    axial, springs = report.components == (0,), report.working.springs > 0
    entries = ["nodes", "held", *["springs"] * springs, "bars" if axial else "frames"]
    report.paragraph(Markup(" ").join(report.say(f"results.{entry}") for entry in entries))
    if not axial:
        report.formula(*((_DEFORMED if report.model.second_order else _INTERNAL)[c] for c in report.components))
        report.text("results.reading")
    if report.model.floors:
        report.text("results.floors")


def write_case(report: Report, column: int) -> None:
    """The drawings and tables of a case or combination, by its place in `results.labels`."""
    results, extent = report.results, report.extent
    write_sum(report, results.labels[column])
    only_moves = column in results.enveloped[""] and column not in results.design_columns("forces")
    if only_moves:
        report.lead_in(report.say("results.not_for_forces"))
    if column >= len(results.names):
        write_range(report, column)
        return
    if not results.loaded[column]:
        report.text("results.unloaded")
        return
    found = quantities(report, column)
    if column in extent.drawn:
        drawings.case(report, column, [] if only_moves and not extent.at_length else found, brief=not extent.at_length)
    if report.detail == "summary" and not extent.at_length:
        report.show(reaction_table(report, column))
        return
    members = report.worked if not extent.at_length else np.arange(len(report.model.members))
    along = found if extent.at_length and not report.subject else []  # a building's frames have no loads along members
    report.show(
        displacement_table(report, column),
        reaction_table(report, column),
        *_member_tables(report, column, members, along),
    )


def displacement_table(report: Report, column: int) -> Table:
    values = report.states.displacements[column]
    among = moving_nodes(report, values)
    nodes = among[chosen(report, values[among])]
    columns = [
        result_column(report, name, values[nodes, k], column) for k, name in enumerate(report.model.kind.directions)
    ]
    return Table(
        [node_key(report, nodes), *columns], caption(report, report.say("results.displacements"), nodes, len(among))
    )


def reaction_table(report: Report, column: int) -> Table:
    supported = report.results.geometry.supported
    values = report.states.reactions[column]
    nodes = supported[chosen(report, values[supported])]
    columns = [result_column(report, name, values[nodes, k], column) for k, name in enumerate(report.model.kind.forces)]
    return Table(
        [node_key(report, nodes), *columns], caption(report, report.say("results.reactions"), nodes, len(supported))
    )


def _member_tables(report: Report, column: int, members: Ints, found: list[str]) -> list[Table]:
    """End forces, and the extremes of the quantities `found`. Bars without loads along them need only their N."""
    forces = report.states.end_forces[column]

    def title(entry: str) -> str:
        text = report.say(f"results.{entry}")
        return text if len(members) == len(forces) else report.say("results.of_worked", caption=text)

    if report.bars and not report.states.spans_loaded(column) and set(found) <= {"N"}:
        axial = result_column(report, "N", forces[members, 1, 0], column)
        state = Text("", _states(report, column, members, forces[members, 1:, 0]))
        return [Table([member_key(report, members), axial, state], title("axial"))]
    columns: list[Text | Numbers] = [*end_keys(report, members)]
    for k, c in enumerate(report.components):
        if c == 0 or not report.bars or np.abs(forces[..., k]).max() > 1e-10 * report.scale(END_FORCES[c], column):
            columns.append(result_column(report, END_FORCES[c], forces[members, :, k], column))
    if 0 in report.components:
        columns.append(Text("", _states(report, column, members, forces[members, :, 0] * (-1, 1)), optional=True))
    return [
        Table(columns, title("end_forces"), keys=2, group=2),
        *_extremes(report, column, found),
    ]


def _states(report: Report, column: int, members: Ints, axial: Floats) -> list[str]:
    """Tension or compression, for the bars and springs among `members`. `axial` has N for each of a member's rows."""
    bars = report.results.geometry.members.of_type("truss", "spring")[members, None]
    sense = np.sign(axial) * (np.abs(axial) > 1e-10 * report.scale("N", column)) * bars
    words = {1: report.say("results.tension"), -1: report.say("results.compression"), 0: ""}
    words[2], slack = report.say("one_way.is_slack"), set(report.results.slack(report.results.names[column]))
    sense[[report.model.members[m].name in slack for m in members.tolist()]] = 2
    return [words[int(value)] for value in sense.ravel()]


def _extremes(report: Report, column: int, found: list[str]) -> list[Table]:
    """Of the members and quantities that vary along the length: the end forces say all of the others."""
    extremes, say = report.states.extremes, report.say
    varies = {q: (extremes[q].max - extremes[q].min)[column] > 1e-10 * report.scale(q, column) for q in found}
    varies = {name: where for name, where in varies.items() if where.any()}
    members, columns = np.flatnonzero(np.any(list(varies.values()), axis=0)), list[Text | Numbers]()
    for name, where in varies.items():
        e, own = extremes[name], (column, members)
        at = np.where(where[members, None], np.column_stack([e.max_at[own], e.min_at[own]]), np.nan).ravel()
        values = result_column(report, name, np.column_stack([e.max[own], e.min[own]]), column)
        head, anywhere = say("results.at", x=math("x")), say("results.anywhere")
        columns += [values, Numbers(head, at, report.units.length, fixed=True, digits=4, blank=anywhere, tied=True)]
    return [envelope_table(report, [member_key(report, members)], columns, say("results.extremes"))] if varies else []
