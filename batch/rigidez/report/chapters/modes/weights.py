"""The masses as typed, and what the lever rule makes of them at the members, nodes and floors."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from rigidez.arrays import Floats, Ints
from rigidez.model.model import FLOOR_TOLERANCE
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.names import case_phrase, listing
from rigidez.report.typeset.document import Numbers, Table, Text, math

_BY_SOURCE = 40  # nodes: with more, their table has only the totals


def mass_unit(report: Report) -> str:
    return f"{report.units.force}·s²/{report.units.length}"


def write_weights(report: Report) -> None:
    model, weights, say, units = report.model, report.model.weights, report.say, report.units
    report.section(say("modes.weights.title"))
    text = say("modes.weights.method", g=model.gravity, length=units.length, unit=mass_unit(report))
    report.lead_in(text + " " + say("modes.weights.cases") if weights.factors else text)
    _write_typed(report)
    brief = report.detail == "summary" and not report.extent.small
    if len(weights.on_members.member):
        report.lead_in(say("modes.weights.lever"))
        if not brief:
            report.show(member_table(report, report.worked, say("modes.weights.members")))
        if brief or not report.whole:
            report.note("modes.left_out.members")
    if model.floors:
        if _in_plan(report):
            report.text("modes.weights.in_plan")
            report.formula("X_m = Σ w X / Σ w", "Y_m = Σ w Y / Σ w", "ρ^2 = Σ w (d^2 + ρ_0^2) / Σ w")
        report.show(floor_table(report, say("modes.weights.floors")))
    if len(nodes := np.flatnonzero(weights.lumped)):
        shown = nodes[: 0 if brief and model.floors else report.caps.rows]
        if len(shown):
            report.show(node_table(report, shown, say("modes.weights.nodes"), len(shown) <= _BY_SOURCE))
        if len(shown) < len(nodes):
            report.note("modes.left_out.nodes" if len(shown) else "modes.left_out.no_nodes", shown=len(shown))
    report.conclusion(say("modes.weights.total", weight=weights.total, unit=units.force))


def _write_typed(report: Report) -> None:
    """Nodes in a row with one weight share a line."""
    say, every = report.say, enumerate(report.model.masses)
    runs = groupby(every, lambda pair: (pair[0],) if pair[1].node is None else pair[1].weight)
    groups = [[row for _, row in run] for _, run in runs]
    shown = report.typed(groups)
    rows, digits = [group[0] for group in shown], report.typed_digits
    nodes = [listing(report, [row.node for row in group if row.node is not None]) for group in shown]
    columns: list[Text | Numbers] = [
        Text(say("report.case_header"), [row.case or "" for row in rows], optional=True),
        Numbers(say("modes.factor"), [r.factor if r.case else None for r in rows], digits=digits, optional=True),
        Text(say("modes.weights.each_node"), nodes, optional=True),
        Text(say("report.floor"), [row.floor or "" for row in rows], optional=True),
        Numbers(say("modes.weight"), [row.weight for row in rows], report.units.force, digits=digits, optional=True),
    ]
    for field in ("x", "y", "size_x", "size_y", "radius"):
        values = [getattr(row, field) for row in rows]
        if any(value is not None for value in values):
            header = say(f"schema.column.{field}") if field[1:] else field.upper()
            columns.append(Numbers(header, values, report.units.length, digits=digits))
    report.show(Table(columns, say("modes.weights.typed")))
    report.input_left_out(len(shown), len(groups))


def _in_plan(report: Report) -> bool:
    return report.model.project.structure != "plane frame"


def _levels(report: Report) -> Floats:
    up = report.model.kind.up
    return np.array([getattr(node, up.lower()) if up else 0.0 for node in report.model.nodes], dtype=float)


def _weight_columns(report: Report, shares: Floats, by_source: bool = True) -> list[Numbers]:
    """`shares` has a column for each case, then one for the weights typed at nodes, and maybe one for floors' parts."""
    say, force = report.say, report.units.force
    heads = [case_phrase(report, case) for case in report.model.weights.factors]
    heads += [say("modes.weights.at_nodes"), say("modes.weights.parts")]
    sources = [
        Numbers(head, values, force, fixed=True, over=say("modes.weights.source"))
        for head, values in zip(heads, shares.T, strict=False)
        if values.any()
    ]
    total = shares.sum(axis=1)
    return [
        *(sources if by_source and len(sources) > 1 else ()),
        Numbers(math("w"), total, force, fixed=True),
        Numbers(math("m"), total / report.model.gravity, mass_unit(report), fixed=True),
    ]


