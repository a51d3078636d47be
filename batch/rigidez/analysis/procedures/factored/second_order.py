"""Second order: each combination is solved with K + Kg(N), until N no longer changes.

The first-order, two-way solution is the start. What Kg and the one-way gaps add to it is found on a factorization of
K + Kg, whose success also proves the state stable. The members' N v′ then follows, and joins their loads. So the
forces and reactions come from the one linear solve, whose refinement on the members' forces stays right.
"""

from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from rigidez.analysis.members.bowing import AT_BUCKLING, Bowed, held_deflections, with_tilts
from rigidez.analysis.members.forms import Thrust, resolved, thrusts
from rigidez.analysis.members.interior import LEGENDRE, Interior
from rigidez.analysis.members.pieces import mean
from rigidez.analysis.members.signs import MY, MZ
from rigidez.analysis.procedures.buckling import TOLD, buckled, compressions, refuse_loose_zones, stiffened, together
from rigidez.analysis.procedures.factored.held import Coordinates, Opened, leanings, settled
from rigidez.analysis.results.movement import MechanismError
from rigidez.analysis.results.stability import SecondOrder, Stiffened, StiffenedLoads, storey_sways
from rigidez.analysis.scales import scales
from rigidez.analysis.solution import Solution, loading_of, solve
from rigidez.analysis.solvers import Factor, LinAlgError, factorize
from rigidez.analysis.stability import LOSES_DIGITS
from rigidez.arrays import Floats, Ints, Sparse, peak
from rigidez.model import ModelError, error

MOST_ITERATIONS = 100
_SETTLED, _STALLED = 1e-8, 1e-6  # a change of N over the combination's forces; the second where round-off stops it
_NOTHING = 1e-9  # of its forces
_RETREATS = 8  # from an N under which nothing is stable
_AT_ONCE = 128  # unit gaps
_CABLE = 3000.0  # L √(N/EI): bending is then so slight a part of the stiffness that round-off spoils the deflections


@dataclass
class _Trial:
    """One combination's way to its N, which is the first-order one plus a `gain` for each member."""

    gain: Floats
    gaps: Floats
    changes: list[float] = field(default_factory=list)
    stable: Floats | None = None  # the last gain that had a stable state
    step: Floats | None = None  # and what that state's gain was beyond it
    relaxation: float = 1.0
    retreats: int = 0

    def advance(self, gain: Floats, force: float) -> bool:
        """Whether N has settled. Aitken's relaxation stays positive, so that it can't settle on an unstable branch."""
        step = gain - self.gain
        self.changes.append(change := float(peak(step)))
        if change <= _SETTLED * force or (len(self.changes) > 5 and self.changes[-4] < change <= _STALLED * force):
            return True
        if self.step is not None and (turn := step - self.step).any():
            aitken = -self.relaxation * float(self.step @ turn / (turn @ turn))
            self.relaxation = min(aitken, 20.0) if aitken > 0 else 1.0
        self.stable, self.step, self.gain = self.gain, step, self.gain + self.relaxation * step
        return False

    def retreat(self) -> bool:
        """Half way back, in case the last step went too far; unless that is no use."""
        if self.stable is None or self.retreats == _RETREATS:
            return False
        self.gain, self.relaxation = (self.gain + self.stable) / 2, self.relaxation / 2
        self.retreats += 1
        return True


