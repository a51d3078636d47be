"""The `loads` chapter: from each case's loads to Q, through the primary problem."""

import numpy as np

from rigidez.analysis.working.forces import LoadTerms
from rigidez.arrays import Floats, Ints
from rigidez.model.structures import END_FORCES
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.data_loads import write_sum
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
from rigidez.report.chapters.one_way import explain_gaps, gap_tables
from rigidez.report.chapters.symbols import basic_rows, dof_words
from rigidez.report.typeset.document import Markup, Numbers, Table, Text, math

_SAMPLED_ROWS = 18  # of Q, where it is too long


def write_loads(report: Report) -> None:
    report.chapter("loads", report.say("working.loads.title"))
    if report.own_loads:
        report.text("one_way.own_loads.loads")
    if report.model.second_order:
        report.paragraph(report.say("stability.loads") + " " + report.say("stability.fixed_end"))
    explain_gaps(report)
    local, turned = report.working.members.fixed_end_actions
    _explain(report, bool(local.any() or report.working.members.primary.p0.any()))
    terms = report.working.load_terms
    for k, case in zip(report.extent.cases.tolist(), report.worked_cases, strict=True):
        case_heading(report, case, minor=True)
        write_sum(report, case)
        tables = gap_tables(report, k) + _fixed_end_tables(report, k, local[..., k], turned[..., k])
        tables += [_imposed(report, k), _load_vector(report, k, terms)]
        if all(table.empty for table in tables):
            report.text("working.loads.zero")
        report.show(*tables)
    report.cases_left_out(len(report.worked_cases), len(report.results.solved))


def _explain(report: Report, span_loads: bool) -> None:
    members, imposed, say = report.working.members, report.working.u0.any() or report.working.lifts.any(), report.say
    text = say("working.loads.primary")
    if span_loads:
        report.paragraph(text + " " + say("working.loads.held"))
        held = "P^F = P^H − k_1 (p_0 + f P^H)" if members.primary.P0.any() else "P^F = −k_1 p_0"
        report.formula("p_0 = ∫ b^T ε dx", held, "P_2^F = P_2^S + T_12^T P^F", "P_3^F = T_23^T P_2^F")
        text = Markup(" ").join(say(f"working.loads.{entry}") for entry in _remarks(report))
    if imposed:
        text += " " + say("working.loads.imposed")
    report.paragraph(text + " " + say("working.loads.sum" if span_loads or imposed else "working.loads.nodes_only"))
    if span_loads or imposed:
        report.formula("Q = Q_n" + " − Σ P_3^F" * span_loads + " − Σ k_3 u_0" * bool(imposed))
    report.members_left_out()
    if report.results.K.shape[0] > report.caps.rows:
        report.note("working.loads.left_out", shown=_SAMPLED_ROWS)


def _remarks(report: Report) -> list[str]:
    """How p₀ and the simply supported end forces are found, for the loads and members that the model has."""
    members, types = report.working.members, {load.type for load in report.model.span_loads}
    due = {
        "integral": True,
        "uniform": "distributed" in types and not report.bars,
        **{name: name in types for name in ("temperature", "gradient", "misfit")},
        "zones": not report.bars
        and any(member.rigid_start or member.rigid_end for member in report.results.geometry.members.makes),
        "released": members.primary.P0.any(),
        "zeros": len(report.components) > 3,
    }
    return [entry for entry, wanted in due.items() if wanted]


def _fixed_end_tables(report: Report, case: int, local: Floats, turned: Floats) -> list[Table]:
    primary, say = report.working.members.primary, report.say
    worked = report.worked
    loaded = worked[local[worked].any(axis=(1, 2)) | primary.p0[worked, :, case].any(axis=1)]
    if not len(loaded):
        return []
    deformed = loaded[
        primary.p0[loaded, : len(basic_rows(report)), case].any(axis=1) | primary.P[loaded, :, case].any(axis=1)
    ]
    forces = {"P0": primary.P0, "PF": primary.P} if primary.P0[loaded, :, case].any() else {"PF": primary.P}
    basic: list[Group] = [
        (say("working.loads.p0"), deformation_columns(report, primary.p0[deformed, :, case], deformed, case)),
        *(
            (say(f"working.loads.{name}"), force_columns(report, P[deformed, :, case], case))
            for name, P in forces.items()
        ),
    ]
    few = len(report.components) <= 3
    names = [END_FORCES[c] for c in report.components]
    simple = primary.simple[loaded, :, case].reshape(local[loaded].shape)
    ends: list[Group] = [
        (say("working.loads.simple"), end_columns(report, names, simple, case)),
        (say("working.loads.local"), end_columns(report, names, local[loaded], case)),
        (say("working.loads.global"), end_columns(report, report.model.kind.forces, turned[loaded], case)),
    ]
    return [
        grouped_table([member_key(report, deformed)], basic, say("working.loads.basic"), zeros=few),
        grouped_table(end_keys(report, loaded), ends, say("working.loads.ends"), rows=2, zeros=few),
    ]


def _imposed(report: Report, case: int) -> Table:
    model, u0 = report.model, report.working.u0[report.numbering.of_nodes, case]
    moved = np.flatnonzero(u0.any(axis=1))[: report.caps.rows]
    columns = [
        Numbers(name, u0[moved, k], report.units.of(name), scale=report.scale(name, case))
        for k, name in enumerate(model.kind.directions)
    ]
    nodes = Text(report.say("report.node"), [model.nodes[n].name for n in moved])
    return Table([nodes, *columns], report.say("working.loads.u0"))


def _load_vector(report: Report, case: int, terms: LoadTerms) -> Table:
    results, units = report.results, report.units
    parts = np.array([part[:, case] for part in (terms.at_nodes, terms.from_members, terms.from_imposed)])
    levers = report.working.lever
    scale = report.scale("F", case) * levers
    rows: Ints = np.flatnonzero((np.abs(parts) > 1e-10 * scale).any(axis=0))
    if len(levers) > report.caps.rows:
        rows = rows[:_SAMPLED_ROWS]
    unit = units.force if report.bars else f"{units.force}, {units.moment}"
    heads = ("Q_n", "−Σ P_3^F", "−Σ k_3 u_0") if parts[1:].any() else ()
    columns: list[Text | Numbers] = [
        Text(report.say("working.number"), [str(k + 1) for k in rows.tolist()]),
        Text(report.say("working.along"), [dof_words(report, results.coordinates[k]) for k in rows.tolist()]),
        *(
            Numbers(math(head), part[rows], unit, scale=scale[rows], optional=head != "Q_n")
            for head, part in zip(heads, parts, strict=False)
        ),
        Numbers(math("Q"), results.Q[rows, case], unit, scale=scale[rows]),
    ]
    return Table(columns, report.say("working.loads.Q" if len(rows) == len(levers) else "working.loads.Q_rows"), keys=2)