def member_table(report: Report, members: Ints, caption: str = "") -> Table:
    model, weights, say, units = report.model, report.model.weights, report.say, report.units
    ends = np.zeros((len(model.members), 2))
    np.add.at(ends, weights.on_members.member, weights.levered)
    members = members[ends[members].any(axis=1)]
    total, lengths, over = ends[members].sum(axis=1), weights.lengths[members], say("modes.weights.share")
    columns: list[Text | Numbers] = [
        Text(say("report.member"), [model.members[m].name for m in members.tolist()]),
        Numbers(math("w"), total, units.force, fixed=True),
        Numbers(say("report.start"), ends[members, 0], units.force, fixed=True, over=over),
        Numbers(say("report.end"), ends[members, 1], units.force, fixed=True, over=over),
        Numbers(say("modes.weights.mean"), total / lengths / model.gravity, mass_unit(report) + "²"),
    ]
    return Table(columns, caption)


def node_table(report: Report, nodes: Ints, caption: str = "", by_source: bool = True) -> Table:
    model, levels = report.model, _levels(report)[nodes]
    columns: list[Text | Numbers] = [
        Text(report.say("report.node"), [model.nodes[n].name for n in nodes.tolist()]),
        Numbers(report.say("data.floors.level"), levels, report.units.length, optional=True),
        *_weight_columns(report, model.weights.lumped_shares[nodes], by_source),
    ]
    return Table(columns if by_source else columns[:-1], caption)


def floor_table(report: Report, caption: str = "") -> Table:
    """From the top down; then the nodes on no floor, above the base and at it; then the sums."""
    model, weights, say, length = report.model, report.model.weights, report.say, report.units.length
    count, levels = len(model.floors), _levels(report)
    base = min((levels[model.node_index[support.node]] for support in model.supports), default=0.0)
    row_of = count + (levels <= base + FLOOR_TOLERANCE * model.size)
    for j, floor in enumerate(model.floors):
        row_of[model.floor_nodes(floor)] = j
    shares = np.zeros((count + 2, len(weights.factors) + 2))
    np.add.at(shares[:, :-1], row_of, weights.lumped_shares)
    for part in weights.parts:
        shares[part.floor, -1] += part.weight
    rows = [*range(count)[::-1], *(k for k in (count, count + 1) if shares[k].any())]
    names = [*(floor.name for floor in model.floors), say("modes.weights.other_nodes"), say("modes.weights.base")]

    def of_floors(values: Sequence[float | None]) -> list[float | None]:
        return [*values[::-1], *[None] * (len(rows) - count + 1)]

    columns: list[Text | Numbers] = [
        Text(say("report.floor"), [*(names[k] for k in rows), "Σ"]),
        Numbers(say("data.floors.level"), of_floors([floor.level for floor in model.floors]), length),
        *_weight_columns(report, np.vstack([shares[rows], shares.sum(axis=0)])),
    ]
    for symbol, field in (("X_m", "x"), ("Y_m", "y"), ("ρ", "radius")) if _in_plan(report) else ():
        values = of_floors([getattr(own, field) if own.weight else None for own in weights.floors])
        columns.append(Numbers(math(symbol), values, length, scale=model.size))
    return Table(columns, caption, total=True, fold=False)
