"""The members of a building's modelled frames: their working in chapter 8, and their results in chapter 9."""

from dataclasses import dataclass

import numpy as np

from rigidez.analysis.arrays import Flags, peak
from rigidez.analysis.frame_storeys import frame_storeys
from rigidez.analysis.layouts import Layout
from rigidez.report.chapters import drawings
from rigidez.report.chapters.building.extent import about_layout, member_count, within, worked_cases, worked_layouts
from rigidez.report.chapters.condensing import case_heads
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.envelopes import write_envelope
from rigidez.report.chapters.floor_tables import MOST_GROUPS, envelope_groups
from rigidez.report.chapters.member_forces import write_recovery
from rigidez.report.chapters.names import case_title, listing
from rigidez.report.chapters.result_rows import quantities
from rigidez.report.chapters.results import displacement_table, member_tables, reaction_table
from rigidez.report.chapters.symbols import dof_words
from rigidez.report.typeset.document import Markup, Matrix, math


@dataclass(frozen=True)
class _Alike:
    """Frames of one layout that move alike in every case."""

    names: list[str]
    layout: Layout
    loaded: Flags  # by case and combination
    shear: float  # the largest of any storey

    def title(self, report: Report) -> str:
        entry = "many" if self.names[1:] else "one"
        return report.say(
            f"buildings.members.heading.{entry}", names=listing(report, self.names), layout=self.layout.name
        )

    def heading(self, report: Report, title: str) -> None:
        """One that names the frames, since it heads the page."""
        entry = "many" if self.names[1:] else "one"
        report.subheading(report.say(f"buildings.members.of.{entry}", names=listing(report, self.names), title=title))

    def about(self, report: Report) -> Report:
        return report.about(report.results.frames[self.names[0]])

    def cost(self, report: Report) -> int:
        """Of printing one case, in members."""
        return min(max(member_count(self.layout), 15), report.limits.rows)


def _groups(report: Report) -> list[_Alike]:
    """Those that some case loads."""
    found, building = frame_storeys(report.results), report.results.building
    assert building
    groups: dict[tuple[str, bytes], _Alike] = {}
    size, enveloped = peak(found.displacements, (0, 1)), report.results.enveloped[""]
    for i, placed in enumerate(building.frames):
        if placed.layout.condensation and found.loaded[i].any():
            moved = np.round(found.displacements[i] / np.where(size > 0, size, 1.0), 10) + 0.0
            alike = _Alike([], placed.layout, found.loaded[i], float(peak(found.shears[i][:, enveloped])))
            groups.setdefault((placed.layout.name, moved.tobytes()), alike).names.append(placed.frame.name)
    return list(groups.values())


def _affordable(report: Report, groups: list[_Alike], columns: int, budget: float) -> tuple[list[_Alike], int]:
    """All the frames and cases; or else each layout's most loaded frame, in as many cases as fit."""
    if sum(group.cost(report) for group in groups) * columns <= budget:
        return groups, columns
    heaviest = {group.layout.name: group for group in sorted(groups, key=lambda group: group.shear)}
    chosen = within((g for g in groups if heaviest[g.layout.name] is g), lambda g: g.cost(report), budget / 2)
    return chosen, int(min(columns, max(1, budget / 2 // sum(group.cost(report) for group in chosen))))


def _left_out(report: Report, shown: list[_Alike], groups: list[_Alike]) -> None:
    if len(shown) < len(groups):
        names = [name for group in shown for name in group.names]
        report.note("buildings.left_out.members", names=listing(report, names))


def write_member_working(report: Report) -> None:
    every, worked = _groups(report), {layout.name for layout in worked_layouts(report)}
    groups = [group for group in every if group.layout.name in worked]
    if not groups:
        return
    shown, count = _affordable(report, groups, worked_cases(report), report.limits.member_cases / 6)
    rigid = any(group.about(report).results.solution.system.members.Z.any() for group in shown)
    report.section(report.say("working.forces.title"))
    report.text("buildings.members.method")
    report.formula("b = −X a", "p_2 = T_23 p_3", "p = T_12 p_2", "P = k_1 p", "P_2 = T_12^T P" + " + P_2^R" * rigid)
    text = report.say("buildings.members.digits")
    report.paragraph(report.say("working.forces.rigid") + " " + text if rigid else text)
    _left_out(report, shown, every)
    report.cases_left_out(count, len(report.model.case_names))
    for group in shown:
        own, cases = group.about(report), np.flatnonzero(group.loaded[: len(report.model.case_names)])[:count].tolist()
        own.worked = about_layout(report, group.layout).worked  # those whose matrices chapter 4 has
        report.section(group.title(report))
        own.members_left_out()
        _displacements(own, cases)
        for case in cases:
            group.heading(report, case_title(report, report.model.case_names[case]))
            write_recovery(own, case)


def _displacements(report: Report, cases: list[int]) -> None:
    """The frame's q: its floors' a, then the b."""
    results, system = report.results, report.results.solution.system
    if results.K.shape[0] <= report.limits.order:
        labels = [Markup("{}:  {}").format(k + 1, dof_words(report, dof)) for k, dof in enumerate(results.coordinates)]
        heads = case_heads(report, [results.names[case] for case in cases])
        scale = results.scales["length"][cases] / system.dofs.lever[system.constraints.free][:, None] / 100
        caption = report.say("buildings.members.q", units=f"{report.units.length}, rad")
        divide = (len(report.model.floors), 0)
        report.show(Matrix(math("q"), results.q[:, cases], labels, heads, caption=caption, scale=scale, divide=divide))


def write_member_results(report: Report) -> None:
    groups, names, say = _groups(report), report.results.names, report.say
    if not groups:
        return
    shown, count = _affordable(report, groups, len(names), report.limits.member_cases / 4)
    report.section(say("buildings.members.title"))
    report.lead_in(say("buildings.members.results"))
    _left_out(report, shown, groups)
    report.cases_left_out(count, len(names))
    for group in shown:
        own = group.about(report)
        report.section(group.title(report))
        if max(len(own.model.nodes), len(own.model.members)) > report.limits.rows:
            report.note("results.abridged", nodes=len(own.model.nodes), members=len(own.model.members))
        if not group.loaded.all():
            report.text(
                "buildings.members.idle", names=listing(report, [names[c] for c in np.flatnonzero(~group.loaded)])
            )
        for column in np.flatnonzero(group.loaded)[:count].tolist():
            group.heading(report, case_title(report, names[column]))
            drawings.case(own, column, quantities(own, column))
            own.show(displacement_table(own, column), reaction_table(own, column), *member_tables(own, column, []))
        _envelopes(own, group, MOST_GROUPS if count == len(names) else 1)


def _envelopes(report: Report, frames: _Alike, most: int) -> None:
    groups = envelope_groups(report)
    for group in groups[:most]:
        name = report.say("results.envelope.group", name=group) if group else report.say("results.envelope.title")
        frames.heading(report, name)
        write_envelope(report, group)
    if groups[most:]:
        report.note("results.envelope.left_out", names=listing(report, groups[most:]))
