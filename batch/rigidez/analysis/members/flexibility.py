"""The unit-load integrals along a member: its flexibility f, and the deformations p₀ that its loads cause.

With b(ξ) the internal forces under unit basic forces, c the compliances and ε₀ the initial strains:

    f  = ∫ bᵀ c b dx          + Σ bᵀ b / k   over the joint springs
    p₀ = ∫ bᵀ (c S₀ + ε₀) dx  + Σ bᵀ S₀ / k

Every integrand is a polynomial on each piece, and is integrated in closed form. A prismatic member gets

    f = ℓ/EA,   ℓ/GJ,   ℓ/6EI · ⎡ 2 −1⎤ + 1/(GAv ℓ) · ⎡1 1⎤
                                ⎣−1  2⎦               ⎣1 1⎦
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rigidez.analysis.members.pieces import Curve, Pieces, at_site
from rigidez.analysis.members.signs import SITES, B, basic_forces
from rigidez.analysis.members.table import MemberTable
from rigidez.arrays import Floats, Ints


@dataclass(frozen=True)
class Compliance:
    table: MemberTable
    pieces: Pieces
    sites: Ints  # (members, 3): the pieces that begin at the start face and the middle, and end at the end face
    along: Floats  # (6 components, powers, pieces)
    joints: Floats  # (members, 3 sites, 6 components): 1/k of the joint springs

    @cached_property
    def own(self) -> Floats:
        """The part of f that is not the joint springs'."""
        (xi, step), integrals = self._xi(), {}
        for c in self.table.model.kind.components:
            if self.along[c].any():
                m0, m1, m2 = self._moments(self.along[c], 3)
                terms = [m0, xi * m0 + step * m1, xi**2 * m0 + 2 * xi * step * m1 + step**2 * m2]
                integrals[c] = self.pieces.total(np.column_stack(terms))
        return self._from_integrals(integrals)

    def flexibility(self) -> Floats:
        """f, of shape (members, basic, basic)."""
        sprung = np.flatnonzero(self.joints.any(axis=(0, 1))).tolist()
        powers = np.vander(SITES, increasing=True)
        return (
            self.own + self._from_integrals({c: self.joints[:, :, c] @ powers for c in sprung}) if sprung else self.own
        )

    def _from_integrals(self, by_component: dict[int, Floats]) -> Floats:
        """∫ bᵀ c b dx, from each member's ∫ c dx, ∫ ξ c dx and ∫ ξ² c dx."""
        members, basic = len(self.table.length), len(self._b(0)[0])
        f = np.zeros((members, basic * basic))
        for c, integrals in by_component.items():
            b0, b1 = self._b(c)
            terms = np.array([np.outer(b0, b0), np.outer(b0, b1) + np.outer(b1, b0), np.outer(b1, b1)])
            f += (integrals / self.table.lever(c)[:, None] ** 2) @ terms.reshape(3, -1)
        return f.reshape(members, basic, basic)

    def deformations(
        self, forces: dict[int, Curve], strains: dict[int, Floats], columns: int, less: Floats | None = None
    ) -> Floats:
        """The basic deformations, of shape (members, basic, columns), under these initial strains and internal
        forces, `less` those of some basic forces."""
        p = np.zeros((len(self.table.length), len(self._b(0)[0]), columns)) if less is None else self.own @ -less
        for c, curve in forces.items():
            if self.along[c].any():
                self._add(p, c, self._integrals(self.along[c], curve.coefficients))
        for site, c in np.argwhere(self.joints.any(axis=0)).tolist():
            force = at_site(forces[c], self.sites, site) if c in forces else np.zeros((len(p), columns))
            if less is not None:  # taken off before a soft spring magnifies the round-off
                force = force - (1, SITES[site]) @ self._b(c) @ less / self.table.lever(c)[:, None]
            slip = self.joints[:, site, c, None] * force
            self._add(p, c, (slip, SITES[site] * slip))
        for c, strain in strains.items():
            self._add(p, c, self._integrals(np.ones((1, len(self.pieces))), strain))
        return p

    def _add(self, p: Floats, component: int, integrals: tuple[Floats, Floats]) -> None:
        """p += b₀ᵀ ∫ ε dx + b₁ᵀ ∫ ξ ε dx."""
        lever = self.table.lever(component)[:, None]
        for row, integral in zip(self._b(component), integrals, strict=True):
            for basic in np.flatnonzero(row):
                p[:, basic] += integral * (row[basic] / lever)

    def _integrals(self, weight: Floats, polynomial: Floats) -> tuple[Floats, Floats]:
        """∫ weight · y dx and ∫ ξ · weight · y dx over each member."""
        moments, (xi, step) = self._moments(weight, len(polynomial) + 1), self._xi()
        plain, first = moments[:-1], xi * moments[:-1] + step * moments[1:]
        total = self.pieces.total
        return total(np.einsum("kp,kpc->pc", plain, polynomial)), total(np.einsum("kp,kpc->pc", first, polynomial))

    def _moments(self, weight: Floats, count: int) -> Floats:
        """∫ tᵏ · weight dx over each piece, for k below `count`."""
        return 1 / (np.arange(count)[:, None] + np.arange(1.0, len(weight) + 1)) @ weight * self.pieces.length

    def _xi(self) -> tuple[Floats, Floats]:
        """ξ at the start of each piece, and its gain along the piece."""
        span = self.table.span[self.pieces.member]
        return (self.pieces.start - self.table.faces[self.pieces.member, 0]) / span, self.pieces.length / span

    def _b(self, component: int) -> Floats:
        return B[:, component, basic_forces(self.table.model.kind.components)]
