"""Members under given axial forces: their one condensed matrix, and what second order adds to their loads.

With H = ∫ N Φ′ᵀ Φ′ dx and h = ∫ N Φ′ᵀ v₀′ dx, where v₀ is the held member's first-order deflection,

    a = −(I + Haa)⁻¹ (Hae e + ha)        kg = Hee − Hea (I + Haa)⁻¹ Hae

so k₂ + kg is the matrix of the stability functions, for a prismatic member. The member then behaves as a linear one
whose shear has gained N v′, which is to say under the further line load (N v′)′ and its forces at the ends.
"""

from dataclasses import dataclass, replace

import numpy as np

from rigidez.analysis.members.along import Diagrams, diagrams
from rigidez.analysis.members.forms import Thrust, assembled, doubtful
from rigidez.analysis.members.interior import GAUSS, LEGENDRE, WEIGHTS, Interior, Shapes, at_gauss, slopes_at_gauss
from rigidez.analysis.members.loads import SpanLoads
from rigidez.analysis.members.pieces import Pieces, add
from rigidez.analysis.members.signs import VY, VZ, N
from rigidez.analysis.members.stiffness import Members
from rigidez.arrays import Floats, Sparse

AT_BUCKLING = 1e-6  # of the elastic stiffness: with less left, the load is the buckling load

_ORDER = np.arange(len(LEGENDRE))
_TO_LEGENDRE = (2 * _ORDER + 1)[:, None] * at_gauss(LEGENDRE[:, None])[0].T * WEIGHTS


def held_deflections(members: Members) -> dict[int, Floats]:
    """v₀ by component, as polynomials with a column for each load. A member that stays straight has none."""
    fixed = members.primary.simple + members.T12.mT @ members.primary.P
    moved = diagrams(members, np.eye(fixed.shape[2]), fixed, np.zeros_like(fixed)).displacements
    pieces, table, found = members.pieces, members.table, {}
    share = (np.array([pieces.start, pieces.length]) / table.length[pieces.member])[:, :, None]
    for c in moved.keys() & {VY, VZ}:
        gap = moved[c].leaving[pieces.first[1:] - 1]  # of a rigid member, as in `Interior`
        found[c] = add(moved[c].coefficients, -share * gap[pieces.member]) * table.of_type("frame")[pieces.member, None]
    return found


@dataclass(frozen=True)
class _Part:
    shapes: Shapes
    X: Floats  # a = −X [e; 1]
    kg: Floats  # with the fixed-end forces as a last column


class Bowed:
    """Raises LinAlgError where a member buckles with its ends held. `held` is one load's v₀."""

    def __init__(self, interior: Interior, thrust: Thrust, held: dict[int, Floats]) -> None:
        pieces, own = interior.pieces, thrust.members.pieces
        self.interior, self._N, self._parts = interior, -thrust.at_gauss(interior), []
        self._held = {c: slopes_at_gauss(pieces.taken(own, y[:, :, None]), pieces.length) for c, y in held.items()}
        for shapes in (shapes for shapes in interior.shapes if shapes.component != N):
            e, identity = shapes.ends.shape[1], np.eye(shapes.inner.shape[1])
            weighted = (shapes.weights(self._N) * shapes.slopes).mT
            H, h = weighted @ shapes.slopes, weighted @ self._held_slopes(shapes)
            inner = H[:, e:, e:] + (1 - AT_BUCKLING) * identity
            np.linalg.cholesky(inner[doubtful(inner)])
            outer = np.concatenate([H[:, :, :e], h], axis=2)
            X = np.linalg.solve(H[:, e:, e:] + identity, outer[:, e:])
            self._parts.append(_Part(shapes, X, outer[:, :e] - H[:, :e, e:] @ X))

    def _held_slopes(self, shapes: Shapes) -> Floats:
        return self._held[shapes.component][shapes.pieces].reshape(len(shapes.pieces), -1, 1)

    def stiffness(self) -> Sparse:
        """Every member's kg, along the diagonal."""
        return assembled([(part.shapes.ends, part.kg[:, :, :-1]) for part in self._parts], self.interior.ends)

    def fixed_end_forces(self) -> Floats:
        """What N adds to them."""
        forces = np.zeros(self.interior.ends)
        for part in self._parts:
            forces[part.shapes.ends] = part.kg[:, :, -1]
        return forces

    def tilts(self, ends: Floats) -> dict[int, Floats]:
        """N v′ by component, as polynomials, under these local end displacements."""
        found = {c: np.zeros((len(self.interior.pieces), len(GAUSS))) for c in self._held}
        for part in self._parts:
            shapes, e = part.shapes, ends[part.shapes.ends][:, :, None]
            a = -(part.X[:, :, :-1] @ e + part.X[:, :, -1:])
            slopes = shapes.slopes @ np.concatenate([e, a], axis=1) + self._held_slopes(shapes)
            found[shapes.component][shapes.pieces] = slopes.reshape(*shapes.pieces.shape, -1)
        return {c: _fitted(self._N * slopes) for c, slopes in found.items()}


def _fitted(values: Floats) -> Floats:
    """The polynomial nearest to values at the Gauss points, without the orders that are round-off."""
    series = _TO_LEGENDRE @ values.T
    return LEGENDRE @ np.where(np.abs(series) > 1e-11 * np.abs(series).max(axis=0), series, 0.0)


def with_tilts(pieces: Pieces, loads: SpanLoads, tilts: dict[int, Floats]) -> SpanLoads:
    """And the loads that add these polynomials to the shear."""
    line, point, last = dict(loads.line), dict(loads.point), pieces.first[1:] - 1
    for c, tilt in tilts.items():
        slope = tilt[1:] * (_ORDER[1:, None] / pieces.length)[:, :, None]
        jumps, leaving = np.zeros((2, *tilt.shape[1:])), tilt.sum(axis=0)
        jumps[0] = tilt[0] - np.roll(leaving, 1, axis=0) * (pieces.rank > 0)[:, None]
        jumps[1, last] = -leaving[last]
        line[c], point[c] = add(slope, line.get(c, slope[:0])), jumps + point.get(c, 0.0)
    return replace(loads, line=line, point=point)


def undeformed(curves: Diagrams, loads: SpanLoads, tilts: dict[int, Floats]) -> Diagrams:
    """From those under `with_tilts` to those under the `loads`, whose shear lies along the undeformed axes."""
    forces = dict(curves.forces)
    for c, tilt in tilts.items():
        V = add(forces[c].coefficients, -tilt)
        jumps = loads.point.get(c, np.zeros((2, 1, 1)))
        forces[c] = replace(forces[c], coefficients=V, entering=V[0] - jumps[0], leaving=V.sum(axis=0) + jumps[1])
    return Diagrams(loads, forces, curves.displacements)
