"""Each member's matrices, with identical ones once, and its fixed-end actions, deformations and basic forces."""

from collections.abc import Iterator, Sequence

import numpy as np

from rigidez.analysis.results.matrices import MemberMatrices
from rigidez.analysis.working.members import BASIC_FORCES, distinct
from rigidez.arrays import Floats
from rigidez.report.chapters.symbols import BASIC
from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.tables import Column, Figures, SheetTable, Words, product, whole, words

MATRICES = ("f", "k1", "T12", "k2", "T23", "k3")


def matrices(context: Context) -> Iterator[SheetTable]:
    members, model = context.working.members, context.results.model
    first, distinct_of = distinct(members.f, members.k1, members.T12, members.rotation)
    found = [members.matrices(m) for m in first.tolist()]
    columns: list[Column] = [
        *product(context.level("member", model.members)),
        words(context.head("start_node"), [member.start for member in model.members]),
        words(context.head("end_node"), [member.end for member in model.members]),
        Figures(f"L [{context.units.length}]", context.results.geometry.members.length),
    ]
    tables, labels = [], _labels(context, found[0])
    for name in MATRICES:
        stack = np.array([getattr(own, name) for own in found])
        kept, number = distinct(stack)
        columns.append(whole(context.head("number_of", matrix=name), number[distinct_of] + 1))
        tables.append(_matrix_table(context, name, stack[kept], *labels[name]))
    vectors = context.working.numbering.vectors
    heads = [f"VC {direction} {end}" for end in "ij" for direction in model.kind.directions]
    yield SheetTable("members", [*columns, *map(whole, heads, vectors.T)], 1)
    yield from tables


def _labels(context: Context, member: MemberMatrices) -> dict[str, tuple[Sequence[str], Sequence[str]]]:
    """The rows and columns of each matrix, with their units."""

    def at_ends(names: Sequence[str]) -> list[str]:
        return [context.with_unit(name, f"{name} {end}") for end in "ij" for name in names]

    P, p = zip(*(_basic(context, BASIC_FORCES.index(name)) for name in member.basic_forces), strict=True)
    local = at_ends([{"f": "d", "m": "r"}[name[0]] + name[1] for name in member.components])
    moved = at_ends(member.directions)
    return {
        "f": (p, P),
        "k1": (P, p),
        "T12": (p, local),
        "k2": (at_ends(member.components), local),
        "T23": (local, moved),
        "k3": (at_ends(context.results.model.kind.forces), moved),
    }


def _basic(context: Context, row: int) -> tuple[str, str]:
    """A basic force and its deformation, with the report's symbols."""
    force, deformation, like_force, like_deformation = (text.replace("_", "") for text in BASIC[row])
    return context.with_unit(like_force, force), context.with_unit(like_deformation, deformation)


def _matrix_table(context: Context, name: str, stack: Floats, rows: Sequence[str], heads: Sequence[str]) -> SheetTable:
    count, style = len(stack), "result" if name[0] == "T" else "term"
    columns: list[Column] = [
        whole(context.head("number"), np.repeat(np.arange(count) + 1, len(rows))),
        Words(context.head("row"), rows, np.tile(np.arange(len(rows)), count)),
        *(Figures(head, stack[:, :, j].ravel(), style=style) for j, head in enumerate(heads)),
    ]
    return SheetTable(f"member_{name}", columns)


def states(context: Context) -> Iterator[SheetTable]:
    """By load case."""
    working, model = context.working, context.results.model
    kind, members = model.kind, context.level("member", model.members)
    local, turned = (np.moveaxis(actions, -1, 0) for actions in working.members.fixed_end_actions)
    columns = product(context.load_cases, members, context.ends)
    columns += [*context.figures(kind.end_forces, local), *context.figures(kind.forces, turned)]
    yield SheetTable("fixed_end", columns, 3).only(np.repeat(local.any(axis=(2, 3)).ravel(), 2))

    columns = product(context.load_cases, members)
    for side, values in ((1, working.p), (0, working.P)):
        for k, row in enumerate(working.members.basic[: None if kind.nodes_turn else 1]):
            cleaned = context.cleaned(BASIC[row][2 + side], values[:, k].T)
            columns.append(Figures(_basic(context, row)[side], cleaned.ravel()))
    yield SheetTable("basic_forces", columns)
