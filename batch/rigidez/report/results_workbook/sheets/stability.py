"""Second order and buckling."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from rigidez.analysis.results.stability import SecondOrder
from rigidez.model.structures import END_FORCES, LOCAL_DISPLACEMENTS
from rigidez.report.chapters.context import Report
from rigidez.report.chapters.stability.buckling import length_rows, length_table
from rigidez.report.chapters.stability.second_order import sway_table
from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.sheets.design import sheet_of
from rigidez.report.results_workbook.tables import Column, Figures, SheetTable, product, stacked, terms_of, whole, words

_MOST_TERMS = 150_000  # of K(N), over all the combinations


def tables(context: Context) -> Iterator[SheetTable]:
    results = context.results
    if found := results.second_order:
        context.notes.append(context.say("note.second_order"))
        yield from _second_order(context, found)
    if results.buckling:
        yield from _buckling(context)
    if found or results.buckling:
        context.notes.append(context.say("note.left_out"))


def _second_order(context: Context, found: SecondOrder) -> Iterator[SheetTable]:
    results, force = context.results, context.units.force
    states, storeys = np.indices((len(found.changes), len(found.storeys))).reshape(2, -1)
    if len(states):
        yield sheet_of("sway", sway_table(Report(results, context.language, "full"), found, states, storeys))
    yield SheetTable(
        "iterations",
        [
            words(context.head("case"), np.repeat(results.solved, found.iterations).tolist()),
            whole(context.head("iteration"), np.concatenate([np.arange(n) + 1 for n in found.iterations])),
            Figures(context.head("change", force), np.concatenate(found.changes), style="term"),
        ],
    )
    columns = product(context.load_cases, context.level("member", results.model.members))
    for head, N in ((context.head("first_order_N", force), found.first_order_N), (f"N [{force}]", found.N)):
        columns.append(Figures(head, context.cleaned("N", N.T).ravel()))
    yield SheetTable("axial_forces", columns)


def _buckling(context: Context) -> Iterator[SheetTable]:
    model, report = context.results.model, Report(context.results, context.language, "full")
    parts: dict[str, dict[str, SheetTable]] = {}
    for name, found in context.results.buckling.items():
        if not (count := len(found.modes)):
            continue
        modes, shapes = (context.head("mode"), [str(k + 1) for k in range(count)]), found.modes.displacements
        shapes = np.where(np.abs(shapes) > 1e-12, shapes, 0.0)
        moved = [Figures(direction, shapes[..., k].ravel()) for k, direction in enumerate(model.kind.directions)]
        factors: list[Column] = [Figures("λ", found.modes.values), words(context.head("leader"), found.leaders)]
        for table in (
            SheetTable("buckling", [*product(modes), *factors], 1),
            sheet_of("effective_lengths", length_table(report, found, length_rows(found, count, every=True))),
            SheetTable("buckling_shapes", [*product(modes, context.level("node", model.nodes)), *moved]),
        ):
            parts.setdefault(table.key, {})[name] = table
    yield from (stacked(context.head("case"), by_case) for by_case in parts.values())


def matrices(context: Context) -> Iterator[SheetTable]:
    """Of a large model, those of the combinations that govern."""
    results, model = context.results, context.results.model
    if not (found := results.second_order):
        return
    states = list(range(len(found.changes)))
    if (most := max(1, 2 * _MOST_TERMS // max(results.K.nnz, 1))) < len(states):
        states = sorted(
            list(dict.fromkeys([*Report(results, context.language, "full").extent.decisive, *states]))[:most]
        )
        context.notes.append(context.say("note.some_stiffened", shown=len(states), count=len(found.changes)))
    components = model.kind.components
    ends = [(k + e * len(components), c, end) for e, end in enumerate("ij") for k, c in enumerate(components) if c % 3]
    across = [k for k, _, _ in ends]
    rows = context.head("row"), [context.with_unit(END_FORCES[c], f"{END_FORCES[c]} {end}") for _, c, end in ends]
    heads = [context.with_unit(LOCAL_DISPLACEMENTS[c], f"{LOCAL_DISPLACEMENTS[c]} {end}") for _, c, end in ends]
    parts: dict[str, dict[str, SheetTable]] = {}
    for state in states:
        own, loads = found.stiffened(state)
        kg = own.kg[:, across][:, :, across].reshape(-1, len(across))
        terms = [Figures(head, values, style="term") for head, values in zip(heads, kg.T, strict=True)]
        i, j, values = terms_of(sparse.triu(own.K))
        triplets: list[Column] = [whole(context.head("row"), i + 1), whole(context.head("column"), j + 1)]
        numbers = whole(context.head("number"), np.arange(len(loads.Q)) + 1)
        vectors = [Figures(head, v, style="term") for head, v in (("Q(N)", loads.Q), ("q", results.q[:, state]))]
        for table in (
            SheetTable("member_kg", [*product(context.level("member", model.members), rows), *terms]).only(
                np.flatnonzero(kg.any(axis=1))
            ),
            SheetTable("stiffened", [*triplets, Figures(context.head("value"), values, style="term")]),
            SheetTable("stiffened_loads", [numbers, *context.places(results.coordinates), *vectors], 1),
        ):
            parts.setdefault(table.key, {})[results.names[state]] = table
    yield from (stacked(context.head("case"), by_case) for by_case in parts.values())
