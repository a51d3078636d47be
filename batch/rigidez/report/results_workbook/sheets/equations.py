"""K, Q and q, and the sheet whose formulas work out K·q − Q from them.

With K in full, each residual is one formula. With K as triplets, each triplet multiplies its q in a case that the
reader picks, and each row of K sums its own run of triplets: a recalculation is linear in their number.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from xlsxwriter.utility import xl_col_to_name as letter

from rigidez.arrays import Floats, peak
from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.sheets.assembly import triplets
from rigidez.report.results_workbook.tables import Column, Figures, Line, SheetTable, terms_of, whole, words

LARGEST_FULL = 150  # coordinates
_LABELS = 4  # columns that name a coordinate and its unit, before the numbers


def tables(context: Context) -> Iterator[SheetTable]:
    results = context.results
    if not len(results.q):
        context.notes.append(context.say("note.no_coordinates"))
        return
    moved = _labels(context, [context.units.of(dof.direction) for dof in results.coordinates])
    loaded = _labels(context, [context.load_unit(dof.direction) for dof in results.coordinates])
    Q = SheetTable("loads", [*loaded, *_by_case(context, results.Q)], _LABELS)
    q = SheetTable("solution", [*moved, *_by_case(context, results.q)], _LABELS)
    K, residual = (_in_full if len(results.q) <= LARGEST_FULL else _as_triplets)(context, loaded)
    if not all(table.fits for table in (K, Q, q, residual)):
        K = K if K.key == "stiffness" else replace(K, columns=K.columns[:3])
        stored = _by_case(context, results.K @ results.q - results.Q)
        residual = SheetTable("residual_stored", [*loaded, *stored], _LABELS)
    yield from (residual, K, Q, q)


def _labels(context: Context, units: list[str]) -> list[Column]:
    dofs = context.results.coordinates
    number = whole(context.head("number"), np.arange(len(dofs)) + 1)
    return [number, *context.places(dofs), words(context.head("unit"), units)]


def _by_case(context: Context, values: Floats) -> list[Figures]:
    return [Figures(name, column, style="term") for name, column in zip(context.results.names, values.T, strict=True)]


def _sheet(context: Context, key: str) -> str:
    return f"'{context.say(f'sheet.{key}')}'!"


def _in_full(context: Context, labels: list[Column]) -> tuple[SheetTable, SheetTable]:
    results = context.results
    K, last = results.K.toarray(), len(results.q) + 1
    heads = [context.with_unit(dof.direction, f"q{j}") for j, dof in enumerate(results.coordinates, 1)]
    terms = [Figures(head, column, style="term") for head, column in zip(heads, K.T, strict=True)]
    on_K, on_Q, on_q = (_sheet(context, key) for key in ("stiffness", "loads", "solution"))
    rows = [f"{on_K}${letter(_LABELS)}{r}:${letter(_LABELS + len(K) - 1)}{r}" for r in range(2, last + 1)]
    residual, columns = K @ results.q - results.Q, []
    for k, column in enumerate(_by_case(context, residual)):
        c = letter(_LABELS + k)
        formulas = [f"SUMPRODUCT(MMULT({row},{on_q}{c}$2:{c}${last}))-{on_Q}{c}{r}" for r, row in enumerate(rows, 2)]
        columns.append(replace(column, formulas=formulas))
    first, right = 6, letter(_LABELS + len(columns) - 1)
    lines = [
        Line(context.say("residual.in_full")),
        _largest(context, "largest_load", results.Q, f"{on_Q}{letter(_LABELS)}2:{right}{last}"),
        _largest(context, "largest", residual, f"{letter(_LABELS)}{first}:{right}{first + len(K) - 1}"),
    ]
    return SheetTable("stiffness", [*labels, *terms], _LABELS), SheetTable(
        "residual", [*labels, *columns], _LABELS, lines=lines
    )


def _as_triplets(context: Context, labels: list[Column]) -> tuple[SheetTable, SheetTable]:
    results = context.results
    (i, j, terms), size = terms_of(results.K), len(results.q)
    case = int(np.argmax(peak(results.Q[:, : len(results.solved)], 0) > 0))  # the first that has loads
    on_K, on_residual, first = _sheet(context, "stiffness_triplets"), _sheet(context, "residual"), 8
    picked, right = f"${letter(_LABELS)}$2", letter(_LABELS + len(results.names) - 1)
    Q, q = (f"{_sheet(context, key)}${letter(_LABELS)}$2:${right}${size + 1}" for key in ("loads", "solution"))
    products = terms * results.q[j, case]
    by_term = [f"C{r}*INDEX({q},B{r},{on_residual}{picked})" for r in range(2, len(i) + 2)]
    listed = [*triplets(context, results.K), Figures(context.head("product"), products, style="term", formulas=by_term)]
    starts, rows = (np.searchsorted(i, np.arange(size + 1)) + 2).tolist(), range(first, first + size)
    Kq, loads = np.bincount(i, products, size).astype(float), results.Q[:, case]
    sums = [f"SUM({on_K}D{starts[k]}:D{starts[k + 1] - 1})" for k in range(size)]
    columns = [
        Figures("K·q", Kq, style="term", formulas=sums),
        Figures("Q", loads, style="term", formulas=[f"INDEX({Q},A{r},{picked})" for r in rows]),
        Figures("K·q − Q", Kq - loads, style="term", formulas=[f"E{r}-F{r}" for r in rows]),
    ]
    names = f"{_sheet(context, 'solution')}${letter(_LABELS)}$1:${right}$1"
    lines = [
        Line(context.say("residual.as_triplets")),
        Line(context.say("residual.pick", most=len(results.names)), case + 1, most=len(results.names)),
        Line(context.head("case"), results.names[case], f"INDEX({names},1,{picked})"),
        _largest(context, "largest_load", loads, f"F{first}:F{rows[-1]}"),
        _largest(context, "largest", Kq - loads, f"G{first}:G{rows[-1]}"),
    ]
    return SheetTable("stiffness_triplets", listed), SheetTable("residual", [*labels, *columns], _LABELS, lines=lines)


def _largest(context: Context, entry: str, values: Floats, cells: str) -> Line:
    return Line(context.say(f"residual.{entry}"), float(peak(values)), f"MAX(MAX({cells}),-MIN({cells}))")
