"""K q = Q as the routes take it, and how far another answer lies from the main one."""

from dataclasses import dataclass

import numpy as np

from rigidez.analysis.arrays import Floats, Sparse, peak
from rigidez.analysis.floors.building import plan_size
from rigidez.analysis.results import Results


def yardstick(main: Floats, scale: Floats) -> Floats:
    """The largest value of each column. Where all are next to nothing, a small part of what went into them."""
    return np.maximum(np.maximum(peak(main, 0), 1e-3 * scale), 1e-300)


def relative(error: Floats, main: Floats, scale: Floats) -> float:
    """The largest error in any column, over that column's yardstick."""
    return float(np.max(peak(error, 0) / yardstick(main, scale), initial=0.0))


@dataclass(frozen=True)
class Equations:
    """Q and q have a column for each load case."""

    K: Sparse
    Q: Floats
    q: Floats
    lever: Floats  # makes each q a length, and each Q a force
    force: Floats  # the size of each case's forces
    length: Floats  # and of its displacements

    def difference(self, q: Floats) -> float:
        return relative((q - self.q) * self.lever[:, None], self.q * self.lever[:, None], self.length)

    @property
    def liveliest(self) -> int:
        """The case that moves the structure most."""
        return int(peak(self.q * self.lever[:, None], 0).argmax())

    def of_case(self, case: int) -> "Equations":
        own = slice(case, case + 1)
        return Equations(self.K, self.Q[:, own], self.q[:, own], self.lever, self.force[own], self.length[own])


def equations(results: Results) -> Equations:
    """In a building they are KE q = Q."""
    cases = len(results.model.case_names)
    K, Q, q = results.K, results.Q[:, :cases], results.q[:, :cases]
    if results.building:
        lever = np.repeat([1.0, 1.0, plan_size(results.model)], len(results.model.floors))
        return Equations(K, Q, q, lever, peak(Q / lever[:, None], 0), peak(q * lever[:, None], 0))
    system = results.solution.system
    lever, force = system.dofs.lever[system.constraints.free], results.scales["force"][:cases]
    # Where supports and rigid members take all the load, q is round-off: it is judged by what such a load could move.
    least = force / peak(K.diagonal() / lever**2) if len(q) else 0.0
    return Equations(K, Q, q, lever, force, np.maximum(results.scales["length"][:cases], least))
