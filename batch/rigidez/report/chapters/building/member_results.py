"""The members of a building's modelled frames: their results in the `results` chapter."""

import numpy as np

from rigidez.report.chapters import drawings
from rigidez.report.chapters.building.extent import in_brief
from rigidez.report.chapters.building.frame_groups import SLIGHT, FrameGroup, affordable, frame_groups, others_left_out
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.envelopes import write_envelope
from rigidez.report.chapters.floor_tables import MOST_GROUPS, Quantity, write_bounds
from rigidez.report.chapters.member_tables import member_key
from rigidez.report.chapters.names import case_title, listing
from rigidez.report.chapters.result_rows import abridged, envelope_groups, quantities
from rigidez.report.chapters.results import displacement_table, member_tables, reaction_table
from rigidez.report.typeset.document import Table, math

_INTERNAL = (("N", 0, 0, -1), ("V_y", 0, 1, 1), ("M_z(0)", 0, 2, -1), ("M_z(L)", 1, 2, 1))  # end, component, sign


def write_member_results(report: Report) -> None:
    groups, names, say = frame_groups(report), report.results.names, report.say
    if not groups:
        return
    shown, count = affordable(report, groups, len(names), report.limits.member_cases / 4)
    report.section(say("buildings.members.title"))
    report.lead_in(say("results.held") + " " + say("buildings.members.results"))
    report.formula("N = −f_xi", "V_y = f_yi", "M_z(0) = −m_zi", "M_z(L) = m_zj")
    if in_brief(report):
        report.note("buildings.left_out.diagrams", share=SLIGHT)
    others_left_out(report, shown, groups)
    report.cases_left_out(count, len(names))
    for group in shown:
        own = group.about(report)
        report.section(group.title(report))
        if abridged(own):
            report.note("results.abridged", nodes=len(own.model.nodes), members=len(own.model.members))
        if not group.loaded.all():
            idle = [names[c] for c in np.flatnonzero(~group.loaded)]
            report.text("buildings.members.idle", names=listing(report, idle))
        columns = np.flatnonzero(group.loaded)[:count].tolist()
        if not in_brief(report) or abridged(own):
            _at_length(own, group, columns, MOST_GROUPS if count == len(names) else 1)
        else:
            _in_brief(own, group, columns)


def _at_length(report: Report, frames: FrameGroup, columns: list[int], most_groups: int) -> None:
    for column in columns:
        frames.heading(report, case_title(report, report.results.names[column]))
        drawings.case(report, column, quantities(report, column))
        report.show(
            displacement_table(report, column), reaction_table(report, column), *member_tables(report, column, [])
        )
    groups = envelope_groups(report)
    for group in groups[:most_groups]:
        name = report.say("results.envelope.group", name=group) if group else report.say("results.envelope.title")
        frames.heading(report, name)
        write_envelope(report, group)
    if groups[most_groups:]:
        report.note("results.envelope.left_out", names=listing(report, groups[most_groups:]))


def _in_brief(report: Report, frames: FrameGroup, columns: list[int]) -> None:
    """Every case and combination has its forces and reactions; the envelope's diagrams stand for the combinations'."""
    results, forces = report.results, _forces(report)
    key, enveloped = member_key(report, np.arange(len(report.model.members))), bool(envelope_groups(report))
    for column in columns:
        frames.heading(report, case_title(report, results.names[column]))
        tables = [
            Table([key, *(force.column([column]) for force in forces)], report.say("buildings.members.forces")),
            reaction_table(report, column),
        ]
        if not frames.slight[column] and (column < len(report.model.case_names) or not enveloped):
            drawings.case(report, column, quantities(report, column))
            tables.append(displacement_table(report, column))
        report.show(*tables)
    if enveloped:
        frames.heading(report, report.say("results.envelope.title"))
        drawings.envelope(report, results.envelopes[""], quantities(report, results.enveloped[""]))
        write_bounds(report, [key], forces, "buildings.members.envelope")


def _forces(report: Report) -> list[Quantity]:
    """With the signs of the diagrams. No load acts along a member, so four numbers say all."""
    ends = report.states.end_forces
    return [
        Quantity(
            math(name),
            sign * ends[:, :, end, k].T,
            report.units.of(name),
            like=report.states.scales["moment" if k == 2 else "force"][None],
        )
        for name, end, k, sign in _INTERNAL
    ]
