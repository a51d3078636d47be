"""A one-way state as a structure of its own: each open gap is one more coordinate, after the q."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from rigidez.analysis.eigenmodes import Held
from rigidez.analysis.findings import ill_conditioned
from rigidez.analysis.procedures.factored.one_way import OneWay
from rigidez.analysis.scales import scales
from rigidez.analysis.solution import Solution
from rigidez.analysis.solvers import LinAlgError, factorize
from rigidez.analysis.stability import Solver
from rigidez.arrays import Flags, Floats, Ints, Sparse, peak

_SLIGHT = 1e-7  # of a movement's largest term
_NEAR = 1 / 500  # of the structure's size
_NO_LOAD = 1e-9  # of a combination's forces
_UNRESISTED = 1e-12  # of the stiffness around a gap


class Coordinates:
    """The q, then the gap of every one-way item if there are any:  u = C x  and  p = D x."""

    def __init__(self, solver: Solver, items: OneWay | None) -> None:
        self.solver, self.items, system = solver, items, solver.system
        self.C, self.D, self.K, self.free = system.C, system.A @ system.C, system.K, system.constraints.free
        self.size = len(self.free)  # how many q there are
        if items:
            self.C, self.D = Sparse(sparse.hstack([self.C, items.u0])), Sparse(sparse.hstack([self.D, items.E]))
            self.K = self.D.T.tocsr() @ (system.k @ self.D)
            beside = system.members.table.ends[items.members, 0] * system.dofs.per_node
            self.free = np.concatenate([self.free, beside, items.dofs])

    def with_open(self, open_: Flags) -> Ints:
        return np.concatenate([np.arange(self.size), self.size + np.flatnonzero(open_)])


@dataclass(frozen=True)
class Opened:
    """One combination's state, which must be elastically stable."""

    coordinates: Coordinates
    gaps: Floats

    def held(self) -> Held:
        """The structure without the members and supports whose gaps are open."""
        coordinates, solver = self.coordinates, self.coordinates.solver
        if not self.gaps.any():
            return Held.of(solver)
        own, system = coordinates.with_open(self.gaps > 0), solver.system
        K, C, free = coordinates.K[own][:, own], coordinates.C[:, own], coordinates.free[own]
        try:
            factor = factorize(K, *system.places(free))
        except LinAlgError:
            raise ill_conditioned(system, coordinates.C @ np.ones(len(coordinates.free))) from None
        return Held(replace(solver, C=C, factor=factor), K, free)

    def moved(self, change: Floats) -> "Opened | None":
        """Until a gap closes, where the open ones `change` so in a movement of unit length; None if that is far."""
        step = np.zeros(len(self.gaps))
        step[self.gaps > 0] = change
        if _closing(self.gaps, step).min(initial=np.inf) > _NEAR * self.coordinates.solver.system.model.size:
            return None
        return replace(self, gaps=_until_closed(self.gaps, step))


def leanings(solution: Solution, column: int) -> Floats:
    """Unit loads on every node, as columns: along the net horizontal load if there is one, along +X, along +Y, and
    counter-clockwise in plan.
    """
    system, dofs = solution.system, solution.system.dofs
    count, points = "XYZ".index(system.model.kind.up or "Y"), system.members.table.points
    loads = np.zeros((len(dofs), count))
    dofs.by_node(loads)[:, :count] = np.eye(count)  # the horizontal translations come first
    net = -solution.reactions[:, column] @ loads
    pushed = peak(net) > _NO_LOAD * scales(solution)["force"][column]
    twist = np.zeros(len(dofs))
    if count == 2:
        dofs.by_node(twist)[:, :2] = (points - points.mean(axis=0))[:, 1::-1] * [-1, 1] / system.model.size
    return np.column_stack([*([loads @ net / peak(net)] if pushed else []), loads, twist])


