"""Chapter 8: from the displacements to each member's end forces."""

from collections.abc import Sequence

import numpy as np

from rigidez.analysis.arrays import Floats
from rigidez.analysis.working_members import Recovery, recovery
from rigidez.model.structures import END_FORCES
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.member_tables import Group, basic_columns, end_keys, grouped_tables, member_key, printed
from rigidez.report.chapters.names import case_title
from rigidez.report.chapters.symbols import LOCAL_DISPLACEMENTS, symbol
from rigidez.report.typeset.document import Numbers, Table, Text


def write_member_forces(report: Report) -> None:
    report.chapter(8, report.say("working.forces.title"))
    rigid = bool(report.results.solution.system.members.Z.any())
    report.text("working.forces.method")
    final = "P_2 = T_12^T P + P_2^F" + " + P_2^R" * rigid
    report.formula("p_2 = T_23 p_3", "p = T_12 p_2", "P = k_1 p", final)
    text = report.say("working.forces.digits")
    report.paragraph(report.say("working.forces.rigid") + " " + text if rigid else text)
    report.members_left_out()
    for k, case in enumerate(report.worked_cases):
        report.subheading(case_title(report, case))
        write_recovery(report, k)
    report.cases_left_out(len(report.worked_cases), len(report.model.case_names))


def write_recovery(report: Report, case: int) -> None:
    """The tables of one load case, by its place among the cases."""
    members, say, kind = report.worked, report.say, report.model.kind
    steps = recovery(report.results.solution, members, case)
    local = [LOCAL_DISPLACEMENTS[c] for c in ((0,) if report.bars else kind.components)]
    ends: list[Group] = [
        (say("working.forces.p3"), _displacements(report, kind.directions, steps.p3, case)),
        (say("working.forces.p2"), _displacements(report, local, steps.p2, case)),
    ]
    basic: list[Group] = [
        (say("working.forces.p"), basic_columns(report, steps.p, case, deformations=True)),
        (say("working.forces.P"), basic_columns(report, steps.P, case)),
    ]
    report.show(
        *grouped_tables(end_keys(report, members), ends, rows=2),
        *grouped_tables([member_key(report, members)], basic),
        _sum(report, steps, case),
    )


def _displacements(report: Report, names: Sequence[str], values: Floats, case: int) -> list[Numbers]:
    return [
        Numbers(symbol(name), values[..., k].ravel(), report.units.of(name), scale=report.scale(name, case) / 100)
        for k, name in enumerate(names)
    ]


def _sum(report: Report, steps: Recovery, case: int) -> Table:
    """Each member's complementary, primary and final end forces, one under the other."""
    noise = 1e-10 * report.scale("F", case)
    added = [name for name in ("primary", "rigid") if np.abs(getattr(steps, name)).max(initial=0.0) > noise]
    terms = ["complementary", *added, "final"] if added else ["final"]
    values = np.stack([printed(report, getattr(steps, term)) for term in terms], axis=1)
    columns: list[Text | Numbers] = [member_key(report, report.worked, len(terms))]
    if added:
        columns.append(Text("", [report.say(f"working.forces.terms.{term}") for term in terms] * len(report.worked)))
    keys = len(columns)
    for e, end in enumerate("ij"):
        for k, name in enumerate(END_FORCES[c] for c in report.components):
            unit, scale, numbers = report.units.of(name), report.scale(name, case), values[:, :, e, k].ravel()
            columns.append(
                Numbers(symbol(name, end), numbers, unit, scale=scale, fixed=True, optional=report.bars and k > 0)
            )
    caption = report.say("working.forces.sum" if added else "working.forces.no_primary")
    return Table(columns, caption, keys=keys, group=len(terms))
