"""The largest and smallest results over a set of combinations, and which combination gives each."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from rigidez.analysis.arrays import Floats, Ints
from rigidez.analysis.members.extremes import TIE

if TYPE_CHECKING:
    from rigidez.analysis.results import Results


@dataclass(frozen=True)
class Bounds:
    """Shaped like one case's results. The cases index `Results.names`; a tie goes to the first."""

    max: Floats
    max_case: Ints
    min: Floats
    min_case: Ints


@dataclass(frozen=True)
class Envelope:
    columns: Ints  # the cases or combinations that it covers
    displacements: Bounds
    reactions: Bounds
    end_forces: Bounds
    extremes: dict[str, Bounds]


def bounds(high: Floats, low: Floats, columns: Ints, noise: Floats | float = 0.0) -> Bounds:
    """Over `columns` of the first axis."""
    high, low = high[columns], low[columns]
    top, bottom = high.max(axis=0), low.min(axis=0)
    tie = TIE * np.maximum(top, -bottom) + noise
    return Bounds(
        top, columns[(high >= top - tie).argmax(axis=0)], bottom, columns[(low <= bottom + tie).argmax(axis=0)]
    )


def envelope(results: "Results", columns: Ints) -> Envelope:
    kind = results.model.kind

    def of(values: Floats, names: tuple[str, ...]) -> Bounds:
        return bounds(values, values, columns, np.array([results.noise(name)[columns].max() for name in names]))

    return Envelope(
        columns,
        of(results.displacements, kind.directions),
        of(results.reactions, kind.forces),
        of(results.end_forces, kind.end_forces),
        {
            name: bounds(e.max, e.min, columns, results.noise(name)[columns].max())
            for name, e in results.extremes.items()
        },
    )
