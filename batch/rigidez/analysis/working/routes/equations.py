"""K q = Q as the routes take it, and how far another answer lies from the main one."""

from dataclasses import dataclass

import numpy as np

from rigidez.analysis.results import Results
from rigidez.analysis.results.building import plan_size
from rigidez.arrays import Floats, Sparse, peak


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

    def of_cases(self, own: slice) -> "Equations":
        return Equations(self.K, self.Q[:, own], self.q[:, own], self.lever, self.force[own], self.length[own])

    def of_case(self, case: int) -> "Equations":
        return self.of_cases(slice(case, case + 1))


def building_equations(results: Results) -> Equations:
    """KE q = Q, in the load cases."""
    Q, q, lever = results.Q, results.q, np.repeat([1.0, 1.0, plan_size(results.model)], len(results.model.floors))
    every = Equations(results.K, Q, q, lever, peak(Q / lever[:, None], 0), peak(q * lever[:, None], 0))
    return every.of_cases(slice(len(results.model.case_names)))


def structure_equations(results: Results, lever: Floats) -> Equations:
    """In every case and combination."""
    scales = results.states.scales
    # Where supports and rigid members take all the load, q is round-off: it is judged by what such a load could move.
    least = scales["force"] / peak(results.K.diagonal() / lever**2) if len(lever) else 0.0
    return Equations(results.K, results.Q, results.q, lever, scales["force"], np.maximum(scales["length"], least))
