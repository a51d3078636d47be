"""The `forces` chapter: from the displacements to each member's end forces."""

import numpy as np

from rigidez.analysis.working.forces import Recovery
from rigidez.model.structures import END_FORCES, LOCAL_DISPLACEMENTS
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.member_tables import (
    Group,
    deformation_columns,
    end_columns,
    end_keys,
    force_columns,
    grouped_table,
    member_key,
)
from rigidez.report.chapters.names import case_heading
from rigidez.report.chapters.symbols import symbol
from rigidez.report.typeset.document import Markup, Numbers, Table, Text, math


def write_member_forces(report: Report) -> None:
    report.chapter("forces", report.say("working.forces.title"))
    rigid = bool(report.working.members.Z.any())
    report.text("working.forces.method")
    P = _complementary(report)
    final = f"P_2 = T_12^T {P} + P_2^F" + " + P_2^R" * rigid
    report.formula("p_2 = T_23 p_3", "p = T_12 p_2", f"{P} = k_1 p", final)
    remarks = {"rigid": rigid, "moved": report.working.u0.any(), "digits": True}
    report.paragraph(Markup(" ").join(report.say(f"working.forces.{name}") for name, due in remarks.items() if due))
    if report.model.second_order:
        report.text("stability.forces")
    report.members_left_out()
    for k, case in zip(report.extent.cases.tolist(), report.worked_cases, strict=True):
        case_heading(report, case, minor=True)
        if report.results.loaded[k]:
            write_recovery(report, k)
        else:
            report.text("results.unloaded")
    report.cases_left_out(len(report.worked_cases), len(report.results.solved))


def _complementary(report: Report) -> str:
    """The symbol of k₁ p. Plain P is the final basic forces, as in the `routes` chapter."""
    return "P^C" if report.working.members.primary.P.any() else "P"


def write_recovery(report: Report, case: int) -> None:
    """The tables of one load case, by its place among the cases."""
    members, say, kind = report.worked, report.say, report.model.kind
    steps = report.working.recovery(members, case)
    local = [LOCAL_DISPLACEMENTS[c] for c in ((0,) if report.bars else kind.components)]
    ends: list[Group] = [
        (say("working.forces.p3"), end_columns(report, kind.directions, steps.p3, case)),
        (say("working.forces.p2"), end_columns(report, local, steps.p2, case)),
    ]
    basic: list[Group] = [
        (say("working.forces.p"), deformation_columns(report, steps.p, members, case)),
        (math(f"{_complementary(report)} = k_1 p"), force_columns(report, steps.P, case)),
    ]
    report.show(
        grouped_table(end_keys(report, members), ends, say("working.forces.ends"), rows=2),
        grouped_table([member_key(report, members)], basic, say("working.forces.basic")),
        _sum(report, steps, case),
    )


def _sum(report: Report, steps: Recovery, case: int) -> Table:
    """Each member's complementary, primary and final end forces, one under the other; or the last alone."""
    noise, say = 1e-10 * report.scale("F", case), report.say
    present = {term: (np.abs(getattr(steps, term)) > noise).any(axis=(1, 2)) for term in ("primary", "rigid")}
    rows: list[tuple[int, str, str]] = []
    for k, m in enumerate(report.worked.tolist()):
        added = [term for term, where in present.items() if where[k]]
        terms = ["complementary", *added, "final"] if added else ["final"]
        rows += [(k, term, report.model.members[m].name * (term == terms[0])) for term in terms]
    words = {term: say(f"working.forces.terms.{term}") for term in ("complementary", *present, "final", "only")}
    columns: list[Text | Numbers] = [Text(say("report.member"), [name for _, _, name in rows])]
    summed = len(rows) > len(report.worked)
    if summed:
        columns.append(Text("", [words["only" if name and term == "final" else term] for _, term, name in rows]))
    values = np.array([getattr(steps, term)[k] for k, term, _ in rows])
    for e, end in enumerate("ij"):
        for k, name in enumerate(END_FORCES[c] for c in report.components):
            head, unit, scale = symbol(name, end), report.units.of(name), report.scale(name, case)
            columns.append(
                Numbers(head, values[:, e, k], unit, scale=scale, fixed=True, optional=report.bars and k > 0)
            )
    return Table(columns, say("working.forces.sum"), keys=1 + summed, group=0)
