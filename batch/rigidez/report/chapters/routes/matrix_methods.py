"""The compatibility and equilibrium matrices, and the force method."""

import numpy as np

from rigidez.analysis.working.routes.compatibility import Compatibility, compatibility
from rigidez.analysis.working.routes.force_method import ForceMethod
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.routes import sizes
from rigidez.report.chapters.routes.forces import Forces, numbered
from rigidez.report.chapters.routes.verdict import write_verdict
from rigidez.report.typeset.document import Numbers, Table, Text
from rigidez.report.typeset.numbers import symmetric_scale


def write_compatibility(report: Report, forces: Forces) -> None:
    report.section(report.say("routes.compatibility.title"))
    if not forces.order:
        report.note("routes.no_coordinates")
        return
    if not sizes.worked(forces.unknowns):
        report.note("routes.not_worked", forces=sizes.WORKED_FORCES, order=sizes.WORKED_ORDER)
        return
    found, rows, numbers = compatibility(forces.unknowns), forces.labels, numbered(forces.order)
    ratio = np.outer(forces.unknowns.lever, 1 / forces.unknowns.equations.lever)
    report.text("routes.compatibility.stiffness")
    report.formula("p = A q", "K = A^T k A")
    if forces.printed:
        A = forces.matrix("A", forces.unknowns.A, rows, numbers, "A", 1 / ratio)
        if forces.order <= sizes.REPEATED:
            report.show(A, forces.matrix("K", found.K, numbers, numbers, "K", symmetric_scale(found.K)))
        else:
            report.show(A)
            report.text("routes.compatibility.not_repeated")
    report.text("routes.compatibility.equilibrium")
    report.formula("F = K^−1", "B = k A F", "Q = A^T P^C", "P^C = B Q")
    if forces.printed:
        report.show(
            forces.matrix("F", found.F, numbers, numbers, "F", symmetric_scale(found.F)),
            forces.matrix("B", found.B, rows, numbers, "B", ratio),
        )
    _write_states(report, forces, found)
    write_verdict(report, found.differences)


def _write_states(report: Report, forces: Forces, found: Compatibility) -> None:
    if forces.initial:
        report.text("routes.compatibility.held")
        report.formula("P^F = −k p_0", "Q = Q_S − A^T P^F", "q = F Q", "P = B Q + P^F")
    else:
        report.text("routes.compatibility.plain")
        report.formula("q = F Q", "p = A q", "P = B Q")
    if not forces.printed:
        report.note("routes.not_printed")
        return
    held = [forces.by_case("P^F", found.held, "P", "PF"), forces.by_case("Q", found.Q, "Q", "Q")]
    report.show(
        *(held if forces.initial else []),
        forces.by_case("q", found.q, "q", "q"),
        forces.by_case("p", found.p, "p", "p"),
        forces.by_case("P", found.P, "P", "P"),
    )


def write_force_method(report: Report, forces: Forces, found: ForceMethod | None) -> None:
    report.section(report.say("routes.force.title"))
    if found is None:
        report.note("routes.not_worked", forces=sizes.WORKED_FORCES, order=sizes.WORKED_ORDER)
        return
    if len(found.redundants):
        _write_redundants(report, forces, found)
        _write_primary(report, forces, found)
        _write_gaps(report, forces, found)
    else:
        report.text("routes.force.determinate")
        report.formula("b_0 = (A^T)^−1", "P = b_0 Q_S", "q = b_0^T (f P + p_0)")
        if forces.printed:
            report.note("routes.force.same_as_B")
    if not forces.printed:
        report.note("routes.not_printed")
    else:
        moved = [forces.by_case("q", found.q, "q", "q")] if forces.order else []
        report.show(forces.by_case("P", found.P, "P", "P"), *moved)
    write_verdict(report, found.differences if forces.order else {"P": found.differences["P"]}, found.contrast)


def _write_redundants(report: Report, forces: Forces, found: ForceMethod) -> None:
    unknowns, cut = forces.unknowns, found.redundants.tolist()
    count = report.say("routes.force.count", forces=len(unknowns), order=forces.order, count=len(cut))
    report.paragraph(count + " " + report.say("routes.force.choice" if forces.order else "routes.force.all_redundant"))
    if report.working.redundant:
        report.text("routes.force.rigid", count=report.working.redundant)
    if len(cut) > sizes.REDUNDANTS:
        return
    columns: list[Text | Numbers] = [Text(report.say("routes.force.redundant"), [f"R{k + 1}" for k in range(len(cut))])]
    columns += forces.keys(cut)[0 if forces.printed else 1 :]
    columns.append(Text(report.say("routes.force.release"), [_release(report, forces, k) for k in cut]))
    report.show(Table(columns, report.say("routes.force.table")))


def _release(report: Report, forces: Forces, k: int) -> str:
    """What is done to the structure to free this force."""
    unknowns = forces.unknowns
    if k >= len(unknowns.member):
        return report.say("routes.force.cut.support")
    member, basic = report.model.members[unknowns.member[k]], unknowns.basic[k]
    if basic < 2:
        bar = report.model.member_type(member) in ("truss", "spring")
        return report.say(f"routes.force.cut.{'torque' if basic else 'bar' if bar else 'axial'}")
    if unknowns.paired[k]:
        return report.say(f"routes.force.cut.{'shear' if unknowns.paired[k] > 0 else 'middle'}")
    return report.say("routes.force.cut.hinge", node=member.end if basic % 2 else member.start)


def _write_primary(report: Report, forces: Forces, found: ForceMethod) -> None:
    lever, names = forces.unknowns.lever, [f"R{k + 1}" for k in range(len(found.redundants))]
    if not forces.order:
        return
    report.text("routes.force.primary")
    report.formula("A^T b_0 = I", "A^T b_R = 0", "P_0 = b_0 Q_S")
    if forces.printed:
        per_load = np.outer(lever, 1 / forces.unknowns.equations.lever)
        report.show(
            forces.matrix("b_0", found.b0, forces.labels, numbered(forces.order), "b0", per_load),
            forces.matrix("b_R", found.bR, forces.labels, names, "bR", np.outer(lever, 1 / lever[found.redundants])),
            forces.by_case("P_0", found.P0, "P", "P0"),
        )


def _write_gaps(report: Report, forces: Forces, found: ForceMethod) -> None:
    names = [f"R{k + 1}" for k in range(len(found.redundants))]
    report.text("routes.force.gaps")
    report.formula("f_R = b_R^T f b_R", "δ_0 = b_R^T (f P_0 + p_0)", "f_R R = −δ_0")
    shown = [forces.by_case("R", found.R, "P", "R", found.redundants)] if len(names) <= sizes.PRINTED_FORCES else []
    if forces.printed:
        shown[:0] = [
            forces.matrix("f_R", found.flexibility, names, names, "fR", symmetric_scale(found.flexibility)),
            forces.by_case("δ_0", found.gaps, "p", "gaps", found.redundants),
        ]
    report.show(*shown)
    report.text("routes.force.final" if forces.order else "routes.force.final_forces")
    report.formula("P = P_0 + b_R R", *["q = b_0^T (f P + p_0)"] * bool(forces.order))
