"""The members' matrices and fixed-end actions, as stacks over all members.

k₁ = S (Sᵀ f S)⁻¹ Sᵀ        k₂ = T₁₂ᵀ k₁ T₁₂        k₃ = T₂₃ᵀ k₂ T₂₃

The textbook's values come out of the flexibility. Take a prismatic beam under a uniform load:

>>> import rigidez as rz
>>> E, I, L, w = 200e6, 8e-5, 6.0, 10.0
>>> def beam(**options):
...     member = rz.Member("AB", "A", "B", rz.Material(E=E), rz.Section(Iz=I), **options)
...     nodes, load = [rz.Node("A"), rz.Node("B", L)], rz.MemberLoad("AB", "distributed", -w, "Y")
...     return Members(rz.Model(rz.Project("beam", "kN", "m"), nodes, [member], member_loads=[load]))

Its end stiffnesses are 4EI/L and 2EI/L, and its fixed-end moments are ±wL²/12:

>>> (beam().k1[0] / (E * I / L)).round(12).tolist()
[[4.0, 2.0], [2.0, 4.0]]
>>> (beam().primary.P[0, :, 0] / (w * L**2 / 12)).round(12).tolist()
[1.0, -1.0]

With a hinge at the far end they are 3EI/L and wL²/8:

>>> propped = beam(release_end="hinge")
>>> round(propped.k1.item(0) / (E * I / L), 12), round(propped.primary.P.item(0) / (w * L**2 / 8), 12)
(3.0, 1.0)
"""

from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rigidez.analysis.members.flexibility import Compliance
from rigidez.analysis.members.loads import SpanLoads, internal_forces, load_rows, span_loads
from rigidez.analysis.members.pieces import Curve, Pieces, at_site, cut
from rigidez.analysis.members.releases import Pattern, Site, loosest_joints, patterns
from rigidez.analysis.members.rounding import COUPLE_TILT, Rounding
from rigidez.analysis.members.sections import profiles, section_cuts, stretches
from rigidez.analysis.members.signs import BARS, END, PLANES, SIGN, SITES, START, B, T, basic_forces
from rigidez.analysis.members.table import MemberTable, tabulate
from rigidez.arrays import Flags, Floats, Ints, peak, ranges
from rigidez.model import Model


@dataclass(frozen=True)
class Primary:
    """The members under their own loads, with their nodes held. The last axis runs over load cases."""

    simple: Floats  # (members, 2 × components, cases): local end forces with P = 0, as if simply supported
    p0: Floats  # (members, basic, cases): the deformations in that state
    P0: Floats  # the basic forces that the releases call for
    P: Floats  # the basic forces with the ends held: P₀ − k₁ (p₀ + f P₀)
    twisted: Flags  # (members, cases): a net torque acts on a member that is free to spin


