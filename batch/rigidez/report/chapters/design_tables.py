"""The design tables of members and supports. The results workbook has the very same ones."""

from dataclasses import replace

import numpy as np

from rigidez.analysis.results.design import Sets, main_section
from rigidez.analysis.results.weights import weights
from rigidez.arrays import Ints
from rigidez.model.structures import INTERNAL_FORCES
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.envelope_table import (
    Column,
    both,
    bound_columns,
    case_column,
    envelope_table,
    value_column,
)
from rigidez.report.chapters.member_tables import member_key
from rigidez.report.chapters.names import labels
from rigidez.report.chapters.result_rows import node_key
from rigidez.report.chapters.symbols import symbol
from rigidez.report.typeset.document import Markup, Numbers, Table, Text, bold, math
from rigidez.report.typeset.numbers import NOISE, denoised

_STRAIGHT = 1e5  # span over deflection: beyond this, the figure means nothing


def _scale(report: Report, component: str) -> float:
    return report.scale(component, report.results.design.for_forces)


def _position(report: Report, x: np.ndarray, over: str = "") -> Numbers:
    return Numbers(math("x"), np.ravel(x), report.units.length, fixed=True, digits=4, over=over)


def largest_table(report: Report, members: Ints, caption: str = "", sections: bool = True) -> Table:
    """A row for each member: each force at its largest magnitude, the stress, and a beam's deflection."""
    design, say, (unit, factor) = report.results.design, report.say, report.units.stress
    columns: list[Column] = [member_key(report, members)]
    if sections:
        names, own = labels(report.model.sections), (main_section(report.model.members[m]) for m in members.tolist())
        texts = [names.get(section, section.name) if section else "" for section in own]
        columns.append(Text(say("data.members.section"), texts, optional=True))
    for name in (INTERNAL_FORCES[c] for c in report.model.kind.components):
        values, options = design.forces.extremes[name].largest[0][members], {"optional": True, "digits": 4}
        columns.append(
            value_column(report, symbol(name), values, report.units.of(name), _scale(report, name), **options)
        )
    stress, over = design.stresses.value[members] * factor, say("design.stress")
    scale = float(np.nanmax(np.abs(design.stresses.value), initial=0.0)) * factor
    columns += [
        value_column(report, math("σ"), stress, unit, scale, optional=True, over=over, digits=4),
        case_column(report, design.stresses.case[members], stress, scale, over),
    ]
    if report.model.kind.nodes_turn:
        columns += _deflections(report, members)
    return Table(columns, caption)


def _deflections(report: Report, members: Ints) -> list[Column]:
    design, length, over = report.results.design, report.units.length, report.say("design.deflection")
    found, scale = design.deflections, report.scale("dy", design.for_displacements)
    values, span = denoised(found.value[members], scale), found.length[members]
    ratio = np.divide(span, values, out=np.full(len(span), np.nan), where=values > span / _STRAIGHT)
    return [
        Numbers(report.say("design.span"), span, length, fixed=True, digits=4, optional=True, over=over),
        value_column(report, math("δ"), values, length, scale, optional=True, over=over, digits=3),
        Numbers(report.say("design.ratio"), np.floor(ratio * (1 + 1e-9)), digits=6, optional=True, over=over),
        case_column(report, found.case[members], values, scale, over),
    ]


def beam_table(report: Report, members: Ints, caption: str = "") -> Table:
    design, say = report.results.design, report.say
    beams, columns = members[design.beams[members]], list[Column]()
    rows, unit, scale = np.searchsorted(np.flatnonzero(design.beams), beams), report.units.moment, _scale(report, "Mz")
    for place, found in zip(("start", "span", "end"), design.moments, strict=True):
        over = say(f"design.moment.{place}")
        value, case = bound_columns(report, symbol("Mz"), found, rows, unit, scale, over)
        columns += [value, *([_position(report, both(found, "_at", rows), over)] if place == "span" else []), case]
    shears, over = design.forces.extremes["Vy"], say("design.shear")
    columns += bound_columns(report, symbol("Vy"), shears, beams, report.units.force, _scale(report, "Vy"), over)
    return envelope_table(report, [member_key(report, beams)], columns, caption)


def _set_columns(report: Report, sets: Sets, rows: Ints, names: list[str]) -> tuple[Text, Text, list[Numbers]]:
    """What each set governs, its case, and its forces."""
    words = {
        criterion: report.say(f"design.at.{criterion[0]}", symbol=symbol(criterion[1]))
        for criterion in {criterion for own in sets.governs for criterion in own}
    }
    governs = [Markup(", ").join(words[criterion] for criterion in sets.governs[row]) for row in rows.tolist()]
    forces = [
        value_column(report, symbol(n), sets.forces[rows, k], report.units.of(n), _scale(report, n), optional=True)
        for k, n in enumerate(names)
    ]
    cases = [report.results.labels[case] for case in sets.case[rows].tolist()]
    return Text(report.say("design.at.header"), governs), Text(report.say("design.under"), cases), forces


def sets_table(report: Report, members: Ints, caption: str = "") -> Table:
    sets, names = report.results.design.member_sets, [INTERNAL_FORCES[c] for c in report.model.kind.components]
    rows = np.flatnonzero(np.isin(sets.owner, members))
    governs, cases, forces = _set_columns(report, sets, rows, names)
    x = replace(_position(report, sets.x[rows]), optional=True)
    return Table([member_key(report, sets.owner[rows]), governs, cases, x, *forces], caption, group=0, repeats=False)


def support_table(report: Report, nodes: Ints, caption: str = "") -> Table:
    sets, kind = report.results.design.support_sets, report.model.kind
    rows = np.flatnonzero(np.isin(sets.owner, nodes))
    governs, cases, forces = _set_columns(report, sets, rows, list(kind.forces))
    columns: list[Column] = [node_key(report, sets.owner[rows]), governs, cases, *forces]
    if kind.up:
        lifted = sets.forces[rows, kind.forces.index(f"F{kind.up}")] < -NOISE * _scale(report, "F")
        word = bold(report.say("design.uplift"))
        columns.append(Text(report.say("design.remark"), [word if up else "" for up in lifted.tolist()], optional=True))
    return Table(columns, caption, group=0, repeats=False)


def weight_table(report: Report, caption: str = "") -> Table:
    """Its last row is the total, of what is known."""
    found, say, units = weights(report.results.geometry), report.say, report.units
    sections, materials = labels(report.model.sections), labels(report.model.materials)
    names = [
        say("report.run", first=sections[w.section], last=sections[w.end_section])
        if w.end_section
        else sections[w.section]
        for w in found
    ]
    last = [bold(say("design.total"))] * bool(found)
    columns: list[Column] = [
        Text(say("data.members.section"), [*names, *last]),
        Text(
            say("data.members.material"),
            [materials[w.material] if w.material else "" for w in found] + [""] * len(last),
        ),
    ]
    for name, unit in (("length", units.length), ("volume", f"{units.length}³"), ("weight", units.force)):
        values = np.array([getattr(w, name) for w in found], dtype=float)
        values = np.append(values, [np.nansum(values)] * len(last))
        columns.append(value_column(report, say(f"design.{name}"), values, unit, 0.0, optional=True))
    return Table(columns, caption, total=True, fold=False)
