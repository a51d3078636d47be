"""The size of the numbers that went into each case's results, by which round-off is told from a result."""

import numpy as np

from rigidez.analysis.solution import Solution
from rigidez.arrays import Floats, peak


def scales(solution: Solution) -> dict[str, Floats]:
    """A "force", "moment", "length", "rotation" and "energy" for each load case.

    The results alone won't do: a heated cantilever has no forces, and a span under a uniform couple doesn't bend.
    """
    system, loading = solution.system, solution.loading
    members, lever = system.members, system.members.table.typical_length
    levers = system.deformation_levers[: system.member_rows].reshape(len(members), -1, 1)
    on_spans = _span_loads(solution)

    def yielding(f: Floats) -> Floats:
        return peak(levers * f * levers.mT, (1, 2))[:, None] * on_spans

    strained = members.compliance.deformations({}, members.loads.strain, members.loads.columns)
    length = _largest(solution.u * system.dofs.lever[:, None], strained * levers, yielding(members.compliance.own))
    by_end = np.tile(np.where(np.array(members.components) > 2, lever, 1.0), 2)[:, None]
    applied = loading.loads / system.dofs.lever[:, None]
    force = _largest(solution.end_forces / by_end, applied, on_spans, _held(solution, length))
    energy = force * (length + 1e-12 * _largest(yielding(members.f)))
    return {"force": force, "moment": force * lever, "length": length, "rotation": length / lever, "energy": energy}


def _largest(*arrays: Floats) -> Floats:
    return np.max([peak(values.reshape(-1, values.shape[-1]), 0) for values in arrays], axis=0)


def _span_loads(solution: Solution) -> Floats:
    """How hard each member is loaded in each case, as a force."""
    members = solution.system.members
    loaded = np.zeros((len(members), members.loads.columns))
    for c, curve in members.cantilever()[0].items():
        size = np.maximum(peak(curve.coefficients, 0), np.abs(curve.leaving))
        size /= members.table.typical_length if c > 2 else 1.0
        loaded = np.maximum(loaded, np.maximum.reduceat(size, members.pieces.first[:-1]))
    return loaded


def _held(solution: Solution, length: Floats) -> Floats:
    """The forces with every q held. Those of a very stiff member dwarf the real ones, and the solve's second step
    takes their round-off away, so they count only up to a thousand times what the softest member would have."""
    system = solution.system
    held = _largest(solution.loading.P / system.deformation_levers[:, None])
    stiffness = system.k.diagonal() / system.deformation_levers**2
    softest = stiffness[stiffness > 0].min() if stiffness.any() else 0.0
    return np.clip(1e3 * softest * length, 1e-10 * held, held)
