"""One-way members and supports, on the factorization of the two-way structure.

To take a member out of K is the same as to give it the misfit that leaves it without force; and to lift off a support,
the same as to move that support along. These are the gaps g. With E the elastic deformations under unit gaps while
every q is held, the one-way forces gain M g:

    M = Eᵀ (k − k A C K⁻¹ Cᵀ Aᵀ k) E
"""

from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy import sparse

from rigidez.analysis import findings
from rigidez.analysis.members.pieces import add
from rigidez.analysis.members.signs import N
from rigidez.analysis.procedures.factored.gaps import Unheld, find_gaps
from rigidez.analysis.results.movement import MechanismError
from rigidez.analysis.results.one_way import OneWayStates
from rigidez.analysis.scales import scales
from rigidez.analysis.solution import Solution, loading_of, solve
from rigidez.analysis.stability import Solver
from rigidez.analysis.system import System
from rigidez.arrays import Flags, Floats, Sparse, diagonal, peak, positions, selection
from rigidez.model import Member, ModelError, Origin, Phrase, Problem, Support, error, warning

_AT_ONCE = 128  # unit gaps
_NO_FORCE, _NO_GAP = 1e-11, 1e-9  # of a combination's forces and displacements
_TOLD = 12  # combinations that nothing holds


class OneWay:
    """The one-way members, then the supports' one-way directions: each is an item. The loads play no part here.

    An item's `sense` is +1 for tension only, and for a support that pushes along its axis.
    """

    def __init__(self, system: System) -> None:
        self.system, model, dofs = system, system.model, system.dofs
        members = {m: member for m, member in enumerate(model.members) if member.acts}
        offset = positions(model.kind.directions)
        ways = {
            model.node_index[support.node] * dofs.per_node + offset[way[:2]]: (support, way)
            for support in model.supports
            for way in support.one_way
        }
        self.members, self.dofs = (np.array(sorted(keys), dtype=np.intp) for keys in (members, ways))
        supports = [ways[dof] for dof in self.dofs.tolist()]
        self.records: list[Member | Support] = [*members.values(), *(support for support, _ in supports)]
        positive = [member.acts == "tension only" for member in members.values()] + [w[2] == "+" for _, w in supports]
        self.sense: Floats = np.where(positive, 1.0, -1.0)

        # What unit gaps impose, with a column for each item
        signed, count = diagonal(self.sense), len(members)
        self.misfits: Sparse = -selection(self.members, len(model.members)).T @ signed[:count]
        moved = Sparse(selection(self.dofs, len(dofs)).T @ signed[count:])
        self.settlements: Sparse = diagonal(dofs.held.astype(float)) @ moved
        self.lifts: Sparse = moved[system.springs]
        size = len(system.members.basic)
        axial = selection(np.arange(len(model.members)) * size, system.member_rows).T
        self._p0 = Sparse(sparse.vstack([axial @ self.misfits, self.lifts]))
        self.u0 = Sparse(sparse.hstack([self._imposed(block) for block in self._blocks()]))
        self.E: Sparse = system.A @ self.u0 - self._p0

    def __len__(self) -> int:
        return len(self.sense)

    def _blocks(self) -> list[slice]:
        return [slice(start, start + _AT_ONCE) for start in range(0, len(self), _AT_ONCE)]

    def _imposed(self, block: slice) -> Sparse:
        """u₀ under unit gaps. Raises ModelError where rigid members don't let one open on its own."""
        system = self.system
        if not len(system.rigid_member) and not system.model.floors:
            return system.dofs.turn @ self.settlements[:, block]
        stretch = system.Z.T @ self._p0[: system.member_rows, block]
        u0, missed = system.constraints.offset(self.settlements[:, block].toarray(), stretch.toarray())
        locked = peak(missed[system.constraints.redundant], 0) > max(1e-7, 10 * system.rounding.noise)
        if locked.any():
            raise ModelError(_locked(self.records[block][i]) for i in np.flatnonzero(locked)[:_TOLD])
        return Sparse(u0)

    @cached_property
    def stiffness(self) -> Floats:
        """Around each gap, with every q held and without cancellation."""
        system = self.system
        k = system.k.diagonal()
        own = (abs(system.A) @ abs(self.u0) + abs(self._p0)).power(2).T @ k
        return np.maximum(own, (k / system.deformation_levers**2)[k > 0].min() if k.any() else 1.0)

    def response(self, solver: Solver, gaps: Sparse) -> tuple[Floats, Floats]:
        """u and P under some columns of gaps alone."""
        u, P = (self.u0 @ gaps).toarray(), (self.system.k @ (self.E @ gaps)).toarray()
        return solver.balance(np.zeros_like(u), u, P, strained=True)

    def matrix(self, solver: Solver) -> Floats:
        """M."""
        unit = diagonal(np.ones(len(self)))
        M = np.hstack([self.E.T @ self.response(solver, unit[:, block])[1] for block in self._blocks()])
        return (M + M.T) / 2

    def forces(self, solution: Solution) -> Floats:
        """Of shape (items, columns), positive where an item may carry it."""
        axial = solution.P[self.members, 0] - self._unstretched(solution.system)
        return self.sense[:, None] * np.vstack([axial, (self.system.dofs.turn.T @ solution.reactions)[self.dofs]])

    def _unstretched(self, system: System) -> Floats:
        """Each member's basic N where it has no elastic stretch: that of its own loads, between held nodes."""
        members = system.members
        if not len(self.members) or N not in {*members.loads.line, *members.loads.point}:
            return np.zeros((len(self.members), members.loads.columns))
        along = members.compliance.along.copy()
        rigid = members.Z[members.pieces.member, 0, 0] != 0
        along[N, 0, rigid] = members.pieces.within(members.table.flexible)[rigid]  # as a uniform bar
        bars, (cantilever, carried) = replace(members.compliance, along=along), members.cantilever()
        p0 = bars.deformations(cantilever, {}, members.loads.columns, less=carried)
        return -p0[self.members, 0] / bars.flexibility()[self.members, 0, :1]

    def opened(self, solution: Solution, gaps: Floats) -> Solution:
        """The solution under the same loads and these gaps. The forces at open ones are cleared of round-off."""
        system, loading = solution.system, solution.loading
        members, pieces, strain = system.members, system.members.pieces, dict(system.members.loads.strain)
        if len(self.members):
            share = pieces.within(members.table.flexible) / members.table.flexible_length[pieces.member]
            misfit = (share[:, None] * (self.misfits @ gaps)[pieces.member])[None]
            strain[N] = add(misfit, strain.get(N, misfit[:0]))
        system = system.under(system.cases, replace(members.loads, strain=strain))
        settlements = loading.settlements + self.settlements @ gaps
        found = solve(system, solution.solver, loading_of(system, loading.applied, settlements, self.lifts @ gaps))

        left = self.sense[:, None] * self.forces(found) * (gaps > 0)
        of_members, of_supports = (
            left[: len(self.members)],
            selection(self.dofs, len(system.dofs)).T @ left[len(self.members) :],
        )
        found.P[self.members, 0] -= of_members
        found.end_forces[self.members] -= members.T12[self.members, 0, :, None] * of_members[:, None]
        found.reactions[:] -= system.dofs.turn @ of_supports
        found.spring_forces[:] += of_supports[system.springs]
        return found


