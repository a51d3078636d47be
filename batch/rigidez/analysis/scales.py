"""The size of the numbers that went into each case's results, by which round-off is told from a result."""

import numpy as np

from rigidez.analysis.arrays import Floats, peak
from rigidez.analysis.solution import Solution


def scales(solution: Solution) -> dict[str, Floats]:
    """A "force", "moment", "length" and "rotation" for each load case.

    The results alone won't do: a heated cantilever has no forces, and a span under a uniform couple doesn't bend.
    """
    system, loading = solution.system, solution.loading
    members, lever, levers = system.members, system.members.table.typical_length, system.deformation_levers[:, None]
    on_spans = np.zeros((len(members), members.loads.columns))
    for c, curve in members.cantilever()[0].items():
        size = np.maximum(peak(curve.coefficients, 0), np.abs(curve.leaving)) / (lever if c > 2 else 1.0)
        on_spans = np.maximum(on_spans, np.maximum.reduceat(size, members.pieces.first[:-1]))
    by_end = np.tile(np.where(np.array(members.components) > 2, lever, 1.0), 2)[:, None]
    forces = (solution.end_forces / by_end, loading.loads / system.dofs.lever[:, None], loading.P / levers, on_spans)
    own = levers[: system.member_rows].reshape(len(members), -1, 1)
    yielding = peak(own * members.f * own.mT, (1, 2))[:, None] * on_spans
    lengths = (solution.u * system.dofs.lever[:, None], members.primary.p0 * own, yielding)
    force, length = (
        np.max([peak(v.reshape(-1, v.shape[-1]), 0) for v in group], axis=0) for group in (forces, lengths)
    )
    return {"force": force, "moment": force * lever, "length": length, "rotation": length / lever}