class Deformed:
    """Every column of the solutions `two_way` and `first`, in second order. `gaps` are the first-order ones, leaned.

    Raises MechanismError with the combinations that buckle.
    """

    def __init__(self, two_way: Solution, first: Solution, coordinates: Coordinates, gaps: Floats) -> None:
        self._two_way, self._first, self._coordinates, self._leaned = two_way, first, coordinates, gaps
        self._system = system = two_way.system
        self._members, items, count = system.members, coordinates.items, len(system.cases)
        self._compression, self._sizes = compressions(first, np.eye(count)), scales(first)
        self._held = held_deflections(self._members)
        self._gap_forces = items.forces(two_way) if items else gaps
        self._to_ends = system.T23 @ coordinates.C
        self._interior = Interior(self._members, self._members.pieces, axial=False)
        self._trials = [_Trial(np.zeros(len(self._members)), gaps[:, column]) for column in range(count)]
        self.tilts = {c: np.zeros((len(LEGENDRE), len(self._members.pieces), count)) for c in self._held}  # N v′
        self.solution = first  # under the loads and the tilts
        for column, name in enumerate(system.cases):
            refuse_loose_zones(system, self._thrust(column), name)
        self._iterate()

    @property
    def gaps(self) -> Floats:
        return np.array([trial.gaps for trial in self._trials]).T

    def _iterate(self) -> None:
        going = list(range(len(self._trials)))
        failed: list[int] = []
        for _ in range(MOST_ITERATIONS):
            self._refuse_cables(going)
            self._refine(going)
            failed += [column for column in going if not self._balance(column)]
            going = [column for column in going if column not in failed]
            self.solution = self._solved()
            gains = self._first.end_forces[:, 0] - self.solution.end_forces[:, 0]
            going = [c for c in going if not self._trials[c].advance(gains[:, c], self._sizes["force"][c])]
            if not going:
                break
        if failed := sorted(failed + going):
            raise together([self._refusal(column) for column in failed[:TOLD]])

    def _refuse_cables(self, columns: list[int]) -> None:
        members, pieces = self._members, self._members.pieces
        softness = np.max([pieces.total(mean(members.compliance.along[c]) * pieces.length) for c in (MY, MZ)], axis=0)
        for column in columns:
            tension = pieces.total(np.maximum(-mean(self._thrust(column).compression), 0.0) * pieces.length)
            cables = np.flatnonzero((tension * softness > _CABLE**2) & members.table.of_type("frame"))
            if records := [self._system.model.members[m] for m in cables[:TOLD].tolist()]:
                case = self._system.cases[column]
                raise ModelError(error("analysis.cable", m.origin, "type", name=m.name, case=case) for m in records)

    def _thrust(self, column: int) -> Thrust:
        compression = self._compression[:, :, column].copy()
        compression[0] -= self._trials[column].gain[self._members.pieces.member]
        return Thrust(self._members, compression)

    def _bowed(self, column: int) -> Bowed:
        return Bowed(self._interior, self._thrust(column), {c: y[:, :, column] for c, y in self._held.items()})

    def _refine(self, columns: list[int]) -> None:
        """One interior serves all the combinations, so that their diagrams have the same pieces."""
        pieces = before = self._interior.pieces
        for thrust in map(self._thrust, columns):
            pieces = thrust.graded(resolved(thrust, self._members, pieces, 1.0, count=8, steps=14), 1.0)
        if len(pieces) > len(before):
            self._interior = Interior(self._members, pieces, axial=False)
            self.tilts = {c: pieces.taken(before, tilt) for c, tilt in self.tilts.items()}

    def _balance(self, column: int) -> bool:
        """Find the stable state under the trial's N, and keep its gaps and tilts; False where there is none."""
        trial, size, to_ends = self._trials[column], self._coordinates.size, self._to_ends
        ends = self._system.T23 @ self._two_way.u[:, column]
        while True:
            try:
                bowed = self._bowed(column)
                kg = bowed.stiffness()
                loads = -(to_ends.T @ (kg @ ends + bowed.fixed_end_forces()))
                loads[size:] -= self._gap_forces[:, column]
                x = self._stable_state(to_ends.T.tocsr() @ kg @ to_ends, loads, column)
                break
            except LinAlgError:
                if not trial.retreat():
                    return False
        if items := self._coordinates.items:  # a gap is judged by the force that it would take to close it
            trial.gaps = np.where(x[size:] * items.stiffness > _NOTHING * self._sizes["force"][column], x[size:], 0.0)
        for c, tilt in bowed.tilts(ends + to_ends @ x).items():
            self.tilts[c][:, :, column] = tilt
        return True

    def _stable_state(self, Kg: Sparse, loads: Floats, column: int) -> Floats:
        """The last one-way state is tried first. Raises LinAlgError where none is stable."""
        coordinates, gaps = self._coordinates, self._trials[column].gaps
        items, size, K = coordinates.items, coordinates.size, coordinates.K + Kg
        if not items:
            return self._solve(K, Kg, loads, np.arange(size))
        noise = _NOTHING * self._sizes["force"][column]
        try:
            x = self._solve(K, Kg, loads, coordinates.with_open(gaps > 0))
            if (x[size:] >= 0).all() and ((K @ x - loads)[size:][gaps == 0] >= -noise).all():
                return x
        except LinAlgError:
            if not gaps.any():
                raise
        factor, coupling = self._factor(K, np.arange(size)), K[:size, size:]
        blocks = (coupling[:, start : start + _AT_ONCE].toarray() for start in range(0, len(gaps), _AT_ONCE))
        M = K[size:, size:].toarray() - np.hstack([coupling.T @ factor.solve(block) for block in blocks])
        r, root = coupling.T @ factor.solve(loads[:size, None])[:, 0] - loads[size:], np.sqrt(items.stiffness)
        leaning = coordinates.C.T @ leanings(self._first, column)
        toward = np.vstack([(leaning[size:] - coupling.T @ factor.solve(leaning[:size])).T, np.ones(len(gaps))]) / root
        if (found := settled(M / np.outer(root, root), r / root, gaps * root, noise / root, toward)) is None:
            raise LinAlgError("nothing stops the gaps")
        return self._solve(K, Kg, loads, coordinates.with_open(found > 0))

    def _factor(self, K: Sparse, own: Ints) -> Factor:
        places = self._system.places(self._coordinates.free[own])
        return factorize(K if len(own) == K.shape[0] else K[own][:, own], *places)

    def _solve(self, K: Sparse, Kg: Sparse, loads: Floats, own: Ints) -> Floats:
        """In the coordinates `own`. The residual comes from the members' forces, as in `Solver.balance`, and from Kg.

        A second column goes through inverse iteration, to tell a load at the buckling load from one just below it.
        """
        D, k, factor = self._coordinates.D, self._system.k, self._factor(K, own)
        x, probe = np.zeros((2, len(loads)))
        probe[own] = np.random.default_rng(0).standard_normal(len(own)) / np.sqrt(K.diagonal()[own])
        for _ in range(8 if self._two_way.solver.condition > LOSES_DIGITS else 2):
            pushed, residual = D.T @ (k @ (D @ probe)), loads - D.T @ (k @ (D @ x)) - Kg @ x
            solved = factor.solve(np.column_stack([residual, pushed])[own])
            if solved[:, 1] @ pushed[own] * AT_BUCKLING > abs(probe @ pushed):
                raise LinAlgError("next to no stiffness is left")
            x[own] += solved[:, 0]
            probe[own] = solved[:, 1] / (peak(solved[:, 1]) or 1.0)
        return x

    def _solved(self) -> Solution:
        system, divided, loading = copy(self._system), self._interior.members, self._two_way.loading
        system.members = divided.under(with_tilts(divided.pieces, divided.loads, self.tilts))
        if items := self._coordinates.items:
            return items.opened(replace(self._two_way, system=system), self.gaps)
        return solve(system, self._two_way.solver, loading_of(system, loading.applied, loading.settlements))

    def _refusal(self, column: int) -> MechanismError:
        trial, name = self._trials[column], self._system.cases[column]
        state = Opened(self._coordinates, self._leaned[:, column])
        return buckled(state, self._thrust(column), name, not trial.changes, self.solution.u[:, column])

    @property
    def as_loaded(self) -> Solution:
        """The solution, with its members under their real loads alone."""
        system, real = self.solution.system, self._interior.members.loads
        loads = replace(system.members.loads, line=real.line, point=real.point)
        return replace(self.solution, system=system.under(system.cases, loads))

    def described(self) -> SecondOrder:
        system, members = self._system, self._members
        along = mean(thrusts(members, self._first.end_forces)) * members.pieces.length[:, None]
        first = -members.pieces.total(along) / members.table.length[:, None]
        storeys, first_drifts = storey_sways(members.table, self._first.u)
        return SecondOrder(
            changes=[trial.changes for trial in self._trials],
            first_order_N=first,
            N=first + np.array([trial.gain for trial in self._trials]).T,
            first_order_displacements=system.dofs.by_node(self._first.u),
            storeys=storeys,
            first_order_drifts=first_drifts,
            drifts=storey_sways(members.table, self.solution.u)[1],
            stiffened=self._stiffened,
        )

    @cached_property
    def _real_loads(self) -> tuple[Floats, Floats]:
        """The first-order fixed-end actions and Q, under the loads and the last gaps."""
        system, loading = self.as_loaded.system, self.solution.loading
        primary = system.members.primary
        fixed_end = primary.simple + system.members.T12.mT @ primary.P
        return fixed_end, loading_of(system, loading.applied, loading.settlements, loading.lifts).Q

    def _stiffened(self, column: int) -> tuple[Stiffened, StiffenedLoads]:
        system, bowed = self._system, self._bowed(column)
        kg, added = bowed.stiffness(), bowed.fixed_end_forces()
        fixed_end, Q = (values[..., column] for values in self._real_loads)
        imposed = kg @ (system.T23 @ self.solution.loading.u0[:, column])
        Q = Q - system.C.T @ (system.T23.T @ (added + imposed))
        loads = StiffenedLoads(fixed_end, fixed_end + added.reshape(fixed_end.shape), Q)
        return stiffened(system, self._thrust(column).compression, kg), loads