def find_state(two_way: Solution, items: OneWay) -> tuple[Solution, OneWayStates, list[Problem], dict[int, Floats]]:
    """From the solution with everything active to the true one, in every column; with its warnings, and the movements
    that nothing resists in some columns.

    Raises MechanismError where nothing can hold the loads.
    """
    system, size, play = two_way.system, scales(two_way), {}
    r, noise = items.forces(two_way), _NO_FORCE * size["force"]
    gaps, loose, steps = np.zeros_like(r), np.zeros(r.shape, dtype=bool), [list[Flags]() for _ in system.cases]
    wrong = np.flatnonzero((r < -noise).any(axis=0)).tolist()
    M, unheld = items.matrix(two_way.solver) if wrong else None, []
    for column in wrong:
        assert M is not None
        try:
            found = find_gaps(M, r[:, column], items.stiffness, noise[column])
        except Unheld as falling:
            unheld.append(
                (column, items.response(two_way.solver, Sparse(falling.gaps[:, None]))[0][:, 0], falling.gaps)
            )
        else:
            gaps[:, column], loose[:, column], steps[column] = found.gaps, found.loose, found.steps
            if found.play is not None:
                play[column] = found.play
    if unheld:
        raise _mechanism(items, unheld)
    solution = items.opened(two_way, gaps) if wrong else two_way
    gaps = np.where(gaps > _NO_GAP * np.maximum(size["length"], peak(gaps, 0)), gaps, 0.0)
    supports = [system.dofs.label(dof) for dof in items.dofs.tolist()]
    names = [system.model.members[m].name for m in items.members.tolist()]
    states = OneWayStates(names, supports, gaps, items.forces(solution), r, steps, M)
    return solution, states, _left_free(items, states, loose & (gaps > 0)), play


def _cell(record: Member | Support) -> tuple[Origin | None, str]:
    return record.origin, "acts" if isinstance(record, Member) else "one_way"


def _locked(record: Member | Support) -> Problem:
    kind, name = ("member", record.name) if isinstance(record, Member) else ("support", record.node)
    return error(f"analysis.one_way_locked.{kind}", *_cell(record), name=name)


def _mechanism(items: OneWay, unheld: list[tuple[int, Floats, Floats]]) -> MechanismError:
    """Told at each combination's row, with the movement of the first. Each has its column, movement and gaps."""
    system, model = items.system, items.system.model
    origin = {c.name: c.origin for c in model.cases} | {c.name: c.origin for c in model.expanded_combinations}
    found = []
    for column, u, _ in unheld[:_TOLD]:
        name = system.cases[column]
        found.append(findings.mechanism(system, u, "analysis.mechanism.one_way", origin.get(name), case=name))
    opening = [items.records[i] for i in np.flatnonzero(unheld[0][2]).tolist()]
    movement = replace(
        found[0].movement,
        case=system.cases[unheld[0][0]],
        slack=tuple(record.name for record in opening if isinstance(record, Member)),
        lifted=tuple(record.node for record in opening if isinstance(record, Support)),
    )
    return MechanismError([refusal.problems[0] for refusal in found], movement=movement)


def _left_free(items: OneWay, states: OneWayStates, loose: Flags) -> list[Problem]:
    if not loose.any():
        return []
    own, count = np.flatnonzero(loose.any(axis=1)).tolist(), len(states.members)
    names = [
        Phrase("analysis.member", {"name": states.members[i]})
        if i < count
        else Phrase(
            "analysis.node",
            {"name": states.supports[i - count].name, "directions": [states.supports[i - count].direction]},
        )
        for i in own
    ]
    cases = [items.system.cases[column] for column in np.flatnonzero(loose.any(axis=0)).tolist()]
    values = {"cases": findings.listed(cases), "items": findings.listed(names)}
    key = "leaned" if items.system.model.second_order else "least"
    return [warning(f"analysis.free_movement.{key}", *_cell(items.records[own[0]]), **values)]