class Members:
    """Stacks keep only the basic forces, end forces and degrees of freedom that the structure type has."""

    def __init__(self, model: Model) -> None:
        self.table = table = tabulate(model)
        self.rounding = Rounding(table)
        self.components = model.kind.components
        self.basic = basic_forces(self.components)
        rows, placed = load_rows(table), stretches(table)
        cuts = zip(rows.cuts(), section_cuts(table, placed), _joint_cuts(table), strict=True)
        self.pieces = cut(table.length, *(np.concatenate(column) for column in cuts))
        self.profile = profiles(table, self.pieces, placed)
        self.loads: SpanLoads = span_loads(table, self.pieces, self.profile, rows)
        along = self.profile[:6] * ~table.rigid[table.make[self.pieces.member]].T[:, None]
        springs = np.where(np.isinf(table.joints), 0.0, table.joints)[table.make]
        self.compliance = Compliance(table, self.pieces, _site_pieces(table, self.pieces), along, springs)
        self.patterns, self.pattern = patterns(table)
        self.f = self.compliance.flexibility()
        self.S, self.Z = self._stacked("S"), self._stacked("Z")
        self.k1 = self._stiffness()
        self.T12 = _basic_deformations(table)
        self.rotation = _rotation(table)  # T₂₃ is this block twice

    def __len__(self) -> int:
        return len(self.pattern)

    def under(self, loads: SpanLoads) -> "Members":
        """The same members under other loads."""
        found = copy(self)
        found.loads = loads
        for name in ("primary", "couple_errors"):
            vars(found).pop(name, None)
        return found

    def divided(self, pieces: Pieces) -> "Members":
        """The same members and loads, on finer pieces."""
        if len(pieces) == len(self.pieces):
            return self
        found = self.under(self.loads.taken(self.pieces, pieces))
        found.pieces = pieces
        found.profile, along = (
            np.moveaxis(pieces.taken(self.pieces, np.moveaxis(rows, 0, -1)), -1, 0)
            for rows in (self.profile, self.compliance.along)
        )
        found.compliance = replace(self.compliance, pieces=pieces, sites=_site_pieces(self.table, pieces), along=along)
        return found

    def only(self, chosen: Ints) -> "Members":
        """Some of the members, unloaded."""
        found, pieces = self.under(SpanLoads(0, {}, {}, {})), self.pieces
        vars(found).pop("loosest", None)
        for name in ("pattern", "f", "S", "Z", "k1", "T12", "rotation"):
            setattr(found, name, getattr(self, name)[chosen])
        by_member = ("ends", "length", "axes", "flexible", "faces", "make")
        found.table = table = replace(self.table, **{name: getattr(self.table, name)[chosen] for name in by_member})
        own, member = ranges(pieces.first[chosen], pieces.first[chosen + 1])
        first = np.searchsorted(member, np.arange(len(chosen) + 1))
        found.pieces = pieces = Pieces(member, pieces.start[own], pieces.length[own], first)
        found.profile, along = self.profile[:, :, own], self.compliance.along[:, :, own]
        along = along if along[:, 1:].any() else along[:, :1]
        found.compliance = Compliance(table, pieces, _site_pieces(table, pieces), along, self.compliance.joints[chosen])
        return found

    def groups(self) -> Iterator[tuple[Pattern, Ints]]:
        """Each pattern that has releases, with its members."""
        for i, pattern in enumerate(self.patterns):
            if pattern.released:
                yield pattern, np.flatnonzero(self.pattern == i)

    @cached_property
    def loosest(self) -> list[tuple[tuple[Site, ...], Floats, Ints]]:
        return loosest_joints(self.table)

    def _stacked(self, name: str) -> Floats:
        size = len(self.basic)
        return np.array([getattr(pattern, name) for pattern in self.patterns]).reshape(-1, size, size)[self.pattern]

    def _stiffness(self) -> Floats:
        """Modes don't couple, so Sᵀ f S has blocks of 1 × 1 and 2 × 2, which are inverted by formula."""
        S, size = self.S, len(self.basic)
        reduced = S.mT @ self.f @ S
        reduced[:, range(size), range(size)] += ~S.any(axis=1)  # pads the columns that S lacks
        inverse = np.zeros_like(reduced)
        for i in (self.basic.index(basic) for _, basic in BARS if basic in self.basic):
            inverse[:, i, i] = 1 / reduced[:, i, i]
        for i in (self.basic.index(plane.basic[0]) for plane in PLANES if plane.basic[0] in self.basic):
            a, b, d = reduced[:, i, i], reduced[:, i, i + 1], reduced[:, i + 1, i + 1]
            inverse[:, i : i + 2, i : i + 2] = (np.array([[d, -b], [-b, a]]) / (a * d - b * b)).transpose(2, 0, 1)
        return S @ inverse @ S.mT

    @cached_property
    def primary(self) -> Primary:
        """Start from each member as a cantilever, then take away the basic forces that it has in that state."""
        cantilever, carried = self.cantilever()
        p0 = self.compliance.deformations(cantilever, self.loads.strain, self.loads.columns, less=carried)
        simple = self.T12.mT @ -carried
        for c, curve in cantilever.items():
            simple[:, len(self.components) + self.components.index(c)] -= (
                SIGN[c] * curve.leaving[self.pieces.first[1:] - 1]
            )
        P0, twisted = np.zeros_like(p0), np.zeros((len(self), self.loads.columns), dtype=bool)
        for pattern, own in self.groups() if cantilever else ():
            S0 = self._at_releases(pattern, own, cantilever) - pattern.G @ carried[own]
            P0[own] = -pattern.G_inverse @ S0
            if pattern.loose and T in cantilever:
                twisting = [i for i, (_, c) in enumerate(pattern.released) if c == T]
                torque = peak((pattern.G @ P0[own] + S0)[:, twisting], axis=1)
                twisted[own] = torque > 1e-9 * self._moment_scale(cantilever)[own] + self.couple_errors[own]
        held = P0 - self.k1 @ (p0 + self.f @ P0) if P0.any() else self.k1 @ -p0
        return Primary(simple, p0, P0, held, twisted)

    @cached_property
    def couple_errors(self) -> Floats:
        """By member and case, how much of its couples may be about another axis than was meant."""
        total = np.zeros((len(self.pieces), self.loads.columns))
        for c in range(T, 6):
            if c in self.loads.point:
                total += np.abs(self.loads.point[c]).sum(axis=0)
            if c in self.loads.line:
                total += peak(self.loads.line[c], 0) * self.pieces.length[:, None]
        return (COUPLE_TILT + self.rounding.tilt)[:, None] * self.pieces.total(total)

    def cantilever(self) -> tuple[dict[int, Curve], Floats]:
        """The internal forces with no end forces at the start, and the basic forces that they amount to."""
        forces = internal_forces(self.pieces, self.loads, self.components)
        carried = np.zeros((len(self), len(self.basic), self.loads.columns))
        places = [(c, basic, END) for c, basic in BARS]
        places += [(p.moment, basic, site) for p in PLANES for basic, site in zip(p.basic, (START, END), strict=True)]
        for c, basic, site in places:
            if c in forces:
                unit = B[0, c, basic] + SITES[site] * B[1, c, basic]  # ±1
                carried[:, self.basic.index(basic)] = unit * at_site(forces[c], self.compliance.sites, site)
        return forces, carried

    def _moment_scale(self, forces: dict[int, Curve]) -> Floats:
        moments = (curve for c, curve in forces.items() if c >= T)
        return self.pieces.total(np.sum([peak(m.coefficients, axis=0) + np.abs(m.leaving) for m in moments], axis=0))

    def _at_releases(self, pattern: Pattern, own: Ints, forces: dict[int, Curve]) -> Floats:
        values = np.zeros((len(own), len(pattern.released), self.loads.columns))
        for i, (site, c) in enumerate(pattern.released):
            if c in forces:
                values[:, i] = at_site(forces[c], self.compliance.sites[own], site) * self.table.lever(c)[own, None]
        return values


