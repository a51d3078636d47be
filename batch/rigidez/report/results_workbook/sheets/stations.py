"""Forces and deflections at stations along the members, and on both sides of every jump."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from rigidez.analysis.results import Results
from rigidez.arrays import Floats, Ints
from rigidez.report.results_workbook.context import Context
from rigidez.report.results_workbook.tables import Figures, SheetTable, Words, stacked

DIVISIONS = (10, 4, 2)  # of a member: the first that keeps the table within ROWS, or else the last
ROWS = 120_000
ENVELOPE_COST = 4  # of a row, in those of a case: it has two bounds, each with its case
_JUMP = 1e-9  # of the values on either side
_SAME_PLACE = 1e-9  # of the member's length
PLAIN, BEFORE, AFTER = range(3)


def divisions(curves: int) -> int:
    return next((count for count in DIVISIONS if curves * (count + 1) <= ROWS), DIVISIONS[-1])


def tables(context: Context, count: int) -> Iterator[SheetTable]:
    results = context.results
    member, x, side, regular = _places(results, count)
    kept, sides, values = zip(
        *(_case(results, c, member, x, side, regular) for c in range(len(results.names))), strict=True
    )
    place = np.concatenate(kept)
    columns: list[Words | Figures] = [
        Words(*context.cases, np.repeat(np.arange(len(kept)), [len(rows) for rows in kept])),
        Words(*context.level("member", results.model.members), member[place]),
        Figures(f"x [{context.units.length}]", x[place]),
        _sides(context, np.concatenate(sides)),
        *(
            Figures(context.with_unit(name), row)
            for name, row in zip(results.states.quantities, np.hstack(values), strict=True)
        ),
    ]
    note = context.say("note.stations", count=count + 1, usual=DIVISIONS[0] + 1)
    if count < DIVISIONS[0] and note not in context.notes:
        context.notes.append(note)
    yield SheetTable("stations", columns, 3, about={"count": count + 1})


def envelopes(context: Context, count: int) -> Iterator[SheetTable]:
    """By group of combinations. A single case needs none."""
    results, states = context.results, context.results.states
    if len(results.labels) == 1:
        return
    (member, x, side, regular), parts = _places(results, count), {}
    for group in results.groups:
        found = results.envelopes[group]
        bounds = [found.at(name, member, x, np.where(side == BEFORE, -1, 1)) for name in states.quantities]
        noise = np.array([[results.outcomes.noise(name)[found.columns].max()] for name in states.quantities]).repeat(
            2, axis=0
        )
        kept, sides, values = _kept(np.array([v for b in bounds for v in (b.max, b.min)]), noise, side, regular)
        columns: list[Words | Figures] = [
            Words(*context.level("member", results.model.members), member[kept]),
            Figures(f"x [{context.units.length}]", x[kept]),
            _sides(context, sides),
        ]
        for k, (name, bound) in enumerate(product(states.quantities, ("max", "min"))):
            label, cases = context.head(bound, component=name), getattr(bounds[k // 2], f"{bound}_case")[kept]
            columns.append(Figures(context.with_unit(name, label), values[k]))
            columns.append(Words(context.head("case_of", value=label), results.labels, cases))
        parts[group or context.everything] = SheetTable("envelope_stations", columns, about={"count": count + 1})
    yield stacked(context.head("envelope"), parts)


def _sides(context: Context, sides: Ints) -> Words:
    return Words(context.head("side"), ["", context.say("word.before"), context.say("word.after")], sides)


def _places(results: Results, count: int) -> tuple[Ints, Floats, Ints, np.ndarray]:
    """Member, x and side of each station, and of both sides of each cut between pieces; and which are stations."""
    length, pieces = results.geometry.members.length, results.states.pieces
    cut_member, cut_x = pieces.member[pieces.rank > 0], pieces.start[pieces.rank > 0]
    steps = cut_x / length[cut_member] * count
    on_station = np.abs(steps - np.round(steps)) <= _SAME_PLACE * count
    on_station &= (steps > 0.5) & (steps < count - 0.5)
    alone = np.ones((len(length), count + 1), dtype=bool)
    alone[cut_member[on_station], np.round(steps[on_station]).astype(np.intp)] = False
    own, step = np.nonzero(alone)
    member = np.concatenate([own, cut_member, cut_member])
    x = np.concatenate([length[own] * step / count, cut_x, cut_x])
    side = np.repeat([PLAIN, BEFORE, AFTER], [len(own), len(cut_x), len(cut_x)])
    regular = np.concatenate([np.ones(len(own), dtype=bool), np.zeros_like(on_station), on_station])
    order = np.lexsort((side, x, member))
    return member[order], x[order], side[order], regular[order]


def _case(
    results: Results, column: int, member: Ints, x: Floats, side: Ints, regular: np.ndarray
) -> tuple[Ints, Ints, Floats]:
    found = results.states.at(column, member, x, np.where(side == BEFORE, -1, 1))
    values = np.array([found[name] for name in results.states.quantities])
    noise = np.array([[results.states.noise(name)[column]] for name in results.states.quantities])
    return _kept(values, noise, side, regular)


def _kept(values: Floats, noise: Floats, side: Ints, regular: np.ndarray) -> tuple[Ints, Ints, Floats]:
    """The places that are needed, their sides, and the values there: a cut counts only if something jumps."""
    before = np.flatnonzero(side == BEFORE)
    left, right = values[:, before], values[:, before + 1]
    before = before[(np.abs(right - left) > _JUMP * np.abs(left) + 100 * noise).any(axis=0)]
    jumps = np.zeros(len(side), dtype=bool)
    jumps[before] = jumps[before + 1] = True
    kept = np.flatnonzero(regular | jumps)
    return kept, np.where(jumps, side, PLAIN)[kept], np.where(np.abs(values) <= noise, 0.0, values)[:, kept]
