"""The modes of a structure of members. Its M goes through the same constraints as its K:  M = Cᵀ m C."""

from collections.abc import Callable, Sequence

import numpy as np
from scipy import sparse

from rigidez.analysis.condensation import Condensation
from rigidez.analysis.eigenmodes import lowest_modes
from rigidez.analysis.members.forms import Form
from rigidez.analysis.members.interior import Interior
from rigidez.analysis.members.loads import SpanLoads
from rigidez.analysis.members.pieces import multiply
from rigidez.analysis.procedures.modal.mass import free_and_bound, member_mass, moving_mass, nodal_mass
from rigidez.analysis.procedures.modal.oscillator import Found, Oscillator
from rigidez.analysis.procedures.modal.states import ForcedResults, Forces
from rigidez.analysis.results import Results
from rigidez.analysis.results.geometry import Geometry
from rigidez.analysis.results.modes import Modes
from rigidez.analysis.stability import Solver
from rigidez.arrays import Floats, Sparse, diagonal
from rigidez.model import Model


class StructureOscillator(Oscillator):
    def __init__(
        self, model: Model, directions: Sequence[Floats], solver: Solver, to_floors: Condensation | None
    ) -> None:
        self.solver, self.system, self._to_floors = solver, solver.system, to_floors
        self._at_nodes, self._inertia = nodal_mass(self.system.dofs), member_mass(self.system.members)
        self._interior: Interior | None = None
        super().__init__(model, directions, solver.C.shape[1])

    def lowest(self, count: int, whole_sets: bool = True) -> Found:
        system, inertia = self.system, self._inertia
        found = lowest_modes(self.solver, count, inertia, self._at_nodes, whole_sets, self._interior, shaped=False)
        self._interior, values = found.interior, found.modes.values.copy()
        vectors = np.vstack([found.modes.q, found.amplitudes]) if inertia else found.modes.q
        vectors *= np.sqrt(values)
        K = sparse.block_diag([system.K, diagonal(np.ones(len(vectors) - self.size))], format="csr")
        forces, total = self._translated(inertia.form(found.interior) if inertia else None)
        moving = np.zeros((3, 3))
        if len(values):
            free, bound = free_and_bound(inertia, found.interior) if inertia else (moving, None)
            moving = free + moving_mass(self._in_unknowns(bound), self._translated(bound)[0], K.diagonal() / values[0])
        return Found(values, vectors, K, found.B, forces, total, moving)

    def _translated(self, form: Form | None) -> tuple[Floats, Floats]:
        """M r in the unknowns, and rᵀ M r, of the mass at the nodes and this of the members."""
        system = self.system
        r = (system.dofs.direction[:, None] == np.arange(3)).astype(float)
        forces, inner = self._at_nodes @ r, np.zeros((0, 3))
        if form:
            ends, inner = system.T23 @ r, np.zeros((form.interior.size, 3))
            on_ends = np.zeros_like(ends)
            for shapes, block in form.blocks:  # no two of them share a row
                own = block[:, :, : shapes.ends.shape[1]] @ ends[shapes.ends]
                on_ends[shapes.ends], inner[shapes.inner] = np.split(own, [shapes.ends.shape[1]], axis=1)
            forces += system.T23.T @ on_ends
        return np.vstack([system.C.T @ forces, inner]), (r * forces).sum(axis=0)

    def _in_unknowns(self, form: Form | None) -> Sparse:
        """M, likewise."""
        C, inner = self.system.C, diagonal(np.ones(form.interior.size if form else 0))
        M = sparse.block_diag([C.T @ self._at_nodes @ C, 0 * inner], format="csr")
        to_all = sparse.block_diag([self.system.T23 @ C, inner], format="csr")
        return M + to_all.T.tocsr() @ form.matrix() @ to_all if form else M

    def solve(self, loads: Floats) -> Floats:
        return self.solver.factor.solve(loads)

    def displacements(self, q: Floats) -> Floats:
        u, constraints = self.system.C @ q, self.system.constraints
        return u - constraints.idle_part(u) if constraints.wide and q.size else u

    @property
    def layout(self) -> tuple[Floats, Floats]:
        return self.system.dofs.direction.astype(float), self.system.dofs.lever

    @property
    def shapes(self) -> Callable[[slice], Modes]:
        return self._shapes

    def _shapes(self, some: slice) -> Modes:
        system, interior = self.system, self._interior
        assert interior
        q, amplitudes = np.split(self.found.vectors[:, some], [self.size])
        u = self.displacements(q)
        along = interior.along(system.T23 @ u, amplitudes if self._inertia else np.zeros((interior.size, q.shape[1])))
        return Modes(Geometry(system.members.table, system.dofs), self.found.values[some], q, u, interior.pieces, along)

    def under(self, names: Sequence[str], on_floors: Floats) -> Results:
        dofs = self.system.dofs
        applied = np.zeros((len(dofs), len(names)))
        applied[dofs.of_nodes :] = on_floors[: len(dofs.floor_directions)].reshape(-1, len(names))
        return ForcedResults(self.solver, self._to_floors, names, Forces(self.system.members, applied))

    def _as_states(self, names: Sequence[str]) -> Results:
        forces = Forces(self.system.members, self._at_nodes @ self.vibration.u * self.vibration.values)
        if self._inertia and self._interior:
            forces = Forces(self._interior.members, forces.applied, self._span_inertia)
        return ForcedResults(self.solver, self._to_floors, names, forces)

    def _span_inertia(self, some: slice) -> SpanLoads:
        """ω² μ φ(x)."""
        inertia, modes = self._inertia, self._shapes(some)
        assert inertia
        line = modes.pieces.taken(inertia.members.pieces, inertia.line)[:, :, None] * modes.values
        point = modes.pieces.taken_points(inertia.members.pieces, inertia.point)[:, :, None] * modes.values
        return SpanLoads(
            len(modes),
            {c: multiply(line, y) for c, y in modes.along.items() if line.any()},
            {c: point * np.array([y[0], y.sum(axis=0)]) for c, y in modes.along.items() if point.any()},
            {},
        )