def leaned(solution: Solution, items: OneWay, gaps: Floats, play: dict[int, Floats]) -> Floats:
    """The gaps once each movement that nothing resists has gone as far as it can: toward the net horizontal load, or
    else toward +X and then +Y. `play` has those movements of some columns, as orthonormal columns of gaps.

    Each of them closes some gap, whichever way it goes: the `gaps` would not be the least otherwise.
    """
    gaps = gaps.copy()
    for column, Z in play.items():
        work = leanings(solution, column).T @ items.response(solution.solver, Sparse(Z))[0]
        g = gaps[:, column]
        left = _without(np.eye(Z.shape[1]), Z[g == 0])
        while left.shape[1]:
            step = _cleaned(Z @ _preferred(left, np.vstack([work, -Z.sum(axis=0)])))
            step = step if (step < 0).any() else -step  # but for round-off
            g[:] = _until_closed(g, step)
            left = _without(left, Z[g == 0])
    return gaps


def _preferred(movements: Floats, rows: Floats) -> Floats:
    """Of some orthonormal movements, the blend that the first of these rows to feel any of them favours."""
    ways = (movements @ (row @ movements) for row in rows)
    return next((way for way in ways if peak(way) > _SLIGHT * peak(rows)), movements[:, 0])


def _until_closed(gaps: Floats, step: Floats) -> Floats:
    closing = _closing(gaps, step)
    return np.where(closing <= closing.min() * (1 + 1e-6), 0.0, np.maximum(gaps + closing.min() * step, 0.0))


def _cleaned(step: Floats) -> Floats:
    return np.where(np.abs(step) > _SLIGHT * peak(step), step, 0.0)


def _closing(gaps: Floats, step: Floats) -> Floats:
    """How many steps close each gap."""
    return np.divide(gaps, -step, out=np.full(len(gaps), np.inf), where=step < 0)


def _without(movements: Floats, rows: Floats) -> Floats:
    """Those of some orthonormal movements that these rows don't feel."""
    if not len(rows):
        return movements
    _, sizes, basis = np.linalg.svd(rows @ movements)
    return movements @ basis[(sizes > _SLIGHT / 100).sum() :].T


def settled(M: Floats, r: Floats, gaps: Floats, noise: Floats, toward: Floats) -> Floats | None:
    """The nearest minimum of ½ gᵀ M g + rᵀ g over g ≥ 0, going downhill from `gaps`; None where it falls for ever.

    Under compression M need not be positive semidefinite. A state is stable only where the open gaps' part of it is
    positive definite. M is scaled to a diagonal of about 1, and a force below `noise` is zero. Gaps that are balanced
    on a crest fall as the rows of `toward` prefer, unless nothing would stop them the other way.
    """
    g, open_, accepted = gaps, gaps > 0, set()
    while True:
        while open_.any():
            step = np.zeros(len(g))
            step[open_], reach = _downhill(M[np.ix_(open_, open_)], (r + M @ g)[open_], noise.min(), toward[:, open_])
            closing = _closing(g, step)
            if (length := min(closing.min(), reach)) == np.inf:
                return None
            closed = closing <= length
            g, open_ = np.where(closed, 0.0, np.maximum(g + length * step, 0.0)), open_ & ~closed
            if not closed.any():
                break
        wrong = ~open_ & (r + M @ g < -noise)
        if not wrong.any() or open_.tobytes() in accepted:
            return g
        accepted.add(open_.tobytes())
        open_ = open_ | wrong


def _downhill(M: Floats, forces: Floats, noise: float, toward: Floats) -> tuple[Floats, float]:
    """A step of the open gaps, and how many of it lead to the bottom."""
    stiffness, ways = np.linalg.eigh(M)
    push, loose = -forces @ ways, stiffness <= _UNRESISTED
    if not loose.any():
        return ways @ (push / stiffness), 1.0
    if peak(push[loose]) > noise:
        return _cleaned(ways[:, loose] @ push[loose]), np.inf
    step = _cleaned(_preferred(ways[:, loose], toward))
    return step if (step > 0).any() else -step, np.inf
