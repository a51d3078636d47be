"""The report's numbering of the displacements, u = C q + u₀, the supports' blocks of K, and the parts of Q."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from rigidez.analysis.working.numbering import Numbering
from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.tables import Column, Figures, SheetTable, Words, picked, terms_of, whole, words

_STATES = ("free", "restrained", "tied", "sum", "idle")


def tables(context: Context) -> Iterator[SheetTable]:
    working, numbers = context.working, context.working.numbering
    labels = [working.label(dof) for dof in range(len(numbers.number))]
    names = context.places(labels)
    yield SheetTable("numbering", [*names, whole("CG", numbers.number), _states(context, numbers)])

    i, j, terms = terms_of(numbers.terms)
    of = [
        Words(context.head(entry), column.texts, column.values[numbers.dofs[j]])
        for entry, column in (("its_place", names[0]), ("its_direction", names[1]))
    ]
    columns = [*picked(names, i), whole(context.head("number"), j + 1), *of, Figures("C", terms, style="term")]
    yield SheetTable("constraints", columns).only(
        np.full(len(i), bool(working.constraints or context.results.geometry.turned))
    )

    case, i, terms = terms_of(working.u0.T)
    units = words(context.head("unit"), [context.units.of(labels[dof].direction) for dof in i.tolist()])
    yield SheetTable(
        "imposed", [Words(*context.load_cases, case), *picked(names, i), Figures("u0", terms, style="term"), units], 3
    )

    blocks = triplets(context, working.whole_stiffness())
    yield SheetTable("support_blocks", blocks).only(blocks[1].values > numbers.free)


def load_parts(context: Context) -> SheetTable:
    """Only where something other than node and floor loads goes into Q."""
    found, dofs = context.working.load_terms, context.results.coordinates
    parts = {name: getattr(found, name).T for name in ("at_nodes", "from_members", "from_imposed")}
    case, i = np.nonzero((parts["from_members"] != 0) | (parts["from_imposed"] != 0))
    columns: list[Column] = [
        Words(*context.load_cases, case),
        whole(context.head("number"), i + 1),
        *picked(
            [*context.places(dofs), words(context.head("unit"), [context.load_unit(d.direction) for d in dofs])], i
        ),
        *(Figures(context.head(name), values[case, i], style="term") for name, values in parts.items()),
    ]
    return SheetTable("load_parts", columns)


def layout_stiffness(context: Context) -> Iterator[SheetTable]:
    yield SheetTable("layout_triplets", triplets(context, context.results.K))


def triplets(context: Context, matrix: Any, header: str = "K") -> list[Column]:
    i, j, terms = terms_of(matrix)
    value = Figures(f"{header} [{context.units.system}]", terms, style="term")
    return [whole(context.head("row"), i + 1), whole(context.head("column"), j + 1), value]


def _states(context: Context, numbers: Numbering) -> Words:
    number = numbers.number
    own = np.zeros(len(number), dtype=bool)
    own[numbers.dofs] = number[numbers.dofs] == np.arange(len(numbers.dofs)) + 1
    state = np.select([own & (number <= numbers.free), own, number > 0, number < 0], range(4), 4)
    return Words(context.head("state"), [context.say(f"word.{name}") for name in _STATES], state)
