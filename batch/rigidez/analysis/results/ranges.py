"""Ranges: the largest and smallest value of each result, and what gives each. They are in no equilibrium."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from rigidez.analysis.members.extremes import TIE, Extremes
from rigidez.analysis.results.floors import Floors
from rigidez.analysis.results.outcomes import Outcomes
from rigidez.analysis.results.ranged import Ranged
from rigidez.analysis.results.terms import Pair
from rigidez.arrays import Floats, Ints


@dataclass(frozen=True)
class Bounds:
    """Shaped like one state's results. The cases index `Results.labels`; a tie goes to the first."""

    max: Floats
    max_case: Ints
    min: Floats
    min_case: Ints

    @property
    def largest(self) -> tuple[Floats, Ints]:
        """The bound of the greater magnitude, with its sign, and its case."""
        upper = self.max >= -self.min * (1 - TIE)
        return np.where(upper, self.max, self.min), np.where(upper, self.max_case, self.min_case)


@dataclass(frozen=True)
class MemberBounds(Bounds):
    """Of a quantity over each member's length, with the x of each bound."""

    max_at: Floats
    min_at: Floats


@dataclass(frozen=True)
class Range:
    columns: Ints  # the cases or combinations that it covers
    displacements: Bounds
    reactions: Bounds
    end_forces: Bounds
    extremes: dict[str, MemberBounds]
    at: Callable[[str, Ints, Floats, Ints | int], Bounds]  # of a quantity at points along members, as `States.at`


@dataclass(frozen=True)
class FloorRange:
    """Of shape (floors, directions)."""

    displacements: Bounds
    drifts: Bounds


def bounds(high: Floats, low: Floats, columns: Ints, noise: Floats | float = 0.0) -> Bounds:
    """Over `columns` of the first axis."""
    high, low = high[columns], low[columns]
    top, bottom = high.max(axis=0), low.min(axis=0)
    tie = TIE * np.maximum(top, -bottom) + noise
    return Bounds(
        top, columns[(high >= top - tie).argmax(axis=0)], bottom, columns[(low <= bottom + tie).argmax(axis=0)]
    )


def envelope(outcomes: Outcomes, columns: Ints) -> Range:
    """The range of some cases or combinations."""
    kind, members = outcomes.model.kind, np.arange(len(outcomes.model.members))

    def of(values: Pair, names: tuple[str, ...]) -> Bounds:
        return bounds(*values, columns, np.array([outcomes.noise(name)[columns].max() for name in names]))

    def along(name: str, e: Extremes) -> MemberBounds:
        b = bounds(e.max, e.min, columns, outcomes.noise(name)[columns].max())
        places = e.max_at[b.max_case, members], e.min_at[b.min_case, members]
        return MemberBounds(b.max, b.max_case, b.min, b.min_case, *places)

    return Range(
        columns,
        of(outcomes.displacements, kind.directions),
        of(outcomes.reactions, kind.forces),
        of(outcomes.end_forces, kind.end_forces),
        {name: along(name, found) for name, found in outcomes.extremes.items()},
        partial(_at, outcomes, columns),
    )


def _at(outcomes: Outcomes, columns: Ints, quantity: str, members: Ints, x: Floats, side: Ints | int) -> Bounds:
    """One column at a time, so that memory doesn't grow with their number."""
    found = Bounds(np.full(len(x), -np.inf), 0 * members, np.full(len(x), np.inf), 0 * members)
    noise = outcomes.noise(quantity)[columns].max()
    for column in columns.tolist():
        high, low = outcomes.at(column, quantity, members, x, side)
        tie = TIE * np.abs(high) + noise
        found.max_case[high > found.max + tie] = found.min_case[low < found.min - tie] = column
        np.maximum(found.max, high, out=found.max)
        np.minimum(found.min, low, out=found.min)
    return found


def floor_envelope(floors: Ranged[Floors], columns: Ints) -> FloorRange:
    moved = floors.bounds(lambda own: own.displacements.T, "displacements")
    drifts, noise = floors.bounds(lambda own: own.drifts.T, "displacements"), 1e-12 * np.abs(moved).max()
    return FloorRange(bounds(*moved, columns, noise), bounds(*drifts, columns, noise))
