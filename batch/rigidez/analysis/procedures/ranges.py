"""From the terms of the ranged cases, of whatever kind, to the ranges of those cases and of the combinations."""

from collections.abc import Sequence
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from rigidez.analysis.results import Results
from rigidez.analysis.results.ranged import Ranged
from rigidez.analysis.results.terms import Term


class CaseTerm(NamedTuple):
    """A ranged case is the sum of its terms, each with a scale for its forces and one for its displacements."""

    case: str
    term: Term[Results]
    forces: float = 1.0
    displacements: float = 1.0
    sway: tuple[float, float] | None = None  # where given, it serves only the combinations that have this one


def add_ranges(results: Results, terms: Sequence[CaseTerm]) -> None:
    """Each of the model's `ranged_cases` needs a term."""
    model, cases = results.model, results.model.ranged_cases
    pairs = zip(model.expanded_combinations, model.signed_combinations, strict=True)
    holding = [(whole, results.column(part.name)) for whole, part in pairs if part.name != whole.name]
    typed = [*({name: 1.0} for name in cases), *(whole.factors for whole, _ in holding)]
    factors = np.array([[row.get(own.case, 0.0) for own in terms] for row in typed], dtype=float)
    sways = [*[(0.0, 0.0)] * len(cases), *((whole.sway_x, whole.sway_y) for whole, _ in holding)]
    factors *= [[own.sway in (None, sway) for own in terms] for sway in sways]
    results.ranged = Ranged(
        results,
        (*cases, *(whole.name for whole, _ in holding)),
        (*[None] * len(cases), *(column for _, column in holding)),
        tuple(own.term for own in terms),
        {use: factors * [getattr(own, use) for own in terms] for use in ("forces", "displacements")},
    )
    for name, frame in results.frames.items():
        frame.ranged = results.ranged.of(lambda own: own.frames).of(itemgetter(name))
