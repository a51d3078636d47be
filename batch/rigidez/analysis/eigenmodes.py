"""The lowest modes of a structure, converged for its members as typed:  K φ = λ B φ.

The unknowns are the q, then the members' interior amplitudes, so that K is diag(K, I) and needs no new factorization.
Every λ found is an upper bound, so pieces that are short enough for it are short enough for the true one.

For buckling, B is the form of a `Thrust`. For vibration, λ is ω² and B is M:

    lowest_modes(solver, count, Inertia(members, line, point), at_nodes, whole_sets=True)       distributed mass
    lowest_modes(solver, count, None, at_nodes, whole_sets=True)                                lumped mass

The modes come with φᵀ K φ = 1, so `modes.combined(np.diag(np.sqrt(modes.values)))` has φᵀ M φ = 1. A mode's forces are
those of `interior.members.under(…)` its inertia loads, ω² μ times `modes.along`, on `modes.pieces`.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from rigidez.analysis.members.forms import Form, Spread, resolved
from rigidez.analysis.members.interior import Interior
from rigidez.analysis.results.geometry import Geometry
from rigidez.analysis.results.modes import Modes
from rigidez.analysis.solvers.eigen import Pencil
from rigidez.analysis.solvers.multifrontal import negative_eigenvalues
from rigidez.analysis.stability import Solver
from rigidez.arrays import Floats, Ints, Sparse, diagonal

_UNKNOWN = 1e100  # stands for an eigenvalue that the pieces are too few to have


class Held(NamedTuple):
    """A structure in the solver's own coordinates, as where a one-way state is held."""

    solver: Solver
    K: Sparse
    free: Ints  # a displacement beside each coordinate

    @classmethod
    def of(cls, solver: Solver) -> "Held":
        return cls(solver, solver.system.K, solver.system.constraints.free)


@dataclass(frozen=True)
class Eigenmodes:
    modes: Modes
    interior: Interior
    amplitudes: Floats  # (interior shapes, modes)
    B: Sparse  # in the q, then the interior amplitudes
    gaps: Floats  # (a held state's further coordinates, modes)


def lowest_modes(
    structure: Solver | Held,
    count: int,
    spread: Spread | None,
    at_nodes: Sparse | None = None,
    whole_sets: bool = False,
    interior: Interior | None = None,
    largest: float = np.inf,
    shaped: bool = True,
) -> Eigenmodes:
    """`count` of them, or as many as exist up to the eigenvalue `largest`; with `whole_sets`, also any that equal the
    last. `at_nodes` adds to B, in all the displacements and global axes. An earlier `interior` saves work.
    Unless `shaped`, the modes have nothing `along` the members, which for many of them takes much memory.

    Raises Unverified, and with `whole_sets` Crowded.
    """
    held = structure if isinstance(structure, Held) else Held.of(structure)
    solver, system, members = held.solver, held.solver.system, held.solver.system.members
    interior = interior or Interior(members, members.pieces, axial=spread is None or spread.axial)
    while True:
        pencil = _pencil(held, interior, spread, at_nodes, largest)
        found = pencil.search(count)
        if len(found[0]) < count:
            found = pencil.verified(found, count, whole_sets)
        if not spread or (finer := _finer(solver, interior, spread, found[0], count, largest)) is interior:
            break
        interior = finer
    values, vectors = pencil.verified(found, count, whole_sets)
    q, amplitudes = np.split(vectors, [solver.C.shape[1]])
    amplitudes = amplitudes if spread else np.zeros((interior.size, len(values)))
    u = solver.C @ q
    if system.constraints.wide:
        u -= system.constraints.idle_part(u)
    along = interior.along(system.T23 @ u, amplitudes) if shaped else {}
    modes = Modes(Geometry(members.table, system.dofs), values, q[: system.K.shape[0]], u, interior.pieces, along)
    return Eigenmodes(modes, interior, amplitudes, pencil.B, q[system.K.shape[0] :])


def _finer(solver: Solver, interior: Interior, spread: Spread, values: Floats, count: int, largest: float) -> Interior:
    """The same one, where it is fine enough. A coarse one overestimates λ, so it is refined a little at a time."""
    members, values = solver.system.members, values[:count]
    value, steps = (values[-1], 2) if len(values) == count else (min(_UNKNOWN, largest), 1)
    pieces = resolved(spread, members, interior.pieces, value, count, steps)
    if len(values) and len(pieces) == len(interior.pieces):
        pieces = spread.graded(pieces, values[-1])
    return interior if len(pieces) == len(interior.pieces) else Interior(members, pieces, spread.axial)


def _pencil(held: Held, interior: Interior, spread: Spread | None, at_nodes: Sparse | None, largest: float) -> Pencil:
    solver, system, C = held.solver, held.solver.system, held.solver.C
    size, inner = C.shape[1], diagonal(np.ones(interior.size if spread else 0))
    to_ends = system.T23 @ C
    to_all = sparse.block_diag([to_ends, inner], format="csr")
    nodal = Sparse((size, size)) if at_nodes is None else C.T.tocsr() @ at_nodes @ C
    places = system.places(held.free)

    def whole(form: Form | None) -> Sparse:
        own = sparse.block_diag([nodal, 0 * inner], format="csr")
        return own + to_all.T.tocsr() @ form.matrix() @ to_all if form else own

    def solve(loads: Floats) -> Floats:
        return np.vstack([solver.factor.solve(loads[:size]), loads[size:]])

    def below(value: float) -> int:
        """Wittrick and Williams's count: the held members' own, and that of the condensed matrix."""
        K, within = held.K - value * nodal, 0
        if form:
            added, within = form.condensed(-value)
            K = K + to_ends.T.tocsr() @ added @ to_ends
        return within + negative_eigenvalues(K, *places)

    form, softening = (spread.form(interior), spread.softening(interior)) if spread else (None, None)
    K, B = sparse.block_diag([held.K, inner], format="csr"), whole(form)
    return Pencil(K, B, solve, below, whole(softening) if softening else B, solver.condition, largest)
