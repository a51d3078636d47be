"""The gaps g and forces s of one-way members and supports, as a linear complementarity problem:

    s = r + M g        g ≥ 0        s ≥ 0        gᵢ sᵢ = 0

M is symmetric and positive semidefinite, so these say that g minimises the energy ½ gᵀ M g + rᵀ g over g ≥ 0. The
forces are unique. The gaps are too, but for the movements that M doesn't resist.

>>> M = np.array([[1.0, 1.0], [1.0, 1.0]])  # the two diagonals of a bay whose columns shorten
>>> found = find_gaps(M, np.array([-4.0, -4.0]), np.ones(2), 1e-9)
>>> found.gaps.round(9).tolist(), found.loose.tolist()
([2.0, 2.0], [True, True])
"""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import cho_solve
from scipy.linalg.lapack import dposv, dpstrf

from rigidez.arrays import Flags, Floats, peak

_UNRESISTED = 1e-12  # of the stiffness around a gap
_ROUND_OFF = 1e-13
_SLIGHT = 1e-8  # of a movement's largest term
_GUESSES = 30


class Unheld(Exception):
    """The energy falls without limit as these `gaps` open."""

    def __init__(self, gaps: Floats) -> None:
        self.gaps = gaps


@dataclass(frozen=True)
class Found:
    gaps: Floats
    loose: Flags  # the gaps that could be otherwise at the same forces
    steps: list[Flags]  # each set of open gaps that was solved for
    play: Floats | None = None  # the ways in which the loose ones could change, as orthonormal columns


def find_gaps(M: Floats, r: Floats, stiffness: Floats, noise: float) -> Found:
    """Of the solutions, that with the least Σ g². Raises Unheld where there is none.

    `stiffness` bounds M's diagonal, which is judged beside it. A force below `noise` is zero.
    """
    root = np.sqrt(stiffness)
    problem = _Problem(M / np.outer(root, root), r / root, noise / root)
    try:
        scaled = problem.solve()
    except Unheld as unheld:
        raise Unheld(unheld.gaps / root) from None
    gaps = scaled / root
    unstressed = (scaled > 0) | (problem.forces(scaled) <= problem.tolerance(scaled))
    free = _Face(problem.M, unstressed).unresisted / root[:, None]
    if not free.size:
        return Found(gaps, np.zeros(len(r), dtype=bool), problem.steps)
    free = np.linalg.qr(free)[0]
    loose = np.linalg.norm(free, axis=1) > _SLIGHT
    gaps[loose] = _least(gaps[loose], free[loose])
    return Found(gaps, loose, problem.steps, free * loose[:, None])


def _least(gaps: Floats, Z: Floats) -> Floats:
    """The shortest g + Z y ≥ 0, where Z is orthonormal. Its multipliers solve a problem of the same kind."""
    size = np.linalg.norm(Z, axis=1)
    unit, shortest = Z / size[:, None], gaps - Z @ (Z.T @ gaps)
    problem = _Problem(unit @ unit.T, shortest / size, 1e-11 * peak(gaps) / size)
    with suppress(Unheld):  # only by round-off, where no movement is really open
        gaps = np.maximum(problem.forces(problem.solve()) * size, 0.0)
    return gaps


class _Problem:
    """Scaled so that M's diagonal is at most 1."""

    def __init__(self, M: Floats, r: Floats, noise: Floats) -> None:
        self.M, self.r, self.noise, self.steps = M, r, noise, list[Flags]()

    def forces(self, g: Floats) -> Floats:
        return self.r + self.M @ g

    def tolerance(self, g: Floats) -> Floats:
        return self.noise + _ROUND_OFF * peak(g)

    def solve(self) -> Floats:
        """An active-set method. Each set of open gaps that is accepted has less energy than the one before, so none
        comes twice and the search ends; one that does so by round-off ends it too.
        """
        g, accepted = self._guess(), set()
        open_ = g > 0
        while True:
            g, open_ = self._descend(g, open_)
            wrong = ~open_ & (self.forces(g) < -self.tolerance(g))
            if not wrong.any() or open_.tobytes() in accepted:
                return g
            accepted.add(open_.tobytes())
            open_ = open_ | wrong

    def _descend(self, g: Floats, open_: Flags) -> tuple[Floats, Flags]:
        """To where no open gap has a force. A gap that closes on the way stays closed."""
        while open_.any():
            self.steps.append(open_)
            face = _Face(self.M, open_)
            step, reach = face.step(self.forces(g)), 1.0
            left = self.forces(g + step)[face.rest]
            left[np.abs(left) <= self.tolerance(g + step)[face.rest]] = 0.0
            if left.any():  # the loads work on a movement that nothing resists
                step, reach = face.unresisted @ -left, np.inf
                step[np.abs(step) < _SLIGHT * peak(step)] = 0.0
            closing = np.divide(g, -step, out=np.full(len(g), np.inf), where=step < 0)
            if (length := min(closing.min(), reach)) == np.inf:
                raise Unheld(step)
            closed = closing <= length
            g, open_ = np.where(closed, 0.0, np.maximum(g + length * step, 0.0)), open_ & ~closed
            if not closed.any():
                break
        return g, open_

    def _guess(self) -> Floats:
        """A start that saves steps: switch every wrong gap at once, with a slight spring in each. That may cycle, so
        the trial with the least energy is kept.
        """
        best, least = np.zeros(len(self.r)), 0.0
        open_, tried = self.r < -self.noise, set[bytes]()
        while open_.any() and open_.tobytes() not in tried and len(tried) < _GUESSES:
            tried.add(open_.tobytes())
            self.steps.append(open_)
            g = np.zeros(len(self.r))
            sprung = self.M[np.ix_(open_, open_)] + 100 * _UNRESISTED * np.eye(open_.sum())
            _, g[open_], failed = dposv(sprung, -self.r[open_])
            if failed:
                break
            open_ = np.where(open_, g > 0, self.forces(g) < -self.tolerance(g))
            g = np.maximum(g, 0.0)
            if (energy := float(g @ (self.r + self.forces(g))) / 2) < least:
                best, least = g, energy
        return best


class _Face:
    """M with only some gaps open, by Cholesky with pivoting. The `rest` of them add no stiffness to the `firm`."""

    def __init__(self, M: Floats, open_: Flags) -> None:
        own = np.flatnonzero(open_)
        factor, rank = np.zeros((0, 0)), 0
        if peak(M.diagonal()[own]) > _UNRESISTED:
            factor, order, rank, _ = dpstrf(M[np.ix_(own, own)], tol=_UNRESISTED)
            own = own[order - 1]
        self.M, self.firm, self.rest, self._factor = M, own[:rank], own[rank:], factor[:rank, :rank]

    def step(self, forces: Floats) -> Floats:
        """The change of the firm gaps that undoes their forces."""
        change = np.zeros(forces.shape)
        if change[self.firm].size:
            change[self.firm] = -cho_solve((self._factor, False), forces[self.firm], check_finite=False)
        return change

    @cached_property
    def unresisted(self) -> Floats:
        """As columns: the movement in which each of the rest opens by 1."""
        movements = self.step(self.M[:, self.rest])
        movements[self.rest, np.arange(len(self.rest))] = 1.0
        return movements