def _joint_cuts(table: MemberTable) -> tuple[Ints, Floats]:
    everyone, isolators = np.arange(len(table.length)), np.flatnonzero(table.of_type("isolator"))
    x = [*table.flexible.T, table.length[isolators] / 2]
    return np.concatenate([everyone, everyone, isolators]), np.concatenate(x)


def _site_pieces(table: MemberTable, pieces: Pieces) -> Ints:
    everyone = np.arange(len(table.length))
    places = ((table.faces[:, 0], 1), (table.length / 2, 1), (table.faces[:, 1], -1))
    return np.column_stack([pieces.locate(everyone, x, side) for x, side in places])


def _basic_deformations(table: MemberTable) -> Floats:
    """T₁₂: elongation, twist, and each end's rotation from the chord between the faces. With rigid zones a and b,

           v₁    θ₁        v₂     θ₂
    p₁ = [ 1/ℓ   1 + a/ℓ   −1/ℓ   b/ℓ     ]
    p₂ = [ 1/ℓ   a/ℓ       −1/ℓ   1 + b/ℓ ]
    """
    components = table.model.kind.components
    basic, size = basic_forces(components), len(components)
    T12 = np.zeros((len(table.length), len(basic), 2 * size))
    span, a, b = table.span, table.faces[:, 0], table.length - table.faces[:, 1]
    for c, row in BARS:
        if c in components:
            T12[:, basic.index(row), components.index(c) :: size] = -1, 1
    for shear, moment, rows, sense in PLANES:
        if moment in components:
            v, theta = components.index(shear), components.index(moment)
            for end, row in enumerate(map(basic.index, rows)):
                T12[:, row, v], T12[:, row, size + v] = sense / span, -sense / span
                T12[:, row, theta], T12[:, row, size + theta] = a / span, b / span
                T12[:, row, end * size + theta] += 1
    return T12


def _rotation(table: MemberTable) -> Floats:
    """From a node's displacements to one end's local ones: (members, components, dofs)."""
    local, dofs = np.array(table.model.kind.components)[:, None], np.array(table.model.kind.dofs)
    return table.axes[:, local % 3, dofs % 3] * (local // 3 == dofs // 3)
