"""The members of a building's modelled frames: their working in the `forces` chapter."""

from rigidez.report.chapters.building.extent import about_layout, is_small, worked_layouts
from rigidez.report.chapters.building.frame_groups import SLIGHT, affordable, frame_groups, others_left_out
from rigidez.report.chapters.condensing import case_heads
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.member_forces import write_recovery
from rigidez.report.chapters.names import case_heading, listing
from rigidez.report.chapters.symbols import dof_words
from rigidez.report.typeset.document import Markup, Matrix, math


def write_member_working(report: Report) -> None:
    every, worked = frame_groups(report), {layout.name for layout in worked_layouts(report)}
    groups = [group for group in every if group.layout.name in worked]
    if not groups:
        return
    shown, count = affordable(report, groups, len(report.extent.cases), report.caps.member_cases / 6)
    rigid = any(group.about(report).working.members.Z.any() for group in shown)
    report.section(report.say("working.forces.title"))
    report.text("buildings.members.method")
    report.formula("b = −X a", "p_2 = T_23 p_3", "p = T_12 p_2", "P = k_1 p", "P_2 = T_12^T P" + " + P_2^R" * rigid)
    text = report.say("buildings.members.digits")
    report.paragraph(report.say("working.forces.rigid") + " " + text if rigid else text)
    if not is_small(report) and any((group.slight & group.loaded).any() for group in shown):
        report.note("buildings.left_out.slight", share=SLIGHT)
    others_left_out(report, shown, every)
    report.cases_left_out(count, len(report.model.case_names))
    for group in shown:
        own, cases = group.about(report), [case for case in report.extent.cases.tolist() if group.loaded[case]][:count]
        own.worked = about_layout(report, group.layout).worked  # those whose matrices the `members` chapter has
        report.section(group.title(report))
        own.members_left_out()
        _displacements(own, cases)
        slight = [case for case in cases if group.slight[case] and not is_small(report)]
        if slight:
            report.text("buildings.members.slight", names=listing(report, [report.results.names[c] for c in slight]))
        for case in (case for case in cases if case not in slight):
            case_heading(own, report.model.case_names[case])
            write_recovery(own, case)


def _displacements(report: Report, cases: list[int]) -> None:
    """The frame's q: its floors' a, then the b."""
    results = report.results
    if results.K.shape[0] <= report.caps.order:
        labels = [Markup("{}:  {}").format(k + 1, dof_words(report, dof)) for k, dof in enumerate(results.coordinates)]
        heads = case_heads(report, [results.names[case] for case in cases])
        scale = results.states.scales["length"][cases] / report.working.lever[:, None] / 100
        caption = report.say("buildings.members.q", units=f"{report.units.length}, rad")
        divide = (len(report.model.floors), 0)
        report.show(Matrix(math("q"), results.q[:, cases], labels, heads, caption=caption, scale=scale, divide=divide))
